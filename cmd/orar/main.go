// Orar solves, checks, converts and publishes timetables. docs/commands.md is its manual.
//
// This package only wires: settings come in, package app does the work, and text and an exit status go out. Each
// command has a file of its name; input.go, search.go and output.go have what they share. Commands write to
// cmd.OutOrStdout and cmd.ErrOrStderr, and stop when cmd.Context ends, so that tests can run them in process.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/settings"
)

// version is set by the release script.
var version string

// The exit statuses.
const (
	exitOK = iota
	exitError
	exitUsage
	exitNoTimetable
)

func main() { os.Exit(execute(untilSignal(), os.Args[1:], os.Stdout, os.Stderr)) }

func newRootCommand(stdout, stderr io.Writer) *cobra.Command {
	root := &cobra.Command{
		Use:           "orar",
		Short:         "Orar makes timetables for universities and schools",
		Example:       "  orar demo\n  orar init faculty\n  orar solve faculty",
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newCheckCommand(), newCompareCommand(), newDemoCommand(), newExplainCommand(), newExportCommand(), newGenerateCommand(),
		newImportCommand(), newInitCommand(), newLinksCommand(), newSectionCommand(), newServeCommand(), newSolveCommand(),
		newStrategiesCommand(), newHistoryCommand(), newPublishCommand(), newMeetingsCommand(), newRemediesCommand(),
	)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.Flags().Bool("version", false, "print the version") // cobra's own would take -v too
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"})
	completion.RunE = func(*cobra.Command, []string) error {
		return app.Usagef("name the shell: bash, zsh, fish or powershell")
	}
	return root
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root, understood := newRootCommand(stdout, stderr), false // whatever fails before a command starts is wrong usage
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		understood = err == nil
		return err
	}
	root.SetArgs(append([]string{}, args...)) // nil would stand for os.Args

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, app.ErrNoTimetable):
		return exitNoTimetable
	case errors.Is(err, syscall.EPIPE): // as when "head" has read enough
		return exitError
	case !understood || misused(cmd, err):
		fmt.Fprintf(stderr, "%v\nUsage: %s\nRun '%s --help' for more.\n", err, cmd.UseLine(), cmd.CommandPath())
		return exitUsage
	}
	fmt.Fprintln(stderr, err)
	return exitError
}

// misused reports whether an error is the fault of the command line, whatever the problem holds.
func misused(cmd *cobra.Command, err error) bool {
	_, usage := errors.AsType[app.UsageError](err)
	_, flag := errors.AsType[settings.FlagError](err)
	name, unknown := errors.AsType[catalogue.NameError](err)
	return usage || flag || unknown && cmd.Flags().Changed(string(name.Kind)) // each kind of plug-in has a flag of its name
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
