package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/watch"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

func addWatchFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("watch", false, "solve again each time that problem.xml or a descriptor is saved, until Ctrl-C")
}

func watching(cmd *cobra.Command) bool {
	on, _ := cmd.Flags().GetBool("watch") // demo has no such flag
	return on
}

// watch solves and publishes, and does so again for each good version of the workspace, until it is interrupted.
//
// Each search starts from the last complete timetable, not from the latest result as a solver.Session would: saving
// an impossible rule and taking it back then moves nothing.
func (run *solveRun) watch() error {
	ctx, cancel := context.WithCancel(run.cmd.Context())
	stderr := run.cmd.ErrOrStderr()
	versions := goodVersions(ctx, run.in.dir, stderr)
	defer func() {
		cancel()
		for range versions { //nolint:revive // wait until nothing more is written to stderr
		}
	}()
	base, from := run.in.problem, run.options.From
	for first := true; ; first = false {
		if from != nil {
			run.options.From = run.in.problem.Adopt(base, from)
		}
		result, next, err := run.solveUntilChanged(ctx, versions)
		outcome := errNoTimetable
		switch {
		case result == nil && first:
			return err
		case result == nil: // the settings do not suit this version
			fmt.Fprintln(stderr, err)
		case next == nil || result.Score.Feasible():
			if outcome = overrule(run.publish(result), err); outcome != nil && !errors.Is(outcome, errNoTimetable) {
				return outcome
			}
			if result.Score.Feasible() || len(run.options.Only) > 0 && result.Status != solver.Infeasible {
				base, from = run.in.problem, result.Timetable
			}
		case err != nil:
			return err
		}
		if next == nil && ctx.Err() == nil {
			fmt.Fprintf(stderr, "Watching %s; Ctrl-C ends it\n", run.in.dir)
			next = <-versions
		}
		if next == nil || ctx.Err() != nil {
			return outcome
		}
		fmt.Fprintln(stderr, "The files have changed; solving again")
		run.in = next
	}
}

// goodVersions loads the workspace after each change, and sends it on unless it is broken, which it reports.
func goodVersions(ctx context.Context, dir string, stderr io.Writer) <-chan *input {
	versions, changes := make(chan *input), watch.Folder(ctx, dir)
	go func() {
		defer close(versions)
		for range changes {
			in, err := loadWorkspace(dir, stderr)
			if err != nil {
				fmt.Fprintf(stderr, "%v\nGoing on with the last good files\n", err)
				continue
			}
			select {
			case versions <- in:
			case <-ctx.Done():
			}
		}
	}()
	return versions
}

// solveUntilChanged runs one search, which a new version of the workspace cuts short. It returns that version too.
func (run *solveRun) solveUntilChanged(ctx context.Context, versions <-chan *input) (result *solver.Result, next *input, err error) {
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	group.Go(func() {
		select {
		case next = <-versions:
			cancel()
		case <-ctx.Done():
		}
	})
	o := run.options
	o.Observers = append([]plugins.Observer{&interimWriter{in: run.in, dir: run.output(), options: &o}}, o.Observers...)
	result, err = solver.Solve(ctx, run.in.problem, o)
	cancel()
	group.Wait()
	return result, next, err
}

// interimWriter is the observer that writes the results while a search goes on, so that whoever saved a file need
// not wait for its end.
type interimWriter struct {
	in      *input
	dir     string
	options *solver.Options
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
	p := w.in.problem
	r := &solver.Result{
		Status: solver.Feasible, Timetable: w.unwritten, Score: p.Score(w.unwritten), Method: w.options.Method, Seed: w.options.Seed,
		Elapsed: elapsed, FirstFeasible: w.first, Nodes: event.Nodes, Fails: event.Fails, Moves: event.Moves,
	}
	if w.unwritten, w.written = nil, time.Now(); !r.Score.Feasible() {
		return nil
	}
	files, err := w.in.resultFiles(r, w.in.summarise(r))
	if err != nil {
		return err
	}
	return atomicfile.WriteAll(w.dir, files)
}
