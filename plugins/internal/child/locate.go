package child

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// Locate returns the file that the system would run for a path: on Windows, name.exe for name.
func Locate(path string) string {
	if runtime.GOOS != "windows" {
		return path
	}
	return withExtension(path, ".exe", ".bat", ".cmd")
}

// withExtension prefers the file with an extension even where the bare name exists, since that is the one that runs,
// and so the one whose digest must be checked.
func withExtension(path string, extensions ...string) string {
	if slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		return path
	}
	for _, extension := range extensions {
		if info, err := os.Stat(path + extension); err == nil && !info.IsDir() {
			return path + extension
		}
	}
	return path
}
