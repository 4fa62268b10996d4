package schaerf

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/relocate"
)

// findRows gives each event the row on which it is swapped. In the paper that is its teacher's; here it is that of
// whichever of its actors has the fewest events, which in a school is the same.
func (s *Search) findRows() {
	s.rows = slices.Repeat([]int32{compile.None}, len(s.Spec.Events))
	for _, e := range s.Spec.Active {
		if event := &s.Spec.Events[e]; event.Exclusive > 0 {
			s.rows[e] = slices.MinFunc(event.Timelines[:event.Exclusive], func(a, b int32) int {
				return len(s.Spec.Timelines[a].Events) - len(s.Spec.Timelines[b].Events)
			})
		}
	}
	s.required = make([][]uint64, len(s.Spec.Events))
	for _, rule := range s.Spec.Problem.Rules {
		if rule.Kind != model.Busy || !rule.Hard() {
			continue
		}
		masks := s.Spec.Problem.Calendar.Masks(rule.Times)
		for _, e := range rule.Events {
			if s.required[e] == nil {
				s.required[e] = make([]uint64, s.Spec.Days)
			}
			for day, mask := range masks {
				s.required[e][day] |= mask
			}
		}
	}
}

// scatter places each event that is not placed at random, where its row is free if it can be.
func (s *Search) scatter() {
	var legs []relocate.Leg
	for _, e := range s.Shuffled() {
		if s.Spots[e].Placed() || !s.Running() {
			continue
		}
		legs = s.Values(legs[:0], e)
		s.Worker.Rand.Shuffle(len(legs), func(i, j int) { legs[i], legs[j] = legs[j], legs[i] })
		free := slices.IndexFunc(legs, func(leg relocate.Leg) bool { return len(s.inTheWay(s.met[:0], leg, s.rows[e])) == 0 })
		if s.Try(legs[max(0, free)]) {
			s.Commit()
		}
	}
}

// inTheWay appends the events that are on a timeline where a leg would land, and are not in the plan.
func (s *Search) inTheWay(list []int32, leg relocate.Leg, timeline int32) []int32 {
	if timeline == compile.None {
		return list
	}
	event := &s.Spec.Events[leg.Event]
	for _, layer := range event.Layers[leg.Week] {
		list = s.Occupants(list, timeline, layer, leg.Start.Day(), event.Shape<<leg.Start.Period())
	}
	return slices.DeleteFunc(list, s.Planned)
}

// atomic plans an atomic move: the leg, and the other way whatever is in its place on the event's row. For a change
// of resource, the row is that resource. It reports false if the move is illegal: it leaves a domain, or swaps
// two identical events.
func (s *Search) atomic(leg relocate.Leg) bool {
	e, was := leg.Event, s.Spots[leg.Event]
	if !s.Send(leg) {
		return false
	}
	if leg.Demand != compile.None {
		return s.swapResources(leg)
	}
	s.met = s.inTheWay(s.met[:0], leg, s.rows[e])
	for _, other := range s.met {
		there, event := s.Spots[other], &s.Spec.Events[other]
		if event.Twin == s.Spec.Events[e].Twin && there.Start == leg.Start && there.Week == leg.Week {
			return false
		}
		back := relocate.To(other, there.Week, was.Start+max(0, there.Start-leg.Start))
		if slices.Contains(event.Weeks, was.Week) {
			back.Week = was.Week
		}
		if !s.Planned(other) && !s.Send(back) {
			return false
		}
	}
	return leg.Start != was.Start || leg.Week != was.Week
}

func (s *Search) swapResources(leg relocate.Leg) bool {
	had := s.Resources(leg.Event)[leg.Demand]
	if leg.Resource == had {
		return false
	} else if leg.Resource == compile.None || s.Spec.Timelines[leg.Resource].Capacity > 1 {
		return true
	}
	s.met = s.inTheWay(s.met[:0], leg, leg.Resource)
	for _, other := range s.met {
		if there := s.Spots[other]; !s.Planned(other) {
			s.Send(relocate.To(other, there.Week, there.Start)) // it gets the best that is free, such as the one just left
		}
	}
	return true
}

// double plans a double move: an atomic one and, if that makes a clash, an atomic move of an event that it clashes
// with. Half the time that event goes to the period just left, which alone can keep a full class full.
func (s *Search) double(leg relocate.Leg) bool {
	if !s.atomic(leg) {
		return false
	} else if leg.Demand != compile.None {
		return true
	}
	random := s.Worker.Rand
	for i, from := 0, random.IntN(len(s.Plan)); i < len(s.Plan); i++ {
		first := s.Plan[(from+i)%len(s.Plan)]
		event := &s.Spec.Events[first.Event]
		s.met = slices.DeleteFunc(s.Rivals(s.met[:0], first.Event, first.Week, first.Start.Day(), event.Shape<<first.Start.Period()), s.Planned)
		if len(s.met) == 0 && len(event.Demands) > 0 && random.IntN(2) == 0 { // or else it takes another resource
			s.met = s.inTheWay(s.met, first, relocate.Pick(s.Mover, s.Resources(first.Event)))
		}
		if len(s.met) == 0 {
			continue
		}
		rival := relocate.Pick(s.Mover, s.met)
		second := relocate.To(rival, s.Spots[rival].Week, s.Spots[first.Event].Start)
		if random.IntN(2) == 0 {
			second.Start = relocate.Pick(s.Mover, s.Spec.Events[rival].Starts)
		}
		return s.atomic(second)
	}
	return true
}

// mirrored reports whether the planned atomic move is also reached from an earlier event.
func (s *Search) mirrored() bool {
	if len(s.Plan) != 2 || s.Plan[0].Demand != compile.None {
		return false
	}
	a, b := s.Plan[0], s.Plan[1]
	return b.Event < a.Event && s.rows[a.Event] == s.rows[b.Event] && s.Spots[b.Event].Start == a.Start &&
		s.Spots[b.Event].Week == a.Week && s.Spec.Events[a.Event].Length == s.Spec.Events[b.Event].Length
}

// lowInfluence reports whether the planned move barely changes which other moves are good. That is so if it only
// changes resources, or only moves duties (events of one person, without resources) and lessons between periods in
// which their class need not be at school.
func (s *Search) lowInfluence(from compile.Start) bool {
	if s.Plan[0].Demand != compile.None {
		return true
	}
	for _, leg := range s.Plan {
		event, required := &s.Spec.Events[leg.Event], s.required[leg.Event]
		optional := func(t compile.Start) bool { return required[t.Day()]>>t.Period()&event.Shape == 0 }
		duty := len(s.Spec.Problem.Events[leg.Event].Actors) <= 1 && s.Spec.Problem.Size(int(leg.Event)) <= 1 && len(event.Demands) == 0
		if !duty && (required == nil || !optional(from) || !optional(s.Plan[0].Start)) {
			return false
		}
	}
	return true
}
