package anneal

import (
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/run"
)

// timetable is the second state as backtracking uses it. Backtracking places the events; the students follow by local
// search, each time that it offers a timetable.
type timetable struct {
	*patterned.Encoder
	search *Search
}

// NewTimetable returns a timetable for backtracking, with every student enrolled who can be and no event placed.
func NewTimetable(w *run.Worker, spec *patterned.Spec) formula.Timetable {
	s := New(w, spec)
	s.EnrolAll()
	t := timetable{patterned.NewEncoder(s.State), s}
	for _, e := range spec.Active {
		if s.At(e) != patterned.Nowhere {
			t.Unassign(e)
		}
	}
	return t
}

func (t timetable) Events() []int32                    { return t.Active }
func (t timetable) Placed(e int32) bool                { return t.State.At(e) != patterned.Nowhere }
func (t timetable) At(e int32) formula.Assignment      { return t.Assignment(e) }
func (t timetable) Put(e int32, at formula.Assignment) { t.Assign(e, at) }
func (t timetable) Lift(e int32)                       { t.Unassign(e) }

// visitsPerOffer is how many requests are looked at for each timetable that is offered.
const visitsPerOffer = 1000

func (t timetable) Offer(*run.Worker) {
	if t.Score().Hard > 0 {
		return
	}
	for k := 0; t.search.Complete() && k < min(visitsPerOffer, 10*len(t.Flexible)); k++ {
		t.search.resection(0, 0)
	}
	t.search.Offer()
}

func (t timetable) Resume(*run.Worker) {
	t.search.Resume()
	for e := t.Culprit(); e != patterned.None; e = t.Culprit() {
		t.Unassign(e)
	}
}
