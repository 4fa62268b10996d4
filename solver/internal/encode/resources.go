package encode

import (
	"cmp"
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// extra is what a choice of a demand costs beyond its cheapest.
func extra(demand *compile.Demand, r int32) int {
	if demand.Prices == nil {
		return 0
	}
	return demand.Prices[r+1] - demand.Cheapest
}

// usable reports whether the placed events and the slack leave a demand a resource, or none, at a spot.
func (c *encoder) usable(v *variable, demand *compile.Demand, at compile.Spot, r int32) bool {
	c.Work++
	return extra(demand, r) <= c.slack && c.free(v.Events[0], at, r)
}

// free reports whether an event could have a resource, or none, at a spot.
func (c *encoder) free(e int32, at compile.Spot, r int32) bool {
	event := &c.Spec.Events[e]
	return r == compile.None ||
		c.State.Full(r, event.Layers[at.Week], at.Start.Day())>>at.Start.Period()&event.Shape == 0 && c.Spec.Available(e, at.Start, r)
}

// canEquip reports whether each demand of a variable, taken alone, has something left at a spot.
func (c *encoder) canEquip(v *variable, at compile.Spot) bool {
	for u := range v.Demands {
		demand := &v.Demands[u]
		if demand.Bundle == compile.None && !slices.ContainsFunc(demand.Choices, func(r int32) bool { return c.usable(v, demand, at, r) }) {
			return false
		}
	}
	return true
}

// addResources gives each option its choices of resources, unless they are only counted.
func (c *encoder) addResources() {
	for i, e := range c.Events {
		if v := c.variableOf[e]; c.Random != nil {
			v.had = append(v.had, c.Before[i].Resources...)
		}
	}
	for _, v := range c.variables {
		for u := 0; !c.Counted && u < len(v.Demands); u++ {
			v.shortlists = append(v.shortlists, c.shortlist(v, &v.Demands[u]))
		}
		for i := 0; !c.Counted && i < len(v.Options) && !c.Formula.Full(); i++ {
			for u := range v.Demands {
				c.AddUnit(&v.Options[i], c.choices(v, i, u))
				c.addDemand(v, i, u)
			}
			c.addUses(v, i)
		}
		if !c.HardOnly && !c.Formula.Full() {
			c.priceResources(v)
			c.priceMove(v)
		}
	}
}

// choices lists what demand u can have under an option: the cheapest first, and then the smallest.
func (c *encoder) choices(v *variable, option, u int) (choices []sat.Choice) {
	demand, at := &v.Demands[u], v.spot(option)
	candidates := v.shortlists[u]
	if demand.Bundle != compile.None {
		candidates = nil
		for _, bundle := range v.Options[option].Units[demand.Bundle] {
			candidates = append(candidates, c.parts(demand, bundle.Value)...)
		}
		slices.Sort(candidates)
		candidates = slices.Compact(candidates)
	}
	for _, r := range candidates {
		if c.usable(v, demand, at, r) {
			choices = append(choices, sat.Choice{Value: r})
		}
	}
	if len(candidates) < len(demand.Choices) && !slices.ContainsFunc(choices, func(c sat.Choice) bool { return extra(demand, c.Value) == 0 }) {
		choices = c.addFallback(choices, v, demand, at)
	}
	slices.SortStableFunc(choices, func(a, b sat.Choice) int {
		return cmp.Or(extra(demand, a.Value)-extra(demand, b.Value), c.seats(a.Value)-c.seats(b.Value))
	})
	return choices
}

func (c *encoder) seats(r int32) int {
	if r == compile.None {
		return 0
	}
	return c.Spec.Problem.Resources[r].Seats
}

// shortlisted is how many resources are drawn for a shortlist. An event whose time is fixed can afford up to
// timedChoices without one.
const shortlisted, timedChoices = 3, 64

// shortlist returns the choices of a demand that the formula is to have. Where no proof is wanted, those are the
// resources that the events or their fellows have had, and a few more by lot. Which of many alike resources to take
// is otherwise most of a neighbourhood's search.
func (c *encoder) shortlist(v *variable, demand *compile.Demand) []int32 {
	if c.Random == nil || len(demand.Choices) <= 2*shortlisted || c.Timed && len(demand.Choices) <= timedChoices {
		return demand.Choices
	}
	list := slices.Clone(v.had)
	for _, id := range v.ResourceSets {
		if set := &c.Spec.Sets[id]; set.Kind.SharingOnly {
			for _, fellow := range set.Events[:min(len(set.Events), 8*shortlisted)] {
				if c.Spots[fellow].Placed() {
					list = append(list, c.Resources(fellow)...)
				}
			}
		}
	}
	draw := func() int32 { return demand.Choices[c.Random.IntN(len(demand.Choices))] }
	for range shortlisted {
		a, b := draw(), draw()
		if extra(demand, b) < extra(demand, a) {
			a = b
		}
		list = append(list, a)
	}
	list = slices.DeleteFunc(list, func(r int32) bool { return demand.Prices[r+1] == compile.Barred })
	slices.Sort(list)
	return slices.Compact(list)
}

// addFallback adds to some choices the cheapest resource that is free at a spot, if that is cheaper than they are.
func (c *encoder) addFallback(choices []sat.Choice, v *variable, demand *compile.Demand, at compile.Spot) []sat.Choice {
	least, best := math.MaxInt, sat.Choice{Lit: sat.None}
	for _, choice := range choices {
		least = min(least, extra(demand, choice.Value))
	}
	first := c.Random.IntN(len(demand.Choices))
	for i := 0; i < len(demand.Choices) && least > 0; i++ {
		if r := demand.Choices[(first+i)%len(demand.Choices)]; extra(demand, r) < least && c.usable(v, demand, at, r) {
			least, best = extra(demand, r), sat.Choice{Value: r}
		}
	}
	if best.Lit == sat.None {
		return choices
	}
	return append(choices, best)
}

// parts returns what a part of a bundle can have, if the bundle's demand has resource r.
func (c *encoder) parts(demand *compile.Demand, r int32) []int32 {
	if r == compile.None || demand.Part >= len(c.Spec.Resources[r].Parts) {
		return []int32{compile.None}
	}
	return c.Spec.Resources[r].Parts[demand.Part]
}

// addDemand puts a demand's choices on their resources' timelines, and ties a part to its bundle.
func (c *encoder) addDemand(v *variable, option, u int) {
	demand, units := &v.Demands[u], v.Options[option].Units
	for _, choice := range units[u] {
		if choice.Value != compile.None {
			r := c.touch(choice.Value)
			r.uses = append(r.uses, use{choice.Lit, v, v.spot(option)})
		}
	}
	if demand.Bundle == compile.None {
		return
	}
	for _, bundle := range units[demand.Bundle] {
		clause, parts := []sat.Lit{bundle.Lit.Not()}, c.parts(demand, bundle.Value)
		for _, choice := range units[u] {
			if slices.Contains(parts, choice.Value) {
				clause = append(clause, choice.Lit)
			}
		}
		c.AddClause(clause...)
	}
}

// addUses writes the rules that cover an option only while it has certain resources.
func (c *encoder) addUses(v *variable, option int) {
	var rules []*compile.Use
	var lits [][]sat.Lit
	for _, choices := range v.Options[option].Units {
		for _, choice := range choices {
			if choice.Value == compile.None {
				continue
			}
			for _, rule := range c.Spec.Resources[choice.Value].Uses {
				if !rule.Events.Has(v.Events[0]) {
					continue
				}
				k := slices.Index(rules, rule)
				if k < 0 {
					k, rules, lits = len(rules), append(rules, rule), append(lits, nil)
				}
				lits[k] = append(lits[k], choice.Lit)
			}
		}
	}
	for k, rule := range rules {
		if at := v.spot(option); rule.Timeline != compile.None {
			r := c.touch(rule.Timeline)
			r.uses = append(r.uses, use{c.Or(lits[k]...), v, at})
		} else if amount := int(rule.Amounts[v.Length][c.Spec.Slot(at.Start)]); amount > 0 && !c.HardOnly {
			c.Objective.Price(c.Or(lits[k]...), amount*rule.Penalty)
		}
	}
}

func (c *encoder) priceResources(v *variable) {
	var prices []sat.Priced
	for u := 0; !c.Counted && u < len(v.Demands); u++ {
		for i, o := range v.Options {
			for _, choice := range o.Units[u] {
				if price := extra(&v.Demands[u], choice.Value); price > 0 {
					prices = append(prices, sat.Priced{Lit: choice.Lit, Price: price})
				}
			}
			if len(v.Events) > 1 || i == len(v.Options)-1 { // twins hold several options at once
				c.Objective.PriceOneOf(prices)
				prices = prices[:0]
			}
		}
	}
}

// priceMove charges for leaving the place in an earlier timetable.
func (c *encoder) priceMove(v *variable) {
	if v.Anchor == nil {
		return
	}
	stays := sat.False
	for i, o := range v.Options {
		if at := v.spot(i); at.Start != v.Anchor.Start || at.Week != v.Anchor.Week || len(v.Anchor.Resources) != len(v.Demands) {
			continue
		}
		kept := []sat.Lit{o.Lit}
		for u, choices := range o.Units {
			kept = append(kept, sat.LitOf(choices, v.Anchor.Resources[u]))
		}
		stays = c.And(kept...)
	}
	c.Objective.Charge(c.Spec.Keep, sat.Each(stays.Not()))
}
