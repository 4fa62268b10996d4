package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

func init() { commands = append(commands, newSolveCommand) }

func newSolveCommand() *cobra.Command {
	var run solveRun
	cmd := &cobra.Command{
		Use:   "solve PROBLEM",
		Short: "Find a timetable",
		Long: `Find a timetable for a workspace folder, its problem.xml, a .fet file or a .ctt file, and write
timetable.xml, summary.json and index.html. Ctrl-C stops the search and writes the best so far.

Settings come from flags, then from variables such as ORAR_TIME, then from orar.yaml.`,
		Example: "  orar solve faculty --time 2m\n  orar solve faculty --from faculty/out/timetable.xml --keep 20",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var settingsErr, problemErr error
			run.cmd, run.path = cmd, args[0]
			run.settings, settingsErr = loadSettings(cmd, folderOf(run.path))
			if _, misused := errors.AsType[usageError](settingsErr); misused {
				return settingsErr
			}
			run.in, problemErr = loadProblem(cmd, run.path)
			if err := errors.Join(settingsErr, problemErr); err != nil {
				return err
			}
			return run.solve()
		},
	}
	run.addFlags(cmd)
	addProblemFlags(cmd)
	addWatchFlag(cmd)
	return cmd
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
	if _, misused := errors.AsType[settings.FlagError](err); misused {
		return nil, usageError{err}
	}
	if err == nil {
		printNotes(cmd, s.Warnings)
	}
	return s, err
}

// solveRun is one run of solve or demo.
type solveRun struct {
	cmd *cobra.Command
	// path is the PROBLEM on the command line; it is empty for the demo.
	path        string
	in          *input
	settings    *settings.Settings
	options     solver.Options
	exports     []string
	json, quiet bool
}

func (run *solveRun) addFlags(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	settings.AddFlags(cmd.Flags())
	cmd.Flags().StringSliceVar(&run.exports, "export", nil, "also write these `FORMATS`, as orar export does: ics, csv, xlsx")
	cmd.Flags().BoolVar(&run.json, "json", false, "print the summary as JSON, and nothing else on stdout")
	cmd.Flags().BoolVarP(&run.quiet, "quiet", "q", false, "show no progress")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(solver.Methods(), cobra.ShellCompDirectiveNoFileComp)))
}

// output is the folder for the results.
func (run *solveRun) output() string {
	return cmp.Or(run.settings.Output, filepath.Join(run.in.dir, "out"))
}

// solve finds out all that could go wrong before it searches, and writes the best timetable even if the search fails.
func (run *solveRun) solve() (err error) {
	cmd, s := run.cmd, run.settings
	run.options = s.Options()
	if s.From != "" {
		if run.options.From, err = run.in.readEarlierTimetable(cmd, s.From); err != nil {
			return err
		}
	} else if cmd.Flags().Changed("keep") && !watching(cmd) {
		return usagef("--keep prices moves from an earlier timetable; name one with --from")
	}
	if err := checkExports(run.in.problem, run.exports); err != nil {
		return err
	}
	if err := atomicfile.Probe(run.output()); err != nil {
		return err
	}
	closeObservers, err := openObservers(cmd, s, run.in.problem, &run.options, run.quiet)
	if err != nil {
		return err
	}
	defer func() { err = overrule(err, closeObservers()) }()
	if cmd.Context().Err() != nil {
		return errInterrupted
	}
	if watching(cmd) {
		return run.watch()
	}
	result, err := solver.Solve(cmd.Context(), run.in.problem, run.options)
	if result == nil {
		return err
	}
	return overrule(run.publish(result), err)
}

// errInterrupted keeps a search that never began from replacing an earlier result.
var errInterrupted = errors.New("interrupted before the search began; nothing was written")

// openObservers adds the plug-ins, the event log and the progress line that the settings ask for to the options.
func openObservers(cmd *cobra.Command, s *settings.Settings, p *model.Problem, options *solver.Options, quiet bool) (stop func() error, err error) {
	closePlugins, err := openPlugins(cmd, s, p, options)
	if err != nil {
		return nil, err
	}
	if !quiet {
		options.Observers = append(options.Observers, newProgress(cmd.ErrOrStderr()))
	}
	if s.Events == "" {
		return closePlugins, nil
	}
	log, err := openEventLog(s.Events, s.EventsLevel, cmd.OutOrStdout())
	if err != nil {
		return nil, errors.Join(err, closePlugins())
	}
	options.Observers = append(options.Observers, log)
	return func() error { return errors.Join(log.close(), closePlugins()) }, nil
}

// overrule joins two errors, but lets a real failure outrank the mere lack of a timetable.
func overrule(outcome, failure error) error {
	if failure != nil && errors.Is(outcome, errNoTimetable) {
		return failure
	}
	return errors.Join(outcome, failure)
}

// publish writes the files of a result and tells of it. It returns errNoTimetable unless the result is feasible.
func (run *solveRun) publish(r *solver.Result) error {
	s := summary.OfResult(run.in.problem, r)
	s.Notes, s.Details = run.in.notes, run.in.details
	if run.options.From != nil {
		s.SetMoves(summary.Moves(run.in.problem, run.options.From, r.Timetable))
	}
	if !s.Feasible() {
		run.explainFailure(r, s)
	}
	files, err := resultFiles(run.in, r, s)
	if err != nil {
		return err
	}
	if err := atomicfile.WriteAll(run.output(), files); err != nil {
		return err
	}
	others := slices.DeleteFunc(slices.Clone(run.exports), func(format string) bool { return format == "html" })
	if _, err := writeExports(run.in.problem, r.Timetable, others, run.output()); err != nil {
		return err
	}

	stdout, logging := run.cmd.OutOrStdout(), run.settings.Events == "-"
	switch {
	case run.json && logging: // one more JSON line
		err = json.NewEncoder(stdout).Encode(s)
	case run.json:
		_, err = stdout.Write(files[summaryName])
	case logging:
		run.tell(run.cmd.ErrOrStderr(), s)
	default:
		run.tell(stdout, s)
	}
	if err == nil && !s.Feasible() {
		return errNoTimetable
	}
	return err
}

func (run *solveRun) tell(w io.Writer, s *summary.Summary) {
	s.WriteOutcome(w)
	if s.Moved != nil {
		s.WriteMoves(w, run.options.Keep > 0)
	}
	fmt.Fprintf(w, "Open %s\n", filepath.Join(run.output(), pageName))
}
