// Package backtrack is the complete search: backtracking that learns, with bounds from cores and large neighbourhoods.
//
// A [Search] writes events as a formula (package formula) and has package sat search it. It has three jobs, each of
// which can be stopped and taken up again:
//
//   - [Search.Satisfy] looks for a first timetable, or a proof that there is none (satisfy.go)
//   - [Search.Tighten] raises the lower bound by cores of wishes, until it meets the best timetable (bound.go)
//   - [Search.Improve] reopens some events of a timetable and places them afresh, round after round (neighbourhood.go)
//     or, while some are left out, until all are in (partial.go)
//
// [Search.Search] gives those jobs turns (run.go). [Search.Core] finds a few events that cannot all be placed, for
// explanations (core.go).
//
// One formula's search is a tree (tree.go). It guides the solver (guide.go, backjump.go) by asking the strategies
// (steer.go, strategies.go), who see the solver's trail as a partial timetable (mirror.go, view.go), as do observers
// (trace.go).
//
// Resources multiply a formula's size by the number of choices, so a large problem is first searched with resources
// only counted. That is a relaxation, whose bounds and refutations hold; its models get their resources in a second,
// smaller search.
package backtrack

import (
	"errors"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Config says how to search.
type Config struct {
	Strategies  plugins.Strategies
	Propagation formula.Level
	// Restarts is the unit of the restart schedule in fails, or 0 for no restarts.
	Restarts int64
}

// Search is one worker's backtracking. It offers the worker each better timetable and declares each bound, but leaves
// [run.Worker.Prove] of infeasibility to the caller.
type Search struct {
	Config
	worker  *run.Worker
	problem *model.Problem
	// open returns a new timetable with no event placed.
	open     func() formula.Timetable
	steering *steering
	tracing  bool

	whole
	bounding
	rounds
	trees []*tree

	// until says when the job at hand is to pause.
	until func() bool
	// heat is as given to [Search.Search], or nil.
	heat   func() float64
	paused bool
	err    error
}

// New starts the strategies. Unless there is an error, the search must be closed.
func New(w *run.Worker, p *model.Problem, open func() formula.Timetable, c Config) (*Search, error) {
	s := &Search{Config: c, worker: w, problem: p, open: open, tracing: w.Hears(plugins.LevelTrace)}
	s.steering = newSteering(s)
	if err := s.steering.start(c.Strategies); err != nil {
		s.err = err
		return nil, s.Close()
	}
	return s, nil
}

// Close ends the strategies, and returns the error of any that has failed.
func (s *Search) Close() error { return errors.Join(s.err, s.steering.close()) }

// Running reports whether the worker may go on, and no strategy has failed.
func (s *Search) Running() bool { return s.err == nil && s.worker.Running() }

// Work is the effort so far, in units of some 10 ns that are the same on every machine.
func (s *Search) Work() (work int64) {
	for _, t := range s.trees {
		work += t.Work
	}
	return work
}

// For returns a budget of so much more work.
func (s *Search) For(work int64) (spent func() bool) {
	limit := s.Work() + work
	return func() bool { return s.Work() >= limit }
}

func (s *Search) resume(until func() bool) { s.until, s.paused = until, false }

func (s *Search) mustStop() bool {
	s.paused = s.paused || !s.Running() || s.until()
	return s.paused
}
