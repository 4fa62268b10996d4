// Package relocate has what the published methods need in order to work on any problem. In their papers a lesson is
// one period long and has no room to choose. Here an event takes along those that start with it, and is given
// resources as it lands.
//
// A method plans a move with [Mover.Send], makes it with [Mover.Make], reads the state's totals, and then commits or
// rolls back.
package relocate

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Leg is one event's part in a move.
type Leg struct {
	Event int32
	Week  model.Week
	Start compile.Start
	// Demand is None, or the demand that must have Resource.
	Demand   int
	Resource int32
}

// To is the leg that takes event e to a time, with whatever resources suit.
func To(e int32, week model.Week, start compile.Start) Leg {
	return Leg{e, week, start, compile.None, compile.None}
}

// Mover makes moves on one state for one worker.
type Mover struct {
	*state.State
	Worker *run.Worker
	// Plan is the move being planned.
	Plan []Leg

	given    []int32
	nextPoll int64
	stopped  bool
}

// New returns a mover with nothing placed.
func New(w *run.Worker, spec *compile.Spec) *Mover { return &Mover{State: state.New(spec), Worker: w} }

// Running reports whether to go on. Unlike the worker's, it is cheap enough to ask at every step.
func (m *Mover) Running() bool {
	const stepsPerPoll = 256
	if steps := m.Worker.Steps(); steps >= m.nextPoll && !m.stopped {
		m.nextPoll, m.stopped = steps+stepsPerPoll, !m.Worker.Running()
	}
	return !m.stopped
}

// Begin empties the plan, and counts a step.
func (m *Mover) Begin() {
	m.Plan = m.Plan[:0]
	m.Worker.Moves++
}

// Planned reports whether event e is in the plan.
func (m *Mover) Planned(e int32) bool {
	for i := range m.Plan {
		if m.Plan[i].Event == e {
			return true
		}
	}
	return false
}

// Send adds a leg to the plan, with the events that must start at the same time. It reports false if the start is
// not in the event's domain.
func (m *Mover) Send(leg Leg) bool {
	event := &m.Spec.Events[leg.Event]
	if leg.Start < 0 || !event.Allows(leg.Start.Day(), leg.Start.Period()) {
		return false
	}
	m.Plan = append(m.Plan, leg)
	if event.Group == compile.None {
		return true
	}
	for _, mate := range m.Spec.Groups[event.Group] {
		if at := m.Spots[mate]; at.Start != leg.Start && !m.Planned(mate) {
			if !at.Placed() {
				at.Week = Pick(m, m.Spec.Events[mate].Weeks)
			}
			m.Plan = append(m.Plan, To(mate, at.Week, leg.Start))
		}
	}
	return true
}

// Make carries out the plan and settles the state. If some event cannot have resources, it rolls back instead and
// reports false.
func (m *Mover) Make() bool {
	for _, leg := range m.Plan {
		if m.Spots[leg.Event].Placed() {
			m.Lift(leg.Event)
		}
	}
	for _, leg := range m.Plan {
		if !m.equip(leg) {
			m.Rollback()
			return false
		}
		m.Put(leg.Event, leg.Week, leg.Start, m.given)
	}
	m.Settle()
	return true
}

// Try makes the move of one leg.
func (m *Mover) Try(leg Leg) bool {
	m.Begin()
	return m.Send(leg) && m.Make()
}

// Keep commits the open move, and offers the result to the worker.
func (m *Mover) Keep() {
	m.Commit()
	m.Worker.Offer(m.State)
}

// equip gives each demand a free resource if it can, and of those the cheapest, and of those the one that it had.
func (m *Mover) equip(leg Leg) bool {
	const crowded = 1 << 50
	event, had := &m.Spec.Events[leg.Event], m.Resources(leg.Event)
	m.given = m.given[:0]
	for u := range event.Demands {
		choices, prices := m.Spec.Choices(event, u, m.given), event.Demands[u].Prices
		best, lowest := int32(compile.None), int64(math.MaxInt64)
		for i, from := 0, m.Worker.Rand.IntN(max(1, len(choices))); i < len(choices); i++ {
			r := choices[(from+i)%len(choices)]
			var rank int64
			if prices != nil {
				rank = 2 * int64(prices[r+1])
			}
			if r != had[u] {
				rank++
			}
			if rank >= lowest || u == leg.Demand && r != leg.Resource || !m.available(leg, r) {
				continue
			}
			if m.full(leg, r) {
				rank += crowded
			}
			if rank < lowest {
				best, lowest = r, rank
			}
		}
		if lowest == math.MaxInt64 {
			return false
		}
		m.given = append(m.given, best)
	}
	return true
}

// available reports whether the hard rules let a leg have resource r, and something from each of its parts.
func (m *Mover) available(leg Leg, r int32) bool {
	if r == compile.None {
		return true
	}
	for _, part := range m.Spec.Resources[r].Parts {
		if !slices.ContainsFunc(part, func(x int32) bool { return m.Spec.Available(leg.Event, leg.Start, x) }) {
			return false
		}
	}
	return m.Spec.Available(leg.Event, leg.Start, r)
}

func (m *Mover) full(leg Leg, r int32) bool {
	if r == compile.None {
		return false
	}
	event := &m.Spec.Events[leg.Event]
	return m.Spec.Timelines[r].Capacity == 1 && slices.Contains(m.given, r) ||
		m.Full(r, event.Layers[leg.Week], leg.Start.Day())>>leg.Start.Period()&event.Shape != 0
}

// Pick returns one of some items at random.
func Pick[T any](m *Mover, items []T) T { return items[m.Worker.Rand.IntN(len(items))] }
