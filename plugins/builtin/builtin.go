// Package builtin has the stock strategies. They use nothing but package plugins, so each is also an example.
// docs/backtracking.md describes them.
package builtin

import (
	"slices"

	"github.com/orar-solver/orar/plugins"
)

// All returns the stock strategies. The caller may change them.
func All() []*plugins.Plugin {
	all := []*plugins.Plugin{
		{Name: "activity", Variable: activity, Description: "whatever has had the largest share in recent dead ends"},
		{Name: "tightness", Variable: tightness, Description: "the most restricted event first, then the one with the most placed neighbours"},
		{Name: "smallest-domain", Variable: smallestDomain, Description: "the event with the fewest starts left"},
		{Name: "dom-wdeg", Variable: domWdeg, Description: "the fewest starts for the most constraints and dead ends"},
		{Name: "saved", Value: saved, Description: "the start that the event last had, then the cheapest"},
		{Name: "compact", Value: compact, Description: "the start that least fragments its actors' days"},
		{Name: "cheapest", Value: cheapest, Description: "the start that adds the least cost, then the most compact"},
		{Name: "random", Value: random, Description: "the starts in random order"},
		{Name: "chronological", Backjump: chronological, Description: "back to the latest event"},
		{Name: "conflict-directed", Backjump: conflictDirected, Description: "back to the latest event that is to blame"},
		{Name: "mixed", Neighbourhood: mixed, Description: "related, days, periods and resources in turn, and more often those that gain"},
		{Name: "related", Neighbourhood: only(related), Description: "the events of actors who share events with a fault"},
		{Name: "days", Neighbourhood: only(onDays), Description: "a fault's day and a few others"},
		{Name: "periods", Neighbourhood: only(inPeriods), Description: "a fault's periods and a few in which its actors are free"},
		{Name: "resources", Neighbourhood: only(inResources), Description: "the events in a fault's resources and in ones like them"},
		{Name: "scattered", Neighbourhood: only(scattered), Description: "a fault's events and others at random"},
	}
	return append(all,
		goal{rank: true}.plugin("rank-forward", "one actor or room at a time, its events from first to last"),
		goal{rank: true, backward: true}.plugin("rank-backward", "one actor or room at a time, its events from last to first"),
		goal{}.plugin("set-times-forward", "the event that can start earliest, at its earliest"),
		goal{backward: true}.plugin("set-times-backward", "the event that can end latest, at its latest"),
	)
}

// Find returns the stock strategy of this name, or nil.
func Find(name string) *plugins.Plugin {
	all := All()
	if i := slices.IndexFunc(all, func(p *plugins.Plugin) bool { return p.Name == name }); i >= 0 {
		return all[i]
	}
	return nil
}

// Defaults returns the strategies that backtracking uses where none is named. A later release may choose others.
func Defaults() plugins.Strategies {
	return plugins.Strategies{Variable: Find("activity"), Value: Find("saved"), Backjump: Find("conflict-directed"), Neighbourhood: Find("mixed")}
}

// noParameters refuses any parameter.
func noParameters(setup plugins.Setup) error { return setup.Decode(&struct{}{}) }
