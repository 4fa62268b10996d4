package state

import (
	"math/bits"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// Rivals appends the events that event e, given this week, may not overlap and would meet in some periods of a day.
// Like Occupants, it may list one twice, lists e itself, and must not be called during a move.
func (s *State) Rivals(list []int32, e int32, week model.Week, day int, periods uint64) []int32 {
	const wordsPerTimeline = 3 // of a set of rivals, that take as long to read as a timeline
	event := &s.Spec.Events[e]
	if s.attendance != nil && len(s.Spec.Rivals[e])*event.Length <= wordsPerTimeline*event.Exclusive {
		return s.rivalsAttending(list, s.Spec.Rivals[e], event.Layers[week], day, periods)
	}
	for _, layer := range event.Layers[week] {
		offset := int(layer)*s.Spec.Days + day
		for _, timeline := range event.Timelines[:event.Exclusive] {
			if s.Cells[int(timeline)*s.Stride+offset].Busy&periods != 0 {
				list = s.Occupants(list, timeline, layer, day, periods)
			}
		}
	}
	return list
}

func (s *State) rivalsAttending(list []int32, rivals compile.Bitset, layers []int32, day int, periods uint64) []int32 {
	for ; periods != 0; periods &= periods - 1 {
		for _, layer := range layers {
			for i, word := range s.attending(layer, day, bits.TrailingZeros64(periods)) {
				for word &= rivals[i]; word != 0; word &= word - 1 {
					list = append(list, int32(i*64+bits.TrailingZeros64(word)))
				}
			}
		}
	}
	return list
}

// attending returns the events that are held in a period, as of the last commit.
func (s *State) attending(layer int32, day, period int) compile.Bitset {
	words := len(s.Spec.Rivals[0])
	return s.attendance[((int(layer)*s.Spec.Days+day)*s.Spec.Periods+period)*words:][:words]
}
