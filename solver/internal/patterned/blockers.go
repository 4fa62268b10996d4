package patterned

import "math/bits"

// Blocker returns an event that must be lifted before lifted event e may be put at a place, or None. It returns e
// itself if lifting others, of those that have a weight, cannot help.
func (s *State) Blocker(e int32, at Place) int32 {
	if other := s.pairBlocker(e, at); other != None {
		return other
	}
	event := &s.Events[e]
	for _, list := range [...][]int32{event.timeGroups, event.roomGroups} {
		for _, g := range list {
			if s.groups[g].rule.Hard() && s.rise(g, e, at) > 0 {
				return s.culprit(g, e, event.spans[at.Time].days)
			}
		}
	}
	return None
}

// pairBlocker is Blocker without the groups, and for an event that may be placed.
func (s *State) pairBlocker(e int32, at Place) int32 {
	event, here := &s.Events[e], s.spotAt(e, at)
	for i := range event.hardLinks {
		if l := &event.hardLinks[i]; s.breaks(l, &here, &s.spots[l.other]) {
			return l.other
		}
	}
	for i := range event.timeTies {
		if t := &event.timeTies[i]; t.penalty == 0 && s.brokenOnTimes(t, &here.span) {
			return t.other
		}
	}
	for i := range event.roomTies {
		if t := &event.roomTies[i]; t.penalty == 0 && s.brokenOnRooms(t, here.place) {
			return t.other
		}
	}
	return s.inTheWay(e, &event.Equipment[at.Equipment], &here.span)
}

// inTheWay returns an event other than e that has part of an equipment at a time when there is none to spare, or None.
func (s *State) inTheWay(e int32, x *Equipment, when *span) int32 {
	for _, r := range x.Resources {
		if r == None {
			continue
		}
		spare := s.Problem.Resources[r].Capacity - unitsOf(x.Resources, r)
		for _, holder := range s.holders[r] {
			if there := &s.spots[holder].span; holder != e && there.overlaps(when) && s.held(there, when) {
				// Use is at its highest when some meeting starts.
				moment := span{days: there.days & when.days, weeks: there.weeks & when.weeks, start: max(there.start, when.start)}
				if spare == 0 || s.exceeds(s.holders[r], e, moment, spare) {
					return holder
				}
			}
		}
	}
	return None
}

// exceeds reports whether, on some date of a moment, more than so many of the holders other than e are running.
func (s *State) exceeds(holders []int32, e int32, moment span, most int) bool {
	for days := moment.days; days != 0; days &= days - 1 {
		for weeks := moment.weeks & s.taughtOn[bits.TrailingZeros64(days)]; weeks != 0; {
			running, alike := 0, weeks
			for _, holder := range holders {
				switch at := &s.spots[holder]; {
				case holder == e || at.days&days&-days == 0 || at.start > moment.start || at.end <= moment.start:
				case at.weeks&weeks&-weeks != 0:
					running, alike = running+1, alike&at.weeks
				default:
					alike &^= at.weeks
				}
			}
			if running > most {
				return true
			}
			weeks &^= alike
		}
	}
	return false
}

// Rival returns an event with a weight whose conflict with placed event e costs at least so much, or None.
func (s *State) Rival(e int32, least int) int32 {
	event, here := &s.Events[e], &s.spots[e]
	for i := range event.softLinks {
		if l := &event.softLinks[i]; int(l.penalty) >= least && s.Weights[l.other] > 0 && s.breaks(l, here, &s.spots[l.other]) {
			return l.other
		}
	}
	for i := range event.timeTies {
		if t := &event.timeTies[i]; int(t.penalty) >= least && s.Weights[t.other] > 0 && s.brokenOnTimes(t, &here.span) {
			return t.other
		}
	}
	for i := range event.roomTies {
		if t := &event.roomTies[i]; int(t.penalty) >= least && s.Weights[t.other] > 0 && s.brokenOnRooms(t, here.place) {
			return t.other
		}
	}
	for _, share := range s.shares[e] {
		if int(share.students)*s.Problem.ConflictPenalty >= least && s.Weights[share.other] > 0 && s.conflict(here, &s.spots[share.other]) {
			return share.other
		}
	}
	return None
}
