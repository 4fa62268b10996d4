package backtrack

import (
	"slices"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/sat"
)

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
