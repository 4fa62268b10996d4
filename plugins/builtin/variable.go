package builtin

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// degree stands for how many constraints an event is in: one for each of its actors and resources in each period.
func degree(p *model.Problem, e int) float64 {
	return float64(1 + p.Events[e].Length*(len(p.Events[e].Actors)+len(p.Units(e))))
}

func smallestDomain(setup plugins.Setup) (plugins.VariableStrategy, error) {
	return batched(setup, newQueue(setup, func(e int, state *plugins.EventState) key {
		return key{float64(state.Size), -degree(setup.Problem, e)}
	}))
}

// domWdeg follows Boussemart, Hemery, Lecoutre and Sais, but keeps its weights on events rather than on constraints.
func domWdeg(setup plugins.Setup) (plugins.VariableStrategy, error) {
	return batched(setup, newQueue(setup, func(e int, state *plugins.EventState) key {
		return key{float64(state.Size-1) / (degree(setup.Problem, e) + float64(state.Failures)), -float64(state.Failures)}
	}))
}

// activity is VSIDS. Its plan leaves the choice to the search, which can then also branch on the rules' own variables,
// such as "this teacher is busy on Monday". Asked one event at a time, it goes by the events' activity.
func activity(setup plugins.Setup) (plugins.VariableStrategy, error) {
	return struct {
		*queue
		asTheSearch
	}{queue: newQueue(setup, func(_ int, state *plugins.EventState) key {
		return key{-state.Activity / float64(state.Size), float64(state.Size)}
	})}, noParameters(setup)
}

// tightest is Frăsinaru's order. An event's tightness is the share of the calendar that the rules leave it before
// anything is placed. Ties go to the event that shares an actor with the most placed events.
type tightest struct {
	*queue
	problem   *model.Problem
	tightness []float64 // 0 until first seen
	placed    []bool
	adjacent  []int
	met       []int // the last round in which each event was counted
	round     int
}

func tightness(setup plugins.Setup) (plugins.VariableStrategy, error) {
	p, n := setup.Problem, len(setup.Problem.Events)
	t := &tightest{problem: p, tightness: make([]float64, n), placed: make([]bool, n), adjacent: make([]int, n), met: make([]int, n)}
	t.queue = newQueue(setup, func(e int, state *plugins.EventState) key {
		if t.tightness[e] == 0 {
			t.tightness[e] = float64(state.Size) / float64(len(p.WeekChoices(e))*len(p.Calendar.Days)*len(p.Calendar.Periods))
		}
		return key{t.tightness[e], -float64(t.adjacent[e]), float64(state.Size)}
	})
	return batched(setup, t)
}

func (t *tightest) ChooseEvent(view *plugins.View) (int, error) {
	for _, e := range view.Changed {
		if placed := view.Events[e].Placement.Placed; placed != t.placed[e] {
			t.placed[e] = placed
			t.countAround(view, e)
		}
	}
	return t.queue.ChooseEvent(view)
}

// countAround tells the neighbours of event e that it has been placed or taken back.
func (t *tightest) countAround(view *plugins.View, e int) {
	change := -1
	if t.placed[e] {
		change = 1
	}
	t.round++
	for _, atom := range t.problem.Actors.Atoms(t.problem.Events[e].Actors...) {
		for _, other := range t.problem.EventsOf(atom) {
			if t.met[other] != t.round {
				t.met[other] = t.round
				t.adjacent[other] += change
				t.update(view, other)
			}
		}
	}
}
