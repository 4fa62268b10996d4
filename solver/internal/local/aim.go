package local

import "github.com/orar-solver/orar/solver/internal/compile"

// movesPerPoll is how many moves are made between two looks at the clock.
const movesPerPoll = 256

// These chances are in a hundred.
const (
	evenChance = 50
	// homeChance is that of an event that has left its anchor aiming back there.
	homeChance = 30
	// plateauChance is that of taking a step which leaves a broken constraint no better and no worse.
	plateauChance = 10
)

// mendDraws is how many steps are drawn, at most, in search of one that mends a constraint.
const mendDraws = 20

// aim begins a chain that changes an event at random, and reports whether it did. So many times in a hundred, stay
// changes only a resource, and ask asks for a certain resource at the new time.
func (s *Search) aim(e int32, stay, ask int) bool {
	event, at := &s.spec.Events[e], s.Spots[e]
	if !at.Placed() {
		return false
	}
	if len(event.Demands) > 0 && s.chance(stay) {
		s.begin(e, at.Start, false)
		return s.askResource()
	}
	start, flip := pick(&s.random, event.Starts), len(event.Weeks) > 1 && s.chance(evenChance)
	if a := event.Anchor; a != nil && a.Start != at.Start && s.chance(homeChance) && s.allows(e, a.Start) {
		start, flip = a.Start, a.Week != at.Week
	}
	if start == at.Start && !flip {
		return false
	}
	s.begin(e, start, flip)
	if len(event.Demands) > 0 && s.chance(ask) {
		s.askResource()
	}
	return true
}

// aimToMend begins a chain whose first step looks good for a broken constraint, if a few draws find one.
func (s *Search) aimToMend(events []int32, constraint int32) bool {
	for range mendDraws {
		e := pick(&s.random, events)
		if !s.Spots[e].Placed() {
			continue
		}
		start := pick(&s.random, s.spec.Events[e].Starts)
		change, swap, known := s.Effect(constraint, e, start)
		if !known {
			break
		}
		if start != s.Spots[e].Start && (change < 0 || change == 0 && !swap && s.chance(plateauChance)) {
			s.begin(e, start, false)
			return true
		}
	}
	return false
}

// escort adds to a chain that has just begun a few events that its actors attend right before or after it, each on its
// old side or the other. Alone, an event could not leave them without opening a gap or isolating a lecture.
func (s *Search) escort() {
	const most, againChance = 4, 50
	for i := 0; i < most && (i == 0 || s.chance(againChance)); i++ {
		l := &s.chain[s.below(len(s.chain))]
		from := s.Spots[l.Event]
		if l.Start == from.Start {
			return
		}
		periods := s.spec.Events[l.Event].Shape << from.Start.Period()
		beside := (periods<<1 | periods>>1) &^ periods & (1<<s.spec.Periods - 1)
		s.met = s.Rivals(s.met[:0], l.Event, from.Week, from.Start.Day(), beside)
		if len(s.met) == 0 {
			return
		}
		other := pick(&s.random, s.met)
		at := s.Spots[other]
		start := l.Start + at.Start - from.Start
		if s.chance(evenChance) {
			start = l.Start + from.End - at.End
		}
		if s.chained[other] != s.stamp && s.allows(other, start) {
			s.join(other, start, false, 0, compile.None)
		}
	}
}

// askResource has the first event of the chain ask for a random resource, and reports whether that is another than it has.
func (s *Search) askResource() bool {
	l := &s.chain[0]
	event, has := &s.spec.Events[l.Event], s.Resources(l.Event)
	if len(has) == 0 {
		return false
	}
	u := s.below(len(has))
	choices := s.spec.Choices(event, u, has)
	r := pick(&s.random, choices)
	if prices := event.Demands[u].Prices; prices != nil {
		if fellow := s.fellowResource(event, u); fellow != compile.None && prices[fellow+1] != compile.Barred && s.chance(evenChance) {
			r = fellow
		} else if other := pick(&s.random, choices); prices[other+1] < prices[r+1] {
			r = other
		}
	}
	l.Want, l.Demand = r, int32(u)
	return r != has[u]
}
