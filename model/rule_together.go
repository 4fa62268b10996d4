package model

import (
	"cmp"
	"fmt"
)

// Together asks that the events have the same start, day or hour, as By says. Pairs that differ.
const Together Kind = "together"

// By says what the events of a together rule have in common.
type By string

// The values of [Rule.By]; empty means ByStart.
const (
	ByStart By = "start"
	ByDay   By = "day"
	ByHour  By = "hour"
)

var togetherRule = Declaration{
	Kind: Together, Family: RelationFamily,
	Label:   "At the same time",
	Help:    "Events have the same start, day or hour.",
	Example: `<together events="Ecology" by="hour" penalty="1"/>`,
	Attributes: []Attribute{
		choice("by", "What they have in common.", func(r *Rule) *string { return (*string)(&r.By) }, ByStart, ByDay, ByHour).byDefault("start"),
	},
	pairs:    func(r *Rule) int64 { return allPairsIf(r, !r.Hard()) },
	sentence: func(p *Problem, i int) string { return "the same " + string(cmp.Or(p.Rules[i].By, ByStart)) },
	score:    (*scorer).together,
}

func (s *scorer) together(i int) {
	rule := &s.Rules[i]
	byDay, byHour := rule.By != ByHour, rule.By != ByDay
	s.pairs(i, func(a, b int) int {
		return oneIf(byDay && s.t[a].Day != s.t[b].Day || byHour && s.t[a].Period != s.t[b].Period)
	}, func(a, b int) string {
		return fmt.Sprintf("%s and %s do not have the same %s", s.at(a), s.at(b), cmp.Or(rule.By, ByStart))
	})
}
