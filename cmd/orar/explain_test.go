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

// workspaceOf has two hours on one day, in which Ana and Bogdan each teach one group once.
func workspaceOf(t *testing.T, ana, bogdan string) string {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "prefs"), 0o700); err != nil {
		t.Fatal(err)
	}
	putText(t, dir, "problem.xml", `<problem><calendar days="Mon" from="8:00" to="10:00" unit="60" start="2027-02-15" weeks="5"/>
		<actors><actor id="teachers"><actor id="Ana"/><actor id="Bogdan"/></actor><actor id="G"/></actors>
		<events><event id="algebra" actors="Ana,G" weeks="1-2"/><event id="botany" actors="Bogdan,G"/></events></problem>`)
	putText(t, dir, "prefs/a.xml", ana)
	putText(t, dir, "prefs/b.xml", bogdan)
	return dir
}

func TestExplainAWish(t *testing.T) {
	const early = `<prefs actor="Ana"><exclude hour="9-10" penalty="2"/></prefs>`
	for _, c := range []struct {
		ana, bogdan string
		want        []string
	}{
		{early, `<prefs actor="Bogdan"><exclude hour="9-10" penalty="7"/></prefs>`,
			[]string{"possible: at the very best the cost changes by +5, with 2 events moved", "+7 for Bogdan: prefs/b.xml:1", "prefs/b.xml:1: exclude (a wish)"}},
		{early, `<prefs actor="Bogdan"><exclude hour="9-10"/></prefs>`, []string{"impossible", "  prefs/b.xml:1: exclude: Bogdan"}},
		// Ana's part of a wish for all can be met, though the whole cannot.
		{`<prefs actor="teachers"><exclude hour="9-10" penalty="2"/></prefs>`, `<prefs actor="Bogdan"><include hour="8" penalty="1"/></prefs>`,
			[]string{"changes by +1", "+2 for Bogdan: prefs/a.xml:1"}},
	} {
		dir := workspaceOf(t, c.ana, c.bogdan)
		orarExits(t, exitOK, "solve", dir, "--steps", "5000")
		wantText(t, orarExits(t, exitOK, "explain", dir, "--from", filepath.Join(dir, "out"), "--actor", "ana"), c.want...)
	}
	dir := workspaceOf(t, early, `<prefs actor="Bogdan"><exclude hour="9-10" penalty="7"/></prefs>`)
	orarExits(t, exitOK, "solve", dir, "--steps", "5000")
	from := "--from=" + filepath.Join(dir, "out")
	for source, want := range map[string]string{"prefs/a.xml:1": "possible", filepath.Join(dir, "prefs", "b.xml:1"): "met"} {
		if r := orarJSON[app.WishReport](t, exitOK, "explain", dir, from, "--wish", source); len(r.Wishes) != 1 || r.Wishes[0].Answer != want {
			t.Errorf("%s: got %+v, want %s", source, r, want)
		}
	}
	wantText(t, orarExits(t, exitError, "explain", dir, from, "--wish", "prefs/a.xml:11"), "no wish is written at")
	wantText(t, orarExits(t, exitError, "explain", dir, from, "--actor", "Zoe"), "no actor")
	orarExits(t, exitUsage, "explain", dir, "--actor", "Ana")
}

func TestLikeRulesAreListedAsOne(t *testing.T) {
	dir := workspaceOf(t, "<prefs>\n<exclude events='algebra' hour='9-10'/>\n<exclude events='botany' hour='9-10'/></prefs>", "<prefs/>")
	wantText(t, orarExits(t, exitNoTimetable, "explain", dir), "prefs/a.xml:2,3: exclude: algebra; botany: not on")
}

func TestAFailedSolveNamesEmptyWeeks(t *testing.T) {
	dir := workspaceOf(t, `<prefs actor="Ana"><days min="1"/></prefs>`, "<prefs/>")
	wantText(t, orarExits(t, exitNoTimetable, "solve", dir, "--steps", "5000"), "Ana has none of algebra in weeks 3-5")
}
