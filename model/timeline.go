package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// timelines scores a timeline rule for each atomic actor under it, in its worst week.
func (s *scorer) timelines(i int) {
	rule := &s.Rules[i]
	for _, line := range s.Timelines(i) {
		low := rule.Min
		if len(s.placed(line.Events)) < len(line.Events) {
			// Placing the rest may fill a gap or reach a minimum.
			if slices.Contains([]Kind{Gaps, Early, Isolated, Busy, Splits, Block}, rule.Kind) {
				continue
			}
			low = 0
		}
		var worst finding
		for _, events := range s.byWeek(s.covered(rule, line.Events)) {
			w := week{scorer: s, rule: rule, low: low, off: s.TimeOff(line.Atom), days: make([][]int, len(s.Calendar.Days))}
			for _, e := range events {
				w.days[s.t[e].Day] = append(w.days[s.t[e].Day], e)
			}
			if w.judge(); w.amount > worst.amount {
				worst = w.finding
			}
		}
		if worst.amount <= rule.Allow {
			continue
		}
		actor, who := "", cmp.Or(rule.Resource, s.eventNames(line.Events))
		if line.Atom != None {
			actor = s.Actors.Actor(line.Atom).ID
			who = actor
		}
		if len(worst.events) == 0 {
			worst.events = line.Events
		}
		slices.Sort(worst.events)
		s.add(Violation{
			Kind: rule.Kind, Rule: i, Source: rule.Source, Actor: actor, Events: slices.Compact(worst.events),
			Amount: worst.amount - rule.Allow, Message: who + ": " + strings.Join(worst.notes, "; "),
		}, rule.Penalty)
	}
}

// finding is what one week of a timeline breaks.
type finding struct {
	amount int
	events []int
	notes  []string
}

// week is one week of one timeline under one rule.
type week struct {
	*scorer
	finding
	rule *Rule
	low  int // the rule's minimum, where it is judged
	off  []uint64
	days [][]int // the events on each day
}

func (w *week) note(amount int, events []int, format string, args ...any) {
	if amount > 0 {
		w.amount += amount
		w.events = append(w.events, events...)
		w.notes = append(w.notes, fmt.Sprintf(format, args...))
	}
}

// load returns how many events run in each period of a day, within the rule's times if it has any.
func (w *week) load(day int) []int {
	load := make([]int, len(w.Calendar.Periods))
	for _, e := range w.days[day] {
		for period := w.t[e].Period; period < w.end(e); period++ {
			if len(w.rule.Times) == 0 || w.rule.covers(day, period) {
				load[period]++
			}
		}
	}
	return load
}

// busy lists the periods of a day with an event.
func (w *week) busy(day int) []int {
	var periods []int
	for period, n := range w.load(day) {
		if n > 0 {
			periods = append(periods, period)
		}
	}
	return periods
}

// stretches returns the lengths of a day's unbroken stretches of busy periods.
func (w *week) stretches(day int) []int {
	var lengths []int
	busy := w.busy(day)
	for k, period := range busy {
		if k == 0 || busy[k-1] != period-1 {
			lengths = append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return lengths
}

func (w *week) judge() {
	switch w.rule.Kind {
	case Run:
		for day := range w.days {
			for _, length := range w.stretches(day) {
				w.note(beyond(length, w.low, w.rule.Limit()), w.days[day], "%s without a pause on %s instead of %s",
					count(length, "period"), w.Calendar.Days[day].Name, bounds(w.rule))
			}
		}
	case Block:
		for day := range w.days {
			if slices.ContainsFunc(w.stretches(day), func(length int) bool { return length >= w.rule.Min }) {
				return
			}
		}
		w.note(min(1, w.rule.Min), slices.Concat(w.days...), "no stretch of %s", count(w.rule.Min, "period"))
	case Rest:
		w.rest()
	case Busy, Parallel:
		w.periods()
	default:
		w.measured()
	}
}

func (w *week) rest() {
	for day := range w.days {
		next := (day + 1) % len(w.days)
		if next == 0 && !w.rule.Circular || next > 0 && w.Calendar.DayNumber(next) > w.Calendar.DayNumber(day)+1 {
			continue
		}
		if today, tomorrow := w.busy(day), w.busy(next); len(today) > 0 && len(tomorrow) > 0 {
			free := len(w.Calendar.Periods) - 1 - today[len(today)-1] + tomorrow[0]
			w.note(w.rule.Min-free, slices.Concat(w.days[day], w.days[next]), "%s too little rest after %s",
				count(w.rule.Min-free, "period"), w.Calendar.Days[day].Name)
		}
	}
}

// periods judges the rules that look at each period alone.
func (w *week) periods() {
	for day := range w.days {
		for period, n := range w.load(day) {
			if w.rule.Kind == Parallel && n > w.rule.Limit() {
				running := slices.DeleteFunc(slices.Clone(w.days[day]), func(e int) bool { return period < w.t[e].Period || period >= w.end(e) })
				w.note(n-w.rule.Limit(), running, "%s at once on %s instead of %s", count(n, "event"), w.Calendar.Label(day, period), bounds(w.rule))
			}
			if w.rule.Kind == Busy && n == 0 && w.rule.covers(day, period) && w.breaks[day]>>period&1 == 0 {
				w.note(1, nil, "nothing on %s", w.Calendar.Label(day, period))
			}
		}
	}
}

var nouns = map[Kind]string{
	Days: "day", Hours: "busy period", Gaps: "idle period", Span: "spanned period", Early: "idle first period",
	Isolated: "isolated period", Splits: "split", Travel: "site change",
}

// measured judges the rules that bound a measure of each day, or its sum.
func (w *week) measured() {
	weekly := w.rule.Per == PerWeek || w.rule.Kind == Days
	total := 0
	var counted []int
	for day := range w.days {
		busy := w.busy(day)
		if len(busy) == 0 {
			continue
		}
		value := w.measure(day, busy)
		if total += value; value > 0 {
			counted = append(counted, w.days[day]...)
		}
		if amount := beyond(value, w.low, w.rule.Limit()); amount > 0 && !weekly {
			w.note(amount, w.days[day], "%s on %s instead of %s", count(value, nouns[w.rule.Kind]), w.Calendar.Days[day].Name, bounds(w.rule))
		}
	}
	if amount := beyond(total, w.low, w.rule.Limit()); amount > 0 && weekly {
		w.note(amount, counted, "%s in the week instead of %s", count(total, nouns[w.rule.Kind]), bounds(w.rule))
	}
}

// measure is the rule's measure of a day with these busy periods.
func (w *week) measure(day int, busy []int) int {
	idle := func(from, to int) int {
		n := 0
		for period := from; period < to; period++ {
			n += int(^w.off[day] >> period & 1)
		}
		return n
	}
	value := 0
	switch w.rule.Kind {
	case Days:
		return 1
	case Hours:
		return len(busy)
	case Span:
		return busy[len(busy)-1] - busy[0] + 1
	case Early:
		return idle(0, busy[0])
	case Gaps:
		for k := 1; k < len(busy); k++ {
			value += idle(busy[k-1]+1, busy[k])
		}
	case Splits:
		for k := 1; k < len(busy); k++ {
			value += min(1, idle(busy[k-1]+1, busy[k]))
		}
	case Isolated:
		for _, length := range w.stretches(day) {
			if length == 1 {
				value++
			}
		}
	case Travel:
		return w.changes(day, busy)
	}
	return value
}

// changes counts a day's changes of site. Periods without a site are passed over.
func (w *week) changes(day int, busy []int) int {
	changes, last, lastPeriod := 0, "", 0
	for _, period := range busy {
		site := "" // of events that clash, the first in alphabetical order counts
		for _, e := range w.days[day] {
			if here := w.site(e, w.t[e]); here != "" && w.t[e].Period <= period && period < w.end(e) && (site == "" || here < site) {
				site = here
			}
		}
		if site == "" {
			continue
		}
		if last != "" && site != last && (w.rule.Pause == 0 || period-lastPeriod-1 < w.rule.Pause) {
			changes++
		}
		last, lastPeriod = site, period
	}
	return changes
}

// site is where event e is held: the site of the first of its resources that has one, parts of bundles aside.
func (p *Problem) site(e int, at Placement) string {
	for u, r := range at.Resources[:min(len(at.Resources), len(p.units[e]))] {
		if r != None && p.units[e][u].Bundle == None && p.Resources[r].Site != "" {
			return p.Resources[r].Site
		}
	}
	return ""
}
