package local

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/cooling"
	"github.com/orar-solver/orar/solver/internal/state"
)

// The mix of annealing's moves. The chances are in a hundred: see aim for the first two.
const (
	stayChance, askChance = 15, 40
	// A deep move is a chain of up to deepChain events; any other is a step or a swap.
	deepChance, deepChain = 15, 12
	// escortChance is that of a move taking neighbours in time along.
	escortChance = 22
)

// The schedule. When cold, hardly a move for the worse passes; when hot, a move of the mean size often does.
const (
	// coldShare is of the smallest change of cost, and hotShare of the mean one.
	coldShare, hotShare = 0.13, 0.8
	// Most is gained in the colder half, so the cooling slows down.
	slowing = 1.6
)

// Anneal lowers the cost of a feasible timetable over a share of the worker's budget, by moves that keep it feasible,
// and offers each better one. Heat, from 0 to 1, is how far up the range of temperatures it starts: 1 forgets the
// timetable that it was given. It returns the least cost that it reached.
func (s *Search) Anneal(share, heat float64) int {
	scale, used := s.scale(), s.worker.Stage(share)
	schedule := cooling.Schedule{Hot: hotShare * scale.mean, Cold: coldShare * scale.smallest}
	if s.evaluator == nil {
		s.evaluator = state.NewDeltaEvaluator(s.State)
	}
	s.recorded = s.Cost
	for progress := 0.0; progress < 1 && s.worker.Running() && !s.interrupted(); progress = used() {
		temperature := schedule.Eased(progress, heat, slowing)
		for range movesPerPoll {
			s.worker.Moves++
			if s.tryStrict(int64(temperature * s.tolerance())) {
				s.record(false)
			}
			if s.interrupted() {
				break
			}
		}
	}
	s.record(true)
	return s.recorded
}

// record offers the worker a feasible timetable that is the best of this stage. To copy a large one takes as long as
// many moves, so it lets some pass in between unless it is the last.
func (s *Search) record(last bool) {
	const events, moves = 512, 16 // so many events take about as long to copy as so many moves
	if s.Hard == 0 && s.Cost < s.recorded && (last || s.worker.Moves-s.recordedAt > int64(len(s.Spots)/events)*moves) {
		s.recorded, s.recordedAt = s.Cost, s.worker.Moves
		s.worker.Offer(s.State)
	}
}

// tryStrict makes a random move, unless it would break a hard rule or add more than some cost, and reports which.
func (s *Search) tryStrict(tolerated int64) bool {
	r := reach{depth: 1, size: longestChain}
	if s.chance(deepChance) {
		r.depth, r.size = deepChain, deepChain
	}
	if !s.aim(s.nextEvent(), stayChance, askChance) {
		return false
	}
	if s.chance(escortChance) {
		s.escort()
	}
	if !s.grow(r) || s.evaluator.Pays(s.chain[0].Event) && s.evaluator.LowerBound(s.chainSteps()) > tolerated {
		return false
	}
	if cost := s.Cost; s.shift(true) {
		s.Settle()
		if s.Hard == 0 && int64(s.Cost-cost) <= tolerated {
			s.Commit()
			return true
		}
	}
	s.Rollback()
	return false
}

// nextEvent draws from a window that slides over the events. Neighbours in a file share actors and rooms, so on a
// large problem what a move reads is then mostly in the processor's cache.
func (s *Search) nextEvent() int32 {
	const window, pace = 512, 32
	if len(s.movable) <= 2*window {
		return pick(&s.random, s.movable)
	}
	return s.movable[(s.worker.Moves/pace+int64(s.below(window)))%int64(len(s.movable))]
}

// scale is how much a move changes the cost, when it does. Temperatures and weights are taken from it.
type scale struct {
	smallest, median, mean float64
	mobility               float64 // see [Search.Mobility]
}

// Mobility is the share of steps and swaps in time that keep the hard rules. It is about a quarter in a university,
// and under a tenth in a packed school.
func (s *Search) Mobility() float64 { return s.scale().mobility }

// scale samples moves from the first timetable that it is asked about.
func (s *Search) scale() scale {
	if s.sampled.mean > 0 {
		return s.sampled
	}
	const samples, mostTries = 1000, 20_000
	var changes []int
	var tries, feasible int
	for ; tries < mostTries && len(changes) < samples && !s.interrupted() && (tries%movesPerPoll > 0 || s.worker.Context().Err() == nil); tries++ {
		e := pick(&s.random, s.movable)
		if cost, from := s.Cost, s.Spots[e]; s.aim(e, stayChance, askChance) && s.grow(reach{depth: 1, size: longestChain}) {
			if s.shift(true) {
				s.Settle()
				if s.Hard == 0 && s.Spots[e] != from {
					feasible++
				}
				if s.Cost != cost {
					changes = append(changes, max(s.Cost-cost, cost-s.Cost))
				}
			}
			s.Rollback()
		}
	}
	if len(changes) == 0 {
		changes = append(changes, max(1, s.Cost/max(1, s.SoftViolations())))
	}
	slices.Sort(changes)
	sum := 0
	for _, change := range changes {
		sum += change
	}
	s.sampled = scale{float64(changes[0]), float64(changes[len(changes)/2]), float64(sum) / float64(len(changes)), float64(feasible) / float64(max(1, tries))}
	return s.sampled
}
