// Package ical writes a timetable as iCalendar files (RFC 5545), one for each actor, resource and student.
//
// The meetings come from a [model.Schedule]. Those of one event share a UID, and are written as one recurring VEVENT
// with exceptions (series.go). Times are on the clock of the calendar's time zone, which each file spells out
// (zone.go), so a class keeps its hour when the clocks change.
package ical

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// Calendars holds the calendars of one timetable. It is safe to share between goroutines.
type Calendars struct {
	schedule  *model.Schedule
	first, p  *model.Problem // of the first and the last edition
	zone      *time.Location
	vtimezone []byte
	series    map[seriesKey]wholeSeries
	revisions map[string]Revision
}

// seriesKey is an event's id or, with its date, an extra meeting's.
type seriesKey struct {
	id    string
	extra time.Time
}

func keyOf(m *model.Meeting) seriesKey {
	if m.Event == model.None {
		return seriesKey{m.ID, m.Original().Date}
	}
	return seriesKey{id: m.ID}
}

type wholeSeries struct {
	uid string
	// shared is what every subscriber gets, or nil if they may get different meetings.
	shared []byte
}

// Options say more about the calendars. The zero value is ready.
type Options struct {
	// Modified is when the timetable last changed; zero means now. Of two copies of an event, calendar programs take
	// the one that was modified later.
	Modified time.Time
	// Earlier are the [Calendars.Revisions] of the calendars that subscribers last had. An event that is the same
	// as in those keeps its SEQUENCE, and any other gets a higher one.
	Earlier map[string]Revision
}

// Revision says when the meetings under one UID last changed, and to what.
type Revision struct {
	// Digest is a hash of the meetings, or empty if there are none any more.
	Digest string `json:"digest"`
	// Modified gives their SEQUENCE.
	Modified time.Time `json:"modified"`
}

// New dates the events of a timetable. The error is a [model.Errors] that says what the problem's calendar lacks.
func New(p *model.Problem, t model.Timetable, o Options) (*Calendars, error) {
	s, err := model.NewSchedule([]model.Edition{{Problem: p, Timetable: t}}, nil)
	if err != nil {
		faults, _ := errors.AsType[model.Errors](err)
		_, zoneFaults := zoneOf(&p.Calendar)
		return nil, append(faults, zoneFaults...)
	}
	return FromSchedule(s, o)
}

// FromSchedule is [New] for a term with changes. Actors, resources and the time zone are those of its last edition.
func FromSchedule(s *model.Schedule, o Options) (*Calendars, error) {
	if o.Modified.IsZero() {
		o.Modified = time.Now()
	}
	editions := s.Editions()
	c := &Calendars{
		schedule: s, first: editions[0].Problem, p: editions[len(editions)-1].Problem,
		series: map[seriesKey]wholeSeries{}, revisions: map[string]Revision{},
	}
	var faults model.Errors
	c.zone, faults = zoneOf(&c.p.Calendar)
	if len(faults) > 0 {
		return nil, faults
	}
	ids := map[string]bool{}
	for _, edition := range editions {
		for _, event := range edition.Problem.Events {
			ids[event.ID] = true
		}
	}
	dates := []time.Time{firstDate(c.first)}
	for _, day := range s.TeachingDays() {
		dates = append(dates, day.Date)
	}
	for _, m := range s.Changed(model.MeetingFilter{}) {
		ids[m.ID], dates = true, append(dates, m.Date)
	}
	if c.zone != nil {
		c.vtimezone = timezone(c.zone, slices.MinFunc(dates, time.Time.Compare), slices.MaxFunc(dates, time.Time.Compare))
	}
	// What is gone stays on record, so that it has a higher SEQUENCE if it comes back.
	for uid, revision := range o.Earlier {
		c.revisions[uid] = Revision{Modified: revision.Modified}
	}
	for id := range ids {
		for key, whole := range c.gather(model.MeetingFilter{Event: id}) {
			c.revise(key, whole, o)
		}
	}
	return c, nil
}

func zoneOf(c *model.Calendar) (zone *time.Location, faults model.Errors) {
	if c.Timezone == "" {
		return nil, nil
	}
	name, err := when.ZoneName(c.Timezone)
	if err == nil {
		zone, err = time.LoadLocation(name)
	}
	if err != nil {
		faults.Addf(c.Source, "%v", err)
	}
	return zone, faults
}

func firstDate(p *model.Problem) time.Time {
	if p.Calendar.Dated() {
		return slices.MinFunc(p.Calendar.Days, func(a, b model.Day) int { return a.Date.Compare(b.Date) }).Date
	}
	return p.Calendar.Start
}

// gather sorts the meetings that a filter chooses, or chose before they were changed, into their series.
func (c *Calendars) gather(f model.MeetingFilter) map[seriesKey]*series {
	found := map[seriesKey]*series{}
	of := func(m *model.Meeting) *series {
		key := keyOf(m)
		if found[key] == nil {
			found[key] = &series{zone: c.zone, changes: c.schedule.Changes()}
		}
		return found[key]
	}
	for _, m := range c.schedule.Meetings(f) {
		s := of(&m)
		s.held = append(s.held, m)
	}
	for _, m := range c.schedule.Changed(f) {
		if m.Cancelled || !f.Matches(&m) {
			s := of(&m)
			s.lost = append(s.lost, m)
		}
	}
	return found
}

// revise gives a whole series its UID, and the time at which it last changed.
func (c *Calendars) revise(key seriesKey, s *series, o Options) {
	// The month tells one term's events from the next's, even where the problem keeps its name and ids.
	name := fmt.Appendf(nil, "%q %s %q", c.first.Name, firstDate(c.first).Format("2006-01"), key.id)
	if !key.extra.IsZero() {
		name = key.extra.AppendFormat(name, " "+time.DateOnly)
	}
	s.uid = fmt.Sprintf("%.16x@orar", sha256.Sum256(name))
	revision := Revision{fmt.Sprintf("%.8x", sha256.Sum256(s.write())), o.Modified.UTC().Truncate(time.Second)}
	switch earlier := o.Earlier[s.uid]; {
	case earlier.Digest == revision.Digest:
		revision = earlier
	case !earlier.Modified.Before(revision.Modified):
		revision.Modified = earlier.Modified.Add(time.Second)
	}
	c.revisions[s.uid], s.modified = revision, revision.Modified
	whole := wholeSeries{uid: s.uid}
	if !slices.ContainsFunc(s.held, func(m model.Meeting) bool { return m.Planned != nil }) && len(s.lost) == 0 && len(c.schedule.Editions()) == 1 {
		whole.shared = s.write()
	}
	c.series[key] = whole
}

// Revisions returns, by UID, what to keep for [Options.Earlier].
func (c *Calendars) Revisions() map[string]Revision { return maps.Clone(c.revisions) }

// Actor returns the calendar of every meeting that an atomic actor under actor a attends.
func (c *Calendars) Actor(a int) []byte {
	actor := c.p.Actors.Actor(a)
	return c.calendar(cmp.Or(actor.Name, actor.ID), c.gather(model.MeetingFilter{Actor: actor.ID}))
}

// Resource returns the calendar of every meeting that uses resource r or, if it is generic, one of its members.
func (c *Calendars) Resource(r int) []byte {
	resource := &c.p.Resources[r]
	return c.calendar(cmp.Or(resource.Name, resource.ID), c.gather(model.MeetingFilter{Resource: resource.ID}))
}

// Files returns actors/ID.ics for each actor, resources/ID.ics for each specific resource and students/ID.ics for each
// student. An id that is no safe file name on every system is changed into one.
func (c *Calendars) Files() map[string][]byte {
	files := map[string][]byte{}
	var actorNames, resourceNames, studentNames text.FileNames
	for a := range c.p.Actors.Len() {
		files["actors/"+actorNames.For(c.p.Actors.Actor(a).ID)+".ics"] = c.Actor(a)
	}
	for r, resource := range c.p.Resources {
		if len(resource.Members) == 0 {
			files["resources/"+resourceNames.For(resource.ID)+".ics"] = c.Resource(r)
		}
	}
	for _, student := range c.p.Students {
		files["students/"+studentNames.For(student.ID)+".ics"] = c.calendar(cmp.Or(student.Name, student.ID), c.gather(model.MeetingFilter{Student: student.ID}))
	}
	return files
}

func (c *Calendars) calendar(name string, found map[seriesKey]*series) []byte {
	if c.p.Name != "" {
		name += " – " + c.p.Name
	}
	var out lines
	out.add("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Orar//Timetable//EN", "CALSCALE:GREGORIAN")
	out.text("X-WR-CALNAME", name)
	out.Write(c.vtimezone)
	byID := func(a, b seriesKey) int { return cmp.Or(cmp.Compare(a.id, b.id), a.extra.Compare(b.extra)) }
	for _, key := range slices.SortedFunc(maps.Keys(found), byID) {
		whole, own := c.series[key], found[key]
		if whole.shared != nil && len(own.unnamed) == 0 {
			out.Write(whole.shared)
		} else {
			own.uid, own.modified = whole.uid, c.revisions[whole.uid].Modified
			out.Write(own.write())
		}
	}
	out.add("END:VCALENDAR")
	return out.Bytes()
}
