package anneal

import (
	"cmp"
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/patterned"
)

const (
	// Endless is a number of steps that leaves the end to the budget.
	Endless = 1 << 40
	// carefulRounds is how many steps for each event heed the cost. A problem that needs more is better served by chance.
	carefulRounds = 3
	// After those, choices are blurred by weightNoise of a unit of weight, and walkShare of them are left to chance.
	weightNoise, walkShare = 0.3, 0.01
	// tieBreak is noise too small to outweigh any cost.
	tieBreak = 0.1
	// checkEvery is how many steps lie between two looks at the clock.
	checkEvery = 256
)

// Construct places the events that are not placed, displacing others where it must. It gives up after so many steps for
// each event, and then returns to the best state that it saw.
func (s *Search) Construct(stepsEach int64) {
	var open []int32
	for _, e := range s.Active {
		s.Weights[e] = 1
		if s.At(e) == patterned.Nowhere {
			open = append(open, e)
		} else if s.pinned(e) {
			s.Weights[e] = 0
		}
	}
	// Pinned events come first, and then those with the fewest options.
	s.w.Rand.Shuffle(len(open), func(i, j int) { open[i], open[j] = open[j], open[i] })
	slices.SortStableFunc(open, func(a, b int32) int { return cmp.Compare(s.options(a), s.options(b)) })
	firstRound, events := int64(len(open)), int64(len(s.Active))
	for step := int64(0); step < stepsEach*events && (step%checkEvery != 0 || s.w.Running()); step++ {
		if len(open) == 0 {
			culprit := s.Culprit()
			if culprit == patterned.None {
				break
			}
			s.Lift(culprit)
			s.Commit()
			open = append(open, culprit)
		}
		if step >= firstRound {
			s.Offer()
			k := s.w.Rand.IntN(len(open))
			open[0], open[k] = open[k], open[0]
		}
		s.w.Moves++
		open = s.place(open[0], open[1:], step < carefulRounds*events)
	}
	s.Offer()
	s.Resume()
}

// Difficulty says, after [Search.Construct], how hard event e was to place.
func (s *Search) Difficulty(e int) int {
	if s.At(int32(e)) == patterned.Nowhere {
		return math.MaxInt
	}
	return int(s.Weights[e])
}

func (s *Search) pinned(e int32) bool { return int(e) < len(s.From) && s.From[e].Pinned }

func (s *Search) options(e int32) int {
	if s.pinned(e) {
		return 0
	}
	return s.Events[e].Times() * len(s.Events[e].Equipment)
}

// place puts an event where it displaces least, and returns the open events with those displaced. An event that pins
// keep from every place is not among them.
func (s *Search) place(e int32, open []int32, careful bool) []int32 {
	terms := patterned.LeastDisplacing()
	terms.TimeNoise, terms.RoomNoise = tieBreak, tieBreak
	if !careful && s.Keep == 0 {
		terms.HardOnly, terms.TimeNoise, terms.RoomNoise = true, patterned.Displacement*weightNoise, patterned.Displacement*weightNoise
	}
	if !careful && s.w.Rand.Float64() < walkShare {
		terms.Rate = 0
		terms.TimeNoise, terms.RoomNoise = patterned.Displacement, patterned.Displacement
	}
	choice, found := s.Choose(e, &terms)
	if !found {
		return open
	}
	more := open
	placed := s.makeWay(e, choice.Place, math.MaxInt, func(other int32) {
		s.Lift(other)
		more = append(more, other)
	})
	if !placed {
		s.Rollback()
		return append(open, e)
	}
	s.Commit()
	if s.pinned(e) {
		s.Weights[e] = 0
	} else if len(more) > len(open) {
		s.Weights[e] = min(s.Weights[e]+1, math.MaxInt32-1)
	}
	return more
}
