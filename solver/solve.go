package solver

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"runtime/debug"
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
	o.Method = cmp.Or(o.Method, "auto")
	if err := o.check(p); err != nil {
		return nil, err
	}
	ctx, cancel := withLimit(ctx, o.Time)
	defer cancel()
	j := newJob(p, o)
	hub := observe.Open(p, o.Observers, cancel)
	config := run.Config{
		Spec: j.spec, Size: j.size(), Workers: cmp.Or(o.Workers, defaultWorkers(j.workerBytes())), Seed: o.Seed, Began: began, Steps: o.Steps,
		First: o.First || j.size().Stranded > 0, Level: hub.Level(),
	}
	if len(o.Observers) > 0 {
		config.Emit = func(event plugins.Event) {
			if event.Kind != plugins.Solution || config.Stranded == 0 {
				hub.Emit(j.present(event))
			}
		}
	}
	hub.Emit(plugins.Event{Kind: plugins.Started, Phase: o.Method, Hard: len(p.Events)})
	outcome, err := run.Run(ctx, config, j.search)
	r, auditErr := j.result(outcome)
	r.Elapsed = time.Since(began)
	hub.Emit(plugins.Event{
		Kind: plugins.Finished, Seconds: r.Elapsed.Seconds(), Status: string(r.Status), Hard: r.Score.Unplaced,
		Cost: r.Score.Cost, Bound: r.Bound, Nodes: r.Nodes, Fails: r.Fails, Moves: r.Moves,
		Timetable: r.Timetable,
	})
	return r, errors.Join(err, auditErr, hub.Close())
}

// withLimit returns a context that can be cancelled, and that ends after a time unless that is 0.
func withLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit > 0 {
		return context.WithTimeout(ctx, limit)
	}
	return context.WithCancel(ctx)
}

// defaultMemory is what the workers may take between them, unless GOMEMLIMIT says otherwise or their number is given.
const defaultMemory = 4 << 30

func defaultWorkers(each int64) int {
	memory := debug.SetMemoryLimit(-1) // only reads it
	if memory == math.MaxInt64 {
		memory = defaultMemory
	}
	return workersFor(each, runtime.GOMAXPROCS(0), memory)
}

// workersFor is one worker for each core, or as many of this size as fit in so many bytes, but at least one.
func workersFor(each int64, cores int, memory int64) int {
	return int(max(1, min(int64(cores), memory/max(1, each))))
}
