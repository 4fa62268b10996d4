package compile

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() { register(model.Linked, form{relate: (*compiler).linked}) }

func (c *compiler) linked(i int, rule *model.Rule) {
	switch {
	case rule.Ordered && rule.SkipBreaks:
		c.pair(c.newRelation(i, FollowsOverBreaks), neighbours)
	case rule.Ordered:
		c.pair(c.newRelation(i, Follows), neighbours)
	default:
		set := c.newSet(i, Linked)
		if chargesOnce(rule) {
			set.Kind = linkedOnce
		}
		set.PerDay, set.PerPart, set.SkipBreaks = rule.Per != "", rule.Per == model.PerPart, rule.SkipBreaks
		c.addSet(set, true, false)
	}
	if rule.Per == "" {
		c.tie(nil)
	}
	if !slices.ContainsFunc(rule.Events, func(e int) bool { return c.Problem.Events[e].Frequency == model.Fortnightly }) {
		return
	}
	for _, e := range rule.Events {
		c.distinguish(e, byFrequency, int(c.Problem.Events[e].Frequency))
	}
	if rule.Per != "" {
		c.pair(c.newRelation(i, WeeksSharedInDay), anyOrder)
	} else {
		c.pair(c.newRelation(i, WeeksShared), anyOrder)
	}
}

// WeeksShared asks that two events do not alternate between odd and even weeks.
var WeeksShared = &Test{Amount: func(v *View, _ *Relation, x, y int32, a, b Spot) int32 {
	return oneIf(v.alternate(x, y, a, b))
}}

// WeeksSharedInDay asks the same of events on one day.
var WeeksSharedInDay = &Test{WithinDay: true, Amount: func(v *View, _ *Relation, x, y int32, a, b Spot) int32 {
	return oneIf(a.Start.Day() == b.Start.Day() && v.alternate(x, y, a, b))
}}

// alternate reports whether one of two events is in odd weeks and the other in even, and either could change that.
func (v *View) alternate(x, y int32, a, b Spot) bool {
	events := v.Spec.Problem.Events
	return a.Week != b.Week && a.Week != model.AllWeeks && b.Week != model.AllWeeks &&
		(events[x].Frequency == model.Fortnightly || events[y].Frequency == model.Fortnightly)
}

// Follows asks that the second event start just when the first ends, in the same part of the day.
var Follows = &Test{Amount: func(v *View, _ *Relation, _, _ int32, a, b Spot) int32 {
	return oneIf(v.sequel(a, false) != b.Start)
}}

// FollowsOverBreaks is [Follows] with breaks passed over.
var FollowsOverBreaks = &Test{Amount: func(v *View, _ *Relation, _, _ int32, a, b Spot) int32 {
	return oneIf(v.sequel(a, true) != b.Start)
}}

// noSequel is a period at which no event starts.
const noSequel = 127

// sequel is when an event must start to follow one at a spot.
func (v *View) sequel(at Spot, skipBreaks bool) Start {
	t := at.End
	if skipBreaks {
		t += Start(bits.TrailingZeros64(^(v.Spec.Breaks[t.Day()] >> t.Period())))
	}
	if !v.Spec.samePart(at.Start, t) {
		return At(t.Day(), noSequel)
	}
	return t
}

// stretchOf names the day, or with PerPart the part of one, that a start is in, by the time at which that begins.
func (s *Spec) stretchOf(set *Set, t Start) Start {
	if set.PerPart {
		return s.partStart(t)
	}
	return At(t.Day(), 0)
}

// Linked asks that some events form one block or, with PerDay, one on each day; with PerPart too, in each part.
var Linked = &SetKind{Amount: (*View).linked, Clauses: linkedClauses}

var linkedOnce = &SetKind{
	Amount: func(v *View, set *Set) int32 { return min(1, v.linked(set)) },
	Clauses: func(l Literals, set *Set) ([]sat.Amount, bool) {
		amounts, _ := linkedClauses(l, set)
		return []sat.Amount{atAll(l.Solver(), amounts[0])}, true
	},
}

// linked counts blocks: each event begins one unless it can follow an event that no other follows.
func (v *View) linked(set *Set) int32 {
	var blocks, days, missing int32
	// Most sets are small and on different days, which needs no more than this pass.
	var used uint64
	shared := v.Spec.Days > 64
	for _, e := range set.Events {
		if at := v.Spots[e]; at.Placed() {
			day := uint64(1) << (at.Start.Day() & 63)
			shared = shared || used&day != 0
			used |= day
			blocks++
		} else {
			missing++
		}
	}
	days = blocks
	if shared {
		blocks, days = v.blocks(set)
	}
	if set.PerDay {
		return max(0, blocks-days-missing)
	}
	return max(0, blocks-1-missing, days-1)
}

func (v *View) blocks(set *Set) (blocks, days int32) {
	const seen = 1 << 30 // in the counter at which a day, or a part, begins
	ends := v.byTime
	for _, e := range set.Events {
		if at := v.Spots[e]; at.Placed() {
			ends[v.sequel(at, set.SkipBreaks)]++
			stretch := &ends[v.Spec.stretchOf(set, at.Start)]
			days += oneIf(*stretch < seen)
			*stretch |= seen
		}
	}
	for _, e := range set.Events {
		if at := v.Spots[e]; at.Placed() && ends[at.Start]&^seen > 0 {
			ends[at.Start]--
		} else if at.Placed() {
			blocks++
		}
	}
	for _, e := range set.Events {
		if at := v.Spots[e]; at.Placed() {
			ends[v.sequel(at, set.SkipBreaks)], ends[v.Spec.stretchOf(set, at.Start)] = 0, 0
		}
	}
	return blocks, days
}

// linkedClauses counts the events that start at each time beyond those that end there.
func linkedClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	s := l.Solver()
	var starts, ends grouped[Start]
	for _, o := range l.Options(set.Events) {
		starts.add(o.Start, o.Lit)
		ends.add(l.View().sequel(o.Spot, set.SkipBreaks), o.Lit.Not())
	}
	var blocks grouped[Start]
	oneAtATime := l.View().Spec.neverOverlap(set.Events)
	for _, t := range starts.keys {
		var day Start
		if set.PerDay {
			day = l.View().Spec.stretchOf(set, t)
		}
		if oneAtATime {
			blocks.add(day, s.And(s.Or(starts.lits[t]...), s.And(ends.lits[t]...)))
			continue
		}
		for _, first := range s.Unary(sat.Over(slices.Concat(starts.lits[t], ends.lits[t]), len(ends.lits[t]))) {
			blocks.add(day, first)
		}
	}
	var amount sat.Amount
	for _, day := range blocks.keys {
		amount = append(amount, sat.Over(blocks.lits[day], 1)...)
	}
	return []sat.Amount{amount}, true
}

// neverOverlap reports whether some weekly events, of which there is at least one, share an actor.
func (s *Spec) neverOverlap(events []int32) bool {
	first := &s.Events[events[0]]
	return slices.ContainsFunc(first.Timelines, func(id int32) bool {
		return s.Timelines[id].Single && !slices.ContainsFunc(events, func(e int32) bool {
			return !slices.Contains(s.Events[e].Timelines, id) || len(s.Events[e].Weeks) > 1 || s.Events[e].Held != first.Held
		})
	})
}
