package schema

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

const (
	minutesInHour = 60
	minutesInDay  = 24 * minutesInHour
)

// readCalendar reports false if the days and periods could not be made out.
func readCalendar(el element) (model.Calendar, bool) {
	c := model.Calendar{Source: el.source(), Start: el.date("start"), Weeks: el.number("weeks", 1, model.MaxWeeks)}
	var err error
	c.Timezone, err = when.ZoneName(el.text("timezone"))
	el.check(err)
	for _, holiday := range el.find("holiday") {
		holiday.required("from")
		h := model.Holiday{From: holiday.date("from"), To: holiday.date("to")}
		h.Unnumbered = holiday.has("numbered") && !holiday.flag("numbered")
		h.To = cmp.Or(h.To, h.From)
		if h.To.Before(h.From) {
			holiday.failf("the holiday ends before it starts; swap from and to")
		}
		c.Holidays = append(c.Holidays, h)
	}

	if cycle := el.value("cycle"); cycle != "" {
		c.Cycle, err = when.Weekdays(cycle)
		el.check(err)
	}

	before := len(*el.faults)
	dates := el.find("date")
	c.Days = readDays(el, dates)
	if listed := el.find("period"); len(listed) > 0 {
		c.Periods = readPeriods(el, listed)
	} else {
		c.Periods, c.Unit = evenPeriods(el, dates)
	}
	if len(c.Days) > model.MaxDays || len(c.Periods) > model.MaxPeriods {
		el.failf("the calendar has %d days of %d periods; give it at most %d days of %d periods",
			len(c.Days), len(c.Periods), model.MaxDays, model.MaxPeriods)
	}
	if len(*el.faults) > before {
		return c, false
	}
	c.Parts = readParts(el, &c, when.New(&c))
	if len(*el.faults) > before {
		return c, false
	}
	grid := when.New(&c)
	c.Breaks = closedHours(&c, grid, dates)
	for _, pause := range el.find("break") {
		c.Breaks = append(c.Breaks, pause.windows(grid, when.Touching)...)
		c.Breaks = windowsOf(c.Masks(c.Breaks))
	}
	for _, makeUp := range el.find("make-up") {
		if makeUp.required("date") != "" && makeUp.required("day") != "" {
			day, err := grid.Day(makeUp.text("day"))
			makeUp.check(err)
			c.MakeUps = append(c.MakeUps, model.MakeUp{Date: makeUp.date("date"), Day: day, Week: makeUp.number("week", 1, model.MaxWeeks)})
		}
	}
	return c, true
}

func readDays(el element, dates []element) []model.Day {
	var days []model.Day
	for _, name := range when.DayNames(el.text("days")) {
		days = append(days, model.Day{Name: name})
	}
	if len(days) > 0 == (len(dates) > 0) {
		el.failf(`<calendar> needs either days or <date> elements; for a week that repeats, write days="Monday,Tuesday"` +
			`, and for a date that follows one of those days, <make-up date="..." day="..."/>`)
	}
	// A date may be listed twice, with its morning and its afternoon.
	seen := map[time.Time]bool{}
	for _, date := range dates {
		date.required("day")
		if on := date.date("day"); !seen[on] {
			seen[on] = true
			days = append(days, model.Day{Name: cmp.Or(date.text("name"), on.Format(time.DateOnly)), Date: on})
		}
	}
	slices.SortStableFunc(days, func(a, b model.Day) int { return a.Date.Compare(b.Date) })
	names := text.NewIndex()
	for _, day := range days {
		if !names.Add(text.Item(day.Name)) {
			el.failf("two days are called %q; give each its own name", day.Name)
		}
	}
	return days
}

// clock returns a time of day in minutes, or -1.
func (el element) clock(attr string) int {
	s := el.required(attr)
	minutes, ok := when.Clock(s)
	if !ok {
		if s != "" {
			el.failf("%s of <%s> is %q; write a time such as 08:30", attr, el.Data, s)
		}
		return -1
	}
	return minutes
}

// evenPeriods cuts the day into periods of one length. Without from and to, the day spans the hours of its dates.
func evenPeriods(el element, dates []element) ([]model.Period, int) {
	unit := cmp.Or(el.number("unit", 1, minutesInDay), minutesInHour)
	from, to := minutesInDay, 0
	for _, date := range dates {
		for _, item := range text.List(date.text("hour")) {
			if a, b, ok := when.ClockRange(item); ok {
				from, to = min(from, a), max(to, b)
			}
		}
	}
	if to == 0 || el.has("from") || el.has("to") {
		from, to = el.clock("from"), el.clock("to")
	}
	var periods []model.Period
	switch {
	case from < 0 || to < 0:
	case to <= from:
		el.failf("the day ends at %s, which is not after its start; use the 24-hour clock", model.Clock(to))
	case (to-from)%unit != 0:
		el.failf("%s to %s is not a whole number of %d-minute periods; change to or unit, or list each <period>",
			model.Clock(from), model.Clock(to), unit)
	default:
		for ; from < to; from += unit {
			periods = append(periods, model.Period{From: from, To: from + unit})
		}
	}
	return periods, unit
}

func readPeriods(calendar element, listed []element) []model.Period {
	if calendar.has("from") || calendar.has("to") || calendar.has("unit") {
		calendar.failf("<calendar> lists its periods and also has from, to or unit; keep one of the two ways")
	}
	timed := slices.ContainsFunc(listed, func(el element) bool { return el.has("from") || el.has("to") })
	var periods []model.Period
	names, end := text.NewIndex(), 0
	for _, el := range listed {
		period := model.Period{Name: el.text("name")}
		if timed {
			period.From, period.To = el.clock("from"), el.clock("to")
			if period.From >= 0 && period.To >= 0 && (period.From < end || period.To <= period.From) {
				el.failf("this period is empty or starts before the one above ends; list periods in order, by the 24-hour clock")
			}
			end = period.To
		} else if period.Name == "" {
			el.failf("<period> has no times; give it from and to, or a name")
		}
		if !names.Add(text.Item(period.Name)) && period.Name != "" {
			el.failf("two periods are called %q; give each its own name", period.Name)
		}
		periods = append(periods, period)
	}
	return periods
}

// closedHours returns the periods of a dated calendar that lie outside the hours of their date.
func closedHours(c *model.Calendar, grid *when.Grid, dates []element) []model.Window {
	if len(dates) == 0 {
		return nil
	}
	var open []model.Window
	for _, el := range dates {
		hours, err := grid.Hours(el.value("hour"), when.Inside)
		el.check(err)
		on := el.date("day")
		day := slices.IndexFunc(c.Days, func(d model.Day) bool { return d.Date.Equal(on) })
		open = append(open, when.Windows([]int{day}, hours)...)
	}
	closed := c.Masks(open)
	for day := range closed {
		closed[day] ^= 1<<len(c.Periods) - 1
	}
	return windowsOf(closed)
}

// windowsOf returns the fewest windows that cover the periods of each day's mask.
func windowsOf(masks []uint64) []model.Window {
	var windows []model.Window
	for day, mask := range masks {
		for period := 0; mask>>period != 0; period++ {
			from := period
			for mask>>period&1 == 1 {
				period++
			}
			if period > from {
				windows = append(windows, model.Window{Day: day, From: from, To: period})
			}
		}
	}
	return windows
}

// calendarNotes point at what is valid in a calendar but may put meetings at the wrong time.
func calendarNotes(c *model.Calendar) (notes model.Errors) {
	zone := strings.ToUpper(c.Timezone)
	if fixed := []string{"GMT", "GMT0", "GREENWICH", "EST", "MST"}; slices.Contains(fixed, zone) || strings.HasPrefix(zone, "ETC/GMT") {
		notes.Addf(c.Source, "the time zone %s has no summer time, so calendars may be an hour out for part of the year; "+
			"write region and city, as in Europe/London or America/New_York", c.Timezone)
	}
	if weekdays, named := c.Weekdays(); c.OnDates() && !c.Dated() && len(c.Cycle) == 0 && !named {
		var guesses []string
		for day, weekday := range weekdays {
			guesses = append(guesses, c.Days[day].Name+" on "+weekday.String())
		}
		notes.Addf(c.Source, "the days are not named as weekdays, so they follow one another from the start: %s; if that is wrong, "+
			`start the term on the first of them and make the dates before it opens a holiday or, for days that rotate, add cycle="Mon-Fri"`,
			strings.Join(guesses, ", "))
	}
	partNotes(c, &notes)
	return notes
}
