package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

const (
	problemName   = "problem.xml"
	timetableName = "timetable.xml"
	// maxFileSize only keeps an endless file out of memory; each reader has a limit of its own.
	maxFileSize = 256 << 20
)

// addProblemFlags adds the flags of every format to a command that takes a PROBLEM.
func addProblemFlags(cmd *cobra.Command) {
	for _, f := range formats {
		if f.flags != nil {
			f.flags(cmd.Flags())
		}
	}
}

// loadProblem reads a workspace folder, its problem.xml or a file in another format, and prints the reader's notes.
func loadProblem(cmd *cobra.Command, path string) (*input, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, unreadable(path, err)
	case info.IsDir():
		return loadWorkspace(path, cmd.ErrOrStderr())
	case strings.EqualFold(filepath.Base(path), problemName):
		return loadWorkspace(filepath.Dir(path), cmd.ErrOrStderr())
	}
	f := formatOf(path)
	if f == nil {
		return nil, fmt.Errorf("%s: this is not a problem; give a workspace folder, its %s, or a file ending in %s",
			path, problemName, strings.Join(formatExtensions(), " or "))
	}
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	in, err := f.read(cmd.Flags(), filepath.Base(path), data)
	if err != nil {
		return nil, err
	}
	printNotes(cmd, in.notes)
	return in, nil
}

func loadWorkspace(dir string, stderr io.Writer) (*input, error) {
	if _, err := os.Stat(filepath.Join(dir, problemName)); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: there is no %s here; give a workspace folder, or start one with orar init", dir, problemName)
	}
	var notes []string
	p, err := schema.Load(os.DirFS(dir), schema.LoadOptions{OnNote: func(note model.Error) { notes = append(notes, note.Error()) }})
	if err != nil {
		return nil, err
	}
	writeNotes(stderr, notes)
	return &input{problem: p, dir: dir, notes: notes}, nil
}

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func formatOf(path string) *format {
	for i := range formats {
		if formats[i].extension == extensionOf(path) {
			return &formats[i]
		}
	}
	return nil
}

func formatExtensions() []string {
	var extensions []string
	for _, f := range formats {
		extensions = append(extensions, f.extension)
	}
	return extensions
}

// readTimetable reads a timetable of any kind, or the one in a folder of results. All that it names must exist.
func (in *input) readTimetable(path string) (model.Timetable, error) {
	kind, path, data, err := in.openTimetable(path)
	if err != nil {
		return nil, err
	}
	return kind.read(path, data)
}

// readEarlierTimetable reads a timetable that may be older than the problem, and tells what it had to drop.
func (in *input) readEarlierTimetable(cmd *cobra.Command, path string) (model.Timetable, error) {
	kind, path, data, err := in.openTimetable(path)
	if err != nil {
		return nil, err
	}
	t, notes, err := kind.readEarlier(path, data)
	printNotes(cmd, notes)
	in.notes = append(in.notes, notes...)
	return t, err
}

func (in *input) openTimetable(path string) (kind *timetableFile, name string, data []byte, err error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, timetableName)
	}
	if data, err = readFile(path); err != nil {
		return nil, "", nil, err
	}
	for _, f := range formats {
		switch {
		case f.isTimetable == nil || !f.isTimetable(path, data):
		case in.native != nil && extensionOf(in.native.name) == extensionOf(path):
			return in.native, path, data, nil
		case f.timetable != nil:
			return f.timetable(in.problem), path, data, nil
		default:
			return nil, "", nil, fmt.Errorf("%s: this timetable goes with a %s file; give that as the problem", path, f.extension)
		}
	}
	return ownTimetable(in.problem), path, data, nil
}

// ownTimetable is timetable.xml.
func ownTimetable(p *model.Problem) *timetableFile {
	return &timetableFile{
		name:    timetableName,
		marshal: func(t model.Timetable) ([]byte, error) { return schema.MarshalTimetable(p, t), nil },
		read:    func(name string, data []byte) (model.Timetable, error) { return schema.ReadTimetable(p, name, data) },
		readEarlier: func(name string, data []byte) (model.Timetable, []string, error) {
			return schema.ReadEarlierTimetable(p, name, data)
		},
	}
}

// readFile reads a file that the user named.
func readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer f.Close()
	var data []byte
	info, err := f.Stat()
	if err == nil && info.Size() <= maxFileSize {
		data, err = io.ReadAll(io.LimitReader(f, maxFileSize+1))
	}
	if err != nil {
		return nil, unreadable(path, err)
	}
	if info.Size() > maxFileSize || len(data) > maxFileSize {
		return nil, fmt.Errorf("%s: the file is larger than %d MiB; check that it is the right one", path, maxFileSize>>20)
	}
	return data, nil
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: cannot read: %w; check the name and its permissions", path, err)
}
