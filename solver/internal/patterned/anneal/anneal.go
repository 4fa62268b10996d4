package anneal

import (
	"fmt"
	"math"
	"os"

	"github.com/orar-solver/orar/solver/internal/patterned"
)

// CanMove reports whether there is anything to anneal.
func (s *Search) CanMove() bool { return len(s.movable)+len(s.Flexible) > 0 }

// Anneal lowers the cost of a complete state for a share of the budget that is left. A heat of 1 forgets where it
// started, and 0 only polishes.
func (s *Search) Anneal(share, heat float64) {
	clear(s.Prices)
	for _, e := range s.movable {
		s.Prices[e] = 1
	}
	coldest := tune.cold * float64(s.LeastPenalty)
	hottest := max(coldest, tune.hot*s.meanRise())
	hottest = coldest * math.Pow(hottest/coldest, heat)
	// Copying a state takes about as long as one step for each hundred events and seats.
	saveEvery := int64(len(s.Events)+len(s.Requests)) / 100
	visits := min(tune.visits, tune.visits*float64(len(s.Flexible))/float64(len(s.movable)+1)/4)
	used := s.w.Stage(share)
	shown, due := 0.0, 0.0
	for progress := 0.0; progress < 1 && s.w.Running(); progress = used() {
		temperature := hottest * math.Pow(coldest/hottest, math.Pow(progress, tune.shape))
		penalty := float64(s.Problem.ConflictPenalty)
		cohesion := tune.coh * min(temperature*tune.cohT, penalty) * (1 - progress)
		if tune.log > 0 && progress >= shown {
			shown += 0.05
			fmt.Fprintf(os.Stderr, "%.2f T=%.2f cost=%d best=%d acc=%v rej=%v\n", progress, temperature, s.Cost, s.best.Cost, stat.acc[1:10], stat.rej[1:10])
			stat.acc, stat.rej = [16]int{}, [16]int{}
		}
		for end := s.w.Moves + checkEvery; s.w.Moves < end; {
			if len(s.movable) > 0 {
				s.eject(temperature)
			} else {
				s.w.Moves++
				due++
			}
			for due += visits; due >= 1; due-- {
				s.resection(temperature*tune.st, cohesion)
			}
			if s.Cost < s.best.Cost && s.w.Steps()-s.offered >= saveEvery {
				s.Offer()
			}
		}
	}
	s.Offer()
}

// meanRise is the mean of the rises in cost among some moves of single events, or else the price of a conflict.
func (s *Search) meanRise() float64 {
	const samples = 2000
	sum, rises := 0, 0
	for k := 0; k < samples && len(s.movable) > 0; k++ {
		e := s.movable[s.w.Rand.IntN(len(s.movable))]
		before := s.Cost
		terms := patterned.Terms{MostCost: patterned.Unbounded, Heavy: patterned.Unbounded, TimeNoise: wide, RoomNoise: wide, Avoid: s.At(e)}
		s.Lift(e)
		if choice, found := s.Choose(e, &terms); found && s.Cost+choice.Cost > before {
			sum, rises = sum+s.Cost+choice.Cost-before, rises+1
		}
		s.Rollback()
	}
	if rises == 0 {
		return float64(max(s.LeastPenalty, s.Problem.ConflictPenalty))
	}
	return float64(sum) / float64(rises)
}
