package model

import (
	"fmt"
	"slices"
)

// SameResource asks that the events use at most Max (default 1) different resources, counting each event's first, or
// all that Need names. Resources over. With Adjacent, only events back to back must share one: pairs that have
// resources but none in common.
const SameResource Kind = "same-resource"

var sameResourceRule = Declaration{
	Kind: SameResource, Family: RelationFamily, readsResources: true,
	Label:   "In the same room",
	Help:    "The lessons all take place in the same room.",
	Example: `<same-resource events="Ecology" penalty="2"/>`,
	Attributes: []Attribute{
		{Name: "id", Type: ResourcesValue, Help: "The rooms that count. Left empty, it is the first room that each lesson needs."},
		maximum("resources", "How many different rooms they may use.").byDefault("1").excluding("adjacent"),
		flag("adjacent", "Only lessons that are back to back must share a room.", func(r *Rule) *bool { return &r.Adjacent }),
	},
	sentence: func(p *Problem, i int) string {
		if p.Rules[i].Adjacent {
			return "the same resource when back to back"
		}
		return boundsOf(&p.Rules[i], "resource") + " between them"
	},
	score: (*scorer).sameResource,
}

func (s *scorer) sameResource(i int) {
	rule := &s.Rules[i]
	named := s.union(rule.Need.Resources)
	counted := func(e int) []int {
		if len(named) == 0 {
			return Placement{Resources: s.t[e].Resources[:min(1, len(s.t[e].Resources))]}.Used()
		}
		return slices.DeleteFunc(s.t[e].Used(), func(r int) bool { return !has(named, r) })
	}
	if rule.Adjacent {
		s.pairs(i, func(a, b int) int {
			if !s.follows(a, b, false) && !s.follows(b, a, false) {
				return 0
			}
			mine, theirs := counted(a), counted(b)
			return oneIf(len(mine) > 0 && len(theirs) > 0 && !overlap(mine, theirs))
		}, func(a, b int) string {
			return fmt.Sprintf("%s and %s are back to back, but one has %s and the other %s",
				s.at(a), s.at(b), s.resourceNames(counted(a)), s.resourceNames(counted(b)))
		})
		return
	}
	events := s.placed(rule.Events)
	var used []int
	for _, e := range events {
		used = append(used, counted(e)...)
	}
	slices.Sort(used)
	used = slices.Compact(used)
	if len(used) > rule.Limit() {
		s.broke(i, len(used)-rule.Limit(), events, "%s use %s (%s) instead of at most %d",
			s.eventNames(events), Count(len(used), "resource"), s.resourceNames(used), rule.Limit())
	}
}
