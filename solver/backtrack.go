package solver

import (
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// defaultRestarts is the unit of the restart schedule in fails, unless the parameter "restarts" gives another.
const defaultRestarts = 100

// backtrack is the method of that name.
func (j *job) backtrack(w *run.Worker) error {
	search, err := j.newBacktracking(w)
	if err != nil {
		return err
	}
	w.Phase("backtrack")
	if j.From != nil {
		s := state.New(j.spec)
		s.Load(j.From)
		w.Offer(s)
	}
	search.Run()
	return search.Close()
}

// newBacktracking starts the chosen strategies.
func (j *job) newBacktracking(w *run.Worker) (*backtrack.Search, error) {
	level, err := formula.ParseLevel(j.Propagation)
	if err != nil {
		return nil, err
	}
	return backtrack.New(w, j.problem, func() formula.Timetable { return j.timetable(w) }, backtrack.Config{
		Strategies: j.Strategies, Propagation: level, Restarts: int64(j.whole(restarts)),
	})
}
