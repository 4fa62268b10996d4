package state

import (
	"math"
	"math/bits"
)

// Screen estimates what a move would add to the weighted amounts and the cost, in a state that may have faults, at a
// small part of the work of making it. It sees the prices of starts, the small relations between times and, with one layer,
// the limits. The caller adds the clashes, by [State.ClashWeight] and [State.MeetingWeight].
type Screen struct {
	preview
	// measured has, by event, the timelines with limits that it is on wherever it is.
	measured [][]int32
	// next is what a cell's busy periods would be. It is set on the days that a timeline has in days, and touched
	// lists the timelines that have any.
	next, days []uint64
	touched    []int32
}

// NewScreen returns a screen for a state.
func NewScreen(s *State) *Screen {
	spec := s.Spec
	c := &Screen{preview: preview{s: s}, measured: make([][]int32, len(spec.Events)), days: make([]uint64, len(spec.Timelines))}
	if spec.Layers > 1 || spec.Days > 64 {
		return c
	}
	c.next = make([]uint64, len(s.Cells))
	for e := range spec.Events {
		for _, id := range spec.Events[e].Timelines {
			if spec.Timelines[id].From < spec.Timelines[id].To {
				c.measured[e] = append(c.measured[e], id)
			}
		}
	}
	return c
}

// Passes reports whether some steps seem to add no more than a budget. They are meant to mend a constraint, the focus,
// unless that is negative; if the screen cannot see it, it takes them to gain as much as gain says. No move may be open.
func (c *Screen) Passes(steps []Step, budget, costWeight float64, focus int32, gain float64) bool {
	change, seen := c.relations(steps, costWeight, focus)
	if seen {
		gain = 0
	}
	budget -= change
	if budget+gain < 0 {
		return false
	}
	c.mark(steps)
	if limits := c.s.limits; focus >= 0 && int(focus) < len(limits) && c.days[limits[focus].Timeline] != 0 {
		gain = -c.limits(limits[focus].Timeline, costWeight, math.MaxFloat64)
	}
	budget += gain
	for _, timeline := range c.touched {
		if budget >= 0 { // most limits hold, so the rest will hardly make up for a loss
			budget -= c.limits(timeline, costWeight, budget)
		}
		c.days[timeline] = 0
	}
	return budget >= 0
}

// relations is what the steps add through their own prices and their relations, and whether the focus is among those.
func (c *Screen) relations(steps []Step, costWeight float64, focus int32) (change float64, seen bool) {
	const mostPartners = 24 // a larger relation takes longer to estimate than it saves
	s := c.s
	weighted, cost := 0, -s.resourcePrice(steps[0].Event) // the first event may be moving for a better resource
	for i := range steps {
		e := steps[i].Event
		event, from := &s.Spec.Events[e], s.Spots[e]
		to := event.SpotAt(steps[i].Week, steps[i].Start)
		cost += s.startPrice(event, to.Start) - s.startPrice(event, from.Start)
		for r := range event.Roles {
			role := &event.Roles[r]
			test, t := role.Relation.Test, &s.tallies[role.Relation.Constraint]
			if test.ReadsResources || len(role.Earlier)+len(role.Later) > mostPartners {
				continue
			}
			seen = seen || role.Relation.Constraint == focus
			amount := int(c.pairs(role, e, to))
			weighted, cost = weighted+amount*int(t.weight), cost+amount*t.penalty
		}
		c.step(e, to)
	}
	c.undo(steps)
	return float64(weighted) + costWeight*float64(cost), seen
}

// mark works out the next busy periods of each cell with limits that the steps touch.
func (c *Screen) mark(steps []Step) {
	s := c.s
	c.touched = c.touched[:0]
	for i := range steps {
		e := steps[i].Event
		from := s.Spots[e].Start
		periods := s.Spec.Events[e].Shape << from.Period()
		for _, timeline := range c.measured[e] {
			if c.days[timeline] == 0 {
				c.touched = append(c.touched, timeline)
			}
			cell := c.open(timeline, from.Day())
			c.next[cell] &^= periods &^ s.Cells[cell].Multi
		}
	}
	for i := range steps {
		e, to := steps[i].Event, steps[i].Start
		periods := s.Spec.Events[e].Shape << to.Period()
		for _, timeline := range c.measured[e] {
			c.next[c.open(timeline, to.Day())] |= periods
		}
	}
}

func (c *Screen) open(timeline int32, day int) (cell int) {
	cell = int(timeline)*c.s.Stride + day
	if c.days[timeline]>>day&1 == 0 {
		c.days[timeline] |= 1 << day
		c.next[cell] = c.s.Cells[cell].Busy
	}
	return cell
}

// limits is what the limits of a marked timeline add, or as much as is known once that is more than most. It unmarks it.
func (c *Screen) limits(timeline int32, costWeight, most float64) (change float64) {
	const gradedGain = 2 // how far a graded amount is taken to fall while its limit stays broken
	s, first := c.s, int(timeline)*c.s.Stride
	var days uint64
	for left := c.days[timeline]; left != 0; left &= left - 1 {
		if cell := first + bits.TrailingZeros64(left); c.next[cell] != s.Cells[cell].Busy {
			days |= left & -left
		}
	}
	c.days[timeline] = 0
	for id := s.Cells[first].From; days != 0 && id < s.Cells[first].To && change <= most; id++ {
		l, was, total := &s.limits[id], s.tallies[id].amount, s.totals[id]
		for left := days; left != 0; left &= left - 1 {
			day := bits.TrailingZeros64(left)
			total += l.Value(c.next[first+day], l.Counted[day])
			if s.totals[id] != 0 {
				total -= l.Value(s.Cells[first+day].Busy, l.Counted[day])
			}
		}
		amount := l.excess(total)
		if l.graded && was > 0 && amount > 0 {
			amount = max(amount, was-gradedGain)
		}
		if amount != was {
			change += float64(amount-was) * s.UnitWeight(id, costWeight)
		}
	}
	return change
}
