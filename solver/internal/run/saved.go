package run

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// Saved is a timetable that a search keeps in a form of its own.
type Saved interface {
	Timetable() model.Timetable
}

// Saved returns the worker's best timetable in the form in which it was offered, or nil.
func (w *Worker) Saved() Saved { return w.saved }

// gridTimetable is a worker's snapshot of the first state. As a single pointer, it is a [Saved] without an allocation.
type gridTimetable struct{ w *Worker }

func (g gridTimetable) Timetable() model.Timetable { return g.w.best.Timetable(g.w.race.Spec) }

// Size counts the events of a problem: all, those to be placed, and those that should be but can go nowhere.
type Size struct {
	Events, Active, Stranded int
	// Sampled says that not every way to place an event was listed, so that a stranded one proves nothing.
	Sampled bool
}

// SizeOf counts the events of a problem that is compiled for the first state.
func SizeOf(spec *compile.Spec) Size {
	return Size{Events: len(spec.Events), Active: len(spec.Active), Stranded: len(spec.Stranded)}
}
