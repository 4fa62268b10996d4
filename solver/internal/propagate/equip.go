package propagate

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// equipment walks through the ways to give resources to one event at one start, like an odometer with a wheel for
// each unit. The zero value is ready to begin.
type equipment struct {
	// Given has a resource, or None, for each unit.
	Given []int32
	at    []int // each unit's position in its choices
	begun bool
}

// The positions of a wheel before its first choice.
const (
	unturned  = -2
	favourite = -1
)

// reset begins the walk again.
func (q *equipment) reset() { q.begun = false }

// Try looks briefly for resources with which an open event could take a value. It returns them, good until the
// engine is next called on to try or propagate, and what the cost would rise by.
func (g *Engine) Try(e int32, v Value) (resources []int32, cost int, ok bool) {
	const most = 4
	before := g.State.Cost
	g.trial.reset()
	for tried := 0; tried < most && g.next(e, v, &g.trial, true); tried++ {
		ok, cost = g.put(e, v, g.trial.Given), g.State.Cost-before
		settled := ok || g.breaksOnTimes()
		g.State.Rollback()
		if settled {
			break
		}
	}
	return g.trial.Given, cost, ok
}

// next moves on to the next set of resources for an open event at a start, and reports whether there is one. It leaves
// out those that only differ from an earlier one by interchangeable resources or by order.
func (g *Engine) next(e int32, v Value, q *equipment, onlyFree bool) bool {
	event := &g.spec.Events[e]
	n := len(event.Demands)
	u := n - 1
	if !q.begun {
		q.begun, q.Given, q.at = true, slices.Grow(q.Given[:0], n)[:n], slices.Grow(q.at[:0], n)[:n]
		if n == 0 {
			return true
		}
		u, q.at[0] = 0, unturned
	}
	for u >= 0 && !g.Stopped() {
		switch {
		case !g.turn(e, v, q, u, onlyFree):
			u--
		case u == n-1:
			return true
		case g.anyOrder(event, u+1):
			u++
			q.at[u] = q.at[u-1] - 1
		default:
			u++
			q.at[u] = unturned
		}
	}
	return false
}

// anyOrder reports whether nothing changes if unit u swaps resources with the one before.
func (g *Engine) anyOrder(event *compile.Event, u int) bool {
	a, b := event.Demands[u-1].Prices, event.Demands[u].Prices
	return a != nil && b != nil && &a[0] == &b[0] && event.Whole == len(event.Demands) && event.Anchor == nil &&
		len(event.ResourceSets)+len(event.SiteTimelines) == 0 && !g.opaque &&
		!slices.ContainsFunc(event.Roles, func(role compile.Role) bool { return role.Relation.Test.ReadsResources })
}

// turn moves unit u on to its next resource.
func (g *Engine) turn(e int32, v Value, q *equipment, u int, onlyFree bool) bool {
	event := &g.spec.Events[e]
	choices := g.orders[event.FirstDemand+u]
	if choices == nil {
		choices = g.spec.Choices(event, u, q.Given)
	}
	liked, from := g.favourite(event, u), q.at[u]
	defer func() { g.work += 1 + int64(q.at[u]-from)/3 }()
	for q.at[u]++; q.at[u] < len(choices); q.at[u]++ {
		r := liked
		if q.at[u] != favourite {
			r = choices[q.at[u]]
		}
		if (q.at[u] == favourite) != (r == liked && liked != compile.None) || !g.spec.Available(e, v.Start, r) {
			continue
		}
		if !onlyFree || r == compile.None || g.free(event, v, r, q.Given[:u]) && !g.repeats(v, r, choices[:max(0, q.at[u])], q.Given[:u]) {
			q.Given[u] = r
			return true
		}
	}
	return false
}

// favourite is the resource for a unit to try first: the one that it had, or that of an event it should share with.
func (g *Engine) favourite(event *compile.Event, u int) int32 {
	allowed := func(has []int32) bool {
		prices := event.Demands[u].Prices
		return u < len(has) && prices != nil && prices[has[u]+1] != compile.Barred
	}
	if event.Anchor != nil && allowed(event.Anchor.Resources) {
		return event.Anchor.Resources[u]
	}
	for _, id := range event.ResourceSets {
		if set := &g.spec.Sets[id]; set.Kind.SharingOnly {
			for _, fellow := range set.Events {
				if g.vars[fellow].status == placed && allowed(g.State.Resources(fellow)) {
					return g.State.Resources(fellow)[u]
				}
			}
		}
	}
	return compile.None
}

func (g *Engine) free(event *compile.Event, v Value, r int32, given []int32) bool {
	var taken int32
	for _, other := range given {
		if other == r {
			taken++
		}
	}
	return taken < g.spec.Timelines[r].Capacity && g.State.Full(r, event.Layers[v.Week], v.Start.Day())>>v.Start.Period()&event.Shape == 0
}

// repeats reports whether one of the earlier choices stands for resource r. It does if they are of one class and
// have been used alike, since the two can then be swapped in whatever is placed later: on this day alone or, where a
// rule compares the resources of different days, on all.
func (g *Engine) repeats(v Value, r int32, earlier, given []int32) bool {
	for _, other := range slices.Backward(earlier) {
		if other == compile.None || g.class[other] != g.class[r] {
			break
		}
		alike := !slices.Contains(given, other) && (!g.sharing || len(g.users[r])+len(g.users[other]) == 0)
		for layer := int32(0); alike && int(layer) < g.spec.Layers; layer++ {
			alike = g.State.Busy(r, []int32{layer}, v.Start.Day()) == g.State.Busy(other, []int32{layer}, v.Start.Day())
		}
		if alike {
			return true
		}
	}
	return false
}
