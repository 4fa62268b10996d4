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

	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

const (
	problemName   = "problem.xml"
	timetableName = "timetable.xml"
	// maxFileSize only keeps an endless file out of memory; each reader has a limit of its own.
	maxFileSize = 256 << 20
)

// input is a problem as a command was given it.
type input struct {
	problem *model.Problem
	// dir is the workspace folder; it is empty for a problem in another format.
	dir string
	// notes tell the user what was left out or changed in reading. They go to stderr and into the summary.
	notes []string
	// skipped counts, by kind, the constraints that were left out.
	skipped map[string]int
	// native is the timetable file of the problem's own format, or nil.
	native *timetableFile
}

// load reads a problem and its settings, and reports the faults of both in one run.
func load(cmd *cobra.Command, path string) (*input, *settings.Settings, error) {
	s, settingsErr := loadSettings(cmd, folderOf(path))
	if misused(cmd, settingsErr) {
		return nil, nil, settingsErr
	}
	in, err := loadProblem(cmd, path)
	return in, s, errors.Join(settingsErr, err)
}

// folderOf is the folder that holds a problem, and so its orar.yaml.
func folderOf(path string) string {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return path
	}
	return filepath.Dir(path)
}

// loadSettings reads the settings for the problem in dir, and prints any warnings.
func loadSettings(cmd *cobra.Command, dir string) (*settings.Settings, error) {
	s, err := settings.Load(dir, cmd.Flags())
	if err == nil {
		printNotes(cmd, s.Warnings)
	}
	return s, err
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

func checkWorkspace(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, problemName)); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: there is no %s here; give a workspace folder, or start one with orar init", dir, problemName)
	}
	return nil
}

func loadWorkspace(dir string, stderr io.Writer) (*input, error) {
	if err := checkWorkspace(dir); err != nil {
		return nil, err
	}
	var notes []string
	p, err := schema.Load(os.DirFS(dir), schema.LoadOptions{OnNote: func(note model.Error) { notes = append(notes, note.Error()) }})
	if err != nil {
		return nil, err
	}
	writeNotes(stderr, notes)
	return &input{problem: p, dir: dir, notes: notes}, nil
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
