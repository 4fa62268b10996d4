package local

import (
	"math"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/cooling"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Where thousands of curricula overlap, finding times at all is a hard colouring of a graph. Weights thrash there, and
// a chain touches hundreds of timelines. Slow annealing on the number of overlaps alone succeeds, and with a table of the
// rivals in each period it weighs all starts of an event far sooner than a chain tries one.

const (
	// Order forms between these temperatures, which are in periods of overlap for events of one period. The last share
	// of a pass only settles into the nearest minimum, as the temperature falls to a share of the schedule's.
	meltsAt, freezesAt        = 0.33, 0.275
	quenchShare, quenchedHeat = 0.05, 0.5
	// drawsPerStep is how many draws of a start count as one step of the budget.
	drawsPerStep = 16
	// Between so many moves for each event, weights rid any other problem of far more than a quarter of its faults.
	firstLook, secondLook = 40, 160
	// A repair is making headway if the second look finds less than this share of the first one's faults.
	headway = 0.75
	// Clashes are many from manyClashes on, plus one for every so many events.
	manyClashes, eventsPerClash = 20, 8
	// The first turn draws a start for each event so many times. Each later turn, and the wait before it, is longer by
	// one part in turnGrowth.
	firstSweeps, turnGrowth = 10_000, 3
	// After a turn the repair gets so many waits, since it may now have few faults left.
	waitsAfterTurn = 4
)

// recolourer watches a repair, and steps in if that makes no headway against many clashes. It then takes turns with
// the repair, each turn longer than the last.
type recolourer struct {
	// look is the worker's moves at which to look next, and wait how many lie between two looks.
	look, wait int64
	early      int // the fewest faults at the first look
	sweeps     int // of the next turn, or 0 before the first
}

// promising reports whether the recolourer has stepped in, and is still in the first turns, which settle most problems
// that it suits. Backtracking would only take time from those.
func (r *recolourer) promising() bool {
	const growth = 5 // of a turn's length, which takes six turns
	return 0 < r.sweeps && r.sweeps < growth*firstSweeps
}

func (s *Search) newRecolourer() recolourer {
	if s.spec.Rivals == nil || !s.MayRestart {
		return recolourer{look: math.MaxInt64}
	}
	events := int64(len(s.movable))
	return recolourer{look: s.worker.Moves + firstLook*events, wait: (secondLook - firstLook) * events}
}

// watch is told the fewest faults that the repair has had, and reports whether it took a turn.
func (r *recolourer) watch(s *Search, fewest int) bool {
	switch {
	case s.worker.Moves < r.look:
		return false
	case r.early == 0:
		r.early = fewest
	case r.sweeps == 0 && (float64(fewest) < headway*float64(r.early) || s.Clashes < manyClashes+len(s.movable)/eventsPerClash):
		r.look = math.MaxInt64
		return false
	case 2*s.Clashes > s.Hard:
		r.sweeps, r.wait = max(firstSweeps, r.sweeps+r.sweeps/turnGrowth), r.wait+r.wait/turnGrowth
		s.recolour(r.sweeps)
		r.look = s.worker.Moves + waitsAfterTurn*r.wait
		return true
	}
	r.look = s.worker.Moves + r.wait
	return false
}

// recolour anneals the times so that fewer rivals overlap, drawing a start for each event so many times, and builds
// the timetable anew on them. It keeps that if it breaks fewer hard rules.
func (s *Search) recolour(sweeps int) {
	c := s.newColouring()
	draws, length := sweeps*len(c.vertices), 0.0
	for _, v := range c.vertices {
		length += float64(c.lengths[v.events[0]]) / float64(len(c.vertices))
	}
	const batch = movesPerPoll * drawsPerStep
	for done := 0; done < draws && c.overlaps > 0 && s.worker.Running(); done += batch {
		progress := float64(done) / float64(draws)
		temperature := cooling.Schedule{Hot: meltsAt, Cold: freezesAt}.Linear(progress)
		temperature *= length * min(1, quenchedHeat+(1-quenchedHeat)*(1-progress)/quenchShare)
		for i := range batch {
			c.draw(&c.vertices[(done+i)%len(c.vertices)], int16(temperature*s.tolerance()), &s.random)
		}
		s.worker.Moves += batch / drawsPerStep
	}
	hint := make(model.Timetable, len(s.Spots))
	for e, slot := range c.slots {
		at := s.Spots[e]
		hint[e] = model.Placement{Placed: at.Placed(), Day: int(slot) / s.spec.Periods, Period: int(slot) % s.spec.Periods, Week: at.Week}
	}
	var before state.Snapshot
	s.Save(&before)
	s.rebuild(hint)
	if s.Placed < before.Placed || s.Hard >= before.Hard {
		s.Restore(&before)
	}
}
