package encode

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// side is something that one side of a relation can be: an option or, where only days matter, a day.
type side struct {
	lit sat.Lit
	at  compile.Spot
	// options are a day's, and count says how many of them hold.
	options []sat.Lit
	count   *sat.Totaliser
}

// daysOf returns the days that a variable has options on.
func (c *encoder) daysOf(v *variable) []side {
	if v.days == nil {
		for i, o := range v.Options {
			k := slices.IndexFunc(v.days, func(s side) bool { return s.at.Start.Day() == o.Day })
			if k < 0 {
				k, v.days = len(v.days), append(v.days, side{at: v.spot(i)})
			}
			v.days[k].options = append(v.days[k].options, o.Lit)
		}
		for k := range v.days {
			v.days[k].lit, v.days[k].count = c.Or(v.days[k].options...), c.Count(v.days[k].options)
		}
	}
	return v.days
}

// dayOf is the literal that says that a variable has an event on a day on which it has options.
func (c *encoder) dayOf(v *variable, day int) sat.Lit {
	days := c.daysOf(v)
	return days[slices.IndexFunc(days, func(s side) bool { return s.at.Start.Day() == day })].lit
}

func (c *encoder) sidesOf(v *variable, test *compile.Test) []side {
	if test.ByDay {
		return c.daysOf(v)
	}
	sides := make([]side, len(v.Options))
	for i, o := range v.Options {
		sides[i] = side{lit: o.Lit, at: v.spot(i)}
	}
	return sides
}

// addRelations writes the pairs of open events. Those with a placed event are in the options already.
func (c *encoder) addRelations() {
	type pair struct{ constraint, x, y int32 }
	done := map[pair]bool{}
	for _, e := range c.Events {
		for _, role := range c.Spec.Events[e].Roles {
			id := role.Relation.Constraint
			switch whole := (pair{id, compile.None, compile.None}); {
			case !c.wanted(id) || done[whole]:
				continue
			case c.Spec.Constraints[id].ReadsResources:
				done[whole] = true
				c.leaveOut(id)
				continue
			}
			for _, other := range role.Later {
				a, b := c.variableOf[e], c.variableOf[other]
				if b == nil || c.Formula.Full() {
					continue
				}
				if len(a.Events) == 1 && len(b.Events) == 1 {
					c.addPair(role.Relation, a, b)
				} else if key := (pair{id, min(a.Events[0], b.Events[0]), max(a.Events[0], b.Events[0])}); !done[key] {
					done[key] = true
					c.addTwins(role.Relation, a, b)
				}
			}
		}
	}
}

// addPair writes a relation between two single events. For each thing that the first can be, it either rules out
// what of the second conflicts or asks for what supports it, whichever is shorter.
func (c *encoder) addPair(relation *compile.Relation, a, b *variable) {
	xs, ys := c.sidesOf(a, relation.Test), c.sidesOf(b, relation.Test)
	amounts, most := make([]int32, 0, len(xs)*len(ys)), int32(0)
	for _, x := range xs {
		for _, y := range ys {
			amounts = append(amounts, c.Test(relation, a.Events[0], b.Events[0], x.at, y.at))
			most = max(most, amounts[len(amounts)-1])
		}
	}
	c.Work += int64(len(amounts))
	penalty := c.Spec.Constraints[relation.Constraint].Penalty
	if penalty == 0 {
		most = min(most, 1)
	}
	for level := int32(1); level <= most; level++ {
		broken := sat.False
		if penalty > 0 {
			broken = c.NewLit()
			c.Objective.Price(broken, penalty)
		}
		for i, x := range xs {
			if conflicts, supported := c.support(x, b, ys, broken, func(k int) bool { return amounts[i*len(ys)+k] >= level }); !supported {
				for _, y := range conflicts {
					c.AddClause(x.lit.Not(), y.Not(), broken)
				}
			}
		}
		for k, y := range ys {
			c.support(y, a, xs, broken, func(i int) bool { return amounts[i*len(ys)+k] >= level })
		}
	}
}

// support requires x to have a support among the other event's sides, if it has no more supports than conflicts.
func (c *encoder) support(x side, other *variable, sides []side, broken sat.Lit, conflict func(int) bool) (conflicts []sat.Lit, supported bool) {
	clause := append([]sat.Lit{x.lit.Not(), broken}, other.Absent...)
	for k, y := range sides {
		if conflict(k) {
			conflicts = append(conflicts, y.lit)
		} else {
			clause = append(clause, y.lit)
		}
	}
	supported = len(conflicts) > 0 && 2*len(conflicts) >= len(sides)
	if supported {
		c.AddClause(clause...)
	}
	return conflicts, supported
}

// addTwins writes a relation on days between all the events of two variables, or among those of one.
func (c *encoder) addTwins(relation *compile.Relation, a, b *variable) {
	penalty := c.Spec.Constraints[relation.Constraint].Penalty
	for i, x := range c.daysOf(a) {
		for k, y := range c.daysOf(b) {
			price := penalty * int(c.Test(relation, a.Events[0], b.Events[len(b.Events)-1], x.at, y.at))
			switch sameDay := a == b && i == k; {
			case a == b && k < i || c.Test(relation, a.Events[0], b.Events[len(b.Events)-1], x.at, y.at) == 0:
			case sameDay && penalty == 0:
				c.AddAtMost(x.options, 1)
			case sameDay: // the n-th makes n-1 new pairs
				for n := 2; n <= len(a.Events); n++ {
					c.Objective.Price(x.count.AtLeast(n), (n-1)*price)
				}
			case penalty == 0:
				c.AddClause(x.lit.Not(), y.lit.Not())
			default:
				for m := range a.Events {
					for n := range b.Events {
						c.Objective.Price(c.And(x.count.AtLeast(m+1), y.count.AtLeast(n+1)), price)
					}
				}
			}
		}
	}
}
