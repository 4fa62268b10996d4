package sheet

import (
	"strings"
	"testing"
	"testing/fstest"
)

// byHand replaces texts in every file of a workspace.
func byHand(workspace fstest.MapFS, oldnew ...string) {
	for _, file := range workspace {
		file.Data = []byte(strings.NewReplacer(oldnew...).Replace(string(file.Data)))
	}
}

func TestARenamedGroupOrRoomKeepsItsIDAndItsEvents(t *testing.T) {
	const load = "Course,Kind,Class,Room,Enrolment,Largest group\nArt,,\"5A, 5B\",Hall\nLaw,lab,5A,Lab,20,10\n"
	for name, tables := range map[string]files{
		"without tables": {},
		"with tables":    {"groups.csv": "Group,Part of\n5A,Year 5\n5B,Year 5\n", "rooms.csv": "Room,Kind\nHall,\nLab,lab\n"},
	} {
		t.Run(name, func(t *testing.T) {
			workspace := fstest.MapFS{}
			tables["e.csv"] = load
			imported(t, workspace, tables)
			byHand(workspace, `<actor id="5A"`, `<actor id="g" name="5A"`, `actors="5A,`, `actors="g,`, `<actor id="Year 5"`, `<actor id="Y" name="Year 5"`,
				`<resource id="Lab"`, `<resource id="L" name="Lab"`, `<res id="Lab"`, `<res id="L"`)
			want := string(workspace[problemFile].Data)
			for range 2 {
				imported(t, workspace, tables)
				if got := string(workspace[problemFile].Data); stampLine.ReplaceAllString(got, "") != stampLine.ReplaceAllString(want, "") {
					t.Fatalf("got\n%s\nwant\n%s", got, want)
				}
			}
		})
	}
}

func TestTheNameThatFindsARowOutlastsANameColumn(t *testing.T) {
	workspace := fstest.MapFS{}
	input := files{"e.csv": "Course,Room\nArt,Hall\n", "rooms.csv": "Room\nHall\n"}
	imported(t, workspace, input)
	byHand(workspace, `<resource id="Hall"`, `<resource id="HALL" name="Hall"`)
	if p, _ := imported(t, workspace, input); p.Resources[0].ID != "HALL" {
		t.Errorf("the room is %q", p.Resources[0].ID)
	}
	byHand(workspace, `"HALL"`, `"H"`)
	input["rooms.csv"] = "Room,Name\nHall,Great Hall\n"
	for range 2 {
		p, notes := imported(t, workspace, input)
		contains(t, outline(p), "Art:1 @H\n")
		contains(t, notes, `"Great Hall" is not used`)
	}
}

func TestAnIDThatTheTablesChangeIsChanged(t *testing.T) {
	workspace := fstest.MapFS{}
	for _, id := range []string{"R1", "R2", "lab"} {
		p, _ := imported(t, workspace, files{"e.csv": "Course,Room\nArt," + id, "rooms.csv": "Room,Name\n" + id + ",Old lab"})
		contains(t, outline(p), "Art:1 @"+id+"\n")
	}
}

func TestRulesThatWereRenamedByHandAreNotWrittenTwice(t *testing.T) {
	workspace := fstest.MapFS{}
	input := files{"e.csv": "Course,Teacher\nArt,Eva\n", "unavailable.csv": "Who,Day\nEva,Mon\n"}
	imported(t, workspace, input)
	byHand(workspace, `<actor id="Eva"`, `<actor id="EM" name="Eva"`, `"Eva"`, `"EM"`)
	p, notes := imported(t, workspace, input)
	contains(t, notes, "Eva.xml was edited by hand")
	if len(p.Rules) != 1 {
		t.Errorf("the rules are\n%s", described(p))
	}
}

func TestARenameThatCannotBeFollowedIsTheFirstNote(t *testing.T) {
	input := files{"e.csv": "Course,Teacher,Class,Room,Remark\nArt,Eva,5A,Hall,x\nTotal\n", "groups.csv": "Group\n5A\n", "rooms.csv": "Room\nHall\n"}
	for id, want := range map[string]string{
		"Eva":  "teachers left without events, whose wishes now bind nothing: 1 (X); new in the tables: 1 (Eva)",
		"5A":   "groups that are gone, with their links and wishes: 1 (X); new in the tables: 1 (5A)",
		"Hall": "rooms that are gone, with their places in the timetable: 1 (X); new in the tables: 1 (Hall)",
	} {
		workspace := fstest.MapFS{}
		imported(t, workspace, input)
		byHand(workspace, `"`+id+`"`, `"X"`, `"`+id+`,`, `"X,`, `,`+id+`"`, `,X"`)
		_, notes := imported(t, workspace, input)
		note, _, _ := strings.Cut(notes, "\n")
		contains(t, note, want, "write the earlier short name")
	}
}
