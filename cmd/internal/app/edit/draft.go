package edit

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/app/grid"
	"github.com/orar-solver/orar/cmd/internal/app/journal"
	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
)

// Workspace is what an edit starts from.
type Workspace struct {
	// Problem is what the files say or, while some have faults, last said.
	Problem *model.Problem
	// Files has problem.xml and the descriptors by slash path. Without the first, the workspace is as [Blank].
	Files map[string][]byte
	// Faults, notes among them, are those that the files have already. They stop no edit.
	Faults model.Errors
	// Cache may be nil.
	Cache *Cache
}

// Blank is the problem.xml of a workspace that starts from nothing.
const Blank = `<?xml version="1.0" encoding="UTF-8"?>
<problem version="1">
  <calendar days="Monday,Tuesday,Wednesday,Thursday,Friday" from="08:00" to="16:00" unit="60"/>
  <actors/>
  <resources/>
  <events/>
</problem>
`

// Refusal says why an edit was not made. It is the user's to mend.
type Refusal struct {
	Message string
	Faults  model.Errors
	// Conflict says that someone else changed the same thing first.
	Conflict bool
}

func (r *Refusal) Error() string { return r.Message }

func refusef(format string, args ...any) error {
	return &Refusal{Message: fmt.Sprintf(format, args...)}
}

func conflictf(format string, args ...any) error {
	return &Refusal{Message: fmt.Sprintf(format, args...), Conflict: true}
}

// file is one file of a draft. It is parsed only if need be.
type file struct {
	name string
	// old is what is on disk, and data what the edit works on. Either is nil for a file that does not exist.
	old, data []byte
	// settled says that data was put in whole, and already fits the problem as it will be.
	settled bool

	saved *splice.File
	*splice.Document
}

func (f *file) parse() error {
	if f.Document != nil {
		return nil
	}
	saved, err := splice.Decode(f.data)
	var document *splice.Document
	if err == nil {
		document, err = splice.Parse(saved.Text)
	}
	if err != nil {
		return refusef("%s cannot be read (%v). Mend that file first.", f.name, err)
	}
	f.saved, f.Document = saved, document
	return nil
}

func (f *file) replace(data []byte) { f.data, f.Document, f.settled = data, nil, true }

func (f *file) bytes() ([]byte, error) {
	if f.Document == nil {
		return f.data, nil
	}
	return f.saved.Encode(f.String())
}

// draft is a copy of the workspace's files, on which one edit is made.
type draft struct {
	Workspace
	problem     *file
	descriptors map[string]*file
	// times reads times as the calendar was before the edit.
	times *grid.Reader
	// before is what problem.xml declared before the edit.
	before declared

	renames []rename
	// consequences are what the user must agree to, since the request did not ask for it.
	consequences []string
	directory    *directory
	// table is the one that is edited, if any.
	table string
	// create lets a cell name a teacher, group or room that is not there yet.
	create bool
}

func newDraft(w Workspace) (*draft, error) {
	d := &draft{Workspace: w, problem: &file{name: "problem.xml"}, descriptors: map[string]*file{}}
	for name, data := range w.Files {
		if f := (&file{name: name, old: data, data: data}); strings.Contains(name, "/") {
			d.descriptors[name] = f
		} else {
			d.problem = f
		}
	}
	if d.problem.data == nil {
		d.problem.data = []byte(Blank)
	}
	err := w.Cache.parse(d.problem)
	if err == nil {
		d.before = declaredIn(d.problem.Root)
		d.times, err = grid.NewReader(&w.Problem.Calendar)
	}
	return d, err
}

// section returns the element that holds the actors, the events or the like, adding it in its place if need be.
func (d *draft) section(name string) *splice.Element {
	root, order := d.problem.Root, []string{"calendar", "actors", "resources", "distances", "patterns", "events", "courses", "students"}
	if found := root.Child(name); found != nil {
		return found
	}
	at := 0
	for i, child := range root.Children {
		if slices.Contains(order[:slices.Index(order, name)], child.Name) {
			at = i + 1
		}
	}
	return d.problem.Insert(root, at, name)
}

// elements lists the elements of one name, at any depth, in every section of another.
func elements(root *splice.Element, section, name string) []*splice.Element {
	var found []*splice.Element
	for _, child := range root.Children {
		if child.Name != section {
			continue
		}
		for e := range child.All() {
			if e.Name == name {
				found = append(found, e)
			}
		}
	}
	return found
}

// prefs lists the descriptors that exist, in the order of their names.
func (d *draft) prefs() []*file {
	files := slices.SortedFunc(maps.Values(d.descriptors), func(a, b *file) int { return cmp.Compare(a.name, b.name) })
	return slices.DeleteFunc(files, func(f *file) bool { return f.data == nil })
}

func (d *draft) warnf(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(d.consequences, text) {
		d.consequences = append(d.consequences, text)
	}
}

// check loads the finished draft, and refuses it if it has a fault that the workspace had not.
func (d *draft) check() error {
	files := map[string][]byte{}
	for _, f := range append(d.prefs(), d.problem) {
		data, err := f.bytes()
		if err != nil {
			return err
		}
		files[f.name] = data
	}
	loaded := d.Cache.Load(files)
	d.Cache.keep(files[d.problem.name], d.problem.saved, d.problem.Document)
	known := func(fault model.Error) bool { return saidIn(d.Faults, fault) }
	if notes := slices.DeleteFunc(slices.Clone(loaded.Notes), known); len(notes) > 0 {
		before := d.Cache.Load(d.Files).Notes // such as those on the calendar, which are no faults
		for _, note := range notes {
			if !saidIn(before, note) {
				d.warnf("%s: %s.", note.Source, note.Message)
			}
		}
	}
	faults, listed := errors.AsType[model.Errors](loaded.Err)
	if !listed {
		return loaded.Err
	}
	faults = slices.DeleteFunc(slices.Clone(faults), known)
	if len(faults) > 0 {
		return &Refusal{Message: "Nothing was saved, because of this:", Faults: faults}
	}
	return nil
}

// saidIn reports whether a list has a fault, at whatever line.
func saidIn(list model.Errors, fault model.Error) bool {
	return slices.ContainsFunc(list, func(old model.Error) bool {
		return old.Source.File == fault.Source.File && old.Message == fault.Message
	})
}

// changesOf lists what differs between the files and the disk.
func changesOf(files []*file) ([]journal.Change, error) {
	var changes []journal.Change
	for _, f := range files {
		data, err := f.bytes()
		if err != nil {
			return nil, err
		}
		if !journal.Same(data, f.old) {
			changes = append(changes, journal.Change{Name: f.name, Old: f.old, New: data})
		}
	}
	slices.SortFunc(changes, func(a, b journal.Change) int { return cmp.Compare(a.Name, b.Name) })
	return changes, nil
}

func join(items []string) string { return strings.Join(items, ",") }

func idOf(e *splice.Element) string { return strings.TrimSpace(e.Get("id")) }

func attr(name, value string) splice.Attr { return splice.Attr{Name: name, Value: value} }
