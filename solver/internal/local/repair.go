package local

// baseWeight is what a unit of a fault weighs before it has been raised.
const baseWeight = 10

// Repair moves events until no hard rule is broken, which it reports, or until the worker must stop or has made so
// many moves. It offers the worker each timetable with fewer faults, but not the feasible one.
func (s *Search) Repair(moves int64) bool {
	s.SetWeights(baseWeight)
	// A moved event weighs less than a fault, and less still as the fault's weight rises.
	var costWeight float64
	if s.spec.Keep > 0 {
		costWeight = 0.6 * baseWeight / float64(s.spec.Keep)
	}
	fewest := s.Hard + 1
	for round := 1; s.Hard > 0 && len(s.movable) > 0 && moves > 0; round++ {
		for i := 0; i < P.Round && s.Hard > 0; i++ {
			if i%256 == 0 && !s.worker.Running() {
				return false
			}
			if s.Hard < fewest {
				fewest = s.Hard
				s.worker.Offer(s.State)
			}
			moves--
			s.worker.Moves++
			if !s.proposeRepair() {
				continue
			}
			cost := s.Cost
			if !s.shift(false) {
				s.Rollback()
			} else if s.Settle(); float64(s.Strain)+costWeight*float64(s.Cost-cost) <= P.Temp*s.tolerance() {
				s.Commit()
			} else {
				s.Rollback()
			}
		}
		s.RaiseWeights(int32(P.Raise))
		if round%P.Ease == 0 {
			s.EaseWeights(baseWeight)
		}
	}
	if s.Hard > 0 {
		s.worker.Offer(s.State)
	}
	return s.Hard == 0
}

// proposeRepair builds a chain, most often from an event that takes part in a fault.
func (s *Search) proposeRepair() bool {
	e := pick(&s.random, s.movable)
	if s.chance(P.Focus) {
		events, constraint := s.Culprits(s.below(s.Faults()), s.culprits)
		if constraint < 0 {
			s.culprits = events
		}
		e = pick(&s.random, events)
	}
	return s.Spots[e].Placed() && s.aim(e, P.RRoom, P.RWish) && s.grow(reach{depth: 1 + s.below(P.Depth), size: P.Size})
}

// aim starts a chain that changes an event at random: only its resources so many times in a hundred, and else its
// time, asking for a certain resource there so many times in a hundred.
func (s *Search) aim(e int32, stay, wish int) bool {
	event, at := &s.spec.Events[e], s.Spots[e]
	if len(event.Units) > 0 && s.chance(stay) {
		s.begin(e, at.Start, false)
		return s.wish()
	}
	start, flip := pick(&s.random, event.Starts), len(event.Weeks) > 1 && s.chance(50)
	if a := event.Anchor; a != nil && a.Start != at.Start && s.chance(30) && s.allows(e, a.Start) {
		start, flip = a.Start, a.Week != at.Week
	}
	if start == at.Start && !flip {
		return false
	}
	if s.begin(e, start, flip); len(event.Units) > 0 && s.chance(wish) {
		s.wish()
	}
	return true
}
