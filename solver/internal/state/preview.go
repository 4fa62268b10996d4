package state

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// Step is one event's part in a move.
type Step struct {
	Event int32
	Start compile.Start
	Week  model.Week
	// Demand, unless it is None, is to get the resource Want. The event's other demands may get any.
	Demand, Want int32
}

// preview takes the steps of a move in the state's spots alone, which is all that relations on times read.
type preview struct {
	s *State
	// were has the spot that each step so far has left.
	were []Spot
}

// pairs is how the amount of the pairs that event e forms in a role changes if it goes to a spot.
func (p *preview) pairs(role *compile.Role, e int32, to Spot) (change int32) {
	s, from := p.s, p.s.Spots[e]
	if role.Relation.Test.ByDay && from.Start.Day() == to.Start.Day() {
		return 0
	}
	change = s.Pairs(role, e, to)
	if len(p.were) > 0 || s.tallies[role.Relation.Constraint].amount > 0 { // or else no pair is broken
		change -= s.Pairs(role, e, from)
	}
	return change
}

// step moves event e to a spot.
func (p *preview) step(e int32, to Spot) { p.were, p.s.Spots[e] = append(p.were, p.s.Spots[e]), to }

// undo takes back the steps, which were all taken in their order.
func (p *preview) undo(steps []Step) {
	for i, at := range p.were {
		p.s.Spots[steps[i].Event] = at
	}
	p.were = p.were[:0]
}
