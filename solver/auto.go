package solver

import (
	"math"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

const (
	// openingWork is what auto first spends on backtracking: enough to finish a small problem with a proof, and too
	// little to be missed. Only a problem of up to openingEvents events and openingSize gets it.
	openingWork, openingEvents, openingSize = 1_000_000, 200, 50_000
	// workPerMove is about how much of backtracking's work takes as long as a move.
	workPerMove = 20
	// Moves for each event: to mend a given timetable before backtracking is asked whether that can be done, to find
	// the largest consistent part of an impossible problem, and with no end but the budget.
	briefMoves, salvageMoves, endlessMoves = 1_000, 2_000, 1 << 40
	// A repair first gives backtracking a turn after so many moves for each event, and gives it one part in so many.
	firstTurnMoves, repairParts = 300, 3
	// A repair is lost if it has manyFaults, and more than this share of those that it had at the last turn. That makes
	// the turn so many times as long.
	manyFaults, lostShare, lostFactor = 6, 0.8, 12
	// namedShare is the part of the budget that backtracking gets first if a strategy is named.
	namedShare = 0.36
	// diveNodes is how many nodes for each event it may then take to find a first timetable, even beyond that share.
	diveNodes = 4
)

// portfolio is one worker of the method auto, in which backtracking and local search take turns.
type portfolio struct {
	*job
	worker       *run.Worker
	state        *state.State
	backtracking *backtrack.Search
	// named says that the user has named a strategy, and so wants backtracking to matter.
	named bool
}

// auto finds a feasible timetable, and lowers its cost for the rest of the budget.
func (j *job) auto(w *run.Worker) error {
	backtracking, err := j.newBacktracking(w)
	if err != nil {
		return err
	}
	a := &portfolio{job: j, worker: w, state: state.New(j.spec), backtracking: backtracking, named: j.Strategies != plugins.Strategies{}}
	a.state.Load(j.From)
	w.Offer(a.state)
	if j.From != nil && !a.worker.Feasible() {
		a.repair(briefMoves) // backtracking would not stay close to the timetable given
	}
	a.open()
	if a.undecided() {
		a.repair(endlessMoves)
	}
	if a.undecided() { // the repair has nothing to move
		w.Phase("backtrack")
		backtracking.Resume()
		backtracking.First(backtrack.Never)
	}
	if backtracking.Refuted() {
		a.repair(salvageMoves)
		w.Prove()
	}
	if a.worker.Feasible() {
		a.improve()
	}
	return backtracking.Close()
}

// undecided reports whether the search is to go on looking for a first timetable or a refutation.
func (a *portfolio) undecided() bool {
	return !a.worker.Feasible() && !a.backtracking.Refuted() && a.backtracking.Running()
}

// open gives backtracking the first turn: a long one if a strategy is named, and a short one on a small problem.
func (a *portfolio) open() {
	var until func() bool
	var heat func() float64
	switch {
	case a.named:
		used := a.worker.Stage(namedShare)
		dive := a.worker.Nodes + diveNodes*int64(len(a.spec.Active))
		until = func() bool { return used() >= 1 && (a.worker.Feasible() || a.worker.Nodes >= dive) }
		if a.From == nil {
			heat = func() float64 { return 1 - used() }
		}
	case len(a.spec.Active) <= openingEvents && a.backtracking.Size() <= openingSize:
		until = a.backtracking.For(openingWork)
	default:
		return
	}
	a.worker.Phase("backtrack")
	a.backtracking.Search(until, heat)
}

// share returns the budget for a turn of backtracking: a share of what is left. A node takes much longer than a move,
// so under a budget of steps the turn also ends when it has done as much work, unless a strategy is named.
func (a *portfolio) share(share float64) (spent func() bool) {
	used := a.worker.Stage(share)
	worked := backtrack.Never
	if steps, counted := a.worker.StepsLeft(); counted && !a.named {
		worked = a.backtracking.For(int64(min(share*float64(steps)*workPerMove, math.MaxInt64/2)))
	}
	return func() bool { return used() >= 1 || worked() }
}

// repair looks for a feasible timetable under the hard rules alone, with so many moves for each event. If it finds
// one, it offers it through the state that has the soft rules too.
func (a *portfolio) repair(moves int64) {
	w := a.worker
	w.Phase("repair")
	hard := state.New(a.hardSpec())
	hard.Load(a.From)
	search := local.New(w, hard)
	search.MayRestart = a.From == nil
	if moves == endlessMoves {
		search.Interlude = a.turnsInRepair()
	}
	search.Construct(a.From)
	if search.Repair(moves * int64(len(a.spec.Active))) {
		var found state.Snapshot
		hard.Save(&found)
		a.state.Restore(&found)
		w.Offer(a.state)
	}
}

// turnsInRepair returns what a repair calls now and then. Each time that the repair has gone on for twice as long,
// backtracking gets a turn to place the last events of its best timetable, to find another or to refute the problem.
func (a *portfolio) turnsInRepair() (over func(fewest int) bool) {
	w := a.worker
	began, next := w.Moves, firstTurnMoves*int64(len(a.spec.Active)+openingEvents)
	before := math.MaxInt
	return func(fewest int) bool {
		if w.Moves-began < next {
			return false
		}
		work := next * workPerMove / repairParts
		if fewest >= manyFaults && float64(fewest) > lostShare*float64(before) {
			work *= lostFactor
		}
		before = fewest
		w.Phase("backtrack")
		a.backtracking.Resume()
		a.backtracking.First(a.backtracking.For(work))
		next *= 2
		if !a.undecided() {
			return true
		}
		w.Phase("repair")
		return false
	}
}
