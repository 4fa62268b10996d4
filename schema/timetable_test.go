package schema

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

const edited = `<timetable>
<event id="e1" day="mon" start="2pm" resources="projector, Hall, Projector"/>
<event id="E2" day="Tue" start="8" resources="L1"/>
<event id="E3" day="Saturday" start="8"/>
<event id="Maths.1" day="1" start="9" resources="Hal,L1,L2"/>
<event id="Maths.9" day="1" start="9"/>
<event id="Maths.2"/>
</timetable>`

func TestATimetableMustFitItsProblem(t *testing.T) {
	p := mustLoad(t, withDescriptor(t, "<prefs/>"))
	_, err := ReadTimetable(p, "t.xml", []byte(strings.Replace(edited, "Maths.2", "E1", 1)))
	wantErrors(t, err, "t.xml:3: …fortnightly", "t.xml:4: …Saturday", `t.xml:5: …"Hall"?`, "t.xml:6: …did you mean", "t.xml:7: …already on line 2")
}

func TestAnEarlierTimetableDropsWhatIsGone(t *testing.T) {
	p := mustLoad(t, withDescriptor(t, "<prefs/>"))
	timetable, notes, err := ReadEarlierTimetable(p, "t.xml", []byte(edited))
	if err != nil || len(notes) != 5 {
		t.Fatalf("got %q, %v", notes, err)
	}
	written := string(MarshalTimetable(p, timetable))
	for _, want := range []string{
		`"E1" day="Monday" start="14:00" week="all" resources="Hall,Projector,Projector"/>`, `week="odd" resources="L1"/>`,
		`"E3"/>`, `"Maths.1" day="Monday" start="09:00" week="all" resources="L1"/>`, `"Maths.2"/>`, `"Maths.3"/>`,
	} {
		if !strings.Contains(written, want) {
			t.Errorf("%s is not in\n%s", want, written)
		}
	}
}

func TestAnEventKeepsItsPlaceWhenItGainsOrLosesItsCount(t *testing.T) {
	p := mustLoad(t, withDescriptor(t, "<prefs/>"))
	timetable, notes, err := ReadEarlierTimetable(p, "t.xml",
		[]byte(`<timetable><event id="Maths" day="Tue" start="9"/><event id="E1.1" day="Mon" start="8"/><event id="E1.2" day="Tue" start="8"/>
<event id="Maths.1.1" day="Mon" start="9"/></timetable>`))
	written := string(MarshalTimetable(p, timetable))
	if err != nil || len(notes) != 4 || !strings.Contains(written, `"Maths.1" day="Tuesday"`) || !strings.Contains(written, `"E1" day="Monday"`) {
		t.Errorf("got %q, %v and\n%s", notes, err, written)
	}
}

func FuzzReadTimetable(f *testing.F) {
	p := mustLoad(f, withDescriptor(f, string(read(f, "testdata/v1/prefs/A.xml"))))
	f.Add(read(f, "testdata/v1/timetable.xml"))
	f.Add([]byte(edited))
	university := mustLoad(f, folder(map[string]string{"problem.xml": campus}))
	f.Add([]byte(`<timetable><event id="Lecture" day="Mon,Wed,Fri" start="08:30" minutes="50" resources="Hall" students="` + university.Students[0].ID +
		`,gone" pinned="true"/><event id="Practical.1" day="Tue" start="9" weeks="1-5"/></timetable>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, p := range []*model.Problem{p, university} {
			if timetable, err := ReadTimetable(p, "t.xml", data); err == nil {
				p.Score(timetable)
			}
			if timetable, _, err := ReadEarlierTimetable(p, "t.xml", data); err == nil {
				if _, err := ReadTimetable(p, "t.xml", MarshalTimetable(p, timetable)); err != nil {
					t.Error(err)
				}
			}
		}
	})
}
