package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app"
)

// termWorkspace has Art on Mondays and Music on Tuesdays, for three weeks from 1 March 2027, and some changes.
func termWorkspace(t *testing.T, changes string) (dir, draft string) {
	dir = t.TempDir()
	putText(t, dir, "problem.xml", `<problem><calendar days="Mon-Wed" from="9" to="11" start="2027-03-01" weeks="3"/>
<actors><actor id="Ada" kind="teacher"/><actor id="Bo" kind="teacher"/><actor id="1A" kind="group"/></actors>
<events><event id="Art" actors="Ada,1A"/><event id="Music" actors="Bo,1A"/></events></problem>`)
	putText(t, dir, "out/timetable.xml", `<timetable><event id="Art" day="Mon" start="9"/><event id="Music" day="Tue" start="9"/></timetable>`)
	putText(t, dir, "changes.xml", "<changes>\n"+changes+"</changes>")
	return dir, filepath.Join(dir, "out", "timetable.xml")
}

func meetingsOf(t *testing.T, args ...string) string {
	t.Helper()
	var list app.MeetingList
	stdout, stderr, status := orar(t, append([]string{"meetings", "--json"}, args...)...)
	if err := json.Unmarshal([]byte(stdout), &list); err != nil || status != exitOK {
		t.Fatal(err, stderr)
	}
	var found []string
	for _, m := range list.Meetings {
		found = append(found, fmt.Sprint(m.Event, " ", m.Date[5:], " ", m.Start))
	}
	return strings.Join(found, ", ")
}

func TestPublishingFromADateLeavesEarlierWeeksAndReportsStrandedChanges(t *testing.T) {
	dir, draft := termWorkspace(t, `<cover event="Art" date="2027-03-01" actor="Ada" by="Bo"/>`+"\n"+`<cancel event="Art" date="2027-03-15"/>`)
	orarExits(t, exitOK, "publish", dir)
	if got := meetingsOf(t, dir, "--actor", "bo", "--until", "2027-03-02"); got != "Art 03-01 09:00, Music 03-02 09:00" {
		t.Errorf("the stand-in has %s", got)
	}
	putText(t, dir, "out/timetable.xml", `<timetable><event id="Art" day="Wed" start="10"/><event id="Music" day="Tue" start="9"/></timetable>`)
	if got := meetingsOf(t, dir, "--actor", "Ada"); got != "Art 03-08 09:00" {
		t.Errorf("before the draft is published: %s", got)
	}
	if said := orarExits(t, exitOK, "publish", dir, "--since", "2027-03-10"); !strings.Contains(said, "1 fault\n  changes.xml:3: Art does not meet on 2027-03-15") {
		t.Errorf("publish said %s", said)
	}
	if got := meetingsOf(t, dir, "--actor", "Ada"); got != "Art 03-08 09:00, Art 03-10 10:00, Art 03-17 10:00" {
		t.Errorf("afterwards: %s", got)
	}
	for _, args := range [][]string{{"check", dir}, {"check", dir, draft}} {
		if said := orarExits(t, exitNoTimetable, args...); !strings.Contains(said, "2 changes, 1 fault") {
			t.Errorf("%v said %s", args, said)
		}
	}
}

func TestPublishingInsideAWeekNamesMeetingsGainedAndLost(t *testing.T) {
	dir, _ := termWorkspace(t, "")
	orarExits(t, exitOK, "publish", dir)
	putText(t, dir, "out/timetable.xml", `<timetable><event id="Art" day="Wed" start="10"/><event id="Music" day="Mon" start="9"/></timetable>`)
	wantText(t, orarExits(t, exitOK, "publish", dir, "--since", "2027-03-09", "--dry-run"),
		"Art has 2 meetings in the week of 2027-03-08, not 1", "Music has 0 meetings in the week of 2027-03-08, not 1")
	for _, since := range []string{"2027-03-08", "2027-03-11"} {
		if said := orarExits(t, exitOK, "publish", dir, "--since", since, "--dry-run"); strings.Contains(said, "Warning") {
			t.Errorf("from %s: %s", since, said)
		}
	}
}

func TestARemedyPassesCheckAndAClashDoesNot(t *testing.T) {
	const absence = `<absence actor="Ada" from="2027-03-08"/>`
	dir, draft := termWorkspace(t, absence)
	lines := regexp.MustCompile(`<(cover|move) .*/>`).FindAllString(orarExits(t, exitOK, "remedies", dir), -1)
	if len(lines) != 4 {
		t.Fatalf("want a cover and three make-ups, got %q", lines)
	}
	for _, line := range lines {
		putText(t, dir, "changes.xml", "<changes>"+absence+line+"</changes>")
		orarExits(t, exitOK, "check", dir, draft)
	}
	putText(t, dir, "changes.xml", `<changes><move event="Art" date="2027-03-08" to="2027-03-09"/></changes>`)
	if said := orarExits(t, exitNoTimetable, "check", dir, draft); !strings.Contains(said, "clashes with Music") {
		t.Errorf("check said %s", said)
	}
}

func TestAnExportRaisesTheSequenceOfWhatChangedAlone(t *testing.T) {
	dir, _ := termWorkspace(t, "")
	export := func() (art, music string) {
		orarExits(t, exitOK, "export", dir, "--format", "ics")
		return textOf(t, dir, "out/actors/Ada.ics"), textOf(t, dir, "out/actors/Bo.ics")
	}
	art, music := export()
	putText(t, dir, "changes.xml", `<changes><cancel event="Art" date="2027-03-08"/></changes>`)
	sequence := regexp.MustCompile(`SEQUENCE:\d+`).FindString
	if newArt, newMusic := export(); newMusic != music || sequence(newArt) <= sequence(art) || !strings.Contains(newArt, "EXDATE:20270308T090000") {
		t.Errorf("before:\n%s%s\nafter:\n%s%s", art, music, newArt, newMusic)
	}
}
