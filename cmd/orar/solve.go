package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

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
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			run.cmd = cmd
			if run.in, run.settings, err = load(cmd, args[0]); err != nil {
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

// solveRun is one run of solve or demo.
type solveRun struct {
	cmd         *cobra.Command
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
	return run.in.resultsFolder(run.settings)
}

// solve finds out all that could go wrong before it searches, and writes the best timetable even if the search fails.
func (run *solveRun) solve() (err error) {
	cmd, s := run.cmd, run.settings
	run.options = s.Options()
	if s.From != "" {
		if run.options.From, err = run.in.readEarlierTimetable(cmd, s.From); err != nil {
			return err
		}
	}
	if watching(cmd) && run.in.dir == "" {
		return usagef("--watch follows the files of a workspace; make one with orar import")
	}
	if err := checkFlags(cmd, run.in.problem, run.options); err != nil {
		return err
	}
	printNotes(cmd, idleFlags(cmd, s.Method))
	if err := checkExports(run.in.problem, run.exports); err != nil {
		return err
	}
	if err := atomicfile.Probe(run.output()); err != nil {
		return err
	}
	closeSearch, err := openSearch(cmd, s, run.in.problem, &run.options, run.quiet)
	if err != nil {
		return err
	}
	defer func() { err = overrule(err, closeSearch()) }()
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

// publish writes the files of a result and tells of it. It returns errNoTimetable unless the result is feasible.
func (run *solveRun) publish(r *solver.Result) error {
	s := run.in.summarise(r)
	if run.options.From != nil {
		s.SetMoves(summary.Moves(run.in.problem, run.options.From, r.Timetable))
	}
	if !s.Feasible() {
		run.explainFailure(r, s)
	}
	files, err := run.in.resultFiles(r, s)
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
	err = printOutcome(run.cmd, run.settings, run.json, s, func(w io.Writer) { run.tell(w, s) })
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
