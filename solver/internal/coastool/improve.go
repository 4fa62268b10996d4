package coastool

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/cooling"
	"github.com/orar-solver/orar/solver/internal/relocate"
)

// Climb is min-conflicts hill climbing: it picks an event that takes part in a broken rule, and gives it a value of
// least penalty, which may be the one it has. It ends when patience picks for each event have brought no gain.
func Climb(m *relocate.Mover, patience int) {
	m.Worker.Phase("climb")
	c := climber{Mover: m, movable: m.Movable(), wishes: make([][]int32, len(m.Spec.Events))}
	for id, constraint := range m.Spec.Constraints {
		for _, e := range constraint.Events {
			if constraint.Penalty > 0 {
				c.wishes[e] = append(c.wishes[e], int32(id))
			}
		}
	}
	var legs []relocate.Leg
	for idle := 0; idle < patience*len(c.movable) && m.Running(); idle++ {
		before := penaltyOf(m)
		m.Worker.Moves++
		legs = reassign(m, c.inconsistent(), legs)
		if penaltyOf(m) != before {
			m.Worker.Offer(m.State)
			idle = -1
		}
	}
}

type climber struct {
	*relocate.Mover
	movable []int32
	wishes  [][]int32 // by event: its soft constraints
	buffer  []int32
}

// inconsistent draws an event at fault: half the time for a hard rule, while any is broken, and else for a wish.
func (c *climber) inconsistent() int32 {
	if random := c.Worker.Rand; c.Faults() > 0 && (c.Cost == 0 || random.IntN(2) == 0) {
		events, constraint := c.Culprits(random.IntN(c.Faults()), c.buffer)
		if constraint < 0 {
			c.buffer = events
		}
		if len(events) > 0 {
			if e := relocate.Pick(c.Mover, events); c.Spots[e].Placed() {
				return e
			}
		}
	}
	e := relocate.Pick(c.Mover, c.movable)
	for tries := len(c.movable); tries > 0 && !c.mayCost(e); tries-- {
		e = relocate.Pick(c.Mover, c.movable)
	}
	return e
}

// mayCost reports whether a placed event may have a part in the cost.
func (c *climber) mayCost(e int32) bool {
	event, at := &c.Spec.Events[e], c.Spots[e]
	if event.Prices != nil && event.Prices[c.Spec.Slot(at.Start)] > 0 {
		return true
	}
	if a := event.Anchor; a != nil && (a.Start != at.Start || a.Week != at.Week || !slices.Equal(a.Resources, c.Resources(e))) {
		return true
	}
	for u, r := range c.Resources(e) {
		if prices := event.Demands[u].Prices; prices != nil && prices[r+1] > 0 || r != compile.None && c.Spec.Resources[r].Uses != nil {
			return true
		}
	}
	return slices.ContainsFunc(c.wishes[e], func(id int32) bool { return c.Amount(id) > 0 })
}

// Schedule is how annealing cools: by the ratio Cooling after each Repeats moves.
type Schedule struct {
	Cooling float64
	Repeats int64
}

const (
	// frozen is the temperature at which a loss of 1 is accepted once in 20,000 times.
	frozen = 0.1
	// firstHeat is the first temperature, as a share of a fault's weight.
	firstHeat = 0.25
)

// Anneal is simulated annealing on moves of one event, with a fault costing weight. It starts where one new fault is
// accepted about once in 50 times.
func Anneal(m *relocate.Mover, weight float64, schedule Schedule) {
	m.Worker.Phase("anneal")
	movable := m.Movable()
	if len(movable) == 0 {
		return
	}
	temperatures := cooling.Schedule{Hot: firstHeat * weight, Cold: frozen}
	for temperature := range temperatures.Steps(schedule.Cooling) {
		for range schedule.Repeats {
			if !m.Running() {
				return
			}
			before := penaltyOf(m)
			if !m.Try(m.RandomValue(relocate.Pick(m, movable))) {
				continue
			}
			loss := weight*float64(m.Hard-before.hard) + float64(m.Cost-before.cost)
			if loss <= 0 || m.Worker.Rand.Float64() < math.Exp(-loss/temperature) {
				m.Keep()
			} else {
				m.Rollback()
			}
		}
	}
}
