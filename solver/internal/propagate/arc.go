package propagate

import (
	"math/bits"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// arcs makes the open events arc consistent in their clashes and their hard relations on times.
func (g *Engine) arcs() bool {
	g.queue.clear()
	if g.last == compile.None {
		for _, e := range g.spec.Active {
			g.queue.add(e)
		}
	}
	for seen := 0; !g.Stopped(); {
		for ; seen < len(g.trail); seen++ {
			g.queue.add(g.trail[seen].event)
		}
		if len(g.queue.list) == 0 {
			break
		}
		if e := g.queue.pop(); g.Open(e) && !g.revise(e) {
			return false
		}
	}
	return true
}

// revise removes the starts of other events that would leave an open event none.
func (g *Engine) revise(e int32) bool {
	event := &g.spec.Events[e]
	if int(g.vars[e].size) < len(event.Weeks)*(event.Length+g.longest) && !g.keepClearOfAll(e) {
		return false
	}
	for i := range event.Roles {
		if role := &event.Roles[i]; g.hard(role.Relation.Constraint) && !g.relate(e, role) {
			return false
		}
	}
	return true
}

// keepClearOfAll deals with clashes. One start can overlap all of an event's only if those lie close on one day.
func (g *Engine) keepClearOfAll(e int32) bool {
	event, layers := &g.spec.Events[e], g.vars[e].layers
	only, starts := compile.None, uint64(0)
	var live [2]bool
	for w := range event.Weeks {
		for day, mask := range g.masks(e, w) {
			if mask != 0 && only != compile.None && only != day {
				return true
			} else if mask != 0 {
				only, starts, live[w] = day, starts|mask, true
			}
		}
	}
	if !live[0] {
		layers[0] = layers[1]
	} else if !live[1] {
		layers[1] = layers[0]
	}
	low, high := bits.TrailingZeros64(starts), bits.Len64(starts)-1
	return high-low >= event.Length+g.longest-1 || g.keepClear(e, layers, only, low, high)
}

// spot is where an event would be at the first start of a mask.
func spot(event *compile.Event, week model.Week, day int, mask uint64) state.Spot {
	return event.SpotAt(week, compile.At(day, bits.TrailingZeros64(mask)))
}
