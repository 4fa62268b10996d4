package local

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// Repair and Oscillate make loose moves: chains that may leave a few clashes. In a tight timetable hardly one chain in
// fifty passes, so each is dropped at the first sign that it will not: when it meets too many events, when the clashes
// that it leaves weigh too much, or when a screen finds that of the other rules. Only the rest are made and scored.

const (
	// mostEffort is the effort after which a move gives up drawing chains, and effortPerMove how much of it is one step
	// of the worker's budget. Each link of a chain takes one unit to grow, and more to score.
	mostEffort, effortPerMove = 24, 12
	// resourceChance is both of aim's chances here: a fault is seldom mended by asking for a certain resource.
	resourceChance = 8
	// These are the chances, in a hundred, that a move is aimed to mend its constraint, that it changes the resource of
	// all that share one, and that a chain ends as soon as it may.
	mendChance, sharedChance, endChance = 75, 3, 50
	// mostMended is how many units of a constraint's amount one move is expected to mend, at most.
	mostMended = 2
)

// focus is what a move starts from.
type focus struct {
	// events are those to choose from, and constraint is what they break, or noConstraint.
	events     []int32
	constraint int32
	// hole is a period for one of them to fill, or Nowhere, and holeWeight what that gains.
	hole       compile.Start
	holeWeight int
}

const noConstraint int32 = -1

func focusOn(events []int32, constraint int32) focus {
	return focus{events: events, constraint: constraint, hole: compile.Nowhere}
}

// focusOnFault draws a fault, or a hole that it leaves.
func (s *Search) focusOnFault() focus {
	const holeChance = 20
	fault := s.below(s.Faults())
	if s.chance(holeChance) {
		if events, at, weight := s.Hole(fault, s.below(s.spec.Days)); events != nil {
			return focus{events, noConstraint, at, weight}
		}
	}
	return focusOn(s.Culprits(fault, s.culprits))
}

// looseReach says how far a loose chain may grow.
type looseReach struct {
	// open is how many events it may leave in a clash, front how many it may have met and not yet pushed, and size how
	// many it may push.
	open, front, size int
}

// drawReach favours small chains, so that each size gets a like share of the time.
func (s *Search) drawReach(mayClash bool) looseReach {
	const openChance, mostOpen, mostFront = 85, 8, 16
	// Each limit is doubled again and again with these chances.
	const openGrowth, frontGrowth, sizeGrowth = 42, 25, 50
	var open int
	if mayClash && s.chance(openChance) {
		open = s.doubled(1, mostOpen, openGrowth)
	}
	front := s.doubled(2, mostFront, frontGrowth)
	return looseReach{open: open, front: front + open, size: front + s.doubled(4, longestChain, sizeGrowth)}
}

// tryLoose draws chains from a focus, until one passes the Metropolis test on the change in weighted faults plus that
// in cost, times a weight.
func (s *Search) tryLoose(f *focus, temperature, costWeight float64) {
	test := metropolis{tolerated: temperature * s.tolerance(), costWeight: costWeight}
	if c := f.constraint; c >= 0 {
		test.gain = s.UnitWeight(c, costWeight) * float64(min(mostMended, s.Amount(c)))
	}
	r := s.drawReach(len(f.events) < len(s.movable) || test.gain > 0 || test.tolerated >= baseWeight)
	mend, passed := f.constraint >= 0 && s.chance(mendChance), false
	s.effort = 0
	if s.chance(sharedChance) && s.changeShared(pick(&s.random, f.events)) {
		passed = s.score(&test)
	}
	for ; !passed && s.effort < mostEffort; s.effort += max(1, len(s.chain)) {
		mend = mend && s.aimToMend(f.events, f.constraint)
		passed = (mend || s.aimFrom(f)) && s.growLoosely(r) && s.promising(f, &test) && s.score(&test)
	}
	s.worker.Moves += int64(1 + s.effort/effortPerMove)
}

// metropolis is the test that a loose move must pass.
type metropolis struct {
	tolerated, costWeight float64
	// gain is how much the move may gain on the constraint in focus.
	gain float64
}

func (s *Search) aimFrom(f *focus) bool {
	e := pick(&s.random, f.events)
	if f.hole == compile.Nowhere {
		return s.aim(e, resourceChance, resourceChance)
	}
	start := f.hole - compile.Start(s.below(s.spec.Events[e].Length))
	if !s.Spots[e].Placed() || !s.allows(e, start) {
		return false
	}
	s.begin(e, start, false)
	return true
}

// changeShared begins a chain in which an event takes another resource, with all that a rule asks to share it. One by one,
// they would have to break that rule more and more before it held again.
func (s *Search) changeShared(e int32) bool {
	sets := s.spec.Events[e].ResourceSets
	if len(sets) == 0 || !s.Spots[e].Placed() {
		return false
	}
	set := &s.spec.Sets[pick(&s.random, sets)]
	s.begin(e, s.Spots[e].Start, false)
	if !set.Kind.SharingOnly || set.Kind.WholeTimeline || !s.askResource() {
		return false
	}
	had, want := s.Resources(e)[s.chain[0].Demand], s.chain[0].Want
	for _, other := range set.Events {
		u := slices.Index(s.Resources(other), had)
		if u < 0 || s.chained[other] == s.stamp || !s.Spots[other].Placed() || !slices.Contains(s.spec.Events[other].Demands[u].Choices, want) {
			continue
		}
		s.join(other, s.Spots[other].Start, false, 0, compile.None)
		l := &s.chain[len(s.chain)-1]
		l.Demand, l.Want = int32(u), want
	}
	return true
}

// meeting is an event that the link at a position in the chain runs into.
type meeting struct{ event, link int32 }

// growLoosely pushes aside what the chain's events meet, one at a time and in random order, and leaves the rest in
// s.meetings. It reports whether those are few enough.
func (s *Search) growLoosely(r looseReach) bool {
	r.front += len(s.chain) - 1
	s.meetings = s.meetings[:0]
	for i, stuck := 0, 0; ; {
		for ; i < len(s.chain); i++ {
			for _, other := range s.meet(&s.chain[i], true) {
				if s.chained[other] == s.stamp || s.noted[other] == s.stamp {
					continue
				}
				if len(s.meetings) >= r.front || i == 0 && s.swapsTwins(other) {
					return false
				}
				s.noted[other], s.meetings = s.stamp, append(s.meetings, meeting{other, int32(i)})
			}
		}
		// The first meetings, up to stuck, are with events that cannot be pushed.
		n := len(s.meetings)
		if n <= stuck || r.size == 0 || n <= r.open && s.chance(endChance) {
			return n <= r.open
		}
		k := stuck + s.below(n-stuck)
		if m := s.meetings[k]; s.push(m.event, &s.chain[m.link]) {
			r.size--
			s.meetings[k], s.meetings = s.meetings[n-1], s.meetings[:n-1]
			if len(s.chain) > i+1 { // it has taken others along
				s.meetings = slices.DeleteFunc(s.meetings, func(m meeting) bool { return s.chained[m.event] == s.stamp })
			}
			continue
		}
		s.meetings[k], s.meetings[stuck] = s.meetings[stuck], s.meetings[k]
		stuck++
		if stuck > r.open {
			return false
		}
	}
}

// promising estimates whether a grown chain may pass. It can be wrong either way.
func (s *Search) promising(f *focus, test *metropolis) bool {
	slack := f.holeWeight
	for i := range s.chain {
		slack += s.ClashWeight(s.chain[i].Event)
	}
	for _, m := range s.meetings {
		slack -= s.MeetingWeight(&s.chain[m.link].Step, m.event)
	}
	budget := test.tolerated + float64(slack)
	gain := test.gain
	if test.costWeight > 0 {
		gain += test.costWeight * float64(s.OwnPrice(s.chain[0].Event))
	}
	return budget+gain >= 0 && s.screen.Passes(s.chainSteps(), budget, test.costWeight, f.constraint, test.gain)
}

// score makes the chain's move, keeps it if it passes, and reports which.
func (s *Search) score(test *metropolis) (passed bool) {
	cost, ceiling := s.Cost, math.MaxInt
	if test.costWeight == 0 {
		ceiling = int(test.tolerated + test.gain)
	}
	passed = s.shift(false) && s.SettleWithin(ceiling) && float64(s.WeightedDelta)+test.costWeight*float64(s.Cost-cost) <= test.tolerated
	for i := range s.chain {
		s.effort += s.scoringEffort[s.chain[i].Event]
	}
	if passed {
		s.Commit()
	} else {
		s.Rollback()
	}
	return passed
}

// scoringEfforts estimates, for each event, the effort of scoring a move of it. That varies a hundredfold between
// problems, and the restarts and backtracking's turns go by it.
func scoringEfforts(spec *compile.Spec) []int {
	const testsPerEffort = 12
	efforts := make([]int, len(spec.Events))
	for e := range spec.Events {
		event, tests := &spec.Events[e], 0
		for _, id := range event.Timelines {
			tests += 2 * int(spec.Timelines[id].To-spec.Timelines[id].From)
		}
		for _, role := range event.Roles {
			tests += len(role.Earlier) + len(role.Later)
		}
		for _, id := range event.TimeSets {
			if set := &spec.Sets[id]; set.Kind.WholeTimeline {
				tests += 2 * spec.Days
			} else {
				tests += len(set.Events)
			}
		}
		efforts[e] = 1 + len(event.Timelines) + tests/testsPerEffort
	}
	return efforts
}
