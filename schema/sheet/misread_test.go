package sheet

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestAFullerHeaderFurtherDownLosesNoRow(t *testing.T) {
	for _, later := range []string{"Course,Teacher,Room\nLaw,Ben,Hall\n", "Course,Teacher,Credits,Notes\nLaw,Ben,,new\n", "Course,Teacher,Credits\nLaw,Ben,4\n"} {
		p, notes := imported(t, fstest.MapFS{}, events("Course,Teacher\nArt,Eva\n"+later))
		if fuller := strings.Contains(later, "Room"); fuller != strings.Contains(notes, "row 1: the rows under this header were read too") {
			t.Errorf("%q gives the notes %s", later, notes)
		}
		if got := outline(p); len(p.Events) != 2 || !strings.HasPrefix(got, "Art:1 Eva|Law:1 Ben") {
			t.Errorf("%q gives %s", later, got)
		}
	}
}

func TestTheReceiptCountsEachBlockOfRows(t *testing.T) {
	block := TableReceipt{File: "e.csv", Name: "e", Meaning: "events", Rows: 1}
	if receipt := (&Receipt{Tables: []TableReceipt{block, block}}).String(); strings.Count(receipt, "events, 1 row") != 2 {
		t.Error(receipt)
	}
}

func TestARowWithTwoOfTheHeadersWordsIsNoHeader(t *testing.T) {
	p, _ := imported(t, fstest.MapFS{}, events("Course,Kind,Teacher,Class\nMusic,Course,Teacher,5A\nLaw,Course,Eva,5A\n"))
	contains(t, outline(p), "Music course 5A:1 Teacher 5A|Law course 5A:1 Eva 5A\n")
}

func TestATableNamedForBothGoesByItsHeader(t *testing.T) {
	p, _ := imported(t, fstest.MapFS{}, files{"e.csv": "Course,Teacher\nArt,Eva\n", "availability and unavailability.csv": "Who,Day,Available\nEva,Mon,x\n"})
	contains(t, described(p), "Eva: only on Monday")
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

func TestANameIsOnlyTakenForOneOfItsOwnSort(t *testing.T) {
	const again = "Course,Teacher,Class,Room\n"
	first := files{
		"e.csv":        again + "Art,EM,5A,R1\n",
		"teachers.csv": "Teacher,Name\nEM,\"Marsh, Eva\"\nX,TBA\nT,Choir\nJS1,Jo Smith\nJS2,Jo Smith\nAda,Bo\nBo,Ada\n",
		"groups.csv":   "Group,Name\n5A,Reed\n",
		"rooms.csv":    "Room,Name,Kind,Seats\nR1,Lab,lab,9\nR2,Any,lab,9\n",
	}
	for row, want := range map[string]string{
		"Art,EM,,lab":        "Art:1 EM @R1 @R2\n",
		"Art,EM,,any":        "Art:1 EM @R1 @R2\n",
		"Art,TBA,,":          "Art:1\n",
		"Art,EM,Choir,":      "Art Choir:1 EM Choir\n",
		"Art,Reed,,":         "Art:1 Reed\n",
		"Art,,Reed,":         "Art 5A:1 5A\n",
		"Art,Jo Smith,,":     "Art:1 Jo Smith\n",
		"Art,Ada,,":          "Art:1 Ada\n",
		`Art,"Marsh, Eva",,`: "Art:1 EM\n",
	} {
		workspace := fstest.MapFS{}
		imported(t, workspace, first)
		t.Run(row, func(t *testing.T) {
			p, _ := imported(t, workspace, events(again+row))
			contains(t, outline(p), want)
		})
	}
}

func TestAParentMayHaveACommaInItsName(t *testing.T) {
	p, notes := imported(t, fstest.MapFS{}, files{
		"e.csv":      "Course;Class\nArt;Year 1, Science\nLaw;Year 2, Science\n",
		"groups.csv": "Group;Part of\n1A;Year 1, Science\n2A;Year 2, Science\n",
	})
	contains(t, outline(p), "Art Year 1 Science:1 Year 1 Science|Law Year 2 Science:1 Year 2 Science\n")
	contains(t, notes, `"Year 1, Science" is read as one group`)
}

func TestATermThatStartsOnADayOffEndsOnItsLastDay(t *testing.T) {
	for _, start := range []string{"2027-02-13", "2027-02-14", "2027-02-15"} {
		p, notes := imported(t, fstest.MapFS{}, files{
			"e.csv": "Course\nArt\n", "term.csv": "Start,Last day\n" + start + ",2027-02-25\n", "holidays.csv": "From\n2027-02-23\n",
		})
		if days := p.Calendar.TeachingDays(); len(days) != 8 || p.Calendar.Weeks != 2 || notes != "" {
			t.Errorf("from %s: %d weeks with %v, and the notes %q", start, p.Calendar.Weeks, days, notes)
		}
	}
}

func TestAFaultyMakeUpDayIsReportedAtItsRow(t *testing.T) {
	_, err := tryImport(fstest.MapFS{}, files{
		"e.csv": "Course\nArt\n", "term.csv": "Start,Weeks\n2027-02-15,14\n", "make-ups.csv": "Date,Day\n2027-05-08,Mon\n2026-05-09,Tue\n",
	})
	if err == nil || !strings.HasPrefix(err.Error(), "make-ups.csv:3:") {
		t.Errorf("got %v", err)
	}
}

func TestImportingAgainKeepsTravelTimesOrNamesThem(t *testing.T) {
	workspace := fstest.MapFS{}
	input := files{"e.csv": "Course\nArt\n", "rooms.csv": "Room,Site\nHall,North\nLab,South\nGym,\n"}
	imported(t, workspace, input)
	const distances = `<distances><distance from="North" to="Lab,Gym" minutes="15"/></distances><events`
	workspace[problemFile].Data = []byte(strings.Replace(string(workspace[problemFile].Data), "<events", distances, 1))
	input["rooms.csv"] = "Room,Site\nHall,NORTH\nLAB,South\n"
	p, notes := imported(t, workspace, input)
	if got := p.TravelTime(0, 1); got != 15 {
		t.Errorf("the way takes %d minutes", got)
	}
	contains(t, notes, "places that are gone: 1 (Gym)")
}
