package web

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/cmd/internal/term"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/wishes"
)

var _ = expect(map[string]contract{
	"GET /api/week":         {callers: forPages, gives: term.Week{}, query: "actor=A"},
	"GET /api/term":         {callers: forTimetabler, gives: termView{}},
	"GET /api/term/rooms":   {callers: forTimetabler, gives: freeRoomsView{}, query: "start=09:00&end=10:00"},
	"POST /api/term/add":    {callers: forTimetabler, takes: changeRequest{}},
	"POST /api/term/remove": {callers: forTimetabler, takes: changeRequest{}},
})

// inTerm serves the school with its lecture on Mondays at 8, a lab at 10, and some changes.
func inTerm(t *testing.T, changes string) *site {
	dir := school(t)
	put(t, dir, "out/timetable.xml", `<timetable><event id="Lecture" day="Mon" start="8" resources="R1"/><event id="Lab.1" day="Mon" start="10" resources="R2"/></timetable>`)
	put(t, dir, term.File, changes)
	return start(t, configFor(dir))
}

func TestEditingChangesKeepsTheFileAndRefusesAFault(t *testing.T) {
	const written = "<changes>\r\n  <!-- mine -->\r\n  <absence actor='B' from='2027-02-22' note='private'/>\r\n</changes>\r\n"
	s := inTerm(t, written)
	change := func(status int, route, element string) string {
		return ask[refusal](s, status, s.timetabler(), "POST", "/api/term/"+route, changeRequest{element}).Message
	}
	for element, want := range map[string]string{
		`<move event="Lecture" date="2027-02-15" start="09:00"/>`:     "clashes with Lab.1",
		`<cover event="Lecture" date="2027-02-22" actor="A" by="B"/>`: "there is the absence",
		`<cancel event="Lecture" date="2027-02-16"/>`:                 "does not meet",
	} {
		if got := change(http.StatusConflict, "add", element); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", element, got, want)
		}
	}
	change(http.StatusUnprocessableEntity, "add", `<cancel event="Lecture"/>`)
	change(http.StatusOK, "add", `<move event="Lecture" date="2027-02-15" to="2027-02-16"/>`)
	change(http.StatusOK, "add", `<move event="Lecture" date="2027-02-15" start="12:00"/>`)
	change(http.StatusOK, "remove", `<move event="Lecture" date="2027-02-15" to="2027-02-16" start="12:00"/>`)
	if got := s.read(term.File); got != written {
		t.Errorf("after two moves of one meeting and their removal, the file is %q", got)
	}
}

func TestAWeekMarksItsChangesAndOutlastsASlipInTheFile(t *testing.T) {
	s := inTerm(t, `<changes><cover event="Lecture" date="2027-02-15" actor="A" by="B"/><absence actor="A" from="2027-02-15" note="private"/></changes>`)
	for range 2 {
		// A teacher gets their own week, whichever they ask for.
		own := get[term.Week](s, s.teacher("A"), "/api/week?date=2027-02-17&actor=B").Days[0]
		_, joined := s.send(s.keys.Token(access.Students), "GET", "/api/week?date=2027-02-17&actor=G1&actor=G2", nil)
		if len(own.Gone) != 1 || len(own.Meetings) != 1 || strings.Count(string(joined), `"changes":["cover"]`) != 1 || strings.Contains(string(joined), "private") {
			t.Errorf("the absent teacher has %+v, and the students %s", own, joined)
		}
		put(t, s.config.Dir, term.File, "<changes><cancel")
	}
	if faults := get[termView](s, s.timetabler(), "/api/term").Faults; len(faults) != 1 {
		t.Errorf("the timetabler is told %v", faults)
	}
}

func TestTheCurrentWeekTurnsAfterItsLastDay(t *testing.T) {
	v, err := inTerm(t, "<changes/>").shown()
	if err != nil {
		t.Fatal(err)
	}
	schedule, err := v.schedule()
	if err != nil {
		t.Fatal(err)
	}
	for day, want := range map[int]int{15: 1, 19: 1, 20: 2, 21: 2, 22: 2} {
		if got := term.NewPlanner(schedule).CurrentWeek(time.Date(2027, 2, day, 0, 0, 0, 0, time.UTC)).Number; got != want {
			t.Errorf("on %d February: week %d, want %d", day, got, want)
		}
	}
}

func TestATeacherGivesParticularDates(t *testing.T) {
	s := inTerm(t, "<changes/>")
	save := func(edit func(*wishes.Form)) wishesView {
		loaded := get[wishesView](s, s.teacher("B"), "/api/wishes")
		edit(loaded.Draft.Form)
		return ask[wishesView](s, http.StatusOK, s.teacher("B"), "PUT", "/api/wishes", draftRequest{Version: loaded.Version, XML: &loaded.Draft.XML, Form: loaded.Draft.Form})
	}
	save(func(f *wishes.Form) {
		f.Away = []wishes.Away{{From: "2027-03-01", To: "2027-03-02", Hour: "8-10"}, {Weeks: "5", Penalty: 3}, {}}
	})
	saved := save(func(f *wishes.Form) { f.Away = nil }) // as a program that knows nothing of them sends it
	for _, want := range []string{`<exclude dates="2027-03-01 to 2027-03-02" hour="8-10"/>`, `<exclude weeks="5" penalty="3"/>`} {
		if !strings.Contains(saved.Draft.XML, want) || len(saved.Draft.Form.Away) != 2 || saved.Draft.Closed[0][0] {
			t.Errorf("want %s, and no period closed for good, in %+v", want, saved.Draft)
		}
	}
	if left := save(func(f *wishes.Form) { f.Away = f.Away[1:] }).Draft.XML; strings.Contains(left, "dates") {
		t.Errorf("the dates were not removed: %s", left)
	}
}

func TestWithoutDatesThereIsNoCalendarLink(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "problem.xml", `<problem><calendar days="Mon" from="8" to="9"/><actors><actor id="A"/></actors></problem>`)
	s := start(t, configFor(dir))
	if feed := get[peopleView](s, s.timetabler(), "/api/people").People[0].Feed; feed != "" || get[problemView](s, s.timetabler(), "/api/problem").Calendar.OnDates {
		t.Errorf("the link %q, or a download, is offered", feed)
	}
}

func TestTheDownloadedCalendarsCarryTheChanges(t *testing.T) {
	s := inTerm(t, `<changes><cancel event="Lecture" date="2027-02-22"/></changes>`)
	_, data := s.send(s.timetabler(), "GET", "/download/ics", nil)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if file, _ := fs.ReadFile(archive, "actors/A.ics"); !bytes.Contains(file, []byte("EXDATE;TZID=Europe/Bucharest:20270222T080000")) {
		t.Errorf("got %s", file)
	}
}
