package state

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
)

type limit struct {
	compile.Limit
	// missing is how many periods of the timeline's events are not placed.
	missing int32
	// graded marks a hard limit on the days, parts or periods used in a week. Its amount is the periods of events that must
	// move for it to hold, so that each step towards emptying a day or a shared period counts.
	graded bool
	id     int32
}

// excess is how far a week's total lies beyond the limit and its allowance.
func (l *limit) excess(total int32) int32 {
	return max(0, compile.Beyond(total, l.Low, l.High)-l.Allow)
}

// remeasure updates the limits on a cell whose events have changed.
func (s *State) remeasure(c *compile.Cell, was uint64) {
	layers := int32(s.Spec.Layers)
	for id := c.From; id < c.To; id++ {
		l := &s.limits[id]
		counted := l.Counted[c.Day]
		change, at := l.Value(c.Busy, counted), id*layers+int32(c.Layer)
		if s.totals[at] != 0 { // or else every day's value was 0
			change -= l.Value(was, counted)
		}
		if change == 0 && l.missing == 0 && (!l.graded || s.totals[at] <= l.High+l.Allow) {
			continue
		}
		s.totals[at] += change
		s.log.totals = append(s.log.totals, delta{at, change})
		if layers == 1 && l.missing == 0 && (!l.graded || s.totals[at] <= l.High+l.Allow) {
			s.setAmount(id, l.excess(s.totals[at]))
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
		switch first := s.CellOf(l.Timeline, int32(layer), 0); {
		case l.missing > 0:
			worst = max(worst, l.bound(s.Cells[first:][:s.Spec.Days], total))
		case l.graded && total > l.High+l.Allow:
			worst = max(worst, l.Allow+s.lightest(l, first, total-l.High-l.Allow))
		default:
			worst = max(worst, compile.Beyond(total, l.Low, l.High))
		}
	}
	return max(0, worst-l.Allow)
}

// lightest is how many periods of events are on the n emptiest busy days or parts, or in the n emptiest busy periods, of a
// graded limit's week that begins at a cell.
func (s *State) lightest(l *limit, first int, n int32) int32 {
	loads := s.loads[:0]
	for day, c := range s.Cells[first:][:s.Spec.Days] {
		busy := c.Busy & l.Counted[day]
		if l.Measure.Excess != nil && busy != 0 {
			loads = l.Measure.Excess(loads, busy, l.Max)
		}
		for ; l.Measure == compile.Hours && busy != 0; busy &= busy - 1 {
			loads = append(loads, 1+s.Slots[(first+day)*s.Spec.Periods+bits.TrailingZeros64(busy)].Extra)
		}
	}
	return compile.SumOfLeast(loads, n) // midway through settling, n may be more than there are
}

// bound is the least amount, before the allowance, that a week can come to once the missing periods are placed.
func (l *limit) bound(days []compile.Cell, total int32) int32 {
	week := compile.PartialWeek{Total: total, Missing: l.missing}
	for day := range days {
		if busy := days[day].Busy; busy != 0 {
			over := l.Measure.Day(busy, l.Counted[day], 0, l.Max)
			week.Over += over
			week.DaysOver += min(over, 1)
		}
	}
	return l.Measure.Bound(l.Bounds, week)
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

// amount is the excess of the worst of these weeks' totals.
func (l *limit) amount(totals []int32) (worst int32) {
	for _, total := range totals {
		worst = max(worst, l.excess(total))
	}
	return worst
}
