package wishes

import (
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// sheetOf is that of A, who has seven periods of events in a week of five days from 8 to 14.
func sheetOf(t testing.TB, files fstest.MapFS) Sheet {
	t.Helper()
	if files["problem.xml"] == nil {
		problem, _ := os.ReadFile("../testdata/school/problem.xml")
		files["problem.xml"] = &fstest.MapFile{Data: problem}
	}
	p, err := schema.Load(files, schema.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	actor, _ := p.Actors.Find("A")
	return Sheet{p, actor, "prefs/A.xml"}
}

func read(t *testing.T, s Sheet, text string) (*splice.File, *Form, []model.Rule) {
	t.Helper()
	file, _ := splice.Decode([]byte(text))
	form, hidden, err := s.Read(file)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return file, form, hidden
}

func TestAFormChangesOnlyWhatWasEdited(t *testing.T) {
	const before = `<!-- top -->
<prefs actor="A">
  <event id="Lecture"><exclude day="1"/></event>
  <exclude day="thu,fri" hour="12-2pm" penalty="7"/> <!-- choir -->
  <exclude day="2" hour="8" penalty="0"/>
  <event>
    <days  max = "4" penalty="03"/>
    <order events="Lecture ,Lab.1"/>
  </event>
</prefs>`
	s := sheetOf(t, fstest.MapFS{})
	for _, c := range []struct {
		name     string
		edit     func(*Form)
		old, new string
	}{
		{"nothing", func(*Form) {}, "", ""},
		{"an unfinished row", func(f *Form) { f.Rules = append(f.Rules, Rule{Kind: model.Hours}) }, "", ""},
		{"a limit", func(f *Form) { f.Rules[0].Max = "3" }, `"4"`, `"3"`},
		{"made hard", func(f *Form) { f.Rules[0].Penalty = 0 }, ` penalty="03"`, ""},
		{"a rule removed", func(f *Form) { f.Rules = f.Rules[:1] }, "\n    <order events=\"Lecture ,Lab.1\"/>", ""},
		{"a rule added", func(f *Form) { f.Rules = append(f.Rules, Rule{Kind: model.Linked, Events: []string{"Lab.1", "Lab.2"}}) },
			"\n  </event>", "\n    <linked events=\"Lab.1, Lab.2\"/>\n  </event>"},
		{"a day freed", func(f *Form) { clear(f.Week[3]) }, "thu,fri", "Friday"},
		{"an hour freed", func(f *Form) { f.Week[3][4], f.Week[4][4] = Can, Can }, "12-2pm", "13:00-14:00"},
		{"all freed", func(f *Form) { clear(f.Week[3]); clear(f.Week[4]) }, `<exclude day="thu,fri" hour="12-2pm" penalty="7"/>`, ""},
		{"hours painted", func(f *Form) { f.Week[0][0], f.Week[0][1], f.Week[0][3] = RatherNot, RatherNot, RatherNot },
			"\n  </event>", "\n    <exclude day=\"Monday\" hour=\"08:00-10:00,11:00-12:00\" penalty=\"10\"/>\n  </event>"},
	} {
		file, form, hidden := read(t, s, before)
		if len(hidden) != 1 || len(form.Rules) != 2 || form.Week[0][0] != Can || form.Week[1][0] != Can || form.Week[4][5] != RatherNot {
			t.Fatalf("read as %+v, beside %d rules", form, len(hidden))
		}
		c.edit(form)
		if got, err := s.Apply(file, form); err != nil || string(got) != strings.Replace(before, c.old, c.new, 1) {
			t.Errorf("%s: %v\n%s", c.name, err, got)
		}
	}
}

func TestAnyPaintingReadsBackAsPainted(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, calendar := range []string{
		`<calendar days="Mon-Fri" from="08:00" to="14:00" unit="30"/>`,
		`<calendar days="3,2,1"><period name="2"/><period name="a-b"/><period name="1"/><period name="late"/></calendar>`,
		`<calendar from="08:00" to="12:00" unit="60"><date day="2027-06-01"/><date day="2027-06-02"/><date day="2027-06-09"/></calendar>`,
	} {
		s := sheetOf(t, fstest.MapFS{"problem.xml": {Data: []byte(`<problem version="1">` + calendar +
			`<actors><actor id="A"/></actors><events><event id="E" actors="A"/></events></problem>`)}})
		text := `<prefs actor="A"><exclude penalty="3"/><!-- kept --><exclude day="1"/><gaps max="1"/></prefs>`
		for range 150 {
			file, form, _ := read(t, s, text)
			for range 1 + random.IntN(3) {
				level, from, days := Level(random.IntN(3)), random.IntN(len(form.Week[0])), form.Week[random.IntN(len(form.Week)):]
				to := from + random.IntN(len(form.Week[0])-from)
				for _, day := range days[:1+random.IntN(len(days))] {
					for period := from; period <= to; period++ {
						day[period] = level
					}
				}
			}
			data, err := s.Apply(file, form)
			if err != nil {
				t.Fatal(err)
			}
			text = string(data)
			if _, again, hidden := read(t, s, text); !reflect.DeepEqual(again.Week, form.Week) || len(hidden) != 1 || !strings.Contains(text, "<!-- kept -->") {
				t.Fatalf("painted %v, but read %v from %s", form.Week, again.Week, text)
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	s := sheetOf(t, fstest.MapFS{
		"prefs/staff.xml": {Data: []byte(`<prefs actor="teachers"><exclude day="Fri"/></prefs>`)},
		"prefs/G1.xml":    {Data: []byte(`<prefs actor="G1"><exclude day="Thu"/></prefs>`)},
	})
	for rules, want := range map[string]string{
		`<exclude day="Mon"/>`:                               "",
		`<exclude day="Mon-Wed"/>`:                           "take 7 periods a week, but only 6 are open",
		`<include day="Mon"/>`:                               "only 6 are open",
		`<days max="1"/>`:                                    "these rules: at most 1 day a week",
		`<exclude hour="9,11,13"/>`:                          "cannot all be placed",
		`<exclude day="Mon-Thu" hour="10-14"/>`:              "7 of the 8 open periods",
		`<exclude day="Mon-Wed" penalty="1"/>`:               "you like only 6",
		`<order events="Lab"/><order events="Lab.5,Lab.1"/>`: "in this order",
	} {
		text := `<prefs actor="A">` + rules + "</prefs>"
		all, _ := s.Check([]byte(text))
		_, form, hidden := read(t, s, text)
		room, err := s.Measure(t.Context(), form, all, hidden)
		got := strings.Join(room.Warnings, " ")
		if err != nil || !strings.Contains(got, want) || want == "" && got != "" || !room.Closed[4][0] || room.Others[len(room.Others)-1] != "not on Friday" {
			t.Errorf("%s: %v, %+v", rules, err, room)
		}
	}
}

func TestATeacherWithOneEventIsMeasured(t *testing.T) {
	s := sheetOf(t, fstest.MapFS{"problem.xml": {Data: []byte(`<problem version="1"><calendar days="Mon-Fri" from="8" to="12" unit="60"/>` +
		`<actors><actor id="A"/><actor id="B"/></actors><events><event id="E" actors="A"/></events></problem>`)}})
	for actor, needed := range []int{1, 0} { // B has none at all
		s.Actor = actor
		text := s.rootTag() + `<exclude day="Mon"/></prefs>`
		all, _ := s.Check([]byte(text))
		_, form, hidden := read(t, s, text)
		if room, err := s.Measure(t.Context(), form, all, hidden); err != nil || room.Needed != needed || room.Free != 16 || len(room.Warnings) > 0 {
			t.Errorf("%s: %v, %+v", s.id(), err, room)
		}
	}
}

func FuzzForm(f *testing.F) {
	f.Add(`<prefs actor="A"><exclude day="1-3" hour="8-10" penalty="2"/><event><days max="2"/></event></prefs>`)
	f.Add("<?xml version='1.0'?>\r\n<prefs actor='a'>\r\n <order events='Lab'><!-- c --></order>\r\n <exclude/>\r\n</prefs>")
	s := sheetOf(f, fstest.MapFS{})
	f.Fuzz(func(t *testing.T, text string) {
		_, faults := s.Check([]byte(text))
		file, err := splice.Decode([]byte(text))
		if faults != nil || err != nil {
			return
		}
		form, _, err := s.Read(file)
		if err != nil {
			return // the page then offers the editor alone
		}
		if same, err := s.Apply(file, form); err != nil || string(same) != text {
			t.Fatalf("an untouched form gave %q, %v", same, err)
		}
		form.Week[1][1] = (form.Week[1][1] + 1) % 3
		data, _ := s.Apply(file, form)
		if _, err := s.Check(data); err != nil {
			t.Fatalf("painting gave %q: %v", data, err)
		}
	})
}
