// Package compile turns a problem into the flat, read-only tables that every search method shares.
//
// What concerns one event alone is folded into its domain and prices. Actors and resources become timelines: rows of
// bits, one word for each day of each layer, where a layer stands for all the weeks that hold the same events. The
// other rules become constraints of three shapes: a [Limit] bounds a measure of one timeline's days, a [Relation] is
// summed over pairs of events, and a [Set] is recounted whole when one of its events moves.
//
// Each rule is in a file rule_*.go, which it shares only with near relatives. That says how the rule is compiled, and
// has the [Measure], [Test] or [SetKind] that evaluates it on a [View] of a timetable, with its bound and its traits.
// Searches go by the traits, and so need not know the rule.
package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// None stands for no resource, timeline, group or rule.
const None = -1

// Start is a day and a period in one number that sorts by time. Adding a length gives the end.
type Start int32

// Nowhere is the start of an event that is not placed.
const Nowhere Start = -1

// At returns the start for a day and period.
func At(day, period int) Start { return Start(day<<7 | period) }

// Day is the start's day.
func (t Start) Day() int { return int(t >> 7) }

// Period is the start's period.
func (t Start) Period() int { return int(t & 127) }

// Options say what to compile besides the problem.
type Options struct {
	// HardOnly leaves out the soft rules, for a search that only looks for a feasible timetable.
	HardOnly bool
	// From fixes its pinned events and, with Keep, prices each move of the others.
	From model.Timetable
	Keep int
	// Skip marks the events that stay unplaced.
	Skip []bool
}

// Spec is a compiled problem.
type Spec struct {
	Problem               *model.Problem
	Days, Periods, Layers int
	Breaks                []uint64
	// DayNumbers are for counting days apart.
	DayNumbers []int
	// Parts has the periods of each part of a day, of which there is at least one, and partAt the part of each period.
	Parts  []uint64
	partAt [128]uint8
	Keep   int
	Sites  int
	// LayerWeeks has the weeks of each layer, and OpenWeeks those in which each day is held, as bits.
	LayerWeeks, OpenWeeks []uint64
	shut                  []uint64 // by day, or nil; see [Spec.Shut]

	Events []Event
	// Active lists the events to place: those that are not skipped and have a start.
	Active []int32
	// Stranded lists the events that are not skipped but have no start, each of which makes the problem infeasible.
	Stranded []int32
	// Demands is how many demands all events have together.
	Demands   int
	Resources []Resource
	Timelines []Timeline
	// Rivals has, for each event, those that it may not overlap, perhaps with itself. It is nil for a large problem.
	Rivals []Bitset
	// Groups are the sets of events that must start together.
	Groups [][]int32

	// Constraints holds those of the limits first, so that a limit and its constraint have the same position.
	Constraints []Constraint
	Limits      []Limit
	Sets        []Set
}

// Event is what the search needs to know of an event.
type Event struct {
	Length int
	// Shape has Length bits set; shifted by a period, it is the event's part of a day.
	Shape uint64
	// Starts is the domain, rising; Open is the same as one mask for each day.
	Starts []Start
	Open   []uint64
	Weeks  []model.Week
	// Layers lists, for each week that the event may be given, the layers in which it is then held.
	Layers [3][]int32
	// Held has the same as bits for the weeks of the term, holidays included.
	Held [3]uint64
	// Prices is the cost of each start, by [Spec.Slot], or nil if all are free.
	Prices []int

	// Timelines are the timelines that the event is on wherever it is. The first Exclusive of them hold one event at a time.
	Timelines []int32
	Exclusive int
	// SiteTimelines holds, for each travel rule, the first of its timelines, one for each site.
	SiteTimelines []int32
	Demands       []Demand
	FirstDemand   int
	// Whole is how many of the demands come before the parts of bundles.
	Whole int

	Roles []Role
	// TimeSets and ResourceSets are the sets to recount when the event's time or its resources change.
	TimeSets, ResourceSets []int32
	// Ties are the rules that a move should carry other events along for.
	Ties  []Tie
	Group int32
	// Twin is the first event that is interchangeable with this one, which may be itself.
	Twin int32
	// Anchor is where the event costs nothing to keep, or nil.
	Anchor *Anchor
}

// Allows reports whether a day and period, which may lie off the calendar, are in the event's domain.
func (e *Event) Allows(day, period int) bool {
	return uint(day) < uint(len(e.Open)) && uint(period) < 64 && e.Open[day]>>period&1 == 1
}

// Anchor is an event's place in an earlier timetable.
type Anchor struct {
	Start     Start
	Week      model.Week
	Resources []int32
}

// Tie says that a constraint asks some events to go together.
type Tie struct {
	Constraint int32
	Events     []int32
	// Relation is what each two must keep, in either order. Without one they stay as far apart as they are.
	Relation *Relation
}

// Demand is one resource that an event is to be given: a [model.Unit], compiled.
type Demand struct {
	// Choices are the resources that the hard rules leave, with None if the demand is optional. A part of a bundle
	// has none of its own: see [Spec.Choices].
	Choices []int32
	// Prices is the cost of resource r at position r+1, or Barred. It is nil for a part of a bundle.
	Prices []int
	// Cheapest is the lowest price of a choice.
	Cheapest     int
	Bundle, Part int
}

// Barred is the price of a resource that a demand may not have.
const Barred = -1

// Resource is what the search needs to know of a resource. Resource r is on timeline r.
type Resource struct {
	// Closed has the periods in which no event may use it, by day.
	Closed []uint64
	// Bars are the other hard rules on when it is used, and Uses the soft ones and the timelines.
	Bars, Uses []*Use
	Site       int32
	Parts      [][]int32
	// Simple says that an event may have it whenever no other does.
	Simple bool
}

// Use is a rule that covers an event only while it has one of some resources.
type Use struct {
	Events, Resources Bitset
	// Timeline is the timeline that such an event is on, or None for an include or exclude rule.
	Timeline int32
	Penalty  int
	// Amounts is the amount of an include or exclude rule, by the event's length and then by [Spec.Slot].
	Amounts [][]uint8
}

// Unlimited is the capacity of a timeline that only measures.
const Unlimited = 1 << 30

// Timeline is a row of periods that events occupy: a resource, or the events of one or more atomic actors.
type Timeline struct {
	// Capacity is how many events, or units of a resource, fit at once.
	Capacity int32
	// Single says that its events are always on it, and never overlap in a feasible timetable. Its capacity may be
	// more than 1 all the same, where other timelines count those clashes.
	Single bool
	// Events may be on the timeline, in rising order.
	Events []int32
	// Limits From up to To measure the timeline.
	From, To int32
}

// Bitset is a set of small numbers.
type Bitset []uint64

func bitsetOf(size int, members []int) Bitset {
	b := make(Bitset, size/64+1)
	for _, i := range members {
		b[i/64] |= 1 << (i % 64)
	}
	return b
}

// Has reports whether i is in the set; None never is.
func (b Bitset) Has(i int32) bool { return i >= 0 && b[i>>6]>>(i&63)&1 == 1 }

// Slot numbers the starts without holes, for tables.
func (s *Spec) Slot(t Start) int { return t.Day()*s.Periods + t.Period() }

var onlyNone = []int32{None}

// Choices returns what demand u of an event may be given when its earlier demands have the given resources.
func (s *Spec) Choices(event *Event, u int, given []int32) []int32 {
	demand := &event.Demands[u]
	if demand.Bundle == None {
		return demand.Choices
	}
	if r := given[demand.Bundle]; r != None && demand.Part < len(s.Resources[r].Parts) {
		return s.Resources[r].Parts[demand.Part]
	}
	return onlyNone
}

// Available reports whether the hard rules on resource r, which may be None, let event e use it from start t.
func (s *Spec) Available(e int32, t Start, r int32) bool {
	if r == None {
		return true
	}
	resource, event := &s.Resources[r], &s.Events[e]
	if resource.Closed != nil && resource.Closed[t.Day()]>>t.Period()&event.Shape != 0 {
		return false
	}
	for _, bar := range resource.Bars {
		if bar.Events.Has(e) && bar.Amounts[event.Length][s.Slot(t)] > 0 {
			return false
		}
	}
	return true
}

// AnyAvailable reports whether event e can have one of the choices, with all its parts, from start t.
func (s *Spec) AnyAvailable(e int32, t Start, choices []int32) bool {
	return slices.ContainsFunc(choices, func(r int32) bool {
		return r == None || s.Available(e, t, r) &&
			!slices.ContainsFunc(s.Resources[r].Parts, func(part []int32) bool { return !s.AnyAvailable(e, t, part) })
	})
}

// Admits reports whether a placement keeps every hard rule that concerns event e alone.
func (s *Spec) Admits(e int32, week model.Week, t Start, resources []int32) bool {
	event := &s.Events[e]
	if !event.Allows(t.Day(), t.Period()) || !slices.Contains(event.Weeks, week) || !s.Meets(event, week, t.Day()) ||
		len(resources) != len(event.Demands) {
		return false
	}
	for u, r := range resources {
		if !slices.Contains(s.Choices(event, u, resources), r) || !s.Available(e, t, r) {
			return false
		}
	}
	return true
}

func distinct(list []int) []int { return slices.Compact(slices.Sorted(slices.Values(list))) }

// Narrow converts positions to the width that the tables use.
func Narrow(list []int) []int32 {
	narrow := make([]int32, len(list))
	for i, x := range list {
		narrow[i] = int32(x)
	}
	return narrow
}
