package web

import (
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/solver"
)

func TestEveryRouteNeedsItsOwnKindOfToken(t *testing.T) {
	s := start(t, configFor(school(t)))
	other := start(t, configFor(school(t)))
	for _, route := range append(s.table(), route{pattern: "GET /nowhere"}) {
		method, path := sampleCall(route.pattern)
		for _, token := range []string{"", "guess", s.timetabler()[1:], other.timetabler()} {
			if status, _ := s.send(token, method, path, nil); status != http.StatusUnauthorized {
				t.Errorf("%s with the token %q: status %d", route.pattern, token, status)
			}
		}
		for _, grant := range everyGrant {
			if route.handle == nil || slices.Contains(contracts[route.pattern].callers, grant.Role) {
				continue
			}
			if status, _ := s.send(s.keys.Token(grant), method, path, nil); status != http.StatusForbidden {
				t.Errorf("%s as %s: status %d", route.pattern, grant.Role, status)
			}
		}
	}
	for _, path := range []string{"/api/people", "/api/source?file=prefs/anca.xml", "/api/problem", "/download/csv"} {
		if status, _ := s.send(s.teacher("B"), "GET", path, nil); status != http.StatusForbidden {
			t.Errorf("a teacher got %s: status %d", path, status)
		}
	}
}

func TestALinkAloneOpensItsPage(t *testing.T) {
	s := start(t, configFor(school(t)))
	response, err := s.client.Get(s.Link(s.base))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	page, _ := io.ReadAll(response.Body)
	script := "/assets/" + s.timetabler() + "/timetabler.js"
	if status, _ := s.send("", "GET", script, nil); status != http.StatusOK || !strings.Contains(string(page), script) {
		t.Errorf("the script has status %d, in the page %s", status, page)
	}
	if policy := response.Header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
}

// The foreign names here are only header values: every request goes to the test's own server.
func TestHostAndOrigin(t *testing.T) {
	config := configFor(school(t))
	config.Public, _ = url.Parse("https://timetable.example.org/spring")
	s := start(t, config)
	for _, c := range []struct {
		host, origin string
		want         int
	}{
		{"", "", 200}, {"", s.base, 200}, {"localhost:9000", "http://localhost:9000", 200}, {"[::1]:80", "", 200},
		{"timetable.example.org", "https://timetable.example.org", 200}, {"", "https://timetable.example.org", 200},
		{"other.example", "", 403}, {"other.example", "http://other.example", 403}, {"localhost.other.example", "", 403}, {"192.0.2.1", "", 403},
		{"", "https://other.example", 403}, {"", "null", 403}, {"", "http://127.0.0.1:1", 403},
	} {
		if status, _ := s.send(s.timetabler(), "POST", "/api/stop", nil, "Host", c.host, "Origin", c.origin); status != c.want {
			t.Errorf("Host %q, Origin %q: status %d, want %d", c.host, c.origin, status, c.want)
		}
	}
	if link := get[peopleView](s, s.timetabler(), "/api/people").People[0].Link; !strings.HasPrefix(link, "https://timetable.example.org/spring/?token=") {
		t.Errorf("a link is %s", link)
	}
}

func TestRequestsAreCappedAndChecked(t *testing.T) {
	s := start(t, configFor(school(t)))
	large := `{"xml": "` + strings.Repeat("x", access.MaxBody) + `"}`
	for name, c := range map[string]struct {
		body io.Reader
		want int
	}{
		"too large":           {strings.NewReader(large), 413},
		"too large, in parts": {io.MultiReader(strings.NewReader(large)), 413},
		"not JSON":            {strings.NewReader("<prefs/>"), 400},
		"naming an actor":     {strings.NewReader(`{"actor": "A"}`), 400},
		"a form out of shape": {strings.NewReader(`{"form": {"week": [[2]]}}`), 422},
	} {
		if status, body := s.send(s.teacher("B"), "PUT", "/api/wishes", c.body); status != c.want {
			t.Errorf("%s: status %d, want %d: %s", name, status, c.want, body)
		}
	}
}

func TestATeacherBindsNobodyElse(t *testing.T) {
	s := start(t, configFor(school(t)))
	for _, xml := range []string{
		`<prefs actor="A"><exclude day="1"/></prefs>`, `<prefs actor="&#65;"/>`, `<prefs><exclude day="1"/></prefs>`,
		`<prefs actor="teachers"><days max="1"/></prefs>`, `<prefs actor="B,A"/>`, `<prefs resource="R1"><exclude day="1"/></prefs>`,
		`<prefs actor="B" resource="R1"><exclude day="1"/></prefs>`, `<prefs actor="B"/><prefs actor="A"><exclude day="1"/></prefs>`,
		`<prefs actor="B"><exclude actor="A" day="1"/></prefs>`, `<prefs actor="B"><event id="Lecture"><exclude day="1"/></event></prefs>`,
		`<prefs actor="B"><linked events="Logic.1,Lecture"/></prefs>`, `<prefs actor="B"><order first="Lecture"/></prefs>`,
	} {
		refused := ask[refusal](s, http.StatusUnprocessableEntity, s.teacher("B"), "PUT", "/api/wishes", draftRequest{XML: &xml})
		if len(refused.Faults) == 0 || refused.Faults[0].Line != 1 || s.read("prefs/B.xml") != "" {
			t.Errorf("%s: %+v", xml, refused)
		}
	}
	s.solve()
	if own := get[timetableView](s, s.teacher("B"), "/api/timetable"); len(own.Placements) != 4 || len(own.Violations) != 0 || len(s.placed().Violations) == 0 {
		t.Errorf("B should see four events and none of A's broken wishes: %+v", own)
	}
}

func TestIDsStayOutOfPaths(t *testing.T) {
	dir := school(t)
	put(t, dir, "prefs/b.xml", `<prefs resource="R1"/>`)
	s := start(t, configFor(dir))
	for _, id := range []string{"../../C", "CON", "B"} {
		s.block(id, 0)
	}
	files, _ := fs.Glob(os.DirFS(filepath.Dir(dir)), "*/prefs/*")
	if want := "school/prefs/B-2.xml school/prefs/C.xml school/prefs/anca.xml school/prefs/b.xml school/prefs/xCON.xml"; strings.Join(files, " ") != want {
		t.Errorf("the files are %v", files)
	}
	for _, name := range []string{".orar/keys", "../school/problem.xml", filepath.Join(dir, "problem.xml")} {
		ask[refusal](s, http.StatusNotFound, s.timetabler(), "GET", "/api/source?file="+url.QueryEscape(name), nil)
	}
}

func TestNamesAreNeverSentAsMarkup(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.solve()
	for _, path := range []string{"/", "/api/problem", "/api/people", "/api/source?file=problem.xml", "/download/html"} {
		status, body := s.send(s.timetabler(), "GET", path, nil)
		if status != http.StatusOK || strings.Contains(string(body), "<img src=x") || strings.Contains(string(body), "<script>alert") {
			t.Errorf("%s: status %d, or a name is not escaped", path, status)
		}
	}
}

func TestOnlyOfferedStrategiesAreTaken(t *testing.T) {
	config := configFor(school(t))
	config.Prepare = func(c Choice) (solver.Options, func() error, error) {
		t.Errorf("%+v got through", c)
		return solver.Options{}, nil, io.EOF
	}
	s := start(t, config)
	for _, field := range []string{"method", "variable", "value", "backjump", "observer", "plugins"} {
		for _, name := range []string{"./strategy", "strategy#name", "unlisted"} {
			ask[refusal](s, http.StatusBadRequest, s.timetabler(), "POST", "/api/start", map[string]string{field: name})
		}
	}
}

func TestLinksLastUntilTheyAreRevoked(t *testing.T) {
	config := configFor(school(t))
	s := start(t, config)
	a, b, feed := s.teacher("A"), s.teacher("B"), s.keys.Token(access.Grant{Role: access.Feed, Actor: "A"})
	works := func(tokens map[string]bool) {
		t.Helper()
		for token, want := range tokens {
			if status, _ := s.send(token, "GET", "/", nil); (status != http.StatusUnauthorized) != want {
				t.Errorf("the token %s has status %d", token, status)
			}
		}
	}
	s.order("revoke", map[string]string{"actor": "A"})
	renewed := s.teacher("A")
	works(map[string]bool{a: false, feed: false, renewed: true, b: true})
	s.stop()
	s = start(t, config)
	works(map[string]bool{a: false, feed: false, renewed: true, b: true})

	elsewhere, err := access.Open(config.Dir)
	if err != nil || elsewhere.Revoke("B") != nil {
		t.Fatal("cannot revoke beside the server", err)
	}
	works(map[string]bool{b: false, renewed: true})
}

func TestSecretsStayOutOfCommits(t *testing.T) {
	s := start(t, configFor(school(t)))
	s.block("B", 0)
	if info, err := os.Stat(filepath.Join(s.config.Dir, ".orar", "keys")); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the key file: %v, %v", info, err)
	}
	if strings.Contains(s.read("prefs/B.xml"), s.teacher("B")) {
		t.Error("a descriptor holds a token")
	}
	if exec.Command("git", "init", s.config.Dir).Run() != nil {
		t.Skip("git is not installed")
	}
	listed, _ := exec.Command("git", "-C", s.config.Dir, "ls-files", "--others", "--exclude-standard").Output()
	if string(listed) != "prefs/B.xml\nprefs/anca.xml\nproblem.xml\n" {
		t.Errorf("git would commit:\n%s", listed)
	}
}
