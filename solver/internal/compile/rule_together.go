package compile

import "github.com/orar-solver/orar/model"

func init() { register(model.Together, form{relate: (*compiler).together}) }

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

// startTogether reports whether a rule makes its events a group, which has one domain and moves as one.
func startTogether(rule *model.Rule) bool {
	return rule.Kind == model.Together && rule.Hard() && rule.By != model.ByDay && rule.By != model.ByHour
}

// SameStart asks for the same day and period.
var SameStart = &Test{Amount: func(_ *View, _ *Relation, _, _ int32, a, b Spot) int32 {
	return oneIf(a.Start != b.Start)
}}

// SameDay asks for the same day.
var SameDay = &Test{ByDay: true, Amount: func(_ *View, _ *Relation, _, _ int32, a, b Spot) int32 {
	return oneIf(a.Start.Day() != b.Start.Day())
}}

// SameHour asks for the same period, on any days.
var SameHour = &Test{Amount: func(_ *View, _ *Relation, _, _ int32, a, b Spot) int32 {
	return oneIf(a.Start.Period() != b.Start.Period())
}}
