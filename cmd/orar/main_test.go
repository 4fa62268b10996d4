package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/summary"
)

// orar runs a command line in process.
func orar(t *testing.T, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs strings.Builder
	status = execute(t.Context(), args, &out, &errs)
	return out.String(), errs.String(), status
}

// orarExits runs a command line that must end with the given status, and returns all that it printed.
func orarExits(t *testing.T, want int, args ...string) string {
	t.Helper()
	stdout, stderr, status := orar(t, args...)
	if status != want {
		t.Fatalf("orar %s: exit status %d, want %d\n%s%s", strings.Join(args, " "), status, want, stdout, stderr)
	}
	return stdout + stderr
}

// orarSummary runs a command line with --json, whose stdout must be a summary and nothing else.
func orarSummary(t *testing.T, want int, args ...string) (s summary.Summary) {
	t.Helper()
	stdout, stderr, status := orar(t, append(args, "--json")...)
	if err := json.Unmarshal([]byte(stdout), &s); err != nil || status != want {
		t.Fatalf("orar %s: exit status %d, want %d; %v\n%s%s", strings.Join(args, " "), status, want, err, stdout, stderr)
	}
	return s
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("want %q in:\n%s", part, text)
		}
	}
}

func putText(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := atomicfile.Write(path, []byte(text)); err != nil {
		t.Fatal(err)
	}
	return path
}

func textOf(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// starterWorkspace runs init in a new folder.
func starterWorkspace(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	orarExits(t, exitOK, "init", dir)
	return dir
}

func TestWrongUsage(t *testing.T) {
	dir := starterWorkspace(t)
	for _, args := range [][]string{
		{"slove"}, {"solve"}, {"solve", dir, "--colour"}, {"solve", dir, "--time", "soon"}, {"solve", dir, "--method", "magic"},
		{"solve", dir, "--keep", "5"}, {"solve", dir, "--workers", "-1"}, {"check"}, {"import", "a.ctt"}, {"generate"},
		{"generate", "zoo", "-o", dir}, {"generate", "faculty", "--events", "0", "-o", dir},
		{"generate", "school", "--preset", "schaerf", "--classes", "3", "-o", dir},
		{"solve", dir, "--variable", "magic"}, {"solve", dir, "--observer", "magic"}, {"solve", dir, "--parameters", "magic=1"},
		{"compare", dir, "--value", "magic"}, {"compare", dir, "--parameters", "magic=1"}, {"compare", dir, "--keep", "5"},
		{"compare", dir, "--method", "rna", "--variable", "tightness"}, {"completion"}, {"completion", "magic"},
		{"serve", dir, "--listen", "99999"},
	} {
		wantText(t, orarExits(t, exitUsage, args...), "--help")
	}
}

func TestTheSameMistakeInAFileIsBadInput(t *testing.T) {
	dir := starterWorkspace(t)
	for _, yaml := range []string{"method: magic", "variable: magic", "parameters: {magic: 1}"} {
		putText(t, dir, "orar.yaml", yaml)
		wantText(t, orarExits(t, exitError, "solve", dir), "magic")
	}
}

func TestAFlagWithoutEffectIsPointedOut(t *testing.T) {
	wantText(t, orarExits(t, exitOK, "solve", starterWorkspace(t), "--first", "--method=rna", "--value=compact"), "--value has no effect on rna")
}

func TestHelpVersionAndCompletion(t *testing.T) {
	wantText(t, orarExits(t, exitOK), "solve", "check")
	wantText(t, orarExits(t, exitOK, "--version"), "orar version ")
	wantText(t, orarExits(t, exitOK, "completion", "bash"), "__start_orar")
	wantText(t, orarExits(t, exitOK, "__complete", "solve", "--method", ""), "backtrack")
}
