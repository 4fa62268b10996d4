package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

func init() {
	register(model.Condition, form{relate: (*compiler).condition, alone: true, needsResources: anyRule})
}

// Table is a condition rule, ready to be looked up during a move.
type Table struct {
	*model.ConditionTable
	// first and last are by event, counting from the lowest that the rule covers.
	first, last []*model.ConditionIndex
	lowest      int32
}

// Row returns where event e is in the table as the first of a pair, or alone.
func (t *Table) Row(e int32, week model.Week, start Start, resources []int32) int {
	return t.first[e-t.lowest].Find(start.Day(), start.Period(), week, resources)
}

// Column returns where event e is in the table as the last of a pair.
func (t *Table) Column(e int32, week model.Week, start Start, resources []int32) int {
	return t.last[e-t.lowest].Find(start.Day(), start.Period(), week, resources)
}

// readsResources reports false for no index.
func readsResources(index *model.ConditionIndex) (resources bool) {
	if index != nil {
		_, resources = index.Reads()
	}
	return resources
}

// OnStarts reports whether rule i is settled by the start of each event alone, and so has no constraint: an include
// or exclude, or a condition that reads no more than that. One with weeks may leave a rest, which rule_weeks.go adds.
func OnStarts(p *model.Problem, i int) bool {
	rule, plain := &p.Rules[i], p.ConditionTable(i)
	if plain == nil {
		return rule.Kind == model.Include || rule.Kind == model.Exclude
	}
	return len(rule.Last) == 0 && !slices.ContainsFunc(rule.Events, func(e int) bool {
		rows, _ := plain.Indexes(e)
		week, resources := rows.Reads()
		return week || resources
	})
}

// narrowsDomains reports whether rule i closes or prices starts, whatever resources go with them.
func (c *compiler) narrowsDomains(i int) bool {
	rule := &c.Problem.Rules[i]
	return rule.Resource == "" && OnStarts(c.Problem, i) || rule.Kind == model.Condition && rule.Hard() && len(rule.First) == 0
}

// look numbers what a rule on starts can see of event e, so that events with the same number share its amounts.
func (c *compiler) look(i, e int) int {
	plain := c.Problem.ConditionTable(i)
	if plain == nil {
		return c.Events[e].Length + (model.MaxPeriods+1)*c.bindingKey(i, e)
	}
	rows, _ := plain.Indexes(e)
	return c.number(rows)
}

func (c *compiler) number(index *model.ConditionIndex) int {
	if c.indexes == nil {
		c.indexes = map[*model.ConditionIndex]int{}
	}
	if _, known := c.indexes[index]; !known {
		c.indexes[index] = len(c.indexes)
	}
	return c.indexes[index]
}

// startAmounts tabulates a rule on starts for event e, by slot.
func (c *compiler) startAmounts(i, e int) []uint8 {
	if c.Problem.Rules[i].Kind != model.Condition {
		return c.eventAmounts(i, e)
	}
	amounts := make([]uint8, c.Days*c.Periods)
	for slot := range amounts {
		amounts[slot] = uint8(Outside(c.Problem, i, e, slot/c.Periods, slot%c.Periods))
	}
	return amounts
}

// Outside is the amount that rule i, an include, exclude or condition, is sure to have if event e has this start. A
// condition has one only if no week and no resources would keep it.
func Outside(p *model.Problem, i, e, day, period int) int {
	switch plain := p.ConditionTable(i); {
	case plain == nil:
		if len(p.Rules[i].Weeks) > 0 {
			if always, _ := boundOn(p, i, e, day, p.WeekChoices(e)); !always {
				return 0
			}
		}
		return p.Rules[i].Outside(day, period, p.Events[e].Length)
	case plain.Excludes(e, day, period):
		return 1
	}
	return 0
}

// condition compiles what domains cannot hold of a condition: a set for each event alone, or a relation for pairs.
func (c *compiler) condition(i int, rule *model.Rule) {
	if len(rule.Events) == 0 || OnStarts(c.Problem, i) {
		return
	}
	lowest := slices.Min(rule.Events)
	span := slices.Max(rule.Events) - lowest + 1
	table := &Table{c.Problem.ConditionTable(i), make([]*model.ConditionIndex, span), make([]*model.ConditionIndex, span), int32(lowest)}
	for _, e := range rule.Events {
		table.first[e-lowest], table.last[e-lowest] = table.Indexes(e)
	}
	if len(rule.Last) == 0 {
		for _, e := range rule.Events {
			set := c.newSetOf(Condition, i, rule.Penalty, []int32{int32(e)})
			set.Table = table
			c.addSet(set, true, readsResources(table.first[e-lowest]))
		}
		return
	}
	test := TableOfTimes
	if slices.ContainsFunc(slices.Concat(table.first, table.last), readsResources) {
		test = TableOfResources
	}
	relation := c.newRelation(i, test)
	relation.Table = table
	first, last := Narrow(distinct(rule.First)), Narrow(distinct(rule.Last))
	for _, e := range first {
		for _, partners := range around(last, e) {
			c.Events[e].Roles = append(c.Events[e].Roles, Role{Relation: relation, Later: partners})
		}
		c.distinguish(int(e), byConstraint, int(relation.Constraint), 0, c.number(table.first[e-table.lowest]))
	}
	for _, e := range last {
		for _, partners := range around(first, e) {
			c.Events[e].Roles = append(c.Events[e].Roles, Role{Relation: relation, Earlier: partners})
		}
		c.distinguish(int(e), byConstraint, int(relation.Constraint), 1, c.number(table.last[e-table.lowest]))
	}
}

// around returns a rising list in pieces that leave out event e, which is never paired with itself.
func around(events []int32, e int32) [][]int32 {
	if at, found := slices.BinarySearch(events, e); found {
		return [][]int32{events[:at], events[at+1:]}
	}
	return [][]int32{events}
}

var (
	// Condition looks up its one event in a table.
	Condition = &SetKind{Amount: (*View).failsAlone, ResourceTraits: ResourceTraits{ReadsResources: true}, Monotone: true}
	// TableOfTimes looks up a pair in a table that does not depend on resources.
	TableOfTimes = &Test{Amount: (*View).failsTogether}
	// TableOfResources looks up a pair in a table that does.
	TableOfResources = &Test{Amount: (*View).failsTogether, ResourceTraits: ResourceTraits{ReadsResources: true}}
)

func (v *View) failsAlone(set *Set) int32 {
	e := set.Events[0]
	at := v.Spots[e]
	return oneIf(at.Placed() && set.Table.Broken(set.Table.Row(e, at.Week, at.Start, v.Resources(e)), 0))
}

func (v *View) failsTogether(r *Relation, x, y int32, a, b Spot) int32 {
	t := r.Table
	return oneIf(t.Broken(t.Row(x, a.Week, a.Start, v.Resources(x)), t.Column(y, b.Week, b.Start, v.Resources(y))))
}
