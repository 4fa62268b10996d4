package app

import (
	"context"
	"errors"
	"fmt"

	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// errInterrupted keeps a search that never began from replacing an earlier result.
var errInterrupted = errors.New("interrupted before the search began; nothing was written")

// Steers reports whether a method pays heed to one of the flags of backtracking.
func Steers(flag, method string) bool {
	return method == "auto" || method == "backtrack" || method == "rflg-mchc" && flag == "propagation"
}

// Refusal says why the solver would not take some options, or returns nil. It does not search.
func Refusal(p *model.Problem, o solver.Options) error {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	o.Workers, o.Strategies = 1, plugins.Strategies{} // no need to wake them
	if r, err := solver.Solve(ended, p, o); r == nil {
		return err
	}
	return nil
}

// openSearch adds the plug-ins, the event log and the progress line that the settings ask for to the options.
func (console Console) openSearch(ctx context.Context, s *settings.Settings, p *model.Problem, options *solver.Options) (stop func() error, err error) {
	closePlugins, err := console.OpenPlugins(ctx, s, p, options)
	if err != nil {
		return nil, err
	}
	if console.Progress != nil {
		options.Observers = append(options.Observers, console.Progress)
	}
	if s.Events == "" {
		return closePlugins, nil
	}
	log, err := openEventLog(s.Events, s.EventsLevel, console.Out)
	if err != nil {
		return nil, errors.Join(err, closePlugins())
	}
	options.Observers = append(options.Observers, log)
	return func() error { return errors.Join(log.close(), closePlugins()) }, nil
}

// OpenPlugins adds the strategies and observers that the settings name to the options. The function that it returns
// stops the programs that it started. The problem is nil if only the search will know it.
func (console Console) OpenPlugins(ctx context.Context, s *settings.Settings, p *model.Problem, o *solver.Options) (stop func() error, err error) {
	c := catalogue.New(s.Plugins, console.Err)
	var observers []plugins.Observer
	o.Strategies, err = c.Strategies(s.Variable, s.Value, s.Backjump, s.Neighbourhood)
	if err == nil {
		observers, err = c.Observers(ctx, p, s.Seed)
	}
	if err != nil {
		return nil, errors.Join(err, c.Close())
	}
	for _, name := range c.Unused() {
		console.Note(fmt.Sprintf("plugin-parameters has some for %s, which this run does not use", name))
	}
	o.Observers = append(o.Observers, observers...)
	return c.Close, nil
}
