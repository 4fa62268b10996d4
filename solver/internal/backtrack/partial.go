package backtrack

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
)

// complete is one round on a partial timetable. Events that have never been tried are simply added, some at a time.
// After that it reopens what is around one that is left out, and keeps a result that leaves out no more weight. An
// event weighs more each time that it is left out, so that the hard ones go in and push out easier ones.
func (s *Search) complete(t *tree) {
	began, before := t.Work, t.timetable.Score().Unplaced
	scope := formula.Scope{Events: s.untried(t), Optional: true, HardOnly: true, Ceiling: math.MaxInt, Random: s.worker.Rand}
	adding := len(scope.Events) > 0
	if !adding {
		out := slices.DeleteFunc(slices.Clone(t.timetable.Events()), t.timetable.Placed)
		focus := out[s.worker.Rand.IntN(len(out))]
		scope.Events, scope.Ceiling = s.reopen(t, []int32{focus}), 1
		if !slices.Contains(scope.Events, focus) {
			scope.Events = append(scope.Events, focus)
		}
		for _, e := range scope.Events {
			if !t.timetable.Placed(e) {
				scope.Ceiling += s.weight(e)
			}
		}
	}
	scope.Before = lift(t.timetable, scope.Events)
	found, finished := t.minimise(scope, roundWork, t.priceAbsence)
	if found == nil {
		found = scope.Before
	}
	put(t.timetable, scope.Events, found)
	for i, at := range found {
		if !at.Placed {
			s.evictions[scope.Events[i]]++
		}
	}
	t.timetable.Offer(s.worker)
	if !adding {
		s.adapt(before-t.timetable.Score().Unplaced, finished, t.Work-began)
	}
}

func (s *Search) weight(e int32) int { return 1 + s.evictions[e] }

// priceAbsence makes the weight of the events that stay out the objective.
func (t *tree) priceAbsence() {
	for _, v := range t.Variables {
		lightest := math.MaxInt
		for _, e := range v.Events {
			lightest = min(lightest, t.search.weight(e))
		}
		for _, absent := range v.Absent {
			t.Objective.Price(absent, lightest)
		}
	}
}

// untried returns a few events that are not placed, and have never been in a neighbourhood.
func (s *Search) untried(t *tree) (events []int32) {
	const atOnce = 20
	for _, e := range t.timetable.Events() {
		if s.evictions[e] == 0 && !t.timetable.Placed(e) {
			events = append(events, e)
		}
		if len(events) == atOnce {
			break
		}
	}
	return events
}

// salvage offers a large consistent part of an impossible problem, whose proof may have placed nothing.
func (s *Search) salvage() {
	t := s.near()
	s.resume(never)
	for s.untried(t) != nil && !s.mustStop() {
		s.complete(t)
	}
}
