package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// An include or exclude that is limited to some weeks binds an event on some days only. Where that holds whichever week
// the event is given, the rule goes into the domains like any other. What is left, for a fortnightly event, is a set.

// boundDays has, for each day, whether rule i binds event e in all of its week choices, and whether in only some.
func boundDays(p *model.Problem, i, e int) (always, sometimes []bool) {
	always, sometimes = make([]bool, len(p.Calendar.Days)), make([]bool, len(p.Calendar.Days))
	choices := p.WeekChoices(e)
	for day := range always {
		always[day], sometimes[day] = boundOn(p, i, e, day, choices)
	}
	return always, sometimes
}

func boundOn(p *model.Problem, i, e, day int, choices []model.Week) (always, sometimes bool) {
	bound, free := false, false
	for _, week := range choices {
		if p.Binds(i, e, week, day) {
			bound = true
		} else {
			free = true
		}
	}
	return bound && !free, bound && free
}

// bindingKey is the same for events that rule i always binds on the same days.
func (c *compiler) bindingKey(i, e int) int {
	if len(c.Problem.Rules[i].Weeks) == 0 {
		return 0
	}
	always, _ := boundDays(c.Problem, i, e)
	n := slices.IndexFunc(c.bindings, func(known []bool) bool { return slices.Equal(known, always) })
	if n < 0 {
		n, c.bindings = len(c.bindings), append(c.bindings, always)
	}
	return n
}

// eventAmounts tabulates an include or exclude rule for event e by slot, on the days on which it always binds it.
func (c *compiler) eventAmounts(i, e int) []uint8 {
	rule := &c.Problem.Rules[i]
	table := c.amounts(rule, c.Problem.Events[e].Length)
	if len(rule.Weeks) > 0 {
		for day, bound := range c.bindings[c.bindingKey(i, e)] {
			if !bound {
				clear(table[day*c.Periods : (day+1)*c.Periods])
			}
		}
	}
	return table
}

// alikeUnder splits the events of rule i into those that it always binds on the same days.
func (c *compiler) alikeUnder(i int) [][]int {
	var groups [][]int
	for _, e := range c.Problem.Rules[i].Events {
		key := c.bindingKey(i, e)
		groups = append(groups, make([][]int, max(0, key+1-len(groups)))...)
		groups[key] = append(groups[key], e)
	}
	return slices.DeleteFunc(groups, func(events []int) bool { return len(events) == 0 })
}

// byWeekChoice adds a set for each event that a rule binds in one of its week choices and not in the other.
func (c *compiler) byWeekChoice(i int, rule *model.Rule) {
	if len(rule.Weeks) == 0 {
		return
	}
	kind, named := InWeeks, Bitset(nil)
	if rule.Resource != "" {
		kind, named = UseInWeeks, bitsetOf(len(c.Resources), c.specifics(rule.Resource))
	}
	for _, e := range rule.Events {
		_, sometimes := boundDays(c.Problem, i, e)
		if !slices.Contains(sometimes, true) || named != nil && !c.mayUse(e, named) {
			continue
		}
		set := c.newSetOf(kind, i, rule.Penalty, []int32{int32(e)})
		set.Named, set.Counted = named, make([]uint64, c.Days)
		for day := range sometimes {
			set.Counted[day] = uint64(oneIf(sometimes[day]))
		}
		c.addSet(set, true, named != nil)
	}
}

// mayUse reports whether one of some resources may be given to event e. A part of a bundle may be any.
func (c *compiler) mayUse(e int, resources Bitset) bool {
	return slices.ContainsFunc(c.Events[e].Demands, func(d Demand) bool {
		return d.Bundle != None || slices.ContainsFunc(d.Choices, func(r int32) bool { return counts(r, resources) })
	})
}

var (
	// InWeeks is an include or exclude for one event, on the days that Counted marks.
	InWeeks = &SetKind{Amount: (*View).outsideInWeeks, Monotone: true}
	// UseInWeeks is the same while the event has one of the resources Named.
	UseInWeeks = &SetKind{Amount: (*View).outsideInWeeks, ResourceTraits: ResourceTraits{ReadsResources: true}, Monotone: true}
)

func (v *View) outsideInWeeks(set *Set) int32 {
	e := set.Events[0]
	at := v.Spots[e]
	if !at.Placed() || set.Counted[at.Start.Day()] == 0 ||
		set.Named != nil && !slices.ContainsFunc(v.Resources(e), func(r int32) bool { return counts(r, set.Named) }) {
		return 0
	}
	i := v.Spec.Constraints[set.Constraint].Rule
	return int32(v.Spec.Problem.Outside(i, int(e), model.Placement{Day: at.Start.Day(), Period: at.Start.Period(), Week: at.Week}))
}
