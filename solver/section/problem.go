package section

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// The largest problem that [Solve] takes. A later release may raise a limit, but never lowers it.
const (
	MaxPeriods  = 64
	MaxCourses  = 10_000
	MaxSections = 100_000
	MaxStudents = 100_000
)

// Problem is a school and what its students ask for.
type Problem struct {
	// Periods is how many periods there are. Each section meets in one.
	Periods int
	// Rooms is how many sections can meet at once; 0 means no limit.
	Rooms int
	// Teachers is how many sections of a subject can meet at once. A subject that is not listed has no limit.
	Teachers map[string]int
	Courses  []Course
	Students []Student
}

// Course is something to ask for. Any one of its sections meets the request.
type Course struct {
	ID      string
	Subject string
	// Sections is how many times the course is taught; with 0 it is not offered.
	Sections int
	// Size is the most students in one section.
	Size int
	// Half is [WholeYear], [FirstHalf] or [SecondHalf].
	Half int
}

// Student is one list of requests.
type Student struct {
	ID string
	// Courses are positions in [Problem.Courses], each at most once.
	Courses []int
}

// ShortageError proves that no master timetable exists.
type ShortageError struct {
	// Messages each name a limit that the sections cannot keep.
	Messages []string
}

// Error puts each message on a line of its own.
func (e *ShortageError) Error() string { return strings.Join(e.Messages, "\n") }

func (p *Problem) validate() error {
	var faults model.Errors
	fault := func(format string, args ...any) { faults.Addf(model.Source{}, format, args...) }
	if p.Periods < 1 || p.Periods > MaxPeriods {
		fault("there are %d periods; give from 1 to %d", p.Periods, MaxPeriods)
	}
	if p.Rooms < 0 {
		fault("there are %d rooms; give 1 or more, or 0 for no limit", p.Rooms)
	}
	sections := 0
	courses, students := map[string]bool{}, map[string]bool{}
	for _, course := range p.Courses {
		if course.ID == "" || courses[course.ID] {
			fault("the course id %q is empty or used twice; give each course its own", course.ID)
		}
		courses[course.ID] = true
		if course.Sections < 0 || course.Size < 1 {
			fault("course %q has %d sections of size %d; give 0 or more sections of size 1 or more",
				course.ID, course.Sections, course.Size)
		}
		if course.Half < WholeYear || course.Half > SecondHalf {
			fault("course %q is in half %d of the year; give 1 or 2, or 0 for all of it", course.ID, course.Half)
		}
		sections += min(course.Sections, MaxSections+1)
	}
	if len(p.Courses) > MaxCourses || sections > MaxSections || len(p.Students) > MaxStudents {
		fault("the problem is too large; keep to %d courses, %d sections and %d students", MaxCourses, MaxSections, MaxStudents)
	}
	for _, student := range p.Students {
		if student.ID == "" || students[student.ID] {
			fault("the student id %q is empty or used twice; give each student their own", student.ID)
		}
		students[student.ID] = true
		sorted := slices.Sorted(slices.Values(student.Courses))
		if len(sorted) > 0 && (sorted[0] < 0 || sorted[len(sorted)-1] >= len(p.Courses)) {
			fault("student %q asks for a course that does not exist; number the courses from 0", student.ID)
		} else if len(slices.Compact(sorted)) < len(student.Courses) {
			fault("student %q asks for a course twice; list it once", student.ID)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	return p.shortage()
}

// shortage counts sections against rooms and teachers. If the counts fit, so does a timetable without half-year
// courses: see newMaster.
func (p *Problem) shortage() error {
	short := p.shortageIn(WholeYear, "")
	if p.hasHalves() {
		short = append(p.shortageIn(FirstHalf, "in the first half of the year, "), p.shortageIn(SecondHalf, "in the second half of the year, ")...)
	}
	if len(short) > 0 {
		return &ShortageError{short}
	}
	return nil
}

func (p *Problem) shortageIn(half int, when string) (short []string) {
	total, bySubject := 0, map[string]int{}
	for _, course := range p.Courses {
		if overlap(course.Half, half) {
			total += course.Sections
			bySubject[course.Subject] += course.Sections
		}
	}
	least := func(sections int) int { return (sections + p.Periods - 1) / p.Periods }
	if p.Rooms > 0 && least(total) > p.Rooms {
		short = append(short, when+fmt.Sprintf("%d sections in %d periods need %d rooms, not %d; "+
			"add rooms or periods, or hold fewer sections", total, p.Periods, least(total), p.Rooms))
	}
	for _, subject := range slices.Sorted(maps.Keys(p.Teachers)) {
		if n := bySubject[subject]; least(n) > p.Teachers[subject] {
			short = append(short, when+fmt.Sprintf("%d sections of %q in %d periods need %d teachers, not %d; "+
				"add teachers or periods, or hold fewer sections", n, subject, p.Periods, least(n), p.Teachers[subject]))
		}
	}
	return short
}
