package model

import "slices"

// ConditionTable is a condition rule worked out for every way to place its events, so that a search need not run the
// expression. Only the author of a search needs it: [Problem.Score] judges a timetable.
//
// Each placement of an event has a row or, as the last of a pair, a column. Placements that the expression cannot
// tell apart share one; their numbers mean nothing else.
type ConditionTable struct {
	broken  []bool // at row*columns+column
	columns int
	// Without pairs, first has all the events and there is one column.
	first, last map[int]*ConditionIndex
}

// ConditionTable returns the table of rule i, or nil if that is not a condition.
func (p *Problem) ConditionTable(i int) *ConditionTable {
	if p.conditions[i] == nil {
		return nil
	}
	return p.conditions[i].table
}

// Indexes returns where event e finds its rows, alone or as the first of a pair, and its columns, as the last. Each is
// nil if the rule does not cover the event in that way. Events that look alike to the expression get the same pointer.
func (t *ConditionTable) Indexes(e int) (rows, columns *ConditionIndex) { return t.first[e], t.last[e] }

// Broken reports whether the expression is false at a row and column. The column of an event alone is 0. It is false
// if either is [None].
func (t *ConditionTable) Broken(row, column int) bool {
	return row != None && column != None && t.broken[row*t.columns+column]
}

// Excludes reports whether a start breaks the condition for event e in every week and with any resources that it may
// be given. It is false for a rule on pairs.
func (t *ConditionTable) Excludes(e, day, period int) bool {
	x := t.first[e]
	if x == nil || len(t.last) > 0 {
		return false
	}
	equipments := 1
	for _, offsets := range x.units {
		equipments += int(slices.Max(offsets))
	}
	for _, week := range x.weeks {
		rows := x.lines[day*x.day+period*x.period+int(week)*x.week:][:equipments]
		if slices.ContainsFunc(rows, func(row int32) bool { return row != None && !t.broken[row] }) {
			return false
		}
	}
	return true
}

// ConditionIndex finds the row or column of a [ConditionTable] for each placement of an event.
type ConditionIndex struct {
	// lines has it at the sum of day, period and week, each times its step, and of units[u][r+1] for each unit u with
	// resource r. What the expression does not read has a step of 0, or no units.
	lines             []int32
	day, period, week int
	units             [][]int32
	weeks             []Week // those that have lines
}

// Find returns the row or column of a placement, or [None] if the event would run past the end of the day and the
// expression could tell. The week is one of [Problem.WeekChoices], and each resource is a choice of its unit.
func (x *ConditionIndex) Find(day, period int, week Week, resources []int32) int {
	at := day*x.day + period*x.period + int(week)*x.week
	for u, offsets := range x.units {
		at += int(offsets[resources[u]+1])
	}
	return int(x.lines[at])
}

// Reads reports whether the week, and whether the resources, can make a difference to Find.
func (x *ConditionIndex) Reads() (week, resources bool) { return x.week > 0, len(x.units) > 0 }
