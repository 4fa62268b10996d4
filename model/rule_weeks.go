package model

import (
	"fmt"
	"slices"
	"strings"
)

// This file limits include and exclude rules to some weeks.

// The types of those attributes, which are lists with ranges.
const (
	WeeksValue ValueType = "weeks"
	DatesValue ValueType = "dates"
)

var (
	weeksAttribute = Attribute{Name: "weeks", Type: WeeksValue,
		Help: `Applies only to lessons that meet in one of these weeks: "5", "1-7,9".`}
	// The reader turns dates into days and weeks.
	datesAttribute = Attribute{Name: "dates", Type: DatesValue,
		Help: `Applies only on these dates, written year first: "2027-03-09", "2027-03-15 to 2027-03-19".`}
)

// Binds reports whether rule i, as far as its [Rule.Weeks] go, binds event e when that is given this week and day.
func (p *Problem) Binds(i, e int, week Week, day int) bool {
	return len(p.Rules[i].Weeks) == 0 || p.binds(i, e, week, p.HeldIn(e, week), day)
}

// binds is [Problem.Binds] for an event that is held in the weeks of a mask.
func (p *Problem) binds(i, e int, week Week, held uint64, day int) bool {
	if p.Calendar.Weeks == 0 && held == p.HeldIn(e, week) {
		held = p.Events[e].heldIn(week, MaxWeeks) // a term of no given length goes on as far as any rule
	}
	held &= p.taught[day]
	return slices.ContainsFunc(p.Rules[i].Weeks, func(w int) bool { return held>>(w-1)&1 == 1 })
}

// boundDays returns those days of a patterned event's time on which rule i binds it.
func (p *Problem) boundDays(i, e int, week Week, time Time) uint64 {
	days := time.Days
	for day := 0; len(p.Rules[i].Weeks) > 0 && day < len(p.Calendar.Days); day++ {
		if !p.binds(i, e, week, time.Weeks, day) {
			days &^= 1 << day
		}
	}
	return days
}

// misfitWeeks says why a rule's weeks do not belong to the calendar, or returns "".
func (p *Problem) misfitWeeks(r *Rule) string {
	last := MaxWeeks
	if p.Calendar.Weeks > 0 {
		last = p.term
	}
	switch {
	case len(r.Weeks) == 0:
	case r.Kind != Include && r.Kind != Exclude:
		return fmt.Sprintf("%s cannot be limited to some weeks; only include and exclude can", r.Kind)
	case p.Calendar.Dated():
		return "a calendar of dates has no numbered weeks; name the dates"
	case slices.Min(r.Weeks) < 1 || slices.Max(r.Weeks) > last:
		return fmt.Sprintf("%s names a week outside the term; use weeks 1 to %d", r.Kind, last)
	}
	return ""
}

// inWeeks ends the sentence of a rule that is limited to some weeks.
func inWeeks(r *Rule) string {
	switch len(r.Weeks) {
	case 0:
		return ""
	case 1:
		return fmt.Sprint(" in week ", r.Weeks[0])
	}
	return " in weeks " + strings.ReplaceAll(strings.Trim(fmt.Sprint(r.Weeks), "[]"), " ", ", ")
}
