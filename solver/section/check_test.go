package section_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/orar-solver/orar/solver/section"
)

// check recounts a result from the problem alone. It shares no code with the search.
func check(t *testing.T, p *section.Problem, r *section.Result) {
	t.Helper()
	held := make([]map[int]int, len(p.Students)) // by student: the period of each course
	for s := range held {
		held[s] = map[int]int{}
	}
	for slot := range 2 * p.Periods {
		period, other := slot/2, 1+slot%2
		rooms, teachers, busy := 0, map[string]int{}, map[int]bool{}
		for _, class := range r.Sections {
			if class.Period != period || p.Courses[class.Course].Half == other {
				continue
			}
			course := p.Courses[class.Course]
			rooms++
			teachers[course.Subject]++
			if most, limited := p.Teachers[course.Subject]; limited && teachers[course.Subject] > most {
				t.Fatalf("period %d needs more than %d teachers of %s", period, most, course.Subject)
			}
			if len(class.Students) > course.Size {
				t.Fatalf("%s has a section of %d, above %d", course.ID, len(class.Students), course.Size)
			}
			for _, s := range class.Students {
				if at, has := held[s][class.Course]; has && at != period || busy[s] || !slices.Contains(p.Students[s].Courses, class.Course) {
					t.Fatalf("student %d has %s twice, unasked or in a clash", s, course.ID)
				}
				held[s][class.Course], busy[s] = period, true
			}
		}
		if p.Rooms > 0 && rooms > p.Rooms {
			t.Fatalf("period %d needs %d rooms of %d", period, rooms, p.Rooms)
		}
	}
	numbers := make([]int, len(p.Courses))
	for _, class := range r.Sections {
		numbers[class.Course]++
		if class.Number != numbers[class.Course] || class.Period < 0 || class.Period >= p.Periods {
			t.Fatalf("section %+v is out of order or has no period", class)
		}
	}
	for c, course := range p.Courses {
		if numbers[c] != course.Sections {
			t.Fatalf("%s has %d sections, want %d", course.ID, numbers[c], course.Sections)
		}
	}
	satisfied, unmet := 0, r.Unmet
	for s, student := range p.Students {
		if len(held[s]) == len(student.Courses) {
			satisfied++
		}
		for _, c := range student.Courses {
			if _, has := held[s][c]; has {
				continue
			}
			if len(unmet) == 0 || unmet[0].Student != s || unmet[0].Course != c || unmet[0].Detail == "" {
				t.Fatalf("student %d lacks course %d, but the next unmet requests are %+v", s, c, unmet)
			}
			if want := reason(p, r, s, c, held[s]); unmet[0].Reason != want {
				t.Fatalf("%+v: the reason should be %q", unmet[0], want)
			}
			unmet = unmet[1:]
		}
	}
	if satisfied != r.Satisfied || len(unmet) > 0 {
		t.Fatalf("%d are satisfied, not %d, or requests that are met are listed: %+v", satisfied, r.Satisfied, unmet)
	}
}

// reason finds by trial why student s lacks course c. It is empty if they could have had it.
func reason(p *section.Problem, r *section.Result, s, c int, held map[int]int) section.Reason {
	courses := []int{c}
	for course := range held {
		courses = append(courses, course)
	}
	var full uint64 // the halves in which every period is taken
	for _, half := range []uint64{1, 2} {
		n := 0
		for course := range held {
			n += bits.OnesCount64(slotsOf(p.Courses[course]) & half)
		}
		if n == p.Periods {
			full |= half
		}
	}
	var fits func(courses []int, busy uint64, needSeat bool) bool
	fits = func(courses []int, busy uint64, needSeat bool) bool {
		return len(courses) == 0 || slices.ContainsFunc(r.Sections, func(class section.Section) bool {
			slots := slotsOf(p.Courses[class.Course]) << (2 * class.Period)
			return class.Course == courses[0] && busy&slots == 0 &&
				(!needSeat || len(class.Students) < p.Courses[class.Course].Size || slices.Contains(class.Students, s)) &&
				fits(courses[1:], busy|slots, needSeat)
		})
	}
	switch {
	case p.Courses[c].Sections == 0:
		return section.NotOffered
	case slotsOf(p.Courses[c])&full != 0:
		return section.TooManyCourses
	case !fits(courses, 0, false):
		return section.Clash
	case !fits(courses, 0, true):
		return section.Full
	}
	return ""
}

// slotsOf has a bit for each half of the year in which a course meets.
func slotsOf(course section.Course) uint64 { return [...]uint64{3, 1, 2}[course.Half] }
