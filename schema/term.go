package schema

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// Term is the clock times and dates that a problem from another format lacks, as a user writes them. What is empty
// stays as it is.
type Term struct {
	// Periods lists a range for each period, as in "8:00-8:50, 9:00-9:50". It may also be one range for the day or
	// for each of its parts, to be cut into equal periods, or "names" for the times in the periods' own names.
	Periods string
	// Start is the first date. It needs Weeks or LastDay.
	Start, LastDay string
	Weeks          int
	Timezone       string
	// Cycle lists the weekdays over which the days follow one another, if they are not a week.
	Cycle string
	// Holidays are dates, and ranges such as "2027-12-20 to 2028-01-02".
	Holidays []string
}

// Apply returns the problem with the term's times and dates, and notes on what may not be as the user means it.
func (t Term) Apply(p *model.Problem) (*model.Problem, []string, error) {
	d := p.Definition
	c := &d.Calendar
	c.Periods, c.Holidays = slices.Clone(c.Periods), slices.Clone(c.Holidays)
	if err := errors.Join(t.setTimes(c), t.setDates(c)); err != nil {
		return nil, nil, err
	}
	var notes []string
	switch named, found := when.TimesInNames(c.Periods); {
	case t.Periods == byNames:
		notes = append(notes, "the periods are at "+formatPeriods(c.Periods)+", going by their names")
	case !c.Timed() && found:
		notes = append(notes, "the periods have no clock times, which calendar files need; import with --periods names to take "+
			formatPeriods(named)+" from their names")
	case !c.Timed() && c.OnDates():
		notes = append(notes, "the periods have no clock times, which calendar files need; import with --periods")
	}
	if t.Periods+t.Start+t.Timezone == "" {
		return p, notes, nil
	}
	for _, holiday := range c.Holidays[len(p.Calendar.Holidays):] {
		if when.OutsideTerm(c, holiday) {
			notes = append(notes, "the holiday from "+holiday.From.Format(time.DateOnly)+" lies outside the term, so it has no effect; check its year")
		}
	}
	for _, note := range calendarNotes(c) {
		notes = append(notes, note.Message)
	}
	p, err := model.New(d)
	return p, notes, err
}

const byNames = "names"

func formatPeriods(periods []model.Period) string {
	var ranges []string
	for _, period := range periods {
		ranges = append(ranges, model.Clock(period.From)+"-"+model.Clock(period.To))
	}
	return strings.Join(ranges, ",")
}

func (t Term) setTimes(c *model.Calendar) error {
	switch {
	case t.Periods == "":
		return nil
	case c.Timed():
		return errors.New("the periods have their clock times already; leave out --periods")
	}
	times, err := t.times(c)
	if err != nil {
		return err
	}
	// The calendar gets no unit, so that its rules go on counting periods.
	for i, period := range times {
		c.Periods[i].From, c.Periods[i].To = period.From, period.To
	}
	// FET has one list of hours for both halves of a day, so "08:00" may name a period at 14:00. The parts keep that list.
	if len(c.Parts) > 0 && len(c.Parts[0].PeriodNames) > 0 && slices.ContainsFunc(c.Periods, when.Misnamed) {
		c.Periods = times
	}
	return nil
}

func (t Term) times(c *model.Calendar) ([]model.Period, error) {
	periods := c.Periods
	if t.Periods == byNames {
		times, found := when.TimesInNames(periods)
		if !found {
			return nil, fmt.Errorf(`the names of the periods, from %q to %q, are not all clock times in rising order; list the times, `+
				`as in --periods "8:00-8:50,9:00-9:50"`, periods[0].Name, periods[len(periods)-1].Name)
		}
		return times, nil
	}
	ranges, err := when.Periods(t.Periods)
	if err != nil {
		return nil, err
	}
	times := ranges
	switch len(ranges) {
	case len(periods):
	case 1:
		times = cutEvenly(ranges[0], len(periods))
	case len(c.Parts):
		times = nil
		for k, part := range c.Parts {
			times = append(times, cutEvenly(ranges[k], part.To-part.From)...)
		}
	}
	if len(times) != len(periods) {
		whole := "one"
		if len(c.Parts) > 1 {
			whole = "one for each part of the day"
		}
		return nil, fmt.Errorf("--periods has %s, and a day has %s, from %q to %q; give one for each, or %s that divides evenly",
			model.Count(len(ranges), "range"), model.Count(len(periods), "period"), periods[0].Name, periods[len(periods)-1].Name, whole)
	}
	return times, nil
}

// cutEvenly cuts a range into n periods, or into none if they would not be whole minutes.
func cutEvenly(whole model.Period, n int) (periods []model.Period) {
	if (whole.To-whole.From)%n != 0 {
		return nil
	}
	for from, length := whole.From, (whole.To-whole.From)/n; from < whole.To; from += length {
		periods = append(periods, model.Period{From: from, To: from + length})
	}
	return periods
}

func (t Term) setDates(c *model.Calendar) (err error) {
	c.Timezone, err = when.ZoneName(cmp.Or(t.Timezone, c.Timezone))
	switch {
	case err != nil:
		return err
	case t.Start == "" && (t.Weeks != 0 || t.LastDay+t.Cycle != "" || len(t.Holidays) > 0):
		return errors.New("the term has no first date; give --start")
	case t.Start == "":
		return nil
	case t.Weeks < 0 || t.Weeks > model.MaxWeeks || t.Weeks == 0 && t.LastDay == "" && c.Weeks == 0:
		return fmt.Errorf("the term needs an end; give --last-day, or --weeks from 1 to %d", model.MaxWeeks)
	}
	c.Weeks = cmp.Or(t.Weeks, c.Weeks)
	c.Start, err = when.Date(t.Start)
	if err == nil && t.Cycle != "" {
		c.Cycle, err = when.Weekdays(t.Cycle)
	}
	if err != nil {
		return err
	}
	if len(c.Days) > daysInWeek && len(c.Cycle) == 0 {
		return fmt.Errorf("%d days are more than a week; say on which weekdays they follow one another, as in --cycle Mon-Fri", len(c.Days))
	}
	if err := t.setLastDay(c); err != nil {
		return err
	}
	for _, item := range text.List(strings.Join(t.Holidays, ",")) {
		from, to, err := when.DateRange(item)
		if err != nil {
			return err
		}
		c.Holidays = append(c.Holidays, model.Holiday{From: from, To: to})
	}
	return nil
}

const daysInWeek = 7

func (t Term) setLastDay(c *model.Calendar) error {
	if t.LastDay == "" {
		return nil
	}
	last, err := when.Date(t.LastDay)
	if err == nil && !when.EndTerm(c, last) {
		err = fmt.Errorf("%s is not in the term's last week; give a day within %d weeks after the start, and no --weeks", t.LastDay, model.MaxWeeks)
	}
	return err
}
