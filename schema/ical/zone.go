package ical

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// clockChange is one change of a zone's clocks.
type clockChange struct {
	at       time.Time // on the clock that it ends
	from, to int       // seconds east of UTC
	name     string
	daylight bool
}

// timezone writes a VTIMEZONE that holds from a year before first to a year after last. Outlook is reported to misread
// a list of changes, so that is written only for a zone that keeps to no yearly rule.
func timezone(zone *time.Location, first, last time.Time) []byte {
	// Any weekday falls on each day of the month within these years, which tells "the last Sunday" from "the fourth".
	const yearsToTellRules = 12
	var out lines
	out.add("BEGIN:VTIMEZONE", "TZID:"+zone.String())
	from := first.AddDate(-1, 0, 0).In(zone)
	if changes := clockChanges(from, last.AddDate(yearsToTellRules, 0, 0)); !out.yearly(changes) {
		name, offset := from.Zone()
		out.observance(clockChange{from, offset, offset, name, from.IsDST()}, "")
		for _, change := range clockChanges(from, last.AddDate(1, 0, 0)) {
			out.observance(change, "")
		}
	}
	out.add("END:VTIMEZONE")
	return out.Bytes()
}

func clockChanges(at, until time.Time) []clockChange {
	var changes []clockChange
	for {
		_, before := at.Zone()
		_, end := at.ZoneBounds()
		if !end.IsZero() && !end.After(at) {
			end = at.Add(24 * time.Hour) // ZoneBounds can stand still on the last day of a leap year
		}
		at = end
		if at.IsZero() || !at.Before(until) {
			return changes
		}
		if name, offset := at.Zone(); offset != before {
			changes = append(changes, clockChange{at.In(time.FixedZone("", before)), before, offset, name, at.IsDST()})
		}
	}
}

// yearly writes the changes as one STANDARD and one DAYLIGHT block, and reports whether they could be.
func (l *lines) yearly(changes []clockChange) bool {
	back := slices.DeleteFunc(slices.Clone(changes), func(c clockChange) bool { return c.to > c.from })
	forward := slices.DeleteFunc(slices.Clone(changes), func(c clockChange) bool { return c.to < c.from })
	backRule, forwardRule := yearlyRule(back), yearlyRule(forward)
	if backRule == "" || forwardRule == "" {
		return false
	}
	// The zone database counts Ireland's winter as the exception, which calendar programs do not expect.
	back[0].daylight, forward[0].daylight = false, true
	l.observance(back[0], backRule)
	l.observance(forward[0], forwardRule)
	return true
}

// yearlyRule is the RRULE that gives these changes, one in each year, or "".
func yearlyRule(changes []clockChange) string {
	const fewest = 10 // with fewer, the zone has given up changing its clocks
	if len(changes) < fewest {
		return ""
	}
	first := changes[0]
	earliest, latest, alwaysLast := first.at.Day(), first.at.Day(), true
	for i, c := range changes {
		const alike = "Jan Mon 15:04:05"
		if c.at.Year() != first.at.Year()+i || c.at.Format(alike) != first.at.Format(alike) || c.from != first.from || c.to != first.to {
			return ""
		}
		earliest, latest = min(earliest, c.at.Day()), max(latest, c.at.Day())
		alwaysLast = alwaysLast && c.at.AddDate(0, 0, 7).Month() != c.at.Month()
	}
	rule, weekday := fmt.Sprintf("FREQ=YEARLY;BYMONTH=%d;BYDAY=", first.at.Month()), weekdayCode(first.at.Weekday())
	switch {
	case alwaysLast:
		return rule + "-1" + weekday
	case (earliest-1)/7 == (latest-1)/7:
		return rule + strconv.Itoa((earliest-1)/7+1) + weekday
	case latest-earliest != 6:
		return ""
	}
	var days []string
	for day := earliest; day <= latest; day++ {
		days = append(days, strconv.Itoa(day))
	}
	return rule + weekday + ";BYMONTHDAY=" + strings.Join(days, ",")
}

func weekdayCode(day time.Weekday) string { return strings.ToUpper(day.String()[:2]) }

func (l *lines) observance(c clockChange, rule string) {
	kind := "STANDARD"
	if c.daylight {
		kind = "DAYLIGHT"
	}
	l.add("BEGIN:"+kind, "DTSTART:"+c.at.Format(clockLayout), "TZOFFSETFROM:"+utcOffset(c.from), "TZOFFSETTO:"+utcOffset(c.to))
	if rule != "" {
		l.add("RRULE:" + rule)
	}
	l.add("TZNAME:"+c.name, "END:"+kind)
}

func utcOffset(seconds int) string {
	sign := "+"
	if seconds < 0 {
		sign, seconds = "-", -seconds
	}
	return fmt.Sprintf("%s%02d%02d", sign, seconds/3600, seconds/60%60)
}
