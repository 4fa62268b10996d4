package main

import (
	"path/filepath"
	"strings"
	"testing"
)

const smallSchool = `<fet version="7.0.0">
<Days_List><Day><Name>Mon</Name></Day><Day><Name>Tue</Name></Day></Days_List>
<Hours_List><Hour><Name>8,00</Name></Hour></Hours_List>
<Teachers_List><Teacher><Name>Pop, Ana</Name></Teacher></Teachers_List>
<Activities_List><Activity><Id>7</Id><Teacher>Pop, Ana</Teacher><Subject>Art</Subject></Activity></Activities_List>
<Rooms_List><Room><Name>Hall, east</Name></Room></Rooms_List>
<Time_Constraints_List>
<ConstraintTeacherNotAvailableTimes><Weight_Percentage>100</Weight_Percentage><Teacher>Pop, Ana</Teacher>
<Not_Available_Time><Day>Mon</Day><Hour>8,00</Hour></Not_Available_Time></ConstraintTeacherNotAvailableTimes>
</Time_Constraints_List>
<Space_Constraints_List>
<ConstraintSubjectPreferredRoom><Weight_Percentage>100</Weight_Percentage><Subject>Art</Subject><Room>Hall, east</Room>
</ConstraintSubjectPreferredRoom>
</Space_Constraints_List>
</fet>`

func TestFETIsSolvedCheckedAndImported(t *testing.T) {
	dir := t.TempDir()
	problem, out, workspace := putText(t, dir, "school.fet", smallSchool), filepath.Join(dir, "out"), filepath.Join(dir, "school")
	orarExits(t, exitOK, "solve", problem, "--first", "-o", out)
	written := textOf(t, out, "activities.xml")
	wantText(t, written, "<Id>7</Id>", "<Day>Tue</Day>", "<Hour>8,00</Hour>", "<Room>Hall, east</Room>")
	moved := putText(t, dir, "moved.xml", strings.Replace(written, "Tue", "Mon", 1))
	wantText(t, orarExits(t, exitNoTimetable, "check", problem, moved), "school.fet:8")

	orarExits(t, exitOK, "import", problem, "-o", workspace)
	for _, p := range []string{problem, workspace} {
		orarExits(t, exitOK, "check", p, filepath.Join(out, "activities.xml"))
		orarExits(t, exitOK, "check", p, filepath.Join(out, "timetable.xml"))
		orarExits(t, exitNoTimetable, "check", p, moved)
		orarExits(t, exitOK, "solve", p, "--first", "--from", moved, "-o", filepath.Join(dir, "again"))
	}
}

func TestFETUnknownKindsAreSkippedOnlyWhenAsked(t *testing.T) {
	dir := t.TempDir()
	problem := putText(t, dir, "school.fet", strings.ReplaceAll(smallSchool, "SubjectPreferredRoom", "Novel"))
	wantText(t, orarExits(t, exitError, "solve", problem, "-o", dir), "school.fet:12", "ConstraintNovel (1 in", "--skip-unknown")
	orarExits(t, exitOK, "solve", problem, "--first", "--skip-unknown", "-o", dir)
	wantText(t, textOf(t, dir, "summary.json"), "skipped ConstraintNovel", `"skipped_constraints"`)
}
