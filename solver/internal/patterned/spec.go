package patterned

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
)

// None is the position of nothing.
const None = -1

// Options say which search a problem is compiled for.
type Options struct {
	// From has the pins, and the places and enrolments that it costs Keep to leave. It may be nil, and is otherwise as
	// [model.Problem.Adopt] returns it.
	From model.Timetable
	Keep int
	// Skip marks the events to leave out; it may be nil.
	Skip []bool
}

// Spec is a problem as flat tables. It does not change, so workers share it.
type Spec struct {
	Options
	Problem *model.Problem
	Events  []Event
	// Active are the events to be placed. Stranded are those that should be, but have no option.
	Active, Stranded []int32
	// Sampled says that some event has too many ways to be equipped for all to be listed, so that having tried every
	// option proves nothing.
	Sampled bool
	// LeastPenalty is the smallest price of anything, or 1.
	LeastPenalty int

	groups []group
	// taught has the weeks that are not holiday throughout, and taughtOn those in which each day is none.
	taught   uint64
	taughtOn []uint64
	// holidays says that some day is not taught in some week.
	holidays bool
	// dayCounts is the number of cached counts that the groups need, and plain says whether any group is recounted.
	dayCounts int
	plain     bool
	// travel has the minutes between each two places: a resource's position plus one, or 0 for nowhere. It is nil if
	// no distance takes time.
	travel []int16
	places int32
	// reach is the longest way from each place, and mostTravel the longest of all.
	reach      []int32
	mostTravel int32

	sectioning
}

// Event is the domain of one event, and what binds it to others.
type Event struct {
	*timeList
	// TimeCosts has the cost of each time.
	TimeCosts []int32
	// Equipment lists the ways to give it its resources, cheapest first. An event without needs has one, which is empty.
	Equipment []Equipment
	// shut has, for each equipment, the words of the times at which it cannot be had. It is nil if there are none.
	shut []uint64
	// extra is the cost of each time and equipment together, by time. It is nil if there is none.
	extra []int32
	// Home is its place in Options.From, if it may have that.
	Home Place

	hardLinks, softLinks []link
	timeTies, roomTies   []tie
	// timeGroups do not look at resources, and roomGroups may.
	timeGroups, roomGroups []int32
}

// Place is an option of an event: the positions of a time and an equipment in its lists.
type Place struct {
	Time, Equipment int32
}

// Nowhere is the place of an event that is not placed.
var Nowhere = Place{None, None}

// New compiles a problem.
func New(p *model.Problem, o Options) *Spec {
	s := &Spec{Options: o, Problem: p, Events: make([]Event, len(p.Events)), taughtOn: p.Calendar.TaughtWeeks()}
	term := uint64(1)<<p.Term() - 1
	for _, weeks := range s.taughtOn {
		s.taught |= weeks & term
		s.holidays = s.holidays || term&^weeks != 0
	}
	s.tabulateTravel()
	s.compileDomains()
	s.compileRules()
	s.compileCourses()
	s.findLeastPenalty()
	return s
}

// StateBytes is about what one state takes.
func (s *Spec) StateBytes() int64 {
	const perEvent, perSeat = 2000, 40
	n := int64(len(s.Events))
	return n*perEvent + int64(len(s.homeSeats))*perSeat + 2*n*n*int64(boolean(len(s.Requests) > 0))
}

// Times is how many times the event may have.
func (e *Event) Times() int { return len(e.spans) }

// Ties is how many ties the event has, and so about how many others must come along when it moves.
func (e *Event) Ties() int { return len(e.timeTies) + len(e.roomTies) }

// Movable reports whether the event has more than one option.
func (e *Event) Movable() bool { return len(e.spans) > 1 || len(e.Equipment) > 1 }

// Allows reports whether a time and an equipment go together.
func (e *Event) Allows(at Place) bool {
	return e.shut == nil || e.shut[int(at.Equipment)*len(e.words)+int(at.Time>>6)]>>(at.Time&63)&1 == 0
}

// OwnCost is what a place costs event e whatever the others do.
func (s *Spec) OwnCost(e int32, at Place) int {
	event := &s.Events[e]
	cost := int(event.TimeCosts[at.Time]) + int(event.Equipment[at.Equipment].Cost)
	if event.extra != nil {
		cost += int(event.extra[int(at.Time)*len(event.Equipment)+int(at.Equipment)])
	}
	if s.Keep > 0 && at != event.Home && int(e) < len(s.From) && s.From[e].Placed {
		cost += s.Keep
	}
	return cost
}

// Placement returns a place of event e in the model's terms. It shares its resources with the spec.
func (s *Spec) Placement(e int32, at Place) model.Placement {
	if at == Nowhere {
		return model.Placement{}
	}
	placement := s.Problem.PlaceAt(int(e), s.Events[e].times[at.Time])
	placement.Resources = s.Events[e].Equipment[at.Equipment].Resources
	return placement
}

// Find returns the place that a placement of event e stands for, or Nowhere if it is not among its options.
func (s *Spec) Find(e int32, at model.Placement) Place {
	event := &s.Events[e]
	if !at.Placed || event.timeList == nil {
		return Nowhere
	}
	equipment := slices.IndexFunc(event.Equipment, func(x Equipment) bool { return slices.Equal(x.Resources, at.Resources) })
	if equipment == None { // units that are alike may be in another order
		used := at.Used()
		equipment = slices.IndexFunc(event.Equipment, func(x Equipment) bool { return slices.Equal(model.Placement{Resources: x.Resources}.Used(), used) })
	}
	place := Place{int32(slices.Index(event.times, s.Problem.TimeOf(int(e), at))), int32(equipment)}
	if place.Time == None || place.Equipment == None || !event.Allows(place) {
		return Nowhere
	}
	return place
}

func (s *Spec) tabulateTravel() {
	p := s.Problem
	s.reach = make([]int32, len(p.Resources)+1)
	if !slices.ContainsFunc(p.Distances, func(d model.Distance) bool { return d.Minutes > 0 }) {
		return
	}
	s.places = int32(len(p.Resources) + 1)
	s.travel = make([]int16, s.places*s.places)
	for a := range int32(len(p.Resources)) {
		for b := range a + 1 {
			minutes := int16(p.TravelTime(int(a), int(b)))
			s.travel[(a+1)*s.places+b+1], s.travel[(b+1)*s.places+a+1] = minutes, minutes
			s.reach[a+1], s.reach[b+1] = max(s.reach[a+1], int32(minutes)), max(s.reach[b+1], int32(minutes))
			s.mostTravel = max(s.mostTravel, int32(minutes))
		}
	}
}

// held reports whether two spans that share a date share one that is no holiday. It is asked last, of those that would
// otherwise clash, so that it costs next to nothing.
func (s *Spec) held(a, b *span) bool { return !s.holidays || s.taughtTogether(a, b) }

func (s *Spec) taughtTogether(a, b *span) bool {
	for days := a.days & b.days; days != 0; days &= days - 1 {
		if a.weeks&b.weeks&s.taughtOn[bits.TrailingZeros64(days)] != 0 {
			return true
		}
	}
	return false
}

// cannotReach reports whether a pause of so many minutes is too short to get from one place to another.
func (s *Spec) cannotReach(from, to, minutes int32) bool {
	return minutes < s.mostTravel && (minutes < 0 || minutes < int32(s.travel[from*s.places+to]))
}

func (s *Spec) findLeastPenalty() {
	note := func(penalty int) {
		if penalty > 0 && (s.LeastPenalty == 0 || penalty < s.LeastPenalty) {
			s.LeastPenalty = penalty
		}
	}
	for _, e := range s.Active {
		for _, cost := range s.Events[e].TimeCosts {
			note(int(cost))
		}
		for _, equipment := range s.Events[e].Equipment {
			note(int(equipment.Cost))
		}
	}
	for i := range s.Problem.Rules {
		note(s.Problem.Rules[i].Penalty)
	}
	note(s.Keep)
	note(s.Problem.ConflictPenalty)
	s.LeastPenalty = max(1, s.LeastPenalty)
}
