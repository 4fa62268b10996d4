package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/settings"
)

const skipUnknownFlag = "skip-unknown"

// addProblemFlags adds the flags of the other formats to a command that takes a PROBLEM.
func addProblemFlags(cmd *cobra.Command) {
	cmd.Flags().Bool(skipUnknownFlag, false, "in a .fet file, go on without the kinds of constraint that Orar has no rule for")
}

// addSheetFlags adds the flags of a command that reads spreadsheets.
func addSheetFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.String("encoding", "", "read CSV files that are not Unicode in this `CODEPAGE`, such as windows-1250")
	flags.Var(meanings{}, "column", "say what a column holds, as `HEADER=MEANING`, or HEADER=ignore; it is remembered")
	flags.Var(meanings{}, "table", "say what a sheet or file holds, as `NAME=MEANING`, or NAME=ignore; it is remembered")
}

// meanings is a flag that may be repeated. Unlike pflag's own map, it allows any character in a name.
type meanings map[string]string

func (m meanings) String() string { return "" }
func (m meanings) Type() string   { return "stringArray" }

func (m meanings) Set(value string) error {
	i := strings.LastIndex(value, "=")
	if i < 1 || i == len(value)-1 {
		return errors.New(`write a name and its meaning, as in "Staff=teachers"`)
	}
	m[strings.TrimSpace(value[:i])] = strings.TrimSpace(value[i+1:])
	return nil
}

// readOptions takes those of the flags above that a command has.
func readOptions(cmd *cobra.Command) (o app.ReadOptions) {
	o.SkipUnknown, _ = cmd.Flags().GetBool(skipUnknownFlag)
	o.Encoding, _ = cmd.Flags().GetString("encoding")
	if columns := cmd.Flags().Lookup("column"); columns != nil {
		o.Mapping.Columns, _ = columns.Value.(meanings)
		o.Mapping.Tables, _ = cmd.Flags().Lookup("table").Value.(meanings)
	}
	return o
}

// load reads a problem and its settings, and reports the faults of both in one run.
func load(cmd *cobra.Command, path string) (*app.Input, *settings.Settings, error) {
	s, settingsErr := loadSettings(cmd, app.FolderOf(path))
	if misused(cmd, settingsErr) {
		return nil, nil, settingsErr
	}
	in, err := loadProblem(cmd, path)
	return in, s, errors.Join(settingsErr, err)
}

// loadSettings reads the settings for the problem in dir, and prints any warnings.
func loadSettings(cmd *cobra.Command, dir string) (*settings.Settings, error) {
	s, err := settings.Load(dir, cmd.Flags())
	if err == nil {
		printNotes(cmd, s.Warnings)
	}
	return s, err
}

// loadProblem reads a problem, and prints the reader's notes.
func loadProblem(cmd *cobra.Command, path string) (*app.Input, error) {
	in, err := app.Load(path, readOptions(cmd))
	if err == nil {
		printNotes(cmd, in.Notes)
	}
	return in, err
}

// loadEarlier reads the timetable named by --from, if any, and prints what it had to drop.
func loadEarlier(cmd *cobra.Command, in *app.Input, s *settings.Settings) (app.Earlier, error) {
	from, notes, err := in.ReadEarlier(s.From)
	printNotes(cmd, notes)
	return from, err
}
