package local

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/luby"
)

// Some problems are repaired at once from most first timetables and never from the rest; others need one long attempt.
// Restarts with the patience of Luby, Sinclair and Zuckerman's sequence serve both.

// The patience of an attempt is so many moves for each event, plus so many times those that its headway took.
const movesPerEvent, headwayFactor = 500, 2

// attempt is a repair from one first timetable.
type attempt struct {
	number          int64
	fewest          int
	began, improved int64 // the worker's moves then
}

func newAttempt(s *Search, number int64) attempt {
	return attempt{number: number, fewest: s.Hard, began: s.worker.Moves, improved: s.worker.Moves}
}

// stalled notes the search's headway, and reports whether it has made none for too long.
func (a *attempt) stalled(s *Search) bool {
	if s.Hard < a.fewest {
		a.fewest, a.improved = s.Hard, s.worker.Moves
	}
	patience := int64(movesPerEvent*len(s.movable)) + headwayFactor*(a.improved-a.began)
	return s.worker.Moves-a.improved > patience*luby.Term(a.number)
}

// rebuild constructs the timetable again, at the times of a hint if there is one.
func (s *Search) rebuild(hint model.Timetable) {
	for _, e := range s.spec.Active {
		if s.Spots[e].Placed() {
			s.Lift(e)
		}
	}
	s.Settle()
	s.Commit()
	s.resetWeights()
	s.Construct(hint)
}
