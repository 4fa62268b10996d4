package local

import "github.com/orar-solver/orar/solver/internal/state"

const (
	// These are what a typical change of cost weighs, to compare with baseWeight.
	firstCostWeight, leastCostWeight, mostCostWeight = 10, 3, 1000
	// That weight is multiplied by one of these after each round, as the round did or did not reach feasibility.
	costWeightRise, costWeightFall = 1.03, 0.995
	// These are the chances, in a hundred, that a move starts from a fault and, failing that, from an event with a price
	// of its own or from a broken wish.
	faultChance, pricedChance, brokenWishChance = 85, 15, 85
	// A broken wish gains weight too, but only up to a limit, since it may be beyond reach.
	mostWishWeight = 2 * baseWeight
)

// oscillation is where [Search.Oscillate] left off. It takes long to find its way back to feasibility and to learn its
// weights, so a later call goes on from here unless something else has found a better timetable.
type oscillation struct {
	left       state.Snapshot
	best       int
	costWeight float64
}

// Oscillate lowers the cost of the worker's best timetable, which must be feasible, by strategic oscillation over a
// share of the budget. It suits problems so tight that few moves keep the hard rules: it weighs the cost more and more
// until a hard rule is broken, and then less until that is repaired. It may end on a timetable that is not feasible.
func (s *Search) Oscillate(share float64) {
	o, used := &s.oscillation, s.worker.Stage(share)
	best := s.worker.Best()
	s.Restore(best)
	unit := s.scale().median
	s.recorded = s.Cost
	if !o.left.Saved() {
		s.resetWeights()
		o.costWeight = firstCostWeight
	} else if o.best == best.Cost {
		s.Restore(&o.left)
	}
	var settings episodeSettings
	for round := 0; s.worker.Running() && used() < 1; round++ {
		if round%episode == 0 {
			settings = s.drawSettings()
		}
		feasible := s.Hard == 0
		for i := 0; i < min(s.roundLength(&settings), movesPerPoll) && !s.interrupted(); i++ {
			f := s.focusOnCost()
			s.tryLoose(&f, settings.temperature, o.costWeight/unit)
			s.record(false)
			feasible = feasible || s.Hard == 0
		}
		s.reweigh()
		if feasible {
			o.costWeight = min(mostCostWeight, o.costWeight*costWeightRise)
			s.RaiseSoftWeights(1, mostWishWeight)
		} else {
			o.costWeight = max(leastCostWeight, o.costWeight*costWeightFall)
		}
	}
	s.record(true)
	s.Save(&o.left)
	o.best = best.Cost
}

// focusOnCost mostly draws a fault, or else something that adds to the cost.
func (s *Search) focusOnCost() focus {
	const pricedDraws = 30
	switch {
	case s.Hard > 0 && s.chance(faultChance):
		return s.focusOnFault()
	case s.chance(pricedChance):
		for range pricedDraws {
			if k := s.below(len(s.movable)); s.Spots[s.movable[k]].Placed() && s.OwnPrice(s.movable[k]) > 0 {
				return focusOn(s.movable[k:k+1], noConstraint)
			}
		}
	case s.SoftViolations() > 0 && s.chance(brokenWishChance):
		return focusOn(s.SoftViolation(s.below(s.SoftViolations())))
	}
	return focusOn(s.movable, noConstraint)
}
