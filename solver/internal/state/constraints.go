package state

import "github.com/orar-solver/orar/solver/internal/compile"

// relate adds (sign 1) or takes away (sign -1) the amounts of the pairs that event e forms from a spot.
func (s *State) relate(e int32, event *compile.Event, at Spot, sign int32) {
	for i := range event.Roles {
		role := &event.Roles[i]
		if amount := s.Pairs(role, e, at); amount != 0 {
			s.addAmount(role.Relation.Constraint, sign*amount)
		}
	}
}

// Pairs is the amount of the pairs that event e forms in one role from a spot.
func (s *State) Pairs(role *compile.Role, e int32, at Spot) (amount int32) {
	relation, test := role.Relation, role.Relation.Test.Amount
	// Only the partners that start from first until last can add anything, and none that is not placed does.
	first, last := compile.At(0, 0), compile.At(s.Spec.Days, 0)
	if relation.Test.WithinDay {
		first, last = compile.At(at.Start.Day(), 0), compile.At(at.Start.Day()+1, 0)
	}
	for _, other := range role.Earlier {
		if there := s.Spots[other]; uint32(there.Start-first) < uint32(last-first) {
			amount += test(&s.View, relation, other, e, there, at)
		}
	}
	for _, other := range role.Later {
		if there := s.Spots[other]; uint32(there.Start-first) < uint32(last-first) {
			amount += test(&s.View, relation, e, other, at, there)
		}
	}
	return amount
}

// Test is the amount of a relation for events x and y, in its order, at spots a and b. Only a test on resources looks
// at the state.
func (s *State) Test(r *compile.Relation, x, y int32, a, b Spot) int32 {
	return r.Test.Amount(&s.View, r, x, y, a, b)
}

func (s *State) recountSets(sets []int32) {
	for _, id := range sets {
		if s.log.recounted[id] != s.log.stamp {
			s.log.recounted[id] = s.log.stamp
			set := &s.Spec.Sets[id]
			s.setAmount(set.Constraint, set.Kind.Amount(&s.View, set))
		}
	}
}
