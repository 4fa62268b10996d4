package local

import (
	"math"
	"slices"
)

// Anneal lowers the cost of a feasible timetable over a share of the worker's budget, and offers each better one.
// Heat, from 0 to 1, is how far up the range of temperatures it starts: 1 forgets the timetable it was given.
func (s *Search) Anneal(share, heat float64) {
	used := s.worker.Stage(share)
	cold, hot := s.temperatures()
	best := s.Cost
	for progress := 0.0; progress < 1 && s.worker.Running(); progress = used() {
		temperature := cold * math.Pow(hot/cold, heat*(1-progress))
		for range 512 {
			s.worker.Moves++
			cost := s.Cost
			if !s.tryStrict() {
				continue
			}
			if s.Cost > cost && float64(s.Cost-cost) > temperature*s.tolerance() {
				s.Rollback()
			} else if s.Commit(); s.Cost < best {
				best = s.Cost
				s.worker.Offer(s.State)
			}
		}
	}
}

// tryStrict makes a random move and leaves it settled and open, unless it would break a hard rule.
func (s *Search) tryStrict() bool {
	r := reach{depth: 1, size: 64, strict: true}
	if s.chance(P.Kempe) {
		r.depth, r.size = P.KDepth, P.KSize
	}
	if !s.aim(pick(&s.random, s.movable), P.Room, P.Wish) || !s.grow(r) {
		return false
	}
	if s.shift(true) {
		if s.Settle(); s.Hard == 0 {
			return true
		}
	}
	s.Rollback()
	return false
}

// temperatures takes the range to anneal over from how much random moves change the cost.
func (s *Search) temperatures() (cold, hot float64) {
	var changes []int
	for tries := 0; tries < 20_000 && len(changes) < 1000; tries++ {
		if cost := s.Cost; s.tryStrict() {
			if s.Cost != cost {
				changes = append(changes, max(s.Cost-cost, cost-s.Cost))
			}
			s.Rollback()
		}
	}
	if len(changes) == 0 {
		return 1, 1
	}
	slices.Sort(changes)
	cold = P.Cold * float64(changes[0])
	return cold, max(cold, P.Hot*float64(changes[len(changes)/2]))
}
