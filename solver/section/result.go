package section

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Result is the best master timetable that a search found, with the students' schedules. It keeps every limit.
type Result struct {
	// Sections are in the order of their courses, and then of their periods.
	Sections []Section
	// Unmet is in the order of the students, and then of their requests.
	Unmet []Unmet
	// Satisfied is how many students have every course that they asked for.
	Satisfied int
	// Optimal is set if it is proved that no more can be.
	Optimal bool
	Method  string
	Seed    int64
	Elapsed time.Duration
	// Nodes and Fails count the assignments and dead ends of forward checking, and Moves the sections and
	// schedules tried.
	Nodes, Fails, Moves int64
}

// Section is one class of a course.
type Section struct {
	Course int
	// Number counts the sections of the course from 1.
	Number int
	// Period counts from 0.
	Period int
	// Students are in rising order.
	Students []int
}

// Unmet is a request that was not met.
type Unmet struct {
	Student, Course int
	Reason          Reason
	// Detail says, for people, what stands in the way of each section. It counts periods from 1.
	Detail string
}

// Reason says why a request was not met.
type Reason string

// The reasons.
const (
	// NotOffered is a course without sections.
	NotOffered Reason = "not offered"
	// TooManyCourses is a student who already has a course in every period.
	TooManyCourses Reason = "too many courses"
	// Clash is a course that would not fit beside the student's others even if every section had room.
	Clash Reason = "clash"
	// Full is a course that would fit, but for sections that are full.
	Full Reason = "full"
)

// result splits each cell evenly into its sections, and explains what is missing.
func (g *seating) result() *Result {
	r := &Result{Satisfied: len(g.Students)}
	first := make([]int, len(g.count)) // by cell: its first section
	for c := range g.Courses {
		for period := range g.Periods {
			first[g.cell(c, period)] = len(r.Sections)
			for range g.count[g.cell(c, period)] {
				r.Sections = append(r.Sections, Section{Course: c, Number: len(r.Sections) - g.first[c] + 1, Period: period})
			}
		}
	}
	dealt := make([]int, len(g.count))
	for s, student := range g.Students {
		if slices.Contains(g.at[s], none) {
			r.Satisfied--
		}
		for i, c := range student.Courses {
			if g.at[s][i] == none {
				reason, detail := g.explain(s, c)
				r.Unmet = append(r.Unmet, Unmet{s, c, reason, detail})
				continue
			}
			cell := g.cell(c, int(g.at[s][i]))
			section := &r.Sections[first[cell]+dealt[cell]%g.count[cell]]
			section.Students = append(section.Students, s)
			dealt[cell]++
		}
	}
	r.Optimal = len(g.Students)-r.Satisfied <= g.bound
	return r
}

// explain says why student s does not have course c.
func (g *seating) explain(s, c int) (Reason, string) {
	courses := g.Students[s].Courses
	if g.offered[c] == 0 {
		return NotOffered, "the course has no sections"
	}
	var held []int
	var at []int8
	for i, p := range g.at[s] {
		if p != none {
			held, at = append(held, courses[i]), append(at, p)
		}
	}
	for _, half := range halves {
		if overlap(g.Courses[c].Half, half) && g.inHalf(held, half) == g.Periods {
			return TooManyCourses, fmt.Sprintf("%d courses were requested for %d periods", g.inHalf(courses, half), g.Periods)
		}
	}
	free := g.clearFor(c, held, at)
	var obstacles []string
	for p := range g.Periods {
		var others []string
		for i, other := range held {
			if int(at[i]) == p && overlap(g.Courses[c].Half, g.Courses[other].Half) {
				others = append(others, g.Courses[other].ID)
			}
		}
		obstacle := "clashes with " + strings.Join(others, " and ")
		switch {
		case g.offered[c]&bit(p) == 0:
			continue
		case free&bit(p) == 0:
		case g.open[c]&bit(p) == 0:
			obstacle = "is full"
		default:
			obstacle += ", and the sections that would make way are full"
		}
		obstacles = append(obstacles, fmt.Sprintf("period %d %s", p+1, obstacle))
	}
	if free == 0 {
		return Clash, strings.Join(obstacles, "; ")
	}
	return Full, strings.Join(obstacles, "; ")
}

// clearFor returns the periods of course c in which it could join the courses held, if no section were full.
func (g *seating) clearFor(c int, held []int, at []int8) (periods uint64) {
	offered := g.offered[c]
	courses, earlier := append(slices.Clip(held), c), append(slices.Clip(at), none)
	for p := range g.Periods {
		g.offered[c] = offered & bit(p)
		if g.offered[c] != 0 && g.match(courses, g.offered, earlier) == 0 {
			periods |= bit(p)
		}
	}
	g.offered[c] = offered
	return periods
}
