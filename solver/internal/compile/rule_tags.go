package compile

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() {
	register(model.Variety, form{set: Variety, noCells: true, prepare: (*compiler).variety})
	register(model.TagChanges, form{set: TagChanges, noCells: true, prepare: (*compiler).tagChanges})
	register(model.Edge, form{set: Edge, prepare: (*compiler).edge})
}

// tagsOf returns the positions of those of a rule's tags that an event has.
func (c *compiler) tagsOf(rule *model.Rule, e int32) (positions []int) {
	for k, tag := range rule.Of {
		if slices.Contains(c.Problem.Events[e].Tags, tag) {
			positions = append(positions, k)
		}
	}
	return positions
}

// tag gives a set the tags of its events, which are then no twins if those differ.
func (c *compiler) tag(rule *model.Rule, set *Set) {
	for _, e := range set.Events {
		tags := c.tagsOf(rule, e)
		set.Tags = append(set.Tags, Narrow(tags))
		c.distinguish(int(e), byTags, tags...)
	}
}

func (c *compiler) keepTagged(rule *model.Rule, set *Set) {
	set.Events = slices.DeleteFunc(set.Events, func(e int32) bool { return len(c.tagsOf(rule, e)) == 0 })
}

// tagsOf returns the tags of one of a set's events.
func (set *Set) tagsOf(e int32) []int32 { return set.Tags[slices.Index(set.Events, e)] }

func (c *compiler) variety(_ *draft, rule *model.Rule, set *Set) bool {
	c.keepTagged(rule, set)
	c.tag(rule, set)
	set.Max, set.High, set.Soft, set.PerDay = int32(rule.Limit()), 0, !strict(rule), rule.Per != model.PerWeek
	return len(set.Events) > 0
}

// Variety counts the tags beyond Max in the week or, with PerDay, in each day or part.
var Variety = &SetKind{Monotone: true, WholeTimeline: true, Clauses: varietyClauses, Amount: func(v *View, set *Set) int32 {
	return v.worstLayer(set, (*View).variety)
}}

// tagKey numbers a tag and the time within which it counts, so that those of one time sort together.
func (s *Spec) tagKey(set *Set, start Start, tag int32) int64 {
	var within Start
	if set.PerPart {
		within = At(start.Day(), int(s.partAt[start.Period()]))
	} else if set.PerDay {
		within = At(start.Day(), 0)
	}
	return int64(within)<<32 | int64(tag)
}

func (v *View) variety(set *Set, layer int32) (amount int32) {
	v.keys = v.keys[:0]
	for k, e := range set.Events {
		if v.counts(set, e, layer) {
			for _, tag := range set.Tags[k] {
				v.keys = append(v.keys, v.Spec.tagKey(set, v.Spots[e].Start, tag))
			}
		}
	}
	slices.Sort(v.keys)
	v.tallies = v.tallies[:0]
	for k, key := range v.keys {
		if k > 0 && key>>32 != v.keys[k-1]>>32 {
			amount, v.tallies = amount+set.over(v.tallies), v.tallies[:0]
		}
		if k == 0 || key != v.keys[k-1] {
			v.tallies = append(v.tallies, 0)
		}
		v.tallies[len(v.tallies)-1]++
	}
	return amount + set.over(v.tallies)
}

func varietyClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	spec, options := l.View().Spec, covered(l, set)
	return eachLayer(l, set, spec.allLayers(), func(layer int32) (week sat.Amount) {
		var tags, times grouped[int64]
		for _, o := range options {
			if spec.counts(set, o.Event, o.Spot, layer) {
				for _, tag := range set.tagsOf(o.Event) {
					tags.add(spec.tagKey(set, o.Start, tag), o.Lit)
				}
			}
		}
		for _, key := range tags.keys {
			times.add(key>>32, l.Solver().Or(tags.lits[key]...))
		}
		for _, time := range times.keys {
			week = append(week, sat.Over(times.lits[time], int(set.Max))...)
		}
		return week
	})
}

// tagChanges puts the events in the order in which those that start together are taken.
func (c *compiler) tagChanges(_ *draft, rule *model.Rule, set *Set) bool {
	c.keepTagged(rule, set)
	slices.SortStableFunc(set.Events, func(a, b int32) int { return slices.Compare(c.tagsOf(rule, a), c.tagsOf(rule, b)) })
	c.tag(rule, set)
	return len(set.Events) > 1
}

// TagChanges counts the events of a timeline that share no tag with the one before.
var TagChanges = &SetKind{WholeTimeline: true, Clauses: tagChangesClauses, Amount: func(v *View, set *Set) int32 {
	var bridges int32 // only an event with two tags can come between two others and share one with each
	for k, e := range set.Events {
		bridges += oneIf(!v.Spots[e].Placed() && len(set.Tags[k]) > 1)
	}
	return max(0, v.worstLayer(set, (*View).tagChanges)-bridges)
}}

func (v *View) tagChanges(set *Set, layer int32) (amount int32) {
	v.keys = v.keys[:0]
	for k, e := range set.Events {
		if v.counts(set, e, layer) {
			v.keys = append(v.keys, int64(v.Spots[e].Start)<<32|int64(k))
		}
	}
	slices.Sort(v.keys)
	var today int32
	for k := 1; k < len(v.keys); k++ {
		last, start := Start(v.keys[k-1]>>32), Start(v.keys[k]>>32)
		before, tags := set.Tags[int32(v.keys[k-1])], set.Tags[int32(v.keys[k])]
		newPart := len(set.Pieces) > 1 && !v.Spec.samePart(start, last)
		if start.Day() != last.Day() || newPart && set.PerPart {
			today = 0
		} else if !newPart && !slices.ContainsFunc(tags, func(tag int32) bool { return slices.Contains(before, tag) }) {
			today++
			amount += oneIf(today > set.Max)
		}
	}
	return amount
}

// tagChangesClauses takes a tag as a place, which it is if each event has one and no two overlap.
func tagChangesClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	if set.Used != nil || !l.View().Spec.neverOverlap(set.Events) || slices.ContainsFunc(set.Tags, func(tags []int32) bool { return len(tags) > 1 }) {
		return nil, false
	}
	return changeClauses(l, set, func(o Option) []sat.Choice { return []sat.Choice{{Lit: o.Lit, Value: set.tagsOf(o.Event)[0]}} })
}

func (c *compiler) edge(_ *draft, rule *model.Rule, set *Set) bool {
	c.tag(rule, set)
	set.Soft = !strict(rule)
	return slices.ContainsFunc(set.Tags, func(tags []int32) bool { return len(tags) > 0 })
}

// Edge counts the tagged events of a timeline that have others on both sides or, unless it is Soft, the busy periods on
// the side that has fewer.
var Edge = &SetKind{Monotone: true, WholeTimeline: true, Clauses: edgeClauses, Amount: func(v *View, set *Set) int32 {
	return v.worstLayer(set, (*View).edge)
}}

// around returns the periods before a spot and those after it, within its piece of the day.
func (s *Spec) around(set *Set, at Spot) (before, after uint64) {
	piece := set.Pieces[min(int(s.partAt[at.Start.Period()]), len(set.Pieces)-1)]
	return piece & (1<<at.Start.Period() - 1), piece &^ (1<<at.End.Period() - 1)
}

func (v *View) edge(set *Set, layer int32) (amount int32) {
	for k, e := range set.Events {
		if at := v.Spots[e]; len(set.Tags[k]) > 0 && v.counts(set, e, layer) {
			busy := v.Cells[v.CellOf(set.Timeline, layer, at.Start.Day())].Busy
			before, after := v.Spec.around(set, at)
			fewer := int32(min(bits.OnesCount64(busy&before), bits.OnesCount64(busy&after)))
			if set.Soft {
				fewer = min(fewer, 1)
			}
			amount += fewer
		}
	}
	return amount
}

func edgeClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	s, spec := l.Solver(), l.View().Spec
	options := l.Options(slices.DeleteFunc(slices.Clone(set.Events), func(e int32) bool { return len(set.tagsOf(e)) == 0 }))
	return eachLayer(l, set, spec.allLayers(), func(layer int32) sat.Amount {
		var inside []sat.Lit
		for _, o := range options {
			if spec.counts(set, o.Event, o.Spot, layer) {
				busy := l.Busy(set.Timeline, layer, o.Start.Day())
				before, after := spec.around(set, o.Spot)
				inside = append(inside, s.And(o.Lit, s.Or(only(busy, before)...), s.Or(only(busy, after)...)))
			}
		}
		return sat.Each(inside...)
	})
}
