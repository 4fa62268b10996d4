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
	Kind: Condition, Family: RelationFamily, readsResources: true,
	Label:   "A condition of your own",
	Help:    "A formula that must be true of each lesson. If you choose first and last lessons, it must be true of each pair of them.",
	Example: `<condition tags="lab" test="site == 'Park' and start >= 10"/>`,
	Attributes: withSides(
		Attribute{Name: "test", Type: ExpressionValue, Help: "The formula, such as start >= 10.", field: func(r *Rule) any { return &r.Expression }},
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
	known := map[int][]*facts{}
	of := func(e int) []*facts {
		if known[e] == nil {
			known[e] = s.meetingFacts(e)
		}
		return known[e]
	}
	// An expression can fail only on a placement that breaks another hard rule too; it then does not hold.
	var machine vm.VM
	holds := func(firsts, lasts []*facts) bool {
		for _, first := range firsts {
			for _, last := range lasts {
				if holds, _ := x.holds(&machine, first, last); !holds {
					return false
				}
			}
		}
		return true
	}
	if !x.paired {
		for _, e := range s.placed(rule.Events) {
			if !holds(of(e), []*facts{nil}) {
				s.broke(i, 1, []int{e}, "%s does not satisfy %s", s.atWith(e, x.reads[0]), rule.Expression)
			}
		}
		return
	}
	// Events that look alike to the expression get the same answer, so it runs once for each pair of looks.
	alike := func(events []int, r reading) (groups [][]int) {
		index := map[string]int{}
		for _, e := range s.placed(sortedSet(slices.Clone(events))) {
			look := ""
			for _, f := range of(e) {
				look += fmt.Sprintf("%#v", r.keep(*f))
			}
			if _, seen := index[look]; !seen {
				index[look], groups = len(groups), append(groups, nil)
			}
			groups[index[look]] = append(groups[index[look]], e)
		}
		return groups
	}
	tally := pairTally{scorer: s, rule: i, message: func(a, b int) string {
		return fmt.Sprintf("%s and %s do not satisfy %s", s.atWith(a, x.reads[0]), s.atWith(b, x.reads[1]), rule.Expression)
	}}
	allLasts := alike(rule.Last, x.reads[1])
	for _, firsts := range alike(rule.First, x.reads[0]) {
		for _, lasts := range allLasts {
			if !holds(of(firsts[0]), of(lasts[0])) {
				tally.recordAll(firsts, lasts)
			}
		}
	}
	tally.finish()
}

// meetingFacts returns the facts of placed event e, once for each of its meetings in a week.
func (s *scorer) meetingFacts(e int) (list []*facts) {
	at := &s.t[e]
	for day := range s.days(e) {
		f := s.eventFacts(e)
		f.setTime(&s.Calendar, day, at.Period, at.Week)
		f.setResources(s.Resources, at.Resources)
		if s.Patterned(e) {
			f.Length, f.Start, f.End = s.end(e)-at.Period, float64(at.Time.Start)/60, float64(at.Time.End())/60
		}
		list = append(list, &f)
	}
	return list
}

// recordAll records each pair of a first and a different last.
func (t *pairTally) recordAll(firsts, lasts []int) {
	for _, a := range firsts {
		for _, b := range lasts {
			if a != b {
				t.record(a, b, 1)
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
