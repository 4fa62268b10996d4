package apicheck

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
)

var add = flag.Bool("add", false, "add what is new to the list of what is promised")

// Compare fails a test unless the lines found are those in the file.
func Compare(t *testing.T, file string, found []string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	found = slices.Compact(slices.Sorted(slices.Values(found)))
	for _, line := range promised {
		if !slices.Contains(found, line) {
			t.Errorf("this is promised, but is gone or has changed; put it back:\n%s", line)
		}
	}
	if *add && !t.Failed() {
		if err := os.WriteFile(file, []byte(strings.Join(found, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range found {
		if !slices.Contains(promised, line) {
			t.Errorf("this is new; hide it, or promise it for good with -add:\n%s", line)
		}
	}
}
