package generate

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// A department's shape, which gives it 135 events. Every meeting lasts two hours and is planted on an even hour, so a
// week has 29 places for one. The students and the teacher of an event, with a day away, never fill them all.
const (
	yearsInDepartment = 3
	groupsInYear      = 4
	coursesInYear     = 6
	teacherLoad       = 6 // events
	meeting           = 2 // periods
)

var (
	fields = []struct{ code, name string }{
		{"CS", "Computer Science"}, {"MA", "Mathematics"}, {"PH", "Physics"}, {"CH", "Chemistry"}, {"BI", "Biology"},
		{"EC", "Economics"}, {"GE", "Geography"}, {"PS", "Psychology"}, {"LI", "Linguistics"}, {"EN", "Engineering"},
	}
	courseTitles = [coursesInYear]string{
		"Foundations of %s", "Methods in %s", "Theory of %s", "Applied %s", "Experimental %s", "Topics in %s",
	}
)

// Faculty makes a university with exactly so many events. It adds departments, each with its own students, teachers and
// rooms, until there are enough; each shares lecture halls and a lecturer with the one before it.
func Faculty(events int, seed int64) (*Planted, error) {
	if err := inRange("events", events, 1, model.MaxEvents); err != nil {
		return nil, err
	}
	calendar := hourly(5, 12)
	calendar.Breaks = []model.Window{{Day: 2, From: 5, To: 6}}
	calendar.Start, calendar.Weeks = time.Date(2027, time.February, 15, 0, 0, 0, 0, time.UTC), 14
	b := newBuilder(newRand(seed), fmt.Sprintf("Generated faculty, %d events, seed %d", events, seed), calendar)

	var previous *department
	for n := 0; len(b.Events) < events; n++ {
		d := newDepartment(b, n, events, previous)
		for year := 1; year <= yearsInDepartment && len(b.Events) < events; year++ {
			d.addYear(year)
		}
		previous = d
	}
	return b.finish()
}

type department struct {
	*builder
	id, field string
	target    int // events in the whole faculty
	// These are generic resources; halls has the department's own first.
	halls            []int
	seminarRooms     int
	laboratories     int
	lecturer, helper staff
	// visitor teaches one course in the next department.
	visitor, guest int
	hired          int
}

// staff is the teacher who now takes a kind of work, and how many more events they can take.
type staff struct{ teacher, left int }

func newDepartment(b *builder, n, target int, previous *department) *department {
	field := fields[n%len(fields)]
	d := &department{builder: b, id: field.code, field: field.name, target: target, guest: model.None}
	if round := n / len(fields); round > 0 {
		d.id = fmt.Sprintf("%s%d", field.code, round+1)
	}
	b.addActor(actors.Actor{ID: d.id + "-staff", Name: d.field + " staff", Parent: teachersID})
	b.addActor(actors.Actor{ID: d.id, Name: d.field, Parent: studentsID})
	site := d.id + " building"
	d.halls = []int{b.addRooms(d.id+"-hall", 1, model.Resource{Seats: 140, Site: site})}
	d.seminarRooms = b.addRooms(d.id+"-room", 2, model.Resource{Seats: 36, Site: site})
	d.laboratories = b.addRooms(d.id+"-lab", 3, model.Resource{Seats: 18, Site: site})
	if previous != nil {
		d.halls, d.guest = append(d.halls, previous.halls[0]), previous.visitor
	}
	d.visitor = d.assign(&d.lecturer, 2)
	return d
}

// assign finds a teacher for so many events, and hires one when the last has enough to do.
func (d *department) assign(s *staff, events int) int {
	if s.left < events {
		d.hired++
		*s = staff{d.addTeacher(fmt.Sprintf("%s-T%02d", d.id, d.hired), d.id+"-staff"), teacherLoad}
		d.addWishes(s.teacher)
	}
	s.left -= events
	return s.teacher
}

func (d *department) addWishes(teacher int) {
	id, weight := d.actors[teacher].ID, d.actors[teacher].Seniority
	if d.IntN(2) == 0 {
		d.away(teacher, d.IntN(len(d.Calendar.Days)))
	}
	d.addRule(model.Rule{Kind: model.Days, Actor: id, Max: new(2 + d.IntN(2)), Penalty: 5 * weight})
	switch d.IntN(3) {
	case 0:
		d.addRule(model.Rule{Kind: model.Exclude, Actor: id, Times: d.daily(0, 2), Penalty: 2 * weight})
	case 1:
		d.addRule(model.Rule{Kind: model.Exclude, Actor: id, Times: d.daily(8, 12), Penalty: 2 * weight})
	default:
		d.addRule(model.Rule{Kind: model.Gaps, Actor: id, Penalty: weight})
	}
}

// audience is an actor with the atomic actors under it.
type audience struct {
	actor int
	atoms []int
}

func (d *department) addYear(number int) {
	id := fmt.Sprintf("%s-Y%d", d.id, number)
	year := audience{actor: d.addActor(actors.Actor{ID: id, Name: fmt.Sprintf("%s, year %d", d.field, number), Parent: d.id})}
	var groups, halves []audience
	for g := range groupsInYear {
		groupID := fmt.Sprintf("%s-G%d", id, g+1)
		group := audience{actor: d.addActor(actors.Actor{ID: groupID, Parent: id})}
		for _, half := range []string{"a", "b"} {
			atom := d.addActor(actors.Actor{ID: groupID + half, Parent: groupID, Size: 12 + d.IntN(5)})
			group.atoms, halves = append(group.atoms, atom), append(halves, audience{atom, []int{atom}})
		}
		groups, year.atoms = append(groups, group), append(year.atoms, group.atoms...)
	}

	// The more people meet, the earlier they are planted.
	var courses [coursesInYear]model.Event
	var lectures [coursesInYear]int
	for c := range courses {
		courses[c] = model.Event{
			ID: fmt.Sprintf("%s-%d%02d", d.id, number, c+1), Name: fmt.Sprintf(courseTitles[c]+" %d", d.field, number),
		}
		lecturer := d.guest
		d.guest = model.None
		if lecturer == model.None {
			lecturer = d.assign(&d.lecturer, 2)
		}
		lectures[c] = len(d.Events)
		d.addMeeting(courses[c], "lecture", lecturer, year, d.halls...)
	}
	d.addElectives(id, halves)
	for c, course := range courses {
		if c < coursesInYear/2 {
			d.addClasses(course, lectures[c], "seminar", groups, d.seminarRooms)
			continue
		}
		if c > coursesInYear/2 {
			course.Frequency = model.Fortnightly
		}
		d.addClasses(course, lectures[c], "lab", halves, d.laboratories)
	}
	d.addRule(model.Rule{Kind: model.Hours, Actor: id, Max: new(max(8, d.longestDay(year.atoms)))})
	d.addRule(model.Rule{Kind: model.Gaps, Actor: id, Penalty: 1})
}

// addElectives deals the year's half groups among three half-term courses, across the groups.
func (d *department) addElectives(year string, halves []audience) {
	const electives = 3
	for n := range electives {
		set := actors.Actor{ID: fmt.Sprintf("%s-option%d", year, n+1), Parent: d.id}
		var atoms []int
		for h := n; h < len(halves); h += electives {
			set.Members, atoms = append(set.Members, d.actors[halves[h].actor].ID), append(atoms, halves[h].actor)
		}
		course := model.Event{ID: set.ID, Name: fmt.Sprintf("%s option %d", d.field, n+1), Weeks: []int{1, 2, 3, 4, 5, 6, 7}}
		d.addMeeting(course, "elective", d.assign(&d.lecturer, 1), audience{d.addActor(set), atoms}, d.halls...)
	}
}

// addClasses adds a course's seminar or laboratory for each audience, with the wish that it follow the lecture.
func (d *department) addClasses(course model.Event, lecture int, kind string, audiences []audience, rooms int) {
	events := []int{lecture}
	for n, who := range audiences {
		if d.addMeeting(course, kind, d.assign(&d.helper, 1), who, rooms) {
			d.Events[len(d.Events)-1].ID += fmt.Sprint(n + 1)
			events = append(events, len(d.Events)-1)
		}
	}
	if kind == "seminar" && len(events) > 1 {
		d.addRule(model.Rule{Kind: model.Order, Actor: d.id, Events: events, First: []int{lecture}, Penalty: 1})
	}
}

// addMeeting plants one event, unless the faculty has enough. It builds another room if none is free.
func (d *department) addMeeting(event model.Event, kind string, teacher int, who audience, rooms ...int) bool {
	if len(d.Events) == d.target {
		return false
	}
	event.ID += "-" + kind
	event.Tags, event.Length = []string{kind}, meeting
	event.Actors, event.Needs = []int{teacher, who.actor}, needs(rooms...)
	people := append(slices.Clone(who.atoms), teacher)
	for !d.plant(event, people, func(_, period int) bool { return period%meeting == 0 }) {
		members := d.Resources[rooms[0]].Members
		room := d.Resources[members[0]]
		room.ID = fmt.Sprintf("%s%d", room.ID[:len(room.ID)-1], len(members)+1)
		members = append(members, d.addResource(room))
		d.Resources[rooms[0]].Members = members
	}
	return true
}

// longestDay is the most periods that one of some students has on a day of the planted timetable.
func (d *department) longestDay(atoms []int) int {
	most := 0
	for day := range d.Calendar.Days {
		diaries(false, atoms, model.Placement{Day: day}, func(one diary) { most = max(most, bits.OnesCount64(d.taken[one])) })
	}
	return most
}
