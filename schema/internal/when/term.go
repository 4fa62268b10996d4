package when

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// EndTerm counts the weeks from a calendar's start up to its last day, and makes a holiday of what is left of the last
// week. It reports false if no term can end then, or the calendar has another number of weeks.
func EndTerm(c *model.Calendar, last time.Time) bool {
	trial := *c
	for trial.Weeks = 1; trial.Weeks <= model.MaxWeeks && !c.Start.IsZero() && !last.Before(c.Start); trial.Weeks++ {
		over := lastDate(trial)
		if over.Before(last) {
			continue
		}
		if c.Weeks != 0 && c.Weeks != trial.Weeks {
			return false
		}
		if days := trial.TeachingDays(); len(days) > 0 && days[len(days)-1].Date.After(last) {
			c.Holidays = append(c.Holidays, model.Holiday{From: last.AddDate(0, 0, 1), To: over})
		}
		c.Weeks = trial.Weeks
		return true
	}
	return false
}

// lastDate is the seventh day of the last week of a calendar with a start.
func lastDate(c model.Calendar) time.Time {
	c.Holidays = nil // or else a recess would have no number either
	first, number := c.WeekOf(c.Start)
	if number == 0 && c.OnDates() { // the term starts after the week's last day of teaching
		first = first.AddDate(0, 0, 7)
	}
	return first.AddDate(0, 0, 7*c.Weeks-1)
}

// A bare number in a name is more often the period's own than an hour, so a time must have its minutes.
var timeInName = regexp.MustCompile(`(?i)\d{1,2}[:.h]\d\d(?: ?[ap]\.?m\b)?`)

// TimesInNames returns the times of periods that are all named as "8:00" is, or all as "Pd1 (8:00-8:40)". Those with
// only a start last as long as the shortest step from one to the next. It reports false unless the times rise.
func TimesInNames(periods []model.Period) ([]model.Period, bool) {
	const noon, earliest = 12 * 60, 8 * 60
	var times []int
	each := len(timeInName.FindAllString(periods[0].Name, -1))
	for _, period := range periods {
		found := timeInName.FindAllString(period.Name, -1)
		if len(found) != each {
			return nil, false
		}
		for _, written := range found {
			minutes, ok := Clock(written)
			if !ok {
				return nil, false
			}
			if len(times) > 0 && times[len(times)-1] >= noon && minutes < earliest { // as in "12:10-1:00"
				minutes += noon
			}
			times = append(times, minutes)
		}
	}
	if each > 2 || len(times) < 2 || !slices.IsSorted(times) {
		return nil, false
	}
	step := times[1] - times[0]
	for i := 2; i < len(times); i++ {
		step = min(step, times[i]-times[i-1])
	}
	var timed []model.Period
	for ends := range slices.Chunk(times, each) {
		period := model.Period{From: ends[0], To: ends[each-1]}
		if each == 1 {
			period.To = min(period.From+step, 2*noon)
		}
		timed = append(timed, period)
	}
	return timed, !slices.ContainsFunc(timed, func(period model.Period) bool { return period.To == period.From })
}

// Misnamed reports whether a period's name holds a clock time that is not its start, even by the twelve-hour clock.
func Misnamed(period model.Period) bool {
	minutes, ok := Clock(timeInName.FindString(period.Name))
	return ok && (minutes-period.From)%(12*60) != 0
}

// Weeks reads a list of weeks and ranges of weeks up to the last, and returns them in rising order.
func Weeks(list string, last int) ([]int, error) {
	var weeks []int
	for _, item := range text.List(list) {
		a, b := item, item
		for from, to := range Ends(item) {
			a, b = from, to
		}
		from, _ := strconv.Atoi(a)
		to, _ := strconv.Atoi(b)
		if from < 1 || to < from || to > last {
			return nil, fmt.Errorf("%q is not a week or a range of weeks from 1 to %d; write them as in 1-7,9", item, last)
		}
		for week := from; week <= to; week++ {
			weeks = append(weeks, week)
		}
	}
	slices.Sort(weeks)
	return slices.Compact(weeks), nil
}

// Periods reads a list of ranges of clock times, each after the one before.
func Periods(list string) ([]model.Period, error) {
	var periods []model.Period
	for _, item := range text.List(list) {
		from, to, ok := ClockRange(item)
		if !ok || from >= to || len(periods) > 0 && from < periods[len(periods)-1].To {
			return nil, fmt.Errorf("%q is not a period after the one before; list them by the 24-hour clock, as in 8:00-8:50,9:00-9:50", item)
		}
		periods = append(periods, model.Period{From: from, To: to})
	}
	return periods, nil
}

// OutsideTerm reports whether a holiday misses every week of a calendar with a start, as last year's would.
func OutsideTerm(c *model.Calendar, h model.Holiday) bool {
	return !c.Dated() && (h.To.Before(c.Start) || h.From.After(lastDate(*c)))
}
