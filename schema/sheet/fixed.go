package sheet

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// fixTimes reads the days and starts that a row is held to. As many days as meetings give each meeting its own, and
// likewise starts; any other list is a choice. An end gives the length.
func (b *builder) fixTimes(a *activity) {
	day, start, end := a.cell("day"), a.cell("start"), a.cell("end")
	if day.Text+start.Text+end.Text == "" || b.broken[termLayout] {
		return
	}
	grid, starts := when.New(&b.Calendar), b.timesOfDay(start)
	if from, to, isRange := when.ClockRange(starts); isRange && end.Text == "" {
		starts, end = model.Clock(from), start
		end.Text, end.stored = model.Clock(to), ""
	}
	days, err := grid.Days(b.ranges(day))
	if err != nil {
		b.failf(day, "%v", err)
		return
	}
	var hours []model.Window
	for _, item := range text.List(starts) {
		period, err := grid.Period(item)
		if err != nil {
			b.failf(start, "%v", err)
			return
		}
		hours = append(hours, model.Window{From: period, To: period + 1, Start: true})
	}
	if end.Text != "" {
		b.endAt(a, end, hours)
	}
	if hours == nil {
		hours = []model.Window{{To: len(b.Calendar.Periods)}}
	} else if starts := len(days) * len(hours); starts < len(a.lengths) {
		b.failf(start, "the row meets %s a week, but has only %s; list more days or starts, or give a length or an end",
			model.Count(len(a.lengths), "time"), model.Count(starts, "start"))
	}
	listed := text.List(b.ranges(day))
	if len(listed) > 1 && len(a.lengths) == 1 && !a.hasAny(amountColumns...) {
		b.noteAt(day, "the row meets once a week, on one of these days; if it meets on each, add a column Times a week")
	}
	var written []int // in the order of the starts and lengths, and with any day that is named twice
	for _, item := range listed {
		more, _ := grid.Days(item)
		written = append(written, more...)
	}
	if len(written) != len(a.lengths) {
		a.fixed = [][]model.Window{when.Windows(days, hours)}
		return
	}
	for i, d := range written {
		own := hours
		if len(hours) == len(written) {
			own = hours[i : i+1]
		}
		a.fixed = append(a.fixed, when.Windows([]int{d}, own))
	}
}

// endAt sets the length of a row's meetings from their start and end.
func (b *builder) endAt(a *activity, end cell, starts []model.Window) {
	minutes := b.clock(end, -1)
	last := slices.IndexFunc(b.Calendar.Periods, func(p model.Period) bool { return p.From < minutes && minutes <= p.To })
	if minutes < 0 {
		return
	}
	if len(starts) != 1 || last < starts[0].From {
		b.failf(end, "%q must end a period after the row's one start; mend it, or give %s", end.Text, a.flag(end.header, ignore))
		return
	}
	span, unsaid := last-starts[0].From+1, cmp.Or(a.lengths...) == 0
	switch {
	case unsaid && !a.hasAny("periods a week", "hours a week"):
		a.lengths = slices.Repeat([]int{span}, len(a.lengths))
	case unsaid && len(a.lengths)%span == 0: // the weekly amount, so far in single periods
		a.lengths = slices.Repeat([]int{span}, len(a.lengths)/span)
	case slices.ContainsFunc(a.lengths, func(length int) bool { return max(1, length) != span }):
		b.failf(end, "%q does not agree with the row's start and its length or weekly amount; mend one of them", end.Text)
	}
}
