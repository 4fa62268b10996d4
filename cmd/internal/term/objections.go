package term

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// objection is why a meeting should not be held as it is, although nobody and nothing that it needs is busy.
type objection struct {
	// what follows the meeting in a sentence.
	what string
	// firm says that it is as good as an absence or a closure.
	firm bool
}

// broken returns an objection to a meeting that its earlier form, which may be nil, did not meet with; or else nil.
func (pl *Planner) broken(m, was *model.Meeting) *objection {
	need := pl.demandOf(m, was)
	at, taught := pl.dayAt(m.Date)
	if !taught {
		return pl.unattendable(m, need)
	}
	day, p := pl.days[at], pl.InForce(m.Date).Problem
	when := model.Time{Days: 1 << day.Day, Start: m.Start, Length: m.End - m.Start, Weeks: 1 << (day.Week - 1)}
	for _, id := range need.resources {
		if r, known := p.FindResource(id); known && p.Resources[r].ClosedAt(when) {
			return &objection{"needs " + id + ", which is closed then", true}
		}
	}
	if rule := pl.brokenRule(m, was, need, at); rule != nil {
		return &objection{breaks(rule), len(rule.Weeks) > 0}
	}
	return pl.unattendable(m, need)
}

// unattendable objects to a meeting that is too far from another of its actors, or overlaps another of its students.
func (pl *Planner) unattendable(m *model.Meeting, need demand) *objection {
	d := pl.diary(m.Date)
	if !d.p.InMinutes() {
		return nil
	}
	atoms := need.atoms
	if len(need.resources) > 0 {
		atoms = atomsOf(d.p, m.Actors...)
	}
	for _, atom := range atoms {
		for _, other := range d.byAtom[atom] {
			gap := max(m.Start-other.End, other.Start-m.End)
			if !same(m, other) && gap >= 0 && gap < d.p.TravelTime(roomOf(d.p, m), roomOf(d.p, other)) {
				return &objection{what: "leaves " + d.p.Actors.Actor(atom).ID + " too little time to travel to or from " + other.ID}
			}
		}
	}
	students := pl.studentsOf(m)
	for i := 0; need.retimed && len(students) > 0 && i < len(d.meetings); i++ {
		other := &d.meetings[i]
		if overlap(m, other) && !same(m, other) && slices.ContainsFunc(pl.studentsOf(other), func(id string) bool { return slices.Contains(students, id) }) {
			return &objection{what: "overlaps " + other.ID + ", which some of its students attend"}
		}
	}
	return nil
}

func roomOf(p *model.Problem, m *model.Meeting) int { return p.RoomOf(resourcesOf(p, m)) }

// resourcesOf returns those of a meeting's resources that a problem has.
func resourcesOf(p *model.Problem, m *model.Meeting) (resources []int) {
	for _, id := range m.Resources {
		if r, known := p.FindResource(id); known {
			resources = append(resources, r)
		}
	}
	return resources
}

// studentsOf returns the ids of those who are enrolled in a meeting's event.
func (pl *Planner) studentsOf(m *model.Meeting) []string {
	if m.Event == model.None {
		return nil
	}
	var ids []string
	for _, student := range pl.InForce(m.Original().Date).Timetable[m.Event].Students {
		ids = append(ids, m.Problem.Students[student].ID)
	}
	return ids
}
