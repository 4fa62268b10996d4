package model

import (
	"fmt"
	"slices"

	"github.com/expr-lang/expr/vm"
)

// Condition asks that Expression hold for each event or, with First and Last, for each pair of one of First and another
// of Last. Events or pairs for which it does not.
const Condition Kind = "condition"

var conditionRule = Declaration{
	Kind: Condition, Family: RelationFamily,
	Label:   "A condition of your own",
	Help:    "An expression holds for each event or, with first and last, for each pair.",
	Example: `<condition tags="lab" test="site == 'Park' and start >= 10"/>`,
	Attributes: withSides(
		Attribute{Name: "test", Type: ExpressionValue, Help: "The expression.", field: func(r *Rule) any { return &r.Expression }},
	),
	Requires:   []string{"test"},
	check:      checkBothSides,
	sentence:   func(p *Problem, i int) string { return "must satisfy " + p.Rules[i].Expression },
	namesOwner: true,
	score:      (*scorer).condition,
}

// condition scores a condition rule by running its expression, not from its table.
func (s *scorer) condition(i int) {
	rule, x := &s.Rules[i], s.conditions[i].expression
	known := map[int]*facts{}
	of := func(e int) *facts {
		if known[e] == nil {
			f := s.eventFacts(e)
			f.setTime(&s.Calendar, s.t[e].Day, s.t[e].Period, s.t[e].Week)
			f.setResources(s.Resources, s.t[e].Resources)
			known[e] = &f
		}
		return known[e]
	}
	// An expression can fail only on a placement that breaks another hard rule too; it then does not hold.
	var machine vm.VM
	if !x.paired {
		for _, e := range s.placed(rule.Events) {
			if holds, _ := x.holds(&machine, of(e), nil); !holds {
				s.broke(i, 1, []int{e}, "%s does not satisfy %s", s.atWith(e, x.reads[0]), rule.Expression)
			}
		}
		return
	}
	lasts := s.placed(sortedSet(slices.Clone(rule.Last)))
	for _, a := range s.placed(sortedSet(slices.Clone(rule.First))) {
		for _, b := range lasts {
			if holds, _ := x.holds(&machine, of(a), of(b)); !holds && a != b {
				s.broke(i, 1, []int{a, b}, "%s and %s do not satisfy %s", s.atWith(a, x.reads[0]), s.atWith(b, x.reads[1]), rule.Expression)
			}
		}
	}
}

// atWith names an event with its time and, if an expression looks at them, its resources.
func (s *scorer) atWith(e int, r reading) string {
	if used := s.t[e].Used(); r.resources() && len(used) > 0 {
		return fmt.Sprintf("%s with %s", s.at(e), s.resourceNames(slices.Compact(used)))
	}
	return s.at(e)
}
