package ical_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	goical "github.com/emersion/go-ical"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/ical"
)

func date(s string) time.Time {
	d, _ := time.Parse(time.DateOnly, s)
	return d
}

func days(names string) (list []model.Day) {
	for name := range strings.FieldsSeq(names) {
		list = append(list, model.Day{Name: name})
	}
	return list
}

// spring has six weeks. The third is a holiday, and the clocks go forward before the fifth.
func spring(t *testing.T, ids ...string) model.Definition {
	t.Helper()
	list := []actors.Actor{{ID: "A"}}
	for _, id := range ids {
		list = append(list, actors.Actor{ID: id})
	}
	tree, err := actors.New(list)
	if err != nil {
		t.Fatal(err)
	}
	return model.Definition{
		Calendar: model.Calendar{
			Days: days("Monday Tuesday Friday"), Periods: []model.Period{{From: 600, To: 650}, {From: 660, To: 710}},
			Start: date("2027-03-01"), Weeks: 6, Timezone: "Europe/Bucharest",
			Holidays: []model.Holiday{{From: date("2027-03-15"), To: date("2027-03-21")}},
		},
		Actors: tree, Resources: []model.Resource{{ID: "R"}},
		Events: []model.Event{{ID: "E", Actors: []int{0}, Length: 2, Needs: []model.Need{{Resources: []int{0}}}}},
	}
}

func calendars(t *testing.T, d model.Definition, at model.Placement) *ical.Calendars {
	t.Helper()
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	at.Placed, at.Resources = true, []int{0}
	c, err := ical.New(p, model.Timetable{at}, ical.Options{Modified: date("2027-01-10")})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func parse(t *testing.T, data []byte) *goical.Calendar {
	t.Helper()
	for line := range bytes.Lines(data) {
		if len(line) > 77 || !bytes.HasSuffix(line, []byte("\r\n")) || !utf8.Valid(line) {
			t.Errorf("badly folded line %q", line)
		}
	}
	calendar, err := goical.NewDecoder(bytes.NewReader(data)).Decode()
	if err != nil {
		t.Fatal(err)
	}
	return calendar
}

// expand has another library list the meetings, as month-day and hour in UTC.
func expand(t *testing.T, data []byte) string {
	t.Helper()
	var meetings []string
	for _, event := range parse(t, data).Events() {
		start, _ := event.DateTimeStart(time.UTC)
		end, _ := event.DateTimeEnd(time.UTC)
		set, err := event.RecurrenceSet(time.UTC)
		if err != nil || end.Sub(start) != 110*time.Minute {
			t.Fatalf("%v; lasts %v", err, end.Sub(start))
		}
		starts := []time.Time{start}
		if set != nil {
			starts = set.All()
		}
		for _, at := range starts {
			meetings = append(meetings, at.UTC().Format("01-02T15"))
		}
	}
	return strings.Join(meetings, " ")
}

func TestAnotherLibraryExpandsToTheRightDates(t *testing.T) {
	type D = *model.Definition
	for _, c := range []struct {
		name   string
		change func(D)
		at     model.Placement
		want   string
	}{
		{"weekly", func(D) {}, model.Placement{}, "03-01T08 03-08T08 03-22T08 03-29T07 04-05T07"},
		{"a day after a gap in the week", func(D) {}, model.Placement{Day: 2}, "03-05T08 03-12T08 03-26T08 04-02T07 04-09T07"},
		{"a holiday uses up an odd week", func(d D) { d.Events[0].Frequency = model.Fortnightly }, model.Placement{Week: model.OddWeeks}, "03-01T08 03-29T07"},
		{"even", func(d D) { d.Events[0].Frequency = model.EvenWeeksOnly }, model.Placement{Week: model.EvenWeeks}, "03-08T08 03-22T08 04-05T07"},
		{"part of the term", func(d D) { d.Events[0].Weeks = []int{3, 4, 6} }, model.Placement{}, "03-22T08 04-05T07"},
		{"repetitions", func(d D) { d.Events[0].Repetitions = 2 }, model.Placement{}, "03-01T08 03-08T08"},
		{"only in the holiday", func(d D) { d.Events[0].Weeks = []int{3} }, model.Placement{}, ""},
		{"a start in mid-week", func(d D) { d.Calendar.Start = date("2027-03-03") }, model.Placement{Day: 1}, "03-09T08 03-23T08 03-30T07 04-06T07"},
		{"a start at the weekend", func(d D) { d.Calendar.Start, d.Calendar.Weeks = date("2027-02-28"), 2 }, model.Placement{}, "03-01T08 03-08T08"},
		{"a week from Sunday", func(d D) {
			d.Calendar.Days, d.Calendar.Start, d.Calendar.Weeks = days("Sun Mon"), date("2027-02-28"), 2
		}, model.Placement{}, "02-28T08 03-07T08"},
		{"Romanian days", func(d D) { d.Calendar.Days, d.Calendar.Weeks = days("Marți Joi"), 2 }, model.Placement{Day: 1}, "03-04T08 03-11T08"},
		{"numbered days", func(d D) { d.Calendar.Days, d.Calendar.Weeks = days("D1 D2"), 1 }, model.Placement{Day: 1}, "03-02T08"},
		{"the south, in autumn", func(d D) { d.Calendar.Timezone = "Australia/Sydney" }, model.Placement{Day: 1}, "03-01T23 03-08T23 03-22T23 03-29T23 04-06T00"},
		{"no zone", func(d D) { d.Calendar.Timezone, d.Calendar.Weeks = "", 2 }, model.Placement{}, "03-01T10 03-08T10"},
		{"dated", func(d D) { d.Calendar.Days = []model.Day{{Name: "exam", Date: date("2027-06-01")}} }, model.Placement{}, "06-01T07"},
	} {
		d := spring(t)
		c.change(&d)
		all := calendars(t, d, c.at)
		if actor, room := expand(t, all.Actor(0)), expand(t, all.Resource(0)); actor != c.want || room != c.want {
			t.Errorf("%s: the actor meets on %q and the room on %q, want %q", c.name, actor, room, c.want)
		}
	}
}

func TestTheFileSpellsOutItsZoneAndHoliday(t *testing.T) {
	file := strings.ReplaceAll(string(calendars(t, spring(t), model.Placement{}).Actor(0)), "\r\n", " ")
	for _, want := range []string{
		"BEGIN:DAYLIGHT DTSTART:20260329T030000 TZOFFSETFROM:+0200 TZOFFSETTO:+0300 RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU",
		"BEGIN:STANDARD DTSTART:20261025T040000 TZOFFSETFROM:+0300 TZOFFSETTO:+0200",
		"EXDATE;TZID=Europe/Bucharest:20270315T100000",
	} {
		if !strings.Contains(file, want) {
			t.Errorf("no %q in %s", want, file)
		}
	}
}

func TestUIDFollowsTheEventNotItsTime(t *testing.T) {
	uid := func(d model.Definition, day int) string {
		return parse(t, calendars(t, d, model.Placement{Day: day}).Actor(0)).Events()[0].Props.Get("UID").Value
	}
	other := spring(t)
	other.Events[0].ID = "F"
	if first := uid(spring(t), 0); first != uid(spring(t), 1) || first == uid(other, 0) {
		t.Error("the UID must survive a move, and differ between events")
	}
}

func TestNamesStayText(t *testing.T) {
	ids := []string{"../x", "CON", "a", "a/b", `a\b`, "=SUM(1)", "nul.txt", strings.Repeat("ș", 300)}
	d := spring(t, ids...)
	d.Events[0].Name = "a;b,c\\n\nEND:VEVENT\n" + strings.Repeat("時間割", 30)
	c := calendars(t, d, model.Placement{})
	events := parse(t, c.Actor(0)).Events()
	if got, _ := events[0].Props.Text("SUMMARY"); len(events) != 1 || got != d.Events[0].Name {
		t.Errorf("summary %q", got)
	}
	seen := map[string]bool{}
	for name := range c.Files() {
		stem, _, _ := strings.Cut(strings.ToLower(filepath.Base(name)), ".")
		if !filepath.IsLocal(name) || strings.Count(name, "/") != 1 || strings.Contains(name, `\`) || len(name) > 255 || slices.Contains([]string{"con", "nul"}, stem) {
			t.Errorf("unsafe file name %q", name)
		}
		seen[strings.ToLower(name)] = true
	}
	if len(seen) != len(ids)+2 {
		t.Errorf("%d distinct files for %d actors and a room", len(seen), len(ids)+1)
	}
}

func TestACalendarWithoutDatesSaysWhatItLacks(t *testing.T) {
	d := spring(t)
	d.Calendar.Start, d.Calendar.Timezone, d.Calendar.Periods = time.Time{}, "Mars/Olympus", []model.Period{{Name: "I"}, {Name: "II"}}
	p, _ := model.New(d)
	_, err := ical.New(p, make(model.Timetable, 1), ical.Options{})
	for _, want := range []string{"clock times", "Mars/Olympus", "start and weeks"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("no %q in %v", want, err)
		}
	}
}
