package state

import "github.com/orar-solver/orar/solver/internal/compile"

// Effect estimates how the amount of constraint c would change if its placed event e alone went to another start,
// at a small part of the cost of making the move. Known is false where it cannot tell, and swap is true where the
// move would only swap two events that are all the same to the constraint.
func (s *State) Effect(c, e int32, to compile.Start) (change int32, swap, known bool) {
	event, at := &s.Spec.Events[e], s.Spots[e]
	if int(c) < len(s.limits) {
		change, swap = s.limitEffect(&s.limits[c], event, at, to)
		return change, swap, true
	}
	there := event.SpotAt(at.Week, to)
	for i := range event.Roles {
		if role := &event.Roles[i]; role.Relation.Constraint == c {
			return s.Pairs(role, e, there) - s.Pairs(role, e, at), false, true
		}
	}
	return 0, false, false
}

func (s *State) limitEffect(l *limit, event *compile.Event, at Spot, to compile.Start) (change int32, swap bool) {
	days := s.Cells[s.CellOf(l.Timeline, event.Layers[at.Week][0], 0):]
	from, arriving := at.Start.Day(), event.Shape<<to.Period()
	left, joined := days[from].Busy&^(event.Shape<<at.Start.Period()), days[to.Day()].Busy
	if from == to.Day() {
		joined = left
	}
	if joined&arriving == arriving && s.Spec.Timelines[l.Timeline].Capacity == 1 {
		return 0, true
	}
	before, after := l.Counted[from], l.Counted[to.Day()]
	change = l.Value(left, before) - l.Value(days[from].Busy, before) + l.Value(joined|arriving, after) - l.Value(joined, after)
	if l.graded && l.Measure == compile.Days && change == 0 && from != to.Day() {
		// Leaving a day for a fuller one is a step towards emptying it.
		return min(1, max(-1, compile.Count(days[from].Busy&before)-compile.Count((joined|arriving)&after))), false
	}
	if l.graded && l.Measure.Excess != nil && l.Measure != compile.Days && l.missing == 0 {
		return s.gradedEffect(l, event.Layers[at.Week][0], change, [2]int{from, to.Day()}, [2]uint64{left, joined | arriving}), false
	}
	if l.Low > 0 && s.totals[int(l.id)*s.Spec.Layers+int(event.Layers[at.Week][0])] < l.Low {
		change = -change
	}
	return change, false
}

// gradedEffect is how the amount of a graded limit in a layer would change if two days, or one twice, had other busy
// periods, which change its total by so much.
func (s *State) gradedEffect(l *limit, layer, change int32, days [2]int, busy [2]uint64) int32 {
	first, total := s.CellOf(l.Timeline, layer, 0), s.totals[int(l.id)*s.Spec.Layers+int(layer)]
	amount := func(total int32) int32 {
		if over := total - l.High - l.Allow; over > 0 {
			return s.lightest(l, first, over)
		}
		return max(0, l.Low-total-l.Allow)
	}
	a, b := &s.Cells[first+days[0]], &s.Cells[first+days[1]]
	before, wasA, wasB := amount(total), a.Busy, b.Busy
	a.Busy = busy[0]
	b.Busy = busy[1]
	after := amount(total + change)
	a.Busy, b.Busy = wasA, wasB
	return after - before
}
