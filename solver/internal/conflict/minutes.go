package conflict

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/diagnose"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/patterned/anneal"
	"github.com/orar-solver/orar/solver/internal/run"
)

// This file takes the same three steps for a problem in minutes, on the second state.

// probe is what one search made of some events under some requirements.
type probe struct {
	impossible bool
	findings   []diagnose.Finding
	// timetable is nil unless it places all the events.
	timetable model.Timetable
	// hardest lists the events, first those that most often had to displace others.
	hardest []int
}

// The effort of a probe at level 0: steps of local search for each event, and work of backtracking.
const probeSteps, probeWork = 20, 2_000_000

// probe diagnoses some events, tries to place them and, if it is to prove, then backtracks.
func (x *explainer) probe(requirements, events []int, level int, prove bool) (p probe) {
	t, problem, skip := x.under(requirements, events)
	spec := patterned.New(problem, patterned.Options{From: t.pins, Skip: skip})
	p.findings = t.renumbered(diagnose.RunInMinutes(spec))
	if len(p.findings) > 0 {
		p.impossible = true
		return p
	}
	p.hardest = events
	complete := false
	o := x.search(run.Config{Size: spec.Size()}, func(w *run.Worker) error {
		search := anneal.New(w, spec)
		search.EnrolAll()
		search.Construct(doubled(probeSteps, level))
		p.hardest = slices.SortedStableFunc(slices.Values(events), func(a, b int) int { return cmp.Compare(search.Difficulty(b), search.Difficulty(a)) })
		if prove && !search.Complete() && search.Unmet == 0 {
			exact, err := backtrack.New(w, problem, func() formula.Timetable { return anneal.NewTimetable(w, spec) }, backtrack.Config{})
			if err != nil {
				return err
			}
			defer exact.Close()
			exact.Satisfy(exact.For(doubled(probeWork, level)))
			p.impossible = exact.Refuted()
		}
		complete = w.Feasible()
		return nil
	})
	if complete && len(spec.Stranded) == 0 {
		p.timetable = draft{problem, o.Timetable}.forProblem(x.problem)
	}
	return p
}

// refute looks for a timetable of all the events under some requirements, or else for a few events that have none.
func (x *explainer) refute(requirements []int, level int) (t model.Timetable, events []int, impossible bool) {
	all := x.probe(requirements, x.Events, level, false)
	if all.impossible {
		return nil, all.findings[0].Events, true
	}
	for n := 4; all.timetable == nil && n < 2*len(x.Events)+4 && x.running(); n *= 2 {
		events = distinct(all.hardest[:min(n, len(x.Events))])
		part := x.probe(requirements, events, level, true)
		switch {
		case part.impossible:
			return nil, events, true
		case part.timetable == nil: // more events would be no easier
			return nil, nil, false
		case n >= len(x.Events):
			return part.timetable, nil, false
		}
	}
	return all.timetable, nil, false
}

// settle is refute with ever more effort, until it has an answer or the budget is spent.
func (x *explainer) settle(requirements []int) (t model.Timetable, found *proof) {
	for level := 0; t == nil && x.running(); level++ {
		var events []int
		var impossible bool
		t, events, impossible = x.refute(requirements, level)
		if impossible {
			return nil, x.shrinkInMinutes(requirements, events, level+1)
		}
	}
	return t, nil
}

func (x *explainer) shrinkInMinutes(requirements, events []int, level int) *proof {
	impossible := func(requirements, events []int) bool {
		return x.running() && x.probe(requirements, events, level, true).impossible
	}
	bearing := slices.DeleteFunc(slices.Clone(requirements), func(requirement int) bool {
		return !slices.ContainsFunc(x.eventsOf(requirement), func(e int) bool { return has(events, e) })
	})
	if impossible(bearing, events) {
		requirements = bearing
	}
	requirements = reduce(requirements, func(rest []int) bool { return impossible(rest, events) })
	events = reduce(events, func(rest []int) bool { return len(rest) > 0 && impossible(requirements, rest) })
	return &proof{requirements: requirements, events: events}
}

// findInMinutes is [Find] for a problem in minutes.
func (x *explainer) findInMinutes() (o Outcome) {
	if findings := diagnose.Oversubscribed(x.problem); len(findings) > 0 {
		return Outcome{Proved: true, Minimal: true, Events: findings[0].Events, Findings: findings}
	}
	var found *proof
	o.Timetable, found = x.settle(x.requirements)
	if found == nil {
		return o
	}
	open := found.requirements
	for len(open) > 0 && x.running() {
		t, smaller := x.settle(without(found.requirements, open[0]))
		if smaller != nil {
			found, open = smaller, smaller.requirements
		} else if t != nil {
			open = open[1:]
		}
	}
	o = Outcome{Proved: true, Conflict: found.requirements, Events: found.events, Minimal: len(open) == 0}
	o.Findings = x.probe(found.requirements, found.events, 0, false).findings
	// A relaxation gives up the narrowest requirement of each conflict that it meets.
	var relaxed []int
	for x.Relax && found != nil && len(found.requirements) > 0 {
		relaxed = append(relaxed, x.narrowest(found.requirements, 1)...)
		o.Timetable, found = x.settle(without(x.requirements, relaxed...))
	}
	if o.Timetable != nil {
		o.Relaxed = distinct(relaxed)
	}
	return o
}
