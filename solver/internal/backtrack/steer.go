package backtrack

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
)

// steering asks the strategies, follows their plans and checks their answers. Once one has failed the search is
// about to stop, and its questions are answered without them.
type steering struct {
	search   *Search
	variable asked[plugins.VariableStrategy]
	value    asked[plugins.ValueStrategy]
	jumper   asked[plugins.BackjumpStrategy]
	chooser  asked[plugins.NeighbourhoodStrategy]

	view  plugins.View
	stale eventSet
	shown *tree
	// fixed is how much of the view's path is outside the scope, or none if that is to be found again.
	fixed int
	// begun counts the formulas so far, and aged the nodes that the plans have been charged for.
	begun int
	aged  int64
	// bump is what a dead end adds to an event's activity.
	bump float64

	// starts are those of the value strategy's plan, by event.
	starts  map[int32][]plugins.Start
	offered []plugins.Value
	options map[plugins.Start]*formula.Option
}

func newSteering(search *Search) *steering {
	n := len(search.problem.Events)
	s := &steering{
		search: search, view: plugins.View{Events: make([]plugins.EventState, n)}, stale: fullSet(n), bump: 1, begun: -1,
		starts: map[int32][]plugins.Start{}, options: map[plugins.Start]*formula.Option{},
	}
	s.variable.changed, s.value.changed, s.jumper.changed, s.chooser.changed = fullSet(n), fullSet(n), fullSet(n), fullSet(n)
	return s
}

// fail stops the search with an error, unless that is nil, and reports which.
func (s *steering) fail(err error) bool {
	if s.search.err == nil {
		s.search.err = err
	}
	return err != nil
}

// begin notes that a tree has a new formula.
func (s *steering) begin(t *tree) {
	s.begun++
	s.fixed = none
	s.touchAll(t.Events)
	if len(s.variable.steps) > 0 {
		s.variable.left = 0
	}
	if len(s.value.steps) > 0 {
		s.value.left = 0
	}
}

// free reports whether every strategy leaves the next decision to the solver.
func (s *steering) free() bool {
	nodes := int(s.search.worker.Nodes - s.aged)
	s.aged = s.search.worker.Nodes
	s.variable.age(nodes)
	s.value.age(nodes)
	s.jumper.age(nodes)
	return s.variable.silent() && s.value.silent() && s.jumper.planned()
}

// event returns the open event to place next, of which there is at least one, or none if the solver is to decide.
func (s *steering) event(t *tree) int32 {
	s.variable.replan(s, t)
	s.jumper.replan(s, t)
	if s.value.replan(s, t) {
		clear(s.starts)
		for _, step := range s.value.steps {
			s.starts[int32(step.Event)] = step.Starts
		}
	}
	switch v := &s.variable; {
	case s.free() || s.search.err != nil:
		return none
	case v.planned():
		for ; v.cursor < len(v.steps); v.cursor++ {
			if e := int32(v.steps[v.cursor].Event); t.isOpen(e) {
				return e
			}
		}
		return t.mostActiveEvent()
	}
	e, err := s.variable.strategy.ChooseEvent(s.variable.show(s, t))
	if err == nil && (e < 0 || e >= len(s.view.Events) || !t.isOpen(int32(e))) {
		err = fmt.Errorf("it chose event number %d, which is not open", e)
	}
	t.Work += questionWork
	if s.fail(s.variable.failed(err)) {
		return none
	}
	return int32(e)
}

// questionWork is about what it takes to bring the view up to date and ask a question.
const questionWork = 500

// option returns the option that an open event is to try.
func (s *steering) option(t *tree, e int32) *formula.Option {
	options := t.Variables[t.variableOf[e]].Options
	if s.value.planned() {
		for _, start := range s.starts[e] {
			if i := slices.IndexFunc(options, func(o formula.Option) bool { return o.Start == start && t.Unassigned(o.Lit) }); i >= 0 {
				return &options[i]
			}
		}
		return t.savedOption(e)
	}
	s.offer(t, e, options)
	ordered, err := s.value.strategy.OrderValues(s.value.show(s, t), int(e), s.offered)
	var first *formula.Option
	for _, v := range ordered {
		if err == nil && s.options[v.Start] == nil {
			err = fmt.Errorf("it gave event %q the start %+v, which was not offered or is repeated", s.search.problem.Events[e].ID, v.Start)
		}
		first, s.options[v.Start] = cmp.Or(first, s.options[v.Start]), nil
	}
	if s.fail(s.value.failed(err)) || first == nil {
		return t.savedOption(e)
	}
	return first
}

// offer lists the values of an open event by week and time. The best of the options that share a start stands for it.
func (s *steering) offer(t *tree, e int32, options []formula.Option) {
	clear(s.options)
	s.offered = s.offered[:0]
	for i := range options {
		o := &options[i]
		if !t.Unassigned(o.Lit) {
			continue
		}
		at, _ := t.assignment(o)
		value := plugins.Value{Start: o.Start, Cost: t.timetable.Price(e, at), Saved: t.Preferred(o.Lit)}
		if s.options[o.Start] == nil {
			s.options[o.Start], s.offered = o, append(s.offered, value)
		} else if k := slices.IndexFunc(s.offered, func(v plugins.Value) bool { return v.Start == o.Start }); value.Cost < s.offered[k].Cost {
			s.options[o.Start], s.offered[k] = o, value
		}
	}
	t.Work += questionWork + placementWork*int64(len(s.offered))
	slices.SortStableFunc(s.offered, func(a, b plugins.Value) int {
		return cmp.Or(int(a.Week-b.Week), a.Day-b.Day, a.Period-b.Period)
	})
}

const (
	// activityDecay is how much of an event's activity outlasts a dead end, and mostActivity is far from overflow.
	activityDecay, mostActivity = 0.97, 1e100
)

// blame counts the latest conflict against the events whose options took part in it.
func (s *steering) blame(t *tree) {
	var counted []int32
	for _, v := range t.Involved() {
		owner, ok := t.OwnerOf(v)
		if !ok || slices.Contains(counted, owner.Variable) {
			continue
		}
		counted = append(counted, owner.Variable)
		t.tallies[owner.Variable].activity += s.bump
		for _, e := range t.Variables[owner.Variable].Events {
			s.view.Events[e].Failures++
			s.touch(e)
		}
	}
	s.bump /= activityDecay
	if s.bump > mostActivity {
		s.bump /= mostActivity
		for _, other := range s.search.trees {
			for i := range other.tallies {
				other.tallies[i].activity /= mostActivity
			}
		}
		s.touchAll(t.Events)
	}
}

// backjump asks for the position of the tree's path to go back to. It is none for all the way.
func (s *steering) backjump(t *tree, failed int32, blamed []int) int {
	view, safe := s.jumper.show(s, t), blamed[len(blamed)-1]
	failure := plugins.Failure{Event: int(failed), Safe: s.fixed + safe}
	for _, position := range blamed {
		failure.Conflict = append(failure.Conflict, int(t.path[position].event))
	}
	to, err := s.jumper.strategy.Backjump(view, failure)
	if err == nil && (to < 0 || to >= len(view.Path)) {
		err = fmt.Errorf("it went back to position %d of a path that runs from 0 to %d", to, len(view.Path)-1)
	}
	t.Work += questionWork
	if s.fail(s.jumper.failed(err)) {
		return safe
	}
	return max(none, to-s.fixed)
}

// neighbourhood asks which events of a tree's timetable to reopen, while it has no formula.
func (s *steering) neighbourhood(t *tree, round plugins.Round, active []bool) (events []int32) {
	s.fixed = none
	view := s.chooser.show(s, t)
	chosen, err := s.chooser.strategy.ChooseEvents(view, round)
	for _, e := range chosen {
		if err == nil && uint(e) >= uint(len(active)) {
			err = fmt.Errorf("it chose event number %d, which does not exist", e)
		} else if err == nil && active[e] {
			events = append(events, int32(e))
		}
	}
	if s.fail(s.chooser.failed(err)) {
		return nil
	}
	slices.Sort(events)
	return slices.Compact(events)
}
