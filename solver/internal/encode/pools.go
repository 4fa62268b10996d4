package encode

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// tier is the choices of a demand up to some price beyond its cheapest.
type tier struct {
	*pool
	extra int
}

// pool is a set of resources, in rising order. Tiers with the same resources share one.
type pool struct {
	resources []int32
	has       compile.Bitset
	within    map[*pool]bool // filled as it is asked
}

func (p *pool) inside(other *pool) bool {
	in, known := p.within[other]
	if !known {
		in = len(p.resources) <= len(other.resources) && !slices.ContainsFunc(p.resources, func(r int32) bool { return !other.has.Has(r) })
		p.within[other] = in
	}
	return in
}

// Counting is a relaxation, so it may stop at so many tiers of a demand, so many pools, and pools of so many resources.
const mostTiers, mostPools, largestPool = 5, 200, 500

// tiersOf returns a demand's tiers by rising price. The last has all its choices, or is without a pool if going
// without is one of them.
func (c *encoder) tiersOf(demand *compile.Demand) []tier {
	key := &demand.Prices[0] // demands that are alike share their prices
	if c.tiers[key] != nil {
		return c.tiers[key]
	}
	var extras []int
	for _, r := range demand.Choices {
		extras = append(extras, extra(demand, r))
	}
	slices.Sort(extras)
	extras = slices.Compact(extras)
	extras = extras[:min(len(extras), mostTiers)]
	var tiers []tier
	for k, price := range extras {
		resources := slices.DeleteFunc(slices.Clone(demand.Choices), func(r int32) bool { return k+1 < len(extras) && extra(demand, r) > price })
		if slices.Contains(resources, compile.None) {
			tiers = append(tiers, tier{nil, price})
			break
		}
		tiers = append(tiers, tier{c.poolOf(resources), price})
	}
	c.tiers[key] = tiers
	return tiers
}

func (c *encoder) poolOf(resources []int32) *pool {
	slices.Sort(resources)
	has := make(compile.Bitset, len(c.Spec.Resources)/64+1)
	for _, r := range resources {
		has[r/64] |= 1 << (r % 64)
	}
	key := fmt.Sprint(has)
	if c.pools[key] == nil {
		c.pools[key] = &pool{resources: resources, has: has, within: map[*pool]bool{}}
	}
	return c.pools[key]
}

// claim is a demand of a variable.
type claim struct {
	*variable
	tiers []tier
	// keeps and leaves have, by option and tier, literals that say that it has a resource of that tier and that it
	// pays for a costlier one. They are made on first use.
	keeps, leaves [][]sat.Lit
}

// addPools requires that each period has enough resources of each pool for the demands that cannot look elsewhere,
// which is Hall's condition. Where resources are only counted, a demand may also buy its way out of a pool, at the
// price of its next tier (after Lach and Lübbecke).
func (c *encoder) addPools() {
	var claims []*claim
	var pools []*pool
	for _, v := range c.variables {
		for u := range v.Demands {
			demand := &v.Demands[u]
			if demand.Prices == nil || len(demand.Choices) > largestPool || !c.Counted && len(v.shortlists[u]) < len(demand.Choices) {
				continue
			}
			tiers := c.tiersOf(demand)
			for len(tiers) > 1 && tiers[len(tiers)-1].extra > c.slack {
				tiers = tiers[:len(tiers)-1]
			}
			if !c.Counted || c.HardOnly {
				tiers = tiers[len(tiers)-1:]
			}
			claims = append(claims, &claim{variable: v, tiers: tiers})
			for _, t := range tiers {
				if t.pool != nil && (c.Counted || len(t.resources) > 1) && len(pools) < mostPools && !slices.Contains(pools, t.pool) {
					pools = append(pools, t.pool)
				}
			}
		}
	}
	for _, p := range pools {
		for layer := int32(0); int(layer) < c.Spec.Layers && !c.Formula.Full(); layer++ {
			c.addPool(p, layer, claims)
		}
	}
}

func (c *encoder) addPool(p *pool, layer int32, claims []*claim) {
	type member struct {
		*claim
		tier int
		week model.Week
	}
	var members []member
	for _, claim := range claims {
		week, in := claim.weekIn(layer)
		for k := len(claim.tiers) - 1; in && k >= 0; k-- {
			if t := claim.tiers[k]; t.pool != nil && t.inside(p) {
				members = append(members, member{claim, k, week})
				break
			}
		}
	}
	c.Work += int64(4*len(claims) + len(members)*c.Spec.Days*c.Spec.Periods/2)
	var lits []sat.Lit
	for slot := range c.Spec.Days * c.Spec.Periods {
		day, period, wanting := slot/c.Spec.Periods, slot%c.Spec.Periods, 0
		for _, m := range members {
			if m.covers[m.week][slot] != sat.False {
				wanting++
			}
		}
		free := c.supply(p, layer, day, period, wanting)
		if free >= wanting || c.Spec.Shut(layer, day) {
			continue
		}
		lits = lits[:0]
		for _, m := range members {
			switch cover := m.covers[m.week][slot]; {
			case cover == sat.False:
			case m.tier == len(m.tiers)-1:
				lits = append(lits, cover)
			default:
				for i, o := range m.Options {
					if o.Week == m.week && o.Day == day && o.Period <= period && period < o.Period+m.Length {
						lits = append(lits, c.keeps(m.claim, i, m.tier))
					}
				}
			}
		}
		c.AddAtMost(lits, free)
	}
}

// supply is how many units of a pool are free in a period, or at least enough.
func (c *encoder) supply(p *pool, layer int32, day, period, enough int) (free int) {
	for _, r := range p.resources {
		if free >= enough {
			break
		}
		if closed := c.Spec.Resources[r].Closed; closed == nil || closed[day]>>period&1 == 0 {
			free += max(0, int(c.Spec.Timelines[r].Capacity)-c.load(r, layer, day, period))
		}
		c.Work++
	}
	return free
}

// keeps returns a literal that holds if an option is taken, unless the claim pays to go beyond a tier there.
func (c *encoder) keeps(claim *claim, option, tier int) sat.Lit {
	if claim.keeps == nil {
		claim.keeps, claim.leaves = make([][]sat.Lit, len(claim.Options)), make([][]sat.Lit, len(claim.Options))
	}
	for k := len(claim.keeps[option]); k <= tier; k++ {
		keeps, leaves := c.NewLit(), c.NewLit()
		c.AddClause(claim.Options[option].Lit.Not(), keeps, leaves)
		c.Objective.Price(leaves, claim.tiers[k+1].extra-claim.tiers[k].extra)
		if k > 0 {
			c.AddClause(leaves.Not(), claim.leaves[option][k-1])
		}
		claim.keeps[option], claim.leaves[option] = append(claim.keeps[option], keeps), append(claim.leaves[option], leaves)
	}
	return claim.keeps[option][tier]
}
