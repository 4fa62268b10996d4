package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/wishes"
	"github.com/orar-solver/orar/solver"
)

// site is a server that a test has started on loopback.
type site struct {
	testing.TB
	*Server
	base   string
	client *http.Client
	stop   func()
}

func school(t testing.TB) string {
	dir := filepath.Join(t.TempDir(), "school")
	if err := os.CopyFS(dir, os.DirFS("testdata/school")); err != nil {
		t.Fatal(err)
	}
	return dir
}

// hardSchool has a wish whose best cost is far out of a proof's reach.
func hardSchool(t testing.TB) string {
	dir := school(t)
	put(t, dir, "prefs/all.xml", `<prefs><apart min="2" penalty="1"/></prefs>`)
	return dir
}

// endless is a method that runs until it has a proof or is stopped.
const endless = "auto"

// configFor offers the endless method, and by default a search that ends at the first timetable.
func configFor(dir string) Config {
	return Config{
		Dir: dir, Timetable: filepath.Join(dir, "out", "timetable.xml"),
		Offered: map[string][]string{"method": {endless}},
		Prepare: func(c Choice) (solver.Options, func() error, error) {
			return solver.Options{Method: c.Method, First: c.Method == "", Workers: 1}, func() error { return nil }, nil
		},
	}
}

func start(t testing.TB, config Config) *site {
	t.Helper()
	server, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- server.Serve(ctx, listener) }()
	s := &site{TB: t, Server: server, base: "http://" + listener.Addr().String(), client: &http.Client{Transport: &http.Transport{}}}
	s.stop = sync.OnceFunc(func() {
		s.client.CloseIdleConnections()
		cancel()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(s.stop)
	return s
}

func (s *site) timetabler() string { return s.keys.Token(access.Grant{Role: access.Timetabler}) }
func (s *site) teacher(id string) string {
	return s.keys.Token(access.Grant{Role: access.Wishes, Actor: id})
}

// send makes a request, and returns status 0 if there is no answer. Headers come as pairs of name and value.
func (s *site) send(token, method, path string, body io.Reader, headers ...string) (int, []byte) {
	request, err := http.NewRequest(method, s.base+path, body)
	if err != nil {
		return 0, []byte(err.Error())
	}
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	for ; len(headers) > 0; headers = headers[2:] {
		request.Header.Set(headers[0], headers[1])
	}
	request.Host = request.Header.Get("Host")
	response, err := s.client.Do(request)
	if err != nil {
		return 0, []byte(err.Error())
	}
	defer response.Body.Close()
	data, _ := io.ReadAll(response.Body)
	return response.StatusCode, data
}

func asJSON(value any) io.Reader {
	data, _ := json.Marshal(value)
	return bytes.NewReader(data)
}

// ask calls the API, which must answer with the given status.
func ask[T any](s *site, want int, token, method, path string, body any) (answer T) {
	s.Helper()
	status, data := s.send(token, method, path, asJSON(body))
	if err := json.Unmarshal(data, &answer); status != want || err != nil {
		s.Fatalf("%s %s: status %d, want %d: %s", method, path, status, want, data)
	}
	return answer
}

func get[T any](s *site, token, path string) T {
	s.Helper()
	return ask[T](s, http.StatusOK, token, "GET", path, nil)
}

// order has the timetabler ask for a change.
func (s *site) order(route string, body any) outcome {
	s.Helper()
	return ask[outcome](s, http.StatusOK, s.timetabler(), "POST", "/api/"+route, body)
}

// until waits for something that is bound to happen, however slow the machine.
func (s *site) until(what string, done func(stateView) bool) {
	s.Helper()
	for began := time.Now(); !done(get[stateView](s, s.timetabler(), "/api/state")); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > 2*time.Minute {
			s.Fatalf("never saw that %s", what)
		}
	}
}

// solve finds a first timetable and stops.
func (s *site) solve() timetableView {
	s.Helper()
	s.order("start", nil)
	s.until("the search ended", func(now stateView) bool { return now.Search == solver.Idle })
	s.order("stop", nil)
	return s.placed()
}

func (s *site) placed() timetableView { return get[timetableView](s, s.timetabler(), "/api/timetable") }

// block has a teacher rule out a whole day.
func (s *site) block(id string, day int) {
	s.Helper()
	view := get[wishesView](s, s.teacher(id), "/api/wishes")
	for period := range view.Draft.Form.Week[day] {
		view.Draft.Form.Week[day][period] = wishes.Cannot
	}
	ask[wishesView](s, http.StatusOK, s.teacher(id), "PUT", "/api/wishes", draftRequest{Version: view.Version, Form: view.Draft.Form})
}

func (s *site) read(name string) string {
	data, _ := os.ReadFile(filepath.Join(s.config.Dir, name))
	return string(data)
}

func put(t testing.TB, dir, name, text string) {
	t.Helper()
	if err := atomicfile.Write(filepath.Join(dir, name), []byte(text)); err != nil {
		t.Fatal(err)
	}
}
