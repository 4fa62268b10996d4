package backtrack

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// The search looks at the clock and at its budget after so many nodes, or so much work.
const pollNodes, pollWork = 16, 100_000

// spent reports whether the search must stop.
func (t *tree) spent() bool {
	t.polled, t.worked = t.search.worker.Nodes, t.Work
	return t.Work >= t.deadline || t.search.mustStop()
}

// Stop is part of [sat.Guide].
func (t *tree) Stop() bool {
	if t.search.paused || t.search.err != nil || t.Work >= t.deadline {
		return true
	}
	return (t.search.worker.Nodes-t.polled >= pollNodes || t.Work-t.worked >= pollWork) && t.spent()
}

// Check is part of [sat.Guide]. It looks for broken rules that the formula leaves out.
func (t *tree) Check() []sat.Lit {
	if t.search.tracing {
		t.sync()
	}
	if !t.Incomplete {
		return nil
	}
	t.sync()
	t.equip()
	if t.timetable.Score().Hard == 0 {
		return nil
	}
	violations := t.timetable.Violations(t.Formula)
	if i := slices.IndexFunc(violations, func(v formula.Violation) bool { return v.Penalty == 0 }); i >= 0 {
		return t.nogood(violations[i])
	}
	return nil
}

// Decide is part of [sat.Guide]. A decision that places an event is a node.
func (t *tree) Decide() sat.Lit {
	l := t.steered()
	if l == sat.None {
		l = t.MostActive()
	}
	if owner, ok := t.OwnerOf(l.Var()); ok && l == t.option(owner).Lit {
		t.search.worker.Nodes++
	}
	return l
}

// steered returns the decision that follows from the strategies, or None if they leave it to the solver. They place
// an event, which then gets its resources.
func (t *tree) steered() sat.Lit {
	s := t.search.steering
	if !t.Incomplete && s.free() {
		return sat.None
	}
	t.sync()
	if resource := t.equip(); resource != sat.None {
		return resource
	}
	if !slices.ContainsFunc(t.tallies, func(c tally) bool { return c.events > 0 && c.options > 0 }) {
		return sat.None
	}
	t.chosenEvent = s.event(t)
	if t.chosenEvent == none {
		return sat.None
	}
	return s.option(t, t.chosenEvent).Lit
}

// mostActiveEvent returns an open event of the variable with the most activity for each option that it can spare.
func (t *tree) mostActiveEvent() int32 {
	best, highest := 0, -1.0
	t.Work += int64(len(t.tallies) / 4)
	for i, c := range t.tallies {
		if c.events > 0 && c.options > 0 {
			if score := (c.activity + 1) / float64(max(1, c.options-c.events+1)); score > highest {
				best, highest = i, score
			}
		}
	}
	return t.openEvent(int32(best))
}

// savedOption returns the option that an open event last had, or else the cheapest and then the most active.
func (t *tree) savedOption(e int32) (best *formula.Option) {
	options := t.Variables[t.variableOf[e]].Options
	for i := range options {
		o := &options[i]
		switch {
		case !t.Unassigned(o.Lit):
		case best == nil:
			best = o
		case t.Preferred(o.Lit) != t.Preferred(best.Lit):
			if t.Preferred(o.Lit) {
				best = o
			}
		case o.Price < best.Price || o.Price == best.Price && t.Activity(o.Lit) > t.Activity(best.Lit):
			best = o
		}
	}
	return best
}
