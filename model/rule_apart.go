package model

import (
	"cmp"
	"fmt"
)

// Apart asks that events that share a week do not overlap, and have Min periods between them on one day. With First and
// Last, only where one of First starts no later than one of Last. Pairs too close.
const Apart Kind = "apart"

var apartRule = Declaration{
	Kind: Apart, Family: RelationFamily,
	Label:      "Not at the same time",
	Help:       "Events do not overlap. With first and last, only where a first starts no later than a last.",
	Example:    `<apart first-tags="lab" last-tags="lecture" min="1"/>`,
	Attributes: withSides(minimum("periods", "The fewest periods between two on one day.").byDefault("0")),
	check:      func(r *Rule) string { return cmp.Or(checkDistinctSides(r), checkBothSides(r)) },
	pairs: func(r *Rule) int64 {
		if len(r.First) > 0 {
			return int64(len(r.First)) * int64(len(r.Last))
		}
		return allPairsIf(r, r.Min > 0 || !r.Hard())
	},
	sentence: func(p *Problem, i int) string {
		if p.Rules[i].Min == 0 {
			return "never at the same time"
		}
		return boundsOf(&p.Rules[i], "period") + " between them"
	},
	score: (*scorer).apart,
}

func (s *scorer) apart(i int) {
	rule := &s.Rules[i]
	sides := s.sidesOf(rule)
	leads := func(a, b int) bool {
		return s.t[a].Period <= s.t[b].Period && s.t[b].Period < s.end(a)+rule.Min && (len(rule.First) == 0 || sides[a] < 0 && sides[b] > 0)
	}
	s.pairs(i, func(a, b int) int {
		return oneIf(s.t[a].Day == s.t[b].Day && (leads(a, b) || leads(b, a)) && s.meets(a)&s.meets(b) != 0)
	}, func(a, b int) string {
		if rule.Min == 0 {
			return fmt.Sprintf("%s and %s overlap", s.at(a), s.at(b))
		}
		return fmt.Sprintf("%s and %s do not have %s between them", s.at(a), s.at(b), Count(rule.Min, "period"))
	})
}
