package propagate

import (
	"math"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// largePool is the most units that a pool may have and still be counted after the start.
const largePool = 400

// count looks for open events that need more periods of a timeline or a pool than they can reach.
func (g *Engine) count() bool {
	g.stamp++
	if g.last == compile.None {
		return g.countAll()
	}
	for _, r := range g.State.Resources(g.last) {
		if r != compile.None {
			for _, id := range g.wanted[r] {
				g.demands[id].pool.seen = g.stamp
			}
		}
	}
	for i := 0; i < len(g.trail) && !g.Stopped(); i++ {
		if e := g.trail[i].event; g.vars[e].seen != g.stamp && !g.countAround(e) {
			return false
		}
	}
	for _, p := range g.pools {
		if p.units > largePool || !slices.ContainsFunc(p.within, func(q *pool) bool { return q.seen == g.stamp }) {
			continue
		}
		p.rest--
		if p.rest < 0 && !g.countPool(p) {
			return false
		}
	}
	return true
}

// countAround counts the timelines of an event, unless that is done under this stamp, and marks its pools.
func (g *Engine) countAround(e int32) bool {
	event := &g.spec.Events[e]
	g.vars[e].seen = g.stamp
	g.work += int64(event.Exclusive) / 16
	for _, p := range g.poolsOf[e] {
		p.seen = g.stamp
	}
	for _, timeline := range event.Timelines[:event.Exclusive] {
		if g.counted[timeline] != g.stamp {
			g.counted[timeline] = g.stamp
			if !g.countTimeline(timeline) {
				return false
			}
		}
	}
	return true
}

func (g *Engine) countAll() bool {
	for _, e := range g.spec.Active {
		if g.Stopped() {
			return true
		}
		if g.Open(e) && (!g.countAround(e) || !g.countDaysApart(e)) {
			return false
		}
	}
	for timeline := range g.spec.Timelines {
		if !g.countLimits(int32(timeline)) {
			return false
		}
	}
	return !slices.ContainsFunc(g.pools, func(p *pool) bool { return !g.Stopped() && !g.countPool(p) })
}

// gather makes the open ones of some events the matcher's items, and reports whether they could fall short at all.
func (g *Engine) gather(lists ...[]int32) bool {
	m, need, fewest := &g.matcher, 0, math.MaxInt
	m.items = m.items[:0]
	for _, events := range lists {
		g.work += 1 + int64(len(events))/8
		for _, e := range events {
			if event := &g.spec.Events[e]; g.Open(e) {
				m.items = append(m.items, item{event: e})
				need, fewest = need+event.Length, min(fewest, g.Size(e)/len(event.Weeks)+event.Length-1)
			}
		}
	}
	return need > fewest
}

func (g *Engine) countTimeline(timeline int32) bool {
	return !g.gather(g.spec.Timelines[timeline].Events) || g.matchLayers(nil)
}

func (g *Engine) countPool(p *pool) bool {
	g.lists = g.lists[:0]
	for _, q := range p.within {
		g.lists = append(g.lists, q.events)
	}
	if !g.gather(g.lists...) {
		return true
	}
	// A pool with much to spare will not run short within a few placements.
	p.rest = 32
	return g.matchLayers(p)
}

// matchLayers matches in each layer and, for the sake of events with a choice of weeks, in all together.
func (g *Engine) matchLayers(p *pool) bool {
	for layer := range g.spec.Layers {
		if !g.spec.HasShut(int32(layer)) && !g.match(p, layer, 1) {
			return false
		}
	}
	choice := func(it item) bool { return len(g.spec.Events[it.event].Weeks) > 1 }
	return g.spec.AnyShut() || !slices.ContainsFunc(g.matcher.items, choice) || g.match(p, 0, g.spec.Layers)
}

// match gives each item as many periods of some layers as it is sure to need there, out of those that it can reach.
// It forgets that an event's periods must lie side by side.
func (g *Engine) match(p *pool, first, layers int) bool {
	m, days := &g.matcher, g.spec.Days
	m.reset(layers*days, g.spec.Periods, p == nil)
	if p != nil {
		g.supply(p, first, layers)
	}
	for i := range m.items {
		e, need := m.items[i].event, math.MaxInt
		event, reach := &g.spec.Events[e], m.reach(i)
		for w := range event.Weeks {
			in := g.vars[e].layers[w] >> first & (1<<layers - 1)
			for day, mask := range g.masks(e, w) {
				if mask == 0 {
					continue
				}
				need = min(need, event.Length*bits.OnesCount64(in))
				for rest := in; rest != 0; rest &= rest - 1 {
					reach[bits.TrailingZeros64(rest)*days+day] |= covered(mask, event.Length)
				}
			}
		}
		for range need {
			if g.Stopped() {
				return true
			}
			found := m.augment(i)
			g.work += 1 + int64(len(m.queue)*m.words)/8
			if !found {
				if p != nil {
					p.rest = 0
				}
				return g.fail(e)
			}
		}
	}
	if p != nil {
		p.rest = min(p.rest, m.spare()/4)
	}
	return true
}

// supply tells the matcher how many units of a pool are free in each period.
func (g *Engine) supply(p *pool, first, layers int) {
	m, days := &g.matcher, g.spec.Days
	g.work += int64(len(p.resources)*layers*days*g.spec.Periods) / 16
	for _, r := range p.resources {
		for word := range layers * days {
			periods := span(0, g.spec.Periods-1)
			if closed := g.spec.Resources[r].Closed; closed != nil {
				periods &^= closed[word%days]
			}
			m.supply(word, periods, int(g.spec.Timelines[r].Capacity))
		}
		for _, e := range g.users[r] {
			event, at := &g.spec.Events[e], g.State.Spots[e]
			for _, layer := range event.Layers[at.Week] {
				if l := int(layer) - first; l >= 0 && l < layers {
					m.supply(l*days+at.Start.Day(), event.Shape<<at.Start.Period(), -1)
				}
			}
		}
	}
}

// countDaysApart checks, at the start, that there are days enough for the hard minimums of days apart in which e is the first.
func (g *Engine) countDaysApart(e int32) bool {
	for _, role := range g.spec.Events[e].Roles {
		relation := role.Relation
		if relation.Test != compile.DaysApart || relation.Min == 0 || !g.hard(relation.Constraint) || slices.ContainsFunc(role.Earlier, g.Open) {
			continue
		}
		g.gather(g.spec.Constraints[relation.Constraint].Events)
		fit, last := 0, 0
		for day, number := range g.spec.DayNumbers {
			if (fit == 0 || number-last >= relation.Min) && g.reachable(day) != 0 {
				fit, last = fit+1, number
			}
		}
		if fit < len(g.matcher.items) && slices.IsSorted(g.spec.DayNumbers) {
			return g.fail(e)
		}
	}
	return true
}

// reachable returns the periods of a day that any of the matcher's items can reach.
func (g *Engine) reachable(day int) (periods uint64) {
	g.work += int64(len(g.matcher.items)) / 8
	for _, it := range g.matcher.items {
		for w := range g.spec.Events[it.event].Weeks {
			periods |= covered(g.masks(it.event, w)[day], g.spec.Events[it.event].Length)
		}
	}
	return periods
}

// countLimits checks, at the start, that an actor's hard limits on days and hours leave room for all its events.
func (g *Engine) countLimits(timeline int32) bool {
	daily, days, weekly := g.spec.Periods, g.spec.Days, math.MaxInt
	l, limited := &g.spec.Timelines[timeline], false
	for id := l.From; id < l.To && l.Capacity == 1; id++ {
		limit := &g.spec.Limits[id]
		if !g.caps(id) || limit.Allow > 0 || !limit.Measure.Load && limit.Measure != compile.Span || slices.Min(limit.Counted) != ^uint64(0) {
			continue
		}
		limited = true
		switch {
		case limit.Measure == compile.Days:
			days = min(days, int(limit.High))
		case limit.High > 0:
			weekly = min(weekly, int(limit.High))
		default:
			daily = min(daily, int(limit.Max))
		}
	}
	if !limited || g.Stopped() {
		return true
	}
	g.gather(l.Events)
	room, total := make([]int, g.spec.Days), 0
	for day := range room {
		room[day] = min(daily, bits.OnesCount64(g.reachable(day)))
	}
	slices.Sort(room)
	for _, periods := range room[len(room)-days:] {
		total += periods
	}
	for layer := range g.spec.Layers {
		need := 0
		for _, it := range g.matcher.items {
			event, layers := &g.spec.Events[it.event], g.vars[it.event].layers
			if (layers[0]&layers[len(event.Weeks)-1])>>layer&1 == 1 {
				need += event.Length
			}
			if need > min(total, weekly) {
				return g.fail(it.event)
			}
		}
	}
	return true
}
