package web

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/generate"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/model"
)

var _ = expect(map[string]contract{
	"GET /api/publication":         {callers: forTimetabler, gives: publicationView{}},
	"GET /api/publication/preview": {callers: forTimetabler, gives: proposalView{}},
	"POST /api/publish":            {callers: forTimetabler, takes: publishRequest{Force: true}, gives: proposalView{}},
	"POST /api/wishes/open":        {callers: forTimetabler, takes: openRequest{}},
	"POST /api/students/revoke":    {callers: forTimetabler},
	"GET /site.zip":                {callers: forTimetabler},
	"GET /api/published":           {callers: []access.Role{access.Student, access.Wishes}, gives: publishedView{}},
	"GET /published.ics":           {callers: []access.Role{access.Student}},
})

// smallTerm has a drafted timetable for two groups, one of which is made of single students.
func smallTerm(t *testing.T) *site {
	dir := t.TempDir()
	put(t, dir, "problem.xml", `<problem name="Arts &lt;/script&gt;">
<calendar days="Mon-Wed" from="08:00" to="10:00" start="2027-03-01" weeks="4" timezone="Europe/Rome"/>
<actors><actor id="Ada" kind="teacher"/><actor id="Bo" kind="teacher"/><actor id="G1" kind="group" size="9"/>
<actor id="G2" kind="group"><actor id="Zoe" size="1"/><actor id="Yan" size="1"/></actor><actor id="Choir" kind="group" members="G1,Zoe"/></actors>
<resources><resource id="R" name="Red room"/></resources>
<events><event id="art" actors="Ada,G1,G2"><res id="R"/></event><event id="bio" actors="Bo,Zoe"/></events></problem>`)
	put(t, dir, "prefs/ada.xml", `<prefs actor="Ada"><exclude hour="8" penalty="77"/></prefs>`)
	put(t, dir, "out/timetable.xml", `<timetable><event id="art" day="Mon" start="8" resources="R" pinned="true"/>
<event id="bio" day="Tue" start="8"/></timetable>`)
	return start(t, configFor(dir))
}

func (s *site) student() string { return s.keys.Token(access.Students) }

func (s *site) text(token, path string) string {
	s.Helper()
	status, body := s.send(token, "GET", path, nil)
	if status != http.StatusOK {
		s.Fatalf("%s: status %d: %s", path, status, body)
	}
	return string(body)
}

func (s *site) moveBio(day int) {
	s.Helper()
	s.order("move", map[string]any{"event": "bio", "day": day, "period": 1})
}

func TestReadersSeeTheDraftOnlyUntilSomethingIsPublished(t *testing.T) {
	s := smallTerm(t)
	feed := s.keys.Token(access.Grant{Role: access.Feed, Actor: "Bo"})
	seen := func() []string {
		return []string{
			s.text(s.student(), "/api/published"), s.text(s.student(), "/published.ics?actor=G2"), s.text(feed, "/calendar.ics"),
			s.text(s.teacher("Bo"), "/api/published"), fmt.Sprint(get[timetableView](s, s.teacher("Bo"), "/api/timetable").Placements),
		}
	}
	wantEach := func(when string, before []string, same bool) {
		t.Helper()
		for i, now := range seen() {
			if (now == before[i]) != same {
				t.Errorf("%s, answer %d: was\n%s\nand is\n%s", when, i, before[i], now)
			}
		}
	}
	draft := seen()
	s.moveBio(0)
	wantEach("after a move with nothing published", draft, false)

	s.order("publish", nil)
	published := seen()
	looked := get[proposalView](s, s.timetabler(), "/api/publication/preview")
	s.moveBio(2)
	ask[refusal](s, http.StatusConflict, s.timetabler(), "POST", "/api/publish", publishRequest{Revision: looked.Revision})
	problem := s.read("problem.xml")
	put(t, s.config.Dir, "problem.xml", strings.ReplaceAll(problem, `"Bo`, `"Cy`))
	looked = get[proposalView](s, s.timetabler(), "/api/publication/preview")
	if got := mapped(looked.Affected, func(a history.Affected) string { return a.Actor }); !slices.Equal(got, []string{"Bo", "Cy", "Zoe"}) {
		t.Errorf("affected are %q", got)
	}
	wantEach("after the draft has dropped the teacher", published, true)
	s.stop()
	s = start(t, s.config)
	wantEach("after a restart", published, true)

	put(t, s.config.Dir, "problem.xml", problem)
	s.order("publish", publishRequest{Since: "2027-03-15"})
	wantEach("after publishing again", published, false)
	calendar := s.text(feed, "/calendar.ics")
	if skipped := regexp.MustCompile(`EXDATE.*:202703(..)`).FindAllStringSubmatch(calendar, -1); !slices.Equal(
		mapped(skipped, func(date []string) string { return date[1] }), []string{"03", "10", "15", "22"}) {
		t.Errorf("the first weeks must stay on Monday, and the rest go to Wednesday:\n%s", calendar)
	}
}

func TestStudentsAreToldOfNoWishCostOrOtherStudent(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	zipFile := s.text(s.timetabler(), "/site.zip")
	archive, err := zip.NewReader(strings.NewReader(zipFile), int64(len(zipFile)))
	if err != nil || len(archive.File) != 7 {
		t.Fatalf("want a page and six calendars, got %v, %v", archive, err)
	}
	joined := s.text(s.student(), "/published.ics?actor=G1&actor=G2&resource=R&actor=gone")
	texts := []string{s.text(s.student(), "/api/published"), joined}
	for _, file := range archive.File {
		data, _ := fs.ReadFile(archive, file.Name)
		texts = append(texts, regexp.MustCompile(`base64,[^"]*`).ReplaceAllString(string(data), ""))
	}
	for _, text := range texts {
		if told := regexp.MustCompile(`Zoe|Yan|penalty|cost|prefs|"pinned":true|Arts </script>",`).FindString(text); told != "" {
			t.Errorf("%s is in %s", told, text)
		}
	}
	if n := strings.Count(joined, "BEGIN:VEVENT"); n != 2 {
		t.Errorf("a lesson of several groups must stand once, but there are %d events", n)
	}
	for query, want := range map[string]int{"actor=Zoe": http.StatusNotFound, "resource=G1": http.StatusNotFound, "": http.StatusBadRequest} {
		if status, _ := s.send(s.student(), "GET", "/published.ics?"+query, nil); status != want {
			t.Errorf("%q: status %d, want %d", query, status, want)
		}
	}
	for _, route := range s.table() {
		if slices.Contains(route.roles, access.Student) && !strings.HasPrefix(route.pattern, "GET ") {
			t.Errorf("a student may call %s", route.pattern)
		}
	}
	old, own := s.student(), s.timetabler()
	s.order("students/revoke", nil)
	if status, _ := s.send(old, "GET", "/api/published", nil); status != http.StatusUnauthorized || s.timetabler() != own {
		t.Errorf("the revoked link has status %d, or the timetabler's went with it", status)
	}
}

func TestAFeedIsSentAgainOnlyIfItsOwnEventsChange(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	tags := map[string]string{}
	for _, group := range []string{"G1", "G2"} {
		response, err := s.client.Get(s.base + "/published.ics?actor=" + group + "&token=" + s.student())
		if err != nil {
			t.Fatal(err)
		}
		response.Body.Close()
		tags[group] = response.Header.Get("ETag")
	}
	s.moveBio(2)
	s.order("publish", nil)
	for group, want := range map[string]int{"G1": http.StatusNotModified, "G2": http.StatusOK} {
		if status, _ := s.send(s.student(), "GET", "/published.ics?actor="+group, nil, "If-None-Match", tags[group]); status != want {
			t.Errorf("%s: status %d, want %d", group, status, want)
		}
	}
}

func TestALateWishIsToldAndClosedWishesAreRefused(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	late := func() (rules []model.Kind) {
		for _, v := range get[timetableView](s, s.teacher("Ada"), "/api/timetable").Violations {
			if v.Late {
				rules = append(rules, v.Rule)
			}
		}
		return rules
	}
	version := get[wishesView](s, s.teacher("Ada"), "/api/wishes").Version
	const wishes = `<prefs actor="Ada"><exclude day="Wed"/>` + "\n" + `<exclude hour="8" penalty="77"/>%s</prefs>`
	_, version = s.save("Ada", version, fmt.Sprintf(wishes, ""))
	if got := late(); len(got) > 0 {
		t.Errorf("an old wish, or a new one that is met, is called late: %v", got)
	}
	_, version = s.save("Ada", version, fmt.Sprintf(wishes, `<include day="Tue"/>`))
	if got, view := late(), get[publicationView](s, s.timetabler(), "/api/publication"); !slices.Equal(got, []model.Kind{model.Include}) || len(view.Late) != 1 {
		t.Errorf("the teacher is told of %v, and the timetabler of %v", got, view.Late)
	}
	ask[refusal](s, http.StatusConflict, s.timetabler(), "POST", "/api/publish", nil)

	for _, step := range []struct {
		open bool
		want int
	}{{false, http.StatusLocked}, {true, http.StatusOK}} {
		s.order("wishes/open", openRequest{step.open})
		if status, _ := s.save("Ada", version, `<prefs actor="Ada"/>`); status != step.want {
			t.Errorf("open %v: status %d", step.open, status)
		}
	}
}

func TestADamagedPublicationNeverShowsTheDraft(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	published := s.text(s.student(), "/api/published")
	s.moveBio(2)
	put(t, s.config.Dir, "publications/1/problem.xml", "<problem")
	if now := s.text(s.student(), "/api/published"); now != published {
		t.Errorf("got %s", now)
	}
	s.stop()
	s = start(t, s.config)
	ask[refusal](s, http.StatusServiceUnavailable, s.student(), "GET", "/api/published", nil)
	if view := get[publicationView](s, s.timetabler(), "/api/publication"); !strings.Contains(view.Fault, "problem.xml") {
		t.Errorf("the timetabler is told %q", view.Fault)
	}
	s.order("publish", nil)
	s.text(s.student(), "/api/published")
}

func TestAGroupDrawnFromOthersBringsOnlyWhatAllOfItAttends(t *testing.T) {
	s := smallTerm(t)
	edition := get[publishedView](s, s.student(), "/api/published").Editions[0]
	for group, want := range map[string]int{"G2": 2, "Choir": 1} {
		owner := edition.Owners[slices.IndexFunc(edition.Owners, func(o ownerView) bool { return o.ID == group })]
		if feed := s.text(s.student(), "/published.ics?actor="+group); len(owner.Lessons) != want || strings.Count(feed, "BEGIN:VEVENT") != want {
			t.Errorf("%s has the lessons %v, and the feed\n%s", group, owner.Lessons, feed)
		}
	}
}

// BenchmarkFeeds times 5,000 requests for the feeds of a faculty of 2,000 events, 16 at a time and none of them
// conditional, while a search runs.
func BenchmarkFeeds(b *testing.B) {
	const requests, clients = 5000, 16
	for _, shown := range []string{"draft", "published"} {
		b.Run(shown, func(b *testing.B) {
			faculty, err := generate.Faculty(2000, 1)
			if err != nil {
				b.Fatal(err)
			}
			s, p := startPlanted(b, faculty), faculty.Problem
			if shown == "published" {
				s.order("publish", nil)
			}
			s.order("start", Choice{Method: endless})
			for b.Loop() {
				var asking sync.WaitGroup
				for client := range clients {
					asking.Go(func() {
						for i := client; i < requests; i += clients {
							token := s.keys.Token(access.Grant{Role: access.Feed, Actor: p.Actors.Actor(i % p.Actors.Len()).ID})
							if status, body := s.send(token, "GET", "/calendar.ics", nil); status != http.StatusOK {
								b.Errorf("status %d: %s", status, body)
								return
							}
						}
					})
				}
				asking.Wait()
			}
		})
	}
}

func TestChangesGoOnOverTheLastGoodPublication(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	put(t, s.config.Dir, "publications/1/problem.xml", "<problem")
	for _, date := range []string{"2027-03-01", "2027-03-08"} {
		s.order("term/add", changeRequest{`<cancel event="art" date="` + date + `"/>`})
		if week := s.text(s.student(), "/api/week?actor=G1&date="+date); !strings.Contains(week, "cancelled") {
			t.Errorf("the students see %s", week)
		}
	}
}

func TestAPublicationThatCannotBeOpenedNeverShowsTheDraft(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	s.stop()
	// A link to itself fails as a folder without permission does, even for the superuser.
	folder := filepath.Join(s.config.Dir, "publications", "1")
	if err := errors.Join(os.RemoveAll(folder), os.Symlink("1", folder)); err != nil {
		t.Skip("no symbolic link can be made:", err)
	}
	s = start(t, s.config)
	ask[refusal](s, http.StatusServiceUnavailable, s.student(), "GET", "/api/published", nil)
}
