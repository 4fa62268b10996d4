package fet

import (
	"math"
	"slices"
	"strconv"

	"github.com/orar-solver/orar/model"
)

// activity is what constraints can ask about an event, beyond what the event itself says.
type activity struct {
	subject            int
	tags               []int
	teachers, students []int
	// component is its place, from 1, among the parts of a split activity.
	component int
	size      int
	// preferred and home are the room constraints on it.
	preferred, home []*roomWish
	// rooms are those that its hard constraints leave it.
	rooms []int
}

func (r *reader) readActivities(root *element) {
	r.subjects, r.tags = newNames("subject", "Subjects_List"), newNames("activity tag", "Activity_Tags_List")
	for el := range root.child(r.subjects.list).all("Subject") {
		r.subjects.intern(el.child("Name").text)
	}
	for el := range root.child(r.tags.list).all("Activity_Tag") {
		r.tags.intern(el.child("Name").text)
	}
	list := root.child("Activities_List")
	r.byID = make(map[int]int, len(list.children))
	r.attends = make([][]int, r.Actors.Len())
	r.Events, r.activities = make([]model.Event, 0, len(list.children)), make([]activity, 0, len(list.children))
	for el := range list.all("Activity") {
		idElement, ok := r.required(el, "Id")
		if !ok {
			continue
		}
		id := r.whole(idElement, math.MaxInt32)
		if _, seen := r.byID[id]; seen {
			r.fail(idElement, "the activity id %d is used twice; give each activity its own id", id)
			continue
		}
		r.byID[id] = model.None
		if r.flag(el, "Active", true) && r.afford(el, 0) {
			r.byID[id] = len(r.Events)
			r.readActivity(el, id)
		} else {
			el.setAside()
		}
	}
	r.spreads = make([][]int, len(r.Events))
}

// intern finds a name, entering it if it is new. Nothing hangs on a subject or tag being listed before it is used.
func (list names) intern(name string) int {
	i, ok := list.index[name]
	if !ok {
		i = len(list.index)
		list.index[name] = i
	}
	return i
}

func (r *reader) readActivity(el *element, id int) {
	subject := el.child("Subject")
	a := activity{
		subject:   r.subjects.intern(subject.text),
		teachers:  r.findAll(r.teachers, el, "Teacher"),
		students:  r.findAll(r.students, el, "Students"),
		component: 1,
	}
	if group := el.child("Activity_Group_Id"); group.word() != "" && group.word() != "0" {
		a.component = id - r.whole(group, math.MaxInt32) + 1
	}
	event := model.Event{
		ID: strconv.Itoa(id), Name: subject.word(), Actors: slices.Concat(a.teachers, a.students),
		Length: r.numberOr(el, "Duration", 1), Source: r.source(el),
	}
	if event.Length == 0 {
		r.fail(el, "activity %d lasts no time; give it a <Duration> of 1 or more", id)
	}
	if event.Name != "" {
		event.Tags = []string{idFor(event.Name)}
	}
	for tag := range el.all("Activity_Tag") {
		if tag.text == "" {
			continue
		}
		a.tags = append(a.tags, r.tags.intern(tag.text))
		if label := idFor(tag.text); !slices.Contains(event.Tags, label) {
			event.Tags = append(event.Tags, label)
		}
	}
	// FET adds up the sets as they are named, whatever their subgroups say and even if they overlap.
	size := 0
	for _, set := range a.students {
		size += r.Actors.Actor(set).Size
	}
	size = r.numberOr(el, "Number_of_Students", size)
	if size != r.Actors.Attendance(event.Actors...) {
		event.Size = &size
	}
	a.size = size
	e, atoms := len(r.Events), r.Actors.Atoms(event.Actors...)
	for _, atom := range atoms {
		r.attends[atom] = append(r.attends[atom], e)
	}
	r.work += len(atoms)
	r.Events, r.activities, r.everything = append(r.Events, event), append(r.activities, a), append(r.everything, e)
}

// attendedBy returns the events that share an atomic actor with any of the given actors, in rising order. The result
// must not be changed.
func (r *reader) attendedBy(of ...int) []int {
	if len(of) == 1 && r.eventsOf[of[0]] != nil {
		return r.eventsOf[of[0]]
	}
	seen := make([]bool, len(r.Events))
	for _, atom := range r.Actors.Atoms(of...) {
		r.work += len(r.attends[atom])
		for _, e := range r.attends[atom] {
			seen[e] = true
		}
	}
	events := r.where(r.everything, func(e int) bool { return seen[e] })
	if len(of) == 1 {
		r.eventsOf[of[0]] = events
	}
	return events
}

// where returns the events that pass a test.
func (r *reader) where(events []int, keep func(e int) bool) []int {
	r.work += len(events)
	var kept []int
	for _, e := range events {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return slices.Clip(kept)
}

func (r *reader) tagged(events []int, tag int) []int {
	return r.where(events, func(e int) bool { return slices.Contains(r.activities[e].tags, tag) })
}
