package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

func problem(t testing.TB, d model.Definition, list ...actors.Actor) *model.Problem {
	t.Helper()
	var err error
	d.Actors, err = actors.New(list)
	if err != nil {
		t.Fatal(err)
	}
	if d.Calendar.Days == nil {
		for day := range strings.FieldsSeq("Monday Tuesday Wednesday Thursday Friday") {
			d.Calendar.Days = append(d.Calendar.Days, model.Day{Name: day})
		}
	}
	for hour := 8; hour < 20; hour++ {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{From: 60 * hour, To: 60*hour + 60})
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

const (
	formula = "=SUM(1)"
	markup  = "</script><b>a;b\nc"
)

// sample has a lecture, two labs side by side in odd and even weeks, an unmet wish and an event without a time.
func sample(t testing.TB) (*model.Problem, model.Timetable) {
	t.Helper()
	inRoom := []model.Need{{Resources: []int{0}}}
	p := problem(t, model.Definition{
		Name:      markup,
		Calendar:  model.Calendar{Weeks: 14},
		Resources: []model.Resource{{ID: "../x:[1]", Seats: 90}},
		Events: []model.Event{
			{ID: "lab1", Name: markup, Actors: []int{1, 3}, Length: 2, Frequency: model.Fortnightly, Needs: inRoom},
			{ID: "lab2", Name: "Lab", Actors: []int{1, 4}, Length: 2, Frequency: model.Fortnightly, Weeks: []int{1, 2, 3, 4, 5, 6}, Needs: inRoom},
			{ID: "lecture", Name: formula, Actors: []int{1, 2}, Needs: inRoom},
			{ID: "late", Actors: []int{1}},
		},
		Rules: []model.Rule{{
			Kind: model.Exclude, Actor: "A", Events: []int{2}, Penalty: 7, Times: []model.Window{{To: 1}},
			Source: model.Source{File: "prefs/A.xml", Line: 3},
		}},
	}, actors.Actor{ID: "teachers"}, actors.Actor{ID: "A", Name: "O'Neill", Parent: "teachers"},
		actors.Actor{ID: "Y1"}, actors.Actor{ID: "History", Parent: "Y1", Size: 20}, actors.Actor{ID: "G2", Name: formula, Parent: "Y1", Size: 20},
		actors.Actor{ID: "B", Name: "o'neill", Parent: "teachers"})
	return p, model.Timetable{
		{Placed: true, Day: 1, Period: 2, Week: model.OddWeeks, Resources: []int{0}},
		{Placed: true, Day: 1, Period: 2, Week: model.EvenWeeks, Resources: []int{0}},
		{Placed: true, Resources: []int{0}},
		{},
	}
}

func TestGridsHoldEveryEventOfTheirOwner(t *testing.T) {
	v := newView(sample(t))
	var got []string
	for _, g := range v.grids() {
		line := g.role.String() + " " + g.id + ":"
		for _, i := range g.entries {
			line += " " + v.entries[i].id
		}
		got = append(got, line)
	}
	want := []string{
		"teacher A: lecture lab1 lab2 late", "teacher B:", "group Y1: lecture lab1 lab2",
		"group History: lecture lab1", "group G2: lecture lab2", "room ../x:[1]: lecture lab1 lab2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestRolesAreGuessedWithoutKinds(t *testing.T) {
	p := problem(t, model.Definition{Events: []model.Event{{ID: "1", Actors: []int{0, 1}}, {ID: "2", Actors: []int{2, 0}}}},
		actors.Actor{ID: "A"}, actors.Actor{ID: "G"}, actors.Actor{ID: "Y"}, actors.Actor{ID: "Y1", Parent: "Y"},
		actors.Actor{ID: "sized", Size: 12}, actors.Actor{ID: "French", Members: []string{"Y1"}},
		actors.Actor{ID: "Year tutors", Kind: "teacher", Size: 9}, actors.Actor{ID: "T", Parent: "Year tutors"})
	if got, want := actorRoles(p), []role{teacher, group, group, group, group, group, teacher, teacher}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWeeksLabel(t *testing.T) {
	for want, event := range map[string]model.Event{
		"":               {},
		"odd weeks":      {Frequency: model.OddWeeksOnly},
		"weeks 1–3, 7":   {Weeks: []int{1, 2, 3, 7}},
		"week 64":        {Weeks: []int{64}},
		"even weeks 2–6": {Frequency: model.EvenWeeksOnly, Repetitions: 3},
	} {
		event.ID = "E"
		p := problem(t, model.Definition{Events: []model.Event{event}})
		if got := weeksLabel(p, 0, p.WeekChoices(0)[0], p.HeldIn(0, p.WeekChoices(0)[0])); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLongCalendarsAreCutIntoWeeks(t *testing.T) {
	var dated model.Calendar
	for _, day := range []int{3, 4, 5, 7, 8, 9, 10, 21} { // 3 June 2027 is a Thursday
		dated.Days = append(dated.Days, model.Day{Date: time.Date(2027, 6, day, 0, 0, 0, 0, time.UTC)})
	}
	if got := fmt.Sprint(pages(&dated), pages(&model.Calendar{Days: make([]model.Day, 10)})); got != "[[0 3] [3 7] [7 8]] [[0 5] [5 10]]" {
		t.Error(got)
	}
}

func TestHTMLHoldsItsContentAsText(t *testing.T) {
	p, timetable := sample(t)
	data, err := HTML(p, timetable, Info{})
	page := string(data)
	for _, want := range []string{"prefs/A.xml:3", "Total cost: 7", "odd weeks", "even weeks 2–6", `id="unplaced"`, "10:00–12:00", "&lt;/script&gt;&lt;b&gt;a;b"} {
		if err != nil || !strings.Contains(page, want) {
			t.Errorf("no %q in the page (%v)", want, err)
		}
	}
	if strings.Count(page, "</script>") != 2 || strings.Contains(page, "<b>a;b") || strings.Contains(page, "://") {
		t.Error("the page has a name as markup, or refers to another file")
	}
}

func TestCSV(t *testing.T) {
	data, _ := CSV(sample(t))
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	want := [][]string{
		{"lecture", "'" + formula, "Monday", "08:00", "09:00", "all", "O'Neill", "Y1", "../x:[1]"},
		{"lab1", markup, "Tuesday", "10:00", "12:00", "odd weeks", "O'Neill", "History", "../x:[1]"},
		{"lab2", "Lab", "Tuesday", "10:00", "12:00", "even weeks 2–6", "O'Neill", "'" + formula, "../x:[1]"},
		{"late", "late", "", "", "", "", "O'Neill", "", ""},
	}
	if err != nil || !slices.EqualFunc(rows[1:], want, slices.Equal) {
		t.Errorf("got %q, %v", rows, err)
	}
}

func TestXLSX(t *testing.T) {
	data, err := XLSX(sample(t))
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	sheets := []string{"Contents", "All teachers", "Events", "O’Neill", "o’neill (2)", "Y1", "History (2)", formula, ".._x__1_"}
	if !slices.Equal(book.GetSheetList(), sheets) {
		t.Errorf("sheets %q", book.GetSheetList())
	}
	for _, c := range [][3]string{
		{"Y1", "B3", formula + "\nO'Neill · ../x:[1]"},
		{"Y1", "C6", markup + "\nO'Neill · History · ../x:[1] · odd weeks"}, // the lower half of a merged cell
		{"Y1", "D5", "Lab\nO'Neill · =SUM(1) · ../x:[1] · even weeks 2–6"},
		{"O’Neill", "A15", "Not placed: late"},
		{"All teachers", "B3", "08:00–09:00 =SUM(1)\nY1 · ../x:[1]"},
		{"Events", "B3", formula},
	} {
		got, _ := book.GetCellValue(c[0], c[1])
		if asFormula, _ := book.GetCellFormula(c[0], c[1]); got != c[2] || asFormula != "" {
			t.Errorf("%s!%s is %q with formula %q, want %q", c[0], c[1], got, asFormula, c[2])
		}
	}
	if layout, _ := book.GetPageLayout("Y1"); *layout.FitToWidth != 1 || *layout.FitToHeight != 1 {
		t.Error("a grid does not print on one page")
	}
}

// large has years of 100 subgroups, and a tenth of its events are for a whole year.
func large(t testing.TB, events, years int) (*model.Problem, model.Timetable) {
	var list []actors.Actor
	for y := range years {
		list = append(list, actors.Actor{ID: fmt.Sprint("Year ", y), Kind: "group"})
	}
	for g := range years * 100 {
		list = append(list, actors.Actor{ID: fmt.Sprint("Subgroup ", g), Parent: list[g/100].ID, Size: 2})
	}
	var d model.Definition
	var timetable model.Timetable
	for e := range events {
		if e%10 == 0 {
			list = append(list, actors.Actor{ID: fmt.Sprint("Teacher ", e/10), Kind: "teacher"})
		}
		students := years + e%(years*100)
		if e%10 == 0 {
			students = e / 10 % years
		}
		d.Events = append(d.Events, model.Event{ID: fmt.Sprint("E", e), Name: fmt.Sprint("Course ", e/4), Actors: []int{len(list) - 1, students}})
		timetable = append(timetable, model.Placement{Placed: true, Day: e / 7 % 5, Period: e % 11})
	}
	return problem(t, d, list...), timetable
}

func TestThePageStaysSmallWithManySubgroups(t *testing.T) {
	p, timetable := large(t, 1500, 17)
	if page, _ := HTML(p, timetable, Info{Score: &model.Score{}}); len(page) > 500<<10 {
		t.Errorf("%d bytes", len(page))
	}
}

func BenchmarkHTML(b *testing.B) {
	for _, size := range [][2]int{{1500, 17}, {20000, 60}} {
		p, timetable := large(b, size[0], size[1])
		b.Run(fmt.Sprint(size[0], "events"), func(b *testing.B) {
			var page []byte
			for b.Loop() {
				page, _ = HTML(p, timetable, Info{Score: &model.Score{}})
			}
			b.ReportMetric(float64(len(page)), "bytes/page")
		})
	}
}

func TestACrowdIsListedByStart(t *testing.T) {
	var day []*entry
	for _, span := range [][2]int{{0, 2}, {1, 2}, {2, 4}, {2, 3}, {2, 4}, {3, 5}} {
		day = append(day, &entry{Placement: model.Placement{Period: span[0]}, end: span[1]})
	}
	var got []string
	for _, tile := range tileDay(day) {
		got = append(got, fmt.Sprintf("%d-%d lane %d/%d: %d", tile.start, tile.end, tile.lane, tile.lanes, len(tile.entries)))
	}
	if want := []string{"0-2 lane 0/2: 1", "1-2 lane 1/2: 1", "2-3 lane 0/1: 3", "3-5 lane 0/1: 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGridsBeyondOneWorkbookGoIntoTheNext(t *testing.T) {
	v := newView(large(t, 10, 10)) // 1,000 subgroups, a teacher, and the one year that has events
	first, second := v.workbook(v.grids(), 0), v.workbook(v.grids(), 1)
	contents := first.sheets[0].boxes
	if len(first.sheets) != 3+1000 || len(second.sheets) != 1+2 || !strings.Contains(contents[len(contents)-1].text, "timetable-2.xlsx") {
		t.Errorf("%d and %d sheets", len(first.sheets), len(second.sheets))
	}
}

func TestPeriodsWithOnlyNames(t *testing.T) {
	p, timetable := sample(t)
	d := p.Definition
	d.Calendar.Periods = []model.Period{{Name: "I"}, {Name: "II"}, {Name: "III"}, {Name: "IV"}}
	p, _ = model.New(d)
	page, _ := HTML(p, timetable, Info{})
	for _, want := range []string{"<td>Monday<td>I<td>", "<td>Tuesday<td>III–IV<td>", `"periods":["I","II","III","IV"]`} {
		if !bytes.Contains(page, []byte(want)) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestAWorkbookDrawsALineWhereAPartOfTheDayBegins(t *testing.T) {
	p := problem(t, model.Definition{
		Calendar: model.Calendar{Parts: []model.DayPart{{ID: "morning", To: 4}, {ID: "afternoon", From: 4, To: 12}}},
		Events:   []model.Event{{ID: "early", Actors: []int{0}}, {ID: "late", Actors: []int{0}}},
	}, actors.Actor{ID: "Ada", Kind: actors.Teacher})
	data, err := XLSX(p, model.Timetable{{Placed: true}, {Placed: true, Period: 4}})
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range map[[2]string]bool{
		{"Ada", "A7"}: true, {"Ada", "B7"}: true, {"Ada", "C7"}: true, {"Ada", "B3"}: false, {"Ada", "C8"}: false,
		{"All teachers", "B3"}: false, {"All teachers", "B4"}: true,
	} {
		id, _ := book.GetCellStyle(at[0], at[1])
		look, err := book.GetStyle(id)
		if err != nil || slices.ContainsFunc(look.Border, func(b excelize.Border) bool { return b.Type == "top" && b.Style > 1 }) != want {
			t.Errorf("%s: a line is wanted: %v; got %+v, %v", at, want, look, err)
		}
	}
}
