package main

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"
)

// tinyWorkspace has two teachers with a lesson each, on two mornings of a four-week term.
func tinyWorkspace(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	putText(t, dir, "problem.xml", `<problem>
<calendar days="Mon,Tue" from="08:00" to="10:00" start="2027-03-01" weeks="4" timezone="Europe/Rome"/>
<actors><actor id="Ada"/><actor id="Bo"/></actors>
<events><event id="art" actors="Ada"/><event id="bio" actors="Bo"/></events>
</problem>`)
	return dir
}

const (
	handMade = `<timetable><!-- agreed with Ada --><event id="art" day="Tue" start="9" pinned="true"/><event id="bio" day="Tue" start="8"/></timetable>`
	artMoved = `<timetable><event id="art" day="Mon" start="9"/><event id="bio" day="Tue" start="8"/></timetable>`
)

func TestSolveKeepsWhatItReplacesAndWarnsOfPins(t *testing.T) {
	dir := tinyWorkspace(t)
	out := filepath.Dir(putText(t, dir, "out/timetable.xml", handMade))
	wantText(t, orarExits(t, exitOK, "solve", dir), "leaves behind 1 pin", "(art)", "--from "+out, "version 1")
	if got := textOf(t, out, "history", "1", "timetable.xml"); got != handMade {
		t.Errorf("the kept version is %s", got)
	}
	wantText(t, orarExits(t, exitOK, "history", dir, "--restore", "1"), "the draft that it replaced is version 2")
	wantText(t, textOf(t, out, "timetable.xml"), `id="art" day="Tue" start="09:00"`, "pinned")
	if said := orarExits(t, exitOK, "solve", dir, "--from", out); strings.Contains(said, "note:") {
		t.Errorf("a search from the draft leaves nothing behind, but said:\n%s", said)
	}
}

func TestAPinThatCannotHoldOutlivesTheSearch(t *testing.T) {
	dir := tinyWorkspace(t)
	out := filepath.Dir(putText(t, dir, "out/timetable.xml", handMade))
	putText(t, dir, "prefs/ada.xml", `<prefs actor="Ada"><exclude day="Tue"/></prefs>`)
	for range 2 {
		wantText(t, orarExits(t, exitNoTimetable, "solve", dir, "--from", out), "art is pinned")
	}
}

func TestTheTimetableSurvivesFilesThatCannotBeWritten(t *testing.T) {
	dir := tinyWorkspace(t)
	putText(t, dir, "out/index.html/in-the-way", "")
	wantText(t, orarExits(t, exitError, "solve", dir), "index.html", "safe in")
	orarExits(t, exitOK, "check", dir, filepath.Join(dir, "out"))

	// The draft cannot be kept, so it stays, and the new timetable goes beside it.
	putText(t, dir, "other/history", "")
	putText(t, dir, "other/timetable.xml", handMade)
	_, rescued, _ := strings.Cut(orarExits(t, exitError, "solve", dir, "-o", filepath.Join(dir, "other")), "is safe in ")
	orarExits(t, exitOK, "check", dir, strings.TrimSpace(rescued))
	wantText(t, textOf(t, dir, "other", "timetable.xml"), "agreed with Ada")
}

func TestVersionsAreNamedAndCompared(t *testing.T) {
	dir := tinyWorkspace(t)
	wantText(t, orarExits(t, exitError, "history", dir, "--name", "Plan A"), "no draft yet")
	putText(t, dir, "out/timetable.xml", handMade)
	wantText(t, orarExits(t, exitOK, "history", dir, "--name", "Plan A"), "Plan A")
	putText(t, dir, "out/timetable.xml", artMoved)
	wantText(t, orarExits(t, exitOK, "history", dir, "--diff", "plan a"), "1 event changed, for 1 actor\n  Ada\n    art: Tue 09:00 -> Mon 09:00\n")
	for name, fault := range map[string]string{"PLAN A": "already named", "12": "taken for another", "Draft": "taken for another", "": "empty"} {
		wantText(t, orarExits(t, exitError, "history", dir, "--name", name), fault)
	}
	wantText(t, orarExits(t, exitError, "history", dir, "--restore", "9"), `no version "9"`)
	orarExits(t, exitUsage, "history", dir, "--restore")
}

func TestPublishingFreezesTheProblemAndSaysWhoIsAffected(t *testing.T) {
	dir := tinyWorkspace(t)
	putText(t, dir, "out/timetable.xml", handMade)
	wantText(t, orarExits(t, exitError, "publish", dir, "--since", "2027-03-15"), "whole term first")
	wantText(t, orarExits(t, exitOK, "publish", dir), "first publication: 2 events", "for the whole term")

	putText(t, dir, "problem.xml", strings.Replace(textOf(t, dir, "problem.xml"), `"bio" actors="Bo"`, `"chem" actors="Bo"`, 1))
	first := filepath.Join(dir, "publications", "1")
	orarExits(t, exitOK, "check", first, first)
	wantText(t, orarExits(t, exitNoTimetable, "publish", dir), "not placed: 1", "Nothing was published")

	next := putText(t, dir, "next.xml", strings.Replace(artMoved, "bio", "chem", 1))
	wantText(t, orarExits(t, exitOK, "publish", dir, next, "--dry-run"),
		"3 events changed, for 2 actors", "bio: no longer on Tue 08:00", "chem: new on Tue 08:00", "Nothing was published")
	orarExits(t, exitUsage, "publish", dir, next, "--since", "15/3/2027")
	wantText(t, orarExits(t, exitError, "publish", dir, next, "--since", "2028-03-15"), "last day is 2027-03-23")
	orarExits(t, exitOK, "publish", dir, next, "--since", "2027-03-15")
	wantText(t, orarExits(t, exitOK, "history", dir), "Publication 1", "Publication 2", "from 2027-03-15")
	wantText(t, orarExits(t, exitOK, "history", dir, "--diff", "published", next), "0 events changed")
}

func TestStudentsGetALinkAndAStaticSiteOfWhatIsPublished(t *testing.T) {
	dir := tinyWorkspace(t)
	putText(t, dir, "out/timetable.xml", handMade)
	orarExits(t, exitOK, "publish", dir)
	putText(t, dir, "out/timetable.xml", artMoved)
	wantText(t, orarExits(t, exitOK, "export", dir, "--format", "site"), "Wrote 3 files")
	wantText(t, textOf(t, dir, "out", "site", "index.html"), `"at":{"day":1,"period":1,`)
	orarExits(t, exitUsage, "export", dir, "--format", "site,html")

	serving(t, dir)
	link := func(flags ...string) string {
		return strings.TrimSpace(orarExits(t, exitOK, append([]string{"links", dir, "--students"}, flags...)...))
	}
	first := link()
	wantText(t, wantAnswer(t, "GET", first, "", http.StatusOK), "student.js")
	wantAnswer(t, "GET", link("--revoke"), "", http.StatusOK)
	wantAnswer(t, "GET", first, "", http.StatusUnauthorized)
}

func TestAnImportAdvisesBuildingOnTheDraft(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "term")
	orarExits(t, exitOK, "init", dir, "--sheets")
	importing := []string{"import", filepath.Join(dir, sheetTemplateName), "-o", dir}
	if said := orarExits(t, exitOK, importing...); strings.Contains(said, "--from") {
		t.Errorf("there is no draft yet, but it said:\n%s", said)
	}
	putText(t, dir, "out/timetable.xml", "<timetable/>")
	wantText(t, orarExits(t, exitOK, importing...), "Next: orar solve "+dir+" --from "+filepath.Join(dir, "out"))
}
