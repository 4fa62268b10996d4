package compile

import (
	"math/bits"
	"slices"
)

// With electives, a school has hundreds of subgroups that each take another mix of the same courses, and each event is
// on the timeline of dozens. Far fewer timelines forbid the same overlaps. They are a cover of the graph of overlaps by
// cliques, which is found greedily here.

const (
	// crowded is the number of timelines an event is on, on average, above which a cover is looked for.
	crowded = 4
	// maxClasses bounds the graph, whose matrices grow with its square.
	maxClasses = 4096
)

// coverByCliques replaces the exclusive drafts that have no rules with fewer, where it can.
func (c *compiler) coverByCliques(drafts []*draft) []*draft {
	plain := func(d *draft) bool { return d.exclusive && len(d.rules) == 0 }
	on := make([]key, len(c.Events))
	before := 0
	for k, d := range drafts {
		for _, e := range d.events {
			if d.exclusive {
				on[e] = on[e].with(k)
			}
		}
		if plain(d) {
			before += len(d.events)
		}
	}
	// Events on the same timelines form a class, one vertex of the graph.
	var classes [][]int
	classOf, index := make([]int, len(c.Events)), map[string]int{}
	for e := range on {
		class, known := index[string(on[e])]
		if !known {
			class, index[string(on[e])], classes = len(classes), len(classes), append(classes, nil)
		}
		classOf[e], classes[class] = class, append(classes[class], e)
	}
	if before <= crowded*len(c.Events) || len(classes) > maxClasses {
		return drafts
	}
	g := newGraph(len(classes))
	for _, wanted := range []bool{true, false} { // the timelines with rules stay, and cover their edges
		for _, d := range drafts {
			if d.exclusive && plain(d) == wanted {
				var clique []int
				for _, e := range d.events {
					clique = append(clique, classOf[e])
				}
				g.connect(clique)
				if !wanted {
					g.cover(clique)
				}
			}
		}
	}
	fewer, after := slices.DeleteFunc(slices.Clone(drafts), plain), 0
	for v := range classes {
		for slices.ContainsFunc(g.uncovered[v], func(word uint64) bool { return word != 0 }) {
			d := &draft{exclusive: true}
			for _, class := range g.grow(v) {
				d.events = append(d.events, classes[class]...)
			}
			slices.Sort(d.events)
			fewer, after = append(fewer, d), after+len(d.events)
			if after >= before {
				return drafts
			}
		}
	}
	return fewer
}

// graph has, for each vertex, its neighbours and those of them that share no clique with it yet. A vertex is its own
// neighbour, since the events of a class may not overlap either.
type graph struct {
	neighbours, uncovered []Bitset
}

func newGraph(size int) *graph {
	g := &graph{}
	for range size {
		g.neighbours, g.uncovered = append(g.neighbours, bitsetOf(size, nil)), append(g.uncovered, bitsetOf(size, nil))
	}
	return g
}

func (g *graph) connect(clique []int) {
	members := bitsetOf(len(g.neighbours), clique)
	for _, v := range clique {
		for i, word := range members {
			g.uncovered[v][i] |= word &^ g.neighbours[v][i]
			g.neighbours[v][i] |= word
		}
	}
}

func (g *graph) cover(clique []int) {
	members := bitsetOf(len(g.neighbours), clique)
	for _, v := range clique {
		for i, word := range members {
			g.uncovered[v][i] &^= word
		}
	}
}

// grow covers and returns a clique around vertex v, adding each time the vertex that covers most new edges.
func (g *graph) grow(v int) (clique []int) {
	candidates, gain := slices.Clone(g.neighbours[v]), make([]int, len(g.neighbours))
	for v != None {
		clique = append(clique, v)
		candidates[v/64] &^= 1 << (v % 64)
		next := None
		for i := range candidates {
			candidates[i] &= g.neighbours[v][i]
			for word := candidates[i]; word != 0; word &= word - 1 {
				other := i*64 + bits.TrailingZeros64(word)
				if g.uncovered[v].Has(int32(other)) {
					gain[other]++
				}
				if gain[other] > 0 && (next == None || gain[other] > gain[next]) {
					next = other
				}
			}
		}
		v = next
	}
	g.cover(clique)
	return clique
}
