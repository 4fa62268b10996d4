package backtrack

import (
	"slices"

	"github.com/orar-solver/orar/plugins"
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

// Backjump is part of [sat.Guide].
func (t *tree) Backjump(nogood []sat.Lit, safe int) int {
	s := t.search.steering
	t.search.worker.Fails++
	t.search.worker.Nodes++ // the branch that the nogood forces
	steered := t.Incomplete || !s.free()
	if !steered && !t.search.tracing {
		return safe
	}
	if steered {
		s.blame(t)
	}
	// The level of the conflict is read only for its decision, and is then taken back.
	level := t.Level()
	t.rewind(t.Kept())
	if t.search.tracing || !s.jumper.planned() {
		t.readDecision()
	}
	failed := len(t.path) - 1
	for failed > 0 && !t.path[failed].decided && t.path[failed-1].level == t.path[failed].level {
		failed--
	}
	blamed := t.blamed(nogood[1:], failed)
	if failed >= 0 {
		t.trace(plugins.Failed, failed, 0, blamed)
	}
	if len(blamed) == 0 {
		return safe
	}
	position := blamed[len(blamed)-1]
	to := safe
	if steered && !s.jumper.planned() {
		event := t.path[failed].event
		t.Backtrack(level - 1)
		t.sync()
		if asked := s.backjump(t, event, blamed); asked != position {
			position, to = asked, min(level-1, t.levelAfter(asked))
		}
	}
	if position != none {
		t.trace(plugins.Backjumped, position, failed, blamed)
	}
	return to
}

// readDecision adds the decision of the current level to the mirror, if it is not there and places an event.
func (t *tree) readDecision() {
	trail := t.Trail()
	if t.scanned == len(trail) || !t.Decided(trail[t.scanned]) {
		return
	}
	t.scan(t.scanned + 1)
}

// blamed returns the positions of the path, before one, that stand for the levels of some literals: for each level,
// its first placement or, if it has none, the last before it.
func (t *tree) blamed(lits []sat.Lit, before int) (positions []int) {
	for _, l := range lits {
		level := t.LevelOf(l)
		position, found := slices.BinarySearchFunc(t.path, level, func(p placement, level int) int { return p.level - level })
		if !found {
			position--
		}
		if level > sat.Assumed && 0 <= position && position < before {
			positions = append(positions, position)
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// levelAfter returns the highest level to go back to at which no event after a position of the path is decided.
func (t *tree) levelAfter(position int) int {
	for _, p := range t.path[position+1:] {
		if p.decided {
			return p.level - 1
		}
	}
	return t.Level()
}

// trace tells the observers who want to know about the event at a position of the path.
func (t *tree) trace(kind plugins.EventKind, position, from int, blamed []int) {
	if !t.search.tracing {
		return
	}
	p, placed := t.search.problem, &t.path[position]
	at, _ := t.assignment(t.option(placed.Owner))
	fixed := t.fixed()
	node := &plugins.Node{
		Event: p.Events[placed.event].ID, Depth: fixed + position,
		Day: p.Calendar.Days[at.Day].Name, Start: p.Calendar.PeriodLabel(at.Period), Week: at.Week.String(),
	}
	if kind == plugins.Backjumped {
		node.From = fixed + from
	}
	for _, r := range at.Resources {
		if r != none {
			node.Resources = append(node.Resources, p.Resources[r].ID)
		}
	}
	for _, position := range blamed {
		node.Conflict = append(node.Conflict, p.Events[t.path[position].event].ID)
	}
	t.search.worker.Emit(plugins.LevelTrace, plugins.Event{Kind: kind, Node: node})
}

// fixed is the number of events that are placed outside the scope.
func (t *tree) fixed() int {
	return len(t.timetable.Events()) - t.timetable.Score().Unplaced - len(t.equipped)
}
