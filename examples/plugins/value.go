package main

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

var morningsPlugin = &plugins.Plugin{
	Name: "mornings", Description: "the earliest hour for events with the tag morningTag, and the latest for others",
	Value: func(setup plugins.Setup) (plugins.ValueStrategy, error) {
		m := &mornings{problem: setup.Problem, MorningTag: "lecture"}
		return m, setup.Decode(m)
	},
}

type mornings struct {
	problem    *model.Problem
	MorningTag string `json:"morningTag"`
}

func (m *mornings) OrderValues(_ *plugins.View, event int, values []plugins.Value) ([]plugins.Value, error) {
	direction := -1
	if slices.Contains(m.problem.Events[event].Tags, m.MorningTag) {
		direction = 1
	}
	slices.SortStableFunc(values, func(a, b plugins.Value) int { return cmp.Or(a.Cost-b.Cost, direction*(a.Period-b.Period)) })
	return values, nil
}
