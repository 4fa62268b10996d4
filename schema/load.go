package schema

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

const (
	problemFile = "problem.xml"
	prefsFolder = "prefs"

	maxFolderDepth = 16
)

// LoadOptions say more about how to [Load]. The zero value is ready.
type LoadOptions struct {
	// OnNote, unless it is nil, is called with each of the [Descriptor.Notes] of a workspace that loads, and with a
	// note on each descriptor that was passed over or looks like a copy.
	OnNote func(model.Error)
}

// Load reads the workspace at the root of fsys: problem.xml and every descriptor under prefs/. Sources are slash
// paths such as "prefs/A.xml". The error is a [model.Errors] with every fault in every file.
func Load(fsys fs.FS, o LoadOptions) (*model.Problem, error) {
	var faults model.Errors
	entries, err := fs.ReadDir(fsys, ".")
	if err != nil {
		return nil, unreadable(problemFile, err)
	}
	name := spelling(entries, problemFile)
	data, err := readFile(fsys, name)
	if err != nil {
		return nil, err
	}
	var reader *ruleReader
	if root, ok := open(name, data, problemShape, &faults); ok {
		p, timed := readProblem(root)
		if p == nil {
			return nil, report(faults)
		}
		reader = newRuleReader(p)
		if !timed {
			reader.grid = nil
		}
	}
	var rules []model.Rule
	var notes model.Errors
	var twins copies
	prefs := spelling(entries, prefsFolder)
	for _, name := range descriptorFiles(fsys, prefs, &faults, &notes) {
		data, err := readFile(fsys, name)
		if err != nil {
			addFaults(&faults, name, err)
		} else if root, ok := open(name, data, prefsShape, &faults); ok && reader != nil {
			d := reader.descriptor(root)
			rules, notes = append(rules, d.Rules...), append(notes, d.Notes...)
			twins.add(name, d)
		}
	}
	if reader == nil {
		return nil, report(faults)
	}
	p := reader.finish(rules, &faults)
	if len(faults) > 0 {
		return nil, report(faults)
	}
	if o.OnNote != nil {
		for _, note := range slices.Concat(calendarNotes(&p.Calendar), strayNotes(fsys, entries, prefs), notes, twins.notes) {
			o.OnNote(note)
		}
	}
	return p, nil
}

// Descriptor is what one descriptor file says.
type Descriptor struct {
	// Actor and Resource are the ids, as the problem spells them, of whose descriptor it is. Either may be empty.
	Actor, Resource string
	Rules           []model.Rule
	// Notes point at what is valid but probably a slip: an event that is named where it is not covered.
	Notes model.Errors
}

// ReadDescriptor reads one descriptor against a loaded problem, whose own rules play no part. The error is a
// [model.Errors]; with one, the result has no rules but still names its actor and resource if they could be read.
func ReadDescriptor(p *model.Problem, name string, data []byte) (Descriptor, error) {
	var faults model.Errors
	var d Descriptor
	if root, ok := open(name, data, prefsShape, &faults); ok {
		reader := newRuleReader(p)
		d = reader.descriptor(root)
		reader.finish(d.Rules, &faults)
	}
	if len(faults) > 0 {
		d.Rules = nil
	}
	return d, report(faults)
}

// spelling returns a name as the folder spells it, so that a workspace made on Windows loads everywhere.
func spelling(entries []fs.DirEntry, name string) string {
	found := name
	for _, entry := range entries {
		if entry.Name() == name {
			return name
		}
		if strings.EqualFold(entry.Name(), name) {
			found = entry.Name()
		}
	}
	return found
}

// isLeftover reports whether a name starts as those do that editors and archivers give to files of their own.
func isLeftover(name string) bool {
	return strings.IndexAny(name, ".~#") == 0 || strings.HasPrefix(name, "__MACOSX")
}

// descriptorFiles lists the descriptors under a folder, in order of name, and notes the other files. Links
// to files and folders are followed.
func descriptorFiles(fsys fs.FS, folder string, faults, notes *model.Errors) []string {
	var files []string
	var walk func(folder string) bool
	walk = func(folder string) bool {
		entries, err := fs.ReadDir(fsys, folder)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			addFaults(faults, folder, unreadable(folder, err))
		}
		for _, entry := range entries {
			name, lower := path.Join(folder, entry.Name()), strings.ToLower(entry.Name())
			switch {
			case isLeftover(entry.Name()):
			case isFolder(fsys, name, entry):
				if strings.Count(name, "/") > maxFolderDepth {
					faults.Addf(model.Source{File: name}, "folders are nested more than %d deep; remove any link that leads back up", maxFolderDepth)
					return false
				}
				if !walk(name) {
					return false
				}
			case strings.HasSuffix(lower, ".xml"):
				files = append(files, name)
			case strings.HasSuffix(lower, ".xml.txt"):
				faults.Addf(model.Source{File: name}, "an editor seems to have added .txt to this descriptor's name; rename it to end in .xml")
			case !isSystemFile(lower):
				notes.Addf(model.Source{File: name}, "this file was not read; if it is a descriptor, save it as plain text with a name that ends in .xml")
			}
		}
		return true
	}
	if !walk(folder) {
		return nil
	}
	return files
}

func isFolder(fsys fs.FS, name string, entry fs.DirEntry) bool {
	if entry.Type()&fs.ModeSymlink == 0 {
		return entry.IsDir()
	}
	info, err := fs.Stat(fsys, name)
	return err == nil && info.IsDir()
}

// readFile reads at most one byte more than the limit, which the decoder then refuses.
func readFile(fsys fs.FS, name string) ([]byte, error) {
	if info, err := fs.Stat(fsys, name); err == nil && !info.Mode().IsRegular() {
		return nil, text.Fault(name, 0, "this is not an ordinary file; put the XML file itself here")
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, text.MaxBytes+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	return data, nil
}

func unreadable(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return text.Fault(name, 0, "there is no such file; check the name of the workspace, or start one with orar init")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return text.Fault(name, 0, "it cannot be read (%v); check what it is and its permissions", err)
}
