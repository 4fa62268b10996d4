package local

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// colouring is the times of a timetable and nothing else: a graph of rivals, whose colours are slots.
type colouring struct {
	vertices []vertex
	// These are by event: its first slot, its length, and those that it may not overlap.
	slots   []int32
	lengths []int
	rivals  [][]uint16
	// crowd is how many rivals of an event are in a period, by event and then by slot.
	crowd    []int16
	week     int // slots in a row of crowd
	overlaps int
	// Buffers.
	costs   []int16
	choices []int32
}

// vertex is some events that move as one, and the slots that they may start in.
type vertex struct{ events, slots []int32 }

func (s *Search) newColouring() *colouring {
	n, week := len(s.Spots), s.spec.Days*s.spec.Periods
	c := &colouring{
		slots: make([]int32, n), lengths: make([]int, n), rivals: make([][]uint16, n),
		crowd: make([]int16, n*week), week: week, costs: make([]int16, week), choices: make([]int32, week),
	}
	for _, e := range s.spec.Active {
		event := &s.spec.Events[e]
		if !s.Spots[e].Placed() {
			continue
		}
		c.slots[e], c.lengths[e], c.rivals[e] = int32(s.spec.Slot(s.Spots[e].Start)), event.Length, s.rivalsOf(e)
		for period := range event.Length {
			slot := int(c.slots[e]) + period
			c.overlaps += int(c.crowd[int(e)*week+slot])
			for _, other := range c.rivals[e] {
				c.crowd[int(other)*week+slot]++
			}
		}
		v := vertex{events: []int32{e}}
		if event.Group != compile.None {
			v.events = s.spec.Groups[event.Group]
		}
		if v.events[0] == e && len(event.Starts) > 1 {
			for _, start := range event.Starts {
				v.slots = append(v.slots, int32(s.spec.Slot(start)))
			}
			c.vertices = append(c.vertices, v)
		}
	}
	return c
}

// rivalsOf lists the rivals of an event that share a week with it as things stand, and need not start with it.
func (s *Search) rivalsOf(e int32) (rivals []uint16) {
	event := &s.spec.Events[e]
	for i, word := range s.spec.Rivals[e] {
		for ; word != 0; word &= word - 1 {
			other := int32(i*64 + bits.TrailingZeros64(word))
			if other != e && (event.Group == compile.None || event.Group != s.spec.Events[other].Group) &&
				s.ShareWeek(e, other, s.Spots[e], s.Spots[other]) {
				rivals = append(rivals, uint16(other))
			}
		}
	}
	return rivals
}

// draw moves a vertex to any of its starts that add no more than some overlaps, its own included. With a tolerance as in
// the Metropolis test, that is slice sampling at the same temperature.
func (c *colouring) draw(v *vertex, tolerated int16, r *random) {
	costs, from := c.costsOf(v), c.slots[v.events[0]]
	limit, choices, n := costs[from]+tolerated, c.choices, 0
	for _, slot := range v.slots {
		choices[n] = slot
		n += int(uint16(costs[slot]-limit-1) >> 15) // 1 if within the limit, without a branch to mispredict
	}
	if n < 2 {
		return
	}
	if to := pick(r, choices[:n]); to != from {
		c.overlaps += int(costs[to] - costs[from])
		for _, e := range v.events {
			c.move(e, to)
		}
	}
}

// costsOf returns how many periods of rivals a vertex meets from each of its slots.
func (c *colouring) costsOf(v *vertex) []int16 {
	if e := v.events[0]; len(v.events) == 1 && c.lengths[e] == 1 {
		return c.crowd[int(e)*c.week:]
	}
	clear(c.costs)
	for _, e := range v.events {
		for period := range c.lengths[e] {
			crowd := c.crowd[int(e)*c.week+period:]
			for _, slot := range v.slots {
				c.costs[slot] += crowd[slot]
			}
		}
	}
	return c.costs
}

func (c *colouring) move(e, to int32) {
	week := c.week
	for period := range c.lengths[e] {
		left, joined := c.crowd[int(c.slots[e])+period:], c.crowd[int(to)+period:]
		for _, other := range c.rivals[e] {
			left[int(other)*week]--
			joined[int(other)*week]++
		}
	}
	c.slots[e] = to
}
