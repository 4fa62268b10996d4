package section_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/section"
)

// school draws a problem with no room or teacher to spare, and with courses that are not offered or are short of
// seats, and students who ask for nothing or too much.
func school(seed uint64, students, courses, periods int) *section.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	p := &section.Problem{Periods: periods, Teachers: map[string]int{}}
	demand := make([]int, courses)
	for s := range students {
		wanted := random.Perm(courses)[:min(courses, random.IntN(periods+2))]
		p.Students = append(p.Students, section.Student{ID: fmt.Sprint("S", s), Courses: wanted})
		for _, c := range wanted {
			demand[c]++
		}
	}
	for c := range courses {
		course := section.Course{ID: fmt.Sprint("C", c), Subject: fmt.Sprint("T", c%3), Size: 1 + random.IntN(8)}
		course.Sections = max(0, (demand[c]+course.Size-1)/course.Size-random.IntN(8)/7)
		p.Courses, p.Rooms = append(p.Courses, course), p.Rooms+course.Sections
		p.Teachers[course.Subject] += course.Sections
	}
	p.Rooms = (p.Rooms + periods - 1) / periods
	for subject, sections := range p.Teachers {
		p.Teachers[subject] = (sections + periods - 1) / periods
	}
	delete(p.Teachers, "T2")
	return p
}

func solve(t *testing.T, p *section.Problem, o section.Options) *section.Result {
	t.Helper()
	r, err := section.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	check(t, p, r)
	return r
}

func TestEveryLimitHoldsAndEveryReasonIsTrue(t *testing.T) {
	reasons := map[section.Reason]bool{}
	for seed := range 120 {
		p := school(uint64(seed), seed%40, 1+seed%13, 1+seed%5)
		for _, method := range []string{"auto", "incremental"} {
			r := solve(t, p, section.Options{Method: method, Steps: 15_000, Workers: 1, Seed: int64(seed)})
			for _, unmet := range r.Unmet {
				reasons[unmet.Reason] = true
			}
			problem, timetable, err := p.Model(r)
			if err != nil {
				t.Fatal(err)
			}
			if score := problem.Score(timetable); score.Hard > 0 || score.Unplaced > 0 {
				t.Fatalf("seed %d, %s: the plain scorer finds %+v", seed, method, score)
			}
		}
	}
	if len(reasons) != 4 {
		t.Errorf("the problems gave only the reasons %v", reasons)
	}
}

// most tries every timetable and every schedule.
func most(p *section.Problem) (best int) {
	var course []int
	for c := range p.Courses {
		course = append(course, slices.Repeat([]int{c}, p.Courses[c].Sections)...)
	}
	period, load := make([]int, len(course)), make([]int, len(course))
	var seat func(s, nth int, busy uint, satisfied int)
	seat = func(s, nth int, busy uint, satisfied int) {
		switch {
		case satisfied+len(p.Students)-s <= best:
		case s == len(p.Students):
			best = satisfied
		case nth == len(p.Students[s].Courses):
			seat(s+1, 0, 0, satisfied+1)
		default:
			for x, c := range course {
				if c == p.Students[s].Courses[nth] && busy>>period[x]&1 == 0 && load[x] < p.Courses[c].Size {
					load[x]++
					seat(s, nth+1, busy|1<<period[x], satisfied)
					load[x]--
				}
			}
			if nth == 0 {
				seat(s+1, 0, 0, satisfied)
			}
		}
	}
	rooms, teachers := make([]int, p.Periods), map[string]int{}
	var place func(x int)
	place = func(x int) {
		if x == len(course) {
			seat(0, 0, 0, 0)
			return
		}
		subject := p.Courses[course[x]].Subject
		for at := range p.Periods {
			key := fmt.Sprint(subject, " ", at)
			if limit, limited := p.Teachers[subject]; rooms[at] < p.Rooms && (!limited || teachers[key] < limit) {
				period[x], rooms[at], teachers[key] = at, rooms[at]+1, teachers[key]+1
				place(x + 1)
				rooms[at], teachers[key] = rooms[at]-1, teachers[key]-1
			}
		}
	}
	place(0)
	return best
}

func TestTinyProblemsGetTheOptimum(t *testing.T) {
	for seed := range 40 {
		p := school(uint64(seed), 7, 5, 2+seed%2)
		if r, want := solve(t, p, section.Options{Steps: 50_000, Workers: 1}), most(p); r.Satisfied != want {
			t.Errorf("seed %d: %d are satisfied, and %d can be", seed, r.Satisfied, want)
		}
	}
}

func TestSixtyFourPeriods(t *testing.T) {
	p := &section.Problem{Periods: 64, Rooms: 2, Students: []section.Student{{ID: "keen"}}}
	for c := range 64 {
		p.Courses = append(p.Courses, section.Course{ID: fmt.Sprint("C", c), Sections: 1 + c%2, Size: 1})
		p.Students[0].Courses = append(p.Students[0].Courses, c)
	}
	if r := solve(t, p, section.Options{Steps: 1_000_000, Workers: 1}); r.Satisfied != 1 || !r.Optimal {
		t.Errorf("got %d satisfied, optimal %v", r.Satisfied, r.Optimal)
	}
	p.Courses[0].Sections = 20
	if _, err := section.Solve(t.Context(), p, section.Options{Method: "incremental"}); err == nil {
		t.Error("incremental took a domain of 64 choose 20")
	}
}

// everyoneTakes is a school in which all students ask for all courses, which have these numbers of sections.
func everyoneTakes(students, periods int, sections ...int) *section.Problem {
	p := &section.Problem{Periods: periods}
	var all []int
	for c, n := range sections {
		p.Courses, all = append(p.Courses, section.Course{ID: fmt.Sprint("C", c), Sections: n, Size: 30}), append(all, c)
	}
	for s := range students {
		p.Students = append(p.Students, section.Student{ID: fmt.Sprint("S", s), Courses: all})
	}
	return p
}

func TestSectionsAreEven(t *testing.T) {
	for _, p := range []*section.Problem{everyoneTakes(62, 3, 3, 3, 3), everyoneTakes(62, 2, 3)} {
		for _, class := range solve(t, p, section.Options{Steps: 100_000, Workers: 1}).Sections {
			if n := len(class.Students); n < 20 || n > 21 {
				t.Errorf("62 students in 3 sections leave one of %d", n)
			}
		}
	}
}

func TestSectionsShareAPeriodWhereThatIsTheOnlyWay(t *testing.T) {
	p := everyoneTakes(60, 2, 1, 2)
	p.Courses[0].Size = 60
	if r := solve(t, p, section.Options{Steps: 100_000, Workers: 1}); r.Satisfied != 60 {
		t.Errorf("%d of 60 are satisfied", r.Satisfied)
	}
}

func TestStepsRepeatExactly(t *testing.T) {
	for _, p := range []*section.Problem{school(1, 150, 60, 6), everyoneTakes(60, 4, 2, 2, 2, 2)} {
		for _, method := range []string{"auto", "incremental"} {
			o := section.Options{Method: method, Steps: 60_000, Workers: 3, Seed: 7}
			if a, b := solve(t, p, o), solve(t, p, o); !reflect.DeepEqual(a.Sections, b.Sections) {
				t.Errorf("%s gave two results", method)
			}
		}
	}
}

type listener func(plugins.Event) error

func (listener) Level() plugins.Level            { return plugins.LevelProgress }
func (l listener) Observe(e plugins.Event) error { return l(e) }

// triangle has no timetable that suits everyone, and no proof of that, so only a limit ends its search.
func triangle() *section.Problem {
	p := everyoneTakes(3, 2, 1, 1, 1)
	for s := range p.Students {
		p.Students[s].Courses = []int{s, (s + 1) % 3}
	}
	return p
}

func TestObserversHearAndCancellingKeepsTheBest(t *testing.T) {
	p := triangle()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var heard []plugins.Event
	r, err := section.Solve(ctx, p, section.Options{Workers: 2, Observers: []plugins.Observer{listener(func(e plugins.Event) error {
		heard = append(heard, e)
		if e.Kind == plugins.Solution && e.Cost == 1 && len(e.Timetable) == 3 {
			cancel()
		}
		return nil
	})}})
	if err != nil {
		t.Fatal(err)
	}
	check(t, p, r)
	first, last := heard[0], heard[len(heard)-1]
	if r.Satisfied != 2 || r.Optimal || first.Kind != plugins.Started || last.Kind != plugins.Finished || last.Cost != 1 {
		t.Errorf("got %+v after events from %+v to %+v", r, first, last)
	}
}

func TestAContextThatHasEndedStillGivesATimetable(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := school(3, 60, 20, 5)
	for _, method := range []string{"auto", "incremental"} {
		r, err := section.Solve(ctx, p, section.Options{Method: method})
		if err != nil {
			t.Fatal(err)
		}
		check(t, p, r)
	}
}

func TestBadProblems(t *testing.T) {
	for want, spoil := range map[string]func(*section.Problem){
		"0 periods":              func(p *section.Problem) { p.Periods = 0 },
		"size 0":                 func(p *section.Problem) { p.Courses[0].Size = 0 },
		"used twice":             func(p *section.Problem) { p.Students[1].ID = p.Students[0].ID },
		"does not exist":         func(p *section.Problem) { p.Students[0].Courses = []int{3} },
		"course twice":           func(p *section.Problem) { p.Students[0].Courses = []int{1, 1} },
		"too large":              func(p *section.Problem) { p.Courses[0].Sections = 1 << 30 },
		"need 2 rooms, not 1":    func(p *section.Problem) { p.Rooms = 1 },
		"need 2 teachers, not 1": func(p *section.Problem) { p.Teachers = map[string]int{"": 1} },
	} {
		p := triangle()
		spoil(p)
		_, err := section.Solve(t.Context(), p, section.Options{Steps: 1})
		var short *section.ShortageError
		if err == nil || !strings.Contains(err.Error(), want) || errors.As(err, &short) != strings.HasPrefix(want, "need") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
