package backtrack

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/propagate"
	"github.com/orar-solver/orar/solver/internal/run"
)

// steering asks the three strategies, and checks their answers. They see a copy of the engine's state.
type steering struct {
	engine *propagate.Engine
	spec   *compile.Spec
	view   plugins.View

	variable asked[plugins.VariableStrategy]
	value    asked[plugins.ValueStrategy]
	jumper   asked[plugins.BackjumpStrategy]

	offered []plugins.Value
	unfit   []propagate.Value
	pending []bool // by week and slot: offered, and not yet seen in the answer
	blamed  []int
}

// asked is an instance of a strategy, with the changes that it has not yet heard of.
type asked[T any] struct {
	strategy T
	title    string
	changed  []int
	has      []bool
}

func (a *asked[T]) start(kind plugins.Kind, p *plugins.Plugin, maker func(plugins.Setup) (T, error), w *run.Worker, spec *compile.Spec) error {
	a.title, a.has = fmt.Sprintf("the %s strategy %s", kind, p.Name), make([]bool, len(spec.Events))
	if maker == nil {
		return fmt.Errorf("%s is not a %s strategy; `orar strategies` lists those that are", p.Name, kind)
	}
	for e := range spec.Events {
		a.note(e)
	}
	strategy, err := maker(plugins.Setup{
		Context: w.Context(), Problem: spec.Problem, Seed: w.Rand.Int64(), Worker: w.Index, Parameters: p.Parameters,
	})
	if err == nil {
		a.strategy = strategy
	}
	return a.failed(err)
}

func (a *asked[T]) note(e int) {
	if !a.has[e] {
		a.has[e], a.changed = true, append(a.changed, e)
	}
}

// show brings the view up to date for this strategy.
func (a *asked[T]) show(s *steering) *plugins.View {
	s.refresh()
	for _, e := range a.changed {
		a.has[e] = false
	}
	s.view.Changed, a.changed = a.changed, a.changed[:0]
	return &s.view
}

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
	for _, p := range []*plugins.Plugin{named.Variable, named.Value, named.Backjump} {
		if p != nil && p.Variable != nil {
			s.Variable = cmp.Or(s.Variable, p)
		}
		if p != nil && p.Value != nil {
			s.Value = cmp.Or(s.Value, p)
		}
		if p != nil && p.Backjump != nil {
			s.Backjump = cmp.Or(s.Backjump, p)
		}
	}
	stock := builtin.Defaults()
	return plugins.Strategies{
		Variable: cmp.Or(s.Variable, stock.Variable), Value: cmp.Or(s.Value, stock.Value), Backjump: cmp.Or(s.Backjump, stock.Backjump),
	}
}

// steer starts the strategies. What it returns must be closed, even with an error.
func steer(w *run.Worker, engine *propagate.Engine, named plugins.Strategies) (*steering, error) {
	spec, chosen := engine.State.Spec, fill(named)
	s := &steering{engine: engine, spec: spec, pending: make([]bool, 3*spec.Days*spec.Periods)}
	s.view.Events = make([]plugins.EventState, len(spec.Events))
	if err := s.variable.start(plugins.KindVariable, chosen.Variable, chosen.Variable.Variable, w, spec); err != nil {
		return s, err
	}
	if err := s.value.start(plugins.KindValue, chosen.Value, chosen.Value.Value, w, spec); err != nil {
		return s, err
	}
	return s, s.jumper.start(plugins.KindBackjump, chosen.Backjump, chosen.Backjump.Backjump, w, spec)
}

func (s *steering) close() error {
	return errors.Join(s.variable.close(), s.value.close(), s.jumper.close())
}

func (s *steering) note(e int) {
	s.variable.note(e)
	s.value.note(e)
	s.jumper.note(e)
}

// blame counts a dead end against an event.
func (s *steering) blame(e int32) {
	s.view.Events[e].Failures++
	s.note(int(e))
}

func (s *steering) refresh() {
	g, view := s.engine, &s.view
	for _, e := range g.Changed() {
		shown, at := &view.Events[e], g.State.Spots[e]
		shown.Open, shown.Size = g.Open(e), g.Size(e)
		for w, week := range s.spec.Events[e].Weeks {
			shown.Domain[week] = append(shown.Domain[week][:0], g.Masks(e, w)...)
		}
		if shown.Placement = (model.Placement{}); at.Placed() {
			shown.Placement = g.State.Placement(e)
		}
		g.Work++
		s.note(int(e))
	}
	// Something is asked at each depth on the way down, so only the last of the path can be new.
	view.Path = view.Path[:min(len(view.Path), max(0, len(g.Path)-1))]
	for _, e := range g.Path[len(view.Path):] {
		view.Path = append(view.Path, int(e))
	}
	view.Cost = g.Bound()
}

func (s *steering) event() (int32, error) {
	e, err := s.variable.strategy.ChooseEvent(s.variable.show(s))
	if err == nil && (e < 0 || e >= len(s.spec.Events) || !s.engine.Open(int32(e))) {
		err = fmt.Errorf("it chose event number %d, which is not open", e)
	}
	return int32(e), s.variable.failed(err)
}

// values appends the values of event e in the order to try them. Those for which a quick look finds no resources, or
// a broken rule, are not shown to the strategy. They come last, where they nearly always just yield their conflicts.
func (s *steering) values(e int32, values []propagate.Value) ([]propagate.Value, error) {
	s.offered, s.unfit = s.offered[:0], s.unfit[:0]
	clear(s.pending)
	for v := range s.engine.Values(e) {
		if s.engine.Stopped() {
			return values, nil
		}
		if _, cost, ok := s.engine.Try(e, v); ok {
			start := plugins.Start{Day: v.Start.Day(), Period: v.Start.Period(), Week: v.Week}
			s.offered, s.pending[s.index(start)] = append(s.offered, plugins.Value{Start: start, Cost: cost}), true
		} else {
			s.unfit = append(s.unfit, v)
		}
	}
	if len(s.offered) == 0 {
		return append(values, s.unfit...), nil
	}
	s.engine.Work += 20 + 4*int64(len(s.offered))
	ordered, err := s.value.strategy.OrderValues(s.value.show(s), int(e), s.offered)
	if err != nil {
		return values, s.value.failed(err)
	}
	for _, v := range ordered {
		i := s.index(v.Start)
		if i < 0 || !s.pending[i] {
			return values, s.value.failed(fmt.Errorf("it gave event %q the start %+v, which was not offered or is repeated", s.spec.Problem.Events[e].ID, v.Start))
		}
		s.pending[i], values = false, append(values, propagate.Value{Week: v.Week, Start: compile.At(v.Day, v.Period)})
	}
	return append(values, s.unfit...), nil
}

// index numbers the starts of the calendar, and is negative for others.
func (s *steering) index(t plugins.Start) int {
	if uint(t.Week) > 2 || uint(t.Day) >= uint(s.spec.Days) || uint(t.Period) >= uint(s.spec.Periods) {
		return -1
	}
	return (int(t.Week)*s.spec.Days+t.Day)*s.spec.Periods + t.Period
}

// backjump returns the depth to go back to and the safe one, which is negative if nothing is to blame.
func (s *steering) backjump(e int32, conflict propagate.Conflict) (to, safe int, err error) {
	path := s.engine.Path
	safe, s.blamed = -1, slices.Grow(s.blamed[:0], len(path))
	for safe = range conflict.Depths() {
		s.blamed = append(s.blamed, int(path[safe]))
	}
	if s.engine.Work += 4 + int64(len(s.blamed))/8; safe < 0 {
		return safe, safe, nil
	}
	to, err = s.jumper.strategy.Backjump(s.jumper.show(s), plugins.Failure{Event: int(e), Conflict: s.blamed, Safe: safe})
	if err == nil && (to < 0 || to >= len(path)) {
		err = fmt.Errorf("it went back to position %d of a path that runs from 0 to %d", to, len(path)-1)
	}
	return to, safe, s.jumper.failed(err)
}
