package model

import (
	"fmt"
	"time"
)

// Calendar is the grid of days and periods in which events are placed, and its mapping onto real dates.
type Calendar struct {
	Days    []Day
	Periods []Period
	// Unit is the length of every period in minutes, or 0 where the periods were listed one by one.
	Unit int
	// Breaks are the periods that no event may touch. In a dated calendar they include each date's closed hours.
	Breaks []Window
	// Start is the first date of the term, at midnight UTC; it is zero if the week is not mapped onto dates.
	Start time.Time
	// Weeks is the length of the term, holiday and recess weeks included, or 0 if it is not given.
	Weeks int
	// Timezone is an IANA name such as "Europe/Bucharest", or empty.
	Timezone string
	Holidays []Holiday
	Source   Source
	// Cycle lists the weekdays over which the days follow one another, passing over holidays and make-up days. Without
	// it each day has a weekday of its own.
	Cycle []time.Weekday
	// MakeUps are the dates that follow another day's timetable.
	MakeUps []MakeUp
	// Parts, if there are any, cut every day in the same way, in order. A period outside them is a break on every day.
	Parts []DayPart
}

// Day is one column of the grid.
type Day struct {
	Name string
	// Date is set, at midnight UTC, only in a dated calendar, whose events are held once.
	Date time.Time
}

// Period is one row of the grid. From and To are minutes after midnight; both are 0 if it only has a name.
type Period struct {
	Name     string
	From, To int
}

// Holiday is a range of dates without events, both ends included.
type Holiday struct {
	From, To time.Time
	// Unnumbered makes it a recess: the whole weeks that it covers have no number.
	Unnumbered bool
}

// MakeUp is a date that follows the timetable of the given day, whatever it would otherwise be.
type MakeUp struct {
	// Date is at midnight UTC, and Day the position of the day whose timetable it follows.
	Date time.Time
	Day  int
	// Week is the week whose events are held; 0 stands for the last numbered week to have begun by that date.
	Week int
}

// Window is the periods From up to but not including To on one day.
type Window struct {
	Day, From, To int
	// Start marks a window written as a single hour. An include rule then asks that the event start at From,
	// rather than lie inside the window.
	Start bool
	// Shift is read only by a [Shifts] rule, whose windows with the same number are one shift. A window with 0 is a
	// shift by itself.
	Shift int
}

// Dated reports whether the days are dates rather than days of a repeating week.
func (c *Calendar) Dated() bool { return len(c.Days) > 0 && !c.Days[0].Date.IsZero() }

// Timed reports whether the periods have clock times.
func (c *Calendar) Timed() bool { return len(c.Periods) > 0 && c.Periods[0].To > 0 }

// PeriodLabel is how a period's start is written: its clock time, or its name if it has no time.
func (c *Calendar) PeriodLabel(period int) string {
	if c.Timed() {
		return Clock(c.Periods[period].From)
	}
	return c.Periods[period].Name
}

// Label names a slot for people, as in "Monday 08:00".
func (c *Calendar) Label(day, period int) string {
	return c.Days[day].Name + " " + c.PeriodLabel(period)
}

// DayNumber places a day on a line, so that the difference of two is how many days apart they are.
func (c *Calendar) DayNumber(day int) int {
	if c.Dated() {
		return int(c.Days[day].Date.Sub(c.Days[0].Date) / (24 * time.Hour))
	}
	return day
}

// Masks returns, for each day, one bit for each period that a window covers.
func (c *Calendar) Masks(windows []Window) []uint64 {
	masks := make([]uint64, len(c.Days))
	for _, w := range windows {
		masks[w.Day] |= (1<<(w.To-w.From) - 1) << w.From
	}
	return masks
}

// Clock writes minutes after midnight as "08:30".
func Clock(minutes int) string { return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60) }
