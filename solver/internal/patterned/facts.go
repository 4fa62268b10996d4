package patterned

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/run"
)

// This file has what callers other than a search ask of a spec or a state.

// Size counts the events.
func (s *Spec) Size() run.Size {
	return run.Size{Events: len(s.Events), Active: len(s.Active), Stranded: len(s.Stranded), Sampled: s.Sampled}
}

// Options returns the times that the event may have; there are none unless it is active.
func (e *Event) Options() []model.Time {
	if e.timeList == nil {
		return nil
	}
	return e.times
}

// OnlyRoom returns the resource of one unit that is all that the event can be given, or None.
func (e *Event) OnlyRoom() int32 {
	if len(e.Equipment) != 1 {
		return None
	}
	return e.Equipment[0].sole
}

// Incompatible lists the pairs of events for which every two times break a hard link or tie between them.
func (s *Spec) Incompatible() (pairs [][2]int32) {
	for _, e := range s.Active {
		event := &s.Events[e]
		pauses, ties := map[int32]int32{}, map[int32][]tie{}
		var others []int32
		for _, l := range event.hardLinks {
			pauses[l.other], others = l.gap, append(others, l.other)
		}
		for _, t := range event.timeTies {
			if t.penalty == 0 {
				ties[t.other], others = append(ties[t.other], t), append(others, t.other)
			}
		}
		slices.Sort(others)
		for _, other := range slices.Compact(others) {
			gap, linked := pauses[other]
			fit := func(a span) bool {
				return slices.ContainsFunc(s.Events[other].spans, func(b span) bool {
					return (!linked || !a.nearer(&b, gap) || !s.held(&a, &b)) && !slices.ContainsFunc(ties[other], func(t tie) bool { return !t.holds(&a, &b) })
				})
			}
			if other > e && !slices.ContainsFunc(event.spans, fit) {
				pairs = append(pairs, [2]int32{e, other})
			}
		}
	}
	return pairs
}

// BestAt returns the place of lifted event e at a time that displaces least, and then costs least.
func (s *State) BestAt(e int32, time model.Time) (Place, bool) {
	t := slices.Index(s.Events[e].Options(), time)
	if t == None {
		return Nowhere, false
	}
	terms := LeastDisplacing()
	terms.Avoid, terms.KeepTime = Place{int32(t), None}, true
	choice, found := s.Choose(e, &terms)
	return choice.Place, found
}

// Recounts reports whether some rule has no fast form here, so that moves ask the plain scorer, which allocates.
func (s *Spec) Recounts() bool { return s.plain }
