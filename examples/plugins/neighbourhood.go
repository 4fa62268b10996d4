package main

import (
	"slices"

	"github.com/orar-solver/orar/plugins"
)

var sameHourPlugin = &plugins.Plugin{
	Name: "same-hour", Description: "a fault's events, and those closest to them in the time of day",
	Neighbourhood: func(plugins.Setup) (plugins.NeighbourhoodStrategy, error) { return sameHour{}, nil },
}

type sameHour struct{}

func (sameHour) ChooseEvents(view *plugins.View, round plugins.Round) ([]int, error) {
	hour := view.Events[round.Focus[0]].Placement.Period
	distance := func(e int) int {
		return max(view.Events[e].Placement.Period-hour, hour-view.Events[e].Placement.Period)
	}
	nearest := slices.SortedStableFunc(slices.Values(view.Path), func(a, b int) int { return distance(a) - distance(b) })
	return append(nearest[:min(round.Size, len(nearest))], round.Focus...), nil
}
