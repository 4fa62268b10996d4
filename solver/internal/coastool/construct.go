// Package coastool has the methods of COASTOOL, the constraint relaxation solver that Yoshikawa and others built for
// Japanese high schools.
//
// Each is a way to begin, [Greedy] or [Lookahead], followed by a way to improve, [Climb] or [Anneal]. A variable is an
// event, and its value a week, a start and resources.
package coastool

import (
	"cmp"
	"math"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/propagate"
	"github.com/orar-solver/orar/solver/internal/relocate"
	"github.com/orar-solver/orar/solver/internal/state"
)

// penalty orders timetables: any hard rule outweighs all wishes.
type penalty struct{ hard, cost int }

func penaltyOf(m *relocate.Mover) penalty { return penalty{m.Hard, m.Cost} }

func (a penalty) compare(b penalty) int { return cmp.Or(a.hard-b.hard, a.cost-b.cost) }

// least keeps one of the least of what it is shown, each as likely as the others.
type least[T any] struct {
	item    T
	penalty penalty
	ties    int
}

func (l *least[T]) show(m *relocate.Mover, item T, p penalty) {
	if order := p.compare(l.penalty); l.ties == 0 || order < 0 {
		*l = least[T]{item, p, 1}
	} else if order == 0 {
		l.ties++
		if m.Worker.Rand.IntN(l.ties) == 0 {
			l.item = item
		}
	}
}

// reassign gives event e one of its values of least penalty. It returns the buffer for the next call.
func reassign(m *relocate.Mover, e int32, legs []relocate.Leg) []relocate.Leg {
	var best least[*relocate.Leg]
	placed, before := m.Spots[e].Placed(), penaltyOf(m)
	if placed {
		best.show(m, nil, before)
	}
	legs = m.Values(legs[:0], e)
	for i := range legs {
		if m.Try(legs[i]) {
			best.show(m, &legs[i], penaltyOf(m))
			m.Rollback()
		}
	}
	if best.item != nil && m.Try(*best.item) {
		if placed && penaltyOf(m).compare(before) > 0 { // a tie between resources went another way this time
			m.Rollback()
		} else {
			m.Commit()
		}
	}
	return legs
}

// Greedy gives each event that is not placed, in random order, its place in from or else a value of least penalty.
func Greedy(m *relocate.Mover, from model.Timetable) {
	m.Worker.Phase("greedy")
	m.Load(from)
	var legs []relocate.Leg
	for _, e := range m.Shuffled() {
		if !m.Spots[e].Placed() && m.Running() {
			m.Worker.Nodes++
			legs = reassign(m, e, legs)
		}
	}
	m.Worker.Offer(m.State)
}

// Lookahead is the really-full-lookahead greedy algorithm. It places the event with the fewest values left and
// propagates, and never goes back: an event that is left no value is set aside, which counts as a fail, for Greedy
// to place at the end. With a share below 1, only that part of the events takes part: the most constrained.
func Lookahead(m *relocate.Mover, from model.Timetable, level formula.Level, share float64) {
	w, spec := m.Worker, *m.Spec
	w.Phase("lookahead")
	spec.Active = important(m, share)
	g := propagate.New(&spec, level)
	g.Stop = func() bool { return !w.Running() }
	settle := func(consistent bool) {
		for ; !consistent && !g.Stopped(); consistent = g.SetAside(g.Culprit()) {
			w.Fails++
		}
	}
	settle(g.Propagate())
	for _, e := range spec.Active {
		if from == nil || !from[e].Placed || !g.Open(e) || g.Stopped() {
			continue
		}
		v, resources := propagate.Value{Week: from[e].Week, Start: compile.At(from[e].Day, from[e].Period)}, compile.Narrow(from[e].Resources)
		if spec.Admits(e, v.Week, v.Start, resources) && slices.Contains(slices.Collect(g.Values(e)), v) && g.Place(e, v, resources) {
			settle(g.Propagate())
		}
	}
	for open := slices.Clone(spec.Active); m.Running() && !g.Stopped(); {
		open = slices.DeleteFunc(open, func(e int32) bool { return !g.Open(e) })
		if len(open) == 0 {
			break
		}
		// They are in random order where they are equally important, so the first will do.
		e := slices.MinFunc(open, func(a, b int32) int { return g.Size(a) - g.Size(b) })
		w.Nodes++
		if assign(m, g, e) {
			settle(g.Propagate())
		} else {
			w.Fails++
			settle(g.SetAside(e))
		}
	}
	var consistent state.Snapshot
	g.State.Save(&consistent)
	m.Restore(&consistent)
	Greedy(m, from)
}

// assign places an open event at the cheapest of the values that it has left, and reports whether there was one.
func assign(m *relocate.Mover, g *propagate.Engine, e int32) bool {
	var best least[propagate.Value]
	for v := range g.Values(e) {
		m.Worker.Moves++
		if _, cost, ok := g.Try(e, v); ok {
			best.show(m, v, penalty{cost: cost})
		}
	}
	if best.ties == 0 {
		return false
	}
	resources, _, ok := g.Try(e, best.item)
	return ok && g.Place(e, best.item, resources)
}

// important returns a share of the events, in random order: those with the fewest values for each event that they
// may not overlap.
func important(m *relocate.Mover, share float64) []int32 {
	events := m.Shuffled()
	if share == 1 {
		return events
	}
	freedom := make([]float64, len(m.Spec.Events))
	for _, e := range events {
		event, rivals := &m.Spec.Events[e], 1
		for _, timeline := range event.Timelines[:event.Exclusive] {
			rivals += len(m.Spec.Timelines[timeline].Events)
		}
		freedom[e] = float64(len(event.Starts)*len(event.Weeks)) / float64(rivals*event.Length)
	}
	slices.SortStableFunc(events, func(a, b int32) int { return cmp.Compare(freedom[a], freedom[b]) })
	return events[:int(math.Round(share*float64(len(events))))]
}
