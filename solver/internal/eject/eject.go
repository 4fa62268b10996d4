// Package eject changes a timetable as little as it can, by ejection chains: an event takes a place, those in its way
// are taken out, and each of them takes another place in turn, until none is left over.
//
// The chains are searched best first (search.go). A node either puts one ejected event somewhere and ejects its rivals
// (options.go) or, if a hard rule is then broken further than it was, ejects one of that rule's events. No event is
// ejected twice in a chain, and a pinned one only to be given a resource that it lacks. What the timetable broke to begin
// with may stay broken.
package eject

import (
	"context"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Move is an event and its new place.
type Move struct {
	Event int
	To    model.Placement
}

// Chain is a set of moves that leaves no hard rule broken further than it was.
type Chain struct {
	Moves []Move
	// Cost is the state's cost after the moves.
	Cost int

	last *node
}

// Search holds a timetable and looks for chains from it.
type Search struct {
	s    *state.State
	spec *compile.Spec
	// keep is the price of a move, or 0 to put the fewest moves before any cost.
	keep   int
	pinned []bool
	// keepTimes lets chains change only resources.
	keepTimes bool
	// home is where each event is outside any chain, and allowed how far each hard constraint may be broken.
	home    []place
	allowed []int

	// The state is at the node whose chain disturbs these events; want is where it has each, and inChain marks them.
	disturbed []int32
	want      []place
	inChain   []bool

	// work counts the starts and resources tried, and the events moved. Unlike nodes, these take about equally long.
	work   int
	buffer []int32
	listed []option
}

// place is when an event is held and with what. Its start is [compile.Nowhere] if it is not placed.
type place struct {
	start     compile.Start
	week      model.Week
	resources []int32
}

func (a place) same(b place) bool {
	return a.start == b.start && (a.start == compile.Nowhere || a.week == b.week && slices.Equal(a.resources, b.resources))
}

// New returns a search from a state that holds timetable t, which says what is pinned. It takes the state over.
func New(s *state.State, t model.Timetable, keep int) *Search {
	n := len(t)
	c := &Search{
		s: s, spec: s.Spec, keep: keep, pinned: make([]bool, n), home: make([]place, n), want: make([]place, n), inChain: make([]bool, n),
		allowed: make([]int, len(s.Spec.Constraints)),
	}
	for e, at := range t {
		c.pinned[e], c.home[e] = at.Placed && at.Pinned, c.placeOf(int32(e))
		c.home[e].resources = slices.Clone(c.home[e].resources)
	}
	c.tolerate()
	return c
}

func (c *Search) placeOf(e int32) place {
	return place{c.s.Spots[e].Start, c.s.Spots[e].Week, c.s.Resources(e)}
}

// tolerate lets chains leave broken what is broken now.
func (c *Search) tolerate() {
	for i := range c.allowed {
		c.allowed[i] = c.s.Amount(int32(i))
	}
}

// Place returns the best chains that put event e at a time, with the best first. The resources are chosen too, unless
// at has them. Effort bounds the work.
func (c *Search) Place(ctx context.Context, event int, at model.Placement, effort int) []Chain {
	e := int32(event)
	first := child(nil, noEvent, place{}, []int32{e})
	c.visit(first)
	var roots []*node
	to := place{start: compile.At(at.Day, at.Period), week: at.Week, resources: compile.Narrow(at.Resources)}
	if c.spec.Events[e].Allows(at.Day, at.Period) && slices.Contains(c.spec.Events[e].Weeks, at.Week) {
		for _, o := range c.optionsAt(nil, e, to, Longest) {
			roots = append(roots, child(first, e, o.to, o.ejected))
		}
	}
	return c.chains(ctx, roots, effort, several)
}

// Mend moves events until as little is broken as it can manage, places the given events if it can, and returns the
// moves. It takes no event out, and changes no time where other resources will do. Effort bounds the work on each fault.
func (c *Search) Mend(ctx context.Context, unplaced []int, effort int) []Move {
	began := slices.Clone(c.home)
	// Events that may not stay go first: a chain for a new event could otherwise be built around them.
	// Those that can keep their times lead, or the others might take the resources that are free for them.
	for _, mend := range []func(context.Context, []*node, int) bool{c.reequip, c.follow} {
		for e, at := range began {
			if at.start != compile.Nowhere && !c.admitted(int32(e)) {
				mend(ctx, []*node{child(nil, noEvent, place{}, []int32{int32(e)})}, effort)
			}
		}
	}
	// The state numbers its faults afresh after every move, so they are listed first.
	var clashes [][]int32
	var constraints []int32
	for i := range c.s.Faults() {
		if events, constraint := c.s.Culprits(i, nil); constraint < 0 {
			clashes = append(clashes, events)
		} else {
			constraints = append(constraints, constraint)
		}
	}
	for _, events := range clashes {
		for c.clashAmong(events) && (c.reequip(ctx, c.ejecting(events), effort) || c.follow(ctx, c.ejecting(events), effort)) {
			events = slices.DeleteFunc(events, func(e int32) bool { return !c.home[e].same(began[e]) })
		}
	}
	for _, constraint := range constraints {
		for c.allowed[constraint] > 0 {
			// A step at a time may be within reach where the whole is not.
			if !c.lessen(ctx, constraint, 0, effort) && (c.allowed[constraint] == 1 || !c.lessen(ctx, constraint, c.allowed[constraint]-1, effort)) {
				break
			}
		}
	}
	for _, e := range unplaced {
		if c.home[e].start == compile.Nowhere {
			c.follow(ctx, c.ejecting([]int32{int32(e)}), effort)
		}
	}
	var moves []Move
	for e, at := range c.home {
		if !at.same(began[e]) {
			to := c.s.Placement(int32(e))
			to.Pinned = c.pinned[e]
			moves = append(moves, Move{e, to})
		}
	}
	return moves
}

func (c *Search) admitted(e int32) bool {
	at := c.home[e]
	return c.spec.Admits(e, at.week, at.start, at.resources)
}

// clashAmong reports whether some of these events, and no others, still clash.
func (c *Search) clashAmong(events []int32) bool {
	for i := range c.s.Faults() {
		met, constraint := c.s.Culprits(i, nil)
		if constraint < 0 && !slices.ContainsFunc(met, func(e int32) bool { return !slices.Contains(events, e) }) {
			return true
		}
	}
	return false
}

// lessen brings a broken constraint down to an amount, and reports whether it could.
func (c *Search) lessen(ctx context.Context, constraint int32, amount, effort int) bool {
	c.allowed[constraint] = amount
	return c.follow(ctx, []*node{child(nil, noEvent, place{}, nil)}, effort)
}

// ejecting returns a root for each of the events that may move.
func (c *Search) ejecting(events []int32) (roots []*node) {
	for _, e := range events {
		if !c.pinned[e] {
			roots = append(roots, child(nil, noEvent, place{}, []int32{e}))
		}
	}
	return roots
}

// reequip is follow for the chains that change no time. They get a small share of the effort: they are found at once
// if there are any, and where every room is taken the search would only pass rooms round.
func (c *Search) reequip(ctx context.Context, roots []*node, effort int) bool {
	const share = 50
	c.keepTimes = true
	defer func() { c.keepTimes = false }()
	return c.follow(ctx, roots, effort/share)
}

// follow makes the moves of the best chain from some roots, and reports whether there is one.
func (c *Search) follow(ctx context.Context, roots []*node, effort int) bool {
	defer c.tolerate()
	chains := c.chains(ctx, roots, effort, 1)
	if len(chains) == 0 {
		return false
	}
	c.visit(chains[0].last)
	for _, e := range c.disturbed {
		c.home[e] = c.want[e]
	}
	c.visit(nil)
	return true
}

// visit brings the state to a node; nil stands for home.
func (c *Search) visit(n *node) {
	before := append(c.buffer[:0], c.disturbed...)
	for _, e := range before {
		c.inChain[e], c.want[e] = false, c.home[e]
	}
	c.disturbed = c.disturbed[:0]
	want := func(e int32, at place) {
		if !c.inChain[e] {
			c.inChain[e], c.want[e], c.disturbed = true, at, append(c.disturbed, e)
		}
	}
	for ; n != nil; n = n.parent {
		if n.event != noEvent {
			want(n.event, n.to)
		}
		for _, e := range n.ejected {
			want(e, place{start: compile.Nowhere})
		}
	}
	c.buffer = append(before, c.disturbed...)
	c.work += len(c.buffer)
	for _, e := range c.buffer {
		if c.s.Spots[e].Placed() && !c.placeOf(e).same(c.want[e]) {
			c.s.Lift(e)
		}
	}
	for _, e := range c.buffer {
		if at := c.want[e]; at.start != compile.Nowhere && !c.s.Spots[e].Placed() {
			c.s.Put(e, at.week, at.start, at.resources)
		}
	}
	c.s.Settle()
	c.s.Commit()
}
