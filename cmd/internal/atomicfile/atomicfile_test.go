package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestWriteAllMakesFoldersAndReplacesFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	must(t, WriteAll(dir, map[string][]byte{"a": []byte("old"), "sub/b": []byte("b")}))
	must(t, WriteAll(dir, map[string][]byte{"a": []byte("new")}))
	holds(t, filepath.Join(dir, "a"), "new")
	holds(t, filepath.Join(dir, "sub", "b"), "b")
}

func TestOneFailureChangesNothing(t *testing.T) {
	for _, bad := range []string{"folder", "folder/../../outside", "file/below"} {
		dir := filepath.Join(t.TempDir(), "results")
		must(t, WriteAll(dir, map[string][]byte{"a": []byte("old"), "file": nil, "folder/x": nil}))
		err := WriteAll(dir, map[string][]byte{"a": []byte("new"), bad: []byte("new")})
		if err == nil || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("%s: want an error in the user's own names, got %v", bad, err)
		}
		holds(t, filepath.Join(dir, "a"), "old")
		if entries, _ := os.ReadDir(dir); len(entries) != 3 {
			t.Errorf("%s: left behind %v", bad, entries)
		}
	}
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has neither")
	}
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	must(t, os.WriteFile(target, nil, 0o600))
	must(t, os.Symlink(target, link))
	must(t, Write(link, []byte("new")))
	holds(t, target, "new")
	if info, _ := os.Stat(target); info.Mode().Perm() != 0o600 {
		t.Errorf("permissions became %v", info.Mode())
	}
}

func TestProbe(t *testing.T) {
	dir := t.TempDir()
	must(t, Probe(dir))
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		t.Errorf("left behind %v", entries)
	}
	must(t, Write(filepath.Join(dir, "file"), nil))
	if Probe(filepath.Join(dir, "file", "out")) == nil {
		t.Error("a folder under a file passed")
	}
}

func TestOnlyAPassingFailureIsTriedAgainAndNotForEver(t *testing.T) {
	busy := func(err error) bool { return errors.Is(err, os.ErrPermission) }
	for _, c := range []struct {
		err             error
		failures, tries int
	}{{os.ErrPermission, 2, 3}, {os.ErrPermission, 99, 5}, {os.ErrNotExist, 99, 1}} {
		tries := 0
		err := retry(func() error {
			tries++
			if tries <= c.failures {
				return c.err
			}
			return nil
		}, busy, 10*time.Millisecond)
		if tries != c.tries || (err == nil) != (tries > c.failures) {
			t.Errorf("%+v: %d tries, ending in %v", c, tries, err)
		}
	}
}
