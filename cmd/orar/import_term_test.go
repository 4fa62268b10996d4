package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// bellSchool is a .fet file with one lesson, which is locked to the second hour of its second day.
func bellSchool(t *testing.T, mode, days, hours string) string {
	t.Helper()
	list := func(item, names string) string {
		return "<" + item + "s_List><Name>" + strings.ReplaceAll(names, "|", "</Name><Name>") + "</Name></" + item + "s_List>"
	}
	return putText(t, t.TempDir(), "school.fet", `<fet version="7.0.0"><Mode>`+mode+"</Mode>"+list("Day", days)+list("Hour", hours)+`
<Teachers_List><Teacher><Name>Pop</Name></Teacher></Teachers_List>
<Activities_List><Activity><Id>1</Id><Teacher>Pop</Teacher><Subject>Maths</Subject></Activity></Activities_List>
<Time_Constraints_List><ConstraintActivityPreferredStartingTime><Weight_Percentage>100</Weight_Percentage><Activity_Id>1</Activity_Id>
<Day>`+strings.Split(days, "|")[1]+"</Day><Hour>"+strings.Split(hours, "|")[1]+`</Hour>
</ConstraintActivityPreferredStartingTime></Time_Constraints_List></fet>`)
}

func TestAnImportedSchoolMeetsOnDatesAndByTheClock(t *testing.T) {
	for _, c := range []struct{ mode, days, hours, periods, date, start, end string }{
		{"Official", "Mon|Tue", "1|2|3", "8:00-8:50, 9:00-9:45, 10:00-10:50", "2027-09-07", "09:00", "09:45"},
		{"Official", "Mon|Tue", "09:00|10:00|11:00", "8-11", "2027-09-07", "09:00", "10:00"},
		{"Official", "Mon|Tue", "Pd1 (11:30-12:10)|Pd2 (12:15-1:00)", "names", "2027-09-07", "12:15", "13:00"},
		{"Official", "Mon|Tue", "8.00|8.45|10.00", "names", "2027-09-07", "08:45", "09:30"},
		{"Mornings_Afternoons", "Mon am|Mon pm", "1|2", "8-9,9-10,14-15,15-16", "2027-09-06", "15:00", "16:00"},
		{"Mornings_Afternoons", "Mon am|Mon pm", "1|2", "8-10,14:00-15:30", "2027-09-06", "14:45", "15:30"},
	} {
		dir := filepath.Join(t.TempDir(), "school")
		orarExits(t, 0, "import", bellSchool(t, c.mode, c.days, c.hours), "-o", dir, "--periods", c.periods,
			"--start", "2027-09-06", "--last-day", "2027-09-24", "--holiday", "2027-09-13 to 2027-09-17", "--timezone", "Europe/Bucharest")
		orarExits(t, 0, "solve", dir, "--workers", "1")
		meetings := orarExits(t, 0, "meetings", dir, "--json")
		wantText(t, meetings, `"date": "`+c.date, `"start": "`+c.start, `"end": "`+c.end)
		if n := strings.Count(meetings, `"date"`); n != 2 {
			t.Errorf("%s: %d meetings in three weeks with one of holiday", c.hours, n)
		}
	}
}

func TestImportSaysWhatIsWrongWithATerm(t *testing.T) {
	file := bellSchool(t, "Official", "Mon|Tue", "1|2|3")
	for flags, want := range map[string]string{
		"--periods 8-9,9-10":                           "a day has 3 periods",
		"--periods 9-10,8-9,10-11":                     "not a period after the one before",
		"--periods names":                              "not all clock times",
		"--weeks 3":                                    "give --start",
		"--start 2027-09-06":                           "give --last-day",
		"--start 6.9.2027 --weeks 3":                   "not a date",
		"--start 2027-09-06 --last-day 2027-08-01":     "not in the term's last week",
		"--start 2027-09-06 --weeks 3 --holiday Xmas":  "not a date",
		"--start 2027-09-06 --weeks 3 --timezone Mars": "no time zone",
	} {
		_, stderr, status := orar(t, append([]string{"import", file, "-o", t.TempDir()}, strings.Fields(flags)...)...)
		if status != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, %s", flags, status, stderr)
		}
	}
	orarExits(t, 2, "import", putText(t, t.TempDir(), "load.csv", "Course,Teacher\nMaths,Pop\n"), "-o", t.TempDir(), "--weeks", "3")
}

func TestHoursNamedAsTimesGetOnlyAHint(t *testing.T) {
	dir := t.TempDir()
	_, stderr, _ := orar(t, "import", bellSchool(t, "Official", "Mon|Tue", "08:00|09:00"), "-o", dir)
	wantText(t, stderr, "--periods names", "08:00-09:00,09:00-10:00")
	if problem := textOf(t, dir, "problem.xml"); strings.Contains(problem, "from=") {
		t.Errorf("the times were guessed: %s", problem)
	}
}

func TestDaysThatAreNoWeekAreNotTakenForOne(t *testing.T) {
	fiveTerms := strings.Join(strings.Split("abcdefghijklmnopqrstuvwxy", ""), "|")
	for _, c := range []struct {
		mode, days, cycle, want string
		status                  int
	}{
		{"Block_Planning", "Pop|Weiss", "", "stand for teachers", 1},
		{"Block_Planning", "Pop|Weiss", "Mon-Fri", "stand for teachers", 1},
		{"Terms", fiveTerms, "", "a week for each term", 1},
		{"Terms", fiveTerms, "Mon-Fri", "take turns", 0},
	} {
		_, stderr, status := orar(t, "import", bellSchool(t, c.mode, c.days, "1|2"), "-o", t.TempDir(),
			"--start", "2027-09-06", "--weeks", "10", "--cycle", c.cycle)
		if status != c.status || !strings.Contains(stderr, c.want) {
			t.Errorf("%s over %q: status %d, %s", c.mode, c.cycle, status, stderr)
		}
	}
}

func TestAnAfternoonIsNotNamedByTheMorningsClock(t *testing.T) {
	dir := t.TempDir()
	orarExits(t, 0, "import", bellSchool(t, "Mornings_Afternoons", "Mon am|Mon pm", "08:00|09:00"), "-o", dir, "--periods", "8-9,9-10,14-15,15-16")
	if problem := textOf(t, dir, "problem.xml"); strings.Contains(problem, "afternoon 08:00") || !strings.Contains(problem, `period-names="08:00,09:00"`) {
		t.Errorf("want FET's names of the hours only on the parts: %s", problem)
	}
}

func TestCalendarsFromAnotherFormatPointToImport(t *testing.T) {
	file := bellSchool(t, "Official", "Mon|Tue", "1|2|3")
	for _, args := range [][]string{{"solve", file, "--export", "ics"}, {"export", file, "--format", "ics"}, {"meetings", file}} {
		_, stderr, _ := orar(t, args...)
		wantText(t, stderr, "orar import FILE -o DIR --periods")
	}
	_, stderr, _ := orar(t, "import", putText(t, t.TempDir(), "empty.xml", ""), "-o", t.TempDir())
	wantText(t, stderr, "not an ITC-2019 problem")
}

func TestImportNamesTheFlagsThatHaveNoEffect(t *testing.T) {
	file := bellSchool(t, "Official", "Mon|Tue", "1|2|3")
	_, stderr, _ := orar(t, "import", file, "-o", t.TempDir(), "--column", "Who=teachers",
		"--start", "2027-09-06", "--weeks", "3", "--holiday", "2026-09-14", "--holiday", "2027-09-21", "--holiday", "2027-09-27")
	wantText(t, stderr, "2026-09-14 lies outside the term", "2027-09-27 lies outside the term", "only for spreadsheets")
	if strings.Contains(stderr, "2027-09-21") {
		t.Errorf("a holiday in the term is named: %s", stderr)
	}
}
