package main

import (
	"path/filepath"
	"regexp"
	"testing"
)

func TestGeneratedWorkspacesKeepTheirPlantedTimetables(t *testing.T) {
	for _, kind := range [][]string{
		{"faculty", "--events=150"}, {"school"}, {"school", "--preset=yoshikawa"}, {"school", "--preset=schaerf"}, {"tutorials"},
		{"university", "--classes=60"},
	} {
		dir := t.TempDir()
		orarExits(t, exitOK, append([]string{"generate", "-o", dir}, kind...)...)
		orarSummary(t, exitOK, "check", dir, filepath.Join(dir, "planted.xml"))
	}
}

func TestAWorkspaceIsNeverOverwrittenWithoutAWord(t *testing.T) {
	dir := starterWorkspace(t)
	putText(t, dir, "problem.xml", "mine")
	wantText(t, orarExits(t, exitError, "init", dir), "--force")
	wantText(t, orarExits(t, exitError, "generate", "faculty", "-o", dir), "problem.xml")
	if textOf(t, dir, "problem.xml") != "mine" {
		t.Fatal("problem.xml was replaced")
	}
	wantText(t, orarExits(t, exitOK, "generate", "faculty", "--events=5", "-o", dir, "--force"), "replaced problem.xml", "kept prefs/Ana.xml")

	other := t.TempDir()
	putText(t, other, "prefs/old.xml", "<prefs/>")
	wantText(t, orarExits(t, exitError, "init", other), "prefs/old.xml")
}

func TestInitPointsEditorsAtItsOwnSchemas(t *testing.T) {
	dir := starterWorkspace(t)
	for _, name := range []string{"problem.xml", "prefs/Ana.xml"} {
		location := regexp.MustCompile(`SchemaLocation="(.*?)"`).FindStringSubmatch(textOf(t, dir, name))
		wantText(t, textOf(t, dir, filepath.Dir(name), location[1]), "XMLSchema")
	}
}
