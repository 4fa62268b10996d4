package app

import (
	"os"
	"slices"
	"strings"
)

// Unstarted reports whether a folder can become a workspace in the browser: it holds nothing but hidden files, settings
// and files to import. Any other folder without a problem is likelier to be the wrong one.
func Unstarted(dir string) bool {
	entries, err := os.ReadDir(dir)
	return err == nil && !slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		name := strings.ToLower(entry.Name())
		harmless := strings.IndexAny(name, ".~") == 0 || slices.Contains([]string{"orar.yaml", "desktop.ini"}, name)
		return name == ProblemName || !harmless && !slices.Contains(ImportExtensions(), extensionOf(name))
	})
}
