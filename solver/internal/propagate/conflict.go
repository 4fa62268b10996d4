package propagate

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// Conflict is a set of decisions on the path that no better timetable can contain together. Each depth has two: the
// event's start, and its resources. Telling them apart spares the search from trying every room for a start that
// fails in any.
type Conflict []uint64

func (c *Conflict) add(depth int32, resources bool) {
	for int(depth/32) >= len(*c) {
		*c = append(*c, 0)
	}
	bit := uint64(1)
	if resources {
		bit = 3
	}
	(*c)[depth/32] |= bit << (2 * (depth % 32))
}

// AddAll blames every decision above a depth.
func (c *Conflict) AddAll(depth int) {
	for d := range int32(depth) {
		c.add(d, true)
	}
}

// Merge adds those decisions of another conflict that lie above a depth.
func (c *Conflict) Merge(other Conflict, depth int) {
	for i, word := range other[:min(len(other), depth/32+1)] {
		if i == depth/32 {
			word &= 1<<(2*(depth%32)) - 1
		}
		if i == len(*c) {
			*c = append(*c, 0)
		}
		(*c)[i] |= word
	}
}

// HasResources reports whether the resources chosen at a depth are to blame.
func (c Conflict) HasResources(depth int) bool {
	return depth/32 < len(c) && c[depth/32]>>(2*(depth%32)+1)&1 == 1
}

// Depths yields the depths that are to blame, rising.
func (c Conflict) Depths() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range c {
			for word &= 0x5555555555555555; word != 0; word &= word - 1 {
				if !yield(i*32 + bits.TrailingZeros64(word)/2) {
					return
				}
			}
		}
	}
}

// reason is why some starts were removed.
type reason struct {
	kind reasonKind
	id   int32
}

type reasonKind uint8

const (
	byEvent      reasonKind = iota // the start of a placed event
	byDomain                       // what an open event had left
	byConstraint                   // the placed events of a constraint
	byRooms                        // the users of a demand's pool
)

// failure is why the last Place or Propagate failed.
type failure struct {
	kind  failureKind
	event int32
	id    int32 // the constraint that refused, or None if a resource was overbooked
	pool  *pool // that was overfull, or nil for a line
}

type failureKind uint8

const (
	refused  failureKind = iota // by Place
	emptied                     // the event's domain
	overfull                    // the events in the matcher's queue
)

// broken returns a hard constraint that the open move breaks, one on times alone if it can, or None.
func (g *Engine) broken() int32 {
	g.raised = g.State.Raised(g.raised[:0])
	if len(g.raised) == 0 {
		return compile.None
	}
	return g.raised[max(0, slices.IndexFunc(g.raised, func(c int32) bool { return !g.onResources[c] }))]
}

// Explain adds what is to blame for the failure of the last Place, Forbid or Propagate. A placement that was refused
// counts as the next depth.
func (g *Engine) Explain(c *Conflict) {
	depth := int32(len(g.Path))
	g.stamp++
	switch f := g.failure; f.kind {
	case refused:
		// Who else has an overbooked resource is left to ExplainResources.
		if c.add(depth, f.id == compile.None || g.onResources[f.id]); f.id != compile.None {
			g.blameConstraint(c, f.id, depth)
		}
	case emptied:
		g.blameDomain(c, f.event)
	case overfull:
		for _, item := range g.matcher.queue {
			g.blameDomain(c, g.matcher.items[item].event)
		}
		if f.pool != nil {
			g.blameUsers(c, f.pool.resources, compile.None, 0, depth)
		}
	}
}

// ExplainDomain adds what is to blame for the values that an open event has lost.
func (g *Engine) ExplainDomain(c *Conflict, e int32) {
	g.stamp++
	g.blameDomain(c, e)
}

// ExplainResources adds what is to blame for the resources that Next did not offer an open event at a start.
func (g *Engine) ExplainResources(c *Conflict, e int32, v Value) {
	event, depth := &g.spec.Events[e], int32(len(g.Path))
	periods := event.Shape << v.Start.Period()
	for u := range event.Demands {
		choices := g.orders[event.FirstDemand+u]
		for i, r := range choices {
			if r == compile.None {
				continue
			}
			g.blameUsers(c, choices[i:i+1], v.Start.Day(), periods, depth)
			for _, part := range g.spec.Resources[r].Parts {
				g.blameUsers(c, part, v.Start.Day(), periods, depth)
			}
			if i > 0 && choices[i-1] != compile.None && g.class[choices[i-1]] == g.class[r] && !g.sharing {
				g.blameUsers(c, choices[i-1:i+1], v.Start.Day(), ^uint64(0), depth) // one may have stood for the other
			}
		}
	}
}

// ExplainBound adds what is to blame for the bound being as high as it is.
func (g *Engine) ExplainBound(c *Conflict) {
	g.Bound()
	g.stamp++
	g.Work += int64(len(g.soft)/8 + len(g.spec.Active)/4)
	for _, id := range g.soft {
		if g.State.Amount(id) > 0 {
			g.blameConstraint(c, id, int32(len(g.Path)))
		}
	}
	for _, e := range g.spec.Active {
		if v := &g.vars[e]; v.depth >= 0 {
			g.blamePrice(c, e)
		} else if v.floor > v.least {
			g.blameDomain(c, e)
		}
	}
}

// blamePrice blames a placed event if it may cost more than it must.
func (g *Engine) blamePrice(c *Conflict, e int32) {
	event, price, resources := &g.spec.Events[e], 0, false
	if event.Prices != nil {
		price = event.Prices[g.spec.Slot(g.State.Spots[e].Start)]
	}
	for u, r := range g.State.Resources(e) {
		unit := &event.Demands[u]
		price += unit.Cheapest
		resources = resources || unit.Prices != nil && unit.Prices[r+1] > unit.Cheapest ||
			r != compile.None && slices.ContainsFunc(g.spec.Resources[r].Uses, func(use *compile.Use) bool { return use.Penalty > 0 })
	}
	if resources = resources || event.Anchor != nil; resources || price > g.vars[e].least {
		c.add(g.vars[e].depth, resources)
	}
}

// blameDomain follows the reasons for an event's removals back to decisions. It skips those seen under this stamp.
func (g *Engine) blameDomain(c *Conflict, e int32) {
	follow := func(e, before int32) {
		for i := g.vars[e].latest; i != compile.None && g.trail[i].depth > 0; i = g.trail[i].previous {
			if i < before && g.trail[i].seen != g.stamp {
				g.trail[i].seen, g.pending = g.stamp, append(g.pending, i)
			}
		}
	}
	for follow(e, int32(len(g.trail))); len(g.pending) > 0; g.Work++ {
		i := g.pending[len(g.pending)-1]
		g.pending = g.pending[:len(g.pending)-1]
		switch r := &g.trail[i]; r.why.kind {
		case byEvent:
			c.add(g.vars[r.why.id].depth, false)
		case byDomain:
			follow(r.why.id, i)
		case byConstraint:
			g.blameConstraint(c, r.why.id, r.depth)
		case byRooms:
			d := &g.demands[r.why.id]
			g.blameUsers(c, d.pool.resources, int(r.word-g.vars[r.event].first)%g.spec.Days, covered(r.mask, d.length), r.depth)
		}
	}
}

// blameConstraint blames the events of a constraint that were placed above a depth.
func (g *Engine) blameConstraint(c *Conflict, id, depth int32) {
	events := g.spec.Constraints[id].Events
	g.Work += 1 + int64(len(events))/8
	for _, e := range events {
		if d := g.vars[e].depth; d >= 0 && d < depth {
			c.add(d, g.onResources[id])
		}
	}
}

// blameUsers blames the events above a depth that have one of the resources in some periods of a day or, for day
// None, at any time.
func (g *Engine) blameUsers(c *Conflict, resources []int32, day int, periods uint64, depth int32) {
	for _, r := range resources {
		g.Work += 1 + int64(len(g.users[r]))/8
		for _, e := range g.users[r] {
			start := g.State.Spots[e].Start
			if g.vars[e].depth < depth && (day == compile.None || start.Day() == day && g.spec.Events[e].Shape<<start.Period()&periods != 0) {
				c.add(g.vars[e].depth, true)
			}
		}
	}
}
