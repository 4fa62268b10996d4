package web

import (
	"archive/zip"
	"bytes"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/solver"
)

func moveTo(event string, day, period int, pinned bool) editRequest {
	return editRequest{Event: event, Day: &day, Period: &period, Pinned: &pinned}
}

func TestEditsAreUndoneAndSurviveARestart(t *testing.T) {
	config := configFor(school(t))
	s := start(t, config)
	first := s.solve().Placements
	taken := first["Lab.2"]
	slots := get[slotsView](s, s.timetabler(), "/api/slots?event=Lab.1").Slots
	if slot := slots[taken.Day*6+taken.Period]; slot.Blocker != "actor" || !strings.Contains(strings.Join(slot.Blocks, " "), "Lab.2") {
		t.Errorf("the slot of Lab.2 is %+v", slot)
	}
	if moved := s.order("move", moveTo("Lab.1", taken.Day, taken.Period, true)); !slices.Equal(moved.Displaced, []string{"Lab.2"}) {
		t.Errorf("the move displaced %v", moved.Displaced)
	}
	for _, refused := range []editRequest{
		moveTo("Lab.3", taken.Day, taken.Period, false), moveTo("Lab.3", 2, 5, false), moveTo("Lab.3", 9, -1, false),
	} {
		ask[refusal](s, http.StatusConflict, s.timetabler(), "POST", "/api/move", refused)
	}
	ask[refusal](s, http.StatusNotFound, s.timetabler(), "POST", "/api/move", moveTo("None", 0, 0, false))
	ask[refusal](s, http.StatusBadRequest, s.timetabler(), "POST", "/api/move", editRequest{Event: "Lab.3"})
	ask[refusal](s, http.StatusBadRequest, s.timetabler(), "POST", "/api/start", Choice{Keep: -1})
	s.order("unplace", editRequest{Event: "Lecture"})
	s.order("undo", nil)
	s.order("undo", nil)
	if now := s.placed().Placements; !reflect.DeepEqual(now, first) {
		t.Fatalf("undoing gave %v, want %v", now, first)
	}

	s.order("pin", editRequest{Event: "Lecture"})
	pinned := s.placed().Placements
	s.stop()
	s = start(t, config)
	if now := s.placed().Placements; !reflect.DeepEqual(now, pinned) || !now["Lecture"].Pinned {
		t.Fatalf("after a restart: %v, want %v", now, pinned)
	}
	s.order("start", Choice{Afresh: true})
	s.until("the search ended", func(now stateView) bool { return now.Search == solver.Idle })
	if now := s.placed().Placements["Lecture"]; !reflect.DeepEqual(now, pinned["Lecture"]) {
		t.Errorf("a fresh search moved the pinned event to %v", now)
	}
	s.order("pin", editRequest{Event: "Lecture", Pinned: new(false)})
	if s.placed().Placements["Lecture"].Pinned {
		t.Error("the event is still pinned")
	}
}

func TestPauseResumeAndStop(t *testing.T) {
	s := start(t, configFor(hardSchool(t)))
	ask[refusal](s, http.StatusConflict, s.timetabler(), "POST", "/api/pause", nil)
	for _, c := range []struct {
		route string
		body  any
		want  solver.State
	}{
		{"start", Choice{Method: endless}, solver.Running}, {"move", moveTo("Lecture", 0, 0, true), solver.Running}, {"pause", nil, solver.Paused},
		{"unplace", editRequest{Event: "Lab.1"}, solver.Paused}, {"resume", nil, solver.Running}, {"undo", nil, solver.Paused}, {"stop", nil, solver.Stopped},
	} {
		s.order(c.route, c.body)
		if now := get[stateView](s, s.timetabler(), "/api/state"); now.Search != c.want {
			t.Fatalf("after %s the search is %s", c.route, now.Search)
		}
	}
	if saved := s.read("out/timetable.xml"); !strings.Contains(saved, `id="Lecture" day="Monday" start="08:00"`) {
		t.Errorf("the file has:\n%s", saved)
	}
}

func TestFilesEditedBesideTheServerAreTakenUp(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.solve()
	problem, timetable := s.read("problem.xml"), s.read("out/timetable.xml")
	put(t, s.config.Dir, "problem.xml", strings.Replace(problem, `count="3"`, `count="2"`, 1))
	s.until("an event is gone", func(stateView) bool { return len(s.placed().Placements) == 16 })
	put(t, s.config.Dir, "problem.xml", problem)
	s.until("it is back in its place", func(stateView) bool { return len(s.placed().Placements) == 17 })

	put(t, s.config.Dir, "out/timetable.xml", `<timetable version="1"><event id="Lab.1" day="Monday" start="09:00" resources="R2"/></timetable>`)
	s.until("the timetable is replaced", func(now stateView) bool { return now.Unplaced == 16 })
	put(t, s.config.Dir, "out/timetable.xml", "<timetable half done")
	s.order("undo", nil)
	if s.read("out/timetable.xml") != timetable || s.read("out/timetable.xml.unreadable") != "<timetable half done" {
		t.Error("undoing should bring back the first timetable, and keep the unfinished edit beside it")
	}
}

func TestAnImpossibleProblemLeadsToItsDescriptor(t *testing.T) {
	dir := school(t)
	put(t, dir, "prefs/B.xml", "<prefs actor=\"B\">\n<hours max=\"1\"/>\n<exclude day=\"Mon-Wed\"/>\n</prefs>")
	s := start(t, configFor(dir))
	why := ask[explanationView](s, http.StatusOK, s.timetabler(), "POST", "/api/explain", nil)
	if why.Status != solver.Infeasible || len(why.Conflict) != 2 || why.Conflict[1].Line != 3 {
		t.Fatalf("the explanation is %+v", why)
	}
	source := get[map[string]string](s, s.timetabler(), "/api/source?file="+why.Conflict[0].File)
	if source["text"] != s.read("prefs/B.xml") || source["link"] != "./?token="+s.teacher("B") {
		t.Errorf("the source is %v", source)
	}
	var silent []string
	for _, person := range get[peopleView](s, s.timetabler(), "/api/people").People {
		if person.Kind == "teacher" && person.File == "" {
			silent = append(silent, person.ID)
		}
	}
	if !slices.Equal(silent, []string{"../../C", "CON"}) {
		t.Errorf("wishes are missing from %v", silent)
	}
}

func TestDownloadsAndFeeds(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.solve()
	for format, want := range map[string]string{"xml": `<event id="Lecture"`, "html": "Anca Avram", "csv": "Algorithms lab", "xlsx": "xl/workbook.xml", "ics": "actors/A.ics"} {
		status, body := s.send("", "GET", "/download/"+format+"?token="+s.timetabler(), nil)
		if status != http.StatusOK || !bytes.Contains(body, []byte(want)) {
			t.Errorf("%s: status %d, or no %q", format, status, want)
		}
		if _, err := zip.NewReader(bytes.NewReader(body), int64(len(body))); (err == nil) != (format == "ics" || format == "xlsx") {
			t.Errorf("%s as a zip: %v", format, err)
		}
	}
	status, feed := s.send("", "GET", get[wishesView](s, s.teacher("A"), "/api/wishes").Feed[1:], nil)
	if status != http.StatusOK || bytes.Count(feed, []byte("BEGIN:VEVENT")) != 6 {
		t.Errorf("the feed has status %d:\n%s", status, feed)
	}
}
