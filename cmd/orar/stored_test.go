package main

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/cmd/internal/term"
)

// stored returns a copy of one of the workspaces that testdata/stored/README.md describes.
func stored(t *testing.T, name string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "stored", name))); err != nil {
		t.Fatal(err)
	}
	return dir
}

// wantLines compares a line for each item with those wanted.
func wantLines[T any](t *testing.T, items []T, line func(T) string, want ...string) {
	t.Helper()
	var got []string
	for _, item := range items {
		got = append(got, line(item))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// wantMeetings takes the arguments of orar meetings.
func wantMeetings(t *testing.T, args []string, want ...string) {
	t.Helper()
	list := orarJSON[app.MeetingList](t, exitOK, append([]string{"meetings"}, args...)...)
	wantLines(t, list.Meetings, func(m term.Entry) string {
		return fmt.Sprint(m.Date, " ", m.Start, "-", m.End, " ", m.Name, " ", m.Actors, m.Resources)
	}, want...)
}

// wantCosts checks a timetable that keeps the hard rules, and compares its violations in order of cost.
func wantCosts(t *testing.T, dir, timetable string, want ...string) {
	t.Helper()
	s := orarSummary(t, exitOK, "check", dir, filepath.Join(dir, timetable))
	slices.SortStableFunc(s.Violations, func(a, b summary.Violation) int { return a.Cost - b.Cost })
	wantLines(t, s.Violations, func(v summary.Violation) string { return fmt.Sprint(v.Cost, " ", v.Rule) }, want...)
}

func TestAStoredTermKeepsItsRulesAndMeetings(t *testing.T) {
	dir := stored(t, "term")
	wantCosts(t, dir, "publications/2", "7 exclude", "12 exclude", "1000 exclude", "10000 exclude")
	wantMeetings(t, []string{dir},
		"2027-03-08 09:00-10:00 Maps [Sato North] [Shed]",
		"2027-03-10 10:00-11:00 Soils [Reis Year] [Shed]",
		"2027-03-13 08:00-09:00 Soils [Reis Year] [Barn]",
		"2027-03-23 08:00-09:00 Soils [Sato Year] [Barn]",
		"2027-03-24 09:00-11:00 Coast walk [Sato South] [Barn]",
		"2027-03-29 09:00-10:00 Maps [Sato North] [Shed]",
		"2027-03-30 08:00-09:00 Soils [Reis Year] [Barn]")
	wantLines(t, orarJSON[app.RemedyList](t, exitOK, "remedies", dir, "--since", "2027-03-01").Hits,
		func(h app.Hit) string { return fmt.Sprint(h.Cause, " ", h.Meeting.Date) }, "absence 2027-03-30", "closure 2027-03-29")
}

func TestAStoredCycleKeepsItsDates(t *testing.T) {
	dir := stored(t, "cycle")
	wantMeetings(t, []string{dir, dir}, "2027-03-04 09:00-10:00 Choir [] []", "2027-03-10 09:00-10:00 Choir [] []")
}

func TestStoredPartsOfDaysKeepTheirCosts(t *testing.T) {
	wantCosts(t, stored(t, "halves"), "timetable.xml",
		"300 parts", "400 pause", "500 days", "600 hours", "700 streak", "800 count", "900 recur", "1000 single-gaps", "1100 variety",
		"1200 tag-changes", "1300 edge", "1400 shifts", "1500 spread", "1600 together")
}

func TestStoredVariantsOfRulesKeepTheirCosts(t *testing.T) {
	wantCosts(t, stored(t, "variants"), "timetable.xml",
		"101 linked", "102 linked", "103 order", "104 spread", "105 apart", "106 gaps", "107 isolated", "108 travel", "109 room-changes",
		"110 recur", "111 variety", "112 tag-changes", "113 count", "114 streak", "115 parallel",
		"116 together", "116 together", "234 span", "236 run", "238 splits", "240 streak", "363 early", "366 single-gaps")
	wantCosts(t, stored(t, "weeks"), "timetable.xml", "1 include", "2 include", "3 apart", "4 apart", "5 apart", "30 run", "40 splits")
}

func TestStoredTermsKeepTheirCostsAndDates(t *testing.T) {
	dir := stored(t, "terms")
	wantCosts(t, dir, "timetable.xml", "10 spread", "20 count", "60 hours")
	wantMeetings(t, []string{dir, dir, "--since", "2027-03-03"}, "2027-03-03 09:00-10:00 Knots [Berg] []")
}

func TestAStoredHistoryListsItsVersionsAndPublications(t *testing.T) {
	list := orarJSON[app.VersionList](t, exitOK, "history", stored(t, "term"))
	wantLines(t, list.Versions, func(v app.VersionEntry) string {
		return fmt.Sprintf("%d %q %d %q %v, cost %d, pins %d", v.Number, v.Name, v.Time.Year(), v.ReplacedBy, v.ByHand, v.Cost, v.Pins)
	},
		`1 "Publication 1" 2026 "" false, cost 11119, pins 0`,
		`2 "Publication 2" 2026 "" false, cost 11019, pins 0`,
		`3 "" 2026 "restoring 1" true, cost 11119, pins 1`)
	wantLines(t, list.Publications, func(p history.Publication) string { return fmt.Sprintf("%d %d %q", p.Number, p.Time.Year(), p.Since) },
		`1 2026 ""`, `2 2026 "2027-03-22"`)
}

func TestStoredKeysGiveTheSameLinks(t *testing.T) {
	dir := stored(t, "term")
	const timetabler = "cfe7c4d6500ea093ada805c95564da93"
	wantText(t, orarExits(t, exitOK, "links", dir, "--timetabler"), timetabler)
	wantText(t, orarExits(t, exitOK, "links", dir, "--students"), "212ee1682e012fd91e5c3a3f227a043b")
	for actor, tokens := range map[string][]string{
		"Reis":  {"f1af398ef4caae14cade5d850cb6888e", "db65fc71985a04f2000623d7d643f483"},
		"North": {"bc9e69f17c1995f022830c23900f08bb", "4b1cea2a3008bec57aab4a716d57097a"}, // revoked once
		"Sato":  {"2f22793dfd3e9baf1d115fb8028bf469", "9e8010f49e0eaf42c2361f4c31e2fcc5"}, // renamed
	} {
		wantText(t, orarExits(t, exitOK, "links", dir, actor), tokens...)
	}
	address, _, _ := strings.Cut(serving(t, dir), "?")
	body := wantAnswer(t, "GET", address+"api/publication?token="+timetabler, "", http.StatusOK)
	wantText(t, body, `"wishes_open":false`, `"fault":""`)
}

// A later release may write an event otherwise, and so raise its SEQUENCE; it may never start again lower.
func TestStoredCalendarsKeepTheirUIDsAndSequences(t *testing.T) {
	dir := stored(t, "term")
	for want, args := range map[int][]string{252460800: {dir}, 283996800: {dir, filepath.Join(dir, "out")}} {
		out := t.TempDir()
		orarExits(t, exitOK, append([]string{"export", "--format", "ics", "-o", out}, args...)...)
		file := textOf(t, out, "actors", "Year.ics")
		wantText(t, file, "UID:2f8d424ef66ab1c2d7b07daf1fd02b27@orar", "SEQUENCE:")
		for _, match := range regexp.MustCompile(`SEQUENCE:(\d+)`).FindAllStringSubmatch(file, -1) {
			if got, _ := strconv.Atoi(match[1]); got < want {
				t.Errorf("export %v: %s, want at least %d", args, match[0], want)
			}
		}
	}
}

func TestAStoredUniversityKeepsItsCostsAndEnrolments(t *testing.T) {
	dir := stored(t, "college")
	wantCosts(t, dir, "timetable.xml",
		"1 price", "2 price", "4 student-conflict", "10 apart", "20 apart", "40 apart", "80 together", "160 together", "320 together",
		"640 together", "1000 span", "2000 days", "8000 hours", "16000 splits", "32000 run")
	wantMeetings(t, []string{dir, dir, "--student", "s2", "--since", "2027-03-09", "--until", "2027-03-16"},
		"2027-03-09 13:30-15:20 Practice [] [Lab]",
		"2027-03-10 08:30-09:20 Lecture [Diaz] [Hall]",
		"2027-03-15 08:30-09:20 Lecture [Diaz] [Hall]")
	for rule, edit := range map[string][2]string{
		"closed": {`start="08:30"`, `start="11:30"`}, "seats": {`"Lab,Loft"`, `"Lab,Lab"`}, "enrolment": {`students="s3"`, `students="s3,s2"`},
	} {
		broken := putText(t, dir, "broken.xml", strings.Replace(textOf(t, dir, "timetable.xml"), edit[0], edit[1], 1))
		if s := orarSummary(t, exitNoTimetable, "check", dir, broken); !slices.ContainsFunc(s.Violations, func(v summary.Violation) bool {
			return v.Hard && string(v.Rule) == rule
		}) {
			t.Errorf("with %s, %s is not broken: %+v", edit[1], rule, s.Violations)
		}
	}
}

func TestAStoredMappingReadsItsTables(t *testing.T) {
	dir := stored(t, "sheets")
	orarExits(t, exitOK, "import", filepath.Join(dir, "tables"), "-o", dir)
	wantText(t, textOf(t, dir, "problem.xml"), `name="Knots" actors="Reis,North"`)
}

func TestAStoredJournalIsFinished(t *testing.T) {
	dir := stored(t, "unfinished")
	if v := orarJSON[app.Validity](t, exitOK, "check", dir); v.Rules != 1 {
		t.Errorf("there are %d rules", v.Rules)
	}
	wantText(t, textOf(t, dir, "prefs", "New.xml"), `actor="New"`)
}
