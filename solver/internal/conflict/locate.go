package conflict

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/diagnose"
)

// proof is some events that cannot be placed under some demands, both in rising order.
type proof struct {
	demands, events []int
	// effort is how much backtracking was allowed to show it.
	effort int64
}

// The work that one small trial gets at the first level.
const (
	trialMoves  = 2_000
	trialEffort = 200_000
)

// handful is so few events that backtracking is likely to finish, and so worth more effort.
const handful = 6

// verdict is what is known of a trial.
type verdict int

const (
	undecided verdict = iota
	possible
	impossible
)

// decide judges a trial by the diagnosis, then a short local search, then backtracking.
func (x *explainer) decide(p proof) verdict {
	if !x.running() {
		return undecided
	}
	a := x.repair(x.compile(p.demands, p.events), draft{}, trialMoves, 1)
	switch {
	case a.refuted():
		return impossible
	case a.feasible:
		return possible
	case p.effort == 0:
		return undecided
	}
	switch refuted, found := x.backtrack(a.trial, p.effort); {
	case refuted:
		return impossible
	case found != nil:
		return possible
	}
	return undecided
}

func (a *attempt) refuted() bool { return len(a.findings) > 0 || len(a.Stranded) > 0 }

// locate tries, with the effort of a level, to place all the events under some demands or to prove that impossible.
func (x *explainer) locate(demands []int, warm draft, level int) (attempt, *proof) {
	a := x.repairAll(demands, warm, level)
	whole := proof{demands, x.Events, doubled(trialEffort, level)}
	switch {
	case a.feasible:
		return a, nil
	case a.refuted():
		return a, x.diagnosed(a.findings, whole)
	}
	var doubtful *proof
	for _, events := range a.neighbourhoods(int(doubled(48, level))) {
		part := x.about(whole, events)
		if len(events) <= handful {
			part.effort *= 8
		}
		switch x.decide(part) {
		case impossible:
			return a, &part
		case undecided:
			doubtful = cmp.Or(doubtful, &part)
		}
	}
	if doubtful != nil {
		// Backtracking may have lost itself among events that do not matter. Local search can tell which those are.
		part := *doubtful
		part.events = reduce(part.events, func(events []int) bool {
			return x.running() && x.decide(x.about(proof{demands: part.demands}, events)) != possible
		})
		part = x.about(part, part.events)
		if part.effort = 8 * whole.effort; x.decide(part) == impossible {
			return a, &part
		}
	}
	whole.effort *= 4
	refuted, found := x.backtrack(a.trial, whole.effort)
	if refuted {
		return a, &whole
	}
	if found != nil && a.Problem.Score(found).Hard == 0 {
		a.draft, a.feasible = draft{a.Problem, found}, true
	}
	return a, nil
}

// diagnosed narrows a proof of the whole to its simplest finding.
func (x *explainer) diagnosed(findings []diagnose.Finding, whole proof) *proof {
	if len(findings) == 0 {
		return &whole
	}
	f := slices.MinFunc(findings, func(a, b diagnose.Finding) int {
		return cmp.Or(len(a.Rules)-len(b.Rules), len(a.Events)-len(b.Events))
	})
	part := x.about(whole, f.Events)
	if x.decide(part) != impossible {
		return &whole
	}
	return &part
}

// about narrows a proof to some events, and to the demands that can bear on those.
func (x *explainer) about(p proof, events []int) proof {
	rules := x.problem.Rules
	// A res rule on any event may be what lets a resource reach a minimum.
	minimums := slices.ContainsFunc(p.demands, func(i int) bool {
		return i < len(rules) && rules[i].Resource != "" && rules[i].Kind.Timeline()
	})
	p.events = events
	p.demands = slices.DeleteFunc(slices.Clone(p.demands), func(i int) bool {
		needed := minimums && i < len(rules) && rules[i].Kind == model.Res
		return !needed && !slices.ContainsFunc(x.eventsOf(i), func(e int) bool { return has(events, e) })
	})
	return p
}

// neighbourhoods returns sets of at most so many events around the attempt's faults, the smallest first.
func (a *attempt) neighbourhoods(most int) [][]int {
	var sets [][]int
	add := func(events ...[]int) {
		set := slices.DeleteFunc(distinct(slices.Concat(events...)), func(e int) bool {
			_, active := slices.BinarySearch(a.Active, int32(e))
			return !active
		})
		if 0 < len(set) && len(set) <= most && len(set) < len(a.Active) &&
			!slices.ContainsFunc(sets, func(other []int) bool { return slices.Equal(set, other) }) {
			sets = append(sets, set)
		}
	}
	for _, core := range a.stubborn(2) {
		tied := a.tied(core)
		add(core)
		add(tied)
		add(a.tied(tied))
		company := a.company(core[:min(len(core), 2)])
		for _, events := range company[:min(len(company), 6)] {
			add(core, events)
		}
		around := slices.Concat(a.company(core)...)
		add(tied, around)
		add(a.tied(distinct(around)))
	}
	blame := a.blame()
	var blamed []int
	for e := range blame {
		if blame[e] > 0 {
			blamed = append(blamed, e)
		}
	}
	slices.SortStableFunc(blamed, func(e, f int) int { return cmp.Compare(blame[f], blame[e]) })
	for n := 4; n < 2*len(blamed); n *= 2 {
		add(a.tied(blamed[:min(n, len(blamed))]))
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return len(a) - len(b) })
	return sets
}

// stubborn returns the events of the few faults that were seen most often.
func (a *attempt) stubborn(n int) [][]int {
	seen := map[string]int{}
	var faults [][]int
	for _, f := range a.faults {
		if seen[fmt.Sprint(f.events)]++; seen[fmt.Sprint(f.events)] == 1 {
			faults = append(faults, f.events)
		}
	}
	slices.SortStableFunc(faults, func(f, g []int) int { return seen[fmt.Sprint(g)] - seen[fmt.Sprint(f)] })
	return faults[:min(n, len(faults))]
}

// tied adds to some events those that a rule between a few events ties them to.
func (t *trial) tied(events []int) []int {
	const few = 16
	tied := slices.Clone(events)
	for _, constraint := range t.Constraints[len(t.Limits):] {
		if len(constraint.Events) <= few && slices.ContainsFunc(constraint.Events, func(e int32) bool { return slices.Contains(events, int(e)) }) {
			tied = append(tied, widen(constraint.Events)...)
		}
	}
	return distinct(tied)
}

// company returns the sets of events that compete with these: for an actor's time, or for the same resources.
func (t *trial) company(events []int) [][]int {
	var lines []int
	var sets [][]int
	for _, e := range events {
		lines = append(lines, widen(t.Events[e].Timelines)...)
		for _, unit := range t.Events[e].Demands {
			if len(unit.Choices) == 0 || unit.Choices[0] == compile.None {
				continue
			}
			var rivals []int32
			for _, r := range unit.Choices {
				rivals = append(rivals, t.Timelines[r].Events...)
			}
			sets = append(sets, slices.DeleteFunc(distinct(widen(rivals)), func(other int) bool {
				return !slices.ContainsFunc(t.Events[other].Demands, func(theirs compile.Demand) bool {
					return !slices.ContainsFunc(theirs.Choices, func(r int32) bool { return unit.Prices[r+1] == compile.Barred })
				})
			}))
		}
	}
	for _, line := range distinct(lines) {
		sets = append(sets, widen(t.Timelines[line].Events))
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return len(a) - len(b) })
	return sets
}
