package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFromTheTemplateToACalendarInThreeCommands(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "faculty")
	site := filepath.Join(dir, "site")
	for _, args := range [][]string{
		{"init", "--sheets", dir},
		{"import", filepath.Join(dir, "sheets.xlsx"), "-o", dir},
		{"solve", dir, "--export", "ics", "--first"},
		{"export", dir, filepath.Join(dir, "out", "timetable.xml"), "--format", "html,csv,xlsx", "-o", site},
		{"import", dir, "-o", dir},
	} {
		if _, stderr, status := orar(t, args...); status != 0 {
			t.Fatalf("%v: status %d: %s", args, status, stderr)
		}
	}
	for name, want := range map[string]string{
		"out/actors/1A.ics":      "EXDATE;TZID=Europe/Bucharest:20",
		"out/resources/Aula.ics": "SUMMARY:Algorithms (lecture)",
		"out/index.html":         "Ana Petrescu",
		"site/index.html":        "Ana Petrescu",
		"site/timetable.csv":     "weeks 1–7",
		"site/timetable.xlsx":    "xl/workbook.xml",
	} {
		if data, err := os.ReadFile(filepath.Join(dir, name)); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q (%v)", name, want, err)
		}
	}
}

func TestImpossibleExportsAreRefusedBeforeSolving(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "events.csv"), []byte("course\nLogic\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	orar(t, "import", dir, "-o", dir)
	if _, stderr, status := orar(t, "solve", dir, "--export", "ics"); status != 1 || !strings.Contains(stderr, "the term's dates") {
		t.Errorf("status %d: %s", status, stderr)
	}
	if _, stderr, status := orar(t, "export", dir, "--format", "pdf"); status != 2 || !strings.Contains(stderr, "xlsx") {
		t.Errorf("status %d: %s", status, stderr)
	}
	if _, err := os.Stat(filepath.Join(dir, "out")); err == nil {
		t.Error("results were written")
	}
}

func TestExportLooksWhereSolveWrote(t *testing.T) {
	dir, site := starterWorkspace(t), t.TempDir()
	putText(t, dir, "orar.yaml", "output: results")
	orarExits(t, exitOK, "solve", dir, "--first")
	orarExits(t, exitOK, "export", dir, "--format=csv")
	orarExits(t, exitOK, "export", dir, "--format=csv", "-o", site)
	wantText(t, textOf(t, dir, "results", "timetable.csv"), "algebra", textOf(t, site, "timetable.csv"))
}
