package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// errInterrupted keeps a search that never began from replacing an earlier result.
var errInterrupted = errors.New("interrupted before the search began; nothing was written")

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
		printNotes(cmd, []string{fmt.Sprintf("strategy-parameters has some for %s, which this run does not use", name)})
	}
	o.Observers = append(o.Observers, observers...)
	return c.Close, nil
}
