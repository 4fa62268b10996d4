package anneal

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/solver/internal/patterned"
)

// EnrolAll meets every unmet request for which there are seats, and returns those. Students with like requests come one
// after another and take the same sections, since few pairs of events then share students.
func (s *Search) EnrolAll() (met []int32) {
	p := s.Problem
	demand := make([]int, len(p.Courses))
	for _, r := range s.Requests {
		demand[r.Course]++
	}
	// A student's key is their courses, those most asked for first.
	byDemand := func(a, b int) int { return cmp.Or(demand[b]-demand[a], a-b) }
	keys := make([][]int, len(p.Students))
	var unmet []int32
	for q, r := range s.Requests {
		if s.Seats(int32(q))[0] != patterned.None {
			continue
		}
		if keys[r.Student] == nil {
			keys[r.Student] = slices.SortedFunc(slices.Values(p.Students[r.Student].Courses), byDemand)
		}
		unmet = append(unmet, int32(q))
	}
	slices.SortStableFunc(unmet, func(a, b int32) int {
		return slices.CompareFunc(keys[s.Requests[a].Student], keys[s.Requests[b].Student], byDemand)
	})
	latest, full := make([][]int32, len(p.Courses)), make([]bool, len(p.Courses))
	for _, q := range unmet {
		course := s.Requests[q].Course
		full[course] = full[course] || !s.FirstFit(q, latest[course], &s.drawing) && !s.freeSeats(q)
		if !full[course] {
			s.Enrol(q, s.drawing.Seats)
			latest[course], met = s.Seats(q), append(met, q)
		}
	}
	return met
}

// freeSeats gives a few other students of a course other sections at random, until the drawing has a way to meet request
// q. That can help only where the parents do not form a tree. If it does not, they all go back.
func (s *Search) freeSeats(q int32) bool {
	const tries, mostMoved = 300, 3
	var enrolled []int32
	for _, configuration := range s.Problem.Courses[s.Requests[q].Course].Configurations {
		for _, section := range configuration.Parts[0].Sections {
			enrolled = append(enrolled, s.Roster(int32(section.Event))...)
		}
	}
	for try := 0; try < tries && len(enrolled) > 0; try++ {
		var moved []int32
		var were [][]int32
		for range 1 + try*mostMoved/tries {
			if other := enrolled[s.w.Rand.IntN(len(enrolled))]; s.Draw(other, false, &s.drawing) {
				moved, were = append(moved, other), append(were, slices.Clone(s.Seats(other)))
				s.Enrol(other, s.drawing.Seats)
			}
		}
		if len(moved) > 0 && s.FirstFit(q, nil, &s.drawing) {
			return true
		}
		for i, other := range slices.Backward(moved) {
			s.Enrol(other, were[i])
		}
	}
	return false
}

// resection visits the next flexible request. A student with a conflict gets several tries, and others one now and then.
func (s *Search) resection(temperature, cohesion float64) {
	s.nextRequest = (s.nextRequest + 1) % len(s.Flexible)
	q := s.Flexible[s.nextRequest]
	const triesInConflict, idleShare = 4, 0.25
	tries := 0
	if s.InConflict(q) {
		tries = triesInConflict
	} else if s.w.Rand.Float64() < idleShare {
		tries = 1
	}
	for range tries {
		if s.changeSections(q, true, temperature*s.w.Rand.ExpFloat64(), cohesion) {
			return
		}
	}
}

// changeSections draws other sections for request q, and takes them if the cost rises by no more than the slack. If one
// is full, and with maySwap, it swaps with a student there. Cohesion is the price of scattering students.
func (s *Search) changeSections(q int32, maySwap bool, slack, cohesion float64) bool {
	d := &s.drawing
	if s.Seats(q)[0] == patterned.None || !s.Draw(q, maySwap, d) {
		return false
	}
	other := int32(patterned.None)
	s.mine, s.theirs = append(s.mine[:0], s.Seats(q)...), append(s.theirs[:0], d.Seats...)
	if d.Full != patterned.None {
		roster := s.Roster(d.Full)
		if len(roster) == 0 {
			return false
		}
		other = roster[s.w.Rand.IntN(len(roster))]
		copy(s.theirs, s.Seats(other))
	}
	rise := float64(s.EnrolCost(q, s.theirs))
	if slack < 0 && rise > slack { // no swap is made for the other's sake alone
		return false
	}
	if other != patterned.None {
		rise += float64(s.EnrolCost(other, s.mine))
	}
	if cohesion > 0 && rise <= slack+cohesion {
		rise += cohesion * float64(s.Scatter(q, s.theirs))
		if other != patterned.None {
			rise += cohesion * float64(s.Scatter(other, s.mine))
		}
	}
	if rise > slack {
		return false
	}
	s.Enrol(q, s.theirs)
	if other != patterned.None {
		s.Enrol(other, s.mine)
	}
	return true
}

// settleTries is how many ways to meet a request are drawn, for each section of its course, before it is left alone.
const settleTries = 30

// Settle rids the students of some requests of as many conflicts as it can without moving an event. It changes those
// requests first, then their students' others, and only where a conflict is left swaps the first with other students.
func (s *Search) Settle(requests []int32) {
	late := map[int32]bool{}
	for _, q := range requests {
		late[s.Requests[q].Student] = true
	}
	theirs := slices.DeleteFunc(slices.Clone(s.Flexible), func(q int32) bool { return !late[s.Requests[q].Student] })
	s.descend(requests, false)
	s.descend(theirs, false)
	s.descend(requests, true)
	s.Offer()
}

// descend changes the sections of some requests for as long as that lowers the cost.
func (s *Search) descend(requests []int32, maySwap bool) {
	const mustGain = -0.5
	for improved := true; improved; {
		improved = false
		for _, q := range requests {
			if !s.InConflict(q) || !s.w.Running() {
				continue
			}
			for range settleTries * s.sectionsOf(q) {
				improved = s.changeSections(q, maySwap, mustGain, 0) || improved
			}
			s.w.Moves++
		}
	}
}

func (s *Search) sectionsOf(q int32) (sections int) {
	for _, configuration := range s.Problem.Courses[s.Requests[q].Course].Configurations {
		for _, part := range configuration.Parts {
			sections += len(part.Sections)
		}
	}
	return sections
}
