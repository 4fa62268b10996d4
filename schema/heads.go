package schema

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// priced spells out those of some rules that are priced per head. It waits for them all, since includes are merged.
func (r *ruleReader) priced(rules []model.Rule, perHead map[int]element) []model.Rule {
	if len(perHead) == 0 {
		return rules
	}
	var all []model.Rule
	for i, rule := range rules {
		if el, is := perHead[i]; is {
			all = append(all, r.perHead(el, rule)...)
		} else {
			all = append(all, rule)
		}
	}
	return all
}

// perHead turns a wish into one for each atomic actor under its own, on that actor's events and at its penalty times
// that actor's size. So every rule can be priced by the people that it affects, and no scorer need know.
func (r *ruleReader) perHead(el element, wish model.Rule) (rules []model.Rule) {
	actor, _ := r.p.Actors.Find(wish.Actor)
	covered := scope{}.of(wish.Events)
	for _, atom := range r.p.Actors.Atoms(actor) {
		own, rule := covered.keep(r.p.EventsOf(atom)), wish
		among := func(side []int) []int {
			return slices.DeleteFunc(slices.Clone(side), func(e int) bool { return !own.covers(e) })
		}
		rule.Actor, rule.Events, rule.First, rule.Last = r.p.Actors.Actor(atom).ID, own.listed, among(wish.First), among(wish.Last)
		r.coverage += len(rule.Events) + len(wish.First) + len(wish.Last) + windowWeight*len(wish.Times)
		switch heads := max(1, r.p.Actors.Size(atom)); {
		case r.coverage > maxCoverage:
			el.failf("priced per head, the rules up to here cover more than %d events and times in all; merge or narrow them", maxCoverage)
			return nil
		case len(rule.Events) == 0, len(wish.First) > 0 && len(rule.First) == 0, len(wish.Last) > 0 && len(rule.Last) == 0:
		case wish.Penalty > model.MaxNumber/heads:
			el.failf("the penalty times the %d people of %s is more than %d; lower it", heads, rule.Actor, model.MaxNumber)
			return nil
		default:
			rule.Penalty *= heads
			rules = append(rules, rule)
		}
	}
	return rules
}
