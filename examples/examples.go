// Package examples embeds two of the example workspaces beside it, for "orar demo", "orar init" and programs that
// want a problem to try. schema.Load reads them. What they hold may change from one release to the next.
package examples

import (
	"embed"
	"io/fs"
)

// The patterns leave out any results that were written beside the sources.
//
//go:embed faculty/problem.xml faculty/prefs starter/problem.xml starter/prefs starter/orar.yaml
var files embed.FS

// Faculty is an invented faculty of some 300 events, with a descriptor for each teacher.
func Faculty() fs.FS { return folder("faculty") }

// Starter is a workspace of ten events, commented for a first-time user.
func Starter() fs.FS { return folder("starter") }

func folder(name string) fs.FS {
	sub, _ := fs.Sub(files, name) // fails only for a malformed name
	return sub
}
