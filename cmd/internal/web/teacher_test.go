package web

import (
	"net/http"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/orar-solver/orar/solver"
)

func TestASaveKeepsEveryOtherByte(t *testing.T) {
	asSaved := func(rules string) string {
		text, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
			"<!-- Ștefan -->\r\n<prefs actor='b'>\r\n\t<gaps  max='1' penalty='2' />\r\n" + rules + "</prefs>")
		return text
	}
	dir := school(t)
	put(t, dir, "prefs/maths/stefan.xml", asSaved(""))
	s := start(t, configFor(dir))
	s.block("B", 1)
	if got := s.read("prefs/maths/stefan.xml"); got != asSaved("\t<exclude day='Tuesday'/>\r\n") {
		t.Errorf("after the form: %q", got)
	}
	view := get[wishesView](s, s.teacher("B"), "/api/wishes")
	typed := strings.Replace(view.Draft.XML, "Tuesday", "Friday", 1)
	ask[wishesView](s, http.StatusOK, s.teacher("B"), "PUT", "/api/wishes", draftRequest{Version: view.Version, XML: &typed})
	if got := s.read("prefs/maths/stefan.xml"); got != asSaved("\t<exclude day='Friday'/>\r\n") {
		t.Errorf("after the editor: %q", got)
	}
}

func TestALateSaveIsRefusedWithBothVersions(t *testing.T) {
	s := start(t, configFor(school(t)))
	for id, file := range map[string]string{"A": "prefs/anca.xml", "B": "prefs/B.xml"} { // B had no file
		opened := get[wishesView](s, s.teacher(id), "/api/wishes")
		mine, theirs := `<prefs actor="`+id+`"><!-- mine --></prefs>`, `<prefs actor="`+id+`"><!-- theirs --></prefs>`
		put(t, s.config.Dir, file, theirs)
		refused := ask[refusal](s, http.StatusConflict, s.teacher(id), "PUT", "/api/wishes", draftRequest{Version: opened.Version, XML: &mine})
		if s.read(file) != theirs || refused.Current.Draft.XML != theirs || refused.Yours != mine {
			t.Fatalf("the file is %q, and the answer %+v", s.read(file), refused)
		}
		ask[wishesView](s, http.StatusOK, s.teacher(id), "PUT", "/api/wishes", draftRequest{Version: refused.Current.Version, XML: &mine})
		if s.read(file) != mine {
			t.Errorf("the second save left %q", s.read(file))
		}
	}
}

func TestABrokenFileKeepsItsRulesUntilItsOwnerMendsIt(t *testing.T) {
	s := start(t, configFor(school(t)))
	put(t, s.config.Dir, "prefs/anca.xml", "<prefs actor='A'>\n<exclude\n")
	s.until("the fault is shown", func(now stateView) bool { return len(now.Faults) == 1 && now.Faults[0].File == "prefs/anca.xml" })
	if rules := s.store.Snapshot().Problem.Rules; len(rules) != 2 {
		t.Errorf("%d rules are in force", len(rules))
	}
	view := get[wishesView](s, s.teacher("A"), "/api/wishes")
	if view.Draft.Form != nil || len(view.Draft.Faults) == 0 {
		t.Fatalf("the page has %+v", view.Draft)
	}
	ask[wishesView](s, http.StatusOK, s.teacher("A"), "PUT", "/api/wishes", draftRequest{Version: view.Version, XML: new("<prefs actor='A'/>")})
	s.until("the fault is gone", func(now stateView) bool { return len(now.Faults) == 0 })
}

func TestAWishReachesARunningSearch(t *testing.T) {
	s := start(t, configFor(hardSchool(t)))
	s.order("start", Choice{Method: endless})
	s.until("all is placed", func(now stateView) bool { return now.Unplaced == 0 })
	day := s.placed().Placements["Lecture"].Day
	s.block("A", day)
	s.until("the day is clear", func(now stateView) bool {
		own := get[timetableView](s, s.teacher("A"), "/api/timetable").Placements
		for _, at := range own {
			if at.Day == day {
				return false
			}
		}
		return len(own) == 6 && now.Search == solver.Running && len(now.Chart) > 0 && len(now.Log) > 0
	})
}

func TestAWishTakesNothingOutOfAStoppedTimetable(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.block("A", s.solve().Placements["Lecture"].Day)
	s.until("the rule is broken", func(now stateView) bool { return now.Hard > 0 })
	if own := get[timetableView](s, s.teacher("A"), "/api/timetable"); len(own.Placements) != 6 || !own.Violations[0].Hard {
		t.Errorf("A sees %+v", own)
	}
}
