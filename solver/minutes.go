package solver

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/diagnose"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/patterned/anneal"
	"github.com/orar-solver/orar/solver/internal/run"
)

// minutesEngine searches the second state, for a problem in minutes.
type minutesEngine struct {
	*job
	spec *patterned.Spec
}

func (m minutesEngine) size() run.Size { return m.spec.Size() }

func (m minutesEngine) workerBytes() int64 { return m.spec.StateBytes() }

func (m minutesEngine) timetable(w *run.Worker) formula.Timetable {
	return anneal.NewTimetable(w, m.spec)
}

// refill has nothing to do, since no timetable that the second state offers breaks a hard rule.
func (minutesEngine) refill(*Result) {}

// search is the methods auto and backtrack.
func (m minutesEngine) search(w *run.Worker) error {
	s := anneal.New(w, m.spec)
	settled, sectioned := m.From != nil && s.Complete(), s.Unmet < len(s.Requests)
	late := s.EnrolAll()
	switch {
	case settled && (m.Resection || sectioned && len(late) > 0):
		w.Phase("section")
		s.Settle(late)
	case s.Unmet > 0: // nothing that backtracking does could make the timetable feasible
		w.Phase("construct")
		s.Construct(anneal.Endless)
		if !m.First {
			m.anneal(w, s, false)
		}
	default:
		return m.solve(w, s)
	}
	if len(diagnose.Oversubscribed(m.problem)) > 0 {
		w.Prove()
	}
	return nil
}

// solve searches a problem whose students all have seats.
func (m minutesEngine) solve(w *run.Worker, s *anneal.Search) error {
	backtracking, err := m.newBacktracking(w)
	if err != nil {
		return err
	}
	if m.Method == "backtrack" {
		w.Phase("backtrack")
		if s.Hard == 0 {
			s.Offer()
		}
		backtracking.Run()
		return backtracking.Close()
	}
	if m.Strategies != (plugins.Strategies{}) && m.From == nil {
		w.Phase("backtrack")
		used := w.Stage(namedShare)
		backtracking.Search(func() bool { return used() >= 1 }, func() float64 { return 1 - used() })
		s.Resume()
	}
	warm := s.Placed > 0
	m.construct(w, s, backtracking)
	if s.Complete() && len(m.spec.Active) <= openingEvents && w.Running() && backtracking.Size() <= openingSize {
		w.Phase("backtrack")
		backtracking.Search(backtracking.For(openingWork), nil)
		s.Resume()
	}
	if backtracking.Refuted() {
		w.Prove()
	} else if backtracking.Running() {
		m.anneal(w, s, warm)
	}
	return backtracking.Close()
}

// construct looks for a feasible timetable. Local search takes turns of doubling length with backtracking, which may
// find one too, or refute the problem.
func (m minutesEngine) construct(w *run.Worker, s *anneal.Search, backtracking *backtrack.Search) {
	const firstSteps, workPerStep = 200, 100 // for each event; and backtracking gets about a third of the time
	for steps := int64(firstSteps); !backtracking.Refuted(); steps *= 2 {
		w.Phase("construct")
		s.Construct(steps)
		if s.Complete() || !backtracking.Running() {
			return
		}
		w.Phase("backtrack")
		backtracking.Resume()
		backtracking.First(backtracking.For(steps * int64(len(m.spec.Active)) * workPerStep))
		s.Resume()
	}
}

// anneal lowers the cost of a timetable that places every event, for the rest of the budget. A warm one is to be improved
// rather than forgotten.
func (m minutesEngine) anneal(w *run.Worker, s *anneal.Search, warm bool) {
	heat := 1.0
	if warm || m.From != nil {
		heat = warmHeat
	}
	for s.Complete() && s.CanMove() && w.Running() {
		w.Phase("anneal")
		s.Anneal(heat)
		if !w.Endless() || s.Unmet > 0 {
			return
		}
		s.Resume()
		w.Lengthen()
	}
}

// dropsRequests reports whether a timetable has a student in a course that they do not ask for.
func dropsRequests(p *model.Problem, t model.Timetable) bool {
	for e, at := range t {
		path, isSection := p.SectionOf(e)
		if isSection && slices.ContainsFunc(at.Students, func(s int) bool { return !slices.Contains(p.Students[s].Courses, path.Course) }) {
			return true
		}
	}
	return false
}
