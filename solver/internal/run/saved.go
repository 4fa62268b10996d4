package run

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Saved is a timetable that a search keeps in a form of its own.
type Saved interface {
	Timetable() model.Timetable
}

// Saved returns the worker's best timetable in the form in which it was offered, or nil.
func (w *Worker) Saved() Saved { return w.saved }

// gridTimetable is a snapshot of the first state.
type gridTimetable struct {
	snapshot *state.Snapshot
	spec     *compile.Spec
}

func (g gridTimetable) Timetable() model.Timetable { return g.snapshot.Timetable(g.spec) }

// Size counts the events of a problem: all, those to be placed, and those that should be but can go nowhere.
type Size struct {
	Events, Active, Stranded int
}

// SizeOf counts the events of a problem that is compiled for the first state.
func SizeOf(spec *compile.Spec) Size {
	return Size{len(spec.Events), len(spec.Active), len(spec.Stranded)}
}
