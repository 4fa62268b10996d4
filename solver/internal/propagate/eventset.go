package propagate

// eventSet is a list of events without repeats.
type eventSet struct {
	list []int32
	has  []bool
}

func newEventSet(n int) eventSet { return eventSet{has: make([]bool, n)} }

func (s *eventSet) add(e int32) {
	if !s.has[e] {
		s.has[e], s.list = true, append(s.list, e)
	}
}

func (s *eventSet) pop() int32 {
	e := s.list[len(s.list)-1]
	s.has[e], s.list = false, s.list[:len(s.list)-1]
	return e
}

func (s *eventSet) clear() {
	for len(s.list) > 0 {
		s.pop()
	}
}
