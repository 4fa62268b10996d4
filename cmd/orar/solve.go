package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

func newSolveCommand() *cobra.Command {
	var run solveRun
	cmd := &cobra.Command{
		Use:   "solve PROBLEM",
		Short: "Find a timetable",
		Long: `Find a timetable for a workspace folder, its problem.xml, or a .fet, .ctt or ITC-2019 file, and write
timetable.xml, summary.json and index.html. Ctrl-C stops the search and writes the best so far.

Settings come from flags, then from variables such as ORAR_TIME, then from orar.yaml.`,
		Example: "  orar solve faculty --time 2m\n  orar solve faculty --from faculty/out/timetable.xml --keep 20",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, s, err := load(cmd, args[0])
			if err != nil {
				return err
			}
			return run.solve(cmd, in, s)
		},
	}
	run.addFlags(cmd)
	addProblemFlags(cmd)
	cmd.Flags().Bool("watch", false, "solve again each time that problem.xml or a descriptor is saved, until Ctrl-C")
	return cmd
}

// solveRun has the flags of solve and demo that are not settings.
type solveRun struct {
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

func watching(cmd *cobra.Command) bool {
	on, _ := cmd.Flags().GetBool("watch") // demo has no such flag
	return on
}

func (run *solveRun) solve(cmd *cobra.Command, in *app.Input, s *settings.Settings) error {
	from, err := loadEarlier(cmd, in, s)
	if err != nil {
		return err
	}
	job := &app.Job{In: in, Settings: s, From: from, Exports: run.exports, Watch: watching(cmd), Console: consoleOf(cmd, run.quiet)}
	if err := checkFlags(cmd, in.Problem, job.Options()); err != nil {
		return err
	}
	printNotes(cmd, idleFlags(cmd, s.Method))
	job.Tell = func(found *summary.Summary) error {
		return printOutcome(cmd, s, run.json, found, func(w io.Writer) {
			found.WriteOutcome(w)
			if found.Moved != nil {
				found.WriteMoves(w, s.Keep > 0)
			}
			fmt.Fprintf(w, "Open %s\n", filepath.Join(in.ResultsFolder(s), app.PageName))
		})
	}
	return job.Run(cmd.Context())
}
