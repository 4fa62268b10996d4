// Package propagate keeps, for a partial timetable that breaks no hard rule, the starts that each open event has left.
//
// A caller makes an [Engine] and calls [Engine.Propagate]. It then places one event at a time with [Engine.Place],
// propagates after each, and takes the latest back with [Engine.Undo]. When propagation fails, backtracking asks who
// is to blame ([Engine.Explain]); a greedy method gives up on one event instead ([Engine.SetAside]).
//
// A domain is one word of starts for each day of each week choice. Resources are not in it: they are listed on
// demand, once the start is known (equip.go). Each removal goes on a trail with its reason, which is spelled out
// only if a failure depends on it (conflict.go). The three levels are in forward.go (with limits.go and relations.go),
// arc.go and counting.go; none needs to catch everything, since Place has the last word.
package propagate

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Level is how much is inferred. Each level includes those before it.
type Level int

// The levels.
const (
	// Forward removes the starts that the placed events rule out.
	Forward Level = iota
	// Arc also removes a start that would leave another open event none.
	Arc
	// Counting also fails when some events need more of an actor's or a room set's periods than they can reach.
	Counting
)

// ParseLevel returns the level of a name. The empty name stands for the default.
func ParseLevel(name string) (Level, error) {
	if name == "" {
		return Counting, nil
	}
	if level := slices.Index([]string{"forward", "arc", "counting"}, name); level >= 0 {
		return Level(level), nil
	}
	return 0, fmt.Errorf("there is no propagation level %q; use forward, arc or counting", name)
}

// Value is a member of a domain.
type Value struct {
	Week  model.Week
	Start compile.Start
}

// Engine is a partial timetable with the domains of its open events. It is not safe for concurrent use.
type Engine struct {
	// State holds the placed events. Change it only through the engine, or once the engine is no longer used.
	State *state.State
	// Path lists the placed events in the order in which they were placed.
	Path []int32
	// Work counts effort in units of some 50 ns, the same on every machine. Callers may add their own.
	Work int64
	// Stop, unless it is nil, is asked every few thousand units of work whether to give up.
	Stop func() bool

	spec  *compile.Spec
	level Level
	vars  []variable
	words []uint64
	trail []removal
	marks []int // the length of the trail when each event of the path was placed
	// changed is for the caller, stale for the bound, and queue for arc consistency.
	changed, stale, queue eventSet
	floors                int // the sum over the open events
	failure               failure
	stamp                 uint64
	nextPoll              int64
	stopped               bool

	rules
	rooms
	matcher matcher
	counted []uint64 // stamps by line
	lists   [][]int32
	spots   []state.Spot
	raised  []int32
	pending []int32
	trial   Equipment
}

// The depths of events that are not on the path.
const (
	open = -1
	out  = -2 // skipped, stranded or set aside
)

type variable struct {
	depth, size int32
	first       int32 // its first word
	latest      int32 // its latest removal, or None
	// layers has a bit for each layer of each of its week choices.
	layers [2]uint64
	// least is its lowest price anywhere, and floor that over what is left of its domain, or 0 unless it is open.
	least, floor int
	seen         uint64
}

type removal struct {
	mask            uint64
	event, word     int32
	previous, depth int32
	why             reason
	seen            uint64
}

// New returns an engine with every active event open, and nothing inferred yet.
func New(spec *compile.Spec, level Level) *Engine {
	n := len(spec.Events)
	g := &Engine{
		State: state.New(spec), spec: spec, level: level, vars: slices.Repeat([]variable{{depth: out, latest: compile.None}}, n),
		changed: newEventSet(n), stale: newEventSet(n), queue: newEventSet(n), counted: make([]uint64, len(spec.Timelines)),
	}
	for _, e := range spec.Active {
		event, v := &spec.Events[e], &g.vars[e]
		v.depth, v.first, v.size = open, int32(len(g.words)), int32(len(event.Weeks)*len(event.Starts))
		for w, week := range event.Weeks {
			g.words = append(g.words, event.Open...)
			for _, layer := range event.Layers[week] {
				v.layers[w] |= 1 << layer
			}
		}
		v.least = g.cheapest(e)
		g.touch(e)
	}
	g.indexRules()
	g.indexRooms()
	return g
}

// Open reports whether event e is still to be placed.
func (g *Engine) Open(e int32) bool { return g.vars[e].depth == open }

// Size is how many values event e has left.
func (g *Engine) Size(e int32) int { return int(g.vars[e].size) }

// Masks returns the starts that an active event has left in the w-th of its weeks, by day. They are the engine's own.
func (g *Engine) Masks(e int32, w int) []uint64 {
	return g.words[int(g.vars[e].first)+w*g.spec.Days:][:g.spec.Days]
}

// Values yields what an active event has left, by week and then by time.
func (g *Engine) Values(e int32) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for w, week := range g.spec.Events[e].Weeks {
			for day, mask := range g.Masks(e, w) {
				for ; mask != 0; mask &= mask - 1 {
					if !yield(Value{week, compile.At(day, bits.TrailingZeros64(mask))}) {
						return
					}
				}
			}
		}
	}
}

// Changed returns the events that have been placed, taken back or set aside, or whose domains have changed, since the
// last call. The slice is good until the next change.
func (g *Engine) Changed() []int32 { return g.changed.drain() }

// Stopped reports whether Stop has said to give up. From then on, the engine's answers prove nothing.
func (g *Engine) Stopped() bool {
	if g.Work >= g.nextPoll && g.Stop != nil && !g.stopped {
		g.nextPoll, g.stopped = g.Work+4096, g.Stop()
	}
	return g.stopped
}

// Halt gives up as if Stop had said so.
func (g *Engine) Halt() { g.stopped = true }

// Place puts an open event at the end of the path, unless that would break a hard rule.
func (g *Engine) Place(e int32, v Value, resources []int32) bool {
	if !g.put(e, v, resources) {
		g.failure = failure{kind: refused, event: e, id: g.broken()}
		g.State.Rollback()
		return false
	}
	g.State.Commit()
	g.vars[e].depth = int32(len(g.Path))
	g.Path, g.marks = append(g.Path, e), append(g.marks, len(g.trail))
	for _, r := range resources {
		if r != compile.None {
			g.users[r] = append(g.users[r], e)
		}
	}
	g.touch(e)
	return true
}

// put opens and settles the move that places event e, and reports whether it breaks no hard rule.
func (g *Engine) put(e int32, v Value, resources []int32) bool {
	hard := g.State.Hard
	g.Work += g.effort[e]
	g.State.Put(e, v.Week, v.Start, resources)
	g.State.Settle()
	return g.State.Hard <= hard
}

// Undo takes back the last event of the path, and all that was inferred from it.
func (g *Engine) Undo() {
	g.rewind()
	last := len(g.Path) - 1
	e := g.Path[last]
	g.Path, g.marks = g.Path[:last], g.marks[:last]
	for _, r := range g.State.Resources(e) {
		if r != compile.None {
			g.users[r] = g.users[r][:len(g.users[r])-1]
		}
	}
	g.Work += g.effort[e]
	g.State.Lift(e)
	g.State.Settle()
	g.State.Commit()
	g.vars[e].depth = open
	g.touch(e)
}

// Propagate infers what follows from the last event of the path or, if that is empty, from the problem. It returns
// false if it finds that the open events cannot all be placed; Undo or SetAside must come next.
func (g *Engine) Propagate() bool {
	return g.forward() && (g.level < Arc || g.arcs()) && (g.level < Counting || g.count())
}

// Culprit is the event that could not be placed, after a failure.
func (g *Engine) Culprit() int32 { return g.failure.event }

// SetAside gives up on an open event for good, and does the last Propagate again without it.
func (g *Engine) SetAside(e int32) bool {
	g.rewind()
	g.vars[e].depth = out
	g.touch(e)
	return g.Propagate()
}

// Forbid removes a value from an open event for as long as the last event of the path stays, and blames that event.
// It returns false if none is left.
func (g *Engine) Forbid(e int32, v Value) bool {
	g.Work++
	w := slices.Index(g.spec.Events[e].Weeks, v.Week)
	return g.remove(e, w, v.Start.Day(), 1<<v.Start.Period(), reason{byEvent, g.Path[len(g.Path)-1]})
}

// remove takes some starts from an open event, and reports whether it has any left.
func (g *Engine) remove(e int32, w, day int, mask uint64, why reason) bool {
	v := &g.vars[e]
	word := v.first + int32(w*g.spec.Days+day)
	if mask &= g.words[word]; mask == 0 {
		return true
	}
	g.Work += 2 // with the strategies' share
	g.words[word] &^= mask
	g.trail = append(g.trail, removal{mask: mask, event: e, word: word, previous: v.latest, depth: int32(len(g.Path)), why: why})
	v.latest = int32(len(g.trail) - 1)
	g.touch(e)
	if v.size -= int32(bits.OnesCount64(mask)); v.size == 0 {
		g.failure = failure{kind: emptied, event: e}
	}
	return v.size > 0
}

// mark is where the removals that follow from the last event of the path begin.
func (g *Engine) mark() int {
	if len(g.marks) == 0 {
		return 0
	}
	return g.marks[len(g.marks)-1]
}

func (g *Engine) rewind() {
	for _, r := range slices.Backward(g.trail[g.mark():]) {
		v := &g.vars[r.event]
		g.words[r.word] |= r.mask
		v.size, v.latest = v.size+int32(bits.OnesCount64(r.mask)), r.previous
		g.touch(r.event)
	}
	g.trail = g.trail[:g.mark()]
}

func (g *Engine) touch(e int32) {
	g.changed.add(e)
	g.stale.add(e)
}
