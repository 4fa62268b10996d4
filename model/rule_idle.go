package model

// Timeline rules about idle periods. Max is 0 by default.
const (
	// Gaps measures idle periods between the first and last event of a day.
	Gaps Kind = "gaps"
	// Splits measures the stretches of idle periods between a day's events.
	Splits Kind = "splits"
	// Early measures idle periods before a day's first event.
	Early Kind = "early"
)

var gapsRule = Declaration{
	Kind: Gaps, ForResource: true, needsAll: true,
	Label:   "Gaps",
	Help:    "Bounds the idle periods between a day's events.",
	Example: `<gaps max="2" per="week" penalty="1"/>`,
	Attributes: []Attribute{
		minimum("periods", "The fewest idle periods."),
		maximum("periods", "The most idle periods. There is no default where min is given.").byDefault("0"),
		perDayOrWeek,
	},
}.bounding("idle period", func(w *week, day int, busy []int) (idle int) {
	for k := 1; k < len(busy); k++ {
		idle += w.idle(day, busy[k-1]+1, busy[k])
	}
	return idle
})

var splitsRule = Declaration{
	Kind: Splits, ForResource: true, term: splitsInTerm, needsAll: true,
	Label:      "Split days",
	Help:       "Bounds the stretches of idle periods between a day's events.",
	Example:    `<splits with="Year 2" penalty="6"/>`,
	Attributes: []Attribute{maximum("stretches", "The most stretches.").byDefault("0"), perDayWeekOrTerm, termPause, termRate},
}.bounding("split", func(w *week, day int, busy []int) (splits int) {
	for k := 1; k < len(busy); k++ {
		splits += min(1, w.idle(day, busy[k-1]+1, busy[k]))
	}
	return splits
})

var earlyRule = Declaration{
	Kind: Early, ForResource: true, needsAll: true,
	Label:      "Start early",
	Help:       "Bounds the idle periods before a day's first event.",
	Example:    `<early max="2" penalty="1"/>`,
	Attributes: []Attribute{maximum("periods", "The most idle periods.").byDefault("0"), perDayOrWeek},
}.bounding("idle first period", func(w *week, day int, busy []int) int { return w.idle(day, 0, busy[0]) })

// idle counts the periods of a day, from one up to another, that are not time off.
func (w *week) idle(day, from, to int) int {
	n := 0
	for period := from; period < to; period++ {
		n += int(^w.off[day] >> period & 1)
	}
	return n
}
