package propagate

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// rules is what the engine has worked out about the constraints.
type rules struct {
	// lengths has, for each timeline, bit n-1 set if an event of length n may be on it.
	lengths []uint64
	longest int
	// effort is the work of placing each event.
	effort []int64
	// sharing says that a rule compares the resources of events, and opaque that one looks at them in unknown ways.
	sharing, opaque bool
}

func (g *Engine) indexRules() {
	spec := g.spec
	g.lengths, g.effort = make([]uint64, len(spec.Timelines)), make([]int64, len(spec.Events))
	for _, set := range spec.Sets {
		g.opaque, g.sharing = g.opaque || set.Kind.Opaque(), g.sharing || set.Kind.SharingOnly
	}
	for _, e := range spec.Active {
		event := &spec.Events[e]
		g.longest = max(g.longest, event.Length)
		effort := 16 + 4*len(event.Demands)
		for _, timeline := range event.Timelines {
			g.lengths[timeline] |= 1 << (event.Length - 1)
			effort += spec.Layers * (2 + int(spec.Timelines[timeline].To-spec.Timelines[timeline].From)*(4+2*spec.Days))
		}
		for _, role := range event.Roles {
			effort += 1 + (len(role.Earlier)+len(role.Later))/2
			g.opaque, g.sharing = g.opaque || role.Relation.Test.Opaque(), g.sharing || role.Relation.Test.ReadsResources
		}
		for _, set := range slices.Concat(event.TimeSets, event.ResourceSets) {
			effort += 2 + len(spec.Sets[set].Events)/2
		}
		g.effort[e] = int64(effort / 4)
	}
}

func (g *Engine) hard(constraint int32) bool { return g.spec.Constraints[constraint].Penalty == 0 }

// forward removes the starts that the event placed last rules out.
func (g *Engine) forward() bool {
	if g.last == compile.None {
		return g.forwardFromNothing()
	}
	e := g.last
	event, at := &g.spec.Events[e], g.State.Spots[e]
	layers := g.vars[e].layers[slices.Index(event.Weeks, at.Week)]
	day, period := at.Start.Day(), at.Start.Period()
	if !g.keepClear(e, [2]uint64{layers, layers}, day, period, period) || !g.useRooms(e, layers) {
		return false
	}
	for _, timeline := range event.Timelines {
		for id := g.spec.Timelines[timeline].From; id < g.spec.Timelines[timeline].To; id++ {
			if !g.keepUnder(id, layers, day) {
				return false
			}
		}
	}
	for i := range event.Roles {
		if role := &event.Roles[i]; g.hard(role.Relation.Constraint) && !g.relate(e, role) {
			return false
		}
	}
	for _, sets := range [2][]int32{event.TimeSets, event.ResourceSets} {
		for _, id := range sets {
			set := &g.spec.Sets[id]
			if !set.Kind.WholeTimeline && !set.Kind.SharingOnly && g.hard(set.Constraint) && !g.probe(set.Events, set.Constraint) {
				return false
			}
		}
	}
	return true
}

func (g *Engine) forwardFromNothing() bool {
	for id := range g.spec.Limits {
		if g.spec.Problem.Rules[g.spec.Constraints[id].Rule].Resource == "" && !g.keepUnder(int32(id), 1<<g.spec.Layers-1, compile.None) {
			return false
		}
	}
	return true
}

// span has the bits from low to high, which may lie off the day.
func span(low, high int) uint64 {
	if high < max(low, 0) {
		return 0
	}
	return (1<<(high+1) - 1) &^ (1<<max(low, 0) - 1)
}

// keepClear removes the starts that would overlap event e, whichever start from low to high it has on a day, and
// whichever of two sets of layers.
func (g *Engine) keepClear(e int32, layers [2]uint64, day, low, high int) bool {
	event := &g.spec.Events[e]
	g.stamp++
	g.vars[e].seen = g.stamp
	layers[0], layers[1] = layers[0]&^g.spec.ShutLayers(day), layers[1]&^g.spec.ShutLayers(day)
	for _, timeline := range event.Timelines[:event.Exclusive] {
		g.work += 1 + int64(len(g.spec.Timelines[timeline].Events))/8
		for _, other := range g.spec.Timelines[timeline].Events {
			v := &g.vars[other]
			if v.status != open || v.seen == g.stamp {
				continue
			}
			v.seen = g.stamp
			overlapping := span(high-g.spec.Events[other].Length+1, low+event.Length-1)
			for w, theirs := range v.layers {
				if theirs&layers[0] != 0 && theirs&layers[1] != 0 && !g.remove(other, w, day, overlapping) {
					return false
				}
			}
		}
	}
	return true
}
