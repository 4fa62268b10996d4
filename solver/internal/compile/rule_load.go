package compile

import (
	"math/bits"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() {
	register(model.Days, form{measure: Days, bounds: func(rule *model.Rule, _ []uint64) Bounds { return weeklyBounds(rule) }})
	register(model.Hours, form{measure: Hours, once: Hours.once()})
	register(model.Busy, form{measure: Hours, bounds: allCounted})
	register(model.Span, form{measure: Span, once: Span.once()})
	register(model.Parallel, form{set: Parallel, prepare: (*compiler).parallel})
}

// Days is 1 for a day with an event in a period that counts.
var Days = &Measure{
	Name: "days", Monotone: true, Load: true, Bound: loadBound,
	Day: func(busy, counted uint64, _, _ int32) int32 { return min(1, Count(busy&counted)) },
	Clauses: func(s *sat.Solver, busy []sat.Lit, counted uint64, _, _ int) sat.Amount {
		return sat.Each(s.Or(only(busy, counted)...))
	},
	Excess: func(loads []int32, busy uint64, _ int32) []int32 {
		if busy == 0 {
			return loads
		}
		return append(loads, Count(busy))
	},
}

// Hours counts busy periods.
var Hours = &Measure{
	Name: "hours", Monotone: true, Load: true, Bound: loadBound,
	Day: func(busy, counted uint64, least, most int32) int32 {
		if busy&counted == 0 {
			return 0
		}
		return Beyond(Count(busy&counted), least, most)
	},
	Clauses: func(s *sat.Solver, busy []sat.Lit, counted uint64, least, most int) sat.Amount {
		return bounding(func(_ *sat.Solver, busy []sat.Lit, _ uint64) []sat.Lit { return busy })(s, only(busy, counted), 0, least, most)
	},
}

// loadBound keeps what is over, and lets each missing period make up for one that is under.
func loadBound(b Bounds, w PartialWeek) int32 {
	return max(0, w.Over-b.High) + max(0, w.Total-w.Over-w.Missing) + max(0, b.Low-w.Total-w.Missing)
}

// allCounted asks for as many busy periods as there are that count.
func allCounted(rule *model.Rule, counted []uint64) Bounds {
	bounds := Bounds{High: Unlimited, Allow: int32(rule.Allow)}
	for _, mask := range counted {
		bounds.Low += Count(mask)
	}
	return bounds
}

// Span counts the periods from a day's first busy one to its last.
var Span = &Measure{
	Name: "span", Monotone: true,
	Day: func(busy, counted uint64, least, most int32) int32 {
		return Beyond(Count(hull(busy)&counted), least, most)
	},
	Clauses: bounding(func(s *sat.Solver, busy []sat.Lit, counted uint64) []sat.Lit {
		before, after := begun(s, busy), unfinished(s, busy)
		return among(len(busy), counted, func(p int) sat.Lit { return s.And(before[p], after[p]) })
	}),
	Bound: keepsOver,
}

// Parallel counts the events beyond Max in each period of a timeline.
var Parallel = &SetKind{Monotone: true, WholeTimeline: true, Clauses: parallelClauses, Amount: func(v *View, set *Set) int32 {
	return v.worstLayer(set, (*View).parallel)
}}

// parallelWithMin also counts the events short of Min in each period that has any. For a hard rule it counts those
// that are there if they are fewer, so that each step towards emptying the period counts too.
var parallelWithMin = &SetKind{WholeTimeline: true, Clauses: parallelClauses, Amount: func(v *View, set *Set) int32 {
	_, missing := v.missing(set)
	return v.worstLayer(set, func(v *View, set *Set, layer int32) int32 {
		return v.parallel(set, layer) + max(0, v.shortOfMin(set, layer)-missing)
	})
}}

func (*compiler) parallel(_ *draft, rule *model.Rule, set *Set) bool {
	if rule.Min > 1 {
		set.Kind, set.Soft = parallelWithMin, !strict(rule)
	}
	return true
}

func (v *View) shortOfMin(set *Set, layer int32) (short int32) {
	first := v.CellOf(set.Timeline, layer, 0)
	for day, counted := range set.Counted {
		for busy := v.Cells[first+day].Busy & counted; busy != 0; busy &= busy - 1 {
			n := v.Slots[(first+day)*v.Spec.Periods+bits.TrailingZeros64(busy)].Extra + 1
			if lacking := max(0, set.Min-n); set.Soft {
				short += lacking
			} else {
				short += min(lacking, n)
			}
		}
	}
	return short
}

func (v *View) parallel(set *Set, layer int32) (amount int32) {
	first := v.CellOf(set.Timeline, layer, 0)
	for day := range v.Spec.Days {
		for busy := v.Cells[first+day].Busy & set.Counted[day]; busy != 0; busy &= busy - 1 {
			amount += max(0, v.Slots[(first+day)*v.Spec.Periods+bits.TrailingZeros64(busy)].Extra+1-set.Max)
		}
	}
	return amount
}

func parallelClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	return eachLayer(l, set, l.Layers(set.Timeline), func(layer int32) (week sat.Amount) {
		for day, counted := range set.Counted {
			for period := range l.View().Spec.Periods {
				if counted>>period&1 == 0 {
					continue
				}
				present := l.Present(set.Timeline, layer, day, period)
				week = append(week, sat.Over(present, int(set.Max))...)
				if set.Min > 1 {
					week = append(week, sat.Under(present, int(set.Min), l.Solver().Or(present...))...)
				}
			}
		}
		return week
	})
}
