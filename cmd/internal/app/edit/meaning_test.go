package edit

import (
	"io/fs"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

func TestRenamesAndOtherBellsChangeNoCost(t *testing.T) {
	checkMeaning(t, examples.Starter(), put("term", "term", Cells{"from": "07:30", "to": "15:30", "days": "A,B,C,D,E"}))
}

func TestEditsFollowSectionsPricesAndDistances(t *testing.T) {
	b := open(t, nil)
	b.write("problem.xml", `<problem><calendar days="Mon" from="8" to="10"/>
<resources><resource id="R"/><resource id="S"/></resources><distances><distance from="R" to="S" minutes="5"/></distances>
<events><event id="talk"><res/><price resource="R" penalty="2"/></event><event id="lab"/><event id="trip"/></events>
<courses><course id="C"><part><section event="talk"/></part><part><section event="lab" parent="talk"/></part></course>
<course id="D"><section event="trip"/></course></courses><students><student id="s" courses="C,D"/></students></problem>`)
	b.do(put(rooms, "R", Cells{"id": "Red"}))
	b.do(put(courses, "talk", Cells{"id": "lecture"}))
	p := b.workspace().Problem
	if lab, _ := p.SectionOf(1); lab.Parent != 0 || p.TravelTime(0, 1) != 5 || len(p.Events[0].Prices) != 1 {
		t.Errorf("after the renames: %s", b.files()["problem.xml"])
	}
	b.do(remove(courses, "lecture"))
	b.do(remove(courses, "trip"))
	p = b.workspace().Problem
	if len(p.Courses) != 1 || len(p.Courses[0].Configurations[0].Parts) != 1 || len(p.Students[0].Courses) != 1 {
		t.Errorf("after the deletions: %s", b.files()["problem.xml"])
	}
}

// checkMeaning makes edits that change no meaning in a workspace with a random timetable, then deletes some rows, and
// then undoes it all.
func checkMeaning(t *testing.T, workspace fs.FS, harmless ...Request) {
	b, random := open(t, nil), rand.New(rand.NewPCG(1, 2))
	_ = fs.WalkDir(workspace, ".", func(name string, _ fs.DirEntry, _ error) error {
		if data, err := fs.ReadFile(workspace, name); err == nil {
			b.write(name, string(data))
		}
		return nil
	})
	p := b.workspace().Problem
	placed := make(model.Timetable, len(p.Events))
	for e := range placed {
		at := model.Placement{Placed: true, Day: random.IntN(len(p.Calendar.Days)), Period: random.IntN(len(p.Calendar.Periods) - p.Events[e].Length + 1), Week: p.WeekChoices(e)[0]}
		for _, unit := range p.Units(e) {
			if len(unit.Choices) > 0 {
				at.Resources = append(at.Resources, unit.Choices[0])
			}
		}
		placed[e] = at
	}
	b.write(draftName, string(schema.MarshalTimetable(p, placed)))
	score := func() [3]int {
		p := b.workspace().Problem
		read, err := schema.ReadTimetable(p, draftName, []byte(b.files()[draftName]))
		if err != nil {
			t.Fatal(err)
		}
		s := p.Score(read)
		return [3]int{s.Hard, s.Cost, len(s.Violations)}
	}
	files, want := maps.Clone(b.files()), score()
	var deletions []Request
	for _, table := range []string{teachers, groups, rooms, courses} {
		if rows := b.rows(table); len(rows) > 0 {
			id := "l'été <" + table + ">"
			harmless, deletions = append(harmless, put(table, rows[len(rows)/2].Key, Cells{"id": id})), append(deletions, remove(table, id))
		}
	}
	for _, r := range harmless {
		b.do(r)
		if got := score(); got != want {
			t.Errorf("after %+v, the score is %v, not %v", r, got, want)
		}
	}
	for _, r := range deletions {
		b.do(r)
		score()
	}
	for range len(harmless) + len(deletions) {
		b.undoLast()
	}
	b.want(files)
}
