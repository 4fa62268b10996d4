package state

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
)

type limit struct {
	compile.Limit
	// missing is how many periods of the timeline's events are not placed.
	missing int32
	// graded marks a hard limit on the days or periods used in a week. Its amount is the periods of events that must
	// move for it to hold, so that each step towards emptying a day or a shared period counts.
	graded bool
	id     int32
}

func beyond(value, low, high int32) int32 { return max(0, low-value, value-high) }

func count(mask uint64) int32 { return int32(bits.OnesCount64(mask)) }

// hull sets every bit from the lowest to the highest of a mask that is not 0.
func hull(mask uint64) uint64 { return ^uint64(0) >> bits.LeadingZeros64(mask) & -(mask & -mask) }

// value is what a day with these busy periods adds to the limit's total.
func (l *limit) value(busy, counted uint64) int32 {
	if busy == 0 {
		return 0
	}
	var measure int32
	switch l.Measure {
	case compile.Days:
		return min(1, count(busy&counted))
	case compile.Hours:
		if measure = count(busy & counted); measure == 0 {
			return 0
		}
	case compile.Gaps:
		measure = count(hull(busy) &^ busy & counted)
	case compile.Span:
		measure = count(hull(busy) & counted)
	case compile.Early:
		measure = count((busy&-busy - 1) & counted)
	case compile.Isolated:
		measure = count(busy &^ (busy<<1 | busy>>1) & counted)
	case compile.Splits:
		// Adding the idle periods to the holes carries one bit out of each hole that has any.
		holes := hull(busy) &^ busy
		measure = count((holes + holes&counted) & busy)
	default:
		return l.stretches(busy)
	}
	return beyond(measure, l.Min, l.Max)
}

// stretches is the value of a day for the measures that look at each unbroken stretch.
func (l *limit) stretches(busy uint64) (value int32) {
	for busy != 0 {
		busy >>= bits.TrailingZeros64(busy)
		length := bits.TrailingZeros64(^busy)
		busy >>= length
		if l.Measure == compile.Run {
			value += beyond(int32(length), l.Min, l.Max)
		} else if int32(length) >= l.Min {
			return 1
		}
	}
	return value
}

// remeasure updates the limits on a cell whose events have changed.
func (s *State) remeasure(c *cell, was uint64) {
	layers := int32(s.Spec.Layers)
	for id := c.from; id < c.to; id++ {
		l := &s.limits[id]
		counted := l.Counted[c.day]
		change := l.value(c.busy, counted) - l.value(was, counted)
		at := id*layers + int32(c.layer)
		if change == 0 && l.missing == 0 && (!l.graded || s.totals[at] <= l.High) {
			continue
		}
		s.totals[at] += change
		s.log.totals = append(s.log.totals, delta{at, change})
		if layers == 1 && l.missing == 0 && (!l.graded || s.totals[at] <= l.High) {
			s.setAmount(id, max(0, beyond(s.totals[at], l.Low, l.High)-l.Allow))
		} else {
			s.setAmount(id, s.recount(id))
		}
	}
}

// recount is a limit's amount in its worst layer.
func (s *State) recount(id int32) int32 {
	l := &s.limits[id]
	var worst int32
	for layer, total := range s.totals[int(id)*s.Spec.Layers:][:s.Spec.Layers] {
		switch first := s.cellOf(l.Timeline, int32(layer), 0); {
		case l.missing > 0:
			worst = max(worst, l.bound(s.cells[first:][:s.Spec.Days], total))
		case l.graded && total > l.High:
			worst = max(worst, s.lightest(l, first, total-l.High))
		default:
			worst = max(worst, beyond(total, l.Low, l.High))
		}
	}
	return max(0, worst-l.Allow)
}

// lightest is how many periods of events are on the n emptiest busy days, or in the n emptiest busy periods, of a
// graded limit's week that begins at a cell.
func (s *State) lightest(l *limit, first int, n int32) int32 {
	loads := s.scratch.loads[:0]
	for day, c := range s.cells[first:][:s.Spec.Days] {
		busy := c.busy & l.Counted[day]
		if l.Measure == compile.Days && busy != 0 {
			loads = append(loads, count(busy))
		}
		for ; l.Measure == compile.Hours && busy != 0; busy &= busy - 1 {
			loads = append(loads, 1+s.slots[(first+day)*s.Spec.Periods+bits.TrailingZeros64(busy)].extra)
		}
	}
	return sumOfLeast(loads, n) // midway through settling, n may be more than there are
}

// bound is the least amount, before the allowance, that a week can come to once the missing periods are placed.
func (l *limit) bound(days []cell, total int32) int32 {
	// over is the part of the total that is not owed to a daily minimum.
	var over, daysOver int32
	upper := *l
	upper.Min = 0
	for day := range days {
		value := upper.value(days[day].busy, l.Counted[day])
		over += value
		daysOver += min(value, 1)
	}
	switch l.Measure {
	case compile.Days, compile.Hours:
		return max(0, over-l.High) + max(0, total-over-l.missing) + max(0, l.Low-total-l.missing)
	case compile.Span:
		return max(0, over-l.High)
	case compile.Run:
		return over
	case compile.Gaps, compile.Splits: // a period fills one
		return max(0, over-l.High-l.missing)
	case compile.Isolated: // a period keeps two company
		return max(0, over-l.High-2*l.missing)
	case compile.Early: // a period mends a whole day
		return max(0, daysOver-l.High-l.missing)
	}
	return 0
}

// countMissing notes that event e has left the timetable or joined it.
func (s *State) countMissing(e int32, left bool) {
	change := int32(s.Spec.Events[e].Length)
	if !left {
		change = -change
	}
	for _, timeline := range s.charged[e] {
		s.addMissing(timeline, change)
		s.log.missing = append(s.log.missing, delta{timeline, change})
	}
}

func (s *State) addMissing(timeline, change int32) {
	for l := s.Spec.Timelines[timeline].From; l < s.Spec.Timelines[timeline].To; l++ {
		s.limits[l].missing += change
	}
}
