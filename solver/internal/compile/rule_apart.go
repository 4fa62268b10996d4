package compile

import "github.com/orar-solver/orar/model"

func init() { register(model.Apart, form{relate: (*compiler).apart}) }

func (c *compiler) apart(i int, rule *model.Rule) {
	relation := func(test *Test) *Relation {
		if rule.Per == model.PerPart {
			test = test.inPart()
		}
		return c.newRelation(i, test)
	}
	switch {
	case neverAtOnce(rule): // a timeline
	case len(rule.First) > 0:
		c.pairRanks(relation(ApartAfter), distinct(rule.First), distinct(rule.Last))
	default:
		c.pair(relation(Apart), anyOrder)
	}
}

// neverAtOnce reports whether a rule says just what a common actor would.
func neverAtOnce(rule *model.Rule) bool {
	return rule.Kind == model.Apart && rule.Hard() && rule.Min == 0 && len(rule.First) == 0
}

// Apart asks for Min periods between two events that meet on one day of a common week.
var Apart = &Test{WithinDay: true, Amount: func(v *View, r *Relation, x, y int32, a, b Spot) int32 {
	return oneIf(a.Start.Day() == b.Start.Day() && int(b.Start) < int(a.End)+r.Min && int(a.Start) < int(b.End)+r.Min && v.ShareWeek(x, y, a, b))
}}

// ApartAfter asks the same only where the first event starts no later than the second.
var ApartAfter = &Test{WithinDay: true, Amount: func(v *View, r *Relation, x, y int32, a, b Spot) int32 {
	return oneIf(a.Start.Day() == b.Start.Day() && int(b.Start) < int(a.End)+r.Min && a.Start <= b.Start && v.ShareWeek(x, y, a, b))
}}
