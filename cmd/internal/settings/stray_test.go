package settings

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAMisnamedSettingsFileIsNamed(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{FileName, "orar.yml", "orar.yaml.txt", "notes.yaml"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("seed: 4\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	s, err := Load(dir, nil)
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Warnings) != 2 || !strings.Contains(s.Warnings[0], "orar.yaml.txt was not read") || !strings.Contains(s.Warnings[1], "orar.yml") {
		t.Errorf("got %q", s.Warnings)
	}
}
