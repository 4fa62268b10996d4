package requests

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/sheet"
	"github.com/orar-solver/orar/solver/section"
)

const (
	// maxRequests is the most courses for one student.
	maxRequests = 256
	// maxFaults is how many faults are reported before the rest are given up.
	maxFaults = 200
	// derived stands for a number of sections that the table leaves to the requests.
	derived = -1
)

var (
	student = sheet.Column{Name: "student", Aliases: []string{"student id", "student name", "pupil"}, Required: true}
	course  = sheet.Column{Name: "course", Aliases: []string{"course id", "course code", "course name"}, Required: true}

	requestColumns = []sheet.Column{student, course}
	courseColumns  = []sheet.Column{
		course,
		{Name: "subject", Aliases: []string{"department"}, Required: true},
		{Name: "sections", Aliases: []string{"number of sections"}},
		{Name: "size", Aliases: []string{"section size", "max size", "seats", "capacity"}},
	}
	subjectColumns = []sheet.Column{
		{Name: "subject", Aliases: []string{"department"}, Required: true},
		{Name: "teachers", Aliases: []string{"number of teachers"}, Required: true},
	}
)

// Limits are what the tables do not say.
type Limits struct{ Periods, Rooms, SectionSize int }

// reader builds a problem out of the three tables.
type reader struct {
	*section.Problem
	courses, subjects sheet.Names
	subjectNames      []string
	notes             []string
	faults            model.Errors
}

// Read finds the requests, courses and subjects among the tables of a folder. The notes say what it passed over or
// guessed. The error is a [model.Errors].
func Read(folder string, tables []*sheet.Table, limits Limits) (*section.Problem, []string, error) {
	r := &reader{Problem: &section.Problem{Periods: limits.Periods, Rooms: limits.Rooms, Teachers: map[string]int{}}}
	// Where the tables have other names, as the sheets of a new workbook do, their columns tell them apart.
	unnamed := !slices.ContainsFunc(tables, func(t *sheet.Table) bool { return t.Named("requests") })
	find := func(name string, required bool, columns []sheet.Column) ([]sheet.Record, bool) {
		found := slices.DeleteFunc(slices.Clone(tables), func(t *sheet.Table) bool { return !t.Named(name) })
		if len(found) == 0 && (unnamed || required) {
			found = slices.DeleteFunc(slices.Clone(tables), func(t *sheet.Table) bool {
				return !t.Has(columns...) || t.Named("enrolments") || t.Named("unmet") || name != "requests" && t.Has(student)
			})
		}
		if len(found) == 0 && required {
			r.faults.Addf(model.Source{File: folder}, "there is no table %q; add %s.csv, or a sheet of that name, with the columns %s and %s",
				name, name, columns[0].Name, columns[1].Name)
		}
		return r.records(name, found, columns)
	}
	requests, haveRequests := find("requests", true, requestColumns)
	courses, haveCourses := find("courses", true, courseColumns)
	subjects, haveSubjects := find("subjects", false, subjectColumns)
	r.readSubjects(subjects)
	r.readCourses(courses, limits.SectionSize, haveSubjects)
	if haveRequests && len(requests) == 0 {
		r.faults.Addf(model.Source{File: folder}, "the table of requests is empty; add a row for each student and course")
	}
	if haveCourses {
		r.readRequests(requests)
	}
	if len(r.faults) >= maxFaults {
		r.faults = r.faults[:maxFaults]
		r.faults.Addf(model.Source{File: folder}, "only the first %d faults are listed; mend them and try again", maxFaults)
	}
	if len(r.faults) > 0 {
		return nil, r.notes, r.faults
	}
	r.countSections(courses)
	return r.Problem, r.notes, nil
}

// records returns the rows of the one table found, and whether there is one that can be read.
func (r *reader) records(name string, found []*sheet.Table, columns []sheet.Column) ([]sheet.Record, bool) {
	if len(found) == 0 {
		return nil, false
	}
	table := found[0]
	for _, other := range found[1:] {
		r.faults.Addf(model.Source{File: other.File}, "%q holds %s, and so does %q of %s; keep one of them",
			other.Name, name, table.Name, table.File)
	}
	if r.notes = append(r.notes, table.Notes...); !table.Named(name) {
		r.notes = append(r.notes, fmt.Sprintf("%s: %q is read as the table of %s", table.File, table.Name, name))
	}
	records, err := table.Records(columns...)
	if faults, ok := errors.AsType[model.Errors](err); ok {
		r.faults = append(r.faults, faults...)
	}
	return records, err == nil
}

func (r *reader) fault(cell sheet.Cell, format string, args ...any) {
	r.faults = append(r.faults, cell.Errorf(format, args...))
}

// define adds the id in a cell to names, and reports whether it is there and new.
func (r *reader) define(cell sheet.Cell, kind string, names *sheet.Names) bool {
	switch {
	case cell.Text == "":
		r.fault(cell, "the %s is missing; fill it in, or delete the row", kind)
	case !names.Add(cell.Text):
		r.fault(cell, "the %s %q is listed twice; keep one row", kind, cell.Text)
	default:
		return true
	}
	return false
}

func (r *reader) readSubjects(records []sheet.Record) {
	for _, record := range records {
		name, teachers := record.Cell("subject"), record.Cell("teachers")
		n := teachers.Int(0, section.MaxSections, &r.faults)
		if !r.define(name, "subject", &r.subjects) {
			continue
		}
		if r.subjectNames = append(r.subjectNames, name.Text); teachers.Text != "" {
			r.Teachers[name.Text] = n
		}
	}
}

func (r *reader) readCourses(records []sheet.Record, size int, haveSubjects bool) {
	if len(records) > section.MaxCourses {
		r.fault(records[section.MaxCourses].Cell("course"), "there are more than %d courses; split the school", section.MaxCourses)
		return
	}
	unlisted := map[string]bool{}
	for _, record := range records {
		id, subject, sections := record.Cell("course"), record.Cell("subject"), record.Cell("sections")
		c := section.Course{
			ID: id.Text, Subject: subject.Text, Sections: sections.Int(0, section.MaxSections, &r.faults),
			Size: cmp.Or(record.Cell("size").Int(1, section.MaxStudents, &r.faults), size),
		}
		if sections.Text == "" {
			c.Sections = derived
		}
		if at, listed := r.subjects.Find(c.Subject); listed {
			c.Subject = r.subjectNames[at]
		} else if haveSubjects && c.Subject != "" && !unlisted[c.Subject] && len(unlisted) < maxFaults {
			unlisted[c.Subject] = true
			r.notes = append(r.notes, subject.Errorf("%q is not among the subjects, so its teachers are not limited; %s",
				c.Subject, r.subjects.Hint(c.Subject)).Error())
		}
		if r.define(id, "course", &r.courses) {
			r.Courses = append(r.Courses, c)
		}
	}
}

func (r *reader) readRequests(records []sheet.Record) {
	students, folded := map[string]int{}, map[string]string{}
	repeats, twins := 0, 0
	for _, record := range records {
		id, wanted := record.Cell("student"), record.Cell("course")
		if len(r.faults) >= maxFaults {
			return
		}
		if id.Text == "" {
			r.fault(id, "the student is missing; name one in every row")
			continue
		}
		s, known := students[id.Text]
		if !known {
			if s = len(r.Students); s == section.MaxStudents {
				r.fault(id, "there are more than %d students; split the school", section.MaxStudents)
				return
			}
			students[id.Text], r.Students = s, append(r.Students, section.Student{ID: id.Text})
			// No table lists the students, so nothing says which spelling is right, or that there is only one.
			if twin, seen := folded[strings.ToLower(id.Text)]; seen && twins < maxFaults {
				twins++
				r.notes = append(r.notes, id.Errorf("%q and %q are taken as two students; if they are one, spell them alike", twin, id.Text).Error())
			}
			folded[strings.ToLower(id.Text)] = id.Text
		}
		for _, c := range r.coursesIn(wanted) {
			switch list := &r.Students[s].Courses; {
			case slices.Contains(*list, c):
				if repeats++; repeats == 1 {
					r.notes = append(r.notes, wanted.Errorf("%q asks for %q again; repeated requests count once", id.Text, r.Courses[c].ID).Error())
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
func (r *reader) coursesIn(cell sheet.Cell) (courses []int) {
	if c, known := r.courses.Find(cell.Text); known {
		return []int{c}
	}
	names := cell.List()
	if len(names) == 0 {
		r.fault(cell, "the course is missing; fill it in, or delete the row")
	}
	for _, name := range names {
		if c, known := r.courses.Find(name); known {
			courses = append(courses, c)
		} else if len(r.faults) < maxFaults {
			r.fault(cell, "%q is not among the courses; %s", name, r.courses.Hint(name))
		}
	}
	return courses
}

// countSections fills in the numbers of sections. Without faults, there is one course for each record.
func (r *reader) countSections(records []sheet.Record) {
	demand := make([]int, len(r.Courses))
	for _, s := range r.Students {
		for _, c := range s.Courses {
			demand[c]++
		}
	}
	for c := range r.Courses {
		if r.Courses[c].Sections == derived {
			r.Courses[c].Sections = ceil(demand[c], r.Courses[c].Size)
		} else if demand[c] == 0 && r.Courses[c].Sections > 0 {
			r.notes = append(r.notes, records[c].Cell("sections").Errorf(
				"nobody asks for %q, but its sections take rooms and teachers; if it is not to be taught, write 0", r.Courses[c].ID).Error())
		}
	}
}
