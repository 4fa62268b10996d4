package backtrack

// eventSet is a set of events that can be listed.
type eventSet struct {
	list []int
	has  []bool
}

// fullSet returns the set of all of so many events.
func fullSet(events int) eventSet {
	s := eventSet{has: make([]bool, events)}
	for e := range events {
		s.add(e)
	}
	return s
}

func (s *eventSet) add(e int) {
	if !s.has[e] {
		s.has[e], s.list = true, append(s.list, e)
	}
}

// drain empties the set, and returns what it had. That is good until the next add.
func (s *eventSet) drain() []int {
	had := s.list
	for _, e := range had {
		s.has[e] = false
	}
	s.list = had[:0]
	return had
}
