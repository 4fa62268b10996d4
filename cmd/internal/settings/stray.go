package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// strayFiles warns of the files in a folder that are named almost as the settings file is, and so are not read.
func strayFiles(dir string) (warnings []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		switch name := entry.Name(); strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(name), "."), ".txt") {
		case FileName, "orar.yml", "orar.json", "orar.toml", "orar.yaml.yaml":
			if !sameFile(filepath.Join(dir, name), filepath.Join(dir, FileName)) {
				warnings = append(warnings, fmt.Sprintf("%s was not read; settings belong in %s", filepath.Join(dir, name), FileName))
			}
		}
	}
	return warnings
}

// sameFile allows for systems that ignore the case of names.
func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}
