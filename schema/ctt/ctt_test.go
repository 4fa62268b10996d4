package ctt

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// In toy, a teacher and a curriculum are both called x.
const toy = `Name: Toy
Courses: 2
Rooms: 2
Days: 3
Periods_per_day: 3
Curricula: 1
Constraints: 2

COURSES:
alg x 3 3 30
geo y 1 1 10

ROOMS:
big 40
small 26

CURRICULA:
x 2 alg geo

UNAVAILABILITY_CONSTRAINTS:
geo 2 0
geo 2 1

END.
`

// This is 4 seats short, 1 day short, has 2 isolated lectures and 1 room too many.
const toySolution = "alg big 0 0\nalg small 0 1\nalg big 1 0\ngeo big 2 2\n"

// scores checks a solution against a problem and against the workspace imported from it.
func scores(t *testing.T, problem, solution []byte, hard, cost int) {
	t.Helper()
	p, err := Read("p.ctt", problem)
	if err != nil {
		t.Fatal(err)
	}
	files, err := schema.MarshalWorkspace(p)
	if err != nil {
		t.Fatal(err)
	}
	workspace := fstest.MapFS{}
	for name, data := range files {
		workspace[name] = &fstest.MapFile{Data: data}
	}
	imported, err := schema.Load(workspace, schema.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range []*model.Problem{p, imported} {
		timetable, err := ReadTimetable(q, "t.sol", solution)
		if err == nil {
			timetable, err = ReadTimetable(q, "again.sol", MarshalTimetable(q, timetable))
		}
		if err != nil {
			t.Fatal(err)
		}
		if score := q.Score(timetable); score.Hard != hard || score.Cost != cost || score.Unplaced > 0 {
			t.Errorf("%s: hard %d, cost %d, unplaced %d; want %d, %d, 0", q.Name, score.Hard, score.Cost, score.Unplaced, hard, cost)
		}
	}
}

func TestTheCompetitionsCosts(t *testing.T) {
	scores(t, []byte(toy), []byte(toySolution), 0, 4+5+2*2+1)
	scores(t, []byte("\uFEFF"+strings.ReplaceAll(toy, "\n", "\r\n")), []byte(strings.Replace(toySolution, "2 2", "2 1", 1)), 1, 14)
}

func TestReferenceTimetablesGetTheirListedCosts(t *testing.T) {
	const dir = "../../../shared/data/itc2007/"
	baseline, err := os.ReadFile(dir + "baseline.tsv")
	if err != nil {
		t.Skip("the ITC-2007 instances are absent")
	}
	checked := 0
	for line := range strings.Lines(string(baseline)) {
		var name string
		var cost int
		if _, err := fmt.Sscan(line, &name, &cost); err == nil && strings.HasPrefix(name, "comp") {
			problem, _ := os.ReadFile(dir + name + ".ctt")
			solution, _ := os.ReadFile(dir + name + ".sol")
			scores(t, problem, solution, 0, cost)
			checked++
		}
	}
	if checked != 21 {
		t.Errorf("checked %d instances", checked)
	}
}

func TestFaultsHaveTheirLines(t *testing.T) {
	_, err := Read("p.ctt", []byte(strings.NewReplacer("Rooms: 2", "Rooms: 3", "1 1 10", "1 1 ten", "2 alg", "2 agl", "geo 2 1", "geo 3 1").Replace(toy)))
	const want = `p.ctt:3: the header promises 3 lines under ROOMS, but there are 2; correct the number, or restore the lines
p.ctt:11: the number of students is "ten"; write a whole number from 0 to 1000000
p.ctt:18: there is no course "agl"; did you mean "alg"?
p.ctt:22: the day is "3"; write a whole number from 0 to 2`
	if fmt.Sprint(err) != want {
		t.Error(err)
	}
}

func TestAnEarlierSolutionDropsWhatIsGone(t *testing.T) {
	p, _ := Read("p.ctt", []byte(toy))
	solution := []byte("art big 0 0\n" + toySolution + "geo big 1 1\n")
	if _, err := ReadTimetable(p, "t.sol", solution); err == nil {
		t.Error("an unknown course was accepted")
	}
	timetable, notes, err := ReadEarlierTimetable(p, "t.sol", solution)
	if err != nil || len(notes) != 2 || string(MarshalTimetable(p, timetable)) != toySolution {
		t.Errorf("got %q, %v", notes, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(toy), []byte(toySolution))
	f.Fuzz(func(t *testing.T, problem, solution []byte) {
		p, err := Read("p.ctt", problem)
		if err != nil || len(p.Events) > 1000 {
			return
		}
		if timetable, _, err := ReadEarlierTimetable(p, "t.sol", solution); err == nil {
			p.Score(timetable)
			if _, err := ReadTimetable(p, "t.sol", MarshalTimetable(p, timetable)); err != nil {
				t.Error(err)
			}
		}
	})
}

func TestARoomOfNoSeatsSeatsNobody(t *testing.T) {
	const asItWas = 4 + 5 + 2*2 + 1
	oneRoom := strings.Replace(toy, "small 26", "small 0", 1)
	scores(t, []byte(oneRoom), []byte(toySolution), 0, asItWas+26)
	scores(t, []byte(strings.Replace(oneRoom, "big 40", "big 0", 1)), []byte(toySolution), 0, asItWas+26+30+30+10)
}
