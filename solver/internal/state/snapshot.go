package state

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// Snapshot is a copy of a state's placements. It fits every state of the same problem.
type Snapshot struct {
	Totals
	spots     []Spot
	resources []int32
}

// Save copies the placements into a snapshot, whose space it uses again.
func (s *State) Save(to *Snapshot) {
	to.Totals = s.Totals
	to.spots = append(to.spots[:0], s.Spots...)
	to.resources = append(to.resources[:0], s.Given...)
}

// Saved reports whether the snapshot holds anything.
func (c *Snapshot) Saved() bool { return c.spots != nil }

// Restore makes and commits the move that returns to a snapshot.
func (s *State) Restore(from *Snapshot) {
	for e, at := range from.spots {
		e, event := int32(e), &s.Spec.Events[e]
		resources := from.resources[event.FirstDemand:][:len(event.Demands)]
		if at == s.Spots[e] && slices.Equal(resources, s.Resources(e)) {
			continue
		}
		if s.Spots[e].Placed() {
			s.Lift(e)
		}
		if at.Placed() {
			s.Put(e, at.Week, at.Start, resources)
		}
	}
	s.Settle()
	s.Commit()
}

// Timetable returns the snapshot in the model's terms.
func (c *Snapshot) Timetable(spec *compile.Spec) model.Timetable {
	t := make(model.Timetable, len(c.spots))
	for e, at := range c.spots {
		event := &spec.Events[e]
		t[e] = placement(at, c.resources[event.FirstDemand:][:len(event.Demands)])
	}
	return t
}

// Timetable returns the state in the model's terms.
func (s *State) Timetable() model.Timetable {
	return (&Snapshot{spots: s.Spots, resources: s.Given}).Timetable(s.Spec)
}

// Load places each active event that is not yet placed where a timetable has it, if the event is admitted there.
func (s *State) Load(t model.Timetable) {
	for _, e := range s.Spec.Active {
		if int(e) >= len(t) || !t[e].Placed || s.Spots[e].Placed() {
			continue
		}
		start, resources := compile.At(t[e].Day, t[e].Period), compile.Narrow(t[e].Resources)
		if s.Spec.Admits(e, t[e].Week, start, resources) {
			s.Put(e, t[e].Week, start, resources)
		}
	}
	s.Settle()
	s.Commit()
}
