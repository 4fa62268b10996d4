package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// relations compiles the rules that relate events to each other.
func (c *compiler) relations() {
	for _, i := range c.rules {
		rule := &c.Problem.Rules[i]
		if len(rule.Events) < 2 && rule.Kind != model.SameResource && rule.Kind != model.Condition {
			continue
		}
		switch rule.Kind {
		case model.Linked:
			c.linked(i, rule)
		case model.Order:
			c.order(i, rule)
		case model.Spread:
			c.spread(i, rule)
		case model.Together:
			c.together(i, rule)
		case model.Apart:
			c.apart(i, rule)
		case model.SameResource:
			c.sameResource(i, rule)
		case model.Condition:
			c.condition(i, rule)
		}
	}
}

func (c *compiler) newRelation(i int, test Test) *Relation {
	rule := &c.Problem.Rules[i]
	return &Relation{Test: test, Constraint: c.addConstraint(i, rule.Penalty, Narrow(rule.Events)), Min: rule.Min, Max: rule.Limit()}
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
	c.traits[e] = c.traits[e].with(int(role.Relation.Constraint), place)
}

func (c *compiler) addSet(set Set, onTime, onResources bool) {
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
		c.traits[e] = c.traits[e].with(int(set.Constraint), 0)
	}
}

func (c *compiler) newSet(i int, kind SetKind) Set {
	rule := &c.Problem.Rules[i]
	events := Narrow(rule.Events)
	return Set{Kind: kind, Constraint: c.addConstraint(i, rule.Penalty, events), Events: events}
}

// tie has moves carry the events of the latest constraint along.
func (c *compiler) tie(day, hour bool) {
	id := int32(len(c.Constraints) - 1)
	events := c.Constraints[id].Events
	for _, e := range events {
		c.Events[e].Ties = append(c.Events[e].Ties, Tie{id, events, day, hour})
	}
}

func (c *compiler) linked(i int, rule *model.Rule) {
	switch {
	case rule.Ordered && rule.SkipBreaks:
		c.pair(c.newRelation(i, FollowsOverBreaks), neighbours)
	case rule.Ordered:
		c.pair(c.newRelation(i, Follows), neighbours)
	default:
		set := c.newSet(i, Linked)
		set.PerDay, set.SkipBreaks = rule.Per == model.PerDay, rule.SkipBreaks
		c.addSet(set, true, false)
	}
	if rule.Per != model.PerDay {
		c.tie(false, false)
	}
}

func (c *compiler) order(i int, rule *model.Rule) {
	relation := c.newRelation(i, Before)
	if rule.Per == model.PerDay {
		relation.Test = BeforeInDay
	}
	if len(rule.First)+len(rule.Last) == 0 {
		c.pair(relation, listed)
		return
	}
	ranks := make([][]int, 3)
	for _, e := range rule.Events {
		rank := 1
		if slices.Contains(rule.First, e) {
			rank = 0
		} else if slices.Contains(rule.Last, e) {
			rank = 2
		}
		ranks[rank] = append(ranks[rank], e)
	}
	c.pairRanks(relation, ranks...)
}

func (c *compiler) spread(i int, rule *model.Rule) {
	if rule.Min > 0 || rule.Max != nil {
		c.pair(c.newRelation(i, DaysApart), anyOrder)
	}
	if rule.Daily > 0 && rule.Daily < len(rule.Events) {
		set := c.newSet(i, Daily)
		set.Max = int32(rule.Daily)
		c.addSet(set, true, false)
	}
}

func (c *compiler) together(i int, rule *model.Rule) {
	switch {
	case startTogether(rule):
		// Moves keep a group whole, so this is nearly always true: test as few pairs as will do.
		c.pair(c.newRelation(i, SameStart), neighbours)
		return
	case rule.By == model.ByDay:
		c.pair(c.newRelation(i, SameDay), anyOrder)
	case rule.By == model.ByHour:
		c.pair(c.newRelation(i, SameHour), anyOrder)
	default:
		c.pair(c.newRelation(i, SameStart), anyOrder)
	}
	c.tie(rule.By != model.ByHour, rule.By != model.ByDay)
}

func (c *compiler) apart(i int, rule *model.Rule) {
	distinct := func(events []int) []int { return slices.Compact(slices.Sorted(slices.Values(events))) }
	switch {
	case neverAtOnce(rule): // a timeline
	case len(rule.First) > 0:
		c.pairRanks(c.newRelation(i, ApartAfter), distinct(rule.First), distinct(rule.Last))
	default:
		c.pair(c.newRelation(i, Apart), anyOrder)
	}
}

func (c *compiler) sameResource(i int, rule *model.Rule) {
	var named Bitset
	if len(rule.Need.Resources) > 0 {
		named = bitsetOf(len(c.Resources), c.Problem.Candidates(model.Need{Resources: rule.Need.Resources}))
	}
	if rule.Adjacent {
		relation := c.newRelation(i, SameResourceIfAdjacent)
		relation.Named = named
		c.pair(relation, anyOrder)
		return
	}
	set := c.newSet(i, SameResource)
	set.Named, set.Max = named, int32(rule.Limit())
	c.addSet(set, false, true)
}
