package sheet

import (
	"cmp"
	"net/mail"
	"slices"
	"strings"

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
	}
	listed := text.List(b.ranges(day))
	if len(listed) > 1 && !slices.ContainsFunc(amountColumns, func(column string) bool { return a.cell(column).Text != "" }) && len(a.lengths) == 1 {
		b.noteAt(day, "the row meets once a week, on one of these days; if it meets on each, add a column Times a week")
	}
	if day.Text == "" || len(days) != len(a.lengths) {
		a.fixed = [][]model.Window{when.Windows(days, hours)}
		return
	}
	for i, d := range days {
		own := hours
		if len(listed) == len(days) {
			d, _ = grid.Day(listed[i]) // in the order written, which is that of the starts and lengths
		}
		if len(hours) == len(days) {
			own = hours[i : i+1]
		}
		a.fixed = append(a.fixed, when.Windows([]int{d}, own))
	}
}

// endAt sets the length of a row's meetings from their start and end.
func (b *builder) endAt(a *activity, end cell, starts []model.Window) {
	minutes := b.clock(end, -1)
	last := slices.IndexFunc(b.Calendar.Periods, func(p model.Period) bool { return p.From < minutes && minutes <= p.To })
	switch {
	case minutes < 0:
	case len(starts) != 1 || last < starts[0].From:
		b.failf(end, "%q must end a period after the row's one start; mend it, or give %s", end.Text, a.flag(end.header, ignore))
	case len(a.lengths) == 1 && a.lengths[0] == 0 || cmp.Or(a.lengths...) == 0 && a.cell("times a week").Text != "":
		a.lengths = slices.Repeat([]int{last - starts[0].From + 1}, len(a.lengths))
	case slices.ContainsFunc(a.lengths, func(length int) bool { return max(1, length) != last-starts[0].From+1 }):
		b.failf(end, "%q does not agree with the row's start and length; mend one of them", end.Text)
	}
}

// timesOfDay returns the text of a cell that lists times or periods.
func (b *builder) timesOfDay(c cell) string {
	if value, isNumber := c.number(); isNumber && 0 < value && value < 1 {
		return model.Clock(b.clock(c, 0))
	}
	return b.ranges(c)
}

// personalLimits returns the rules for the most days and hours of teachers and groups.
func (b *builder) personalLimits(p *model.Problem) []model.Rule {
	var rules []model.Rule
	days, periods := len(b.Calendar.Days), len(b.Calendar.Periods)
	for _, r := range slices.Concat(b.records[teachersLayout], b.records[groupsLayout]) {
		actor, _ := b.actorIDs.find(r.cell(r.header.layout.columns[0].name).Text)
		limit := func(kind model.Kind, per model.Per, most int) {
			if most > 0 {
				rules = append(rules, model.Rule{Kind: kind, Source: r.Source(), Actor: b.actorID(actor), Events: p.EventsOf(actor), Per: per, Max: &most})
			}
		}
		limit(model.Days, "", b.whole(r.cell("most days"), 1, max(days, 7)))
		if c := r.cell("most hours a day"); b.hoursAsPeriods(r, c) > max(periods, 12*60/b.periodMinutes()) {
			b.failf(c, "%q is more than a day holds; if it is for the week, give %s", c.Text, r.flag(c.header, "most hours a week"))
		} else {
			limit(model.Hours, "", b.hoursAsPeriods(r, c))
		}
		limit(model.Hours, model.PerWeek, b.hoursAsPeriods(r, r.cell("most hours a week")))
	}
	return rules
}

// hoursAsPeriods reads a limit in hours, or in periods where its header says so, as the periods that fit in it.
func (b *builder) hoursAsPeriods(r record, c cell) int {
	hours := b.whole(c, 1, 7*24)
	if hours == 0 || b.hourIsPeriod() || strings.Contains(key(r.header.titles[c.column]), "period") {
		return hours
	}
	return max(1, hours*60/b.periodMinutes())
}

func (b *builder) email(c cell) string {
	if c.Text == "" {
		return ""
	}
	address, err := mail.ParseAddress(strings.TrimPrefix(c.Text, "mailto:"))
	if err != nil {
		b.noteAt(c, "%q is not one e-mail address, so it was left out", c.Text)
		return ""
	}
	return address.Address
}
