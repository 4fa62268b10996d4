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

// onStartsAlone reports whether a condition is settled by the start of one event.
func onStartsAlone(plain *model.ConditionTable) bool {
	return len(plain.Last) == 0 && !anyIndex(plain, func(index *model.ConditionIndex) bool { return index.Week > 0 || readsResources(index) })
}

// narrowsDomains reports whether rule i is a condition that closes or prices starts.
func (c *compiler) narrowsDomains(i int) bool {
	plain := c.Problem.ConditionTable(i)
	return plain != nil && len(plain.Last) == 0 && (c.Problem.Rules[i].Hard() || onStartsAlone(plain))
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

// startAmounts tabulates a rule on starts for event e, by slot. A condition has an amount where no week and no
// resources would keep it.
func (c *compiler) startAmounts(i, e int) []uint8 {
	plain := c.Problem.ConditionTable(i)
	if plain == nil {
		return c.amounts(&c.Problem.Rules[i], c.Events[e].Length)
	}
	index := plain.First[e]
	amounts := slices.Repeat([]uint8{1}, c.Days*c.Periods)
	equipments := 1
	for _, offsets := range index.Units {
		equipments += int(slices.Max(offsets))
	}
	holds := func(row int32) bool { return row != None && !plain.Broken[row] }
	for slot := range amounts {
		for _, week := range c.Problem.WeekChoices(e) {
			at := slot/c.Periods*index.Day + slot%c.Periods*index.Period + int(week)*index.Week
			if slices.ContainsFunc(index.Lines[at:at+equipments], holds) {
				amounts[slot] = 0
			}
		}
	}
	return amounts
}

// condition compiles what domains cannot hold of a condition: a set for each event alone, or a relation for pairs.
func (c *compiler) condition(i int, rule *model.Rule) {
	plain := c.Problem.ConditionTable(i)
	if len(rule.Events) == 0 || onStartsAlone(plain) {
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
