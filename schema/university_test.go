package schema

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

const campus = `<problem><calendar days="Mon-Fri" from="08:00" to="13:00" weeks="10"/>
<resources><resource id="Hall" seats="90" site="North"><closed day="Fri" hour="8-9:15,12-24:00" weeks="3-4"/><closed weeks="10"/></resource>
<resource id="Lab" seats="20" site="South"/></resources>
<distances><distance from="north" to="Lab,South" minutes="15"/></distances>
<patterns><pattern id="MWF 50"><time day="Mon,Wed,Fri" start="08:30-11:45" every="60" minutes="50"/>
<time day="Mon-Fri" start="8" minutes="30" penalty="4"/></pattern></patterns>
<events><event id="Lecture" pattern="mwf 50"><res/><price resource="Lab" penalty="3"/><time day="Mon,Wed,Fri" start="08:30" minutes="50" penalty="2"/></event>
<event id="Practical" count="2"><time any-day="Tue,Thu" start="9,11" minutes="110" weeks="1-5"/></event>
<event id="Online"/><event id="Essay"/></events>
<courses><course id="Botany"><configuration><part><section event="Lecture" limit="40"/></part>
<part id="lab"><section event="Practical" limit="20" parent="Lecture"/></part></configuration>
<configuration id="remote"><section event="Online"/></configuration></course>
<course id="Writing" name="Clear writing"><section event="Essay" limit="0"/></course></courses>
<students><student id="s1" name="Ana" courses="Botany, writing"/><student id="s2"/></students></problem>`

func workspaceOf(problem string) map[string][]byte {
	return map[string][]byte{problemFile: []byte(problem)}
}

// university spells out all that the problem says beyond the grid.
func university(p *model.Problem) string {
	var out strings.Builder
	for e, event := range p.Events {
		options := slices.SortedFunc(slices.Values(p.TimeOptions(e)), func(a, b model.TimeOption) int { return cmp.Or(cmp.Compare(a.Days, b.Days), a.Start-b.Start) })
		section, _ := p.SectionOf(e)
		fmt.Fprintln(&out, event.ID, options, event.Prices, section)
	}
	for _, student := range p.Students {
		fmt.Fprintln(&out, student.ID, student.Name, student.Courses)
	}
	fmt.Fprint(&out, p.Resources[0].Closed, p.TravelTime(1, 0), p.ConflictPenalty)
	return out.String()
}

func TestAUniversityIsReadAndWrittenWhole(t *testing.T) {
	const want = `Lecture [{{21 510 50 1023} 2} {{21 570 50 1023} 0} {{21 630 50 1023} 0} {{21 690 50 1023} 0} {{31 480 30 1023} 4}] [{1 3}] {0 0 0 40 -1}
Practical.1 [{{2 540 110 31} 0} {{2 660 110 31} 0} {{8 540 110 31} 0} {{8 660 110 31} 0}] [] {0 0 1 20 0}
Practical.2 [{{2 540 110 31} 0} {{2 660 110 31} 0} {{8 540 110 31} 0} {{8 660 110 31} 0}] [] {0 0 1 20 0}
Online [] [] {0 1 0 1000000 -1}
Essay [] [] {1 0 0 0 -1}
s1 Ana [0 1]
s2  []
[{16 480 75 12} {16 720 720 12} {31 0 1440 512}] 15 1`
	p, err := Load(folder(workspaceOf(campus)), LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range []*model.Problem{p, rewritten(t, p)} {
		if got := university(q); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
	files, _ := MarshalWorkspace(p)
	for _, line := range []string{`start="08:30-11:30" every="60"`, `any-day="Tuesday,Thursday"`, `<section event="Practical" limit="20" parent="Lecture"/>`} {
		if !strings.Contains(string(files[problemFile]), line) {
			t.Errorf("no %s in\n%s", line, files[problemFile])
		}
	}
}

func TestSlipsInAUniversityAreReportedOnceOnTheirLines(t *testing.T) {
	for _, c := range [][3]string{
		{`hour="8-9:15,`, `hour="8,`, "2: …range of times"},
		{`from="north"`, `from="Norht"`, `4: …"North"`},
		{` every="60"`, ``, "5: …every="},
		{`start="8" minutes="30"`, `start="7" minutes="30"`, "6: …outside the calendar's hours"},
		{`pattern="mwf 50"`, `pattern="MWF 5"`, `7: …"MWF 50"`},
		{`pattern="mwf 50"`, `pattern="MWF 50" length="2"`, "7: …remove length"},
		{`any-day="Tue,Thu"`, ``, "8: …either day or any-day"},
		{`weeks="1-5"`, `weeks="1-15"`, "8: …outside the term"},
		{`event="Lecture"`, `event="Lectrue"`, `10: …"Lecture"`},
		{`parent="Lecture"`, `parent="Practical"`, "11: …several events"},
		{`event="Essay"`, `event="Online"`, "13: …section twice"},
		{`<configuration id="remote"><section event="Online"/></configuration>`, `<section event="Online"/>`, "10: …outside it"},
		{`Botany, writing`, `Botnay`, `14: …"Botany"`},
		{`id="s2"`, `id="s1"`, "14: …used twice"},
	} {
		_, err := Load(folder(workspaceOf(strings.Replace(campus, c[0], c[1], 1))), LoadOptions{})
		wantErrors(t, err, "problem.xml:"+c[2])
	}
}

func TestAnEarlierClassKeepsItsStartWhenItsLengthOrWeeksChange(t *testing.T) {
	p, err := Load(folder(workspaceOf(campus)), LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, was := range []string{`minutes="100"`, `minutes="110" weeks="1-12"`} {
		data := []byte(`<timetable><event id="Practical.1" day="Thu" start="11:00" pinned="true" ` + was + `/></timetable>`)
		timetable, notes, err := ReadEarlierTimetable(p, "t.xml", data)
		if err != nil || len(notes) != 1 || timetable[1].Time != (model.Time{Days: 8, Start: 660, Length: 110, Weeks: 31}) {
			t.Errorf("%s: got %v, %q and %v", was, timetable, notes, err)
		}
	}
}
