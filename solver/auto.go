package solver

import (
	"math"

	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

const (
	// openingEffort is what auto first spends on backtracking: enough to finish a small problem with a proof, and
	// too little to be missed on a large one.
	openingEffort = 200_000
	// salvageMoves is how long, for each event, auto looks for the largest consistent part of an impossible problem.
	salvageMoves = 2_000
	// warmHeat is where annealing starts when it is to improve a given timetable rather than forget it.
	warmHeat = 0.35
	// These are shares of the budget that is left.
	trialShare, polishShare = 0.04, 0.1
)

// auto backtracks a little, repairs until the timetable is feasible, and anneals for the rest of the budget.
func (j *job) auto(w *run.Worker) error {
	s := state.New(j.spec)
	s.Load(j.From)
	w.Offer(s)
	impossible := false
	if j.From == nil {
		verdict, err := j.backtrackFor(w, openingEffort)
		if _, feasible := w.Best(); err != nil {
			return err
		} else if verdict == backtrack.Exhausted && feasible {
			w.Prove()
		}
		impossible = verdict == backtrack.Exhausted
	}
	if best, feasible := w.Best(); feasible {
		s.Restore(best)
	} else if !j.repair(w, s, impossible || len(j.spec.Stranded) > 0) {
		if impossible {
			w.Prove()
		}
		return nil
	}
	for search := local.New(w, s); w.Running() && search.CanMove(); {
		if j.improve(w, search); !w.Endless() {
			break
		}
	}
	return nil
}

// improve lowers the cost of the worker's best timetable for the rest of the budget. Annealing is best where many moves
// keep the hard rules and stretching where few do, so each gets a short trial from the same start.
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
	w.Phase("stretch")
	s.Stretch(trialShare)
	stretched := best.Cost < annealed
	if s.Restore(best); stretched {
		s.Stretch(1 - polishShare)
		s.Restore(best)
		heat = warmHeat
	}
	if w.Running() {
		w.Phase("anneal")
		s.Anneal(1, heat)
	}
}

// repair looks for a feasible timetable under the hard rules alone. If it finds one, it leaves it in s.
func (j *job) repair(w *run.Worker, s *state.State, impossible bool) bool {
	w.Phase("repair")
	hard := state.New(j.hardSpec())
	hard.Load(j.From)
	search := local.New(w, hard)
	search.MayRestart = j.From == nil
	search.Construct(j.From)
	moves := int64(math.MaxInt64)
	if impossible {
		moves = salvageMoves * int64(len(j.spec.Active))
	}
	if !search.Repair(moves) {
		return false
	}
	var found state.Snapshot
	hard.Save(&found)
	s.Restore(&found)
	w.Offer(s)
	_, feasible := w.Best()
	return feasible
}
