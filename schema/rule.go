package schema

import (
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/when"
)

// rule reads one rule. It reports false if the rule is faulty, or is about pairs of which there are none. The grammar
// has already removed the attributes that this kind does not take.
func (r *ruleReader) rule(el element, outer scope) (model.Rule, bool) {
	before := len(*el.faults)
	s := r.narrow(el, "events", outer)
	number := func(attr string) int { return el.number(attr, 0, model.MaxNumber) }
	rule := model.Rule{
		Kind: model.Kind(el.Data), Source: el.source(), Actor: s.actor, Resource: s.resource, Events: s.listed,
		Penalty: number("penalty"), Allow: number("allow"),
		Daily: el.number("daily", 1, model.MaxNumber), Pause: el.number("pause", 1, model.MaxNumber),
		By:      model.By(el.choice("by", string(model.ByStart), string(model.ByDay), string(model.ByHour))),
		Ordered: el.flag("ordered"), SkipBreaks: el.flag("skip-breaks"), Circular: el.flag("circular"),
		Adjacent: el.flag("adjacent"), Expression: el.value("test"),
	}
	if el.has("per") {
		rule.Per = model.Per(el.choice("per", pers(rule.Kind)...))
	}
	if needs := ruleNeeds[rule.Kind]; len(needs) > 0 && !slices.ContainsFunc(needs, el.has) {
		el.failf("<%s> asks for nothing yet; give it %s", rule.Kind, strings.Join(needs, " or "))
	}
	if el.choice("scale", "seniority") != "" && (!el.has("penalty") || s.actor == "") {
		el.failf("scale weighs the wish of an actor; give <exclude> a penalty, and <prefs> an actor")
	}
	if rule.Adjacent && el.has("max") {
		el.failf("adjacent compares two events at a time and takes no max; keep one of the two")
	}
	if rule.Kind == model.Res || rule.Kind == model.SameResource {
		rule.Need = r.need(el)
	}
	if r.grid != nil {
		r.readTimes(el, &rule)
		readBounds(el, &rule, &r.p.Calendar)
	}
	paired := r.readPairs(el, &rule, s, outer)
	return rule, paired && len(*el.faults) == before
}

// pers returns what a rule may be counted per.
func pers(kind model.Kind) []string {
	switch {
	case kind == model.Exclude:
		return []string{string(model.PerPeriod)}
	case kind.Timeline():
		return []string{string(model.PerDay), string(model.PerWeek)}
	}
	return []string{string(model.PerDay)}
}

func (r *ruleReader) readTimes(el element, rule *model.Rule) {
	reach := when.Touching
	if rule.Kind == model.Include {
		reach = when.Inside
	}
	spans := el.children()
	if el.has("day") || el.has("hour") {
		if len(spans) > 0 {
			el.failf("<%s> has both its own day or hour and <at> elements; move them into another <at>", rule.Kind)
		}
		spans = []element{el}
	} else if len(spans) == 0 && slices.Contains([]model.Kind{model.Include, model.Exclude, model.Busy}, rule.Kind) {
		spans = []element{el}
	}
	for _, span := range spans {
		windows := span.windows(r.grid, reach)
		if r.coverage += windowWeight * len(windows); r.coverage > maxCoverage {
			break
		}
		rule.Times = append(rule.Times, windows...)
	}
}

// readPairs reads first and last. It reports false if their tags leave the rule nothing to compare.
func (r *ruleReader) readPairs(el element, rule *model.Rule, s, outer scope) bool {
	side := func(attr string) (events []int, given bool) {
		events = r.listed(el, attr, outer)
		if el.has(attr + "-tags") {
			events = distinct(append(events, r.tagged(el, attr+"-tags", s).listed...))
		}
		return events, el.has(attr) || el.has(attr+"-tags")
	}
	var hasFirst, hasLast bool
	rule.First, hasFirst = side("first")
	rule.Last, hasLast = side("last")
	switch {
	case !hasFirst && !hasLast:
		return true
	case rule.Kind == model.Order:
		rule.Events = distinct(slices.Concat(rule.Events, rule.First, rule.Last))
		return len(rule.First)+len(rule.Last) > 0
	case !hasFirst || !hasLast:
		el.failf("<%s> has only one side of its pairs; give it both first and last, or neither", rule.Kind)
	}
	rule.Events = distinct(slices.Concat(rule.First, rule.Last))
	return len(rule.First) > 0 && len(rule.Last) > 0
}
