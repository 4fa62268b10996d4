package schema

import (
	"cmp"
	"io/fs"
	"path"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// Files names the files of a workspace by slash path, for a program that reads or edits them one at a time.
type Files struct {
	Problem     string
	Descriptors []string

	folder string // prefs, as the workspace spells it
}

// ListFiles returns the files that [Load] would read, in its order. The error is a [model.Errors]; with one, the list
// holds what could be found.
func ListFiles(fsys fs.FS) (Files, error) {
	var faults model.Errors
	entries, err := fs.ReadDir(fsys, ".")
	files := Files{Problem: spelling(entries, problemFile), folder: spelling(entries, prefsFolder)}
	if err != nil {
		return files, unreadable(problemFile, err)
	}
	files.Descriptors = descriptorFiles(fsys, files.folder, &faults, new(model.Errors))
	return files, report(faults)
}

// AddDescriptor lists a new descriptor and returns its name, which is like id but safe on every system and not yet
// taken. It writes nothing.
func (f *Files) AddDescriptor(id string) string {
	folder := cmp.Or(f.folder, prefsFolder)
	var names text.FileNames
	for _, name := range f.Descriptors {
		if path.Dir(name) == folder {
			names.For(strings.TrimSuffix(path.Base(name), path.Ext(name)))
		}
	}
	name := path.Join(folder, names.For(id)+".xml")
	f.Descriptors = append(f.Descriptors, name)
	return name
}

// FormatTimes writes the day and hour attributes of a rule for the same hours on each of some days, so that they read
// back as just those. Both are given in rising order, and the Day of each window plays no part. An attribute that
// would list everything is empty, and is then to be left out.
func FormatTimes(c *model.Calendar, days []int, hours []model.Window) (day, hour string) {
	grid := when.New(c)
	return grid.FormatDays(days), grid.FormatHours(hours)
}
