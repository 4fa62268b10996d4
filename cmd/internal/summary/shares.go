package summary

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
)

// ActorCost is the part of the cost that one actor bears. The empty actor stands for rules that are nobody's own.
type ActorCost struct {
	Actor string `json:"actor"`
	Share
}

// RuleCost is the part of the cost that comes from one kind of rule.
type RuleCost struct {
	Rule model.Kind `json:"rule"`
	Share
}

// Share is a part of the cost, and the number of unmet wishes that make it up.
type Share struct {
	Cost       int `json:"cost"`
	Violations int `json:"violations"`
}

// bearer is who suffers from a violation. A wish made for all the teachers falls on the one who gives the event.
func bearer(p *model.Problem, v model.Violation) string {
	owner, named := p.Actors.Find(v.Actor)
	if !named || p.Actors.Atomic(owner) {
		return v.Actor
	}
	found := model.None
	for _, e := range v.Events {
		for _, a := range p.Events[e].Actors {
			if a == found || !p.Actors.Overlap(a, owner) {
				continue
			}
			if found != model.None || len(p.Actors.Atoms(a)) >= len(p.Actors.Atoms(owner)) {
				return v.Actor
			}
			found = a
		}
	}
	if found == model.None {
		return v.Actor
	}
	return p.Actors.Actor(found).ID
}

// shareCost divides the cost by actor and by rule, costliest first.
func (s *Summary) shareCost() {
	s.CostByActor, s.CostByRule = []ActorCost{}, []RuleCost{}
	for actor, share := range sharesBy(s.Violations, func(v Violation) string { return v.Actor }) {
		s.CostByActor = append(s.CostByActor, ActorCost{actor, share})
	}
	for rule, share := range sharesBy(s.Violations, func(v Violation) model.Kind { return v.Rule }) {
		s.CostByRule = append(s.CostByRule, RuleCost{rule, share})
	}
	slices.SortFunc(s.CostByActor, func(a, b ActorCost) int { return cmp.Or(b.Cost-a.Cost, cmp.Compare(a.Actor, b.Actor)) })
	slices.SortFunc(s.CostByRule, func(a, b RuleCost) int { return cmp.Or(b.Cost-a.Cost, cmp.Compare(a.Rule, b.Rule)) })
}

func sharesBy[K comparable](violations []Violation, key func(Violation) K) map[K]Share {
	shares := map[K]Share{}
	for _, v := range violations {
		if !v.Hard {
			share := shares[key(v)]
			shares[key(v)] = Share{share.Cost + v.Cost, share.Violations + max(1, v.Summed)}
		}
	}
	return shares
}
