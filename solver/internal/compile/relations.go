package compile

import "slices"

// relations compiles the rules that relate events to each other.
func (c *compiler) relations() {
	for _, i := range c.rules {
		rule := &c.Problem.Rules[i]
		if f := formOf(rule.Kind); f.relate != nil && (f.alone || len(rule.Events) >= 2) {
			f.relate(c, i, rule)
		}
	}
}

// newRelation adds the constraint of a relation for rule i. Its events are still to be paired.
func (c *compiler) newRelation(i int, test *Test) *Relation {
	rule := &c.Problem.Rules[i]
	id := c.addConstraint(Constraint{Rule: i, Penalty: rule.Penalty, Events: Narrow(rule.Events), ReadsResources: test.ReadsResources, Monotone: true})
	return &Relation{Test: test, Constraint: id, Min: rule.Min, Max: rule.Limit()}
}

// pairing says which pairs of a relation's events are tested.
type pairing int

const (
	anyOrder   pairing = iota // all, and the test does not care which comes first
	listed                    // all, in the listed order
	neighbours                // each with the next
)

func (c *compiler) pair(relation *Relation, how pairing) {
	events := c.Constraints[relation.Constraint].Events
	for k, e := range events {
		role, place := Role{relation, events[:k], events[k+1:]}, k
		switch how {
		case anyOrder:
			place = 0
		case neighbours:
			role.Earlier, role.Later = events[max(0, k-1):k], events[k+1:min(k+2, len(events))]
		}
		c.addRole(e, role, place)
	}
}

// pairRanks pairs each event with those of every other rank.
func (c *compiler) pairRanks(relation *Relation, ranks ...[]int) {
	events := Narrow(slices.Concat(ranks...))
	from := 0
	for place, rank := range ranks {
		to := from + len(rank)
		for _, e := range events[from:to] {
			c.addRole(e, Role{relation, events[:from], events[to:]}, place)
		}
		from = to
	}
}

// addRole gives event e a role; events with the same place in a relation can stand in for each other there.
func (c *compiler) addRole(e int32, role Role, place int) {
	c.Events[e].Roles = append(c.Events[e].Roles, role)
	c.distinguish(int(e), byConstraint, int(role.Relation.Constraint), place)
}

// addSet has a set recounted when the time, or the resources, of one of its events change.
func (c *compiler) addSet(set Set, onTime, onResources bool) {
	constraint := &c.Constraints[set.Constraint]
	constraint.ReadsResources, constraint.Monotone = onResources, set.Kind.Monotone && !set.Concurrent
	id := int32(len(c.Sets))
	c.Sets = append(c.Sets, set)
	for _, e := range set.Events {
		event := &c.Events[e]
		if onTime {
			event.TimeSets = append(event.TimeSets, id)
		}
		if onResources {
			event.ResourceSets = append(event.ResourceSets, id)
		}
		c.distinguish(int(e), byConstraint, int(set.Constraint), 0)
	}
}

// newSet adds the constraint of a set of all the events of rule i. The set is still to be added.
func (c *compiler) newSet(i int, kind *SetKind) Set {
	rule := &c.Problem.Rules[i]
	return c.newSetOf(kind, i, rule.Penalty, Narrow(rule.Events))
}

func (c *compiler) newSetOf(kind *SetKind, rule, penalty int, events []int32) Set {
	return Set{Kind: kind, Constraint: c.addConstraint(Constraint{Rule: rule, Penalty: penalty, Events: events}), Events: events}
}

// tie has moves carry the events of the latest constraint along.
func (c *compiler) tie(relation *Relation) {
	id := int32(len(c.Constraints) - 1)
	events := c.Constraints[id].Events
	const mostCarried = 200 // to move them all takes time with the square of their number, which no wish is worth
	if len(events) > mostCarried && c.Constraints[id].Penalty > 0 {
		return
	}
	for _, e := range events {
		c.Events[e].Ties = append(c.Events[e].Ties, Tie{id, events, relation})
	}
}
