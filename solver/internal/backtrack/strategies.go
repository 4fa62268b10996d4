package backtrack

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
)

// asked is an instance of a strategy, with the changes that it has not yet heard of and the plan that it last gave.
type asked[T any] struct {
	strategy T
	title    string
	changed  eventSet

	planner plugins.Planner // nil if it is none
	steps   []plugins.Step
	// left is for how many more nodes the plan stands, and cursor how many of its steps are known to be placed.
	left, cursor int
}

func (a *asked[T]) start(s *Search, kind plugins.Kind, p *plugins.Plugin, maker func(plugins.Setup) (T, error)) error {
	a.title = fmt.Sprintf("the %s strategy %s", kind, p.Name)
	if maker == nil {
		return fmt.Errorf("%s is not a %s strategy; `orar strategies` lists those that are", p.Name, kind)
	}
	strategy, err := maker(plugins.Setup{
		Context: s.worker.Context(), Problem: s.problem, Seed: s.worker.Rand.Int64(), Worker: s.worker.Index, Parameters: p.Parameters,
	})
	if err == nil {
		a.strategy = strategy
		a.planner, _ = any(strategy).(plugins.Planner)
	}
	return a.failed(err)
}

// show brings the view up to date for this strategy.
func (a *asked[T]) show(s *steering, t *tree) *plugins.View {
	s.refresh(t)
	s.view.Changed = a.changed.drain()
	return &s.view
}

// planned reports whether a plan stands.
func (a *asked[T]) planned() bool { return a.left > 0 }

// silent reports whether a plan stands that leaves everything to the search.
func (a *asked[T]) silent() bool { return a.left > 0 && len(a.steps) == 0 }

// replan asks a planner whose plan has run out for the next, and reports whether it gave one.
func (a *asked[T]) replan(s *steering, t *tree) bool {
	if a.planner == nil || a.left > 0 {
		return false
	}
	plan, err := a.planner.Plan(a.show(s, t))
	if err == nil && plan.Nodes < 0 {
		err = fmt.Errorf("its plan stands for %d nodes; give 0 or more", plan.Nodes)
	}
	for _, step := range plan.Steps {
		if err == nil && uint(step.Event) >= uint(len(s.view.Events)) {
			err = fmt.Errorf("its plan has event number %d, which does not exist", step.Event)
		}
	}
	if s.fail(a.failed(err)) {
		return false
	}
	a.steps, a.left, a.cursor = plan.Steps, min(plan.Nodes, math.MaxInt-1), 0
	return true
}

// age counts a node against the plan.
func (a *asked[T]) age(nodes int) { a.left = max(0, a.left-nodes) }

func (a *asked[T]) failed(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", a.title, err)
	}
	return nil
}

func (a *asked[T]) close() error {
	if closer, ok := any(a.strategy).(io.Closer); ok {
		return a.failed(closer.Close())
	}
	return nil
}

// fill chooses the strategies that are not named.
func fill(named plugins.Strategies) plugins.Strategies {
	s := named
	for _, p := range []*plugins.Plugin{named.Variable, named.Value, named.Backjump, named.Neighbourhood} {
		if p != nil && p.Variable != nil {
			s.Variable = cmp.Or(s.Variable, p)
		}
		if p != nil && p.Value != nil {
			s.Value = cmp.Or(s.Value, p)
		}
		if p != nil && p.Backjump != nil {
			s.Backjump = cmp.Or(s.Backjump, p)
		}
		if p != nil && p.Neighbourhood != nil {
			s.Neighbourhood = cmp.Or(s.Neighbourhood, p)
		}
	}
	stock := builtin.Defaults()
	return plugins.Strategies{
		Variable: cmp.Or(s.Variable, stock.Variable), Value: cmp.Or(s.Value, stock.Value),
		Backjump: cmp.Or(s.Backjump, stock.Backjump), Neighbourhood: cmp.Or(s.Neighbourhood, stock.Neighbourhood),
	}
}

// start makes an instance of each strategy.
func (s *steering) start(named plugins.Strategies) error {
	chosen := fill(named)
	if err := s.variable.start(s.search, plugins.KindVariable, chosen.Variable, chosen.Variable.Variable); err != nil {
		return err
	}
	if err := s.value.start(s.search, plugins.KindValue, chosen.Value, chosen.Value.Value); err != nil {
		return err
	}
	if err := s.jumper.start(s.search, plugins.KindBackjump, chosen.Backjump, chosen.Backjump.Backjump); err != nil {
		return err
	}
	return s.chooser.start(s.search, plugins.KindNeighbourhood, chosen.Neighbourhood, chosen.Neighbourhood.Neighbourhood)
}

func (s *steering) close() error {
	return errors.Join(s.variable.close(), s.value.close(), s.jumper.close(), s.chooser.close())
}
