package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/observe"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Solve searches for the best timetable within the limits of the options and the context. Running out of time, or
// being cancelled, is no error. If a strategy or an observer fails, Solve returns its error together with the best
// result so far; the result is nil only if the options are wrong.
func Solve(ctx context.Context, p *model.Problem, o Options) (*Result, error) {
	began := time.Now()
	o.Method, o.Workers = cmp.Or(o.Method, "auto"), cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	if err := o.check(p); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if o.Time > 0 {
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	j := newJob(p, o)
	hub := observe.Open(p, o.Observers, cancel)
	config := run.Config{
		Spec: j.spec, Workers: o.Workers, Seed: o.Seed, Began: began, Steps: o.Steps,
		First: o.First || len(j.spec.Stranded) > 0, Level: hub.Level(),
	}
	if len(o.Observers) > 0 {
		config.Emit = func(event plugins.Event) {
			if event.Kind != plugins.Solution || len(j.spec.Stranded) == 0 {
				hub.Emit(j.present(event))
			}
		}
	}
	hub.Emit(plugins.Event{Kind: plugins.Started, Phase: o.Method, Hard: len(p.Events)})
	outcome, err := run.Run(ctx, config, func(w *run.Worker) error { return methods[o.Method].search(j, w) })
	r, auditErr := j.result(outcome)
	r.Elapsed = time.Since(began)
	hub.Emit(plugins.Event{
		Kind: plugins.Finished, Seconds: r.Elapsed.Seconds(), Status: string(r.Status), Hard: r.Score.Unplaced,
		Cost: r.Score.Cost, Bound: min(outcome.Bound, r.Score.Cost), Nodes: r.Nodes, Fails: r.Fails, Moves: r.Moves,
		Timetable: r.Timetable,
	})
	return r, errors.Join(err, auditErr, hub.Close())
}

func (o *Options) check(p *model.Problem) error {
	m, known := methods[o.Method]
	switch {
	case !known:
		return fmt.Errorf("there is no method %q; use one of %s", o.Method, strings.Join(Methods(), ", "))
	case o.Time < 0 || o.Steps < 0 || o.Workers < 0 || o.Workers > maxWorkers:
		return fmt.Errorf("time and steps cannot be negative, and workers must be from 1 to %d", maxWorkers)
	case o.Keep < 0 || o.Keep > model.MaxNumber:
		return fmt.Errorf("the price of a move must be from 0 to %d", model.MaxNumber)
	case o.From != nil && len(o.From) != len(p.Events):
		return fmt.Errorf("the timetable to start from has %d events and the problem %d; carry it over with Problem.Adopt",
			len(o.From), len(p.Events))
	}
	for e, at := range o.From {
		if at.Placed && (at.Day < 0 || at.Day >= len(p.Calendar.Days) || at.Period < 0 || at.Period >= len(p.Calendar.Periods) ||
			slices.ContainsFunc(at.Resources, func(r int) bool { return r < model.None || r >= len(p.Resources) })) {
			return fmt.Errorf("the timetable to start from gives event %q a time or resource that does not exist", p.Events[e].ID)
		}
	}
	for _, tag := range o.Only {
		if !slices.ContainsFunc(p.Events, func(e model.Event) bool { return slices.Contains(e.Tags, tag) }) {
			return fmt.Errorf("no event has the tag %q, so there is nothing to place first", tag)
		}
	}
	return m.check(o)
}

const maxWorkers = 1024
