package backtrack

import (
	"math"

	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// whole is the search of all events at once.
type whole struct {
	tree *tree
	// encoded says that the tree has a formula that is worth going on with.
	encoded bool
	// exact says that counting resources has done all it can, and exhausted that no formula is left which is small enough
	// and could prove more.
	exact, exhausted bool
	// propagated says that [Search.Count] has run to its end.
	propagated, refuted bool
	// fewest is how many events the best partial timetable lacks that the search has started from.
	fewest int
}

// The sizes up to which resources are assigned from the start, in the search for a first timetable and for a bound.
const exactToSatisfy, exactToBound = 300_000, 30_000

// Size is about the work of writing the whole problem as a formula.
func (s *Search) Size() int64 { return int64(s.near().timetable.Estimate(true)) }

// choosesResources reports whether counting resources is any different from assigning them.
func (s *Search) choosesResources() bool { return int64(s.near().timetable.Estimate(false)) > s.Size() }

// encodeWhole writes a formula for all events, and reports whether there is one that is small enough.
func (s *Search) encodeWhole(scope formula.Scope, exactUpTo int) bool {
	current := s.near().timetable
	scope.Events = current.Events()
	scope.Counted = !s.exact && s.choosesResources() && current.Estimate(false) > exactUpTo
	s.encoded, s.exhausted = false, true
	if current.Estimate(scope.Counted) > formula.Largest {
		return false
	}
	if s.whole.tree == nil {
		s.whole.tree = s.newTree()
	}
	s.whole.tree.end()
	s.encoded = s.whole.tree.begin(scope)
	s.exhausted = !s.encoded
	s.rephase()
	return s.encoded
}

// rephase has the search for a first timetable begin again from the partial one of the neighbourhoods, if that lacks
// fewer events than any that it has been shown.
func (s *Search) rephase() {
	t, current := s.whole.tree, s.near().timetable
	unplaced := current.Score().Unplaced
	if !s.encoded || !t.HardOnly || t.Before != nil && unplaced >= s.fewest {
		return
	}
	s.fewest, t.Before = unplaced, nil
	for _, e := range t.Events {
		t.Before = append(t.Before, current.At(e))
	}
	t.Backtrack(0)
	for _, v := range t.Variables {
		for i := 0; unplaced < len(t.Events)/2 && i < len(v.Options); i++ {
			t.Prefer(v.Options[i].Lit.Not())
		}
	}
	t.follow()
}

// Refuted reports whether it is proved that there is no feasible timetable.
func (s *Search) Refuted() bool { return s.refuted }

// CanProve reports whether the problem is small enough to be searched whole, as far as is known.
func (s *Search) CanProve() bool { return !s.exhausted && s.Size() <= formula.Largest }

// Count looks for a refutation without a node, the first time that it is called.
func (s *Search) Count(until func() bool) {
	if !s.propagated {
		s.resume(until)
		s.refuted = s.near().timetable.Refute(s.Propagation, s.mustStop)
		s.propagated = s.refuted || !s.paused
	}
}

// Satisfy searches the whole problem under its hard rules, until it has a timetable or a refutation, or the budget
// is spent. If it has times for all events but resources only for some, it leaves those to [Search.Improve].
func (s *Search) Satisfy(until func() bool) {
	s.Count(until)
	s.resume(until)
	for !s.worker.Feasible() && !s.refuted && !s.exhausted && !s.mustStop() {
		if !s.encoded && !s.encodeWhole(formula.Scope{HardOnly: true, Ceiling: math.MaxInt}, exactToSatisfy) {
			return
		}
		switch t := s.whole.tree; t.next() {
		case sat.Exhausted:
			s.refuted = true
		case sat.Undecided: // if the run ends here, the events placed so far are better than none
			t.sync()
			t.equip()
			if t.timetable.Score().Unplaced > 0 {
				t.timetable.Offer(s.worker)
			}
		case sat.Found:
			s.adopt(t)
			s.encoded, s.exact = false, t.Counted && !s.worker.Feasible()
			return
		}
	}
}

// adopt makes the model of the whole problem the timetable that neighbourhoods start from, and offers it.
func (s *Search) adopt(t *tree) {
	near, found := s.near(), t.solution()
	before := lift(near.timetable, t.Events)
	if t.Counted {
		s.equipAll(t.Events, found)
	} else {
		put(near.timetable, t.Events, found)
	}
	if !t.HardOnly && near.timetable.Score().Unplaced > 0 { // neighbourhoods would have to complete it first
		lift(near.timetable, t.Events)
		put(near.timetable, t.Events, before)
	}
	s.steering.touchAll(t.Events)
	near.timetable.Offer(s.worker)
}

// equipAll gives resources to as many events as it can at their times, some days at a time, and places those. It
// is not interrupted by the budget of the job at hand, which would waste the model.
func (s *Search) equipAll(events []int32, times []formula.Assignment) {
	const mostAtOnce = 60
	until := s.until
	s.resume(Never)
	defer s.resume(until)
	for day := range s.problem.Calendar.Days {
		scope := formula.Scope{Timed: true, Ceiling: math.MaxInt, Random: s.worker.Rand}
		for i, at := range times {
			if at.Day == day {
				scope.Events, scope.Before = append(scope.Events, events[i]), append(scope.Before, at)
			}
		}
		work := roundWork * int64(1+len(scope.Events)/mostAtOnce)
		found, _ := s.near().minimise(scope, work, nil)
		if found == nil {
			scope.Optional, scope.HardOnly = true, true
			found, _ = s.near().minimise(scope, 4*work, s.near().priceAbsence)
		}
		put(s.near().timetable, scope.Events, found)
	}
}
