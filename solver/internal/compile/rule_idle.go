package compile

import "github.com/orar-solver/orar/model"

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
}

// Splits counts the holes between a day's busy periods that have an idle one.
var Splits = &Measure{
	Name: "splits", Idle: true, Bound: eachFillsOne,
	Day: func(busy, counted uint64, least, most int32) int32 {
		// Adding the idle periods to the holes carries one bit out of each hole that has any.
		holes := hull(busy) &^ busy
		return Beyond(Count((holes+holes&counted)&busy), least, most)
	},
}

// eachFillsOne lets each missing period take one off the measure.
func eachFillsOne(b Bounds, w PartialWeek) int32 { return max(0, w.Over-b.High-w.Missing) }

// Early counts the idle periods before a day's first busy one.
var Early = &Measure{
	Name: "early", Idle: true,
	Day: func(busy, counted uint64, least, most int32) int32 {
		return Beyond(Count((busy&-busy-1)&counted), least, most)
	},
	// One missing period can mend a whole day.
	Bound: func(b Bounds, w PartialWeek) int32 { return max(0, w.DaysOver-b.High-w.Missing) },
}
