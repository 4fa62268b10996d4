package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// errInterrupted keeps a search that never began from replacing an earlier result.
var errInterrupted = errors.New("interrupted before the search began; nothing was written")

// steers reports whether a method pays heed to one of the flags of backtracking.
func steers(flag, method string) bool {
	return method == "auto" || method == "backtrack" || method == "rflg-mchc" && flag == "propagation"
}

var backtrackingFlags = []string{"variable", "value", "backjump", "propagation"}

// idleFlags lists the flags of backtracking that were given, but steer none of the methods.
func idleFlags(cmd *cobra.Command, methods ...string) (idle []string) {
	for _, flag := range backtrackingFlags {
		if cmd.Flags().Changed(flag) && !slices.ContainsFunc(methods, func(method string) bool { return steers(flag, method) }) {
			idle = append(idle, fmt.Sprintf("--%s has no effect on %s; it steers the methods auto and backtrack", flag, strings.Join(methods, ", ")))
		}
	}
	return idle
}

// checkFlags finds the wrong usage that shows only once the settings and the problem are together.
func checkFlags(cmd *cobra.Command, p *model.Problem, o solver.Options) error {
	if cmd.Flags().Changed("keep") && o.From == nil && !watching(cmd) {
		return usagef("--keep prices moves from an earlier timetable; name one with --from")
	}
	if cmd.Flags().Changed("parameters") {
		if err := refusal(p, solver.Options{Method: o.Method, Parameters: o.Parameters}); err != nil {
			return usagef("--parameters: %w", err)
		}
	}
	return nil
}

// refusal says why the solver would not take some options, or returns nil. It does not search.
func refusal(p *model.Problem, o solver.Options) error {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	o.Workers, o.Strategies = 1, plugins.Strategies{} // no need to wake them
	if r, err := solver.Solve(ended, p, o); r == nil {
		return err
	}
	return nil
}

// openSearch adds the plug-ins, the event log and the progress line that the settings ask for to the options.
func openSearch(cmd *cobra.Command, s *settings.Settings, p *model.Problem, options *solver.Options, quiet bool) (stop func() error, err error) {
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

// openPlugins adds the strategies and observers that the settings name to the options. The function that it returns
// stops the programs that it started. The problem is nil if only the search will know it.
func openPlugins(cmd *cobra.Command, s *settings.Settings, p *model.Problem, o *solver.Options) (stop func() error, err error) {
	c := catalogue.New(s.Plugins, cmd.ErrOrStderr())
	var observers []plugins.Observer
	if o.Strategies, err = c.Strategies(s.Variable, s.Value, s.Backjump); err == nil {
		observers, err = c.Observers(cmd.Context(), p, s.Seed)
	}
	if err != nil {
		return nil, errors.Join(err, c.Close())
	}
	for _, name := range c.Unused() {
		printNotes(cmd, []string{fmt.Sprintf("plugin-parameters has some for %s, which this run does not use", name)})
	}
	o.Observers = append(o.Observers, observers...)
	return c.Close, nil
}
