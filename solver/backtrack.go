package solver

import (
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// defaultRestarts is the number of fails before the first restart, unless the parameter "restarts" gives another.
const defaultRestarts = 500

// backtrack is the method of that name.
func (j *job) backtrack(w *run.Worker) error {
	if j.From != nil {
		s := state.New(j.spec)
		s.Load(j.From)
		w.Offer(s)
	}
	verdict, err := j.backtrackFor(w, 0)
	if verdict == backtrack.Exhausted {
		if _, feasible := w.Best(); !feasible {
			backtrack.Salvage(w, j.spec)
		}
		w.Prove()
	}
	return err
}

// backtrackFor runs backtracking with the chosen strategies, for a limited effort unless that is 0.
func (j *job) backtrackFor(w *run.Worker, effort int64) (backtrack.Verdict, error) {
	w.Phase("backtrack")
	return backtrack.Search(w, j.spec, backtrack.Config{
		Strategies: j.Strategies, Propagation: j.Propagation, Effort: effort, Restarts: int64(j.whole(restarts)),
	})
}
