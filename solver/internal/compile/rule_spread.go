package compile

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() { register(model.Spread, form{relate: (*compiler).spread, needsDays: true}) }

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

// DaysApart counts the days by which two events are less than Min or more than Max days apart.
var DaysApart = &Test{ByDay: true, Amount: func(v *View, r *Relation, _, _ int32, a, b Spot) int32 {
	days := v.Spec.DayNumbers[a.Start.Day()] - v.Spec.DayNumbers[b.Start.Day()]
	days = max(days, -days)
	return int32(max(0, r.Min-days, days-r.Max))
}}

// Daily counts the events beyond Max on each day.
var Daily = &SetKind{Amount: (*View).daily, Clauses: dailyClauses, Monotone: true}

func (v *View) daily(set *Set) (amount int32) {
	onDay := v.byTime
	for _, e := range set.Events {
		if at := v.Spots[e]; at.Placed() {
			onDay[at.Start.Day()]++
			if onDay[at.Start.Day()] > set.Max {
				amount++
			}
		}
	}
	for _, e := range set.Events {
		if at := v.Spots[e]; at.Placed() {
			onDay[at.Start.Day()] = 0
		}
	}
	return amount
}

func dailyClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	var days grouped[int]
	for _, o := range l.Options(set.Events) {
		days.add(o.Start.Day(), o.Lit)
	}
	var amount sat.Amount
	for _, day := range days.keys {
		amount = append(amount, sat.Over(days.lits[day], int(set.Max))...)
	}
	return []sat.Amount{amount}, true
}
