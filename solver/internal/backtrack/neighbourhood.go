package backtrack

import (
	"math"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// rounds is the large neighbourhood search.
type rounds struct {
	tree   *tree
	active []bool // by event
	// size is that of the next neighbourhood, and last what became of the one before.
	size float64
	last plugins.Round
	// attempts counts, by event, the rounds that have tried to add it to a partial timetable.
	attempts      []int
	completedWork int64 // spent on partial timetables
}

const (
	// Sizes adapt so that half of the rounds take less than typicalWork, and a round is given up at roundWork.
	typicalWork, roundWork = 250_000, 1_000_000
	firstSize, leastSize   = 20, 3
	sizeStep               = 1.02
)

// near returns the tree that searches neighbourhoods. Its timetable is the current one.
func (s *Search) near() *tree {
	if s.rounds.tree == nil {
		s.rounds.tree, s.size = s.newTree(), firstSize
		s.active, s.attempts = make([]bool, len(s.problem.Events)), make([]int, len(s.problem.Events))
		for _, e := range s.rounds.tree.timetable.Events() {
			s.active[e] = true
		}
	}
	return s.rounds.tree
}

// Resume has neighbourhoods go on from the worker's best timetable, less any events that break a hard rule. They
// keep their own if it is as good, or if its times meet the bound and its resources are still being mended.
func (s *Search) Resume() {
	t := s.near()
	if own := t.timetable.Score(); s.worker.Feasible() && own.Unplaced == 0 && (own.Cost <= s.worker.Cost() || s.timed(own)) {
		return
	}
	t.timetable.Resume(s.worker)
	s.steering.touchAll(t.timetable.Events())
}

// Improve searches neighbourhoods until the budget is spent. It completes a partial timetable, and stops once that
// is done, or else lowers the cost of a complete one.
func (s *Search) Improve(until func() bool) {
	s.resume(until)
	t := s.near()
	partial := t.timetable.Score().Unplaced > 0
	for !s.mustStop() {
		switch {
		case !partial:
			s.reoptimise(t)
		case t.timetable.Score().Unplaced > 0:
			s.complete(t)
		default:
			return
		}
	}
}

// reopen asks for a neighbourhood around a focus.
func (s *Search) reopen(t *tree, focus []int32) []int32 {
	round := s.last
	round.Size = int(s.size)
	for _, e := range focus {
		round.Focus = append(round.Focus, int(e))
	}
	return s.steering.neighbourhood(t, round, s.active)
}

// adapt notes how a round went, and sizes the next.
func (s *Search) adapt(gain int, finished bool, work int64) {
	s.last = plugins.Round{Gain: gain, Finished: finished, Work: work}
	switch {
	case s.paused:
	case finished && work < typicalWork:
		s.size = min(s.size*sizeStep, float64(len(s.active)+leastSize))
	default:
		s.size = max(s.size/sizeStep, leastSize)
	}
}

// minimise places the events of a scope as cheaply as it can with so much work, and takes them out again. It returns
// the best that it found, or nil, and whether that is the best there is. Prepare, unless it is nil, adds to the formula.
func (t *tree) minimise(scope formula.Scope, work int64, prepare func()) (best []formula.Assignment, finished bool) {
	defer t.end()
	t.search.worker.Nodes++
	if !t.begin(scope) {
		return nil, false
	}
	t.deadline = t.Work + work
	if prepare != nil {
		prepare()
	}
	for {
		switch t.next() {
		case sat.Undecided:
			return best, false
		case sat.Optimal, sat.Exhausted:
			return best, true
		case sat.Found:
			if t.cost < t.Objective.Ceiling {
				best, t.Objective.Ceiling = t.solution(), t.cost
			}
		}
	}
}

// The heat of a round, from 0 to 1, sets how far it may stray.
const (
	// A hot round forbids some events their starts with kickChance: one, and about kicks more at full heat. It then
	// accepts a rise of about tolerance broken wishes.
	kickChance, kicks, tolerance = 0.7, 3, 2.5
	// Above roomsHeat all but exactChance of the rounds only count resources, which makes them several times as large.
	roomsHeat, exactChance = 0.15, 0.1
)

// reoptimise is one round on a complete timetable. It accepts an equal cost, so that the search drifts over plateaus.
func (s *Search) reoptimise(t *tree) {
	random, began, before := s.worker.Rand, t.Work, t.timetable.Score()
	focus := t.timetable.Focus(random)
	if all := t.timetable.Events(); len(focus) == 0 {
		focus = []int32{all[random.IntN(len(all))]}
	}
	heat := 0.0
	if s.heat != nil && !s.timed(before) {
		heat = max(0, s.heat())
	}
	scope := formula.Scope{Events: s.reopen(t, focus), Random: random}
	scope.Counted = heat > roomsHeat && s.choosesResources() && random.Float64() >= exactChance
	cost := func(score formula.Score) int {
		if scope.Counted {
			return score.Times
		}
		return score.Cost
	}
	scope.Ceiling = cost(before) + 1
	var kick func()
	if heat > 0 && before.Broken > 0 && len(scope.Events) > 0 && random.Float64() < kickChance {
		scope.Ceiling += int(tolerance * heat * random.ExpFloat64() * float64(before.Cost) / float64(before.Broken))
		kick = func() { t.perturb(1 + int(kicks*heat*random.ExpFloat64())) }
	}
	scope.Before = lift(t.timetable, scope.Events)
	found, finished := t.minimise(scope, roundWork, kick)
	if scope.Counted && found != nil {
		found = t.equipMoved(scope, found)
	}
	put(t.timetable, scope.Events, found)
	if after := t.timetable.Score(); found == nil || after.Hard > 0 || cost(after) >= scope.Ceiling {
		lift(t.timetable, scope.Events)
		put(t.timetable, scope.Events, scope.Before)
	}
	t.timetable.Offer(s.worker)
	s.adapt(cost(before)-cost(t.timetable.Score()), finished, t.Work-began)
}

// perturb forbids some events of the scope the starts that they had.
func (t *tree) perturb(events int) {
	for range events {
		if o := t.optionBefore(t.search.worker.Rand.IntN(len(t.Events))); o != nil {
			t.AddClause(o.Lit.Not())
		}
	}
}

// equipMoved gives resources to the new times of a scope's events, or returns nil. An event keeps those that it had
// unless it overlaps one that has moved.
func (t *tree) equipMoved(scope formula.Scope, times []formula.Assignment) []formula.Assignment {
	timed := formula.Scope{Timed: true, Ceiling: math.MaxInt, Random: t.search.worker.Rand}
	end := func(i int) int { return times[i].Period + t.search.problem.Events[scope.Events[i]].Length }
	var positions []int
	for i, at := range times {
		disturbed := false
		for k, other := range times {
			moved := other.Start != scope.Before[k].Start
			disturbed = disturbed || moved && other.Day == at.Day && other.Period < end(i) && at.Period < end(k)
		}
		times[i].Resources = scope.Before[i].Resources
		if disturbed {
			positions, timed.Events, timed.Before = append(positions, i), append(timed.Events, scope.Events[i]), append(timed.Before, times[i])
		} else {
			t.timetable.Put(scope.Events[i], times[i])
		}
	}
	found, _ := t.minimise(timed, typicalWork, nil)
	lift(t.timetable, scope.Events)
	if found == nil {
		return nil
	}
	for k, i := range positions {
		times[i] = found[k]
	}
	return times
}
