package app

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/orar-solver/orar/cmd/internal/watch"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// watch solves and writes the results, and does so again for each good version of the workspace, until it is interrupted.
//
// Each search starts from the last complete timetable, not from the latest result as a solver.Session would: saving
// an impossible rule and taking it back then moves nothing.
func (job *Job) watch(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	stderr := job.Console.Err
	versions := goodVersions(ctx, job.In.Dir, job.Console)
	defer func() {
		cancel()
		for range versions { //nolint:revive // wait until nothing more is written to stderr
		}
	}()
	base, from := job.In.Problem, job.options.From
	for first := true; ; first = false {
		if from != nil {
			job.options.From = job.In.Problem.Adopt(base, from)
		}
		result, next, err := job.solveUntilChanged(ctx, versions)
		outcome := ErrNoTimetable
		switch {
		case result == nil && first:
			return err
		case result == nil: // the settings do not suit this version
			fmt.Fprintln(stderr, err)
		case next == nil || result.Score.Feasible():
			outcome = job.finish(ctx, result, err)
			if outcome != nil && !errors.Is(outcome, ErrNoTimetable) {
				return outcome
			}
			if result.Score.Feasible() || len(job.options.Only) > 0 && result.Status != solver.Infeasible {
				base, from = job.In.Problem, result.Timetable
			}
		case err != nil:
			return err
		}
		if next == nil && ctx.Err() == nil {
			fmt.Fprintf(stderr, "Watching %s; Ctrl-C ends it\n", job.In.Dir)
			next = <-versions
		}
		if next == nil || ctx.Err() != nil {
			return outcome
		}
		fmt.Fprintln(stderr, "The files have changed; solving again")
		job.In = next
	}
}

// goodVersions loads the workspace after each change, and sends it on unless it is broken, which it reports.
func goodVersions(ctx context.Context, dir string, console Console) <-chan *Input {
	versions, changes := make(chan *Input), watch.Folder(ctx, dir)
	go func() {
		defer close(versions)
		for range changes {
			in, err := LoadWorkspace(dir)
			if err != nil {
				fmt.Fprintf(console.Err, "%v\nGoing on with the last good files\n", err)
				continue
			}
			console.Note(in.Notes...)
			select {
			case versions <- in:
			case <-ctx.Done():
			}
		}
	}()
	return versions
}

// solveUntilChanged runs one search, which a new version of the workspace cuts short. It returns that version too.
func (job *Job) solveUntilChanged(ctx context.Context, versions <-chan *Input) (result *solver.Result, next *Input, err error) {
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	group.Go(func() {
		select {
		case next = <-versions:
			cancel()
		case <-ctx.Done():
		}
	})
	o := job.options
	o.Observers = append([]plugins.Observer{&interimWriter{job: job}}, o.Observers...)
	result, err = solver.Solve(ctx, job.In.Problem, o)
	cancel()
	group.Wait()
	return result, next, err
}

// interimWriter is the observer that writes the results while a search goes on, so that whoever saved a file need
// not wait for its end.
type interimWriter struct {
	job *Job
	// unwritten is the best timetable, until it is written.
	unwritten model.Timetable
	written   time.Time
	first     time.Duration
}

const interimEvery = 2 * time.Second

func (w *interimWriter) Level() plugins.Level { return plugins.LevelProgress }

func (w *interimWriter) Observe(event plugins.Event) error {
	if event.Kind == plugins.Solution {
		w.unwritten = event.Timetable
	}
	if w.unwritten == nil || event.Kind == plugins.Finished || time.Since(w.written) < interimEvery {
		return nil
	}
	elapsed := time.Duration(event.Seconds * float64(time.Second))
	if w.first == 0 {
		w.first = elapsed
	}
	in, o := w.job.In, &w.job.options
	r := &solver.Result{
		Status: solver.Feasible, Timetable: w.unwritten, Score: in.Problem.Score(w.unwritten), Method: o.Method, Seed: o.Seed,
		Elapsed: elapsed, FirstFeasible: w.first, Nodes: event.Nodes, Fails: event.Fails, Moves: event.Moves,
	}
	w.unwritten, w.written = nil, time.Now()
	if !r.Score.Feasible() {
		return nil
	}
	if err := w.job.saveTimetable(r.Timetable); err != nil {
		return err
	}
	return in.writeReports(w.job.output(), r, in.summarise(r))
}
