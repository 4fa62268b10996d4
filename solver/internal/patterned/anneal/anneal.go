package anneal

import (
	"github.com/orar-solver/orar/solver/internal/cooling"
	"github.com/orar-solver/orar/solver/internal/patterned"
)

const (
	// The temperature falls from hotRises times the mean rise of a move to coldPenalties times the least penalty, and
	// in the last quenchShare of the budget on to nothing.
	hotRises, coldPenalties, quenchShare = 1.5, 0.4, 0.06
	// Students change sections at studentHeat of the temperature, but at no more than studentPenalties times the price of
	// a conflict: a large class needs a heat at which they would scatter.
	studentHeat, studentPenalties = 0.5, 0.6
	// After each chain, up to mostVisits requests are looked at: visitsEach for each flexible one to a movable event.
	mostVisits, visitsEach = 5, 1.25
	// copiesPerStep is how many events and requests are saved in about the time of one step.
	copiesPerStep = 100
)

// CanMove reports whether there is anything to anneal.
func (s *Search) CanMove() bool { return len(s.movable)+len(s.Flexible) > 0 }

// Anneal lowers the cost of a complete state for the rest of the budget. A heat of 1 forgets where it started, and 0
// only polishes.
func (s *Search) Anneal(heat float64) {
	clear(s.Weights)
	for _, e := range s.movable {
		s.Weights[e] = 1
	}
	schedule := cooling.Schedule{Cold: coldPenalties * float64(s.LeastPenalty)}
	schedule.Hot = max(schedule.Cold, hotRises*s.meanRise())
	saveEvery := int64(len(s.Events)+len(s.Requests)) / copiesPerStep
	visits, due := min(mostVisits, visitsEach*float64(len(s.Flexible))/float64(max(1, len(s.movable)))), 0.0
	used, penalty := s.w.Stage(1), float64(s.Problem.ConflictPenalty)
	for progress := 0.0; progress < 1 && s.w.Running(); progress = used() {
		temperature := schedule.Eased(progress, heat, 1) * min(1, (1-progress)/quenchShare)
		// Students who stay together leave the classes freer to move. That matters less as the classes settle.
		cohesion := min(temperature, penalty) * (1 - progress)
		for end := s.w.Moves + checkEvery; s.w.Moves < end; {
			if len(s.movable) > 0 {
				s.eject(temperature)
			} else {
				s.w.Moves++
			}
			for due += visits; due >= 1; due-- {
				s.resection(min(studentHeat*temperature, studentPenalties*penalty), cohesion)
			}
			if s.w.Steps()-s.savedAt >= saveEvery {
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
