package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
)

// A course that is requested, or has a limit, is one that students are enrolled in. Each kind among its rows is a part,
// and each row one or more sections of that part.

// addSections adds a row's events once for each of its sections, whose teachers take them in turn.
func (b *builder) addSections(a *activity, event model.Event) {
	for i := range a.sections {
		event.ID, event.Actors = fmt.Sprintf("%s #%d", a.event.ID, i+1), append(dealt(a.teachers, i, a.sections), a.groups...)
		b.addMeetings(a, event)
	}
}

// enrolling finds the courses of the events table by name, and makes each on its first use.
type enrolling struct {
	names names
	rows  [][]*activity
	made  map[int]int // positions in the problem's courses
}

func (b *builder) readEnrolments() {
	e := &enrolling{made: map[int]int{}}
	for _, a := range b.activities {
		c, known := e.names.find(a.cell("course").Text)
		if !known {
			c, e.rows = e.names.add(asID(a.cell("course").Text)), append(e.rows, nil)
		}
		e.rows[c] = append(e.rows[c], a)
	}
	for c, rows := range e.rows {
		if slices.ContainsFunc(rows, func(a *activity) bool { return a.hasAny("limit", "parent", "configuration") }) {
			b.course(e, c)
		}
	}
	if !b.broken[eventsLayout] {
		b.readRequests(e)
	}
	b.ConflictPenalty = studentConflictPenalty
	if b.old != nil && len(b.old.Students) > 0 {
		b.ConflictPenalty = b.old.ConflictPenalty
	}
}

// studentConflictPenalty makes a student's clash weigh as much as a row's two meetings on one day.
const studentConflictPenalty = sameDayPenalty

// course returns the position of one of the events table's courses in the problem.
func (b *builder) course(e *enrolling, c int) int {
	if position, made := e.made[c]; made {
		return position
	}
	course := model.Course{ID: e.names.ids[c], Source: e.rows[c][0].Source()}
	for _, rows := range alikeIn(e.rows[c], "configuration") {
		configuration := model.Configuration{ID: rows[0].cell("configuration").Text}
		for _, ofKind := range alikeIn(rows, "kind") {
			configuration.Parts = append(configuration.Parts, b.parts(ofKind, rows)...)
		}
		course.Configurations = append(course.Configurations, configuration)
	}
	e.made[c], b.Courses = len(b.Courses), append(b.Courses, course)
	return e.made[c]
}

// alikeIn gathers the rows that say the same in a column.
func alikeIn(rows []*activity, column string) (groups [][]*activity) {
	position := map[string]int{}
	for _, a := range rows {
		value := key(a.cell(column).Text)
		if _, seen := position[value]; !seen {
			position[value], groups = len(groups), append(groups, nil)
		}
		groups[position[value]] = append(groups[position[value]], a)
	}
	return groups
}

// parts makes a part of the rows of one kind. A section is one event, so where rows meet several times a week without a
// pattern each meeting is a part, whose parent is the meeting before.
func (b *builder) parts(rows, configuration []*activity) []model.Part {
	parts := slices.Repeat([]model.Part{{ID: rows[0].cell("kind").Text}}, len(rows[0].lengths))
	for _, a := range rows {
		if len(a.lengths) != len(parts) {
			b.failf(a.whole(), "its sections meet %s a week and those of row %d meet %s; give both a pattern, or different kinds",
				model.Count(len(a.lengths), "time"), rows[0].row.number, model.Count(len(parts), "time"))
			continue
		}
		first := model.Section{Parent: b.parent(a, configuration)}
		if c := a.cell("limit"); c.Text != "" {
			first.Limit = new(b.whole(c, 0, maxStudents))
		}
		for meetings := range slices.Chunk(a.events, len(parts)) {
			section := first
			for i, event := range meetings {
				section.Event = event
				parts[i].Sections = append(parts[i].Sections, section)
				section.Parent = b.Events[event].ID
			}
		}
	}
	return parts
}

// parent finds the section that a row names by its id.
func (b *builder) parent(a *activity, configuration []*activity) string {
	c := a.cell("parent")
	if c.Text == "" {
		return ""
	}
	for _, other := range configuration {
		for meetings := range slices.Chunk(other.events, len(other.lengths)) {
			if first := &b.Events[meetings[0]]; other.kind != a.kind && nameKey(cmp.Or(first.Family, first.ID)) == nameKey(c.Text) {
				return first.ID
			}
		}
	}
	b.failf(c, "%q is not the id of a section of another kind in this course; give the parent's row an id, and write that here", c.Text)
	return ""
}

func (b *builder) readRequests(e *enrolling) {
	var students names
	for _, r := range b.records[requestsLayout] {
		id := r.cell("student")
		if asID(id.Text) == "" {
			b.failf(id, "the student is missing; name one in every row")
			continue
		}
		s, known := students.find(id.Text)
		if !known {
			s, b.Students = students.add(asID(id.Text)), append(b.Students, model.Student{ID: asID(id.Text), Source: r.Source()})
		}
		student := &b.Students[s]
		if name := r.cell("student name").Text; name != id.Text {
			student.Name = cmp.Or(student.Name, name)
		}
		for _, c := range r.cells("course") {
			for _, name := range e.names.list(c) {
				b.request(e, student, c, name)
			}
		}
	}
}

func (b *builder) request(e *enrolling, student *model.Student, c cell, name string) {
	listed, known := e.names.find(name)
	if !known {
		b.failf(c, "there is no course %q; %s", name, b.hint(name, &e.names, "events"))
	} else if course := b.course(e, listed); slices.Contains(student.Courses, course) {
		b.noteAt(c, "%q asks for %q again; repeated requests count once", student.ID, name)
	} else {
		student.Courses = append(student.Courses, course)
	}
}
