package main

import (
	"context"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/summary"
)

// messages passes on each write.
type messages chan string

func (m messages) Write(text []byte) (int, error) {
	m <- string(text)
	return len(text), nil
}

func TestWatchFollowsSavesAndSurvivesBrokenFiles(t *testing.T) {
	dir := starterWorkspace(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	results, stdout := io.Pipe()
	stderr, status := make(messages, 100), make(chan int, 1)
	go func() {
		status <- execute(ctx, []string{"solve", dir, "--watch", "--json", "--quiet", "--steps", "20000", "--keep", "50"}, stdout, stderr)
		stdout.Close()
		close(stderr)
	}()
	summaries := json.NewDecoder(results)
	next := func() (s summary.Summary) {
		if err := summaries.Decode(&s); err != nil {
			t.Fatal(err)
		}
		return s
	}
	if s := next(); !s.Feasible() {
		t.Fatalf("got %+v", s)
	}

	putText(t, dir, "prefs/late.xml", `<prefs actor="Ben"><exclude`)
	for message := range stderr {
		if strings.Contains(message, "last good files") {
			wantText(t, message, "prefs/late.xml:1")
			break
		}
	}
	putText(t, dir, "prefs/late.xml", `<prefs actor="Ben"><exclude day="Mon-Fri"/></prefs>`)
	if s := next(); s.Status != "infeasible" {
		t.Errorf("with Ben away all week: got %+v", s)
	}
	putText(t, dir, "prefs/late.xml", `<prefs actor="Ben"/>`)
	if s := next(); !s.Feasible() || len(s.Moved) > 0 {
		t.Errorf("after taking that back: got %+v", s)
	}
	putText(t, dir, "prefs/late.xml", `<prefs actor="Ben"><event id="programming"><include day="Friday" hour="15"/></event></prefs>`)
	if s := next(); !s.Feasible() {
		t.Errorf("got %+v", s)
	}
	wantText(t, textOf(t, dir, "out", app.TimetableName), `id="programming" day="Friday" start="15:00"`)
	interrupt()
	if <-status != exitOK {
		t.Error("Ctrl-C after a complete timetable must exit with 0")
	}
}
