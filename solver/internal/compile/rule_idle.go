package compile

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() {
	register(model.Gaps, form{measure: Gaps})
	register(model.Splits, form{measure: Splits})
	register(model.Early, form{measure: Early})
}

// Gaps counts the idle periods between a day's first busy one and its last.
var Gaps = &Measure{
	Name: "gaps", Idle: true, Bound: eachFillsOne,
	Day: func(busy, counted uint64, least, most int32) int32 {
		return Beyond(Count(hull(busy)&^busy&counted), least, most)
	},
	Clauses: bounding(func(s *sat.Solver, busy []sat.Lit, counted uint64) []sat.Lit {
		before, after := begun(s, busy), unfinished(s, busy)
		return among(len(busy), counted, func(p int) sat.Lit { return s.And(at(before, p-1), busy[p].Not(), at(after, p+1)) })
	}),
}

// Splits counts the holes between a day's busy periods that have an idle one.
var Splits = &Measure{
	Name: "splits", Idle: true, Bound: eachFillsOne,
	Day: func(busy, counted uint64, least, most int32) int32 {
		// Adding the idle periods to the holes carries one bit out of each hole that has any.
		holes := hull(busy) &^ busy
		return Beyond(Count((holes+holes&counted)&busy), least, most)
	},
	Clauses: bounding(func(s *sat.Solver, busy []sat.Lit, counted uint64) (ends []sat.Lit) {
		before, inHole := begun(s, busy), sat.False
		for p := range busy {
			ends = append(ends, s.And(inHole, busy[p]))
			if counted>>p&1 == 1 {
				inHole = at(before, p-1)
			}
			inHole = s.And(inHole, busy[p].Not())
		}
		return ends
	}),
}

// eachFillsOne lets each missing period take one off the measure.
func eachFillsOne(b Bounds, w PartialWeek) int32 { return max(0, w.Over-b.High-w.Missing) }

// Early counts the idle periods before a day's first busy one.
var Early = &Measure{
	Name: "early", Idle: true,
	Day: func(busy, counted uint64, least, most int32) int32 {
		return Beyond(Count((busy&-busy-1)&counted), least, most)
	},
	Clauses: bounding(func(s *sat.Solver, busy []sat.Lit, counted uint64) []sat.Lit {
		before := begun(s, busy)
		return among(len(busy), counted, func(p int) sat.Lit { return s.And(before[p].Not(), before[len(busy)-1]) })
	}),
	// One missing period can mend a whole day.
	Bound: func(b Bounds, w PartialWeek) int32 { return max(0, w.DaysOver-b.High-w.Missing) },
}
