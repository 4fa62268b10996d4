// Package local is the local search of the method auto.
//
// [Search.Construct] places every event greedily, clashes and all. [Search.Repair] then looks for a feasible
// timetable, by giving ever more weight to what stays broken (weighted.go). Two searches lower its cost:
// [Search.Anneal] keeps it feasible, and [Search.Oscillate] does not. A repair that makes no headway starts afresh
// (restart.go) or, against a dense web of clashes, takes turns with annealing a colouring of the graph of rivals
// (recolour.go, colouring.go).
//
// The rest make one kind of move, a Kempe chain: an event goes to a new start (aim.go), what it meets there goes the
// other way, and so on (chain.go). Each event that moves keeps its resources where they are free, and otherwise
// takes the cheapest that are (equip.go). Annealing's chains leave no clash; those of the other two may (loose.go).
package local

import (
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Search moves the events of one state, for one worker.
type Search struct {
	*state.State
	spec   *compile.Spec
	worker *run.Worker
	random
	// MayRestart lets Repair throw its timetable away and construct another, when it has long made no headway.
	MayRestart bool
	// Interlude, unless it is nil, is told the fewest faults so far between the moves of Repair, and says whether to end it.
	Interlude func(fewest int) bool

	// movable are the active events that have a choice of any kind.
	movable []int32
	// recorded is the cost that this stage last offered, and recordedAt the worker's moves then.
	recorded    int
	recordedAt  int64
	oscillation oscillation
	sampled     scale
	evaluator   *state.DeltaEvaluator
	screen      *state.Screen
	chain       []link
	meetings    []meeting
	stamp       uint64
	// These are by event: the stamp of the last chain that it was in, and of the last that met it.
	chained, noted []uint64
	carried        []uint64 // by constraint: the stamp of the last chain that took its tie along
	// effort is the work of the loose move at hand, and raises counts those of weights since they were last eased.
	effort, raises int
	scoringEffort  []int // by event
	// Buffers, kept so that a move does not allocate.
	met, culprits, given []int32
	steps                []state.Step
}

// New returns a search on a state.
func New(w *run.Worker, s *state.State) *Search {
	search := &Search{
		State: s, spec: s.Spec, worker: w, random: random(w.Rand.Uint64()),
		chain: make([]link, 0, len(s.Spots)), chained: make([]uint64, len(s.Spots)), culprits: make([]int32, 0, len(s.Spots)),
		noted: make([]uint64, len(s.Spots)), carried: make([]uint64, len(s.Spec.Constraints)),
	}
	for _, e := range s.Spec.Active {
		event := &s.Spec.Events[e]
		choice := len(event.Starts) > 1 || len(event.Weeks) > 1
		for _, demand := range event.Demands {
			choice = choice || len(demand.Choices) != 1
		}
		if choice {
			search.movable = append(search.movable, e)
		}
	}
	return search
}

// CanMove reports whether any event has a choice.
func (s *Search) CanMove() bool { return len(s.movable) > 0 }
