package solver

import (
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

const (
	// openingEffort is what auto first spends on backtracking: enough to finish a small problem with a proof, and
	// too little to be missed on a large one.
	openingEffort = 200_000
	// Moves for each event: to mend a given timetable before backtracking is asked whether that can be done, to find
	// the largest consistent part of an impossible problem, and with no end but the budget.
	briefMoves, salvageMoves, endlessMoves = 1_000, 2_000, 1 << 40
	// warmHeat is where annealing starts when it is to improve a given timetable rather than forget it.
	warmHeat = 0.35
	// These are shares of the budget that is left.
	trialShare, polishShare = 0.04, 0.1
)

// auto finds a feasible timetable, and lowers its cost for the rest of the budget.
func (j *job) auto(w *run.Worker) error {
	s := state.New(j.spec)
	s.Load(j.From)
	if w.Offer(s); j.From != nil && !hasFeasible(w) {
		j.repair(w, s, briefMoves) // backtracking would not stay close to the timetable given
	}
	if j.From == nil || !hasFeasible(w) {
		verdict, err := j.backtrackFor(w, openingEffort)
		switch {
		case err != nil:
			return err
		case verdict == backtrack.Exhausted:
			if !hasFeasible(w) {
				j.repair(w, s, salvageMoves)
			}
			w.Prove()
		case !hasFeasible(w):
			j.repair(w, s, endlessMoves)
		}
	}
	for search := local.New(w, s); hasFeasible(w) && w.Running() && search.CanMove(); {
		if j.improve(w, search); !w.Endless() {
			break
		}
	}
	return nil
}

func hasFeasible(w *run.Worker) bool {
	_, feasible := w.Best()
	return feasible
}

// improve lowers the cost of the worker's best timetable for the rest of the budget. Annealing is best where many moves
// keep the hard rules and strategic oscillation where few do, so each gets a short trial from the same start.
func (j *job) improve(w *run.Worker, s *local.Search) {
	heat := 1.0
	if j.From != nil {
		heat = warmHeat
	}
	best, _ := w.Best()
	s.Restore(best)
	var start state.Snapshot
	s.Save(&start)
	w.Phase("anneal")
	s.Anneal(trialShare, heat)
	if !w.Running() {
		return
	}
	annealed := best.Cost
	s.Restore(&start)
	w.Phase("oscillate")
	s.Oscillate(trialShare)
	oscillationWon := best.Cost < annealed
	if s.Restore(best); oscillationWon {
		s.Oscillate(1 - polishShare)
		s.Restore(best)
		heat = warmHeat
	}
	if w.Running() {
		w.Phase("anneal")
		s.Anneal(1, heat)
	}
}

// repair looks for a feasible timetable under the hard rules alone, with so many moves for each event. If it finds
// one, it offers it through s, which has the soft rules too.
func (j *job) repair(w *run.Worker, s *state.State, moves int64) {
	w.Phase("repair")
	hard := state.New(j.hardSpec())
	hard.Load(j.From)
	search := local.New(w, hard)
	search.MayRestart = j.From == nil
	if search.Construct(j.From); search.Repair(moves * int64(len(j.spec.Active))) {
		var found state.Snapshot
		hard.Save(&found)
		s.Restore(&found)
		w.Offer(s)
	}
}
