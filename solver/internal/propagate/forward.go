package propagate

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// rules is what the engine has worked out about the constraints.
type rules struct {
	// onResources marks the constraints whose amount may depend on more than times.
	onResources []bool
	soft        []int32
	// lengths has, for each line, bit n-1 set if an event of length n may be on it.
	lengths []uint64
	longest int
	// effort is the work of placing each event.
	effort []int64
	// sharing says that a rule compares the resources of events, and opaque that one looks at them in unknown ways.
	sharing, opaque bool
}

func onTimes(test compile.Test) bool { return test < compile.SameResourceIfAdjacent }

func (g *Engine) indexRules() {
	spec := g.spec
	g.onResources, g.lengths = make([]bool, len(spec.Constraints)), make([]uint64, len(spec.Lines))
	g.effort = make([]int64, len(spec.Events))
	for c, constraint := range spec.Constraints {
		g.onResources[c] = spec.Problem.Rules[constraint.Rule].Resource != ""
		if constraint.Penalty > 0 {
			g.soft = append(g.soft, int32(c))
		}
	}
	for _, set := range spec.Sets {
		unknown := set.Kind > compile.Parallel
		g.opaque, g.sharing = g.opaque || unknown, g.sharing || set.Kind == compile.SameResource
		if unknown || set.Kind == compile.SameResource || set.Kind == compile.Travel {
			g.onResources[set.Constraint] = true
		}
	}
	for _, e := range spec.Active {
		event := &spec.Events[e]
		g.longest = max(g.longest, event.Length)
		effort := 16 + 4*len(event.Units)
		for _, line := range event.Lines {
			g.lengths[line] |= 1 << (event.Length - 1)
			effort += spec.Layers * (2 + int(spec.Lines[line].To-spec.Lines[line].From)*(4+2*spec.Days))
		}
		for _, role := range event.Roles {
			effort += 1 + (len(role.Earlier)+len(role.Later))/2
			if test := role.Relation.Test; !onTimes(test) {
				g.onResources[role.Relation.Constraint], g.sharing = true, true
				g.opaque = g.opaque || test > compile.SameResourceIfAdjacent
			}
		}
		for _, set := range slices.Concat(event.TimeSets, event.ResourceSets) {
			effort += 2 + len(spec.Sets[set].Events)/2
		}
		g.effort[e] = int64(effort / 4)
	}
}

func (g *Engine) hard(constraint int32) bool { return g.spec.Constraints[constraint].Penalty == 0 }

// forward removes the starts that the last event of the path rules out.
func (g *Engine) forward() bool {
	if len(g.Path) == 0 {
		return g.forwardFromNothing()
	}
	e := g.Path[len(g.Path)-1]
	event, at := &g.spec.Events[e], g.State.Spots[e]
	layers := g.vars[e].layers[slices.Index(event.Weeks, at.Week)]
	day, period := at.Start.Day(), at.Start.Period()
	if !g.keepClear(e, [2]uint64{layers, layers}, day, period, period, reason{byEvent, e}) || !g.useRooms(e, layers) {
		return false
	}
	for _, line := range event.Lines {
		for id := g.spec.Lines[line].From; id < g.spec.Lines[line].To; id++ {
			if !g.keepUnder(id, layers, day) {
				return false
			}
		}
	}
	for i := range event.Roles {
		if role := &event.Roles[i]; g.hard(role.Relation.Constraint) && !g.relate(e, role, reason{byEvent, e}) {
			return false
		}
	}
	for _, sets := range [2][]int32{event.TimeSets, event.ResourceSets} {
		for _, id := range sets {
			// The other kinds cover whole timelines, which would cost more to probe than it saves.
			set := &g.spec.Sets[id]
			probed := set.Kind == compile.Linked || set.Kind == compile.Daily || set.Kind > compile.Parallel
			if probed && g.hard(set.Constraint) && !g.probe(set.Events, set.Constraint) {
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
func (g *Engine) keepClear(e int32, layers [2]uint64, day, low, high int, why reason) bool {
	event := &g.spec.Events[e]
	g.stamp++
	g.vars[e].seen = g.stamp
	for _, line := range event.Lines[:event.Exclusive] {
		g.Work += 1 + int64(len(g.spec.Lines[line].Events))/8
		for _, other := range g.spec.Lines[line].Events {
			v := &g.vars[other]
			if v.depth != open || v.seen == g.stamp {
				continue
			}
			v.seen = g.stamp
			overlapping := span(high-g.spec.Events[other].Length+1, low+event.Length-1)
			for w, theirs := range v.layers {
				if theirs&layers[0] != 0 && theirs&layers[1] != 0 && !g.remove(other, w, day, overlapping, why) {
					return false
				}
			}
		}
	}
	return true
}

// caps reports whether a limit is a hard maximum on something that only grows.
func (g *Engine) caps(id int32) bool {
	l := &g.spec.Limits[id]
	grows := l.Measure == compile.Days || l.Measure == compile.Hours || l.Measure == compile.Span || l.Measure == compile.Run
	return grows && g.hard(id) && l.Max < compile.Unlimited && l.High < compile.Unlimited
}

// excess is what a day with these busy periods would add to the total of a limit that had no daily minimum. For a limit
// that caps, it never falls as periods are added, so starts can be ruled out by it.
func (g *Engine) excess(id int32, day int, busy uint64) int32 {
	upper := g.spec.Limits[id]
	upper.Min = 0
	return state.DayValue(&upper, day, busy)
}

// keepUnder removes the starts that would take a line over a limit, after a change to one day, or None for all.
func (g *Engine) keepUnder(id int32, layers uint64, changed int) bool {
	if !g.caps(id) {
		return true
	}
	l := &g.spec.Limits[id]
	for ; layers != 0 && !g.Stopped(); layers &= layers - 1 {
		layer := []int32{int32(bits.TrailingZeros64(layers))}
		slack, everyDay := l.High+l.Allow, changed == compile.None
		for day := range g.spec.Days {
			excess := g.excess(id, day, g.State.Busy(l.Line, layer, day))
			slack, everyDay = slack-excess, everyDay || day == changed && excess > 0
		}
		g.Work += int64(g.spec.Days) / 2
		for day := range g.spec.Days {
			if (everyDay || day == changed) && !g.keepDayUnder(id, layer, day, slack) {
				return false
			}
		}
	}
	return true
}

func (g *Engine) keepDayUnder(id int32, layer []int32, day int, slack int32) bool {
	line := g.spec.Limits[id].Line
	busy := g.State.Busy(line, layer, day)
	most := g.excess(id, day, busy) + slack
	if g.excess(id, day, span(0, g.spec.Periods-1)) <= most {
		return true
	}
	for lengths := g.lengths[line]; lengths != 0; lengths &= lengths - 1 {
		length, over := bits.TrailingZeros64(lengths)+1, uint64(0)
		for period := 0; period+length <= g.spec.Periods; period++ {
			if g.excess(id, day, busy|span(period, period+length-1)) > most {
				over |= 1 << period
			}
		}
		if g.Work += int64(g.spec.Periods) / 3; over == 0 {
			continue
		}
		g.Work += int64(len(g.spec.Lines[line].Events)) / 8
		for _, e := range g.spec.Lines[line].Events {
			if !g.Open(e) || g.spec.Events[e].Length != length {
				continue
			}
			for w, layers := range g.vars[e].layers {
				if layers>>layer[0]&1 == 1 && !g.remove(e, w, day, over, reason{byConstraint, id}) {
					return false
				}
			}
		}
	}
	return true
}

// relate removes, from the partners of event e in a hard relation, the starts that go with none of e's.
func (g *Engine) relate(e int32, role *compile.Role, why reason) bool {
	relation := role.Relation
	if test := relation.Test; test == compile.SameResourceIfAdjacent {
		return true // it seldom rules out a start
	} else if !onTimes(test) {
		return g.Open(e) || g.probe(role.Earlier, relation.Constraint) && g.probe(role.Later, relation.Constraint)
	}
	spots := g.spotsOf(e, relation.Test)
	for side, partners := range [2][]int32{role.Earlier, role.Later} {
		for _, other := range partners {
			if g.Work++; len(spots) == 0 || g.Stopped() {
				return true
			}
			if g.Open(other) && !g.support(relation, e, other, side == 1, spots, why) {
				return false
			}
		}
	}
	return true
}

func byDay(test compile.Test) bool { return test == compile.DaysApart || test == compile.SameDay }

// withinDay reports whether events on different days always pass a test.
func withinDay(test compile.Test) bool {
	return test == compile.BeforeInDay || test == compile.Apart || test == compile.ApartAfter
}

// spotsOf lists where event e is or may be, as far as a test can tell. It lists nothing if they rule nothing out.
func (g *Engine) spotsOf(e int32, test compile.Test) []state.Spot {
	event := &g.spec.Events[e]
	if g.spots = g.spots[:0]; !g.Open(e) {
		return append(g.spots, g.State.Spots[e])
	}
	for w, week := range event.Weeks {
		for day, mask := range g.Masks(e, w) {
			if mask != 0 && withinDay(test) && len(g.spots) > 0 && g.spots[0].Start.Day() != day {
				return nil
			}
			if byDay(test) {
				mask &= -mask
			}
			for ; mask != 0; mask &= mask - 1 {
				g.spots = append(g.spots, spot(event, week, day, mask))
			}
		}
	}
	g.Work += 1 + int64(len(g.spots))/8
	return g.spots
}

// support removes the starts of an open event that fail a relation with every one of the spots of event e.
func (g *Engine) support(relation *compile.Relation, e, other int32, later bool, spots []state.Spot, why reason) bool {
	event, tests, last := &g.spec.Events[other], 0, 0
	supported := func(there state.Spot) bool {
		for range spots { // neighbouring starts tend to have the same support, or the next
			x, y, a, b := other, e, there, spots[last]
			if tests++; later {
				x, y, a, b = y, x, b, a
			}
			if g.State.Test(relation, x, y, a, b) == 0 {
				return true
			}
			last = (last + 1) % len(spots)
		}
		return false
	}
	for w, week := range event.Weeks {
		for day, mask := range g.Masks(other, w) {
			var lost uint64
			switch {
			case mask == 0 || withinDay(relation.Test) && day != spots[0].Start.Day():
			case byDay(relation.Test):
				if !supported(spot(event, week, day, mask)) {
					lost = mask
				}
			default:
				for ; mask != 0; mask &= mask - 1 {
					if !supported(spot(event, week, day, mask)) {
						lost |= mask & -mask
					}
				}
			}
			if !g.remove(other, w, day, lost, why) {
				return false
			}
		}
	}
	g.Work += int64(tests) / 4
	return true
}

// probe removes the starts at which the open ones of some events would break a constraint, by trying them.
func (g *Engine) probe(events []int32, constraint int32) bool {
	for _, e := range events {
		if g.Work++; !g.Open(e) {
			continue
		}
		for w, week := range g.spec.Events[e].Weeks {
			for day, mask := range g.Masks(e, w) {
				var lost uint64
				for ; mask != 0 && !g.Stopped(); mask &= mask - 1 {
					if g.breaks(e, Value{week, compile.At(day, bits.TrailingZeros64(mask))}, constraint) {
						lost |= mask & -mask
					}
				}
				if !g.remove(e, w, day, lost, reason{byConstraint, constraint}) {
					return false
				}
			}
		}
	}
	return true
}

// breaks reports whether a value is sure to break a constraint, whatever resources go with it, free or not.
func (g *Engine) breaks(e int32, v Value, constraint int32) bool {
	const most = 32 // sets of resources to try
	before := g.State.Amount(constraint)
	g.trial.Reset()
	for tried := 0; g.next(e, v, &g.trial, false); tried++ {
		g.put(e, v, g.trial.Given)
		broken := g.State.Amount(constraint) > before
		if g.State.Rollback(); !broken || !g.onResources[constraint] {
			return broken
		} else if tried == most {
			return false
		}
	}
	return !g.stopped
}
