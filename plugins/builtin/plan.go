package builtin

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/orar-solver/orar/plugins"
)

// asTheSearch makes a planner of a strategy that chooses as the search does by itself, so that it is asked only once.
type asTheSearch struct{}

func (asTheSearch) Plan(*plugins.View) (plugins.Plan, error) {
	return plugins.Plan{Nodes: math.MaxInt}, nil
}

// ranking is a variable strategy that can list all open events in its order, as of its last choice.
type ranking interface {
	plugins.VariableStrategy
	ranked(view *plugins.View) []int
}

func (q *queue) ranked(view *plugins.View) []int {
	return slices.SortedFunc(view.Open(), func(a, b int) int {
		return cmp.Or(slices.Compare(q.keys[a][:], q.keys[b][:]), cmp.Compare(q.lots[a], q.lots[b]))
	})
}

// batched reads the parameter "batch". If it is given, the strategy ranks the events once for so many nodes.
func batched(setup plugins.Setup, strategy ranking) (plugins.VariableStrategy, error) {
	var parameters struct{ Batch int }
	if err := setup.Decode(&parameters); err != nil {
		return nil, err
	}
	switch {
	case parameters.Batch < 0:
		return nil, fmt.Errorf("its batch is %d; give the number of nodes for which a ranking stands", parameters.Batch)
	case parameters.Batch == 0:
		return strategy, nil
	}
	return batch{strategy, parameters.Batch}, nil
}

type batch struct {
	ranking
	nodes int
}

func (b batch) Plan(view *plugins.View) (plugins.Plan, error) {
	plan := plugins.Plan{Nodes: b.nodes}
	_, err := b.ChooseEvent(view)
	for _, e := range b.ranked(view) {
		plan.Steps = append(plan.Steps, plugins.Step{Event: e})
	}
	return plan, err
}
