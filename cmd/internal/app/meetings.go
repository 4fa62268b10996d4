package app

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/cmd/internal/term"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Query is a [model.MeetingFilter] as a user writes it. Any part may be empty.
type Query struct{ Since, Until, Actor, Resource, Student string }

// Filter reads the dates, and finds the ids in any edition of a schedule.
func (q Query) Filter(s *model.Schedule) (f model.MeetingFilter, err error) {
	f.Since, err = ParseDate(q.Since)
	if err != nil {
		return f, err
	}
	f.Until, err = ParseDate(q.Until)
	if err != nil {
		return f, err
	}
	if q.Until != "" && f.Until.Before(f.Since) {
		return f, Usagef("the last date, %s, is before the first, %s; swap them", q.Until, q.Since)
	}
	actors, resources, students := map[string]string{}, map[string]string{}, map[string]string{}
	for _, edition := range s.Editions() {
		for a := range edition.Problem.Actors.Len() {
			actor := edition.Problem.Actors.Actor(a)
			actors[actor.ID] = actor.Name
		}
		for _, r := range edition.Problem.Resources {
			resources[r.ID] = r.Name
		}
		for _, student := range edition.Problem.Students {
			students[student.ID] = student.Name
		}
	}
	f.Actor, err = spelling("actor", q.Actor, actors)
	if err == nil {
		f.Resource, err = spelling("resource", q.Resource, resources)
	}
	if err == nil {
		f.Student, err = spelling("student", q.Student, students)
	}
	return f, err
}

// spelling finds an id among those that names has, each with its name.
func spelling(noun, id string, names map[string]string) (string, error) {
	if id == "" {
		return "", nil
	}
	ids := slices.Sorted(maps.Keys(names))
	if i, known := schema.FindID(id, ids); known {
		return ids[i], nil
	}
	if bearers := slices.DeleteFunc(slices.Clone(ids), func(other string) bool { return !strings.EqualFold(names[other], id) }); len(bearers) > 0 {
		return "", fmt.Errorf("%q is a name; give the %s's id: %s", id, noun, lists.Few(bearers))
	}
	if meant := lists.Nearest(id, ids); meant != "" {
		return "", fmt.Errorf("the timetable has no %s %q; did you mean %q?", noun, id, meant)
	}
	return "", fmt.Errorf("the timetable has no %s %q; give an id such as %s", noun, id, lists.Few(ids))
}

// ParseDate reads a date written year first. The empty text is the zero time.
func ParseDate(text string) (time.Time, error) {
	date, err := time.Parse(time.DateOnly, text)
	if err != nil && text != "" {
		return date, Usagef("%q is not a date; write it year first, like 2027-03-01", text)
	}
	return date, nil
}

// Today is the present date where a schedule's term is held, at midnight UTC.
func Today(s *model.Schedule) time.Time {
	now := time.Now()
	if name := s.InForce(now).Problem.Calendar.Timezone; name != "" {
		if zone, err := time.LoadLocation(name); err == nil {
			now = now.In(zone)
		}
	}
	return time.Date(now.Year(), now.Month(), now.Day(), 0, 0, 0, 0, time.UTC)
}

// MeetingList is the meetings that take place.
type MeetingList struct {
	Meetings []term.Entry `json:"meetings"`
	Notes    []string     `json:"notes,omitempty"`
}

// ListMeetings lists the meetings that a query chooses.
func ListMeetings(s *model.Schedule, q Query) (*MeetingList, error) {
	f, err := q.Filter(s)
	if err != nil {
		return nil, err
	}
	return &MeetingList{term.NewPlanner(s).Entries(s.Meetings(f)), unappliedNotes(s)}, nil
}

// WriteText writes a line for each meeting.
func (list *MeetingList) WriteText(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, e := range list.Meetings {
		resources := slices.Compact(slices.Clone(e.Resources)) // one for each unit of a quantity
		fmt.Fprintf(table, "%s\t%s-%s\t%s\t%s\t%s", e.Date, e.Start, e.End, e.Event, strings.Join(e.Actors, ", "), strings.Join(resources, ", "))
		if len(e.Changes) > 0 {
			fmt.Fprintf(table, " (%s)", strings.Join(e.Changes, ", "))
		}
		fmt.Fprintln(table)
	}
	_ = table.Flush() // the caller's own flush reports a failure
}
