// Package compare runs several ways to search on one problem, over the same seeds and at the same budget, and
// reports on them as a table (table.go) and as a page with a chart (page.go).
package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// Entry is one way to search, with its runs so far.
type Entry struct {
	Name string `json:"name"`
	// Options have the first seed.
	Options solver.Options `json:"-"`
	Runs    []Run          `json:"runs"`
}

// Run is one search. The names in JSON are those of a solve's summary.
type Run struct {
	Seed          int64         `json:"seed"`
	Status        solver.Status `json:"status"`
	Cost          int           `json:"cost"`
	Unplaced      int           `json:"unplaced"`
	Seconds       float64       `json:"seconds"`
	FirstFeasible *float64      `json:"first_feasible_seconds"`
	Nodes         int64         `json:"nodes"`
	Fails         int64         `json:"fails"`
	Moves         int64         `json:"moves"`
	// Progress has each better feasible timetable that the search told of.
	Progress []Point `json:"progress"`
}

// Point is a cost, and when it was reached.
type Point struct {
	Seconds float64 `json:"seconds"`
	Cost    int     `json:"cost"`
}

func (r *Run) feasible() bool { return r.FirstFeasible != nil }

// Level and Observe make a run its own observer.
func (*Run) Level() plugins.Level { return plugins.LevelSolutions }

// Observe notes a better timetable.
func (r *Run) Observe(event plugins.Event) error {
	if event.Kind == plugins.Solution {
		r.Progress = append(r.Progress, Point{event.Seconds, event.Cost})
	}
	return nil
}

// Race runs every entry on one seed after another, one run at a time so that none slows another, and tells of each.
// If the context ends or a run fails, it keeps the seeds that all have finished.
func Race(ctx context.Context, p *model.Problem, entries []Entry, seeds int, tell func(name string, run Run)) error {
	for round := range seeds {
		runs := make([]Run, len(entries))
		for i, entry := range entries {
			run, o := &runs[i], entry.Options
			o.Seed, o.Observers, run.Progress = o.Seed+int64(round), []plugins.Observer{run}, []Point{}
			r, err := solver.Solve(ctx, p, o)
			if ctx.Err() != nil {
				return nil
			} else if err != nil {
				return fmt.Errorf("%s, seed %d: %w", entry.Name, o.Seed, err)
			}
			run.Seed, run.Status, run.Cost, run.Unplaced = o.Seed, r.Status, r.Score.Cost, r.Score.Unplaced
			run.Seconds, run.Nodes, run.Fails, run.Moves = r.Elapsed.Seconds(), r.Nodes, r.Fails, r.Moves
			if r.Score.Feasible() {
				run.FirstFeasible = new(r.FirstFeasible.Seconds())
			}
			tell(entry.Name, *run)
		}
		for i := range entries {
			entries[i].Runs = append(entries[i].Runs, runs[i])
		}
	}
	return nil
}

// mean averages something over some runs, and reports whether there are any.
func mean(runs []Run, of func(Run) float64) (value float64, known bool) {
	for _, run := range runs {
		value += of(run)
	}
	return value / float64(max(1, len(runs))), len(runs) > 0
}

func (e *Entry) feasibleRuns() []Run {
	return slices.DeleteFunc(slices.Clone(e.Runs), func(r Run) bool { return !r.feasible() })
}
