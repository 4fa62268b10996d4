package state

import "github.com/orar-solver/orar/solver/internal/compile"

// failsAlone is the amount of a condition on one event.
func (s *State) failsAlone(set *compile.Set) int32 {
	e := set.Events[0]
	if at := s.Spots[e]; at.Placed() && set.Table.Broken(set.Table.Row(e, at.Week, at.Start, s.Resources(e)), 0) {
		return 1
	}
	return 0
}

// failsTogether reports whether a condition fails for events x and y at spots a and b.
func (s *State) failsTogether(t *compile.Table, x, y int32, a, b Spot) bool {
	return t.Broken(t.Row(x, a.Week, a.Start, s.Resources(x)), t.Column(y, b.Week, b.Start, s.Resources(y)))
}
