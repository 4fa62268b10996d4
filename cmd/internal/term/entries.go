package term

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
)

// Entry is a meeting as pages and scripts get it. Dates are year first, and times are HH:MM.
type Entry struct {
	Event string `json:"event"`
	Name  string `json:"name"`
	Form
	// Changes says how it differs from the timetable: "cancelled", "moved", "room", "cover" or "extra".
	Changes []string `json:"changes,omitempty"`
	// Planned is the meeting as timetabled, if it was changed.
	Planned *Form `json:"planned,omitempty"`
	// Note has the notes of its changes.
	Note string `json:"note,omitempty"`
}

// Form is when and where a meeting is held, and with whom: by id, and then by name for people.
type Form struct {
	Date      string   `json:"date"`
	Start     string   `json:"start"`
	End       string   `json:"end"`
	Actors    []string `json:"actors"`
	Resources []string `json:"resources"`
	Teachers  string   `json:"teachers"`
	Groups    string   `json:"groups"`
	Rooms     string   `json:"rooms"`
}

// Entry describes a meeting.
func (pl *Planner) Entry(m *model.Meeting) Entry {
	e := Entry{Event: m.ID, Name: m.Name, Form: pl.form(m)}
	was := m.Original()
	for _, mark := range []struct {
		name    string
		applies bool
	}{
		{"cancelled", m.Cancelled},
		{"extra", m.Event == model.None},
		{"moved", !m.Cancelled && (!m.Date.Equal(was.Date) || m.Start != was.Start)},
		{"room", !m.Cancelled && !slices.Equal(slices.Sorted(slices.Values(m.Resources)), slices.Sorted(slices.Values(was.Resources)))},
		{"cover", !m.Cancelled && !slices.Equal(m.Actors, was.Actors)},
	} {
		if mark.applies {
			e.Changes = append(e.Changes, mark.name)
		}
	}
	if m.Planned != nil {
		e.Planned = new(pl.form(m.Planned))
	}
	for _, i := range m.Changes {
		e.Note = strings.TrimSpace(e.Note + " " + pl.Changes()[i].Note)
	}
	return e
}

// Entries describes some meetings.
func (pl *Planner) Entries(meetings []model.Meeting) []Entry {
	entries := make([]Entry, len(meetings))
	for i := range meetings {
		entries[i] = pl.Entry(&meetings[i])
	}
	return entries
}

func (pl *Planner) form(m *model.Meeting) Form {
	var teachers, groups []string
	for _, id := range m.Actors {
		a, _ := m.Problem.Actors.Find(id)
		if name := cmp.Or(m.Problem.Actors.Actor(a).Name, id); pl.teaches(m.Problem, id) {
			teachers = append(teachers, name)
		} else {
			groups = append(groups, name)
		}
	}
	return Form{
		m.Date.Format(time.DateOnly), model.Clock(m.Start), model.Clock(m.End), append([]string{}, m.Actors...),
		append([]string{}, m.Resources...), strings.Join(teachers, ", "), strings.Join(groups, ", "), resourceNames(m),
	}
}

func resourceNames(m *model.Meeting) string {
	var names []string
	for _, id := range slices.Compact(slices.Clone(m.Resources)) {
		r, _ := m.Problem.FindResource(id)
		names = append(names, cmp.Or(m.Problem.Resources[r].Name, id))
	}
	return strings.Join(names, ", ")
}

// Week is seven dates as one actor or resource lives them.
type Week struct {
	// Number is 0 in a recess and outside the term.
	Number int `json:"number"`
	// Previous and Next are the first dates of the weeks around it, or empty where the term has no more.
	Previous string `json:"previous"`
	Next     string `json:"next"`
	// Days leaves out those on which there is never anything.
	Days []Day `json:"days"`
}

// Day is one date of a [Week].
type Day struct {
	Date string `json:"date"`
	// Follows names the day of the grid whose timetable is followed, on a make-up day and in a cycle.
	Follows string `json:"follows,omitempty"`
	Holiday bool   `json:"holiday,omitempty"`
	// Meetings take place. Gone were timetabled for this date, and are cancelled, elsewhere or someone else's.
	Meetings []Entry `json:"meetings"`
	Gone     []Entry `json:"gone"`
}

// Week returns the week that holds a date or, outside the term, the nearest. The filter's dates play no part.
func (pl *Planner) Week(f model.Filter, date time.Time) Week {
	dates := []time.Time{}
	for _, day := range pl.days {
		dates = append(dates, day.Date)
	}
	for _, m := range pl.Changed(model.Filter{}) {
		dates = append(dates, m.Date)
	}
	if len(dates) == 0 {
		return Week{Days: []Day{}}
	}
	first, last := slices.MinFunc(dates, time.Time.Compare), slices.MaxFunc(dates, time.Time.Compare)
	if date.Before(first) {
		date = first
	} else if date.After(last) {
		date = last
	}
	c := &pl.InForce(date).Problem.Calendar
	opening, number := c.WeekOf(date)
	w := Week{Number: number, Days: []Day{}}
	if opening.After(first) {
		w.Previous = opening.AddDate(0, 0, -7).Format(time.DateOnly)
	}
	if next := opening.AddDate(0, 0, 7); !next.After(last) {
		w.Next = next.Format(time.DateOnly)
	}
	for i := range 7 {
		f.Since = opening.AddDate(0, 0, i)
		f.Until = f.Since
		if day, shown := pl.day(c, f); shown {
			w.Days = append(w.Days, day)
		}
	}
	return w
}

func (pl *Planner) day(c *model.Calendar, f model.Filter) (day Day, shown bool) {
	date := f.Since
	day = Day{Date: date.Format(time.DateOnly), Meetings: pl.Entries(pl.Meetings(f)), Gone: []Entry{}}
	for _, m := range pl.Changed(f) {
		if was := m.Original(); f.Matches(was) && (m.Cancelled || !f.Matches(&m) || m.Start != was.Start) {
			day.Gone = append(day.Gone, pl.Entry(&m))
		}
	}
	usual, _ := c.Weekdays()
	if len(c.Cycle) > 0 {
		usual = c.Cycle
	}
	at, taught := pl.dayAt(date)
	if own := &pl.InForce(date).Problem.Calendar; taught && (len(c.Cycle) > 0 || slices.ContainsFunc(own.MakeUps, func(m model.MakeUp) bool { return m.Date.Equal(date) })) {
		day.Follows = own.Days[pl.days[at].Day].Name
	}
	day.Holiday = !taught && !c.Dated() && slices.Contains(usual, date.Weekday())
	return day, taught || day.Holiday || len(day.Meetings)+len(day.Gone) > 0
}
