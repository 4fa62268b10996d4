// Package anneal is the local search on the second state.
//
// Students are first enrolled so that those with like requests stay together (sections.go). A first timetable comes
// from placing each open event where it displaces least, with weights that rise on the events that are hard to place
// (construct.go). Simulated annealing (anneal.go) then keeps every hard rule. Its moves are ejection chains, in which an
// event takes a new place and those in its way move on in turn (chain.go), and between them students change or swap
// sections. Backtracking gets the same state, with students who follow its timetables (backtracking.go).
package anneal

import (
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Search is one worker's search.
type Search struct {
	*patterned.State
	w *run.Worker

	// saved is the latest state that the worker took, at so many steps.
	saved   patterned.Snapshot
	savedAt int64

	movable []int32
	chain   []lifted

	drawing      patterned.Drawing
	mine, theirs []int32
	// nextRequest is where the round over the flexible requests has got to.
	nextRequest int
}

// New returns a search that starts from as much of the spec's From as keeps the hard rules.
func New(w *run.Worker, spec *patterned.Spec) *Search {
	s := &Search{State: patterned.NewState(spec, w.Rand), w: w}
	for _, e := range spec.Active {
		if spec.Events[e].Movable() {
			s.movable = append(s.movable, e)
		}
	}
	s.Load()
	return s
}

// Offer hands the state to the worker, which keeps it if it is the best so far.
func (s *Search) Offer() { s.w.OfferSaved(s.Faults(), s.Cost, s.save) }

func (s *Search) save() run.Saved {
	s.Save(&s.saved)
	s.savedAt = s.w.Steps()
	return &s.saved
}

// Resume goes on from the worker's best timetable, if it has one.
func (s *Search) Resume() {
	if best, has := s.w.Saved().(*patterned.Snapshot); has {
		s.Restore(best)
	}
}

// Complete reports whether every event is placed and no hard rule broken. Requests may be unmet all the same.
func (s *Search) Complete() bool { return s.Faults() == s.Unmet }

// makeWay lifts whatever is in the way of event e at a place, by calling lift, and puts e there. It fails if that would
// take an event without a weight, or more than so many.
func (s *Search) makeWay(e int32, at patterned.Place, most int, lift func(other int32)) bool {
	for blocker := s.Blocker(e, at); blocker != patterned.None; blocker = s.Blocker(e, at) {
		if blocker == e || s.Weights[blocker] == 0 || most == 0 {
			return false
		}
		lift(blocker)
		most--
	}
	s.Put(e, at)
	return true
}
