package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/orar-solver/orar/model"
)

// A file adds itself to these lists in its init function.
var (
	// commands build the subcommands of orar.
	commands []func() *cobra.Command
	// generators build the subcommands of "orar generate".
	generators []func() *cobra.Command
	formats    []format
	importers  []importer
)

// format is another program's kind of problem file. Every command that takes a PROBLEM reads it, and "orar import"
// turns it into a workspace.
type format struct {
	// extension is in lower case, with its dot.
	extension string
	// flags, if not nil, adds the format's own flags to each command that reads a problem.
	flags func(*pflag.FlagSet)
	// read fills in the problem and, if it has them, the notes, details and native timetable of an input.
	read func(flags *pflag.FlagSet, name string, data []byte) (*input, error)
	// isTimetable reports whether a file is the other program's kind of timetable.
	isTimetable func(name string, data []byte) bool
	// timetable, if not nil, reads such a file for a workspace that was imported from this format.
	timetable func(*model.Problem) *timetableFile
}

// importer turns files that are not a problem by themselves, such as spreadsheets, into a workspace.
type importer struct {
	extensions []string
	// flags, if not nil, adds the importer's own flags to "orar import".
	flags func(*pflag.FlagSet)
	// run writes the workspace in dir, or updates the one that is there. It is also given any folders on the command line.
	run func(cmd *cobra.Command, paths []string, dir string) error
}

// input is a problem as a command was given it.
type input struct {
	problem *model.Problem
	// dir is the workspace folder; it is empty for a problem in another format.
	dir string
	// notes tell the user what was left out or changed in reading. They go to stderr and into the summary.
	notes []string
	// details are further fields for the summary.
	details map[string]any
	// native is the timetable file of the problem's own format, or nil.
	native *timetableFile
}

// timetableFile reads and writes one kind of timetable file for one problem.
type timetableFile struct {
	// name is what solve calls the file.
	name    string
	marshal func(model.Timetable) ([]byte, error)
	// read is strict about what the problem does not have; readEarlier drops it, with a note.
	read        func(name string, data []byte) (model.Timetable, error)
	readEarlier func(name string, data []byte) (model.Timetable, []string, error)
}
