package model

import (
	"cmp"
	"fmt"
	"slices"
)

// This file has the timeline rules as they are with [PerTerm]: measured to the minute, on every date of the term.

// PerTerm judges a timeline on all the dates of the term, to the minute, rather than on the periods of its worst week.
// A block is a date's events that are at most PauseMinutes from one to the next.
//
//   - [Days]: at most Max days of the week are used, in whichever weeks. Days over.
//   - [Span]: two events on one date lie within Minutes, from the earlier start to the later end. Pairs that do not.
//   - [Hours]: a date's events last at most Minutes in all. Each [LoadStep] minutes over, or part of them.
//   - [Splits]: a date has at most Max breaks between its blocks. Breaks over.
//   - [Run]: no block of several events is longer than Minutes. Blocks that are.
//
// The last three sum an excess over the dates. The amount of such a wish is that sum, times Rate, divided by the number
// of weeks and rounded down.
const PerTerm Per = "term"

// LoadStep is the minutes in one unit of the amount of [Hours] with [PerTerm].
const LoadStep = 5

// termForm is what a timeline rule means with [PerTerm]. It has either score or excess.
type termForm struct {
	sentence func(r *Rule) string
	score    func(s *scorer, i int, line Timeline)
	// excess measures a date with these times, in order of their starts.
	excess func(r *Rule, times []Time) int
	// byMinutes says that the rule is bounded by Minutes rather than by Max.
	byMinutes bool
}

var (
	perDayWeekOrTerm = per("Whether the limit is for each day, for the whole week, to the minute for each date of the term, or for each part of a day.",
		PerDay, PerWeek, PerTerm, PerPart).byDefault("day")
	termMinutes = positive("minutes", "minutes", "The most minutes, when counted per term.", func(r *Rule) *int { return &r.Minutes })
	termPause   = positive("pause", "minutes", "When counted per term, a pause of up to this many minutes is no break.", func(r *Rule) *int { return &r.PauseMinutes })
	termRate    = positive("rate", "", "When counted per term, multiplies a wish's excess before it is averaged over the weeks and rounded down.",
		func(r *Rule) *int { return &r.Rate })
)

// check says why the fields of a rule that has this form make no sense together, or returns "".
func (f *termForm) check(r *Rule) string {
	switch {
	case r.Per != PerTerm && (r.Minutes > 0 || r.PauseMinutes > 0 || r.Rate > 0):
		return fmt.Sprintf(`%s takes minutes, pause and rate only with per="term"; add that, or remove them`, r.Kind)
	case r.Per != PerTerm:
		return ""
	case r.Min > 0 || r.Allow > 0 || len(r.Times) > 0 || r.Resource != "":
		return fmt.Sprintf("%s per term takes no min, allow, day or hour, and is not for a resource; remove them", r.Kind)
	case f.byMinutes && r.Max != nil:
		return fmt.Sprintf("%s per term is measured to the minute; give minutes in place of max", r.Kind)
	}
	return ""
}

var (
	daysInTerm = termForm{
		sentence: func(r *Rule) string { return boundsOf(r, "day") + " of the week in the whole term" },
		score:    (*scorer).weekdaysUsed,
	}
	spanInTerm = termForm{
		sentence:  func(r *Rule) string { return "within " + Count(r.Minutes, "minute") + " on each date" },
		score:     (*scorer).pairsWithin,
		byMinutes: true,
	}
	hoursInTerm = termForm{
		sentence: func(r *Rule) string { return "at most " + Count(r.Minutes, "minute") + " of events on each date" },
		excess: func(r *Rule, times []Time) int {
			load := 0
			for _, t := range times {
				load += t.Length
			}
			return (max(0, load-r.Minutes) + LoadStep - 1) / LoadStep
		},
		byMinutes: true,
	}
	splitsInTerm = termForm{
		sentence: func(r *Rule) string {
			return fmt.Sprintf("%s of more than %s on each date", boundsOf(r, "break"), Count(r.PauseMinutes, "minute"))
		},
		excess: func(r *Rule, times []Time) int { return max(0, len(blocksOf(times, r.PauseMinutes))-1-r.Limit()) },
	}
	runInTerm = termForm{
		sentence: func(r *Rule) string {
			return fmt.Sprintf("at most %s without a break of more than %d", Count(r.Minutes, "minute"), r.PauseMinutes)
		},
		excess: func(r *Rule, times []Time) (long int) {
			for _, b := range blocksOf(times, r.PauseMinutes) {
				long += oneIf(b.events > 1 && b.end-b.start > r.Minutes)
			}
			return long
		},
		byMinutes: true,
	}
)

type block struct{ start, end, events int }

// blocksOf joins times, in order of their starts, that are at most so many minutes apart.
func blocksOf(times []Time, pause int) (blocks []block) {
	for _, t := range times {
		if last := len(blocks) - 1; last >= 0 && t.Start <= blocks[last].end+pause {
			blocks[last] = block{blocks[last].start, max(blocks[last].end, t.End()), blocks[last].events + 1}
		} else {
			blocks = append(blocks, block{t.Start, t.End(), 1})
		}
	}
	return blocks
}

// overTerm scores one timeline of a rule with PerTerm.
func (s *scorer) overTerm(i int, line Timeline) {
	rule, events := &s.Rules[i], s.placed(line.Events)
	declared := declarations[rule.Kind]
	if declared.needsAll && len(events) < len(line.Events) {
		return
	}
	if declared.term.score != nil {
		declared.term.score(s, i, line)
		return
	}
	slices.SortFunc(events, func(a, b int) int { return cmp.Or(s.time(a).Start-s.time(b).Start, s.time(a).Length-s.time(b).Length) })
	var found finding
	dates := 0
	for day := range s.Calendar.Days {
		today := slices.DeleteFunc(slices.Clone(events), func(e int) bool { return !s.on(e, day) })
		for week := range s.term {
			var held []int
			var times []Time
			for _, e := range today {
				if t := s.time(e); t.Weeks>>week&1 == 1 {
					held, times = append(held, e), append(times, t)
				}
			}
			if excess := declared.term.excess(rule, times); excess > 0 {
				found.amount, found.events, dates = found.amount+excess, append(found.events, held...), dates+1
			}
		}
	}
	if !rule.Hard() {
		found.amount = found.amount * max(1, rule.Rate) / s.term
	}
	found.notes = []string{fmt.Sprintf("%s, but not on %s", declared.term.sentence(rule), Count(dates, "date"))}
	s.report(i, line, found)
}

func (s *scorer) weekdaysUsed(i int, line Timeline) {
	rule, events := &s.Rules[i], s.placed(line.Events)
	used := 0
	for day := range s.Calendar.Days {
		used += oneIf(slices.ContainsFunc(events, func(e int) bool { return s.on(e, day) }))
	}
	note := fmt.Sprintf("%s of the week instead of %s", Count(used, "day"), bounds(rule))
	s.report(i, line, finding{amount: used - rule.Limit(), events: events, notes: []string{note}})
}

func (s *scorer) pairsWithin(i int, line Timeline) {
	rule, events := &s.Rules[i], s.placed(line.Events)
	var found finding
	var pairs [][2]int
	for k, a := range events {
		for _, b := range events[k+1:] {
			if x, y := s.time(a), s.time(b); x.sharesDate(y) && max(x.End(), y.End())-min(x.Start, y.Start) > rule.Minutes {
				found.amount, found.events, pairs = found.amount+1, append(found.events, a, b), append(pairs, [2]int{a, b})
			}
		}
	}
	names := listed(pairs, func(pair [2]int) string { return s.at(pair[0]) + " and " + s.at(pair[1]) })
	found.notes = []string{names + " are not within " + Count(rule.Minutes, "minute")}
	s.report(i, line, found)
}
