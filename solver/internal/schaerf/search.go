// Package schaerf has the methods of Andrea Schaerf, "Local Search Techniques for Large High-School Timetabling
// Problems": steepest descent, randomised non-ascent, and tabu search that alternates with non-ascent.
//
// All three start from a random timetable and walk through infeasible ones, at a price for each fault. An atomic move
// swaps two periods of one teacher; a double move follows that with another, which repairs a clash (moves.go).
package schaerf

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/relocate"
)

// Search is one trial, from one starting timetable.
type Search struct {
	*relocate.Mover
	weight  float64 // the paper's W
	movable []int32
	// rows and required are by event: the timeline on which it is swapped, and the periods in which its class must be
	// taught, if any must.
	rows     []int32
	required [][]uint64

	met  []int32
	legs []relocate.Leg
}

// Start places the events as in from, and the rest at random. A fault will cost weight.
func Start(m *relocate.Mover, from model.Timetable, weight float64) *Search {
	s := &Search{Mover: m, weight: weight}
	s.findRows()
	s.Load(from)
	s.scatter()
	s.Worker.Offer(s.State)
	s.movable = s.Movable()
	return s
}

// cost is the paper's non-relaxed cost function.
func (s *Search) cost() float64 { return s.weight*float64(s.Hard) + float64(s.Cost) }

// NonAscent makes random moves that are no worse, until patience of them in a row have been no better. It reports
// whether any was better.
func (s *Search) NonAscent(patience int, double bool) (improved bool) {
	s.Worker.Phase("non-ascent")
	for idle := 0; idle < patience && len(s.movable) > 0 && s.Running(); idle++ {
		before, leg := s.cost(), s.RandomValue(relocate.Pick(s.Mover, s.movable))
		s.Begin()
		if legal := double && s.double(leg) || !double && s.atomic(leg); !legal || !s.Make() {
			continue
		}
		if s.cost() > before {
			s.Rollback()
			continue
		}
		s.Keep()
		if s.cost() < before {
			idle, improved = -1, true
		}
	}
	return improved
}

// Steepest makes the best atomic move for as long as that is an improvement.
func (s *Search) Steepest() {
	s.Worker.Phase("descent")
	for s.Running() {
		before := s.cost()
		leg, found := s.best(s.cost, func(_ relocate.Leg, cost float64) bool { return cost < before })
		if !found || !s.makeAtomic(leg) {
			return
		}
		if s.cost() < before {
			s.Keep()
		} else { // a tie between resources went another way this time
			s.Rollback()
		}
	}
}

func (s *Search) makeAtomic(leg relocate.Leg) bool {
	s.Begin()
	return s.atomic(leg) && s.Make()
}

// best tries every atomic move, and returns one of the cheapest that are allowed. It calls cost and allowed while the
// move is open, with the leg that would take its event back.
func (s *Search) best(cost func() float64, allowed func(back relocate.Leg, cost float64) bool) (best relocate.Leg, found bool) {
	lowest, ties := 0.0, 0
	s.Worker.Moves++
	for _, e := range s.movable {
		if !s.Running() {
			return best, false
		}
		s.legs = s.Values(s.legs[:0], e)
		for _, leg := range s.legs {
			back := s.reverse(leg)
			s.Begin()
			if !s.atomic(leg) || s.mirrored() || !s.Make() {
				continue
			}
			if here := cost(); (ties == 0 || here <= lowest) && allowed(back, here) {
				if here < lowest {
					ties = 0
				}
				ties++
				if s.Worker.Rand.IntN(ties) == 0 {
					best, lowest = leg, here
				}
			}
			s.Rollback()
		}
	}
	return best, ties > 0
}

// reverse returns the leg that would undo one that is yet to be made.
func (s *Search) reverse(leg relocate.Leg) relocate.Leg {
	leg.Week, leg.Start = s.Spots[leg.Event].Week, s.Spots[leg.Event].Start
	if leg.Demand >= 0 {
		leg.Resource = s.Resources(leg.Event)[leg.Demand]
	}
	return leg
}
