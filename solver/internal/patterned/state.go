package patterned

import (
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/model"
)

// State is a timetable that scores itself. No two of its placed events clash or break a hard link or tie.
//
// Moves of events are logged until [State.Commit], and [State.Rollback] takes them back. Changes of enrolment are
// not logged, and may be made only when the log is empty.
type State struct {
	*Spec
	Totals
	// Weights has, for each event, how unwelcome it is to lift it to make way for another; 0 means that it must stay.
	// They belong to the search, and start at 1.
	Weights []int32

	places []Place
	spots  []spot
	// holders lists the placed events that have each resource, once for each unit.
	holders [][]int32
	// amounts are those of the groups, and dayCounts their parts.
	amounts, dayCounts []int32
	// mirror is the timetable that the plain scorer is shown, and mirrored says how far it is up to date.
	mirror   model.Timetable
	mirrored []Place

	enrolments

	committed Totals
	moves     []loggedMove
	counts    []loggedCount

	survey
	// meetings and busy are scratch space for the groups.
	meetings []*span
	busy     []uint64
	noise
}

// Totals is the score of a state.
type Totals struct {
	// Cost includes Options.Keep for each event and each request that has left its place.
	Cost int
	// Hard is the amount of the hard groups.
	Hard int
	// Placed counts events, and Unmet the requests for which the student is not enrolled.
	Placed, Unmet int
}

// spot is when and where a placed event is. It is zero for one that is not.
type spot struct {
	span
	place int32
}

type loggedMove struct {
	event int32
	was   Place
}

type loggedCount struct {
	count *int32
	was   int32
}

// NewState returns a state with nothing placed and nobody enrolled.
func NewState(spec *Spec, random *rand.Rand) *State {
	n := len(spec.Events)
	s := &State{
		Spec: spec, Weights: slices.Repeat([]int32{1}, n), places: slices.Repeat([]Place{Nowhere}, n), spots: make([]spot, n),
		holders: make([][]int32, len(spec.Problem.Resources)), noise: newNoise(random),
		amounts: make([]int32, len(spec.groups)), dayCounts: make([]int32, spec.dayCounts),
	}
	if spec.plain {
		s.mirror, s.mirrored = make(model.Timetable, n), slices.Clone(s.places)
	}
	largest := 0
	for g := range spec.groups {
		largest = max(largest, len(spec.groups[g].events))
	}
	s.meetings, s.busy = make([]*span, 0, 2*largest), make([]uint64, len(spec.Problem.Calendar.Days))
	for g := range int32(len(spec.groups)) { // a minimum may be out of reach from the start
		s.settleGroup(g, 0)
	}
	s.initSurvey()
	s.initEnrolments()
	s.Commit()
	return s
}

// Faults counts what keeps the state from being a feasible timetable of the active events.
func (s *State) Faults() int { return s.Hard + len(s.Active) - s.Placed + s.Unmet }

// At returns the place of event e.
func (s *State) At(e int32) Place { return s.places[e] }

// Put places a lifted event. The place must have no [State.Blocker].
func (s *State) Put(e int32, at Place) {
	s.enter(e, at)
	s.Cost += s.CostOf(e)
}

// PutChoice is Put for a choice without a weight that has just been made, whose cost need not be counted again.
func (s *State) PutChoice(e int32, c Choice) {
	cost := s.Cost + c.Cost
	s.enter(e, c.Place)
	s.Cost = cost
}

func (s *State) enter(e int32, at Place) {
	s.moves = append(s.moves, loggedMove{e, Nowhere})
	s.occupy(e, at)
	s.Placed++
	s.settle(e, s.spots[e].days)
}

// Lift takes a placed event out.
func (s *State) Lift(e int32) {
	s.moves = append(s.moves, loggedMove{e, s.places[e]})
	s.Cost -= s.CostOf(e)
	s.Placed--
	days := s.spots[e].days
	s.vacate(e)
	s.settle(e, days)
}

// Commit keeps the moves since the last commit.
func (s *State) Commit() { s.committed, s.moves, s.counts = s.Totals, s.moves[:0], s.counts[:0] }

// Rollback takes back the moves since the last commit.
func (s *State) Rollback() {
	for _, move := range slices.Backward(s.moves) {
		if move.was == Nowhere {
			s.vacate(move.event)
		} else {
			s.occupy(move.event, move.was)
		}
	}
	for _, logged := range slices.Backward(s.counts) {
		*logged.count = logged.was
	}
	s.Totals = s.committed
	s.Commit()
}

func (s *State) set(count *int32, value int32) {
	if *count != value {
		s.counts = append(s.counts, loggedCount{count, *count})
		*count = value
	}
}

// locate says where event e is, without taking its resources or counting anything.
func (s *State) locate(e int32, at Place) {
	s.places[e], s.spots[e] = at, spot{}
	if at != Nowhere {
		s.spots[e] = s.spotAt(e, at)
	}
}

func (s *Spec) spotAt(e int32, at Place) spot {
	event := &s.Events[e]
	return spot{event.spans[at.Time], event.Equipment[at.Equipment].place}
}

func (s *State) occupy(e int32, at Place) {
	s.locate(e, at)
	for _, r := range s.Events[e].Equipment[at.Equipment].Resources {
		if r != None {
			s.holders[r] = append(s.holders[r], e)
		}
	}
}

func (s *State) vacate(e int32) {
	for _, r := range s.Events[e].Equipment[s.places[e].Equipment].Resources {
		if r != None {
			holders := s.holders[r]
			last := len(holders) - 1
			holders[slices.Index(holders, e)] = holders[last]
			s.holders[r] = holders[:last]
		}
	}
	s.locate(e, Nowhere)
}

// CostOf is what placed event e costs, groups aside: its place, its soft links and ties, and its students' conflicts.
func (s *State) CostOf(e int32) int {
	event, here := &s.Events[e], &s.spots[e]
	cost := s.OwnCost(e, s.places[e])
	for i := range event.softLinks {
		if l := &event.softLinks[i]; s.breaks(l, here, &s.spots[l.other]) {
			cost += int(l.penalty)
		}
	}
	for i := range event.timeTies {
		if t := &event.timeTies[i]; t.penalty > 0 && s.brokenOnTimes(t, &here.span) {
			cost += int(t.penalty)
		}
	}
	for i := range event.roomTies {
		if t := &event.roomTies[i]; s.brokenOnRooms(t, here.place) {
			cost += int(t.penalty)
		}
	}
	students := 0
	for _, share := range s.shares[e] {
		// This is s.conflict, which is too long to be inlined.
		there := &s.spots[share.other]
		if here.nearer(&there.span, s.mostTravel) && s.cannotReach(here.place, there.place, here.distance(&there.span)) && s.held(&here.span, &there.span) {
			students += int(share.students)
		}
	}
	return cost + students*s.Problem.ConflictPenalty
}

func (s *State) brokenOnTimes(t *tie, here *span) bool {
	there := &s.spots[t.other].span
	return there.days != 0 && !t.holds(here, there)
}

func (s *State) brokenOnRooms(t *tie, place int32) bool {
	there := &s.spots[t.other]
	return there.days != 0 && !t.holdsIn(place, there.place)
}

// conflict reports whether a student cannot attend events at both spots.
func (s *Spec) conflict(a, b *spot) bool {
	return a.nearer(&b.span, s.mostTravel) && s.cannotReach(a.place, b.place, a.distance(&b.span)) && s.held(&a.span, &b.span)
}
