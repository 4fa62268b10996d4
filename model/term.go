package model

import (
	"slices"
	"time"
)

const daysInWeek = 7

const needsCycle = `a week of %d days cannot be put on dates; say on which weekdays they follow one another, as in cycle="Mon-Fri"`

// lateMakeUp is how many weeks after the term a make-up day may fall. A later one is most likely a slip.
const lateMakeUp = 4

// TeachingDay is a date on which the timetable of one day of the grid is followed.
type TeachingDay struct {
	// Date is at midnight UTC.
	Date time.Time
	// Day is a position in the calendar's days. Week is the number, from 1, of the week whose events are held.
	Day, Week int
}

// OnDates reports whether the days of the grid fall on known dates.
func (c *Calendar) OnDates() bool {
	return c.Dated() || !c.Start.IsZero() && c.Weeks > 0 && len(c.Days) > 0 && (len(c.Cycle) > 0 || len(c.Days) <= daysInWeek)
}

// TeachingDays lists the dates on which events are held, in order, or nothing if the calendar is not on dates. It is
// the one place that puts the grid on dates. A day of a week may have no date, through a holiday or a long cycle, or
// several, through a make-up day or a short cycle. All the dates of a dated calendar are in week 1.
func (c *Calendar) TeachingDays() []TeachingDay {
	var days []TeachingDay
	switch {
	case c.Dated():
		for day, d := range c.Days {
			days = append(days, TeachingDay{d.Date, day, 1})
		}
	case c.OnDates():
		days = c.layOut().teachingDays()
	}
	slices.SortStableFunc(days, func(a, b TeachingDay) int { return a.Date.Compare(b.Date) })
	return days
}

// TaughtWeeks has, for each day of the grid, bit w-1 set for each week w in which that day has a date. Every bit is
// set if the calendar is dated, or is not on dates.
func (c *Calendar) TaughtWeeks() []uint64 {
	if c.Dated() || !c.OnDates() {
		return slices.Repeat([]uint64{^uint64(0)}, len(c.Days))
	}
	masks := make([]uint64, len(c.Days))
	for _, d := range c.TeachingDays() {
		masks[d.Day] |= 1 << (d.Week - 1)
	}
	return masks
}

// NumberedWeeks is the number of the term's last week: Weeks, less the recess weeks that have no number.
func (c *Calendar) NumberedWeeks() int {
	if c.Dated() || !c.OnDates() || !slices.ContainsFunc(c.Holidays, func(h Holiday) bool { return h.Unnumbered }) {
		return c.Weeks
	}
	return slices.Max(c.layOut().numbers)
}

// WeekOf returns the first date of the seven-day week that holds a date, and the number of that week. The number is 0
// in a recess without one, outside the term, and in a calendar that is dated or not on dates.
func (c *Calendar) WeekOf(date time.Time) (first time.Time, number int) {
	if c.Dated() || !c.OnDates() {
		return date.AddDate(0, 0, -daysFrom(time.Monday, date.Weekday())), 0
	}
	l := c.layOut()
	first = date.AddDate(0, 0, -daysFrom(l.origin.Weekday(), date.Weekday()))
	if week := l.weekHolding(first); week >= 0 && week < len(l.numbers) {
		number = l.numbers[week]
	}
	return first, number
}

// termLayout is a repeating grid laid over the weeks of the term.
type termLayout struct {
	*Calendar
	origin   time.Time      // the first date of the first week, which may be before the start
	weekdays []time.Weekday // by day of the grid or, in a cycle, those over which it runs
	numbers  []int          // by week of the term: its number, or 0 in a recess
}

func (c *Calendar) layOut() termLayout {
	l := termLayout{Calendar: c, weekdays: c.Cycle}
	named := true
	if len(c.Cycle) == 0 {
		l.weekdays, named = c.Weekdays()
	}
	// A week begins on Monday, unless its days run over a weekend as Sunday to Thursday do.
	opening := l.weekdays[0]
	earlier := func(w time.Weekday) bool { return daysFrom(time.Monday, w) < daysFrom(time.Monday, opening) }
	if named && !slices.ContainsFunc(l.weekdays, earlier) {
		opening = time.Monday
	}
	l.origin = c.Start.AddDate(0, 0, -daysFrom(opening, c.Start.Weekday()))
	if len(l.datesOf(0)) == 0 {
		l.origin = l.origin.AddDate(0, 0, daysInWeek)
	}
	l.numbers = make([]int, c.Weeks)
	number := 0
	for week := range l.numbers {
		if !l.recess(week) {
			number++
			l.numbers[week] = number
		}
	}
	return l
}

func daysFrom(a, b time.Weekday) int { return (int(b-a) + daysInWeek) % daysInWeek }

// weekHolding counts weeks from 0, recesses included; it is negative before the first.
func (l termLayout) weekHolding(date time.Time) int {
	if date.Before(l.origin) {
		return -1
	}
	return int(date.Sub(l.origin) / (daysInWeek * 24 * time.Hour))
}

// datesOf returns the dates of a week that would be taught but for holidays.
func (l termLayout) datesOf(week int) []time.Time {
	var dates []time.Time
	for i := range daysInWeek {
		if date := l.origin.AddDate(0, 0, daysInWeek*week+i); !date.Before(l.Start) && slices.Contains(l.weekdays, date.Weekday()) {
			dates = append(dates, date)
		}
	}
	return dates
}

func (h Holiday) holds(date time.Time) bool { return !date.Before(h.From) && !date.After(h.To) }

func (l termLayout) holiday(date time.Time) bool {
	return slices.ContainsFunc(l.Holidays, func(h Holiday) bool { return h.holds(date) })
}

// recess reports whether a week is all holiday, and some of that holiday is unnumbered.
func (l termLayout) recess(week int) bool {
	dates := l.datesOf(week)
	return slices.ContainsFunc(l.Holidays, func(h Holiday) bool { return h.Unnumbered && slices.ContainsFunc(dates, h.holds) }) &&
		!slices.ContainsFunc(dates, func(date time.Time) bool { return !l.holiday(date) })
}

func (l termLayout) teachingDays() []TeachingDay {
	var days []TeachingDay
	for week, number := range l.numbers {
		for _, date := range l.datesOf(week) {
			if l.holiday(date) || slices.ContainsFunc(l.MakeUps, func(m MakeUp) bool { return m.Date.Equal(date) }) {
				continue
			}
			day := slices.Index(l.weekdays, date.Weekday())
			if len(l.Cycle) > 0 {
				day = len(days) % len(l.Days)
			}
			days = append(days, TeachingDay{date, day, number})
		}
	}
	for _, m := range l.MakeUps {
		if m.Week == 0 {
			upTo := min(max(l.weekHolding(m.Date), 0)+1, len(l.numbers))
			m.Week = max(1, slices.Max(l.numbers[:upTo]))
		}
		days = append(days, TeachingDay(m))
	}
	return days
}

// validateTerm checks what puts a sound grid on dates.
func (d *Definition) validateTerm() error {
	var faults Errors
	c := &d.Calendar
	unnumbered := slices.ContainsFunc(c.Holidays, func(h Holiday) bool { return h.Unnumbered })
	switch {
	case !unnumbered && len(c.Cycle) == 0 && len(c.MakeUps) == 0:
	case c.Dated():
		faults.Addf(c.Source, "a calendar that lists its dates has no cycle, make-up days or unnumbered holidays; remove them")
	case c.Start.IsZero() || c.Weeks == 0:
		faults.Addf(c.Source, "a cycle, a make-up day or an unnumbered holiday needs the term's dates; give the calendar a start and weeks")
	case !c.OnDates():
		faults.Addf(c.Source, needsCycle, len(c.Days))
	case slices.ContainsFunc(c.Cycle, func(w time.Weekday) bool { return w < time.Sunday || w > time.Saturday }):
		faults.Addf(c.Source, "the cycle names a weekday that does not exist")
	default:
		l := c.layOut()
		l.validateRecesses(&faults)
		l.validateMakeUps(&faults)
		last := slices.Max(l.numbers)
		for _, e := range d.Events {
			if len(e.Weeks) > 0 && slices.Max(e.Weeks) > last {
				faults.Addf(e.Source, "event %q names a week outside the term, whose recesses have no number; use weeks 1 to %d", e.ID, last)
			}
		}
	}
	return faults.Err()
}

func (l termLayout) validateRecesses(faults *Errors) {
	if slices.Max(l.numbers) == 0 {
		faults.Addf(l.Source, "every week of the term is a recess; lengthen the term or shorten the holidays")
	}
	for _, h := range l.Holidays {
		touches, unnumbers := false, false
		for week := 0; h.Unnumbered && week < len(l.numbers); week++ {
			if slices.ContainsFunc(l.datesOf(week), h.holds) {
				touches, unnumbers = true, unnumbers || l.numbers[week] == 0
			}
		}
		if touches && !unnumbers {
			faults.Addf(l.Source, `the holiday from %s covers no whole week, so no week can go without a number; lengthen it, or remove numbered="false"`,
				h.From.Format(time.DateOnly))
		}
	}
}

func (l termLayout) validateMakeUps(faults *Errors) {
	seen := map[time.Time]bool{}
	for _, m := range l.MakeUps {
		switch date := m.Date.Format(time.DateOnly); {
		case m.Day < 0 || m.Day >= len(l.Days):
			faults.Addf(l.Source, "the make-up day %s follows a day that is not in the calendar", date)
		case m.Week < 0 || m.Week > slices.Max(l.numbers):
			faults.Addf(l.Source, "the make-up day %s names a week outside the term; use weeks 1 to %d", date, slices.Max(l.numbers))
		case m.Date.Before(l.Start) || l.weekHolding(m.Date) >= l.Weeks+lateMakeUp:
			faults.Addf(l.Source, "the make-up day %s is before the term, or over %d weeks after it; check the date", date, lateMakeUp)
		case seen[m.Date]:
			faults.Addf(l.Source, "%s is a make-up day twice; keep one", date)
		}
		seen[m.Date] = true
	}
}
