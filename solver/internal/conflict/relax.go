package conflict

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
)

// relax looks, with the effort of a level, for a timetable that gives up fewer demands than the best so far, starting
// from each of some demands in turn.
func (x *explainer) relax(openers []int, warm draft, level int) {
	for _, demand := range openers {
		x.giveUp([]int{demand}, warm, level)
	}
	x.takeBack(level)
}

// openers returns a few demands to give up first: the likeliest suspects, and those that cover the most blame, since
// one wide rule may free as much as many narrow ones.
func (x *explainer) openers(a attempt, n int) []int {
	n = min(n, len(a.demands))
	blame, covered := a.blame(), map[int]float64{}
	for _, demand := range a.demands {
		for _, e := range x.eventsOf(demand) {
			covered[demand] += blame[e]
		}
	}
	likely := x.suspects(a)[:n]
	return append(likely, without(descending(a.demands, covered)[:n], likely...)...)
}

func descending(demands []int, by map[int]float64) []int {
	return slices.SortedStableFunc(slices.Values(demands), func(i, j int) int { return cmp.Compare(by[j], by[i]) })
}

// giveUp adds ever more suspects to the demands given up, until it has a timetable or cannot beat the best.
func (x *explainer) giveUp(givenUp []int, warm draft, level int) {
	for batch := 1; x.running() && (x.relaxed.timetable == nil || len(givenUp) < len(x.givenUp)); batch *= 2 {
		a := x.repairAll(without(x.demands, givenUp...), warm, level)
		warm = a.draft
		if a.feasible {
			x.relaxed, x.givenUp = a.draft, distinct(givenUp)
		}
		if a.feasible || len(a.demands) == 0 {
			break
		}
		givenUp = slices.Concat(givenUp, x.suspects(a)[:min(batch, len(a.demands))])
	}
}

// takeBack keeps again as many of the demands given up as it can.
func (x *explainer) takeBack(level int) {
	if len(x.givenUp) < 2 {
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
	return descending(a.demands, suspicion)
}
