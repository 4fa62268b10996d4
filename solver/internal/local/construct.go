package local

import (
	"cmp"
	"math"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Construct places every active event that is not placed yet, the hardest first, each at the best of a few starts
// that look free. An event that has a time in hint, but could not be loaded with its resources, tries that first.
func (s *Search) Construct(hint model.Timetable) {
	const eventsPerPoll = 64 // between two looks at the clock
	order := slices.Clone(s.spec.Active)
	s.worker.Rand.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	freedom := func(e int32) float64 {
		event := &s.spec.Events[e]
		load := 1 + event.Exclusive
		if event.Group != compile.None {
			load *= len(s.spec.Groups[event.Group])
		}
		return float64(len(event.Starts)-1) / float64(event.Length*event.Length*load)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(freedom(a), freedom(b)) })
	for i, e := range order {
		if i%eventsPerPoll == 0 && s.worker.Context().Err() != nil {
			return
		}
		if s.Spots[e].Placed() {
			continue
		}
		first := link{Step: stepTo(e, compile.Nowhere, model.AllWeeks)}
		if hint != nil && hint[e].Placed && s.spec.Events[e].Allows(hint[e].Day, hint[e].Period) &&
			slices.Contains(s.spec.Events[e].Weeks, hint[e].Week) {
			first.Start, first.Week = compile.At(hint[e].Day, hint[e].Period), hint[e].Week
		}
		if best := s.bestStart(first); best.Start != compile.Nowhere && s.insert(&best) {
			s.Commit()
		}
	}
}

// Fill places as many unplaced events of a state as it can without a new fault.
func Fill(in *state.State) {
	s := &Search{State: in, spec: in.Spec}
	for _, e := range s.spec.Active {
		if s.Spots[e].Placed() {
			continue
		}
		hard := s.Hard
		best := s.bestStart(link{Step: stepTo(e, compile.Nowhere, model.AllWeeks)})
		if best.Start != compile.Nowhere && s.insert(&best) && s.Hard <= hard && s.Clashes == 0 {
			s.Commit()
		} else {
			s.Rollback()
		}
	}
}

// bestStart returns the link to the best start for an unplaced event, trying the given one first if there is one.
func (s *Search) bestStart(l link) link {
	const enough = 6 // free starts to compare
	event := &s.spec.Events[l.Event]
	best, lowest := link{Step: stepTo(l.Event, compile.Nowhere, l.Week)}, [2]int{math.MaxInt}
	try := func() {
		if s.insert(&l) {
			if score := [2]int{s.WeightedDelta, s.Cost}; slices.Compare(score[:], lowest[:]) < 0 {
				best, lowest = l, score
			}
		}
		s.Rollback()
	}
	if l.Start != compile.Nowhere {
		try()
		if lowest[0] <= 0 {
			return best
		}
	}
	offset, tried := s.below(len(event.Starts)), 0
	for _, onlyFree := range []bool{true, false} {
		for i := 0; i < len(event.Starts) && (tried < enough || lowest[0] > 0); i++ {
			l.Start, l.Week = event.Starts[(offset+i)%len(event.Starts)], pick(&s.random, event.Weeks)
			if free := s.Taken(l.Event, l.Week, l.Start.Day())>>l.Start.Period()&event.Shape == 0; free == onlyFree {
				try()
				tried++
			}
		}
		if best.Start != compile.Nowhere {
			break
		}
	}
	return best
}

// insert puts and settles a link's event, with the rest of its group.
func (s *Search) insert(l *link) bool {
	members := []int32{l.Event}
	if group := s.spec.Events[l.Event].Group; group != compile.None {
		members = s.spec.Groups[group]
	}
	for _, e := range members {
		if s.Spots[e].Placed() {
			continue
		}
		mate := link{Step: stepTo(e, l.Start, l.Week)}
		if weeks := s.spec.Events[e].Weeks; !slices.Contains(weeks, l.Week) {
			mate.Week = weeks[0]
		}
		if !s.equip(&mate, false) {
			s.Rollback()
			return false
		}
		s.Put(e, mate.Week, mate.Start, s.given)
	}
	s.Settle()
	return true
}
