package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

func newCheckCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check PROBLEM [TIMETABLE]",
		Short: "Validate the files, or score a timetable",
		Long: `Validate a problem's files. With a timetable (timetable.xml, a .sol file or FET's activities.xml),
score it from scratch, and list what it breaks and who bears the cost.`,
		Example: "  orar check faculty\n  orar check faculty faculty/out/timetable.xml",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, _, err := load(cmd, args[0])
			if err != nil {
				return err
			}
			w := bufio.NewWriter(cmd.OutOrStdout())
			if len(args) == 1 {
				err = checkProblem(w, in, asJSON)
			} else {
				err = checkTimetable(w, in, args[1], asJSON)
			}
			return overrule(err, w.Flush())
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the findings as JSON")
	addProblemFlags(cmd)
	return cmd
}

// validity is what check finds without a timetable.
type validity struct {
	Status    solver.Status      `json:"status"`
	Events    int                `json:"events"`
	Actors    int                `json:"actors"`
	Resources int                `json:"resources"`
	Rules     int                `json:"rules"`
	Conflict  []summary.Conflict `json:"conflict,omitempty"`
	Notes     []string           `json:"notes,omitempty"`
}

func checkProblem(w io.Writer, in *input, asJSON bool) error {
	p := in.problem
	v := validity{"valid", len(p.Events), p.Actors.Len(), len(p.Resources), len(p.Rules), diagnose(in), in.notes}
	var outcome error
	if len(v.Conflict) > 0 {
		v.Status, outcome = solver.Infeasible, errNoTimetable
	}
	if asJSON {
		return overrule(outcome, printJSON(w, v))
	}
	fmt.Fprintf(w, "%s: %s, %s, %s, %s\n", v.Status, model.Count(v.Events, "event"), model.Count(v.Actors, "actor"),
		model.Count(v.Resources, "resource"), model.Count(v.Rules, "rule"))
	summary.WriteConflict(w, v.Conflict)
	return outcome
}

func checkTimetable(w io.Writer, in *input, path string, asJSON bool) error {
	t, err := in.readTimetable(path)
	if err != nil {
		return err
	}
	s := summary.OfTimetable(in.problem, t)
	s.Notes, s.SkippedConstraints = in.notes, in.skipped
	var outcome error
	if !s.Feasible() {
		outcome = errNoTimetable
	}
	if asJSON {
		return overrule(outcome, printJSON(w, s))
	}
	s.WriteReport(w)
	return outcome
}
