package compile

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() {
	register(model.SameResource, form{relate: (*compiler).sameResource, alone: true, needsResources: sharesAnyUnit})
}

// sharesAnyUnit reports whether a rule looks for a resource in common among all units, where an optional one may be it.
func sharesAnyUnit(_ *model.Problem, rule *model.Rule) bool {
	return rule.Adjacent && len(rule.Need.Resources) > 0
}

func (c *compiler) sameResource(i int, rule *model.Rule) {
	named := c.named(rule)
	if rule.Adjacent {
		relation := c.newRelation(i, SameResourceIfAdjacent)
		relation.Named = named
		c.pair(relation, anyOrder)
		return
	}
	set := c.newSet(i, SameResource)
	set.Named, set.Max, set.Soft = named, int32(rule.Limit()), !rule.Hard()
	c.addSet(set, false, true)
}

// named returns the resources that a rule's id names, or nil if it has none.
func (c *compiler) named(rule *model.Rule) Bitset {
	if len(rule.Need.Resources) == 0 {
		return nil
	}
	return bitsetOf(len(c.Resources), c.Problem.Candidates(model.Need{Resources: rule.Need.Resources}))
}

var sharing = ResourceTraits{ReadsResources: true, SharingOnly: true}

// SameResourceIfAdjacent asks that events back to back have a resource in common, if both have one that counts.
var SameResourceIfAdjacent = &Test{ResourceTraits: sharing, Amount: func(v *View, r *Relation, x, y int32, a, b Spot) int32 {
	return oneIf((a.End == b.Start || b.End == a.Start) && v.Spec.samePart(a.Start, b.Start) && v.differ(x, y, r.Named))
}}

// SameResource asks that some events use at most Max resources.
var SameResource = &SetKind{Amount: (*View).sameResource, Clauses: sameResourceClauses, ResourceTraits: sharing, Monotone: true}

// sameResource counts the resources over the limit or, for a hard rule, the uses of them that must go for it to hold,
// so that each step towards that counts.
func (v *View) sameResource(set *Set) int32 {
	uses, used := v.byResource, v.loads[:0]
	for _, e := range set.Events {
		if !v.Spots[e].Placed() {
			continue
		}
		for _, r := range v.candidates(e, set.Named) {
			if counts(r, set.Named) {
				uses[r]++
				if uses[r] == 1 {
					used = append(used, r)
				}
			}
		}
	}
	for i, r := range used {
		used[i], uses[r] = uses[r], 0
	}
	return set.over(used)
}

func sameResourceClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	var uses grouped[int32]
	for _, o := range l.Options(set.Events) {
		for u, choices := range o.Demands {
			for _, c := range choices {
				if (u == 0 || set.Named != nil) && counts(c.Value, set.Named) {
					uses.add(c.Value, c.Lit)
				}
			}
		}
	}
	var used []sat.Lit
	for _, r := range uses.keys {
		used = append(used, l.Solver().Or(uses.lits[r]...))
	}
	return []sat.Amount{sat.Over(used, int(set.Max))}, true
}

// differ reports whether two events both have resources that count, but none in common.
func (v *View) differ(x, y int32, named Bitset) bool {
	differ := false
	for _, mine := range v.candidates(x, named) {
		for _, theirs := range v.candidates(y, named) {
			if counts(mine, named) && counts(theirs, named) {
				if mine == theirs {
					return false
				}
				differ = true
			}
		}
	}
	return differ
}

// candidates returns the demands of an event that a same-resource rule looks at.
func (v *View) candidates(e int32, named Bitset) []int32 {
	given := v.Resources(e)
	if named == nil {
		return given[:min(1, len(given))]
	}
	return given
}

func counts(r int32, named Bitset) bool {
	return r != None && (named == nil || named.Has(r))
}
