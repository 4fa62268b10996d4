package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app"
)

// impossibleStarter adds rules that cannot hold with Ana's, that her lecture comes before her seminars.
func impossibleStarter(t *testing.T) string {
	dir := starterWorkspace(t)
	putText(t, dir, "prefs/lecture.xml", `<prefs><event id="algebra"><include day="Wed"/></event></prefs>`)
	putText(t, dir, "prefs/seminar.xml", `<prefs><event id="algebra-G1"><include day="Mon"/></event></prefs>`)
	return dir
}

func orarJSON[T any](t *testing.T, want int, args ...string) (value T) {
	t.Helper()
	stdout, stderr, status := orar(t, append(args, "--json")...)
	if err := json.Unmarshal([]byte(stdout), &value); err != nil || status != want {
		t.Fatalf("orar %v: exit status %d, want %d; %v\n%s%s", args, status, want, err, stdout, stderr)
	}
	return value
}

func TestExplainAConflict(t *testing.T) {
	wantText(t, orarExits(t, exitOK, "explain", starterWorkspace(t)), "feasible")
	dir, out := impossibleStarter(t), t.TempDir()
	x := orarJSON[app.Explanation](t, exitNoTimetable, "explain", dir, "-o", out)
	if x.Status != "infeasible" || !x.Minimal || len(x.Conflict) != 3 || len(x.Relax) != 1 || len(x.Timetable) != 10 ||
		!slices.Equal(x.Events, []string{"algebra", "algebra-G1"}) {
		t.Fatalf("got %+v", x)
	}
	for _, v := range orarSummary(t, exitNoTimetable, "check", dir, out).Violations {
		if v.Hard && v.Source != x.Relax[0].Source {
			t.Errorf("the timetable breaks %+v, but only %+v was relaxed", v, x.Relax)
		}
	}
	wantText(t, orarExits(t, exitNoTimetable, "explain", dir), "prefs/lecture.xml:1: include: algebra: only on Wednesday", "prefs/Ana.xml:", "minimal")
}

func TestCheckDiagnoses(t *testing.T) {
	dir := starterWorkspace(t)
	putText(t, dir, "prefs/late.xml", `<prefs actor="Chen"><exclude day="Tue"/></prefs>`)
	wantText(t, orarExits(t, exitNoTimetable, "check", dir), "Chen needs", "given prefs/late.xml:1: exclude: Chen: not on Tuesday")
}

func TestAFailedSolveSaysWhy(t *testing.T) {
	// Which rules conflict is left out: that is looked for only for a moment, so a slow machine may not find it.
	s := orarSummary(t, exitNoTimetable, "solve", impossibleStarter(t), "--steps", "5000")
	if len(s.UnplacedEvents) == 0 || len(s.Reasons) == 0 {
		t.Errorf("got %+v", s)
	}
}

func TestExplainAnEvent(t *testing.T) {
	dir := starterWorkspace(t)
	orarExits(t, exitOK, "solve", dir, "--steps", "5000")
	from := filepath.Join(dir, "out")
	report := orarJSON[app.SlotReport](t, exitOK, "explain", dir, "--event", "ALGEBRA", "--from", from)
	current := slices.IndexFunc(report.Slots, func(s app.SlotEntry) bool { return s.Current })
	if len(report.Slots) != 40 || current < 0 || !report.Slots[current].Free || *report.Slots[current].Change != 0 {
		t.Errorf("got %+v", report)
	}
	wantText(t, orarExits(t, exitOK, "explain", dir, "--event", "algebra", "--from", from), "Friday 09:00: blocked", "exclude: Ana: not on Friday")
	wantText(t, orarExits(t, exitError, "explain", dir, "--event", "algeb", "--from", from), "such as algebra")
	orarExits(t, exitUsage, "explain", dir, "--event", "algebra")
}

func TestExplainAFileThatFETRefuses(t *testing.T) {
	const path = "/usr/share/doc/fet-data/examples/FET-5-official/Brazil/3/ACHILES-MANHA.fet"
	if _, err := os.Stat(path); err != nil {
		t.Skip("FET's examples are not installed")
	}
	wantText(t, orarExits(t, exitNoTimetable, "explain", path), "exclude: Jacilene", "at most 2 on a day", "must be spread over 3 days", "minimal")
}
