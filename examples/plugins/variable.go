package main

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

var largestFirstPlugin = &plugins.Plugin{
	Name: "largest-first", Description: "the event with the most people for each start that it has left",
	Variable: func(setup plugins.Setup) (plugins.VariableStrategy, error) { return largestFirst{setup.Problem}, nil },
}

type largestFirst struct{ problem *model.Problem }

func (l largestFirst) ChooseEvent(view *plugins.View) (int, error) {
	best, highest := 0, 0.0
	for e := range view.Open() {
		if score := float64(1+l.problem.Size(e)) / float64(view.Events[e].Size); score > highest {
			best, highest = e, score
		}
	}
	return best, nil
}
