package web

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/generate"
	"github.com/orar-solver/orar/solver"
)

// crowd makes a workspace of teachers T0, T1 and so on, whose search never ends in a proof.
func crowd(t *testing.T, teachers int) string {
	var actors, events strings.Builder
	for i := range teachers {
		fmt.Fprintf(&actors, `<actor id="T%d"/>`, i)
		fmt.Fprintf(&events, `<event id="E%d" actors="T%[1]d" count="2"/>`, i)
	}
	dir := t.TempDir()
	put(t, dir, "problem.xml", `<problem version="1"><calendar days="Mon-Fri" from="08:00" to="12:00" unit="60"/><actors>`+
		actors.String()+"</actors><events>"+events.String()+"</events></problem>")
	put(t, dir, "prefs/all.xml", `<prefs><parallel max="1" penalty="1"/></prefs>`)
	return dir
}

// save sends XML, and returns the new version if the save is accepted.
func (s *site) save(id, version, xml string) (status int, next string) {
	status, body := s.send(s.teacher(id), "PUT", "/api/wishes", asJSON(draftRequest{Version: version, XML: &xml}))
	var view wishesView
	_ = json.Unmarshal(body, &view)
	return status, view.Version
}

func TestTwoHundredTeachersSaveAtOnceDuringASearch(t *testing.T) {
	const teachers = 200
	s := start(t, configFor(crowd(t, teachers)))
	s.order("start", Choice{Method: endless})
	var accepted [teachers]atomic.Int32
	var saving sync.WaitGroup
	text := func(i, day int) string { return fmt.Sprintf(`<prefs actor="T%d"><include day="%d"/></prefs>`, i, day) }
	for i := range teachers {
		for day := 1; day <= 2; day++ { // each has the page open twice, and only one of the two may win
			saving.Go(func() {
				if status, _ := s.save(fmt.Sprint("T", i), "", text(i, day)); status == http.StatusOK {
					accepted[i].Add(int32(day))
				} else if status != http.StatusConflict {
					t.Errorf("T%d got status %d", i, status)
				}
			})
		}
	}
	saving.Wait()
	for i := range teachers {
		if got := s.read(fmt.Sprintf("prefs/T%d.xml", i)); got != text(i, int(accepted[i].Load())) {
			t.Fatalf("T%d had day %d accepted, but the file has %q", i, accepted[i].Load(), got)
		}
	}
	s.until("the search keeps every wish", func(now stateView) bool {
		placed := s.placed().Placements
		for i := range teachers {
			if at, ok := placed[fmt.Sprintf("E%d.1", i)]; !ok || at.Day+1 != int(accepted[i].Load()) {
				return false
			}
		}
		return now.Search == solver.Running
	})
}

// serveVariable names a workspace for the test binary to serve instead of testing, so that it can be killed.
const serveVariable = "WEB_TEST_SERVE"

func TestMain(m *testing.M) {
	dir := os.Getenv(serveVariable)
	if dir == "" {
		os.Exit(m.Run())
	}
	server, err := New(configFor(dir))
	if err != nil {
		panic(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	fmt.Println(listener.Addr())
	panic(server.Serve(context.Background(), listener))
}

func TestAKillDuringSavesLeavesEveryFileWhole(t *testing.T) {
	const teachers, savesBeforeKill = 12, 40
	dir := crowd(t, teachers)
	// Long files take long enough to write for the kill to fall in the middle of one.
	text := func(i, n int) string {
		return fmt.Sprintf("<prefs actor=\"T%d\"><!-- %s --></prefs><!-- %d -->", i, strings.Repeat("x", 20_000), n)
	}
	for round := range 3 {
		reader, err := New(configFor(dir))
		if err != nil {
			t.Fatalf("after %d kills: %v", round, err)
		}
		child := exec.CommandContext(t.Context(), os.Args[0])
		child.Env = append(os.Environ(), serveVariable+"="+dir)
		output, _ := child.StdoutPipe()
		var address string
		if err := child.Start(); err != nil {
			t.Fatal(err)
		}
		if _, err := fmt.Fscanln(output, &address); err != nil {
			t.Fatal(err)
		}
		s := &site{TB: t, Server: reader, base: "http://" + address, client: &http.Client{Transport: &http.Transport{}}}
		s.order("start", Choice{Method: endless})

		var total atomic.Int32
		var saving sync.WaitGroup
		var accepted [teachers]int
		var versions [teachers]string
		for i := range teachers {
			id := fmt.Sprint("T", i)
			_, versions[i] = s.save(id, get[wishesView](s, s.teacher(id), "/api/wishes").Version, text(i, 0))
		}
		for i, version := range versions {
			id := fmt.Sprint("T", i)
			saving.Go(func() {
				for status := 0; ; accepted[i]++ {
					status, version = s.save(id, version, text(i, accepted[i]+1))
					if status != http.StatusOK {
						return
					}
					if total.Add(1) == savesBeforeKill {
						_ = child.Process.Kill()
					}
				}
			})
		}
		saving.Wait()
		_ = child.Process.Kill()
		_ = child.Wait()
		if total.Load() < savesBeforeKill {
			t.Fatalf("only %d saves were accepted", total.Load())
		}
		for i, n := range accepted {
			if got := s.read(fmt.Sprintf("prefs/T%d.xml", i)); got != text(i, n) && got != text(i, n+1) {
				t.Fatalf("T%d had save %d accepted, but the file has %d bytes ending in %q", i, n, len(got), got[max(0, len(got)-20):])
			}
		}
	}
	if _, err := New(configFor(dir)); err != nil {
		t.Error(err)
	}
	if left, _ := fs.Glob(os.DirFS(dir), "prefs/.*"); len(left) > 0 {
		t.Errorf("a restart leaves %v", left)
	}
}

// BenchmarkOpen times the requests with which each page opens, on a faculty of 2,000 events.
func BenchmarkOpen(b *testing.B) {
	faculty, err := generate.Faculty(2000, 1)
	if err != nil {
		b.Fatal(err)
	}
	s := startPlanted(b, faculty)
	teacher := faculty.Problem.Actors.Actor(faculty.Problem.Events[0].Actors[0]).ID
	for _, page := range []struct {
		name, token string
		paths       []string
	}{
		{"timetabler", s.timetabler(), []string{"/", "/api/state", "/api/settings", "/api/problem", "/api/timetable"}},
		{"teacher", s.teacher(teacher), []string{"/", "/api/wishes", "/api/timetable"}},
	} {
		b.Run(page.name, func(b *testing.B) {
			for b.Loop() {
				for _, path := range page.paths {
					if status, body := s.send(page.token, "GET", path, nil); status != http.StatusOK {
						b.Fatalf("%s: status %d: %s", path, status, body)
					}
				}
			}
		})
	}
}
