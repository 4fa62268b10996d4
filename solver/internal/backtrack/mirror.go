package backtrack

import (
	"slices"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

const none = -1

// mirror reads the solver's trail as a partial timetable. It catches up only when asked to, so that a search which
// nobody steers or watches does not pay for it.
type mirror struct {
	// variableOf and positionOf, which is in the path, are by event, and none for an event that has none.
	variableOf, positionOf []int32
	path                   []placement
	// read lists the literals of options among the first so many of the trail.
	read    []assigned
	scanned int
	// tallies are by variable.
	tallies []tally
	// equipped lists the positions of the path whose events are in the timetable, in the order in which they came;
	// none before waiting is still to come.
	equipped []equipped
	waiting  int
	// chosenEvent is the one that the latest decision was about.
	chosenEvent int32
}

type placement struct {
	formula.Owner
	event         int32
	level         int
	decided, held bool // held: it is in the timetable
}

type assigned struct {
	position int32
	variable int32
	holds    bool
}

// tally counts a variable's events that are still open, and its options that are.
type tally struct {
	events, options int
	activity        float64
}

// equipped is a position of the path, and how long the trail was when its resources were all known.
type equipped struct{ position, trail int }

// startMirror sets the mirror up for a new formula.
func (t *tree) startMirror() {
	t.tallies, t.chosenEvent = t.tallies[:0], none
	for i, v := range t.Variables {
		t.tallies = append(t.tallies, tally{events: len(v.Events), options: len(v.Options)})
		for _, e := range v.Events {
			t.variableOf[e] = int32(i)
		}
	}
}

// end takes the events of the scope out of the timetable and the mirror.
func (t *tree) end() {
	t.rewind(0)
	for _, e := range t.Events {
		t.variableOf[e] = none
		t.search.steering.touch(e)
	}
}

func (t *tree) option(o formula.Owner) *formula.Option {
	return &t.Variables[o.Variable].Options[o.Option]
}

// rewind forgets all but the start of the trail.
func (t *tree) rewind(kept int) {
	for len(t.equipped) > 0 && t.equipped[len(t.equipped)-1].trail > kept {
		position := t.equipped[len(t.equipped)-1].position
		t.equipped = t.equipped[:len(t.equipped)-1]
		t.timetable.Lift(t.path[position].event)
		t.search.steering.touch(t.path[position].event)
		t.path[position].held, t.waiting = false, min(t.waiting, position)
	}
	for len(t.read) > 0 && int(t.read[len(t.read)-1].position) >= kept {
		a := t.read[len(t.read)-1]
		t.read = t.read[:len(t.read)-1]
		t.tallies[a.variable].options++
		t.search.steering.touchAll(t.Variables[a.variable].Events)
		if a.holds {
			t.tallies[a.variable].events++
			t.positionOf[t.path[len(t.path)-1].event] = none
			t.path = t.path[:len(t.path)-1]
			t.search.steering.variable.cursor = 0
		}
	}
	t.scanned, t.waiting = min(t.scanned, kept), min(t.waiting, len(t.path))
}

// sync brings the path and the tallies up to date with a trail that has no conflict.
func (t *tree) sync() {
	t.rewind(t.Kept())
	t.scan(len(t.Trail()))
}

// scan reads the trail up to a length.
func (t *tree) scan(length int) {
	for trail := t.Trail(); t.scanned < length; t.scanned++ {
		l := trail[t.scanned]
		owner, ok := t.OwnerOf(l.Var())
		if !ok {
			continue
		}
		holds := l == t.option(owner).Lit
		t.read = append(t.read, assigned{int32(t.scanned), owner.Variable, holds})
		t.tallies[owner.Variable].options--
		t.search.steering.touchAll(t.Variables[owner.Variable].Events)
		if holds {
			t.place(owner, l)
		}
	}
}

func (t *tree) place(owner formula.Owner, l sat.Lit) {
	e := t.chosenEvent
	if e == none || t.variableOf[e] != owner.Variable || t.positionOf[e] != none {
		e = t.openEvent(owner.Variable)
	}
	t.tallies[owner.Variable].events--
	t.positionOf[e] = int32(len(t.path))
	t.path = append(t.path, placement{Owner: owner, event: e, level: t.LevelOf(l), decided: t.Decided(l)})
	t.trace(plugins.Assigned, len(t.path)-1, 0, nil)
}

// openEvent returns an event of a variable that is not on the path.
func (t *tree) openEvent(variable int32) int32 {
	events := t.Variables[variable].Events
	return events[slices.IndexFunc(events, func(e int32) bool { return t.positionOf[e] == none })]
}

// isOpen reports whether an event is still to be placed, and can be.
func (t *tree) isOpen(e int32) bool {
	return t.variableOf[e] != none && t.positionOf[e] == none && t.tallies[t.variableOf[e]].options > 0
}

// chosen returns the choice of a unit that holds, or else its best that still may, or nil.
func (t *tree) chosen(choices []sat.Choice) (best *sat.Choice) {
	for i := range choices {
		switch c := &choices[i]; {
		case t.Holds(c.Lit):
			return c
		case t.Unassigned(c.Lit) && (best == nil || t.Preferred(c.Lit) && !t.Preferred(best.Lit)):
			best = c
		}
	}
	return best
}

// assignment returns an option with the resources that it has or would try first, and the first of those that is
// still to be decided.
func (t *tree) assignment(o *formula.Option) (at formula.Assignment, undecided sat.Lit) {
	at, undecided = formula.Assignment{Placed: true, Start: o.Start, Key: o.Key}, sat.None
	for _, choices := range o.Units {
		c := t.chosen(choices)
		if c == nil { // only in a conflict
			c = &choices[0]
		}
		at.Resources = append(at.Resources, c.Value)
		if undecided == sat.None && t.Unassigned(c.Lit) {
			undecided = c.Lit
		}
	}
	return at, undecided
}

// equip puts the events of the path whose resources are decided into the timetable. It returns a resource to decide
// next, or None.
func (t *tree) equip() (next sat.Lit) {
	next = sat.None
	for position := t.waiting; position < len(t.path); position++ {
		p := &t.path[position]
		if !p.held {
			at, undecided := t.assignment(t.option(p.Owner))
			if undecided == sat.None {
				t.timetable.Put(p.event, at)
				t.search.steering.touch(p.event)
				p.held, t.equipped = true, append(t.equipped, equipped{position, t.scanned})
				t.Work += placementWork
			} else if next == sat.None {
				next = undecided
			}
		}
		if next == sat.None {
			t.waiting = position + 1
		}
	}
	return next
}

// placementWork is about what it takes to put an event into a timetable and out again.
const placementWork = 100
