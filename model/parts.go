package model

import (
	"cmp"
	"slices"
)

// DayPart is a named stretch of every day, such as the morning: the periods From up to but not including To. An event
// lies within one part, and so does a block of [Linked] events. A patterned event may cross into the next.
type DayPart struct {
	// ID stands for the part's hours in a descriptor, whatever its case, so no two may differ only in that.
	ID       string
	From, To int
	// DayNames and PeriodNames are for a format that takes each part as a day of its own, as FET's does: what it calls
	// this part of each day, and each of the part's periods. They have no bearing on the timetable.
	DayNames, PeriodNames []string
}

// What rules count by in a calendar with parts. In one without, a day is one part.
const (
	// PerPart makes a rule hold within each part of a day, where it would otherwise hold within the day.
	PerPart Per = "part"
	// ByPart makes a timeline rule measure each part of a day by itself, and add those up. For [Together] it means the
	// same part of the same day.
	ByPart By = "part"
)

// InParts reports whether the rule counts by the parts of a day.
func (r *Rule) InParts() bool { return r.Per == PerPart || r.By == ByPart }

var byPartAttribute = choice("by", "Measures each part of the day by itself, such as the morning, and adds those up.",
	func(r *Rule) *string { return (*string)(&r.By) }, ByPart)

// PartAt returns the position of the part that a period is in, or 0 if there are no parts. A break between two parts
// goes with the first.
func (c *Calendar) PartAt(period int) int {
	part := 0
	for part+1 < len(c.Parts) && c.Parts[part+1].From <= period {
		part++
	}
	return part
}

// InOnePart reports whether so many periods from a start lie within one part of the day.
func (c *Calendar) InOnePart(start, length int) bool {
	return c.PartAt(start) == c.PartAt(start+length-1)
}

// partStart is the first period of the part that a period is in.
func (c *Calendar) partStart(period int) int {
	if part := c.PartAt(period); part > 0 {
		return c.Parts[part].From
	}
	return 0
}

// partLabel names the part of a day that a period is in, as in "Monday morning".
func (c *Calendar) partLabel(day, period int) string {
	if len(c.Parts) == 0 {
		return c.Days[day].Name
	}
	return c.Days[day].Name + " " + c.Parts[c.PartAt(period)].ID
}

// byPart cuts some rising periods of a day into those of each part that has any.
func (c *Calendar) byPart(periods []int) (pieces [][]int) {
	for len(periods) > 0 {
		part := c.PartAt(periods[0])
		n := slices.IndexFunc(periods, func(period int) bool { return c.PartAt(period) != part })
		if n < 0 {
			n = len(periods)
		}
		pieces, periods = append(pieces, periods[:n]), periods[n:]
	}
	return pieces
}

// validateParts needs a calendar that is otherwise valid.
func (c *Calendar) validateParts(faults *Errors) {
	if len(c.Parts) == 0 {
		return
	}
	var covered uint64
	seen, end := map[string]bool{"": true}, 0
	for _, part := range c.Parts {
		if seen[foldCase(part.ID)] || part.From < end || part.To <= part.From || part.To > len(c.Periods) {
			faults.Addf(c.Source, "the part %q has no periods, starts before the one above ends, or has the id of another; "+
				"list the parts of the day in order, each with its own id", part.ID)
			return
		}
		seen[foldCase(part.ID)], end = true, part.To
		covered |= (1<<(part.To-part.From) - 1) << part.From
	}
	breaks := c.Masks(c.Breaks)
	for period := range c.Periods {
		if slices.ContainsFunc(breaks, func(closed uint64) bool { return (covered|closed)>>period&1 == 0 }) {
			faults.Addf(c.Source, "the period %s is in no part of the day; widen a part, or make it a break on every day",
				cmp.Or(c.PeriodLabel(period), "without a name"))
			return
		}
	}
}

// samePart reports whether two placed events start in the same part of their days.
func (s *scorer) samePart(a, b int) bool {
	return s.Calendar.PartAt(s.t[a].Period) == s.Calendar.PartAt(s.t[b].Period)
}

// pieces returns what a rule measures one by one on a day: the busy periods of each part, or else all as one. None is empty.
func (w *week) pieces(day int) [][]int {
	busy := w.busy(day)
	if len(busy) == 0 || w.rule.InParts() {
		return w.Calendar.byPart(busy)
	}
	return [][]int{busy}
}

// piece returns the name and the events of one of a day's pieces.
func (w *week) piece(day int, busy []int) (name string, events []int) {
	if !w.rule.InParts() {
		return w.Calendar.Days[day].Name, w.days[day]
	}
	return w.Calendar.partLabel(day, busy[0]), slices.DeleteFunc(slices.Clone(w.days[day]), func(e int) bool {
		return w.end(e) <= busy[0] || w.t[e].Period > busy[len(busy)-1]
	})
}
