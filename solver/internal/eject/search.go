package eject

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

const (
	noEvent int32 = -1
	// several is how many chains it takes to give a person a choice.
	several = 4
	// Longest is the most events that a chain may move; nobody would take in more.
	Longest = 40
)

// passes are the weights, in halves of a move, of an event that still needs a place. A heavy weight soon finds some
// chain, whose length then prunes the lighter ones, which find the shortest.
var passes = []int{4, 10, 1}

// node is the last step of a chain: it puts an event somewhere, unless that is noEvent, and ejects others.
type node struct {
	parent  *node
	event   int32
	to      place
	ejected []int32
	// size is how many events the chain has ejected, and open how many of them still need a place.
	size, open int
	// stuck is how many of those had no free start when last seen, and so are likely to eject others.
	stuck int
	// hash is the same for chains that differ only in the order of their steps.
	hash uint64
	// priority and cost, which is that of the parent, order the queue.
	priority, cost int
}

func child(parent *node, event int32, to place, ejected []int32) *node {
	n := &node{parent: parent, event: event, to: to, ejected: ejected, size: len(ejected), open: len(ejected)}
	if parent != nil {
		n.size, n.open, n.hash = n.size+parent.size, n.open+parent.open, parent.hash
	}
	if event != noEvent {
		hash := mix(mix(uint64(event)) + uint64(to.start)<<2 + uint64(to.week))
		for _, r := range to.resources {
			hash = mix(hash + uint64(r))
		}
		n.open, n.hash = n.open-1, n.hash+hash
	}
	for _, e := range ejected {
		n.hash += mix(^uint64(e))
	}
	return n
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)   { *q = append(*q, x.(*node)) }

func (q queue) Less(i, j int) bool {
	a, b := q[i], q[j]
	if a.priority != b.priority {
		return a.priority < b.priority
	}
	return a.open < b.open || a.open == b.open && a.cost < b.cost
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// chains searches from some roots until it has the wanted number of chains and has tried those as short, or has spent
// its effort. It returns all that it found, the best first, and leaves the state at home.
func (c *Search) chains(ctx context.Context, roots []*node, effort, wanted int) []Chain {
	defer c.visit(nil)
	var found []Chain
	var sizes []int // of the shortest chains found
	known := map[uint64]bool{}
	bound := Longest
	for _, weight := range passes {
		var open queue
		push := func(n *node) {
			if n.size <= bound {
				n.priority, n.cost = 2*n.size+weight*(n.open+n.stuck), c.s.Cost
				heap.Push(&open, n)
			}
		}
		for _, root := range roots {
			push(root)
		}
		seen, enough := map[uint64]bool{}, c.work+effort/len(passes)
		for len(open) > 0 && c.work < enough && ctx.Err() == nil {
			n := heap.Pop(&open).(*node)
			if n.size > bound || seen[n.hash] {
				continue
			}
			seen[n.hash] = true
			if !c.expand(n, bound-n.size, push) || known[n.hash] {
				continue
			}
			known[n.hash], found = true, append(found, c.chainTo(n))
			at, _ := slices.BinarySearch(sizes, n.size)
			sizes = slices.Insert(sizes, at, n.size)
			if len(sizes) >= wanted {
				sizes = sizes[:wanted]
				bound = min(bound, max(sizes[wanted-1], sizes[0]+c.slack(wanted)))
			}
		}
		if len(open) == 0 { // every chain within the bound has been tried
			break
		}
	}
	slices.SortStableFunc(found, c.compare)
	return found
}

// slack is how much longer than the shortest a chain may be and still be of interest for its cost.
func (c *Search) slack(wanted int) int {
	if wanted == 1 && c.keep == 0 {
		return 0
	}
	return 1
}

func (c *Search) compare(a, b Chain) int {
	longer, costlier := len(a.Moves)-len(b.Moves), a.Cost-b.Cost
	if c.keep > 0 {
		return cmp.Or(costlier+c.keep*longer, longer)
	}
	return cmp.Or(longer, costlier)
}

func (c *Search) chainTo(n *node) Chain {
	chain := Chain{Cost: c.s.Cost, last: n}
	for ; n != nil; n = n.parent {
		if n.event != noEvent {
			chain.Moves = append(chain.Moves, Move{int(n.event), c.s.Placement(n.event)})
		}
	}
	slices.Reverse(chain.Moves)
	return chain
}

// expand visits a node and pushes its children, which may eject so many more. It reports whether the chain is complete.
func (c *Search) expand(n *node, room int, push func(*node)) bool {
	c.visit(n)
	if culprits, broken := c.worsened(room); broken {
		for _, e := range culprits {
			push(child(n, noEvent, place{}, []int32{e}))
		}
		return false
	}
	// The event that is hardest to place goes first, so that a dead end shows early.
	next, fewest, stuck := noEvent, 0, 0
	for _, e := range c.disturbed {
		if c.s.Spots[e].Placed() {
			continue
		}
		free := c.freeStarts(e)
		if free == 0 {
			stuck++
		}
		if next == noEvent || cmp.Or(free-fewest, len(c.spec.Events[e].Starts)-len(c.spec.Events[next].Starts)) < 0 {
			next, fewest = e, free
		}
	}
	if next == noEvent {
		return true
	}
	for _, o := range c.options(next, room) {
		step := child(n, next, o.to, o.ejected)
		step.stuck = max(0, stuck-1)
		push(step)
	}
	return false
}

// worsened reports whether something is broken further than is allowed and, if so, the events of which one must go.
func (c *Search) worsened(room int) (culprits []int32, broken bool) {
	for i := range c.s.Faults() {
		events, constraint := c.s.Culprits(i, nil)
		if constraint < 0 && !slices.ContainsFunc(events, func(e int32) bool { return c.inChain[e] }) ||
			constraint >= 0 && c.s.Amount(constraint) <= c.allowed[constraint] {
			continue
		}
		if room == 0 {
			return nil, true
		}
		if own := c.helpful(events, constraint); !broken || len(own) < len(culprits) {
			culprits, broken = own, true
		}
	}
	return culprits, broken
}

// helpful returns those of a fault's events that may be ejected and, if there are any such, only those without which
// it is less.
func (c *Search) helpful(events []int32, constraint int32) []int32 {
	var movable, helping []int32
	for _, e := range events {
		if !c.movable(e) || c.s.Spots[e].Start == compile.Nowhere {
			continue
		}
		movable = append(movable, e)
		if constraint < 0 {
			continue
		}
		c.work++
		before := c.s.Amount(constraint)
		c.s.Lift(e)
		c.s.Settle()
		if c.s.Amount(constraint) < before {
			helping = append(helping, e)
		}
		c.s.Rollback()
	}
	if len(helping) > 0 {
		return helping
	}
	return movable
}

func (c *Search) movable(e int32) bool { return !c.pinned[e] && !c.inChain[e] }
