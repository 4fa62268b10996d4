package main

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/summary"
)

func TestCheckSaysWhoBearsTheCost(t *testing.T) {
	dir := t.TempDir()
	putText(t, dir, "problem.xml", `<problem version="1"><calendar days="Mon,Tue" from="08:00" to="12:00" unit="60"/>
		<actors><actor id="staff"><actor id="A"/><actor id="B"/></actor></actors>
		<events><event id="a1" actors="A"/><event id="a2" actors="A"/><event id="b" actors="B"/></events></problem>`)
	putText(t, dir, "prefs/staff.xml", "<prefs actor='staff'>\n<exclude hour='8' penalty='10'/>\n<gaps penalty='3'/></prefs>")
	putText(t, dir, "prefs/all.xml", `<prefs><exclude day="Tue" penalty="1"/></prefs>`)
	const timetable = `<timetable version="1"><event id="a1" day="Mon" start="08:00"/><event id="a2" day="Mon" start="11:00"/>
		<event id="b" day="Tue" start="08:00"/></timetable>`
	path := putText(t, dir, "t.xml", timetable)

	s := orarSummary(t, exitOK, "check", dir, path)
	share := func(cost, violations int) summary.Share { return summary.Share{Cost: cost, Violations: violations} }
	byActor := []summary.ActorCost{{Actor: "A", Share: share(16, 2)}, {Actor: "B", Share: share(10, 1)}, {Share: share(1, 1)}}
	byRule := []summary.RuleCost{{Rule: "exclude", Share: share(21, 3)}, {Rule: "gaps", Share: share(6, 1)}}
	if s.Cost != 27 || !reflect.DeepEqual(s.CostByActor, byActor) || !reflect.DeepEqual(s.CostByRule, byRule) {
		t.Errorf("cost %d, by actor %v, by rule %v", s.Cost, s.CostByActor, s.CostByRule)
	}
	wantText(t, orarExits(t, exitOK, "check", dir, path), "6  prefs/staff.xml:3: gaps", "16  A\n", "21  exclude\n", "27  in all")
	wantText(t, orarExits(t, exitOK, "check", dir), "valid: 3 events")

	putText(t, dir, "t.xml", strings.Replace(timetable, "11:00", "08:00", 1))
	wantText(t, orarExits(t, exitNoTimetable, "check", dir, path), "Hard rules broken", "clash")
	putText(t, dir, "t.xml", strings.Replace(timetable, `"a2"`, `"a3"`, 1))
	wantText(t, orarExits(t, exitError, "check", dir, path), "t.xml:1: ", "a3")
}

func TestACompetitionFileCostsTheSameAfterImport(t *testing.T) {
	generated, out, imported := t.TempDir(), t.TempDir(), t.TempDir()
	orarExits(t, exitOK, "generate", "curricula", "--lectures=30", "--rooms=3", "--curricula=10", "-o", generated)
	file := filepath.Join(generated, "curricula.ctt")
	solved := orarSummary(t, exitOK, "solve", file, "-o", out, "--first")
	orarExits(t, exitOK, "import", file, "-o", imported)
	for _, problem := range []string{file, imported} {
		for _, timetable := range []string{"timetable.sol", "timetable.xml"} {
			if s := orarSummary(t, exitOK, "check", problem, filepath.Join(out, timetable)); s.Cost != solved.Cost {
				t.Errorf("%s with %s costs %d, want %d", problem, timetable, s.Cost, solved.Cost)
			}
		}
	}
	orarExits(t, exitOK, "solve", file, "-o", out, "--first", "--from", filepath.Join(out, "timetable.sol"))
}

func TestCheckSaysWhenItHasNothingToHoldTheChangesAgainst(t *testing.T) {
	dir := starterWorkspace(t)
	putText(t, dir, "changes.xml", `<changes><cancel event="Nope" date="2027-03-01"/></changes>`)
	_, stderr, _ := orar(t, "check", dir)
	wantText(t, stderr, "changes.xml was only read")
}
