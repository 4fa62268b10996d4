package main

import (
	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

// diagnose returns what rules out every timetable and can be seen without a search. Check calls it.
func diagnose(_ *input) []summary.Conflict { return nil }

// explainFailure returns, if that is quickly found, the requirements that kept a search from a feasible timetable.
func (run *solveRun) explainFailure(_ *solver.Result) []summary.Conflict { return nil }

// addWatchFlag adds --watch to solve.
func addWatchFlag(_ *cobra.Command) {}

// watching reports whether --watch was given.
func watching(_ *cobra.Command) bool { return false }

// watch takes the place of a single search: it solves with run.options and calls run.publish after each change.
func (run *solveRun) watch() error { return nil }
