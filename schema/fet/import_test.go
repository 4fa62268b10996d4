package fet

import (
	"testing"
	"testing/fstest"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// imported is the problem after it has been written as a workspace and loaded again.
func imported(t *testing.T, p *model.Problem) *model.Problem {
	t.Helper()
	files, err := schema.MarshalWorkspace(p)
	if err != nil {
		t.Fatal(err)
	}
	workspace := fstest.MapFS{}
	for name, data := range files {
		workspace[name] = &fstest.MapFile{Data: data}
	}
	loaded, err := schema.Load(workspace, schema.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func TestImportScoresAsTheFileDoes(t *testing.T) {
	for _, c := range allTrials() {
		for _, weight := range []string{"100", "50"} {
			p := mustRead(t, awkward.Replace(c.file(c.breaks, weight)))
			var scores [2]model.Score
			for i, problem := range []*model.Problem{p, imported(t, p)} {
				timetable, err := ReadTimetable(problem, "activities.xml", []byte(awkward.Replace(activities(c.breaks))))
				if err != nil {
					t.Fatal(err)
				}
				scores[i] = problem.Score(timetable)
			}
			if scores[0].Hard != scores[1].Hard || scores[0].Cost != scores[1].Cost {
				t.Errorf("%s at %s%%: the file gives %+v, its import %+v", c.constraint, weight, scores[0], scores[1])
			}
		}
	}
}
