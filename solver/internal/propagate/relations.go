package propagate

import (
	"math/bits"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// relate removes, from the partners of event e in a hard relation, the starts that go with none of e's.
func (g *Engine) relate(e int32, role *compile.Role) bool {
	relation := role.Relation
	if test := relation.Test; test.SharingOnly {
		return true // it seldom rules out a start
	} else if test.ReadsResources {
		return g.Open(e) || g.probe(role.Earlier, relation.Constraint) && g.probe(role.Later, relation.Constraint)
	}
	spots := g.spotsOf(e, relation.Test)
	for side, partners := range [2][]int32{role.Earlier, role.Later} {
		for _, other := range partners {
			g.work++
			if len(spots) == 0 || g.Stopped() {
				return true
			}
			if g.Open(other) && !g.support(relation, e, other, side == 1, spots) {
				return false
			}
		}
	}
	return true
}

// spotsOf lists where event e is or may be, as far as a test can tell. It lists nothing if they rule nothing out.
func (g *Engine) spotsOf(e int32, test *compile.Test) []state.Spot {
	event := &g.spec.Events[e]
	g.spots = g.spots[:0]
	if !g.Open(e) {
		return append(g.spots, g.State.Spots[e])
	}
	for w, week := range event.Weeks {
		for day, mask := range g.masks(e, w) {
			if mask != 0 && test.WithinDay && len(g.spots) > 0 && g.spots[0].Start.Day() != day {
				return nil
			}
			if test.ByDay {
				mask &= -mask
			}
			for ; mask != 0; mask &= mask - 1 {
				g.spots = append(g.spots, spot(event, week, day, mask))
			}
		}
	}
	g.work += 1 + int64(len(g.spots))/8
	return g.spots
}

// support removes the starts of an open event that fail a relation with every one of the spots of event e.
func (g *Engine) support(relation *compile.Relation, e, other int32, later bool, spots []state.Spot) bool {
	event, tests, last := &g.spec.Events[other], 0, 0
	supported := func(there state.Spot) bool {
		for range spots { // neighbouring starts tend to have the same support, or the next
			x, y, a, b := other, e, there, spots[last]
			tests++
			if later {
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
		for day, mask := range g.masks(other, w) {
			var lost uint64
			switch {
			case mask == 0 || relation.Test.WithinDay && day != spots[0].Start.Day():
			case relation.Test.ByDay:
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
			if !g.remove(other, w, day, lost) {
				return false
			}
		}
	}
	g.work += int64(tests) / 4
	return true
}

// probe removes the starts at which the open ones of some events would break a constraint, by trying them.
func (g *Engine) probe(events []int32, constraint int32) bool {
	for _, e := range events {
		g.work++
		if !g.Open(e) {
			continue
		}
		for w, week := range g.spec.Events[e].Weeks {
			for day, mask := range g.masks(e, w) {
				var lost uint64
				for ; mask != 0 && !g.Stopped(); mask &= mask - 1 {
					if g.breaks(e, Value{week, compile.At(day, bits.TrailingZeros64(mask))}, constraint) {
						lost |= mask & -mask
					}
				}
				if !g.remove(e, w, day, lost) {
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
	g.trial.reset()
	for tried := 0; g.next(e, v, &g.trial, false); tried++ {
		g.put(e, v, g.trial.Given)
		broken := g.State.Amount(constraint) > before
		g.State.Rollback()
		if !broken || !g.spec.Constraints[constraint].ReadsResources {
			return broken
		} else if tried == most {
			return false
		}
	}
	return !g.stopped
}
