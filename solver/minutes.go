package solver

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/patterned/anneal"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Steps for each event: before a first timetable is asked of backtracking, and before it is given up.
const briefSteps, endlessSteps = 200, 1 << 40

// minutesEngine searches the second state, for a problem in minutes.
type minutesEngine struct {
	*job
	spec *patterned.Spec
}

func (m minutesEngine) size() run.Size {
	return run.Size{Events: len(m.spec.Events), Active: len(m.spec.Active), Stranded: len(m.spec.Stranded)}
}

func (m minutesEngine) workerBytes() int64 { return m.spec.StateBytes() }

// refill has nothing to do, since no timetable of the second state breaks a hard rule.
func (minutesEngine) refill(*Result) {}

// search finds a feasible timetable, and lowers its cost for the rest of the budget.
func (m minutesEngine) search(w *run.Worker) error {
	s := anneal.New(w, m.spec)
	settled := m.From != nil && s.Complete()
	enrolled := s.Unmet < len(s.Requests)
	late := s.EnrolAll()
	if settled && (m.Resection || enrolled && len(late) > 0) {
		w.Phase("section")
		s.Settle(late)
		return nil
	}
	w.Phase("construct")
	s.Construct(endlessSteps)
	heat := 1.0
	if m.From != nil {
		heat = warmHeat
	}
	for s.Complete() && s.CanMove() && w.Running() {
		w.Phase("anneal")
		s.Anneal(1, heat)
		s.ReturnToBest()
		if !w.Endless() {
			break
		}
	}
	return nil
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
