package patterned

import (
	"math"
	"slices"
)

// enrolments is who is in which section. To the events, students are only counts that pairs of them share.
type enrolments struct {
	seats []int32
	// rosters lists the requests in each section, and onRoster says where on it each seat is.
	rosters  [][]int32
	onRoster []int32
	shares   [][]share
	// shareAt has, for events a and b, one more than the position of b among the shares of a; or 0, or neverMeet.
	shareAt []uint16
}

// share is how many students an event has in common with another.
type share struct {
	other, students int32
}

// neverMeet marks the pairs that a hard link keeps from any conflict, so that they need no share.
const neverMeet = math.MaxUint16

func (s *State) initEnrolments() {
	n := len(s.Events)
	s.seats, s.onRoster = slices.Repeat([]int32{None}, len(s.homeSeats)), make([]int32, len(s.homeSeats))
	s.rosters, s.shares, s.Unmet = make([][]int32, n), make([][]share, n), len(s.Requests)
	for q := range int32(len(s.Requests)) {
		s.Cost += s.keepCost(q, s.Seats(q))
	}
	if len(s.Requests) == 0 || s.Problem.ConflictPenalty == 0 {
		return
	}
	s.shareAt = make([]uint16, n*n)
	for e := range s.Events {
		for _, l := range s.Events[e].hardLinks {
			if l.travel || s.travel == nil {
				s.shareAt[e*n+int(l.other)] = neverMeet
			}
		}
	}
}

// Seats returns the sections that request q has, by part; the first is None if it is not met.
func (s *State) Seats(q int32) []int32 {
	r := &s.Requests[q]
	return s.seats[r.first:][:r.seats]
}

// Roster returns the requests that are in section e.
func (s *State) Roster(e int32) []int32 { return s.rosters[e] }

// schedule returns all the seats of the student of request q, and where those of q begin.
func (s *State) schedule(q int32) (seats []int32, own int) {
	r := &s.Requests[q]
	first := s.firstSeat[r.Student]
	return s.seats[first:s.firstSeat[r.Student+1]], int(r.first - first)
}

// Enrol gives request q these sections in place of those that it has. It does not look at their limits.
func (s *State) Enrol(q int32, sections []int32) {
	held := s.Seats(q)
	s.Cost += s.keepCost(q, sections) - s.keepCost(q, held)
	s.Unmet += boolean(sections[0] == None) - boolean(held[0] == None)
	for part, e := range held {
		if e != sections[part] && e != None {
			s.leave(q, part)
		}
	}
	for part, e := range sections {
		if e != held[part] {
			s.join(q, part, e)
		}
	}
	s.Commit()
}

func (s *State) keepCost(q int32, sections []int32) int {
	if s.Keep == 0 {
		return 0
	}
	home := s.homeOf(q)
	return s.Keep * boolean(home[0] != None && !slices.Equal(home, sections))
}

func (s *State) join(q int32, part int, e int32) {
	seat := s.Requests[q].first + int32(part)
	s.shareWithSchedule(q, e, 1)
	s.seats[seat], s.onRoster[seat] = e, int32(len(s.rosters[e]))
	s.rosters[e] = append(s.rosters[e], q)
}

func (s *State) leave(q int32, part int) {
	seat := s.Requests[q].first + int32(part)
	e, position := s.seats[seat], s.onRoster[seat]
	s.seats[seat] = None
	s.shareWithSchedule(q, e, -1)
	roster := s.rosters[e]
	last := roster[len(roster)-1]
	roster[position], s.onRoster[s.Requests[last].first+int32(part)] = last, position
	s.rosters[e] = roster[:len(roster)-1]
}

// shareWithSchedule adds to what event e shares with each event of the student of request q.
func (s *State) shareWithSchedule(q, e, students int32) {
	if s.shareAt == nil {
		return
	}
	seats, _ := s.schedule(q)
	for _, other := range seats {
		if other == None || s.shareAt[int(e)*len(s.Events)+int(other)] == neverMeet {
			continue
		}
		s.addShare(e, other, students)
		s.addShare(other, e, students)
		if s.conflict(&s.spots[e], &s.spots[other]) {
			s.Cost += int(students) * s.Problem.ConflictPenalty
		}
	}
}

func (s *State) addShare(e, other, students int32) {
	row := s.shareAt[int(e)*len(s.Events):]
	if row[other] == 0 {
		s.shares[e] = append(s.shares[e], share{other: other})
		row[other] = uint16(len(s.shares[e]))
	}
	shares := s.shares[e]
	mine := &shares[row[other]-1]
	mine.students += students
	if mine.students == 0 {
		*mine = shares[len(shares)-1]
		row[mine.other] = row[other]
		row[other], s.shares[e] = 0, shares[:len(shares)-1]
	}
}

// changedPairs visits each pair of events that the student of request q would lose, with -1, or gain, with 1, by
// taking these sections.
func (s *State) changedPairs(q int32, sections []int32, visit func(a, b int32, sign int)) {
	seats, own := s.schedule(q)
	for part, next := range sections {
		held := seats[own+part]
		if held == next {
			continue
		}
		for k, before := range seats {
			after := before
			if mine := k - own; uint(mine) < uint(len(sections)) {
				after = sections[mine]
				if after != before && mine <= part { // seen from the other side
					continue
				}
			}
			if held != None && before != None {
				visit(held, before, -1)
			}
			if next != None && after != None {
				visit(next, after, 1)
			}
		}
	}
}

// EnrolCost is how much the cost would rise if request q had these sections.
func (s *State) EnrolCost(q int32, sections []int32) int {
	conflicts := 0
	s.changedPairs(q, sections, func(a, b int32, sign int) {
		if s.conflict(&s.spots[a], &s.spots[b]) {
			conflicts += sign
		}
	})
	return conflicts*s.Problem.ConflictPenalty + s.keepCost(q, sections) - s.keepCost(q, s.Seats(q))
}

// Scatter is how much further the students would be split among pairs of events if request q had these sections. The
// first student of a pair counts 1, the second 1/2, and so on.
func (s *State) Scatter(q int32, sections []int32) (rise float32) {
	if s.shareAt == nil {
		return 0
	}
	s.changedPairs(q, sections, func(a, b int32, sign int) {
		students := int32(boolean(sign > 0))
		switch at := s.shareAt[int(a)*len(s.Events)+int(b)]; at {
		case neverMeet:
			return
		case 0:
		default:
			students += s.shares[a][at-1].students
		}
		rise += float32(sign) / float32(students)
	})
	return rise
}

// InConflict reports whether the student of request q cannot attend one of its sections because of another event.
func (s *State) InConflict(q int32) bool {
	seats, _ := s.schedule(q)
	for _, e := range s.Seats(q) {
		for _, other := range seats {
			if e != None && other != None && other != e && s.conflict(&s.spots[e], &s.spots[other]) {
				return true
			}
		}
	}
	return false
}
