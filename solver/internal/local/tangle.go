package local

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// tangle is the times of a timetable, and nothing else.
type tangle struct {
	knots []knot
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

// knot is some events that move as one, and the slots that they may start in.
type knot struct{ events, slots []int32 }

func (s *Search) newTangle() *tangle {
	n, week := len(s.Spots), s.spec.Days*s.spec.Periods
	t := &tangle{
		slots: make([]int32, n), lengths: make([]int, n), rivals: make([][]uint16, n),
		crowd: make([]int16, n*week), week: week, costs: make([]int16, week), choices: make([]int32, week),
	}
	for _, e := range s.spec.Active {
		event := &s.spec.Events[e]
		if !s.Spots[e].Placed() {
			continue
		}
		t.slots[e], t.lengths[e], t.rivals[e] = int32(s.spec.Slot(s.Spots[e].Start)), event.Length, s.rivalsOf(e)
		for period := range event.Length {
			slot := int(t.slots[e]) + period
			t.overlaps += int(t.crowd[int(e)*week+slot])
			for _, other := range t.rivals[e] {
				t.crowd[int(other)*week+slot]++
			}
		}
		k := knot{events: []int32{e}}
		if event.Group != compile.None {
			k.events = s.spec.Groups[event.Group]
		}
		if k.events[0] == e && len(event.Starts) > 1 {
			for _, start := range event.Starts {
				k.slots = append(k.slots, int32(s.spec.Slot(start)))
			}
			t.knots = append(t.knots, k)
		}
	}
	return t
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

// draw moves a knot to any of its starts that add no more than some overlaps, its own included. With a tolerance as in
// the Metropolis test, that is slice sampling at the same temperature.
func (t *tangle) draw(k *knot, tolerated int16, r *random) {
	costs, from := t.costsOf(k), t.slots[k.events[0]]
	limit, choices, n := costs[from]+tolerated, t.choices, 0
	for _, slot := range k.slots {
		choices[n] = slot
		n += int(uint16(costs[slot]-limit-1) >> 15) // 1 if within the limit, without a branch to mispredict
	}
	if n < 2 {
		return
	}
	if to := pick(r, choices[:n]); to != from {
		t.overlaps += int(costs[to] - costs[from])
		for _, e := range k.events {
			t.move(e, to)
		}
	}
}

// costsOf returns how many periods of rivals a knot meets from each of its slots.
func (t *tangle) costsOf(k *knot) []int16 {
	if e := k.events[0]; len(k.events) == 1 && t.lengths[e] == 1 {
		return t.crowd[int(e)*t.week:]
	}
	clear(t.costs)
	for _, e := range k.events {
		for period := range t.lengths[e] {
			crowd := t.crowd[int(e)*t.week+period:]
			for _, slot := range k.slots {
				t.costs[slot] += crowd[slot]
			}
		}
	}
	return t.costs
}

func (t *tangle) move(e, to int32) {
	week := t.week
	for period := range t.lengths[e] {
		left, joined := t.crowd[int(t.slots[e])+period:], t.crowd[int(to)+period:]
		for _, other := range t.rivals[e] {
			left[int(other)*week]--
			joined[int(other)*week]++
		}
	}
	t.slots[e] = to
}
