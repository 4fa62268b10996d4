package diagnose

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/words"
)

// starts reports the events with no possible start. Those that have the same reason share a finding.
func (d *diagnosis) starts() {
	var found []Finding
	index := map[string]int{}
	for _, stranded := range d.Stranded {
		f, known := d.whyStranded(int(stranded))
		if !known {
			continue
		}
		name := fmt.Sprint(f.Rules, f.Message)
		if _, seen := index[name]; !seen {
			index[name] = len(found)
			found = append(found, f)
		}
		same := &found[index[name]]
		same.Events = append(same.Events, f.Events...)
	}
	for _, f := range found {
		d.report(f.Kind, f.Rules, f.Events, "%s cannot be placed: %s", words.Events(d.p, distinct(f.Events)), f.Message)
	}
}

// whyStranded says why event e has no start. It reports false if that is the fault of an event that it starts with.
func (d *diagnosis) whyStranded(e int) (Finding, bool) {
	if f, stranded := d.alone(e); stranded {
		return f, true
	}
	mates := d.mates(e)
	if mates[0] != e || slices.ContainsFunc(mates, func(mate int) bool { _, stranded := d.alone(mate); return stranded }) {
		return Finding{}, false
	}
	return Finding{Kind: model.Together, Rules: d.narrowing(mates), Events: mates,
		Message: "they must start together, but no start is open to them all"}, true
}

// alone says why event e would have no start even by itself, if that is so.
func (d *diagnosis) alone(e int) (Finding, bool) {
	f := Finding{Kind: model.Fit, Events: []int{e}}
	for u, unit := range d.Events[e].Demands {
		if unit.Bundle == compile.None && len(unit.Choices) == 0 {
			return d.unequipped(e, &d.p.Units(e)[u]), true
		}
	}
	open, rules := d.ownStarts(e)
	if !open.empty() {
		return f, false
	}
	f.Rules = rules
	switch {
	case d.pinned(e):
		f.Message = "it is pinned to " + d.p.Calendar.Label(d.from[e].Day, d.from[e].Period) + ", which is not open to it"
	case len(rules) == 0 && d.missesDays(e):
		f.Message = "on every day that has room for it, its weeks are holidays or before the term"
	case len(rules) == 0:
		f.Message = fmt.Sprintf("no day has %s in a row without a break", model.Count(d.Events[e].Length, "period"))
	case slices.ContainsFunc(rules, func(i int) bool { return d.p.Rules[i].Resource != "" }):
		f.Kind, f.Message = d.p.Rules[rules[0]].Kind, "no suitable resource is available at any start that is left"
	default:
		f.Kind, f.Message = d.p.Rules[rules[0]].Kind, "every possible start is ruled out"
		if d.missesDays(e) {
			f.Message += ", or is on a day that is a holiday or before the term in all its weeks"
		}
	}
	return f, true
}

// meetsOn reports whether event e has a meeting on a day in some week that it may be given.
func (d *diagnosis) meetsOn(e, day int) bool {
	event := &d.Events[e]
	return slices.ContainsFunc(event.Weeks, func(week model.Week) bool { return d.Meets(event, week, day) })
}

// missesDays reports whether there is a day on which event e would never meet.
func (d *diagnosis) missesDays(e int) bool {
	for day := range d.Days {
		if !d.meetsOn(e, day) {
			return true
		}
	}
	return false
}

// unequipped says why a unit has no choice.
func (d *diagnosis) unequipped(e int, unit *model.Unit) Finding {
	f := Finding{Kind: model.Res, Events: []int{e}, Rules: d.resRules(e)}
	suitable := unit.Choices
	for _, i := range unit.Rules {
		if rule := &d.p.Rules[i]; rule.Hard() {
			wanted := d.p.Candidates(rule.Need)
			suitable = slices.DeleteFunc(slices.Clone(suitable), func(r int) bool { return !slices.Contains(wanted, r) })
		}
	}
	switch {
	case d.pinned(e):
		f.Message = "it is pinned to a resource that it may not have"
	case len(unit.Choices) == 0:
		f.Message = "no resource has all the features asked for"
	case len(suitable) == 0:
		f.Message = "no resource meets all that is asked of it"
	default:
		largest := d.p.Resources[slices.MaxFunc(suitable, func(a, b int) int { return d.p.Resources[a].Seats - d.p.Resources[b].Seats })]
		f.Kind = model.Seats
		f.Message = fmt.Sprintf("no room is large enough for %d people; the largest that suits, %s, seats %d", d.p.Size(e), largest.ID, largest.Seats)
		if slices.ContainsFunc(d.p.Events[e].Needs, func(n model.Need) bool { return n.Quantity > 1 }) {
			f.Message += `; to seat them in its rooms together, give its <res> split="true"`
		}
	}
	return f
}

func (d *diagnosis) pinned(e int) bool { return d.from != nil && d.from[e].Placed && d.from[e].Pinned }

// mates returns the events that start together with event e, which is among them.
func (d *diagnosis) mates(e int) []int {
	if d.Events[e].Group == compile.None {
		return []int{e}
	}
	var mates []int
	for _, mate := range d.Groups[d.Events[e].Group] {
		mates = append(mates, int(mate))
	}
	return mates
}

// rulesOn returns the hard rules of some kinds on event e.
func (d *diagnosis) rulesOn(e int, kinds ...model.Kind) []int {
	return slices.DeleteFunc(slices.Clone(d.byEvent[e]), func(i int) bool { return !slices.Contains(kinds, d.p.Rules[i].Kind) })
}

func (d *diagnosis) resRules(e int) []int { return d.rulesOn(e, model.Res) }

// narrowing returns the rules that close starts of the events, and those that make them start with others.
func (d *diagnosis) narrowing(events []int) []int {
	var rules, mates []int
	for _, e := range events {
		mates = append(mates, d.mates(e)...)
	}
	for _, e := range distinct(mates) {
		_, closing := d.ownStarts(e)
		rules = append(rules, closing...)
		for _, i := range d.rulesOn(e, model.Together) {
			if by := d.p.Rules[i].By; by != model.ByDay && by != model.ByHour && by != model.ByPart {
				rules = append(rules, i)
			}
		}
	}
	return distinct(rules)
}

// ownStarts returns the starts that event e would have by itself, and enough rules to close the others.
func (d *diagnosis) ownStarts(e int) (open periods, closing []int) {
	event := &d.Events[e]
	fitting := make(periods, d.Days)
	for day := range fitting {
		for period := 0; d.meetsOn(e, day) && period+event.Length <= d.Periods; period++ {
			if d.Breaks[day]>>period&event.Shape == 0 && d.p.Calendar.InOnePart(period, event.Length) &&
				(!d.pinned(e) || d.from[e].Day == day && d.from[e].Period == period) {
				fitting[day] |= 1 << period
			}
		}
	}
	under := func(rules []int) periods {
		return fitting.where(func(day, period int) bool {
			return !slices.ContainsFunc(rules, func(i int) bool { return compile.Outside(d.p, i, e, day, period) > 0 })
		})
	}
	closing = d.rulesOn(e, model.Include, model.Exclude, model.Condition)
	timely := under(closing)
	closing = prune(closing, func(rest []int) bool { return slices.Equal(under(rest), timely) })
	open = timely.where(func(day, period int) bool {
		for _, unit := range event.Demands {
			if t := compile.At(day, period); unit.Bundle == compile.None && !d.AnyAvailable(int32(e), t, unit.Choices) {
				closing = distinct(slices.Concat(closing, d.resRules(e), d.closures(e, t, unit.Choices)))
				return false
			}
		}
		return true
	})
	return open, closing
}

// prune drops each rule, from the last to the first, if the rest are enough.
func prune(rules []int, enough func(rest []int) bool) []int {
	for k := len(rules) - 1; k >= 0; k-- {
		if rest := slices.Concat(rules[:k], rules[k+1:]); enough(rest) {
			rules = rest
		}
	}
	return rules
}

// closures returns the rules that keep event e from these resources, or their parts, at start t.
func (d *diagnosis) closures(e int, t compile.Start, resources []int32) (rules []int) {
	for _, r := range resources {
		for _, i := range d.byResource[r] {
			if rule := &d.p.Rules[i]; !rule.Kind.Timeline() && compile.Outside(d.p, i, e, t.Day(), t.Period()) > 0 &&
				(len(rule.Events) == len(d.Events) || slices.Contains(rule.Events, e)) {
				rules = append(rules, i)
			}
		}
		rules = append(rules, d.closures(e, t, slices.Concat(d.Resources[r].Parts...))...)
	}
	return rules
}
