package propagate

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// caps reports whether a limit is a hard maximum on something that only grows.
func (g *Engine) caps(id int32) bool {
	l := &g.spec.Limits[id]
	return l.Measure.Monotone && g.hard(id) && l.Max < compile.Unlimited && l.High < compile.Unlimited
}

// excess is what a day with these busy periods would add to the total of a limit that had no daily minimum. For a limit
// that caps, it never falls as periods are added, so starts can be ruled out by it.
func (g *Engine) excess(id int32, day int, busy uint64) int32 {
	upper := g.spec.Limits[id]
	upper.Min = 0
	return upper.Value(busy, upper.Counted[day])
}

// keepUnder removes the starts that would take a timeline over a limit, after a change to one day, or None for all.
func (g *Engine) keepUnder(id int32, layers uint64, changed int) bool {
	if !g.caps(id) {
		return true
	}
	l := &g.spec.Limits[id]
	for ; layers != 0 && !g.Stopped(); layers &= layers - 1 {
		layer := []int32{int32(bits.TrailingZeros64(layers))}
		slack, everyDay := l.High+l.Allow, changed == compile.None
		for day := range g.spec.Days {
			excess := g.excess(id, day, g.State.Busy(l.Timeline, layer, day))
			slack, everyDay = slack-excess, everyDay || day == changed && excess > 0
		}
		g.work += int64(g.spec.Days) / 2
		for day := range g.spec.Days {
			if (everyDay || day == changed) && !g.keepDayUnder(id, layer, day, slack) {
				return false
			}
		}
	}
	return true
}

func (g *Engine) keepDayUnder(id int32, layer []int32, day int, slack int32) bool {
	timeline := g.spec.Limits[id].Timeline
	busy := g.State.Busy(timeline, layer, day)
	most := g.excess(id, day, busy) + slack
	if g.excess(id, day, span(0, g.spec.Periods-1)) <= most {
		return true
	}
	for lengths := g.lengths[timeline]; lengths != 0; lengths &= lengths - 1 {
		length, over := bits.TrailingZeros64(lengths)+1, uint64(0)
		for period := 0; period+length <= g.spec.Periods; period++ {
			if g.excess(id, day, busy|span(period, period+length-1)) > most {
				over |= 1 << period
			}
		}
		g.work += int64(g.spec.Periods) / 3
		if over == 0 {
			continue
		}
		g.work += int64(len(g.spec.Timelines[timeline].Events)) / 8
		for _, e := range g.spec.Timelines[timeline].Events {
			if !g.Open(e) || g.spec.Events[e].Length != length {
				continue
			}
			for w, layers := range g.vars[e].layers {
				if layers>>layer[0]&1 == 1 && !g.remove(e, w, day, over) {
					return false
				}
			}
		}
	}
	return true
}
