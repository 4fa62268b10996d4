package web

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app/edit"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/schema/sheet"
	"github.com/orar-solver/orar/solver"
)

var _ = expect(map[string]contract{
	"GET /api/data":       {callers: forTimetabler, gives: dataView{}},
	"GET /api/data/rules": {callers: forTimetabler, gives: rulesView{}},
	"POST /api/data":      {callers: forTimetabler, takes: setCell("rooms", "R1", "seats", "9"), gives: editOutcome{}},
	"POST /api/data/undo": {callers: forTimetabler, takes: undoRequest{Step: 1}, gives: editOutcome{}, before: func(s *site) {
		s.editData(setCell("rooms", "R1", "seats", "9"))
	}},
	"GET /api/data/template": {callers: forTimetabler},
	"POST /api/data/import":  {callers: forTimetabler, takes: uploadOptions{}},
})

func setCell(table, key, column, value string) edit.Request {
	return edit.Request{Table: table, Put: []edit.Put{{Key: key, Cells: edit.Cells{column: value}}}, Agreed: true}
}

func (s *site) editData(r edit.Request) {
	s.Helper()
	ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data", r)
}

func (s *site) undoData() {
	s.Helper()
	step := get[dataView](s, s.timetabler(), "/api/data").Undo.ID
	ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data/undo", undoRequest{step, true})
}

func TestARenamedTeacherKeepsLinksAndWishes(t *testing.T) {
	config := configFor(school(t))
	s := start(t, config)
	link := s.teacher("A")
	s.editData(setCell("teachers", "A", "id", "Avram"))
	s.editData(setCell("teachers", "", "id", "A"))
	s.stop()
	s = start(t, config)
	if grant, _ := s.keys.Find(link); grant.Actor != "Avram" || s.teacher("A") == link {
		t.Errorf("the old link is that of %q", grant.Actor)
	}
	if view := get[wishesView](s, link, "/api/wishes"); !strings.Contains(view.Draft.XML, "choir") {
		t.Errorf("the wishes are %s", view.Draft.XML)
	}
	s.editData(setCell("teachers", "Avram", "id", "Anca"))
	s.undoData()
	if grant, _ := s.keys.Find(link); grant.Actor != "Avram" {
		t.Errorf("after undoing a rename, the link is that of %q", grant.Actor)
	}
}

func TestARenamedCourseKeepsItsPlaceAndItsWayBack(t *testing.T) {
	s := start(t, configFor(hardSchool(t)))
	first := s.solve().Placements["Lecture"]
	s.order("pin", map[string]any{"event": "Lecture", "pinned": true})
	s.order("start", Choice{Method: endless})
	s.editData(setCell("courses", "Lecture", "id", "Talk"))
	s.until("the search goes on", func(now stateView) bool { return now.Search == solver.Running })
	s.order("stop", nil)
	s.order("undo", nil)
	s.order("undo", nil)
	if now, placed := s.placed().Placements["Talk"]; !placed || now.Day != first.Day || now.Period != first.Period || now.Pinned {
		t.Errorf("it was at %+v, and is at %+v", first, now)
	}
}

func TestADraftThatLosesLessonsIsKeptAsAVersion(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.solve()
	before := s.read("out/timetable.xml")
	request := edit.Request{Table: "courses", Delete: []string{"Logic"}}
	if outcome := ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data", request); outcome.Done || len(s.placed().Placements) != 17 {
		t.Fatalf("without agreement, the outcome is %+v", outcome)
	}
	request.Agreed = true
	s.editData(request)
	kept, _ := filepath.Glob(filepath.Join(s.config.Dir, "out/history/*/timetable.xml"))
	if !slices.ContainsFunc(kept, func(path string) bool { return s.read(path[len(s.config.Dir):]) == before }) || len(s.placed().Placements) != 13 {
		t.Errorf("the versions are %q", kept)
	}
	if s.undoData(); len(s.placed().Placements) != 17 {
		t.Error("the lessons did not come back to their places")
	}
}

func TestACourseMayLeaveATeacherWhoseRuleNamesIt(t *testing.T) {
	config := configFor(school(t))
	s := start(t, config)
	outcome := ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data", setCell("courses", "Lab", "teachers", "B"))
	s.stop()
	s = start(t, config)
	if faults := get[stateView](s, s.timetabler(), "/api/state").Faults; len(outcome.Consequences) != 1 || len(faults) != 1 {
		t.Errorf("the consequences were %q, and after a restart the page shows %v", outcome.Consequences, faults)
	}
}

func TestEditsAndWishesAtOnceLoseNothing(t *testing.T) {
	s := start(t, configFor(school(t)))
	const each = 5
	var all sync.WaitGroup
	statuses := make([]int, 2)
	for who := range statuses {
		all.Go(func() {
			contested := setCell("rooms", "R1", "seats", fmt.Sprint(60+who))
			contested.Put[0].Was = edit.Cells{"seats": "50"}
			statuses[who], _ = s.send(s.timetabler(), "POST", "/api/data", asJSON(contested))
			for i := range each {
				s.send(s.timetabler(), "POST", "/api/data", asJSON(setCell("rooms", "", "id", fmt.Sprint("new", who, i))))
			}
			s.send(s.timetabler(), "POST", "/api/data", asJSON(setCell("rooms", "R2", []string{"site", "name"}[who], "kept")))
		})
	}
	s.block("B", 0)
	all.Wait()
	winner, problem := slices.Index(statuses, http.StatusOK), s.read("problem.xml")
	if !slices.Contains(statuses, http.StatusConflict) || !strings.Contains(problem, fmt.Sprintf(`"R1" seats="%d"`, 60+winner)) ||
		strings.Count(problem, `id="new`) != 2*each || strings.Count(problem, "kept") != 2 || !strings.Contains(s.read("prefs/B.xml"), "exclude") {
		t.Errorf("the statuses are %v, and the problem is %s", statuses, problem)
	}
}

func TestAServerFinishesAnEditThatWasCutShort(t *testing.T) {
	dir := school(t)
	var log []map[string]any
	for name, old := range map[string]string{"problem.xml": `"A`, "prefs/anca.xml": "'A"} {
		data, _ := os.ReadFile(filepath.Join(dir, name))
		renamed := strings.NewReplacer(old+old[:1], old[:1]+"Z"+old[:1], old+",", old[:1]+"Z,").Replace(string(data))
		log = append(log, map[string]any{"Name": name, "Old": data, "New": []byte(renamed)})
		if name == "problem.xml" {
			put(t, dir, name, renamed)
		}
	}
	data, _ := json.Marshal(log)
	put(t, dir, ".orar/journal", string(data))
	if s := start(t, configFor(dir)); s.store.Snapshot().FileOf["Z"] != "prefs/anca.xml" {
		t.Errorf("the descriptor is %s", s.read("prefs/anca.xml"))
	}
}

// upload sends files, given as pairs of name and contents.
func (s *site) upload(token string, o uploadOptions, files ...string) (status int, view uploadView) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	options, _ := json.Marshal(o)
	_ = form.WriteField("options", string(options))
	for file := range slices.Chunk(files, 2) {
		part, _ := form.CreateFormFile("file", file[0])
		_, _ = io.WriteString(part, file[1])
	}
	form.Close()
	status, data := s.send(token, "POST", access.UploadPath, &body, "Content-Type", form.FormDataContentType())
	_ = json.Unmarshal(data, &view)
	return status, view
}

func visibleFiles(dir string) (names []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, _ error) error {
		if !entry.IsDir() && !strings.Contains(name, access.Folder) {
			names = append(names, name)
		}
		return nil
	})
	return names
}

func TestAnUploadIsShownFirstAndWritesOnlyInTheWorkspace(t *testing.T) {
	outer := t.TempDir()
	dir := filepath.Join(outer, "a", "school")
	if err := os.MkdirAll(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	s := start(t, configFor(dir))
	files := []string{"../../events.csv", "Course,Who,Group,Hours\nArt,../../Ana,7A,2\n", "availability.csv", "Who,Day,Available\n../../Ana,Monday,no\n"}
	o := uploadOptions{Mapping: sheet.Mapping{Columns: map[string]string{"events:Who": "teachers"}}}
	if _, view := s.upload(s.timetabler(), o, files...); view.Done || len(view.Faults) > 0 || view.Receipt.Teachers != 1 || visibleFiles(outer) != nil {
		t.Fatalf("a first look gave %+v, and wrote %q", view, visibleFiles(outer))
	}
	o.Write = true
	if _, view := s.upload(s.timetabler(), o, "events.csv", "Course,Hours\nArt,many\n"); view.Done || len(view.Faults) == 0 || visibleFiles(outer) != nil {
		t.Fatalf("a faulty file gave %+v, and wrote %q", view, visibleFiles(outer))
	}
	_, view := s.upload(s.timetabler(), o, files...)
	if inside := visibleFiles(dir); !view.Done || !slices.Contains(inside, "prefs/sheets/teachers/Ana.xml") ||
		len(visibleFiles(outer)) != len(inside) || get[dataView](s, s.timetabler(), "/api/data").Empty {
		t.Errorf("the import gave %+v, and wrote %q", view, visibleFiles(outer))
	}
	s.undoData()
	if len(s.store.Snapshot().Problem.Events) > 0 {
		t.Error("the import was not undone")
	}
}

func TestTheWorkbookToFillInImportsAsItIs(t *testing.T) {
	s := start(t, configFor(t.TempDir()))
	_, workbook := s.send(s.timetabler(), "GET", "/api/data/template", nil)
	if _, view := s.upload(s.timetabler(), uploadOptions{Write: true}, "sheets.xlsx", string(workbook)); !view.Done || view.Receipt.Events == 0 {
		t.Errorf("got %+v", view)
	}
}

// zeros is a body without end.
type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestUploadsKeepTheirLimits(t *testing.T) {
	s := start(t, configFor(school(t)))
	overBody := strings.Repeat("\n", access.MaxBody+1)
	if status, _ := s.upload(s.timetabler(), uploadOptions{}, "notes.pdf", overBody); status != http.StatusOK {
		t.Errorf("a file over the limit of other requests: status %d", status)
	}
	if status, _ := s.upload(s.timetabler(), uploadOptions{}, slices.Repeat([]string{"a.csv", "x"}, mostUploads+1)...); status != http.StatusBadRequest {
		t.Errorf("too many files: status %d", status)
	}
	endless := io.MultiReader(strings.NewReader("--b\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\n"), zeros{})
	for token, body := range map[string]io.Reader{s.timetabler(): endless, s.teacher("A"): strings.NewReader(overBody)} {
		request := httptest.NewRequest("POST", "http://localhost"+access.UploadPath+"?token="+token, body)
		request.Header.Set("Content-Type", "multipart/form-data; boundary=b")
		answer := httptest.NewRecorder()
		(&access.Guard{Keys: s.keys}).Wrap(s.routes()).ServeHTTP(answer, request)
		if answer.Code != http.StatusRequestEntityTooLarge {
			t.Errorf("too large an upload: status %d", answer.Code)
		}
	}
}

// BenchmarkEdit times what a page waits for, the edit and then the tables, with 2,000 events, 300 descriptors and a
// timetable.
func BenchmarkEdit(b *testing.B) {
	dir := b.TempDir()
	var people, events, placed strings.Builder
	for i := range 200 {
		fmt.Fprintf(&people, "<actor id='T%d' kind='teacher'/><actor id='G%[1]d' kind='group' size='25'/>\n", i)
	}
	for i := range 300 {
		put(b, dir, fmt.Sprintf("prefs/%d.xml", i), fmt.Sprintf("<prefs actor='%c%d'><exclude day='5' hour='8-10'/><gaps penalty='1'/></prefs>", "TG"[i/200], i%200))
	}
	for i := range 2000 {
		fmt.Fprintf(&events, "<event id='E%d' name='Subject %d' actors='T%d,G%[3]d'><res id='Hall'/></event>\n", i, i%40, i%200)
		fmt.Fprintf(&placed, "<event id='E%d' day='%d' start='%d' resources='Hall'/>\n", i, 1+i/1000, 8+i/200%5)
	}
	put(b, dir, "problem.xml", "<problem><calendar days='Mon-Fri' from='8:00' to='16:00'/><actors>"+people.String()+
		"</actors><resources><resource id='Hall' capacity='200'/></resources><events>"+events.String()+"</events></problem>")
	put(b, dir, "out/timetable.xml", "<timetable>"+placed.String()+"</timetable>")
	s := start(b, configFor(dir))
	n, id := 0, "E1"
	for name, next := range map[string]func() edit.Request{
		"cell": func() edit.Request { return setCell("courses", "E0", "name", fmt.Sprint(n)) },
		"rename": func() edit.Request {
			old := id
			id = fmt.Sprint("R", n)
			return setCell("courses", old, "id", id)
		},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				n++
				s.editData(next())
				s.send(s.timetabler(), "GET", "/api/data", nil)
			}
		})
	}
}

func TestAnEditAsksOnlyAboutTheNotesThatItCauses(t *testing.T) {
	s := start(t, configFor(school(t)))
	for _, step := range []struct {
		request edit.Request
		notes   int
	}{{setCell("term", "term", "timezone", "EST"), 1}, {setCell("rooms", "R1", "seats", "99"), 0}} {
		if got := ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data", step.request).Consequences; len(got) != step.notes {
			t.Errorf("an edit of the %s has the consequences %q", step.request.Table, got)
		}
	}
}

func TestARenamePassesOverAVersionThatCannotBeRead(t *testing.T) {
	s := smallTerm(t)
	put(t, s.config.Dir, "out/timetable.xml", "<timetable><event")
	s.moveBio(0) // which keeps the slip as a version
	s.editData(setCell("courses", "bio", "id", "biology"))
	if _, placed := s.placed().Placements["biology"]; !placed {
		t.Error("the lesson has lost its place")
	}
}

func TestUndoOutlastsARenameThatComesWithADeletion(t *testing.T) {
	s := inTerm(t, "<changes/>")
	s.order("pin", editRequest{Event: "Lecture"})
	request := setCell("rooms", "R2", "id", "Annex")
	request.Delete = []string{"R1"}
	s.editData(request)
	s.order("undo", nil)
	if at := s.placed().Placements["Lecture"]; at.Pinned || len(at.Resources) > 0 {
		t.Errorf("the lecture, whose room is deleted, is at %+v", at)
	}
}

func TestRulesNameThingsAsTheyAreDeclared(t *testing.T) {
	s := smallTerm(t)
	put(t, s.config.Dir, "prefs/ada.xml", `<prefs actor="ADA"><exclude hour="8" events="Art" with="g1, g2" penalty="0"/></prefs>`)
	s.store.Refresh()
	if cells := get[rulesView](s, s.timetabler(), "/api/data/rules").Rules[0].Cells; cells["actor"] != "Ada" || cells["events"] != "art" || cells["with"] != "G1,G2" {
		t.Errorf("got %v", cells)
	}
}

func TestARefusedEditLeavesNoTraceInTheNext(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.editData(setCell("rooms", "R1", "seats", "99"))
	unagreed := edit.Request{Table: "groups", Delete: []string{"Y1"}}
	if ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data", unagreed).Done {
		t.Fatal("the year was deleted without a question")
	}
	get[dataView](s, s.timetabler(), "/api/data") // which spells the periods out, in its own copy
	before := s.read("problem.xml")
	s.editData(setCell("rooms", "R1", "seats", "98"))
	if got := s.read("problem.xml"); got != strings.Replace(before, `"99"`, `"98"`, 1) {
		t.Errorf("the file is %s", got)
	}
}

func TestReadersKeepANameThatWasOnlyAnID(t *testing.T) {
	s := smallTerm(t)
	s.order("publish", nil)
	s.editData(edit.Request{Table: "teachers", Put: []edit.Put{{Key: "Ada", Cells: edit.Cells{"id": "AL", "name": "Ada"}}}})
	if got := s.text(s.student(), "/api/published"); !strings.Contains(got, `{"id":"AL","name":"Ada",`) {
		t.Errorf("the students see %s", got)
	}
}
