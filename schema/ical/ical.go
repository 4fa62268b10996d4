// Package ical writes a timetable as iCalendar files (RFC 5545), one for each actor and resource.
//
// [New] maps the week onto the term's dates (dates.go). Each placed event becomes one VEVENT with a weekly or
// fortnightly recurrence rule, from which holidays and skipped weeks are taken out as EXDATEs. Times are on the clock
// of the calendar's time zone, which each file spells out (zone.go), so a class keeps its hour when the clocks change.
package ical

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// Calendars holds the calendars of one timetable. It is safe to share between goroutines.
type Calendars struct {
	p      *model.Problem
	zone   []byte   // the VTIMEZONE, if any
	events [][]byte // by event: its VEVENT, empty if it never meets
	users  [][]int  // by resource: its events
}

// Options say more about the calendars. The zero value is ready.
type Options struct {
	// Modified is when the timetable last changed; zero means now. Of two copies of an event, calendar programs take
	// the one that was modified later.
	Modified time.Time
}

// New dates the events of a timetable. The error is a [model.Errors] that says what the problem's calendar lacks.
func New(p *model.Problem, t model.Timetable, o Options) (*Calendars, error) {
	if o.Modified.IsZero() {
		o.Modified = time.Now()
	}
	term, err := newTerm(&p.Calendar)
	if err != nil {
		return nil, err
	}
	c := &Calendars{p: p, events: make([][]byte, len(p.Events)), users: make([][]int, len(p.Resources))}
	if term.zone != nil {
		c.zone = timezone(term.zone, term.first, term.last)
	}
	for e, at := range t {
		if at.Placed {
			c.events[e] = term.event(p, e, at, o.Modified)
			for _, r := range slices.Compact(at.Used()) {
				c.users[r] = append(c.users[r], e)
			}
		}
	}
	return c, nil
}

// Actor returns the calendar of every event that an atomic actor under actor a attends.
func (c *Calendars) Actor(a int) []byte {
	actor := c.p.Actors.Actor(a)
	return c.calendar(cmp.Or(actor.Name, actor.ID), c.p.EventsOf(a))
}

// Resource returns the calendar of every event that uses resource r or, if it is generic, one of its members.
func (c *Calendars) Resource(r int) []byte {
	var events []int
	for _, specific := range c.p.Specifics(r) {
		events = append(events, c.users[specific]...)
	}
	slices.Sort(events)
	return c.calendar(cmp.Or(c.p.Resources[r].Name, c.p.Resources[r].ID), slices.Compact(events))
}

// Files returns actors/ID.ics for each actor and resources/ID.ics for each specific resource. An id that is no safe
// file name on every system is changed into one.
func (c *Calendars) Files() map[string][]byte {
	files := map[string][]byte{}
	var actorNames, resourceNames text.FileNames
	for a := range c.p.Actors.Len() {
		files["actors/"+actorNames.For(c.p.Actors.Actor(a).ID)+".ics"] = c.Actor(a)
	}
	for r, resource := range c.p.Resources {
		if len(resource.Members) == 0 {
			files["resources/"+resourceNames.For(resource.ID)+".ics"] = c.Resource(r)
		}
	}
	return files
}

func (c *Calendars) calendar(name string, events []int) []byte {
	if c.p.Name != "" {
		name += " – " + c.p.Name
	}
	var out lines
	out.add("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Orar//Timetable//EN", "CALSCALE:GREGORIAN")
	out.text("X-WR-CALNAME", name)
	out.Write(c.zone)
	for _, e := range events {
		out.Write(c.events[e])
	}
	out.add("END:VCALENDAR")
	return out.Bytes()
}

// sequenceEpoch keeps the number of seconds in SEQUENCE within the 32 bits that the standard allows.
var sequenceEpoch = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

func (t *term) event(p *model.Problem, e int, at model.Placement, modified time.Time) []byte {
	meetings := t.meetings(at, p.HeldIn(e, at.Week))
	if meetings.count == 0 {
		return nil
	}
	event, periods := &p.Events[e], p.Calendar.Periods
	from, to := periods[at.Period].From, periods[min(at.Period+event.Length, len(periods))-1].To
	// The month tells one term's events from the next's, even where the problem keeps its name and ids.
	uid := sha256.Sum256(fmt.Appendf(nil, "%q %s %q", p.Name, t.first.Format("2006-01"), event.ID))

	var out lines
	out.add("BEGIN:VEVENT", fmt.Sprintf("UID:%x@orar", uid[:16]), "DTSTAMP:"+modified.UTC().Format(clockLayout)+"Z",
		fmt.Sprintf("SEQUENCE:%d", max(0, modified.Unix()-sequenceEpoch.Unix())),
		"DTSTART"+t.clock(meetings.first, from), "DTEND"+t.clock(meetings.first, to))
	if meetings.count > 1 {
		out.add(fmt.Sprintf("RRULE:FREQ=WEEKLY;INTERVAL=%d;COUNT=%d", meetings.interval, meetings.count))
	}
	for _, date := range meetings.skipped {
		out.add("EXDATE" + t.clock(date, from))
	}
	var people, places []string
	for _, a := range event.Actors {
		people = append(people, cmp.Or(p.Actors.Actor(a).Name, p.Actors.Actor(a).ID))
	}
	for _, r := range slices.Compact(at.Used()) {
		places = append(places, cmp.Or(p.Resources[r].Name, p.Resources[r].ID))
	}
	out.text("SUMMARY", cmp.Or(event.Name, event.Family, event.ID))
	out.text("LOCATION", strings.Join(places, ", "))
	out.text("DESCRIPTION", strings.TrimSpace(strings.Join(people, ", ")+"\n"+event.ID))
	out.add("END:VEVENT")
	return out.Bytes()
}

// lines writes content lines.
type lines struct{ bytes.Buffer }

// add folds each line at 75 bytes, between characters.
func (l *lines) add(lines ...string) {
	for _, line := range lines {
		room := 75
		for _, r := range line {
			size := len(string(r))
			if size > room {
				l.WriteString("\r\n ")
				room = 74
			}
			l.WriteRune(r)
			room -= size
		}
		l.WriteString("\r\n")
	}
}

var escapes = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\r\n", `\n`, "\n", `\n`, "\r", `\n`,
	"\u0085", `\n`, "\u2028", `\n`, "\u2029", `\n`)

// text adds a property whose value is a user's text, unless that is empty.
func (l *lines) text(property, value string) {
	printable := func(r rune) rune {
		if r < ' ' || r == 0x7f {
			return ' '
		}
		return r
	}
	if value != "" {
		l.add(property + ":" + strings.Map(printable, escapes.Replace(value)))
	}
}
