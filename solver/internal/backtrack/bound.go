package backtrack

import (
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// bounding is what is known of the search for a lower bound.
type bounding struct {
	// boundWork is the work spent on it, and raisedAt how much that was when the bound last rose.
	boundWork, raisedAt int64
	bound               int
	// solved says that the bound is the least that times can cost.
	solved bool
}

// coreShrinking is the conflicts spent on each try to drop a wish from a core of the whole problem.
const coreShrinking = 100

// Tighten raises the lower bound of a problem that has a feasible timetable, until the budget is spent or the best
// timetable is proved optimal. On the way it comes upon timetables that meet the wishes outside the cores so far.
// It stops early, and reports true, when it has found times that meet the bound and only their resources cost more.
func (s *Search) Tighten(until func() bool) (timed bool) {
	before, began := s.boundWork, s.Work()
	s.resume(func() bool {
		s.boundWork = before + s.Work() - began
		return until()
	})
	for !s.exhausted && !s.mustStop() {
		best := s.worker.Cost()
		if (!s.encoded || s.whole.tree.HardOnly) && !s.encodeWhole(formula.Scope{Ceiling: best}, exactToBound) {
			break
		}
		t := s.whole.tree
		t.Objective.Ceiling, t.Objective.Shrinking = best, coreShrinking
		progress := t.next()
		if bound := min(t.Objective.Bound, best); bound > s.bound {
			s.bound, s.raisedAt = bound, s.boundWork
			s.worker.Bound(bound)
		}
		switch progress {
		case sat.Found:
			if s.promising(t) {
				s.adopt(t)
			}
		case sat.Optimal:
			// Where the state's cost is more than any formula sees, the bound can rise no further.
			s.encoded, s.exact, s.solved, s.exhausted = false, true, true, !t.Counted
			return t.Counted
		}
	}
	return false
}

// Gaining reports whether the bound has risen in the later part of the work that has gone into it.
func (s *Search) Gaining() bool {
	return !s.solved && s.boundWork-s.raisedAt <= max(2*turnWork, s.boundWork/2)
}

// timed reports whether no other times could make a timetable cheaper, but for its resources.
func (s *Search) timed(score formula.Score) bool { return s.solved && score.Times <= s.bound }

// promising reports whether the model of the whole problem is better than the timetable that neighbourhoods have.
func (s *Search) promising(t *tree) bool {
	current := s.near().timetable.Score()
	return t.cost < s.worker.Cost() && (!t.Counted || current.Unplaced > 0 || t.cost < current.Times)
}
