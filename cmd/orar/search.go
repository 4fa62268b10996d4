package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

var backtrackingFlags = []string{"variable", "value", "backjump", "neighbourhood", "propagation"}

// idleFlags lists the flags of backtracking that were given, but steer none of the methods.
func idleFlags(cmd *cobra.Command, methods ...string) (idle []string) {
	for _, flag := range backtrackingFlags {
		if cmd.Flags().Changed(flag) && !slices.ContainsFunc(methods, func(method string) bool { return app.Steers(flag, method) }) {
			idle = append(idle, fmt.Sprintf("--%s has no effect on %s; it steers the methods auto and backtrack", flag, strings.Join(methods, ", ")))
		}
	}
	return idle
}

// checkFlags finds the wrong usage that shows only once the settings and the problem are together.
func checkFlags(cmd *cobra.Command, p *model.Problem, o solver.Options) error {
	if cmd.Flags().Changed("keep") && o.From == nil && !watching(cmd) {
		return app.Usagef("--keep prices moves from an earlier timetable; name one with --from")
	}
	if cmd.Flags().Changed("parameters") {
		if err := app.Refusal(p, solver.Options{Method: o.Method, Parameters: o.Parameters}); err != nil {
			return app.Usagef("--parameters: %w", err)
		}
	}
	return nil
}
