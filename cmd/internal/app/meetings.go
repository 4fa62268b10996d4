package app

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/orar-solver/orar/cmd/internal/term"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Query is a [model.Filter] as a user writes it. Any part may be empty.
type Query struct{ Since, Until, Actor, Resource, Student string }

// Filter reads the dates, and finds the ids in any edition of a schedule.
func (q Query) Filter(s *model.Schedule) (f model.Filter, err error) {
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
	var actors, resources, students []string
	for _, edition := range s.Editions() {
		for a := range edition.Problem.Actors.Len() {
			actors = append(actors, edition.Problem.Actors.Actor(a).ID)
		}
		for _, r := range edition.Problem.Resources {
			resources = append(resources, r.ID)
		}
		for _, student := range edition.Problem.Students {
			students = append(students, student.ID)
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

func spelling(noun, id string, ids []string) (string, error) {
	if id == "" {
		return "", nil
	}
	ids = slices.Compact(slices.Sorted(slices.Values(ids)))
	if i, known := schema.FindID(id, ids); known {
		return ids[i], nil
	}
	return "", fmt.Errorf("the timetable has no %s %q; give an id such as %s", noun, id, Few(ids))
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
	return &MeetingList{term.NewPlanner(s).Entries(s.Meetings(f)), strandedNotes(s)}, nil
}

// WriteText writes a line for each meeting.
func (list *MeetingList) WriteText(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, e := range list.Meetings {
		fmt.Fprintf(table, "%s\t%s-%s\t%s\t%s\t%s", e.Date, e.Start, e.End, e.Event, strings.Join(e.Actors, ", "), strings.Join(e.Resources, ", "))
		if len(e.Changes) > 0 {
			fmt.Fprintf(table, " (%s)", strings.Join(e.Changes, ", "))
		}
		fmt.Fprintln(table)
	}
	_ = table.Flush() // the caller's own flush reports a failure
}

// RemedyList is the meetings that absences and closures hit, with what could be done about each.
type RemedyList struct {
	Hits []Hit `json:"hits"`
}

// Hit is a meeting that needs a remedy.
type Hit struct {
	Meeting term.Entry `json:"meeting"`
	// Away is the position of the absence or closure among the changes, and Source where it is written.
	Away     int      `json:"away"`
	Source   string   `json:"source"`
	Remedies []Remedy `json:"remedies"`
}

// Remedy is a [term.Remedy] with its change as an element for changes.xml.
type Remedy struct {
	Kind   string `json:"kind"`
	What   string `json:"what"`
	Why    string `json:"why"`
	Change string `json:"change"`
}

// remediesOfAKind is as many as a person will weigh.
const remediesOfAKind = 3

// ListRemedies proposes remedies for the first meetings that a filter chooses among those hit; 0 asks for all of them.
// It also returns how many there are in all.
func ListRemedies(pl *term.Planner, f model.Filter, most int) (list *RemedyList, all int) {
	list = &RemedyList{Hits: []Hit{}}
	today := Today(pl.Schedule)
	for i, c := range pl.Changes() {
		if c.Kind != model.Absence && c.Kind != model.Closure {
			continue
		}
		for _, m := range pl.Hit(&c) {
			if !f.Matches(&m) {
				continue
			}
			all++
			if most > 0 && all > most {
				continue
			}
			hit := Hit{pl.Entry(&m), i, c.Source.String(), []Remedy{}}
			for _, r := range pl.Remedies(&c, &m, today, remediesOfAKind) {
				hit.Remedies = append(hit.Remedies, Remedy{r.Kind, r.What, r.Why, term.Element(r.Change)})
			}
			list.Hits = append(list.Hits, hit)
		}
	}
	return list, all
}

// Suppose returns a schedule in which a filter's actor is absent, or its resource closed, over its dates.
func Suppose(s *model.Schedule, f model.Filter) (*model.Schedule, error) {
	if f.Since.IsZero() || f.Actor != "" && f.Resource != "" {
		return nil, Usagef("give one actor or one resource, and the first date that it is away with --since")
	}
	away := model.Change{Kind: model.Absence, Actor: f.Actor, Date: f.Since, To: f.Until}
	if f.Actor == "" {
		away.Kind, away.Resources = model.Closure, []string{f.Resource}
	}
	if away.To.IsZero() {
		away.To = away.Date
	}
	// One that is on record for just those dates would have each meeting listed twice.
	changes := slices.DeleteFunc(slices.Clone(s.Changes()), func(c model.Change) bool {
		c.Note = ""
		return term.Element(c) == term.Element(away)
	})
	return model.NewSchedule(s.Editions(), append(changes, away))
}

// WriteText gives each remedy with the line that carries it out.
func (list *RemedyList) WriteText(w io.Writer) {
	for _, hit := range list.Hits {
		m := hit.Meeting
		fmt.Fprintf(w, "%s %s-%s %s (%s)\n", m.Date, m.Start, m.End, m.Event, strings.Join(slices.Concat(m.Actors, m.Resources), ", "))
		for _, r := range hit.Remedies {
			fmt.Fprintf(w, "  %s: %s\n    %s\n", r.Kind, strings.TrimSuffix(r.What+"; "+r.Why, "; "), r.Change)
		}
		if len(hit.Remedies) == 0 {
			fmt.Fprintln(w, "  nobody, no room and no time is free; it can only be cancelled")
		}
	}
	if len(list.Hits) == 0 {
		fmt.Fprintln(w, "No absence or closure hits a meeting")
	} else {
		fmt.Fprintf(w, "To accept a remedy, put its line in %s, in place of any earlier <move> of that meeting. "+
			"Two remedies may want the same time, so ask again after each.\n", term.File)
	}
}
