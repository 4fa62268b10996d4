package backtrack

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// Core is [Search.Satisfy] for one who wants to know why not. After a refutation it returns events that cannot all be
// placed, whatever becomes of the others; those are all the events if counting was enough. The suspects are decided
// first. A search can be asked only once, and does nothing else.
//
// Every event may stay out of the formula, and is assumed not to. A rule that an event could still mend is lifted
// while that event is out, so a core has all the events that such a rule needs.
func (s *Search) Core(suspects []int32, until func() bool) []int32 {
	s.Count(until)
	if s.refuted {
		return s.near().timetable.Events()
	}
	s.resume(until)
	scope := formula.Scope{HardOnly: true, Optional: true, Ceiling: math.MaxInt}
	for !s.mustStop() && s.encodeWhole(scope, exactToSatisfy) {
		t := s.whole.tree
		t.favour(suspects)
		var present []sat.Lit
		for _, v := range t.Variables {
			present = append(present, v.Absent[0].Not())
		}
		switch t.solve(present) {
		case sat.Unsatisfiable:
			s.refuted = true
			return t.coreEvents()
		case sat.Satisfiable:
			s.adopt(t)
			if s.worker.Feasible() || !t.Counted {
				return nil
			}
			s.exact = true
		}
	}
	return nil
}

// favour has some events decided before all others, until conflicts say otherwise.
func (t *tree) favour(events []int32) {
	for _, e := range events {
		if v := t.variableOf[e]; v != none {
			for _, o := range t.Variables[v].Options {
				t.Favour(o.Lit, 1)
			}
		}
	}
}

// solve searches under assumptions until it has a model that keeps every hard rule or a core, or the budget is spent.
func (t *tree) solve(assumptions []sat.Lit) sat.Status {
	for {
		status := t.Solve(assumptions, stepConflicts)
		switch {
		case status == sat.Unsatisfiable, status == sat.Satisfiable && t.verify():
			return status
		case t.spent():
			return sat.Unknown
		}
	}
}

// coreEvents shrinks the solver's core, and returns its events in rising order. An empty core stands for all.
func (t *tree) coreEvents() (events []int32) {
	core := slices.Clone(t.Core())
	if len(core) > 0 {
		core = t.Shrink(core, coreShrinking)
	}
	slices.Sort(core)
	for _, v := range t.Variables {
		if _, found := slices.BinarySearch(core, v.Absent[0].Not()); found || len(core) == 0 {
			events = append(events, v.Events...)
		}
	}
	slices.Sort(events)
	return events
}
