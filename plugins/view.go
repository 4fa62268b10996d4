package plugins

import (
	"iter"
	"math/bits"

	"github.com/orar-solver/orar/model"
)

// View is the state of a backtracking search. It is good for one call, and must not be changed.
type View struct {
	// Events has one entry for each event of the problem.
	Events []EventState
	// Path lists the placed events in the order in which they were placed, by a decision or for want of another
	// start. Within a neighbourhood, it begins with the events that stay where they are.
	Path []int
	// Changed lists the events whose entries may differ from when this instance was last asked; at first, all of
	// them. A strategy that keeps an index up to date from it need not read every event at every node.
	Changed []int
	// Cost is the least that any completion of the path can cost.
	Cost int
	// Restarts is how often the search has begun again, on the whole problem or on a neighbourhood.
	Restarts int
}

// EventState is what a search knows of an event.
type EventState struct {
	// Open says that the event is still to be placed. One that the run leaves out is neither open nor placed.
	Open      bool
	Placement model.Placement
	// Domain holds the starts that propagation has left an open event, and Size counts them.
	Domain Domain
	Size   int
	// Failures counts the dead ends that the event has taken part in.
	Failures int
	// Activity grows with each dead end that the event has a share in, and more with later ones. Only its size
	// beside that of other events means anything.
	Activity float64
}

// Open yields the events that are still to be placed, in rising order.
func (v *View) Open() iter.Seq[int] {
	return func(yield func(int) bool) {
		for e := range v.Events {
			if v.Events[e].Open && !yield(e) {
				return
			}
		}
	}
}

// Start is when an event begins. Days and periods count from 0.
type Start struct {
	Day, Period int
	Week        model.Week
}

// Domain is a set of starts. Bit p of Domain[week][day] stands for period p. A week that the event cannot be given
// has no days.
type Domain [3][]uint64

// All yields the starts, by week and then by time.
func (d *Domain) All() iter.Seq[Start] {
	return func(yield func(Start) bool) {
		for week, days := range d {
			for day, mask := range days {
				for ; mask != 0; mask &= mask - 1 {
					if !yield(Start{day, bits.TrailingZeros64(mask), model.Week(week)}) {
						return
					}
				}
			}
		}
	}
}
