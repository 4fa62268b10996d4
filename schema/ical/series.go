package ical

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
)

const clockLayout = "20060102T150405"

// sequenceEpoch keeps the number of seconds in SEQUENCE within the 32 bits that the standard allows.
var sequenceEpoch = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

// series is the meetings that share a UID, as one subscriber sees them.
type series struct {
	uid      string
	zone     *time.Location // nil for times on whatever clock the reader has
	modified time.Time
	changes  []model.Change
	unnamed  map[string]bool
	// held are the meetings that the subscriber has, and lost those that a change took from them.
	held, lost []model.Meeting
}

// write gives the series as a recurring VEVENT in the form of its first meeting as timetabled. A meeting that is lost
// is an EXDATE, and one in another form is a further VEVENT with a RECURRENCE-ID.
func (s *series) write() []byte {
	var out lines
	if len(s.held) == 0 {
		return nil
	}
	if len(s.held)+len(s.lost) == 1 {
		out.event(s, &s.held[0], s.details(&s.held[0]))
		return out.Bytes()
	}
	byPlan := func(a, b model.Meeting) int { return a.Original().Date.Compare(b.Original().Date) }
	all := slices.SortedFunc(slices.Values(slices.Concat(s.held, s.lost)), byPlan)
	usual := all[0].Original()
	rule, dates := recurrence(all)
	recurs := []string{rule}
	for _, date := range dates {
		if !slices.ContainsFunc(s.held, func(m model.Meeting) bool { return m.Original().Date.Equal(date) }) {
			recurs = append(recurs, "EXDATE"+s.clock(date, usual.Start))
		}
	}
	details := s.details(usual)
	out.event(s, usual, details, recurs...)
	for i := range s.held {
		m := &s.held[i]
		if m.Planned == nil && m.Problem == usual.Problem && m.Start == usual.Start && slices.Equal(m.Resources, usual.Resources) {
			continue // saves writing out the details of nearly every meeting
		}
		planned := m.Original().Date
		if own := s.details(m); own != details || !m.Date.Equal(planned) || m.Start != usual.Start || m.End != usual.End {
			out.event(s, m, own, "RECURRENCE-ID"+s.clock(planned, usual.Start))
		}
	}
	return out.Bytes()
}

// recurrence returns a weekly RRULE that gives the timetabled date of each meeting, and all the dates that it gives.
// Make-up days and cycles add weekdays to the rule, since not every calendar program reads an RDATE.
func recurrence(meetings []model.Meeting) (string, []time.Time) {
	const fortnight = 14 * 24 * time.Hour
	first, last := meetings[0].Original().Date, meetings[len(meetings)-1].Original().Date
	var weekdays []time.Weekday
	interval := 2
	for i := range meetings {
		date := meetings[i].Original().Date
		if !slices.Contains(weekdays, date.Weekday()) {
			weekdays = append(weekdays, date.Weekday())
		}
		if date.Sub(first)%fortnight != 0 {
			interval = 1
		}
	}
	step, byDay := 7*interval, ""
	if len(weekdays) > 1 {
		var codes []string
		for _, weekday := range slices.Sorted(slices.Values(weekdays)) {
			codes = append(codes, weekdayCode(weekday))
		}
		step, byDay = 1, ";BYDAY="+strings.Join(codes, ",")
	}
	var dates []time.Time
	for date := first; !date.After(last); date = date.AddDate(0, 0, step) {
		if slices.Contains(weekdays, date.Weekday()) {
			dates = append(dates, date)
		}
	}
	return fmt.Sprintf("RRULE:FREQ=WEEKLY;INTERVAL=%d;COUNT=%d%s", interval, len(dates), byDay), dates
}

// details are the words of a VEVENT.
type details struct{ summary, location, description string }

func (s *series) details(m *model.Meeting) details {
	p := m.Problem
	var people, places []string
	for _, id := range m.Actors {
		a, _ := p.Actors.Find(id)
		if !s.unnamed[id] {
			people = append(people, cmp.Or(p.Actors.Actor(a).Name, id))
		}
	}
	for _, id := range slices.Compact(slices.Clone(m.Resources)) {
		r, _ := p.FindResource(id)
		places = append(places, cmp.Or(p.Resources[r].Name, id))
	}
	description := strings.Join(people, ", ") + "\n" + m.ID
	for _, i := range m.Changes {
		if note := s.changes[i].Note; note != "" {
			description += "\n" + note
		}
	}
	return details{m.Name, strings.Join(places, ", "), strings.TrimSpace(description)}
}

func (l *lines) event(s *series, m *model.Meeting, d details, more ...string) {
	l.add("BEGIN:VEVENT", "UID:"+s.uid, "DTSTAMP:"+s.modified.UTC().Format(clockLayout)+"Z",
		fmt.Sprintf("SEQUENCE:%d", max(0, s.modified.Unix()-sequenceEpoch.Unix())),
		"DTSTART"+s.clock(m.Date, m.Start), "DTEND"+s.clock(m.Date, m.End))
	l.add(more...)
	l.text("SUMMARY", d.summary)
	l.text("LOCATION", d.location)
	l.text("DESCRIPTION", d.description)
	l.add("END:VEVENT")
}

// clock writes what follows a property's name for a time of day on a date.
func (s *series) clock(date time.Time, minutes int) string {
	value := ":" + date.Add(time.Duration(minutes)*time.Minute).Format(clockLayout)
	if s.zone == nil {
		return value
	}
	return ";TZID=" + s.zone.String() + value
}
