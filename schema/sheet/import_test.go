package sheet

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/orar-solver/orar/model"
)

func described(p *model.Problem) string {
	var rules []string
	for i := range p.Rules {
		rules = append(rules, fmt.Sprint(p.Describe(i), " @", p.Rules[i].Penalty))
	}
	return strings.Join(rules, "\n")
}

func contains(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestTheTemplateImportsWithoutARemark(t *testing.T) {
	template, err := Template()
	if err != nil {
		t.Fatal(err)
	}
	workspace := fstest.MapFS{}
	p, notes := imported(t, workspace, files{"t.xlsx": string(template)})
	if c := p.Calendar; notes != "" || len(p.Events) != 13 || c.Weeks != 14 || c.Timezone == "" || c.Start.IsZero() || len(c.Holidays) != 1 {
		t.Errorf("%d events, calendar %+v, notes %q", len(p.Events), c, notes)
	}
	contains(t, described(p), "Ana Petrescu: not on Friday @0", "Mei Lin: only on Monday 08:00–14:00, Thursday 08:00–14:00 @0",
		"on any day at 16:00–18:00 @10", "all events: not on Wednesday 13:00", "at least 1 day apart @5")
	_, notes = imported(t, workspace, files{"t.xlsx": string(template)})
	if notes != "problem.xml is up to date" {
		t.Errorf("the same import again says %q", notes)
	}
}

func TestTheTemplateHasTheNextTerm(t *testing.T) {
	for today, want := range map[string]string{
		"2026-12-01": "Spring term 2027-02-15 2027-04-26 2027-05-08",
		"2027-02-15": "Autumn term 2027-09-20 2027-11-29 2027-12-11",
		"2031-10-01": "Spring term 2032-02-16 2032-04-26 2032-05-08",
	} {
		date, _ := time.Parse(time.DateOnly, today)
		template, err := templateOn(date)
		if err != nil {
			t.Fatal(err)
		}
		p, notes := imported(t, fstest.MapFS{}, files{"t.xlsx": string(template)})
		got := p.Name
		for _, date := range []time.Time{p.Calendar.Start, p.Calendar.Holidays[0].From, p.Calendar.MakeUps[0].Date} {
			got += date.Format(" " + time.DateOnly)
		}
		if got != want || notes != "" {
			t.Errorf("on %s: %s, with the notes %q", today, got, notes)
		}
	}
}

func TestTheTemplateOffersEveryTableAndColumn(t *testing.T) {
	// These say in another way what a column of the template says.
	others := newWordSet("id, name, minutes, hours a week, end, teacher, group, room, hours, unavailable, last day, periods")
	for _, l := range importLayouts {
		// The template is a faculty of groups; a sample request would make every import from it a problem in minutes.
		if l == fetActivitiesLayout || l == fetStudentsLayout || l == requestsLayout {
			continue
		}
		i := slices.IndexFunc(templateSheets, func(name string) bool { return key(name) == key(l.name()) })
		if i < 0 {
			t.Errorf("there is no sheet of %s", l.name())
			continue
		}
		data, _ := templateFiles.ReadFile("template/" + templateSheets[i] + ".csv")
		titles, _, _ := strings.Cut(string(data), "\n")
		for _, name := range l.columnNames() {
			if !newWordSet(titles).has(name) && !others.has(name) {
				t.Errorf("%s has no column %q", templateSheets[i], name)
			}
		}
	}
}

func TestTutorialGroups(t *testing.T) {
	p, _ := imported(t, fstest.MapFS{}, files{"e.csv": `course;kind;teachers;groups;enrolment;largest group;after lecture
A;lecture;T;Y;61
A;tutorial;U, V;;;25;yes
B;lab;T;Y;61;31
C;lecture;T;;40
C;tutorial;T;;40;20;yes
D;tutorial;T;Y;61;61
`})
	var got []string
	students := map[string]int{}
	for e, event := range p.Events {
		got = append(got, fmt.Sprint(event.ID, ":", p.Actors.Actor(event.Actors[0]).ID, p.Size(e)))
		students[event.ID] = event.Actors[1]
	}
	want := []string{
		"A lecture Y:T61", "A tutorial #1:U20", "A tutorial #2:V20", "A tutorial #3:U21", "B lab Y #1:T30", "B lab Y #2:T31",
		"C lecture:T40", "C tutorial #1:T20", "C tutorial #2:T20", "D tutorial Y:T61",
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q\nwant %q", got, want)
	}
	for pair, clash := range map[[2]string]bool{
		{"A tutorial #1", "A tutorial #2"}: false, {"A tutorial #3", "A lecture Y"}: true,
		{"A tutorial #1", "B lab Y #1"}: true, {"A tutorial #1", "B lab Y #2"}: false, {"A tutorial #2", "B lab Y #2"}: true,
		{"C tutorial #2", "C lecture"}: true, {"C tutorial #1", "C tutorial #2"}: false, {"C lecture", "A lecture Y"}: false,
	} {
		if p.Actors.Overlap(students[pair[0]], students[pair[1]]) != clash {
			t.Errorf("%q: sharing students should be %v", pair, clash)
		}
	}
	contains(t, described(p), "A tutorial #3: A lecture Y first @0", "C tutorial #2: C lecture first @0")
}

func TestImportingAgain(t *testing.T) {
	workspace, input := fstest.MapFS{}, clean()
	imported(t, workspace, input)
	wishes := []byte(`<prefs actor="Hélène"><days max="2"/></prefs>`)
	workspace["prefs/Hélène.xml"] = &fstest.MapFile{Data: wishes}

	// The tables rule while nobody has edited the workspace. Hélène no longer teaches, but her file must still load.
	input["events.csv"] = "course,kind,teachers,groups,length\nAlgèbre,lecture,Bob,G1,2\nLogic,,Bob,G1,\n"
	input["term.csv"] = "start,weeks\n2027-02-15,12\n"
	p, notes := imported(t, workspace, input)
	contains(t, notes, "added 1 (Logic G1), changed 1 (Algèbre lecture G1), removed 1 (Algèbre lab G1)")
	if p.Calendar.Weeks != 12 || !bytes.Equal(workspace["prefs/Hélène.xml"].Data, wishes) || workspace["problem.xml.1.bak"] != nil {
		t.Errorf("%d weeks; notes %q", p.Calendar.Weeks, notes)
	}

	edit := func(name, old, replacement string) []byte {
		workspace[name].Data = bytes.Replace(workspace[name].Data, []byte(old), []byte(replacement), 1)
		return workspace[name].Data
	}
	byHand := edit("problem.xml", `weeks="12"`, `weeks="10"`)
	edit("prefs/sheets/teachers/Bob.xml", "Monday", "Friday")
	p, notes = imported(t, workspace, input)
	contains(t, notes, "kept the calendar", "kept as problem.xml.1.bak", "prefs/sheets/teachers/Bob.xml was edited by hand")
	contains(t, described(p), "Bob: not on Friday")
	p, _ = imported(t, workspace, input)
	if p.Calendar.Weeks != 10 || !bytes.Equal(workspace["problem.xml.1.bak"].Data, byHand) {
		t.Error("an edit by hand was lost")
	}

	edit("prefs/sheets/teachers/Bob.xml", "Friday", "Monday")
	input["availability.csv"] = "who,day,available\n"
	_, notes = imported(t, workspace, input)
	if workspace["prefs/sheets/teachers/Bob.xml"] != nil {
		t.Error("rules that left the table are still there")
	}
	contains(t, notes, "removed prefs/sheets/teachers/Bob.xml")
}

func TestOddNamesStayText(t *testing.T) {
	p, _ := imported(t, fstest.MapFS{}, files{
		"events.csv":      "course,teachers,room\n\"=SUM(1); <b>,\nII\",\"Smith, Jo; ../x\",CON\n",
		"teachers.csv":    "teacher\n\"Smith, Jo\"\n../x\n",
		"unavailable.csv": "who,day\n../x,Monday\nCON,Friday\n",
	})
	event := p.Events[0]
	if event.Name != "=SUM(1); <b>,\nII" || len(event.Actors) != 2 || p.Actors.Actor(event.Actors[0]).Name != "Smith, Jo" {
		t.Errorf("%+v", event)
	}
	contains(t, described(p), "../x: not on Monday", "the use of CON: not on Friday")
}

func TestPartsOfTheDayOutliveAnImport(t *testing.T) {
	workspace := fstest.MapFS{}
	input := files{"events.csv": "course,teacher\nArt,Bob\n", "term.csv": "days,from,to\nMon-Fri,8:00,12:00\n"}
	imported(t, workspace, input)
	file := workspace["problem.xml"]
	file.Data = regexp.MustCompile(`(<calendar [^>]*)/>`).ReplaceAll(file.Data,
		[]byte(`$1><part id="early" hour="8-10"/><part id="late" hour="10-12"/></calendar>`))
	if p, notes := imported(t, workspace, input); len(p.Calendar.Parts) != 2 {
		t.Errorf("the parts are %v, after %s", p.Calendar.Parts, notes)
	}
}
