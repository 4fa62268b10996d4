package requests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/solver/section"
)

// Shape is the parameters of the random school of Banks, van Beek and Meisels.
type Shape struct {
	Students, Courses int
	// SpareRooms is a percentage of the fewest rooms that hold the sections.
	SpareRooms float64
	Seed       int64
	// Planted draws the requests from a hidden timetable, so that every student can be satisfied.
	Planted bool
}

// The paper fixes these.
const (
	periods     = 8
	sectionSize = 30
	grades      = 3
	firstGrade  = 10
)

// The paper leaves these open. docs/sectioning.md says how they were chosen.
const (
	ownGrade        = 0.85 // the chance that a request is for a course of the student's grade
	teachingPeriods = 7    // the most sections for one teacher
)

// loads is the percentage of students who ask for 1, 2, ... 8 courses.
var loads = []float64{1, 2, 3, 8, 16, 28, 24, 18}

var subjects = [...]string{
	"English", "Mathematics", "History", "Biology", "Chemistry", "Physics", "French", "Sport",
	"Art", "Music", "Drama", "Computing", "Geography", "Business", "Spanish", "Technology",
}

// Generate draws a school. For a planted one it also returns the hidden timetable, which satisfies everyone.
func Generate(shape Shape) (*section.Problem, *section.Result) {
	random := rand.New(rand.NewPCG(uint64(shape.Seed), 0))
	p := &section.Problem{Periods: periods, Teachers: map[string]int{}}
	for c := range shape.Courses {
		subject := subjects[random.IntN(len(subjects))]
		p.Courses = append(p.Courses, section.Course{
			ID: fmt.Sprintf("%s %d-%d", subject, firstGrade+c%grades, c/grades+1), Subject: subject, Size: sectionSize,
		})
	}
	appeal := make([][]float64, shape.Students) // by student and course
	byGrade := [grades][]float64{appealTo(0, shape.Courses), appealTo(1, shape.Courses), appealTo(2, shape.Courses)}
	demand := make([]int, shape.Courses)
	for s := range shape.Students {
		appeal[s] = byGrade[random.IntN(grades)]
		student := section.Student{ID: fmt.Sprintf("S%04d", s+1)}
		weights := slices.Clone(appeal[s])
		for range 1 + draw(random, loads) {
			if c := draw(random, weights); c >= 0 {
				student.Courses, weights[c] = append(student.Courses, c), 0
				demand[c]++
			}
		}
		slices.Sort(student.Courses)
		p.Students = append(p.Students, student)
	}
	total := 0
	for c := range p.Courses {
		p.Courses[c].Sections = ceil(demand[c], sectionSize)
		p.Teachers[p.Courses[c].Subject] += p.Courses[c].Sections
		total += p.Courses[c].Sections
	}
	for subject, sections := range p.Teachers {
		p.Teachers[subject] = ceil(sections, teachingPeriods)
	}
	p.Rooms = ceil(total, periods)
	p.Rooms += int(math.Ceil(float64(p.Rooms) * shape.SpareRooms / 100))
	if !shape.Planted {
		return p, nil
	}
	return p, plant(p, appeal, demand, random)
}

// appealTo weighs the courses for a student of one grade. Courses belong to the grades in turn, and the nth of a
// grade has a popularity of 1/(n+2). The requests that stray go to the grades next to the student's.
func appealTo(grade, courses int) []float64 {
	weights := make([]float64, courses)
	for c := range weights {
		chance := 0.0
		switch distance := max(c%grades-grade, grade-c%grades); {
		case distance == 0:
			chance = ownGrade
		case distance == 1 && grade == 1:
			chance = (1 - ownGrade) / 2
		case distance == 1:
			chance = 1 - ownGrade
		}
		weights[c] = chance / float64(c/grades+3)
	}
	return weights
}

// plant gives the sections random periods within the limits, and has each student choose as many courses again, out
// of the sections that are free for them. No course gets more requests than it had, so seats stay as scarce.
func plant(p *section.Problem, appeal [][]float64, demand []int, random *rand.Rand) *section.Result {
	hidden := &section.Result{Satisfied: len(p.Students), Optimal: true}
	next := 0
	for _, subject := range subjects {
		for _, c := range random.Perm(len(p.Courses)) {
			for n := 1; p.Courses[c].Subject == subject && n <= p.Courses[c].Sections; n++ {
				hidden.Sections = append(hidden.Sections, section.Section{Course: c, Number: n, Period: next % periods})
				next++
			}
		}
	}
	scramble(p, hidden.Sections, random)
	weights := make([]float64, len(hidden.Sections))
	for s := range p.Students {
		student := &p.Students[s]
		load, busy := len(student.Courses), [periods]bool{}
		student.Courses = nil
		for range load {
			for x, class := range hidden.Sections {
				weights[x] = 0
				if c := class.Course; !busy[class.Period] && len(class.Students) < sectionSize && demand[c] > 0 &&
					!slices.Contains(student.Courses, c) {
					weights[x] = appeal[s][c] / float64(p.Courses[c].Sections)
				}
			}
			if x := draw(random, weights); x >= 0 {
				class := &hidden.Sections[x]
				class.Students, busy[class.Period] = append(class.Students, s), true
				student.Courses = append(student.Courses, class.Course)
				demand[class.Course]--
			}
		}
		slices.Sort(student.Courses)
	}
	return hidden
}

// scramble swaps the periods of random sections wherever the teachers allow, so that no pattern gives them away.
func scramble(p *section.Problem, sections []section.Section, random *rand.Rand) {
	type slot struct {
		subject string
		period  int
	}
	teaching := map[slot]int{}
	for _, class := range sections {
		teaching[slot{p.Courses[class.Course].Subject, class.Period}]++
	}
	for range 100 * len(sections) {
		a, b := &sections[random.IntN(len(sections))], &sections[random.IntN(len(sections))]
		one, other := p.Courses[a.Course].Subject, p.Courses[b.Course].Subject
		if one == other || teaching[slot{one, b.Period}] < p.Teachers[one] && teaching[slot{other, a.Period}] < p.Teachers[other] {
			teaching[slot{one, a.Period}]--
			teaching[slot{other, b.Period}]--
			a.Period, b.Period = b.Period, a.Period
			teaching[slot{one, a.Period}]++
			teaching[slot{other, b.Period}]++
		}
	}
}

// draw returns a position with a chance in proportion to its weight, or -1 if all are 0.
func draw(random *rand.Rand, weights []float64) int {
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	chosen, left := -1, total*random.Float64()
	for i, weight := range weights {
		if weight > 0 {
			chosen, left = i, left-weight
			if left < 0 {
				break
			}
		}
	}
	return chosen
}

func ceil(n, per int) int { return (n + per - 1) / per }
