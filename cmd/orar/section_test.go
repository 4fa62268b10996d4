package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/orar-solver/orar/cmd/internal/app"
)

// csvBody returns the rows of a CSV file under its header.
func csvBody(t *testing.T, path ...string) [][]string {
	t.Helper()
	f, err := os.Open(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// auditSections checks the results in out against a generated school, from the files alone, and returns how many
// students have all their courses.
func auditSections(t *testing.T, school, out string) (satisfied int) {
	t.Helper()
	var periods, rooms int
	limits, _ := os.ReadFile(filepath.Join(school, "orar.yaml"))
	if _, err := fmt.Sscanf(string(limits), "periods: %d\nrooms: %d", &periods, &rooms); err != nil {
		t.Fatal(err)
	}
	used := map[[3]string]int{}
	use := func(limit string, what ...string) {
		key := [3]string(append(what, "", ""))
		used[key]++
		if most, _ := strconv.Atoi(limit); used[key] > most {
			t.Fatalf("%q is used more than %d times", what, most)
		}
	}
	teachers, courses, period := map[string]string{}, map[string][]string{}, map[[2]string]string{}
	for _, row := range csvBody(t, school, "subjects.csv") {
		teachers[row[0]] = row[1]
	}
	for _, row := range csvBody(t, school, "courses.csv") {
		courses[row[0]] = row // course, subject, sections, size
	}
	for _, row := range csvBody(t, out, "sections.csv") {
		if at, _ := strconv.Atoi(row[2]); at < 1 || at > periods {
			t.Fatalf("%q has no period", row)
		}
		subject := courses[row[0]][1]
		use("1", "section", row[0], row[1])
		use(courses[row[0]][2], "sections", row[0])
		use(strconv.Itoa(rooms), "room", row[2])
		use(teachers[subject], "teacher", subject, row[2])
		period[[2]string(row)] = row[2]
	}
	for id, course := range courses {
		if held := used[[3]string{"sections", id}]; strconv.Itoa(held) != course[2] {
			t.Fatalf("%q has %d sections", course, held)
		}
	}
	open, lacks := map[[2]string]bool{}, map[string]bool{}
	for _, row := range csvBody(t, school, "requests.csv") {
		open[[2]string(row)], lacks[row[0]] = true, false
	}
	settle := func(row []string) {
		if !open[[2]string(row)] {
			t.Fatalf("%q answers no open request", row)
		}
		delete(open, [2]string(row))
	}
	for _, row := range csvBody(t, out, "enrolments.csv") {
		at, held := period[[2]string(row[1:])]
		settle(row)
		if !held {
			t.Fatalf("%q is in no section", row)
		}
		use(courses[row[1]][3], "seat", row[1], row[2])
		use("1", "student", row[0], at)
	}
	for _, row := range csvBody(t, out, "unmet.csv") {
		settle(row)
		lacks[row[0]] = true
		if row[2] == "" {
			t.Fatalf("%q has no reason", row)
		}
	}
	if len(open) > 0 {
		t.Fatalf("requests are neither met nor unmet: %v", open)
	}
	for _, lacking := range lacks {
		if !lacking {
			satisfied++
		}
	}
	return satisfied
}

func generatedSchool(t *testing.T, flags ...string) string {
	t.Helper()
	dir := t.TempDir()
	if _, stderr, status := orar(t, append([]string{"generate", "requests", "-o", dir}, flags...)...); status != 0 {
		t.Fatal(stderr)
	}
	return dir
}

func sectionJSON(t *testing.T, args ...string) (s app.SectionSummary) {
	t.Helper()
	stdout, stderr, status := orar(t, append([]string{"section", "--json", "--workers", "1"}, args...)...)
	if err := json.Unmarshal([]byte(stdout), &s); err != nil || status != 0 {
		t.Fatalf("status %d, %v: %s", status, err, stderr)
	}
	return s
}

func TestSectionSatisfiesPlantedSchools(t *testing.T) {
	for _, students := range []int{1000, 2000} {
		dir := generatedSchool(t, "--planted", "--students", strconv.Itoa(students))
		if got := auditSections(t, dir, filepath.Join(dir, "planted")); got != students {
			t.Errorf("the hidden timetable satisfies %d of %d", got, students)
		}
		s := sectionJSON(t, dir, "--steps", "4000000")
		if got := auditSections(t, dir, filepath.Join(dir, "out")); got != s.Satisfied || s.Students != students || 100*got < 99*students {
			t.Errorf("%d of %d are satisfied; the summary is %+v", got, students, s)
		}
	}
}

func TestSectionBeatsIncrementalAndWritesAWorkspace(t *testing.T) {
	dir := generatedSchool(t, "--students", "400", "--courses", "100", "--spare-rooms", "0")
	out, worst := filepath.Join(dir, "out"), 0
	for _, method := range []string{"incremental", "auto"} {
		s := sectionJSON(t, dir, "--steps", "300000", "--method", method)
		if got := auditSections(t, dir, out); got != s.Satisfied || got <= worst {
			t.Errorf("%s satisfies %d, says %d, and should beat %d", method, got, s.Satisfied, worst)
		}
		worst = s.Satisfied
	}
	workspace, timetable := filepath.Join(out, "workspace"), filepath.Join(out, "workspace", "out", "timetable.xml")
	for _, args := range [][]string{{"check", workspace, timetable}, {"export", workspace, timetable, "--format", "csv", "-o", t.TempDir()}} {
		if stdout, stderr, status := orar(t, args...); status != 0 {
			t.Errorf("%s: status %d\n%s%s", args[0], status, stdout, stderr)
		}
	}
}

func TestSectionWritesTheBestWhenInterrupted(t *testing.T) {
	dir := generatedSchool(t, "--students", "400")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stderr strings.Builder
	status := execute(ctx, []string{"section", dir, "--time", "0", "--events", "-"}, interrupter{cancel}, &stderr)
	if got := auditSections(t, dir, filepath.Join(dir, "out")); status != 0 || !strings.Contains(stderr.String(), fmt.Sprint(got, " of 400")) {
		t.Errorf("status %d with %d satisfied: %s", status, got, &stderr)
	}
}

func requestFolder(t *testing.T, namesAndTexts ...string) string {
	t.Helper()
	dir := t.TempDir()
	for file := range slices.Chunk(namesAndTexts, 2) {
		if err := os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestSectionKeepsNamesAsText(t *testing.T) {
	dir := requestFolder(t,
		"Requests.csv", "\ufeffStudent;Course\r\n\"Pop, Ana\";<b>art</b>\r\n=1+1;<B>ART</B>\r\nstudents;Latin\r\n",
		"courses.csv", "course,subject,sections\n<b>art</b>,Art,\nLatin,Latin,0\n")
	if s := sectionJSON(t, dir); s.Satisfied != 2 || s.Status != "optimal" {
		t.Errorf("got %+v", s)
	}
	if got := fmt.Sprint(csvBody(t, dir, "out", "enrolments.csv"), csvBody(t, dir, "out", "unmet.csv")); got !=
		"[[Pop, Ana <b>art</b> 1] ['=1+1 <b>art</b> 1]] [[students Latin not offered the course has no sections]]" {
		t.Errorf("got %s", got)
	}
	if page, _ := os.ReadFile(filepath.Join(dir, "out", "index.html")); strings.Contains(string(page), "<b>art") ||
		!strings.Contains(string(page), "&lt;b&gt;art") {
		t.Error("the page lacks the course, or takes it for markup")
	}
	workspace := filepath.Join(dir, "out", "workspace")
	if _, stderr, status := orar(t, "check", workspace, filepath.Join(workspace, "out", "timetable.xml")); status != 0 {
		t.Error(stderr)
	}
}

func TestSectionReadsAWorkbookByItsColumns(t *testing.T) {
	book := excelize.NewFile()
	for name, rows := range map[string][][]any{
		"Sheet1": {{"Choices for autumn"}, {"Pupil", "Courses"}, {1, "Art, Maths"}, {2, "Maths"}},
		"Sheet2": {{"Course", "Subject", "Size"}, {"Art", "Art"}, {"Maths", "science", 1}},
		"Sheet3": {{"Subject", "Teachers"}, {"Science", 1}},
	} {
		_, _ = book.NewSheet(name)
		for i, row := range rows {
			_ = book.SetSheetRow(name, fmt.Sprint("A", i+1), &row)
		}
	}
	path := filepath.Join(t.TempDir(), "school.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	if s := sectionJSON(t, path); s.Satisfied != 2 || s.Requests != 3 || s.Sections != 3 {
		t.Errorf("got %+v", s)
	}
	_, stderr, status := orar(t, "section", path, "--periods", "1", "--rooms", "2")
	if status != 3 || !strings.Contains(stderr, "need 3 rooms, not 2") || !strings.Contains(stderr, `"Science" in 1 periods need 2 teachers`) {
		t.Errorf("status %d: %s", status, stderr)
	}
}

func TestSectionReportsEveryFault(t *testing.T) {
	dir := requestFolder(t, "orar.yaml", "room: 3\n",
		"requests.csv", "student,course\nA,Physcs\n,Physics\n",
		"courses.csv", "course,subject,size\nPhysics,Science,0\nPhysics,Science,\n",
		"subjects.csv", "subject,teachers\nScience,many\n")
	_, stderr, status := orar(t, "section", dir)
	for _, want := range []string{
		`orar.yaml:1: unknown setting "room"`, "requests.csv:2: ", `did you mean "Physics"`, "requests.csv:3: ",
		"courses.csv:2: ", "courses.csv:3: ", "subjects.csv:2: ",
	} {
		if status != 1 || !strings.Contains(stderr, want) {
			t.Errorf("status %d, and no %s in:\n%s", status, want, stderr)
		}
	}
	for _, args := range [][]string{
		{"section", dir, "--periods", "65"}, {"section", dir, "--method", "backtrack"},
		{"generate", "requests", "-o", dir, "--students", "0"},
	} {
		if _, stderr, status := orar(t, args...); status != 2 {
			t.Errorf("%v: status %d: %s", args, status, stderr)
		}
	}
}
