package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/plugins"
)

func TestSolveWritesWhatCheckConfirms(t *testing.T) {
	dir := starterWorkspace(t)
	stdout, _, status := orar(t, "solve", filepath.Join(dir, "problem.xml"), "--steps=20000", "--json")
	if status != exitOK || stdout != textOf(t, dir, "out", "summary.json") {
		t.Fatalf("exit status %d, and stdout is not summary.json:\n%s", status, stdout)
	}
	var fields map[string]any
	if err := json.Unmarshal([]byte(stdout), &fields); err != nil {
		t.Fatal(err)
	}
	for _, name := range strings.Fields("status hard cost events unplaced seconds first_feasible_seconds seed method nodes fails moves violations") {
		if fields[name] == nil {
			t.Errorf("the summary lacks %s", name)
		}
	}
	wantText(t, textOf(t, dir, "out", "index.html"), "Ana Ionescu")
	if checked := orarSummary(t, exitOK, "check", dir, filepath.Join(dir, "out")); float64(checked.Cost) != fields["cost"] || checked.Events != 10 {
		t.Errorf("check finds cost %d in %d events; solve said %v", checked.Cost, checked.Events, fields["cost"])
	}
}

func TestDemoRepeatsUnderSteps(t *testing.T) {
	var timetables []string
	for _, seed := range []string{"1", "1", "2"} {
		dir := t.TempDir()
		s := orarSummary(t, exitOK, "demo", "-o", dir, "--steps=50000", "--workers=2", "--seed", seed)
		if s.Events < 300 || s.Cost == 0 {
			t.Errorf("%d events at cost %d; the demo should be large and have unmet wishes", s.Events, s.Cost)
		}
		timetables = append(timetables, textOf(t, dir, "timetable.xml"))
	}
	if timetables[0] != timetables[1] || timetables[0] == timetables[2] {
		t.Error("the same seed must give the same timetable, and another seed another")
	}
}

func TestBacktrackingSolvesTheDemoWithLittleSearch(t *testing.T) {
	orarSummary(t, exitOK, "demo", "-o", t.TempDir(), "--method=backtrack", "--first", "--workers=1", "--steps=2000")
}

func TestTheOtherExamplesAreSolved(t *testing.T) {
	for _, name := range []string{"exams", "tutorials", "university"} {
		orarSummary(t, exitOK, "solve", filepath.Join("..", "..", "examples", name), "-o", t.TempDir(), "--first", "--workers=1", "--steps=5000000")
	}
}

func TestAnImpossibleProblemStillWritesThePossiblePart(t *testing.T) {
	dir := starterWorkspace(t)
	putText(t, dir, "prefs/away.xml", `<prefs actor="Chen"><exclude day="Tue,Thu"/></prefs>`)
	s := orarSummary(t, exitNoTimetable, "solve", dir, "--steps=20000")
	if s.Status != "infeasible" || s.FirstFeasibleSeconds != nil || !slices.Contains(s.UnplacedEvents, "logic") || s.Unplaced == s.Events {
		t.Errorf("summary: %+v", s)
	}
	wantText(t, orarExits(t, exitNoTimetable, "check", dir, filepath.Join(dir, "out")), "Not placed: ", "logic")
}

func TestAllFaultsComeInOneRun(t *testing.T) {
	dir := starterWorkspace(t)
	putText(t, dir, "orar.yaml", "\nsede: 1")
	putText(t, dir, "prefs/a.xml", `<prefs actor="Anna"/>`)
	putText(t, dir, "prefs/b.xml", "<prefs>\n<exclud/></prefs>")
	for _, command := range []string{"solve", "check"} {
		stdout, stderr, status := orar(t, command, dir, "--json")
		if status != exitError || stdout != "" {
			t.Errorf("%s: exit status %d, stdout %q", command, status, stdout)
		}
		wantText(t, stderr, "orar.yaml:2: ", "prefs/a.xml:1: ", "prefs/b.xml:2: ")
	}
}

func TestAnUnwritableFolderIsFoundBeforeTheSearch(t *testing.T) {
	dir := starterWorkspace(t)
	stdout, stderr, status := orar(t, "solve", dir, "-o", filepath.Join(dir, "problem.xml", "out"), "--events=-")
	if status != exitError || stdout != "" || !strings.Contains(stderr, "cannot write") {
		t.Errorf("exit status %d\n%s%s", status, stdout, stderr)
	}
}

// interrupter presses Ctrl-C when it is told of a solution.
type interrupter struct{ cancel context.CancelFunc }

func (i interrupter) Write(text []byte) (int, error) {
	if strings.Contains(string(text), `"solution"`) {
		i.cancel()
	}
	return len(text), nil
}

func TestAnInterruptWritesTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	dir := t.TempDir()
	if status := execute(ctx, []string{"demo", "-o", dir, "--time=0", "--events=-"}, interrupter{cancel}, io.Discard); status != exitOK {
		t.Fatalf("exit status %d", status)
	}
	orarExits(t, exitOK, "check", filepath.Join("..", "..", "examples", "faculty"), dir)
}

func TestAnInterruptBeforeTheSearchKeepsTheEarlierResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	earlier := putText(t, dir, "timetable.xml", "earlier")
	if status := execute(ctx, []string{"demo", "-o", dir}, io.Discard, io.Discard); status != exitError || textOf(t, earlier) != "earlier" {
		t.Errorf("exit status %d, timetable %.40q", status, textOf(t, earlier))
	}
}

func TestEventsReplaceOnlyEvents(t *testing.T) {
	dir := starterWorkspace(t)
	for range 2 {
		orarExits(t, exitOK, "solve", dir, "--first", "--events", filepath.Join(dir, "logs", "events.jsonl"))
	}
	if n := strings.Count(textOf(t, dir, "logs", "events.jsonl"), `"started"`); n != 1 {
		t.Errorf("the log holds %d runs", n)
	}
	putText(t, dir, "orar.yaml", "events: problem.xml")
	wantText(t, orarExits(t, exitError, "solve", dir, "--first"), "other than events")
	orarExits(t, exitOK, "check", dir)
}

func TestEventsAreJSONLines(t *testing.T) {
	dir := starterWorkspace(t)
	for level, traced := range map[string]bool{"solutions": false, "trace": true} {
		stdout, _, _ := orar(t, "solve", dir, "--method=backtrack", "--first", "--workers=1", "--events=-", "--events-level", level)
		var kinds []plugins.EventKind
		for line := range strings.Lines(stdout) {
			var event struct{ Kind plugins.EventKind }
			if err := json.Unmarshal([]byte(line), &event); err != nil {
				t.Fatalf("%v: %s", err, line)
			}
			kinds = append(kinds, event.Kind)
		}
		if slices.Index(kinds, plugins.Started) != 0 || kinds[len(kinds)-1] != plugins.Finished ||
			!slices.Contains(kinds, plugins.Solution) || slices.Contains(kinds, plugins.Assigned) != traced {
			t.Errorf("%s: %v", level, kinds)
		}
	}
}

func TestKeepListsWhatMoved(t *testing.T) {
	dir := starterWorkspace(t)
	putText(t, dir, "prefs/now.xml", `<prefs><event id="logic"><include day="Tue"/></event></prefs>`)
	orarExits(t, exitOK, "solve", dir, "--steps=20000")
	stale := strings.Replace(textOf(t, dir, "out", "timetable.xml"), "</timetable>", `<event id="gone" day="Monday" start="09:00"/></timetable>`, 1)
	args := []string{"solve", dir, "--steps=50000", "--keep=100", "--from", putText(t, dir, "old.xml", stale)}
	if s := orarSummary(t, exitOK, args...); s.Moved == nil || len(s.Moved) > 0 || len(s.Notes) != 1 {
		t.Errorf("with nothing changed: moved %v, notes %v", s.Moved, s.Notes)
	}

	putText(t, dir, "prefs/now.xml", `<prefs><event id="logic"><include day="Thu"/></event></prefs>`)
	wantText(t, orarExits(t, exitOK, args...), "gone", "  Chen\n", "logic: Tuesday ", "-> Thursday ")
	s := orarSummary(t, exitOK, args...)
	if !slices.ContainsFunc(s.MovedByActor, func(m summary.ActorMoves) bool { return m.Actor == "Y1" && slices.Contains(m.Events, "logic") }) {
		t.Errorf("moved by actor: %v", s.MovedByActor)
	}
}

func TestOnlyLeavesTheRestForLater(t *testing.T) {
	dir := starterWorkspace(t)
	if s := orarSummary(t, exitNoTimetable, "solve", dir, "--steps=20000", "--only=lecture"); s.Unplaced != 6 {
		t.Errorf("not placed: %v", s.UnplacedEvents)
	}
	orarExits(t, exitOK, "solve", dir, "--steps=20000", "--from", filepath.Join(dir, "out"))
}

func TestProgressLines(t *testing.T) {
	events := []plugins.Event{
		{Kind: plugins.Started, Hard: 9}, {Kind: plugins.Progress, Seconds: 0.5, Hard: 3}, {Kind: plugins.Solution, Seconds: 1, Cost: 100},
		{Kind: plugins.Solution, Seconds: 2, Cost: 50}, {Kind: plugins.Progress, Seconds: 7, Cost: 50}, {Kind: plugins.Finished, Seconds: 8},
	}
	var plain, live strings.Builder
	for _, p := range []*progress{newProgress(&plain), {w: &live, live: true}} {
		for _, event := range events {
			if err := p.Observe(event); err != nil {
				t.Fatal(err)
			}
		}
	}
	if want := "   1.00s  feasible, cost 100\n   7.00s  feasible, cost 50\n"; plain.String() != want {
		t.Errorf("plain lines: %q", plain.String())
	}
	if text := live.String(); strings.Contains(text, "\n") || !strings.Contains(text, "3 to mend") || !strings.HasSuffix(text, " \r") {
		t.Errorf("live line: %q", text)
	}
}

func TestMissingAndStrangeFiles(t *testing.T) {
	dir := t.TempDir()
	wantText(t, orarExits(t, exitError, "solve", filepath.Join(dir, "nothing")), "nothing: cannot read")
	wantText(t, orarExits(t, exitError, "solve", dir), "no problem.xml")
	wantText(t, orarExits(t, exitError, "solve", putText(t, dir, "a.doc", "")), "not a problem")
	wantText(t, orarExits(t, exitError, "import", filepath.Join(dir, "a.doc"), "-o", dir), "cannot import")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("failures left files behind: %v", entries)
	}
}
