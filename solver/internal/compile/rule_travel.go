package compile

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() {
	register(model.Travel, form{set: Travel, prepare: (*compiler).travel, noCells: true, needsResources: mayHideSite})
}

// mayHideSite reports whether the site of an optional resource can count in place of another: that of a later unit of
// its event or, without an actor, that of an event that it overlaps.
func mayHideSite(p *model.Problem, rule *model.Rule) bool {
	return rule.Actor == "" || slices.ContainsFunc(rule.Events, func(e int) bool {
		units := p.Units(e)
		first := slices.IndexFunc(units, func(u model.Unit) bool { return u.Optional })
		return first >= 0 && slices.ContainsFunc(units[first:], func(u model.Unit) bool { return !u.Optional && u.Bundle == None })
	})
}

// travel gives a set one timeline for each site, which the draft's other travel rules share.
func (c *compiler) travel(d *draft, rule *model.Rule, set *Set) bool {
	if c.Sites < 2 {
		return false
	}
	if d.sites == 0 {
		d.sites = int32(len(c.Timelines))
		for range c.Sites {
			c.Timelines = append(c.Timelines, Timeline{Capacity: Unlimited})
		}
		for _, e := range d.events {
			c.Events[e].SiteTimelines = append(c.Events[e].SiteTimelines, d.sites)
		}
	}
	set.Timeline, set.Concurrent = d.sites, rule.Actor == ""
	return true
}

// Travel counts a timeline's changes of site.
var Travel = &SetKind{
	ResourceTraits: ResourceTraits{ReadsResources: true, SitesOnly: true}, Monotone: true, WholeTimeline: true,
	Amount: func(v *View, set *Set) int32 {
		if set.Concurrent && slices.ContainsFunc(set.Events, func(e int32) bool { return !v.Spots[e].Placed() }) {
			return 0 // one more event can hide the site of another, and its changes with it
		}
		return v.worstLayer(set, (*View).travel)
	},
	Clauses: func(l Literals, set *Set) ([]sat.Amount, bool) {
		if !set.Concurrent && l.View().Spec.AnyShut() {
			return nil, false // the clauses take an actor to be at one site at a time
		}
		return changeClauses(l, set, func(o Option) []sat.Choice { return sitesOf(l, o) })
	},
}

// sitesOf returns where an option may be: at the site of its first resource that has one.
func sitesOf(l Literals, o Option) (sites []sat.Choice) {
	s, spec, settled := l.Solver(), l.View().Spec, sat.False
	for _, choices := range o.Demands[:spec.Events[o.Event].Whole] {
		somewhere := []sat.Lit{settled}
		for _, c := range choices {
			if c.Value != None && spec.Resources[c.Value].Site != None {
				sites = append(sites, sat.Choice{Lit: s.And(c.Lit, settled.Not()), Value: spec.Resources[c.Value].Site})
				somewhere = append(somewhere, c.Lit)
			}
		}
		if spec.Events[o.Event].Whole > 1 {
			settled = s.Or(somewhere...)
		}
	}
	return sites
}

func (v *View) travel(set *Set, layer int32) (amount int32) {
	first := v.CellOf(set.Timeline, layer, 0)
	for day, counted := range set.Counted {
		if counted == 0 {
			continue
		}
		var today int32
		for _, piece := range set.Pieces {
			today += v.changes(set, first+day, piece&counted)
			if set.PerPart {
				amount, today = amount+max(0, today-set.Max), 0
			}
		}
		amount += max(0, today-set.Max)
	}
	return amount
}

// changes counts the changes of site in some periods of a day, given that day's cell for the first site.
func (v *View) changes(set *Set, first int, periods uint64) (changes int32) {
	var anywhere uint64
	sites := 0
	for site := range v.Spec.Sites {
		if busy := v.Cells[first+site*v.Stride].Busy & periods; busy != 0 {
			anywhere |= busy
			sites++
		}
	}
	if sites < 2 {
		return 0
	}
	// Adding carries a bit from each period, across those without a site, to the next that has one.
	next := func(from uint64) uint64 { return (^anywhere + from<<1) & anywhere }
	var earlier, stays uint64
	for site := range v.Spec.Sites {
		here := v.Cells[first+site*v.Stride].Busy & periods
		if set.Concurrent {
			here &^= earlier // the first site counts
		}
		changes += 2 * int32(bits.OnesCount64(here&earlier)) // there and back, so that no clash lowers the count
		earlier, stays = earlier|here, stays|next(here)&here
	}
	for arrivals := next(anywhere) &^ stays; arrivals != 0; arrivals &= arrivals - 1 {
		period := bits.TrailingZeros64(arrivals)
		if set.Pause == 0 || period-bits.Len64(anywhere&(1<<period-1)) < set.Pause {
			changes++
		}
	}
	return changes
}
