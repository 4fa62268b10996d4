package state

// Faults is the number of broken hard constraints and overfull periods, as of the last commit.
func (s *State) Faults() int { return len(s.broken.items) + len(s.clashing.items) }

// Culprits returns the events that take part in fault i, some of which may not be placed. It may use buffer's
// space, and the result must not be changed. For a clash, constraint is negative.
func (s *State) Culprits(i int, buffer []int32) (events []int32, constraint int32) {
	if i < len(s.broken.items) {
		constraint = s.broken.items[i]
		return s.Spec.Constraints[constraint].Events, constraint
	}
	at := int(s.clashing.items[i-len(s.broken.items)])
	index, period := at/s.Spec.Periods, at%s.Spec.Periods
	c := &s.Cells[index]
	return s.Occupants(buffer[:0], int32(index/s.Stride), int32(c.Layer), int(c.Day), 1<<period), -1
}

// SoftViolations is the number of broken soft constraints, as of the last commit.
func (s *State) SoftViolations() int { return len(s.brokenSoft.items) }

// SoftViolation returns the events of broken soft constraint number i, and the constraint.
func (s *State) SoftViolation(i int) (events []int32, constraint int32) {
	constraint = s.brokenSoft.items[i]
	return s.Spec.Constraints[constraint].Events, constraint
}

// sparseSet is a set of small numbers that can be listed, and changed in constant time.
type sparseSet struct {
	items []int32
	place []int32 // one more than the position in items, or 0
}

func newSparseSet(size int) sparseSet { return sparseSet{place: make([]int32, size)} }

func (s *sparseSet) set(x int32, in bool) {
	switch place := s.place[x]; {
	case in && place == 0:
		s.items = append(s.items, x)
		s.place[x] = int32(len(s.items))
	case !in && place > 0:
		last := s.items[len(s.items)-1]
		s.items[place-1], s.place[last] = last, place
		s.items, s.place[x] = s.items[:len(s.items)-1], 0
	}
}
