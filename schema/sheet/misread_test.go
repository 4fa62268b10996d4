package sheet

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestAFullerHeaderFurtherDownLosesNoRow(t *testing.T) {
	for _, later := range []string{"Course,Teacher,Room\nLaw,Ben,Hall\n", "Course,Teacher,Credits\nLaw,Ben,4\n"} {
		p, _ := imported(t, fstest.MapFS{}, events("Course,Teacher\nArt,Eva\n"+later))
		if got := outline(p); len(p.Events) != 2 || !strings.HasPrefix(got, "Art:1 Eva|Law:1 Ben") {
			t.Errorf("%q gives %s", later, got)
		}
	}
}

func TestFixedTimes(t *testing.T) {
	for csv, want := range map[string]string{
		"Course,Times a week,Day,Start\nArt,3,\"Mon, Mon, Wed\",\"9, 14, 10\"\n": "Art.1: only on Monday 09:00 @0\nArt.2: only on Monday 14:00 @0\nArt.3: only on Wednesday 10:00 @0",
		"Course,Times a week,Day\nArt,2,Mon-Tue\n":                               "Art.1: only on Monday @0\nArt.2: only on Tuesday @0",
		"Course,Hours,Day,Start,End\nArt,2,Mon,9:00,11:00\n":                     "Art:2\nArt: only on Monday 09:00 @0",
		"Course,Hours,Day,Start,End\nArt,4,\"Mon, Thu\",9:00,11:00\n":            "Art.1:2|Art.2:2\nArt.1: only on Monday 09:00 @0",
	} {
		p, _ := imported(t, fstest.MapFS{}, events(csv))
		contains(t, outline(p), want)
	}
}

func TestCellsThatContradictEachOtherAreRefused(t *testing.T) {
	for want, input := range map[string]files{
		"meets 2 times a week, but has only 1 start": events("Course,Hours,Day,Start\nArt,2,Mon,9:00\n"),
		`"11:00" does not agree`:                     events("Course,Hours,Day,Start,End\nArt,1,Mon,9:00,11:00\n"),
		"a column Frequency":                         events("Course,Weeks\nArt,odd\n"),
		"write odd or even":                          events("Course,Frequency\nArt,week A\n"),
		"has its own start":                          events("Course,Pattern,Start\nArt,TTh 9:30-10:45,14:00\n"),
		"free or taken":                              {"e.csv": "Course,Teacher\nArt,Eva\n", "staff unavailability.csv": "Who,Day,Status\nEva,Mon,yes\n"},
		`term.csv:2: row 2, column A (time zone)`:    {"e.csv": "Course\nArt\n", "term.csv": "Time zone\nLocal\n"},
		"is not a list of days":                      {"e.csv": "Course\nArt\n", "term.csv": "name,days\nx,\",\"\n", "make-ups.csv": "date,day\n2027-05-08,1\n"},
	} {
		if _, err := tryImport(fstest.MapFS{}, input); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %s, got: %v", want, err)
		}
	}
}

func TestWhatHasNoEffectIsNamed(t *testing.T) {
	const art, term, easter = "Course,Class\nArt,5A\n", "Start,Weeks\n2028-02-14,4\n", "From,To\n2027-04-26,2027-05-02\n"
	for want, input := range map[string]files{
		"(minutes): the row has its length":            events("Course,Length,Minutes\nArt,1,120\nLaw,,120\n"),
		"(hours a week): the row has its periods":      events("Course,Periods a week,Hours a week\nArt,1,2\nLaw,,2\n"),
		"holidays.csv:2: row 2: it lies outside":       {"e.csv": art, "term.csv": term, "holidays.csv": easter},
		"holidays.csv:2: row 2: the term has no dates": {"e.csv": art, "holidays.csv": easter},
		"(start): the term has no end":                 {"e.csv": art, "term.csv": "Start\n2028-02-14\n"},
		`"Yaer 5" has no row and no event`:             {"e.csv": art + "Law,Year 5\n", "groups.csv": "Group,Part of\nYear 5,\n5A,Yaer 5\n"},
	} {
		_, notes := imported(t, fstest.MapFS{}, input)
		contains(t, notes, want)
	}
}

func TestAGroupMayBePartOfSeveral(t *testing.T) {
	p, _ := imported(t, fstest.MapFS{}, files{
		"e.csv":      "Course,Class\nArt,Year 5\nSinging,Choir\n",
		"groups.csv": "Group,Part of\nYear 5,-\nChoir,\n5A,\"Year 5, Choir\"\n5B,Year 5\n",
	})
	for id, want := range map[string]int{"5A": 2, "5B": 1} {
		if a, _ := p.Actors.Find(id); len(p.EventsOf(a)) != want || p.Actors.Len() != 4 {
			t.Errorf("%s attends %v, among %d groups", id, p.EventsOf(a), p.Actors.Len())
		}
	}
}

func TestImportingAgainNamesLostHolidays(t *testing.T) {
	workspace := fstest.MapFS{}
	input := files{"e.csv": "Course\nArt\n", "term.csv": "Start,Weeks\n2027-02-15,14\n", "holidays.csv": "From\n2027-04-26\n"}
	imported(t, workspace, input)
	delete(input, "holidays.csv")
	_, notes := imported(t, workspace, input)
	contains(t, notes, "holidays and make-up days added 0, changed 0, removed 1 (2027-04-26)")
}

// Where a file system ignores case, writing 5A.xml and then removing 5a.xml would leave neither.
func TestANameInAnotherCaseKeepsItsFile(t *testing.T) {
	workspace := fstest.MapFS{}
	for _, group := range []string{"5a", "5A"} {
		p, _ := imported(t, workspace, files{
			"e.csv": "Course,Class\nArt," + group, "groups.csv": "Group\n" + group, "unavailable.csv": "Who,Day\n" + group + ",Mon",
		})
		contains(t, described(p), group+": not on Monday")
		if len(workspace) != 2 || workspace["prefs/sheets/groups/5a.xml"] == nil {
			t.Errorf("the workspace has %v", workspace)
		}
	}
}

func TestWishesDoNotComeLooseFromATeacherUnnoticed(t *testing.T) {
	workspace := fstest.MapFS{}
	input := files{"e.csv": "Course,Teacher,Room\nArt,Eva Marsh,Hall\n", "teachers.csv": "Teacher\nEva Marsh\n"}
	imported(t, workspace, input)
	rename := strings.NewReplacer(`<actor id="Eva Marsh"`, `<actor id="EM" name="Eva Marsh"`, `actors="Eva Marsh"`, `actors="EM"`,
		`<resource id="Hall"`, `<resource id="H" name="Hall"`, `<res id="Hall"`, `<res id="H"`)
	workspace[problemFile].Data = []byte(rename.Replace(string(workspace[problemFile].Data)))
	p, notes := imported(t, workspace, input)
	contains(t, outline(p), "Art:1 EM @H\n")
	contains(t, notes, `"Eva Marsh" is taken for "EM"`)

	_, notes = imported(t, workspace, events("Course,Teacher\nArt,Eve Marsh\n"))
	contains(t, notes, "whose wishes now bind nothing: 1 (EM)")
}
