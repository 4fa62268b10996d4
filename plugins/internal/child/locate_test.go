package child

import (
	"os"
	"path/filepath"
	"testing"
)

func TestABareNameFindsTheProgramWithItsExtension(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a", "a.exe", "a.exe.cmd", "v1.2.cmd"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"a": "a.exe", "a.exe": "a.exe", "v1.2": "v1.2.cmd", "absent": "absent"} {
		if got := withExtension(filepath.Join(dir, name), ".exe", ".cmd"); got != filepath.Join(dir, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
