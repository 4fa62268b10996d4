package model

import "cmp"

// Res asks that each event get a resource out of Need. It narrows the event's first need that it overlaps, or else adds
// one, which is optional if the rule is soft. 1 per unit outside.
const Res Kind = "res"

var resRule = Declaration{
	Kind: Res, Family: EventFamily,
	Label:   "In these rooms",
	Help:    "Events get one of these resources.",
	Example: `<res tags="lab" features="computers" penalty="2"/>`,
	Attributes: []Attribute{
		{Name: "id", Type: ResourcesValue, Help: "The resources to choose from, specific or generic. Without it, any."},
		{Name: "features", Type: FeaturesValue, Help: "The features that the resource must all have."},
		{Name: "quantity", Type: NumberValue, Unit: "units", Least: 1, Default: "1", Help: "How many units."},
		{Name: "overflow-penalty", Type: NumberValue, Help: "Allows a resource with too few seats, at this price for each missing seat."},
	},
	sentence: func(p *Problem, i int) string {
		return "must have " + cmp.Or(p.resourceNames(p.Rules[i].Need.Resources), p.resourceNames(p.wanted[i]))
	},
	// The rule becomes part of its events' units, which scorer.resources checks, so it has no score of its own.
}
