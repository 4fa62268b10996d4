package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

const (
	// These are no more than package section takes, so that a fault can name its row.
	maxCourses, maxSections, maxStudents = 10_000, 100_000, 100_000
	// maxRequests is the most courses for one student.
	maxRequests = 256
	// maxFaults is how many faults are reported before the rest are given up.
	maxFaults = 200
	// derived stands for a number of sections that the table leaves to the requests.
	derived = -1

	defaultSectionSize = 30
)

var (
	studentColumn = required("student", "student id", "student name", "pupil")
	courseColumn  = required("course", "course id", "course code", "course name")
	subjectColumn = required("subject", "department")

	requestColumns = []heading{studentColumn, courseColumn}
	courseColumns  = []heading{
		courseColumn, subjectColumn,
		column("sections", "number of sections"), column("size", "section size", "max size", "seats", "capacity"),
	}
	subjectColumns = []heading{subjectColumn, required("teachers", "number of teachers")}
)

// Requests are a school's courses and what its students ask for. With numbers of periods and rooms, they are a problem
// for package solver/section.
type Requests struct {
	// Teachers is how many sections of a subject can meet at once. A subject that is not listed has no limit.
	Teachers map[string]int
	Courses  []Course
	Students []Student
	// Notes tell the user what was guessed or passed over.
	Notes []string
}

// Course is a row of the table of courses.
type Course struct {
	ID      string
	Subject string
	// Sections is as the table gives it, or else the requests divided by Size, rounded up.
	Sections int
	// Size is the most students in one section.
	Size int
}

// Student is the requests of one student.
type Student struct {
	ID string
	// Courses are positions in [Requests.Courses], each at most once.
	Courses []int
}

// RequestOptions are what the tables of requests do not say.
type RequestOptions struct {
	// Name is that of the folder or workbook, for a fault that lies in no one table.
	Name string
	// SectionSize is the size of a course that gives none; 0 means 30.
	SectionSize int
}

// requestReader builds the requests out of the three tables.
type requestReader struct {
	Requests
	courses, subjects text.Index
	faults            model.Errors
}

// ReadRequests finds the tables of requests, of courses and, if there is one, of subjects; docs/sectioning.md has their
// columns. The error is a [model.Errors]; with one, the result has only its notes.
func ReadRequests(tables []*Table, o RequestOptions) (Requests, error) {
	r := &requestReader{Requests: Requests{Teachers: map[string]int{}}}
	// Where the tables have other names, as the sheets of a new workbook do, their columns tell them apart.
	unnamed := !slices.ContainsFunc(tables, func(t *Table) bool { return t.named("requests") })
	find := func(name string, required bool, columns []heading) ([]record, bool) {
		found := slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return !t.named(name) })
		if len(found) == 0 && (unnamed || required) {
			found = slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool {
				return !t.has(columns...) || t.named("enrolments") || t.named("unmet") || name != "requests" && t.has(studentColumn)
			})
		}
		if len(found) == 0 && required {
			r.faults.Addf(model.Source{File: o.Name}, "there is no table %q; add %s.csv, or a sheet of that name, with the columns %s and %s",
				name, name, columns[0].Name, columns[1].Name)
		}
		return r.records(name, found, columns)
	}
	requests, haveRequests := find("requests", true, requestColumns)
	courses, haveCourses := find("courses", true, courseColumns)
	subjects, haveSubjects := find("subjects", false, subjectColumns)
	courses = r.withoutTotals(courses, requests)
	r.readSubjects(subjects)
	r.readCourses(courses, cmp.Or(max(0, o.SectionSize), defaultSectionSize), haveSubjects)
	if haveRequests && len(requests) == 0 {
		r.faults.Addf(model.Source{File: o.Name}, "the table of requests is empty; add a row for each student and course")
	}
	if haveCourses {
		r.readRequests(requests)
	}
	if len(r.faults) >= maxFaults {
		r.faults = r.faults[:maxFaults]
		r.faults.Addf(model.Source{File: o.Name}, "only the first %d faults are listed; mend them and try again", maxFaults)
	}
	if len(r.faults) > 0 {
		return Requests{Notes: r.Notes}, r.faults
	}
	r.countSections(courses)
	return r.Requests, nil
}

// records returns the rows of the one table found, and whether there is one that can be read.
func (r *requestReader) records(name string, found []*Table, columns []heading) ([]record, bool) {
	if len(found) == 0 {
		return nil, false
	}
	table := found[0]
	for _, other := range found[1:] {
		r.faults.Addf(model.Source{File: other.File}, "%q holds %s, and so does %q of %s; keep one of them",
			other.Name, name, table.Name, table.File)
	}
	if r.Notes = append(r.Notes, table.notes...); !table.named(name) {
		r.Notes = append(r.Notes, fmt.Sprintf("%s: %q is read as the table of %s", table.File, table.Name, name))
	}
	records, err := table.records(columns...)
	if faults, ok := errors.AsType[model.Errors](err); ok {
		r.faults = append(r.faults, faults...)
	}
	return records, err == nil
}

func (r *requestReader) fault(c cell, format string, args ...any) {
	r.faults = append(r.faults, c.Errorf(format, args...))
}

// define adds the id in a cell to names, and reports whether it is there and new.
func (r *requestReader) define(c cell, kind string, names *text.Index) bool {
	switch _, known := names.Exact(c.Text); {
	case c.Text == "":
		r.fault(c, "the %s is missing; fill it in, or delete the row", kind)
	case known:
		r.fault(c, "the %s %q is listed twice; keep one row", kind, c.Text)
	default:
		return names.Add(c.Text)
	}
	return false
}

// withoutTotals leaves out the rows that sum up the courses, which would otherwise take rooms as courses themselves.
// A course of such a name has a subject, or somebody asks for it.
func (r *requestReader) withoutTotals(courses, requests []record) []record {
	asked := sync.OnceValue(func() bool {
		return slices.ContainsFunc(requests, func(row record) bool { return slices.ContainsFunc(row.cell("course").List(), isTotal) })
	})
	return slices.DeleteFunc(courses, func(row record) bool {
		name := row.cell("course")
		if !isTotal(name.Text) || row.cell("subject").Text != "" || asked() {
			return false
		}
		r.Notes = append(r.Notes, name.Errorf("%q has no subject and looks like a total, so it was left out", name.Text).Error())
		return true
	})
}

func (r *requestReader) readSubjects(records []record) {
	for _, row := range records {
		name, teachers := row.cell("subject"), row.cell("teachers")
		n := teachers.Int(0, maxSections, &r.faults)
		if !r.define(name, "subject", &r.subjects) {
			continue
		}
		if teachers.Text != "" {
			r.Teachers[name.Text] = n
		}
	}
}

func (r *requestReader) readCourses(records []record, size int, haveSubjects bool) {
	if len(records) > maxCourses {
		r.fault(records[maxCourses].cell("course"), "there are more than %d courses; split the school", maxCourses)
		return
	}
	unlisted := map[string]bool{}
	for _, row := range records {
		id, subject, sections := row.cell("course"), row.cell("subject"), row.cell("sections")
		c := Course{
			ID: id.Text, Subject: subject.Text, Sections: sections.Int(0, maxSections, &r.faults),
			Size: cmp.Or(row.cell("size").Int(1, maxStudents, &r.faults), size),
		}
		if sections.Text == "" {
			c.Sections = derived
		}
		if at, listed := r.subjects.Find(c.Subject); listed {
			c.Subject = r.subjects.Name(at)
		} else if haveSubjects && c.Subject != "" && !unlisted[c.Subject] && len(unlisted) < maxFaults {
			unlisted[c.Subject] = true
			r.Notes = append(r.Notes, subject.Errorf("%q is not among the subjects, so its teachers are not limited; %s",
				c.Subject, r.subjects.Hint(c.Subject)).Error())
		}
		if r.define(id, "course", &r.courses) {
			r.Courses = append(r.Courses, c)
		}
	}
}

func (r *requestReader) readRequests(records []record) {
	students, folded := map[string]int{}, map[string]string{}
	repeats, twins := 0, 0
	for _, row := range records {
		id, wanted := row.cell("student"), row.cell("course")
		if len(r.faults) >= maxFaults {
			return
		}
		if id.Text == "" {
			r.fault(id, "the student is missing; name one in every row")
			continue
		}
		s, known := students[id.Text]
		if !known {
			if s = len(r.Students); s == maxStudents {
				r.fault(id, "there are more than %d students; split the school", maxStudents)
				return
			}
			students[id.Text], r.Students = s, append(r.Students, Student{ID: id.Text})
			// No table lists the students, so nothing says which spelling is right, or that there is only one.
			if twin, seen := folded[strings.ToLower(id.Text)]; seen && twins < maxFaults {
				twins++
				r.Notes = append(r.Notes, id.Errorf("%q and %q are taken as two students; if they are one, spell them alike", twin, id.Text).Error())
			}
			folded[strings.ToLower(id.Text)] = id.Text
		}
		for _, c := range r.coursesIn(wanted) {
			switch list := &r.Students[s].Courses; {
			case slices.Contains(*list, c):
				if repeats++; repeats == 1 {
					r.Notes = append(r.Notes, wanted.Errorf("%q asks for %q again; repeated requests count once", id.Text, r.Courses[c].ID).Error())
				}
			case len(*list) == maxRequests:
				r.fault(id, "%q asks for more than %d courses; check that this column holds students", id.Text, maxRequests)
				return
			default:
				*list = append(*list, c)
			}
		}
	}
}

// coursesIn reads a cell that names one course or lists several.
func (r *requestReader) coursesIn(c cell) (courses []int) {
	if course, known := r.courses.Find(c.Text); known {
		return []int{course}
	}
	names := c.List()
	if len(names) == 0 {
		r.fault(c, "the course is missing; fill it in, or delete the row")
	}
	for _, name := range names {
		if course, known := r.courses.Find(name); known {
			courses = append(courses, course)
		} else if len(r.faults) < maxFaults {
			r.fault(c, "%q is not among the courses; %s", name, r.courses.Hint(name))
		}
	}
	return courses
}

// countSections fills in the numbers of sections. Without faults, there is one course for each record.
func (r *requestReader) countSections(records []record) {
	demand := make([]int, len(r.Courses))
	for _, s := range r.Students {
		for _, c := range s.Courses {
			demand[c]++
		}
	}
	for c := range r.Courses {
		if r.Courses[c].Sections == derived {
			r.Courses[c].Sections = (demand[c] + r.Courses[c].Size - 1) / r.Courses[c].Size
		} else if demand[c] == 0 && r.Courses[c].Sections > 0 {
			r.Notes = append(r.Notes, records[c].cell("sections").Errorf(
				"nobody asks for %q, but its sections take rooms and teachers; if it is not to be taught, write 0", r.Courses[c].ID).Error())
		}
	}
}
