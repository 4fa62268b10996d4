package generate

import (
	"reflect"
	"testing"

	"github.com/orar-solver/orar/model"
)

// feasible fails the test unless the plain scorer accepts the planted timetable.
func feasible(t *testing.T) func(*Planted, error) *model.Problem {
	return func(planted *Planted, err error) *model.Problem {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		score := planted.Problem.Score(planted.Timetable)
		for _, v := range score.Violations {
			if v.Hard {
				t.Fatalf("%s: %s", planted.Problem.Name, v.Message)
			}
		}
		if score.Unplaced > 0 {
			t.Fatalf("%s: %d events are not placed", planted.Problem.Name, score.Unplaced)
		}
		return planted.Problem
	}
}

func atomsUnder(p *model.Problem, id string) []int {
	root, _ := p.Actors.Find(id)
	return p.Actors.Atoms(root)
}

func openPeriods(p *model.Problem) int {
	n := len(p.Calendar.Days) * len(p.Calendar.Periods)
	for _, w := range p.Calendar.Breaks {
		n -= w.To - w.From
	}
	return n
}

func taught(p *model.Problem, actor int) int {
	periods := 0
	for _, e := range p.EventsOf(actor) {
		periods += p.Events[e].Length
	}
	return periods
}

func TestFacultyHasExactlyTheEventsAskedFor(t *testing.T) {
	for seed, events := range []int{1, 2, 7, 10, 45, 46, 135, 136, 300, 2000} {
		if p := feasible(t)(Faculty(events, int64(seed))); len(p.Events) != events {
			t.Errorf("%d events, want %d", len(p.Events), events)
		}
	}
}

func TestFacultyGrowsInProportion(t *testing.T) {
	small, large := feasible(t)(Faculty(270, 1)), feasible(t)(Faculty(2700, 1))
	for what, ratio := range map[string]int{
		"resources": len(large.Resources) / len(small.Resources),
		"actors":    large.Actors.Len() / small.Actors.Len(),
		"rules":     len(large.Rules) / len(small.Rules),
	} {
		if ratio < 8 || ratio > 11 {
			t.Errorf("ten times the events bring %d times the %s", ratio, what)
		}
	}
}

func TestSchoolPresetsHaveThePapersSizes(t *testing.T) {
	for seed := range int64(3) {
		p := feasible(t)(School(SchoolPresets["yoshikawa"], seed))
		classes := atomsUnder(p, studentsID)
		if got := [4]int{len(p.Events), len(classes), len(atomsUnder(p, teachersID)), openPeriods(p)}; got != [4]int{806, 30, 60, 34} {
			t.Errorf("yoshikawa: lessons, classes, teachers and periods are %v", got)
		}
		for _, class := range classes {
			if taught(p, class) != 34 {
				t.Errorf("yoshikawa: a class has %d periods", taught(p, class))
			}
		}

		p = feasible(t)(School(SchoolPresets["schaerf"], seed))
		byLessons := map[int]int{}
		for _, class := range atomsUnder(p, studentsID) {
			byLessons[taught(p, class)]++
		}
		got := [4]int{byLessons[27] + byLessons[28] + byLessons[29], byLessons[32], len(atomsUnder(p, teachersID)), openPeriods(p)}
		if got != [4]int{35, 3, 61, 36} {
			t.Errorf("schaerf: regular classes, pilot classes, teachers and periods are %v", got)
		}
	}
}

func TestSchoolsAreFullyPacked(t *testing.T) {
	for _, size := range []SchoolSize{
		{Classes: 1, Teachers: 1, Days: 2, Periods: 2},
		{Classes: 6, Teachers: 6, Days: 5, Periods: 7},
		{Classes: 12, Teachers: 20, Days: 5, Periods: 6},
	} {
		p := feasible(t)(School(size, 1))
		for _, class := range atomsUnder(p, studentsID) {
			if taught(p, class) != size.Days*size.Periods {
				t.Errorf("%+v: a class has %d periods", size, taught(p, class))
			}
		}
	}
}

func TestTutorialsHaveThePapersSize(t *testing.T) {
	for seed := range int64(5) {
		p := feasible(t)(Tutorials(seed))
		if got := [3]int{len(p.Events), len(p.Candidates(model.Need{})), openPeriods(p)}; got != [3]int{203, 12, 54} {
			t.Errorf("events, rooms and periods are %v", got)
		}
	}
}

func TestCurricula(t *testing.T) {
	for _, size := range []CurriculaSize{{1, 1, 1}, {60, 2, 40}, {800, 130, 3500}} {
		p := feasible(t)(Curricula(size, 1))
		if len(p.Events) != size.Lectures || len(p.Candidates(model.Need{})) != size.Rooms || p.Actors.Len() < size.Curricula {
			t.Errorf("%+v: %d lectures, %d resources, %d actors", size, len(p.Events), len(p.Resources), p.Actors.Len())
		}
	}
}

func TestUniversityEnrolsEveryStudent(t *testing.T) {
	for seed, size := range []UniversitySize{{1, 3, 0}, {17, 5, 100}, {250, 23, 1100}, {1200, 107, 5000}} {
		planted, err := University(size, int64(seed))
		p := feasible(t)(planted, err)
		if got := (UniversitySize{len(p.Events), len(p.Candidates(model.Need{})), len(p.Students)}); got != size {
			t.Errorf("got %+v, want %+v", got, size)
		}
		if unmet := p.Score(planted.Timetable).Unmet; len(unmet) > 0 {
			t.Errorf("%+v: %d requests are not met", size, len(unmet))
		}
	}
	if _, err := University(UniversitySize{Classes: 500, Rooms: 3}, 1); err == nil {
		t.Error("three rooms held 500 classes")
	}
}

func TestTheSeedDecidesTheProblem(t *testing.T) {
	for kind, generate := range map[string]func(int64) (*Planted, error){
		"faculty": func(seed int64) (*Planted, error) { return Faculty(100, seed) },
		"school": func(seed int64) (*Planted, error) {
			return School(SchoolSize{Classes: 4, Teachers: 8, Days: 5, Periods: 5}, seed)
		},
		"curricula":  func(seed int64) (*Planted, error) { return Curricula(CurriculaSize{50, 5, 30}, seed) },
		"tutorials":  Tutorials,
		"university": func(seed int64) (*Planted, error) { return University(UniversitySize{60, 6, 50}, seed) },
	} {
		one, again, other := feasible(t)(generate(1)), feasible(t)(generate(1)), feasible(t)(generate(2))
		if !reflect.DeepEqual(one.Definition, again.Definition) || reflect.DeepEqual(one.Rules, other.Rules) {
			t.Errorf("%s: the same seed must give the same problem, and another seed another", kind)
		}
	}
}

func TestImpossibleSizesAreRefused(t *testing.T) {
	_, noEvents := Faculty(0, 1)
	_, fewTeachers := School(SchoolSize{Classes: 5, Teachers: 4, Days: 5, Periods: 5}, 1)
	_, fewRooms := Curricula(CurriculaSize{Lectures: 31, Rooms: 1, Curricula: 1}, 1)
	if noEvents == nil || fewTeachers == nil || fewRooms == nil {
		t.Errorf("errors: %v; %v; %v", noEvents, fewTeachers, fewRooms)
	}
}
