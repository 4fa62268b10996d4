package conflict

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
)

// relax looks, with the effort of a level, for a timetable that gives up fewer demands than the best so far. It
// gives up the first ones and then ever more suspects until it has one, and then takes back what it can.
func (x *explainer) relax(first []int, warm draft, level int) {
	givenUp := first
	for batch := 1; x.running() && (x.relaxed.timetable == nil || len(givenUp) < len(x.givenUp)); batch *= 2 {
		a := x.repairAll(without(x.demands, givenUp...), warm, level)
		if warm = a.draft; a.feasible {
			x.relaxed, x.givenUp = a.draft, distinct(givenUp)
		}
		if a.feasible || len(a.demands) == 0 {
			break
		}
		givenUp = slices.Concat(givenUp, x.suspects(a)[:min(batch, len(a.demands))])
	}
	if x.relaxed.timetable == nil || len(x.givenUp) < 2 {
		return
	}
	enough := func(givenUp []int) bool {
		if len(givenUp) == 0 || !x.running() { // keeping every demand is what locate tries
			return false
		}
		a := x.repairAll(without(x.demands, givenUp...), x.relaxed, level)
		if a.feasible {
			x.relaxed, x.givenUp = a.draft, givenUp
		}
		return a.feasible
	}
	if broken := x.broken(); len(broken) < len(x.givenUp) {
		enough(broken)
	}
	reduce(x.givenUp, enough)
}

// broken returns those of the demands given up that the relaxed timetable does break.
func (x *explainer) broken() []int {
	p := x.problem
	t := x.relaxed.forProblem(p)
	violations := p.Score(t).Violations
	return slices.DeleteFunc(slices.Clone(x.givenUp), func(demand int) bool {
		if e := demand - len(p.Rules); e >= 0 {
			return t[e].Same(x.From[e])
		}
		return !slices.ContainsFunc(violations, func(v model.Violation) bool { return v.Rule == demand })
	})
}

// suspects returns the demands of a failed attempt, the likeliest cause first: those that were broken, and then
// those whose events were most often at fault.
func (x *explainer) suspects(a attempt) []int {
	blame := a.blame()
	suspicion := map[int]float64{}
	for _, f := range a.faults {
		suspicion[f.rule]++
	}
	for _, f := range a.findings {
		for _, e := range f.Events {
			blame[e] += 1 / float64(len(f.Events))
		}
		for _, i := range f.Rules {
			suspicion[i]++
		}
	}
	for _, demand := range a.demands {
		events := x.eventsOf(demand)
		for _, e := range events {
			suspicion[demand] += blame[e] / float64(len(events))
		}
	}
	return slices.SortedStableFunc(slices.Values(a.demands), func(i, j int) int { return cmp.Compare(suspicion[j], suspicion[i]) })
}
