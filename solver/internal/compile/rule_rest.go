package compile

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() { register(model.Rest, form{set: Rest}) }

// Rest counts the free periods short of Min between each day of a timeline and the next.
var Rest = &SetKind{Monotone: true, WholeTimeline: true, Clauses: restClauses, Amount: func(v *View, set *Set) int32 {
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
	next := v.dayAfter(set, day)
	if next == None || days[day].Busy == 0 || days[next].Busy == 0 {
		return 0
	}
	free := v.Spec.Periods - bits.Len64(days[day].Busy) + bits.TrailingZeros64(days[next].Busy)
	return max(0, set.Min-int32(free))
}

// dayAfter is the day that directly follows one, or None.
func (v *View) dayAfter(set *Set, day int) int {
	switch next := day + 1; {
	case next == v.Spec.Days && set.Circular:
		return 0
	case next == v.Spec.Days || v.Spec.followsGap(next):
		return None
	default:
		return next
	}
}

func restClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	s, v := l.Solver(), l.View()
	return eachLayer(l, set, l.Layers(set.Timeline), func(layer int32) sat.Amount {
		var short []sat.Lit
		for day := range v.Spec.Days {
			next := v.dayAfter(set, day)
			if next == None {
				continue
			}
			short = append(short, shortRest(s, l.Busy(set.Timeline, layer, day), l.Busy(set.Timeline, layer, next), int(set.Min))...)
		}
		return sat.Each(short...)
	})
}

// shortRest returns a literal for each period by which the time between the last busy period of one stretch and the
// first of the next falls short of a minimum.
func shortRest(s *sat.Solver, earlier, later []sat.Lit, least int) (short []sat.Lit) {
	later = begun(s, later)
	longest := len(earlier) + len(later) - 2
	for free := range min(least, longest+1) { // is the rest no longer than this?
		var ways []sat.Lit
		for left := 0; left <= min(free, len(earlier)-1); left++ {
			ways = append(ways, s.And(earlier[len(earlier)-1-left], later[min(free-left, len(later)-1)]))
		}
		short = append(short, s.Or(ways...))
	}
	if least > len(short) && len(short) > 0 { // no rest is longer, so the answer stays the same
		short = append(short, slices.Repeat(short[len(short)-1:], least-len(short))...)
	}
	return short
}
