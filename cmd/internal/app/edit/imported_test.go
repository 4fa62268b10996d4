package edit

import (
	"os"
	"strings"
	"testing"

	"github.com/orar-solver/orar/schema/sheet"
)

// importSheets imports a school whose teacher is away on a day, and returns the notes and the consequences.
func (b bench) importSheets(away string) string {
	b.Helper()
	var tables []*sheet.Table
	for _, file := range [][2]string{
		{"events.csv", "Course,Teacher,Class,Room,Times a week\nArt,Eva Marsh,5A,Hall,2\nLaw,Eva Marsh,5A,Hall,2\n"},
		{"groups.csv", "Group,Most days\n5A,4\n"},
		{"rooms.csv", "Room\nHall\n"},
		{"unavailable.csv", "Who,Day\nHall,Tue\nEva Marsh," + away},
	} {
		more, err := sheet.ReadTables(file[0], []byte(file[1]), sheet.ReadOptions{})
		if err != nil {
			b.Fatal(err)
		}
		tables = append(tables, more...)
	}
	u, err := sheet.Import(tables, os.DirFS(b.Dir))
	if err != nil {
		b.Fatal(err)
	}
	return strings.Join(u.Notes, "\n") + b.commit(b.Import(b.workspace(), "importing", u.Write, u.Remove, false))
}

func TestImportedRulesFollowTheTablesAfterARename(t *testing.T) {
	b := open(t, nil)
	b.importSheets("Fri")
	count := len(b.workspace().Problem.Rules)
	b.write(draftName, `<timetable><event id="Art 5A.1" day="Monday" start="08:00" resources="Hall"/></timetable>`)
	b.do(put(teachers, "Eva Marsh", Cells{"id": "EM", "name": "Eva Marsh"}))
	b.do(put(groups, "5A", Cells{"id": "g", "name": "5A"}))
	b.do(put(rooms, "Hall", Cells{"id": "H", "name": "Hall"}))
	b.do(remove(courses, "Law 5A"))
	for _, day := range []string{"Friday", "Wednesday"} {
		said := b.importSheets(day)
		p, files := b.workspace().Problem, b.files()
		if strings.Contains(said, "left alone") || len(p.Rules) != count {
			t.Errorf("%d rules, not %d, after:\n%s", len(p.Rules), count, said)
		}
		if own := files["prefs/sheets/teachers/Eva_Marsh.xml"]; !strings.Contains(own, `"EM"`) || !strings.Contains(own, day) {
			t.Errorf("away on %s, her rules are\n%s", day, own)
		}
		if !strings.Contains(files[draftName], `"Art 5A.1" day="Monday" start="08:00" resources="H"`) {
			t.Errorf("the draft is %s", files[draftName])
		}
	}
}

func TestARenameLeavesAnEditByHandMarked(t *testing.T) {
	const name = "prefs/sheets/teachers/Eva_Marsh.xml"
	b := open(t, nil)
	b.importSheets("Fri")
	b.write(name, strings.Replace(b.files()[name], "Friday", "Monday", 1))
	b.do(put(teachers, "Eva Marsh", Cells{"id": "EM", "name": "Eva Marsh"}))
	if said := b.importSheets("Fri"); !strings.Contains(said, name+" was edited by hand") || !strings.Contains(b.files()[name], "Monday") {
		t.Errorf("the import says:\n%s", said)
	}
}
