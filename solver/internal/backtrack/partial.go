package backtrack

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
)

// complete is one round on a partial timetable. Events that have never been tried are simply added, some at a time.
func (s *Search) complete(t *tree) {
	if events := s.untried(t); events != nil {
		s.add(t, events)
	} else {
		s.insertOne(t)
	}
	t.timetable.Offer(s.worker)
}

// add places as many of some events as fit around the others.
func (s *Search) add(t *tree, events []int32) {
	scope := formula.Scope{
		Events: events, Before: make([]formula.Assignment, len(events)), Optional: true, HardOnly: true, Ceiling: math.MaxInt, Random: s.worker.Rand,
	}
	found, _ := t.minimise(scope, roundWork, t.priceAbsence)
	put(t.timetable, events, found)
	for _, e := range events {
		s.attempts[e]++
	}
}

// priceAbsence makes the number of events that stay out the objective.
func (t *tree) priceAbsence() {
	for _, v := range t.Variables {
		for _, absent := range v.Absent {
			t.Objective.Price(absent, 1)
		}
	}
}

// insertOne reopens what is around an event that is left out, and tries to place them all. Failing that, it tries
// without one of the others, so that no fewer are placed. That must be one that has been out no more often, so the
// hard events go in and the easy ones come out.
func (s *Search) insertOne(t *tree) {
	began := t.Work
	out := slices.DeleteFunc(slices.Clone(t.timetable.Events()), t.timetable.Placed)
	focus := out[s.worker.Rand.IntN(len(out))]
	events := append(slices.DeleteFunc(s.reopen(t, []int32{focus}), func(e int32) bool { return !t.timetable.Placed(e) }), focus)
	before := lift(t.timetable, events)
	scope := formula.Scope{Events: events, Before: before, HardOnly: true, Ceiling: math.MaxInt, Random: s.worker.Rand}
	found, finished := t.minimise(scope, roundWork/2, nil)
	s.attempts[focus]++
	if victim := s.victim(events, focus); found == nil && victim != none {
		scope.Events, scope.Before = slices.Delete(slices.Clone(events), victim, victim+1), slices.Delete(slices.Clone(before), victim, victim+1)
		found, _ = t.minimise(scope, roundWork/4, nil)
	}
	if found == nil {
		scope.Events, found = events, before
	}
	put(t.timetable, scope.Events, found)
	s.steering.touchAll(events)
	s.adapt(len(out)-t.timetable.Score().Unplaced, finished, t.Work-began)
}

// victim draws the position of an event that competes with the focus and has been out no more often, or returns none.
// One that shares an actor with it is preferred.
func (s *Search) victim(events []int32, focus int32) (position int) {
	const draws = 30
	shares := func(e int32) bool {
		return slices.ContainsFunc(s.problem.Events[e].Actors, func(a int) bool {
			return slices.ContainsFunc(s.problem.Events[focus].Actors, func(b int) bool { return s.problem.Actors.Overlap(a, b) })
		})
	}
	position, most := none, s.attempts[focus]
	for draw := range draws {
		i := s.worker.Rand.IntN(len(events))
		if e := events[i]; e != focus && s.attempts[e] <= most && (shares(e) || position == none && draw == draws-1) {
			position, most = i, s.attempts[e]
		}
	}
	return position
}

// untried returns a few events that are not placed, and have never been in a neighbourhood.
func (s *Search) untried(t *tree) (events []int32) {
	const atOnce = 20
	for _, e := range t.timetable.Events() {
		if s.attempts[e] == 0 && !t.timetable.Placed(e) {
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
	s.resume(Never)
	for s.untried(t) != nil && !s.mustStop() {
		s.complete(t)
	}
}
