package ical

import (
	"fmt"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone database
)

// timezone writes a VTIMEZONE that lists each change of the clocks from a year before first to a year after last.
func timezone(zone *time.Location, first, last time.Time) []byte {
	var out lines
	out.add("BEGIN:VTIMEZONE", "TZID:"+zone.String())
	at := first.AddDate(-1, 0, 0).In(zone)
	_, before := at.Zone()
	for opening := true; !at.IsZero() && at.Before(last.AddDate(1, 0, 0)); opening = false {
		name, offset := at.Zone()
		kind := "STANDARD"
		if at.IsDST() {
			kind = "DAYLIGHT"
		}
		if opening || offset != before {
			// The moment of a change is given on the clock that it ends.
			out.add("BEGIN:"+kind, "DTSTART:"+at.In(time.FixedZone("", before)).Format(clockLayout),
				"TZOFFSETFROM:"+utcOffset(before), "TZOFFSETTO:"+utcOffset(offset), "TZNAME:"+name, "END:"+kind)
		}
		_, end := at.ZoneBounds()
		if !end.IsZero() && !end.After(at) {
			end = at.Add(24 * time.Hour) // ZoneBounds can stand still on the last day of a leap year
		}
		at, before = end, offset
	}
	out.add("END:VTIMEZONE")
	return out.Bytes()
}

func utcOffset(seconds int) string {
	sign := "+"
	if seconds < 0 {
		sign, seconds = "-", -seconds
	}
	return fmt.Sprintf("%s%02d%02d", sign, seconds/3600, seconds/60%60)
}
