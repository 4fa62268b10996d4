package state

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// Each constraint, and each period of each timeline, has a weight that a search raises while it stays broken.

// Weight is what a unit of constraint c's amount adds to the weighted delta.
func (s *State) Weight(c int32) int32 { return s.tallies[c].weight }

// SetWeights gives every hard constraint and every period of every timeline the same weight.
func (s *State) SetWeights(weight int32) {
	for c := range s.tallies {
		s.tallies[c].weight = weight * s.tallies[c].hard
	}
	for i := range s.Slots {
		s.Slots[i].Weight = weight
	}
	s.lowerHoles(func(int32) int32 { return 0 })
}

// maxWeight keeps a weight times an amount far from overflow.
const maxWeight = 1 << 24

// RaiseWeights adds to the weight of every fault, and of the holes that clashes leave.
func (s *State) RaiseWeights(by int32) {
	for _, c := range s.broken.items {
		s.tallies[c].weight = min(s.tallies[c].weight+by, maxWeight)
	}
	for _, at := range s.clashing.items {
		s.Slots[at].Weight = min(s.Slots[at].Weight+by, maxWeight)
		if s.wanted != nil {
			s.raiseHoles(at, by)
		}
	}
}

// RaiseSoftWeights adds to the weight of every broken soft constraint, up to a limit.
func (s *State) RaiseSoftWeights(by, limit int32) {
	for _, c := range s.brokenSoft.items {
		s.tallies[c].weight = min(s.tallies[c].weight+by, limit)
	}
}

// EaseWeights takes a tenth, rounded up, off each weight's excess over the floor.
func (s *State) EaseWeights(floor int32) {
	eased := func(weight, floor int32) int32 { return weight - max(0, weight-floor+9)/10 }
	for c := range s.tallies {
		t := &s.tallies[c]
		t.weight = eased(t.weight, floor*t.hard)
	}
	for i := range s.Slots {
		s.Slots[i].Weight = eased(s.Slots[i].Weight, floor)
	}
	s.lowerHoles(func(weight int32) int32 { return eased(weight, 0) })
}

// UnitWeight is what a unit of constraint c's amount weighs, if a unit of cost weighs costWeight.
func (s *State) UnitWeight(c int32, costWeight float64) float64 {
	return float64(s.tallies[c].weight) + costWeight*float64(s.tallies[c].penalty)
}

// ClashWeight is the weight of the clashes that placed event e is in, with its actors and with its resources.
func (s *State) ClashWeight(e int32) (weight int) {
	event, at := &s.Spec.Events[e], s.Spots[e]
	periods := event.Shape << at.Start.Period()
	for _, layer := range event.Layers[at.Week] {
		offset := int(layer)*s.Spec.Days + at.Start.Day()
		for _, timeline := range event.Timelines[:event.Exclusive] {
			if i := int(timeline)*s.Stride + offset; s.Cells[i].Multi&periods != 0 {
				weight += s.overfull(i, periods, 1)
			}
		}
		for _, r := range s.Resources(e) {
			if i := int(r)*s.Stride + offset; r != compile.None && s.Cells[i].Multi&periods != 0 {
				weight += s.overfull(i, periods, s.Spec.Timelines[r].Capacity)
			}
		}
	}
	return weight
}

func (s *State) overfull(cell int, periods uint64, capacity int32) (weight int) {
	for periods &= s.Cells[cell].Multi; periods != 0; periods &= periods - 1 {
		if here := &s.Slots[cell*s.Spec.Periods+bits.TrailingZeros64(periods)]; here.Extra >= capacity {
			weight += int(here.Weight)
		}
	}
	return weight
}

// MeetingWeight is about the weight of the clashes that a step would have with an event that stays. If they share no
// actor, it is that event's first resource that they vie for.
func (s *State) MeetingWeight(step *Step, other int32) (weight int) {
	event, at := &s.Spec.Events[step.Event], s.Spots[other]
	periods := event.Shape << step.Start.Period() & (s.Spec.Events[other].Shape << at.Start.Period())
	for _, layer := range event.Layers[step.Week] {
		offset := int(layer)*s.Spec.Days + at.Start.Day()
		for _, timeline := range event.Timelines[:event.Exclusive] {
			i := int(timeline)*s.Stride + offset
			for busy := s.Cells[i].Busy & periods; busy != 0; busy &= busy - 1 {
				if here := &s.Slots[i*s.Spec.Periods+bits.TrailingZeros64(busy)]; here.Owners == other {
					weight += int(here.Weight)
				}
			}
		}
		if has := s.Resources(other); weight == 0 && periods != 0 && len(has) > 0 && has[0] != compile.None {
			weight = int(s.Slots[(int(has[0])*s.Stride+offset)*s.Spec.Periods+bits.TrailingZeros64(periods)].Weight)
		}
	}
	return weight
}
