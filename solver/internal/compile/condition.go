package compile

import (
	"maps"
	"slices"

	"github.com/orar-solver/orar/model"
)

// Table is a condition rule, ready to be looked up during a move.
type Table struct {
	broken  []bool
	columns int
	// first and last are by event, counting from the lowest that the rule covers.
	first, last []*model.ConditionIndex
	lowest      int32
}

// Row returns where event e is in the table as the first of a pair, or alone.
func (t *Table) Row(e int32, week model.Week, start Start, resources []int32) int {
	return lookUp(t.first[e-t.lowest], week, start, resources)
}

// Column returns where event e is in the table as the last of a pair.
func (t *Table) Column(e int32, week model.Week, start Start, resources []int32) int {
	return lookUp(t.last[e-t.lowest], week, start, resources)
}

// Broken reports whether the condition fails. The column of an event alone is 0.
func (t *Table) Broken(row, column int) bool {
	return row != None && column != None && t.broken[row*t.columns+column]
}

func lookUp(index *model.ConditionIndex, week model.Week, start Start, resources []int32) int {
	at := start.Day()*index.Day + start.Period()*index.Period + int(week)*index.Week
	for u, offsets := range index.Units {
		at += int(offsets[resources[u]+1])
	}
	return int(index.Lines[at])
}

func anyIndex(plain *model.ConditionTable, test func(*model.ConditionIndex) bool) bool {
	return slices.ContainsFunc(slices.AppendSeq(slices.Collect(maps.Values(plain.First)), maps.Values(plain.Last)), test)
}

func readsResources(index *model.ConditionIndex) bool { return len(index.Units) > 0 }

// OnStarts reports whether rule i is settled by the start of each event alone, and so has no constraint: an include
// or exclude, or a condition that reads no more than that.
func OnStarts(p *model.Problem, i int) bool {
	plain := p.ConditionTable(i)
	if plain == nil {
		return p.Rules[i].Kind == model.Include || p.Rules[i].Kind == model.Exclude
	}
	return len(plain.Last) == 0 && !anyIndex(plain, func(index *model.ConditionIndex) bool { return index.Week > 0 || readsResources(index) })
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
		return c.Events[e].Length
	}
	return c.number(plain.First[e])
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
	if rule := &c.Problem.Rules[i]; rule.Kind != model.Condition {
		return c.amounts(rule, c.Events[e].Length)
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
	plain := p.ConditionTable(i)
	if plain == nil {
		return p.Rules[i].Outside(day, period, p.Events[e].Length)
	} else if len(plain.Last) > 0 {
		return 0
	}
	index, equipments := plain.First[e], 1
	for _, offsets := range index.Units {
		equipments += int(slices.Max(offsets))
	}
	for _, week := range p.WeekChoices(e) {
		rows := index.Lines[day*index.Day+period*index.Period+int(week)*index.Week:][:equipments]
		if slices.ContainsFunc(rows, func(row int32) bool { return row != None && !plain.Broken[row] }) {
			return 0
		}
	}
	return 1
}

// condition compiles what domains cannot hold of a condition: a set for each event alone, or a relation for pairs.
func (c *compiler) condition(i int, rule *model.Rule) {
	plain := c.Problem.ConditionTable(i)
	if len(rule.Events) == 0 || OnStarts(c.Problem, i) {
		return
	}
	lowest := slices.Min(rule.Events)
	byEvent := func(indexes map[int]*model.ConditionIndex) []*model.ConditionIndex {
		list := make([]*model.ConditionIndex, slices.Max(rule.Events)-lowest+1)
		for e, index := range indexes {
			list[e-lowest] = index
		}
		return list
	}
	table := &Table{plain.Broken, plain.Columns, byEvent(plain.First), byEvent(plain.Last), int32(lowest)}
	if len(plain.Last) == 0 {
		for _, e := range rule.Events {
			events := []int32{int32(e)}
			set := Set{Kind: Condition, Constraint: c.addConstraint(i, rule.Penalty, events), Events: events, Table: table}
			c.addSet(set, true, readsResources(plain.First[e]))
		}
		return
	}
	relation := c.newRelation(i, TableOfTimes)
	if relation.Table = table; anyIndex(plain, readsResources) {
		relation.Test = TableOfResources
	}
	first, last := Narrow(slices.Sorted(maps.Keys(plain.First))), Narrow(slices.Sorted(maps.Keys(plain.Last)))
	for _, e := range first {
		for _, partners := range around(last, e) {
			c.Events[e].Roles = append(c.Events[e].Roles, Role{Relation: relation, Later: partners})
		}
		c.traits[e] = c.traits[e].with(int(relation.Constraint), 0, c.number(plain.First[int(e)]))
	}
	for _, e := range last {
		for _, partners := range around(first, e) {
			c.Events[e].Roles = append(c.Events[e].Roles, Role{Relation: relation, Earlier: partners})
		}
		c.traits[e] = c.traits[e].with(int(relation.Constraint), 1, c.number(plain.Last[int(e)]))
	}
}

// around returns a rising list in pieces that leave out event e, which is never paired with itself.
func around(events []int32, e int32) [][]int32 {
	if at, found := slices.BinarySearch(events, e); found {
		return [][]int32{events[:at], events[at+1:]}
	}
	return [][]int32{events}
}
