package sheet

import (
	"cmp"
	"io/fs"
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
	// derived stands for a number of sections that the table leaves to the requests.
	derived = -1

	defaultSectionSize = 30
)

// The tables that sectioning reads. docs/sectioning.md says what their columns mean.
var (
	requestsLayout = &layout{names: "requests", hints: "choices", columns: []heading{
		{name: "student", required: true, standIn: "student name", aliases: "student id, pupil", foreign: studentWords + ", student number, pupil id"},
		{name: "student name", foreign: nameWords + ", name, pupil name"},
		{name: "course", required: true, many: true, standIn: "course name", aliases: "course id, course code",
			foreign: courseWords + ", course number, choice, request, option, elective"},
		{name: "course name", foreign: "course title"},
	}}
	coursesLayout = &layout{names: "courses", doubt: doubtAmongCourses, columns: []heading{
		{name: "course", required: true, standIn: "course name", aliases: "course id, course code", foreign: courseWords + ", course number"},
		{name: "course name", foreign: "course title, name, title"},
		{name: "subject", aliases: "department"},
		{name: "sections", aliases: "number of sections", guesses: "no. of sections, section count"},
		{name: "size", aliases: "section size, max size, seats, capacity", foreign: seatWords,
			guesses: "max students, maximum students, class size, limit, max enrolment, max enrollment"},
		{name: "term", aliases: "half, semester", foreign: "term code, semestre, semestru, semestr, Halbjahr, cuatrimestre"},
	}}
	subjectsLayout = &layout{names: "subjects", columns: []heading{
		{name: "subject", required: true, aliases: "department"},
		{name: "teachers", required: true, aliases: "number of teachers", foreign: "no. of teachers"},
	}}
	requestLayouts = []*layout{requestsLayout, coursesLayout, subjectsLayout}
)

// doubtAmongCourses suspects a column of numbers of being the sections or the size.
func doubtAmongCourses(h *header, column int, values []string) (why, meaning string) {
	if title := h.titles[column]; newWordSet("section, max, maximum, seat, size, cap").within(title) {
		if strings.Contains(key(title), "section") && !h.has("sections") {
			return doubtAsNumbers("sections")(h, column, values)
		}
		return doubtAsNumbers("size")(h, column, values)
	}
	return "", ""
}

// Requests are a school's courses and what its students ask for. With numbers of periods and rooms, they are a problem
// for package solver/section.
type Requests struct {
	// Teachers is how many sections of a subject can meet at once. A subject that is not listed has no limit.
	Teachers map[string]int
	Courses  []Course
	Students []Student
	// Notes tell the user what was guessed or passed over.
	Notes []string
	// Write has the files to put in [RequestOptions.Folder], so that it remembers the mapping.
	Write map[string][]byte
}

// Course is a row of the table of courses.
type Course struct {
	ID      string
	Subject string
	// Sections is as the table gives it, or else the requests divided by Size, rounded up.
	Sections int
	// Size is the most students in one section.
	Size int
	// Half is 1 or 2 for a course that meets in that half of the year only, and otherwise 0.
	Half int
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
	// Mapping is laid over the one that Folder remembers. Folder may be nil.
	Mapping Mapping
	Folder  fs.FS
}

// requestReader builds the requests out of the three tables.
type requestReader struct {
	Requests
	*reader
	courses, subjects text.Index
	// titles finds a course by its name, where the table has codes too.
	titles map[string][]int
	// listed says whether there is a table of courses. Without one, they are those that students ask for.
	listed bool
	size   int
	alike  lookAlikes
}

// ReadRequests finds the table of requests and, if there are any, those of courses and subjects; docs/sectioning.md has
// their columns. The error is a [model.Errors]; with one, the result has only its notes.
func ReadRequests(tables []*Table, o RequestOptions) (Requests, error) {
	mapping, write, err := o.Mapping.over(o.Folder)
	if err != nil {
		return Requests{}, err
	}
	r := &requestReader{
		Requests: Requests{Teachers: map[string]int{}, Write: write}, reader: newReader(tables, requestLayouts, mapping),
		titles: map[string][]int{}, size: cmp.Or(max(0, o.SectionSize), defaultSectionSize),
	}
	found := r.sort(r.readable())
	r.checkMapping(o.Mapping, mapping)
	r.listed = found[coursesLayout] != nil
	switch source := (model.Source{File: o.Name}); {
	case r.broken[requestsLayout]:
	case found[requestsLayout] == nil:
		r.failIn(source, `there is no table "requests"; add requests.csv, or a sheet of that name, with the columns student and course, or give --table "NAME=requests"`)
	case len(r.records[requestsLayout]) == 0:
		r.failIn(source, "the table of requests is empty; add a row for each student and course")
	case !r.listed:
		r.notef(`there is no table "courses", so each course that is asked for gets sections of %d students`, r.size)
	}
	courses := r.withoutTotals(r.records[coursesLayout])
	r.readSubjects()
	r.readCourses(courses, found[subjectsLayout] != nil)
	if !r.broken[coursesLayout] {
		r.readRequests()
	}
	if !r.failed() {
		r.countSections(courses)
	}
	r.close()
	r.Notes = r.noteLines()
	if r.failed() {
		return Requests{Notes: r.Notes}, r.err()
	}
	return r.Requests, nil
}

// sort reads each table as what it holds, and returns the first of each kind.
func (r *requestReader) sort(tables []*Table) map[*layout]*Table {
	named, found := map[*layout]bool{}, map[*layout]*Table{}
	for _, t := range tables {
		named[r.said(t)] = true
	}
	for _, t := range tables {
		l := r.said(t)
		if l == nil {
			l = r.byColumns(t)
			// Where the requests have another name, as the sheets of a new workbook do, columns tell all tables apart.
			if l == nil || named[l] || l == subjectsLayout && named[requestsLayout] {
				r.skipTable(t, "it is not one of the tables by its name; to read it, give %s", tableFlag(t, cmp.Or(l, requestsLayout).name()))
				continue
			}
			r.notef("%s is read as the table of %s", t, l.name())
		}
		if first := found[l]; first != nil && r.tables[label(t.Name)]+r.tables[label(first.Name)] == "" {
			r.failIn(model.Source{File: t.File}, "%q holds %s, and so does %s; keep one of them, or give %s to read both", t.Name, l.name(), first, tableFlag(t, l.name()))
			continue
		}
		found[l] = cmp.Or(found[l], t)
		r.read(t, l)
	}
	return found
}

// byColumns returns the first layout whose columns a table has, unless it is one of the results of sectioning.
func (r *requestReader) byColumns(t *Table) *layout {
	if newWordSet("enrolments, unmet, sections").has(t.Name) {
		return nil
	}
	for _, l := range requestLayouts {
		if h := r.findHeader(t, l); h.complete() && len(h.position) > 1 {
			return l
		}
	}
	return nil
}

// define adds the id in a cell to names, and reports whether it is there and new.
func (r *requestReader) define(c cell, kind string, names *text.Index) bool {
	switch _, known := names.Exact(c.Text); {
	case c.Text == "":
		r.failf(c, "the %s is missing; fill it in, or delete the row", kind)
	case known:
		r.failf(c, "the %s %q is listed twice; keep one row", kind, c.Text)
	default:
		return names.Add(c.Text)
	}
	return false
}

// withoutTotals leaves out the rows that sum up the courses, which would otherwise take rooms as courses themselves.
// A course of such a name has a subject, or somebody asks for it.
func (r *requestReader) withoutTotals(courses []record) []record {
	asked := sync.OnceValue(func() *names {
		var all names
		for _, row := range r.records[requestsLayout] {
			for _, c := range row.cells("course") {
				for _, name := range all.list(c) {
					all.add(name)
				}
			}
		}
		return &all
	})
	return slices.DeleteFunc(courses, func(row record) bool {
		name := row.cell("course")
		if !isTotal(name.Text) || row.cell("subject").Text != "" || asked().has(name.Text) {
			return false
		}
		r.skipRow(name, "%q has no subject and looks like a total", name.Text)
		return true
	})
}

func (r *requestReader) readSubjects() {
	for _, row := range r.records[subjectsLayout] {
		name, teachers := row.cell("subject"), row.cell("teachers")
		n := r.whole(teachers, 0, maxSections)
		if r.define(name, "subject", &r.subjects) && teachers.Text != "" {
			r.Teachers[name.Text] = n
		}
	}
}

func (r *requestReader) readCourses(records []record, haveSubjects bool) {
	if len(records) > maxCourses {
		r.failf(records[maxCourses].cell("course"), "there are more than %d courses; split the school", maxCourses)
		r.broken[coursesLayout] = true
		return
	}
	oneTerm := !slices.ContainsFunc(records, func(row record) bool { return row.cell("term").Text != records[0].cell("term").Text })
	for _, row := range records {
		id, subject, sections := row.cell("course"), row.cell("subject"), row.cell("sections")
		c := Course{
			ID: id.Text, Subject: subject.Text, Sections: r.whole(sections, 0, maxSections),
			Size: cmp.Or(r.whole(row.cell("size"), 1, maxStudents), r.size),
		}
		if !oneTerm {
			c.Half = r.half(row)
		}
		if sections.Text == "" {
			c.Sections = derived
		}
		if at, listed := r.subjects.Find(c.Subject); listed {
			c.Subject = r.subjects.Name(at)
		} else if haveSubjects && c.Subject != "" && !r.broken[subjectsLayout] {
			r.noteAt(subject, "%q is not among the subjects, so its teachers are not limited; %s", c.Subject, r.subjects.Hint(c.Subject))
		}
		if r.define(id, "course", &r.courses) {
			for _, title := range distinct([]string{nameKey(c.ID), nameKey(row.cell("course name").Text)}) {
				r.titles[title] = append(r.titles[title], len(r.Courses))
			}
			r.Courses = append(r.Courses, c)
		}
	}
}

// halfWords name the whole year, its first half and its second.
var halfWords = [...]wordSet{
	newWordSet("year, whole year, full year, all year, year-long, annual, all, both, Y, YR, FY, 1-2, S1-S2"),
	newWordSet("1, I, 1st, first, S1, H1, Sem1, autumn, fall, automne, Herbst, otoño, outono, autunno, toamnă"),
	newWordSet("2, II, 2nd, second, S2, H2, Sem2, spring, printemps, Frühling, primavera, primăvară"),
}

// half reads the part of the year in which a course meets.
func (r *requestReader) half(row record) int {
	c := row.cell("term")
	if c.Text == "" || halfWords[0].has(c.Text) {
		return 0
	}
	first, second := halfWords[1].within(c.Text), halfWords[2].within(c.Text)
	switch {
	case first && !second:
		return 1
	case second && !first:
		return 2
	}
	r.failf(c, "%q is not a part of the year; write year, autumn or spring, or give %s", c.Text, row.flag("term", ignore))
	return 0
}

func (r *requestReader) readRequests() {
	students, alike := map[string]int{}, lookAlikes{}
	for _, row := range r.records[requestsLayout] {
		id, wanted := row.cell("student"), row.cells("course")
		switch {
		case isTotal(id.Text) && !slices.ContainsFunc(wanted, func(c cell) bool { return !decimal.MatchString(c.Text) || len(r.titles[c.Text]) > 0 }):
			r.skipRow(id, "%q looks like a total", id.Text)
			continue
		case id.Text == "":
			r.failf(id, "the student is missing; name one in every row")
			continue
		case len(wanted) == 0:
			r.failf(row.cell("course"), "the course is missing; fill it in, or delete the row")
		}
		s, known := students[sameLooking.Replace(id.Text)]
		if !known {
			s = len(r.Students)
			if s == maxStudents {
				r.failf(id, "there are more than %d students; split the school", maxStudents)
				return
			}
			students[sameLooking.Replace(id.Text)], r.Students = s, append(r.Students, Student{ID: id.Text})
			// No table lists the students, so nothing says which spelling is right, or that there is only one.
			if twin := alike.add(id.Text); twin != "" {
				r.noteAt(id, "%q and %q are taken as two students; if they are one, spell them alike", twin, id.Text)
			}
		}
		for _, c := range wanted {
			r.request(&r.Students[s], c)
		}
	}
}

// request adds the courses in a cell to a student's.
func (r *requestReader) request(s *Student, c cell) {
	for _, course := range r.coursesIn(c) {
		switch {
		case slices.Contains(s.Courses, course):
			r.noteAt(c, "%q asks for %q again; repeated requests count once", s.ID, r.Courses[course].ID)
		case len(s.Courses) == maxRequests:
			r.failf(c, "%q asks for more than %d courses; check which column holds the students", s.ID, maxRequests)
		default:
			s.Courses = append(s.Courses, course)
		}
	}
}

// findCourse knows a course by its id, or by a name that no other has.
func (r *requestReader) findCourse(name string) (int, bool) {
	if course, known := r.courses.Exact(name); known {
		return course, true
	}
	courses := r.titles[nameKey(name)]
	return cmp.Or(courses...), len(courses) == 1
}

// coursesIn reads a cell that names one course or lists several. A semicolon may be part of a name, so it parts last.
func (r *requestReader) coursesIn(c cell) (courses []int) {
	var read func(item, separators string)
	read = func(item, separators string) {
		course, known := r.findCourse(item)
		switch {
		case known:
			courses = append(courses, course)
		case separators != "":
			for _, part := range distinct(strings.Split(item, separators[:1])) {
				read(strings.TrimSpace(part), separators[1:])
			}
		case item == "":
		case r.listed:
			r.failf(c, "%q is not among the courses; %s", item, r.courses.Hint(item))
		case len(r.Courses) == maxCourses:
			r.failf(c, "there are more than %d courses; split the school", maxCourses)
		default:
			if twin := r.alike.add(item); twin != "" {
				r.noteAt(c, "%q and %q are taken as two courses; if they are one, spell them alike", twin, item)
			}
			r.courses.Add(item)
			r.titles[nameKey(item)], courses = []int{len(r.Courses)}, append(courses, len(r.Courses))
			r.Courses = append(r.Courses, Course{ID: item, Sections: derived, Size: r.size})
		}
	}
	read(c.Text, "\n,;")
	return courses
}

// countSections fills in the numbers of sections. Without faults, each course that has them has a record.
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
			r.noteAt(records[c].cell("sections"), "nobody asks for %q, but its sections take rooms and teachers; if it is not to be taught, write 0", r.Courses[c].ID)
		}
	}
}
