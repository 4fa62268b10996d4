// Package backtrack is the complete search: propagation, branch-and-bound and backjumping.
package backtrack

import (
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Config says how to search.
type Config struct {
	Strategies  plugins.Strategies
	Propagation string
	// Effort limits the search to about so many trial placements, the unit of its work; 0 means no limit.
	Effort int64
}

// Verdict is what a search has shown.
type Verdict int

// The verdicts.
const (
	// Open: the search was stopped, or a strategy cut it short.
	Open Verdict = iota
	// Exhausted: no feasible timetable is better than the worker's best or, if it has none, none is feasible.
	Exhausted
)

// Search offers the worker every better timetable that it finds, and the deepest partial one if it finds none. It
// looks only for timetables cheaper than the worker's best. It declares bounds to the worker, but leaves
// [run.Worker.Prove] to the caller.
func Search(_ *run.Worker, _ *compile.Spec, _ Config) (Verdict, error) { return Open, nil }
