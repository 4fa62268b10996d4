package section_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/orar-solver/orar/solver/section"
)

func TestHalfYearCoursesShareAPeriodARoomAndATeacher(t *testing.T) {
	p := &section.Problem{
		Periods: 2, Rooms: 1, Teachers: map[string]int{"Arts": 1},
		Courses: []section.Course{
			{ID: "Choir", Subject: "Arts", Sections: 1, Size: 9}, {ID: "Film", Subject: "Arts", Sections: 1, Size: 9, Half: section.FirstHalf},
			{ID: "Dance", Subject: "Arts", Sections: 1, Size: 9, Half: section.SecondHalf},
		},
		Students: []section.Student{{ID: "Eva", Courses: []int{0, 1, 2}}},
	}
	if r := solve(t, p, section.Options{Steps: 1000, Workers: 1}); r.Satisfied != 1 || r.Sections[1].Period != r.Sections[2].Period {
		t.Errorf("got %+v", r)
	}
	p.Courses[2].Sections = 2
	_, err := section.Solve(t.Context(), p, section.Options{Steps: 1000, Workers: 1})
	if _, short := errors.AsType[*section.ShortageError](err); !short || strings.Contains(err.Error(), "first half") {
		t.Errorf("only the second half is short, but got %v", err)
	}
}

// halve puts some courses in each half of the year, and leaves no room or teacher to spare in the fuller half.
func halve(p *section.Problem, seed uint64) {
	random, sections := rand.New(rand.NewPCG(seed, 1)), map[string]int{}
	for c := range p.Courses {
		course := &p.Courses[c]
		course.Half = random.IntN(3)
		for _, other := range []int{section.FirstHalf, section.SecondHalf} {
			if course.Half != other {
				sections[fmt.Sprint(other)] += course.Sections
				sections[fmt.Sprint(other, course.Subject)] += course.Sections
			}
		}
	}
	least := func(subject string) int {
		return (max(sections["1"+subject], sections["2"+subject]) + p.Periods - 1) / p.Periods
	}
	p.Rooms = least("")
	for subject := range p.Teachers {
		p.Teachers[subject] = least(subject)
	}
}

func TestEveryLimitHoldsInBothHalves(t *testing.T) {
	for seed := range uint64(150) {
		p := school(seed, int(seed%30), 2+int(seed%13), 1+int(seed%5))
		halve(p, seed)
		problem, timetable, err := p.Model(solve(t, p, section.Options{Steps: 3000, Workers: 1}))
		if err != nil {
			t.Fatal(err)
		}
		if score := problem.Score(timetable); score.Hard > 0 || score.Unplaced > 0 {
			t.Fatalf("seed %d: the plain scorer finds %+v", seed, score)
		}
	}
}
