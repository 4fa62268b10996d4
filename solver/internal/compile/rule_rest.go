package compile

import (
	"math/bits"

	"github.com/orar-solver/orar/model"
)

func init() { register(model.Rest, form{set: Rest}) }

// Rest counts the free periods short of Min between each day of a timeline and the next.
var Rest = &SetKind{Monotone: true, WholeTimeline: true, Amount: func(v *View, set *Set) int32 {
	return v.worstLayer(set, (*View).rest)
}}

func (v *View) rest(set *Set, layer int32) (amount int32) {
	days := v.Cells[v.CellOf(set.Timeline, layer, 0):][:v.Spec.Days]
	for day := range days {
		amount += v.restAfter(set, days, day)
	}
	return amount
}

func (v *View) restAfter(set *Set, days []Cell, day int) int32 {
	next := day + 1
	if next == len(days) && set.Circular {
		next = 0
	} else if next == len(days) || v.Spec.DayNumbers[next] > v.Spec.DayNumbers[day]+1 {
		return 0
	}
	if days[day].Busy == 0 || days[next].Busy == 0 {
		return 0
	}
	free := v.Spec.Periods - bits.Len64(days[day].Busy) + bits.TrailingZeros64(days[next].Busy)
	return max(0, set.Min-int32(free))
}
