package solver

import (
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/run"
)

// backtrack is the method of that name.
func (j *job) backtrack(w *run.Worker) error {
	verdict, err := j.backtrackFor(w, 0)
	if verdict == backtrack.Exhausted {
		w.Prove()
	}
	return err
}

// backtrackFor runs backtracking with the chosen strategies, for a limited effort unless that is 0.
func (j *job) backtrackFor(w *run.Worker, effort int64) (backtrack.Verdict, error) {
	w.Phase("backtrack")
	return backtrack.Search(w, j.spec, backtrack.Config{Strategies: j.Strategies, Propagation: j.Propagation, Effort: effort})
}
