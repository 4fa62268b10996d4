package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/compare"
)

func TestCompareRunsEachCombinationAsSolveWould(t *testing.T) {
	const starter = "../../examples/starter"
	dir := t.TempDir()
	stdout, stderr, status := orar(t, "compare", starter, "--method", "backtrack,rna", "--propagation", "forward,arc",
		"--backjump", "chronological", "--seeds", "2", "--steps", "400", "-o", dir, "--json")
	var got struct{ Entries []compare.Entry }
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || status != 0 || len(got.Entries) != 3 {
		t.Fatalf("status %d, %v:\n%s%s", status, err, stdout, stderr)
	}
	if name := got.Entries[1].Name; name != "backtrack chronological arc" {
		t.Errorf("the second entry is %q", name)
	}
	var alone compare.Run
	stdout, _, _ = orar(t, "solve", starter, "--method", "rna", "--seed", "2", "--workers", "1", "--steps", "400", "-o", dir, "--json")
	if err, raced := json.Unmarshal([]byte(stdout), &alone), got.Entries[2].Runs[1]; err != nil || raced.Cost != alone.Cost || raced.Moves != alone.Moves {
		t.Errorf("compare has %+v and solve %+v (%v)", raced, alone, err)
	}
	table, _ := os.ReadFile(filepath.Join(dir, "compare.csv"))
	page, _ := os.ReadFile(filepath.Join(dir, "compare.html"))
	if strings.Count(string(table), "\n") != 7 || !strings.Contains(string(page), `<title>backtrack chronological arc</title><path d="M`) {
		t.Errorf("the files are\n%s\n%s", table, page)
	}
}

func TestCompareRefusesABadEntryBeforeAnyRun(t *testing.T) {
	for want, args := range map[string][]string{
		"nonesuch": {"--method", "rna,nonesuch"}, "is empty": {"--method="}, "1 or more": {"--seeds", "0"},
		"nowhere": {"--variable", "nowhere"}, "no parameter": {"--method", "tabu,rna", "--parameters", "cycles=2"},
	} {
		_, stderr, status := orar(t, append([]string{"compare", "../../examples/starter", "-o", t.TempDir()}, args...)...)
		if status != exitUsage || !strings.Contains(stderr, want) || strings.Contains(stderr, "seed 1") {
			t.Errorf("%v: status %d, %s", args, status, stderr)
		}
	}
}
