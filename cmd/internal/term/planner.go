package term

import (
	"iter"
	"slices"
	"time"

	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/model"
)

// Planner answers questions about a schedule. It keeps what it works out, so it is for one goroutine at a time.
type Planner struct {
	*model.Schedule
	// Hidden has the ids of actors whom no [Entry] may name.
	Hidden map[string]bool

	days     []model.TeachingDay
	diaries  map[time.Time]*diary
	rounds   map[time.Time]model.Timetable // by first date
	rules    map[*model.Problem]*hardRules
	teachers map[*model.Problem][]bool
	// away are the positions of the absences and closures among the changes.
	away []int
}

// NewPlanner returns a planner for a schedule.
func NewPlanner(s *model.Schedule) *Planner {
	pl := &Planner{
		Schedule: s, days: s.TeachingDays(), diaries: map[time.Time]*diary{}, rounds: map[time.Time]model.Timetable{},
		rules: map[*model.Problem]*hardRules{}, teachers: map[*model.Problem][]bool{},
	}
	for i, c := range s.Changes() {
		if c.Kind == model.ChangeAbsence || c.Kind == model.ChangeClosure {
			pl.away = append(pl.away, i)
		}
	}
	return pl
}

// diary is the meetings of one date, by the atomic actors of the problem then in force and by resource id.
type diary struct {
	p          *model.Problem
	meetings   []model.Meeting
	byAtom     map[int][]*model.Meeting
	byResource map[string][]*model.Meeting // a meeting is listed once for each unit
	// away are the absences and closures that include the date.
	away []*model.Change
}

func (pl *Planner) diary(date time.Time) *diary {
	if d := pl.diaries[date]; d != nil {
		return d
	}
	d := &diary{
		p: pl.InForce(date).Problem, meetings: pl.Meetings(model.MeetingFilter{Since: date, Until: date}),
		byAtom: map[int][]*model.Meeting{}, byResource: map[string][]*model.Meeting{},
	}
	for i := range d.meetings {
		m := &d.meetings[i]
		for _, atom := range atomsOf(d.p, m.Actors...) {
			d.byAtom[atom] = append(d.byAtom[atom], m)
		}
		for _, id := range m.Resources {
			d.byResource[id] = append(d.byResource[id], m)
		}
	}
	for _, i := range pl.away {
		if c := &pl.Changes()[i]; !date.Before(c.Date) && !date.After(c.To) {
			d.away = append(d.away, c)
		}
	}
	pl.diaries[date] = d
	return d
}

// atomsOf returns the atomic actors under those of some ids that a problem has, in rising order.
func atomsOf(p *model.Problem, ids ...string) []int {
	var found []int
	for _, id := range ids {
		if a, known := p.Actors.Find(id); known {
			found = append(found, a)
		}
	}
	return p.Actors.Atoms(found...)
}

// teaches reports whether an actor is a teacher rather than a group.
func (pl *Planner) teaches(p *model.Problem, id string) bool {
	if pl.teachers[p] == nil {
		pl.teachers[p] = report.Teachers(p)
	}
	a, known := p.Actors.Find(id)
	return known && pl.teachers[p][a]
}

// dayAt returns the position of a date among the teaching days, or of the next, and whether it is one.
func (pl *Planner) dayAt(date time.Time) (int, bool) {
	return slices.BinarySearchFunc(pl.days, date, func(d model.TeachingDay, date time.Time) int { return d.Date.Compare(date) })
}

// same reports whether two meetings are forms of one.
func same(a, b *model.Meeting) bool {
	return a.ID == b.ID && a.Original().Date.Equal(b.Original().Date)
}

func overlap(a, b *model.Meeting) bool { return a.Start < b.End && b.Start < a.End }

// variant returns a copy of a meeting to alter, which is still [same] as it.
func variant(m *model.Meeting) *model.Meeting {
	v := *m
	v.Planned = m.Original()
	return &v
}

// demand is what a meeting asks for that an earlier form of it did not: all that it has, if its time is new.
type demand struct {
	retimed   bool
	atoms     []int
	resources []string
}

func (pl *Planner) demandOf(m, was *model.Meeting) demand {
	p := pl.InForce(m.Date).Problem
	d := demand{was == nil || !m.Date.Equal(was.Date) || m.Start != was.Start, atomsOf(p, m.Actors...), m.Resources}
	if !d.retimed {
		had := atomsOf(p, was.Actors...)
		d.atoms = slices.DeleteFunc(slices.Clone(d.atoms), func(atom int) bool { return slices.Contains(had, atom) })
		d.resources = slices.DeleteFunc(slices.Clone(m.Resources), func(id string) bool { return units(m.Resources, id) <= units(was.Resources, id) })
	}
	return d
}

func units(resources []string, id string) int {
	n := 0
	for _, other := range resources {
		if other == id {
			n++
		}
	}
	return n
}

// obstacle is why an actor or a resource is not free: another meeting, or else an absence or a closure. A resource
// that has too few units for the meeting alone has neither.
type obstacle struct {
	id      string
	meeting *model.Meeting
	away    *model.Change
}

// obstacles yields what stands in the way of a meeting's demand.
func (pl *Planner) obstacles(m *model.Meeting, need demand) iter.Seq[obstacle] {
	return func(yield func(obstacle) bool) {
		d := pl.diary(m.Date)
		for _, atom := range need.atoms {
			for _, other := range d.byAtom[atom] {
				if overlap(m, other) && !same(m, other) && !yield(obstacle{id: d.p.Actors.Actor(atom).ID, meeting: other}) {
					return
				}
			}
		}
		for _, id := range need.resources {
			if other, crowded := d.crowds(m, id); crowded && !yield(obstacle{id: id, meeting: other}) {
				return
			}
		}
		for _, c := range d.away {
			if id := keptAway(c, d.p, m, need); id != "" && !yield(obstacle{id: id, away: c}) {
				return
			}
		}
	}
}

func (pl *Planner) free(m *model.Meeting, need demand) bool {
	for range pl.obstacles(m, need) {
		return false
	}
	return true
}

// crowds reports whether a resource has too few units for m at some moment, and names another meeting that then uses it.
func (d *diary) crowds(m *model.Meeting, id string) (*model.Meeting, bool) {
	r, known := d.p.FindResource(id)
	if !known {
		return nil, false
	}
	spare := d.p.Resources[r].Capacity - units(m.Resources, id)
	rival := func(other *model.Meeting) bool { return overlap(m, other) && !same(m, other) }
	// The use of a resource is greatest at the start of some meeting.
	for _, first := range d.byResource[id] {
		if !rival(first) {
			continue
		}
		moment, used := max(m.Start, first.Start), 0
		for _, other := range d.byResource[id] {
			if rival(other) && other.Start <= moment && moment < other.End {
				used++
			}
		}
		if used > spare {
			return first, true
		}
	}
	return nil, spare < 0
}

// keptAway returns the id of an actor or resource in a meeting's demand that an absence or closure keeps from it, or "".
func keptAway(c *model.Change, p *model.Problem, m *model.Meeting, need demand) string {
	if m.Date.Before(c.Date) || m.Date.After(c.To) || c.Start != nil && m.End <= *c.Start || c.End != nil && *c.End <= m.Start {
		return ""
	}
	if a, known := p.Actors.Find(c.Actor); known && slices.ContainsFunc(need.atoms, func(atom int) bool { return p.Actors.Overlap(a, atom) }) {
		return c.Actor
	}
	for _, id := range need.resources {
		if slices.ContainsFunc(c.Resources, func(closed string) bool { return standsFor(p, closed, id) }) {
			return id
		}
	}
	return ""
}

// standsFor reports whether a resource, which may be generic, is or includes a specific one.
func standsFor(p *model.Problem, id, specific string) bool {
	r, known := p.FindResource(id)
	s, alsoKnown := p.FindResource(specific)
	return known && alsoKnown && slices.Contains(p.Specifics(r), s)
}
