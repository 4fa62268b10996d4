// Package propagate keeps, for a partial timetable that breaks no hard rule, the starts that each open event has left.
// It never goes back. The lookahead of package coastool builds a timetable with it, and backtracking asks it before
// the first node, since matching refutes pigeonholes that clause learning cannot.
//
// A caller makes an [Engine] and calls [Engine.Propagate]. It then places one event at a time with [Engine.Place], and
// propagates after each. When that fails, it gives up on one event ([Engine.SetAside]).
//
// A domain is one word of starts for each day of each week choice. Resources are not in it: they are listed on
// demand, once the start is known (equip.go), one of each interchangeable kind (symmetry.go). The three levels are in
// forward.go (with limits.go, relations.go and rooms.go), arc.go and counting.go (with matcher.go). None needs to catch
// everything, since Place has the last word.
package propagate

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Value is a member of a domain.
type Value struct {
	Week  model.Week
	Start compile.Start
}

// Engine is a partial timetable with the domains of its open events. It is not safe for concurrent use.
type Engine struct {
	// State holds the placed events. Change it only through the engine, or once the engine is no longer used.
	State *state.State
	// Stop, unless it is nil, is asked every few thousand units of work whether to give up.
	Stop func() bool

	spec  *compile.Spec
	level formula.Level
	vars  []variable
	words []uint64
	// work counts effort in units of some 50 ns, the same on every machine.
	work int64
	// last is the event that was placed last, or None, and trail has what was removed since.
	last     int32
	trail    []removal
	queue    eventSet // for arc consistency
	culprit  int32
	stamp    uint64
	nextPoll int64
	stopped  bool

	rules
	rooms
	matcher matcher
	counted []uint64 // stamps by timeline
	lists   [][]int32
	spots   []state.Spot
	raised  []int32
	trial   equipment
}

type status uint8

const (
	out status = iota // skipped, stranded or set aside
	open
	placed
)

type variable struct {
	status status
	size   int32
	first  int32 // its first word
	// layers has a bit for each layer of each of its week choices.
	layers [2]uint64
	seen   uint64
}

type removal struct {
	mask        uint64
	event, word int32
}

// New returns an engine with every active event open, and nothing inferred yet.
func New(spec *compile.Spec, level formula.Level) *Engine {
	n := len(spec.Events)
	g := &Engine{
		State: state.New(spec), spec: spec, level: level, vars: make([]variable, n), last: compile.None,
		queue: newEventSet(n), counted: make([]uint64, len(spec.Timelines)),
	}
	for _, e := range spec.Active {
		event, v := &spec.Events[e], &g.vars[e]
		v.status, v.first, v.size = open, int32(len(g.words)), int32(len(event.Weeks)*len(event.Starts))
		for w, week := range event.Weeks {
			g.words = append(g.words, event.Open...)
			for _, layer := range event.Layers[week] {
				v.layers[w] |= 1 << layer
			}
		}
	}
	g.indexRules()
	g.indexRooms()
	return g
}

// Open reports whether event e is still to be placed.
func (g *Engine) Open(e int32) bool { return g.vars[e].status == open }

// Size is how many values event e has left.
func (g *Engine) Size(e int32) int { return int(g.vars[e].size) }

// masks returns the starts that an active event has left in the w-th of its weeks, by day. They are the engine's own.
func (g *Engine) masks(e int32, w int) []uint64 {
	return g.words[int(g.vars[e].first)+w*g.spec.Days:][:g.spec.Days]
}

// Values yields what an active event has left, by week and then by time.
func (g *Engine) Values(e int32) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for w, week := range g.spec.Events[e].Weeks {
			for day, mask := range g.masks(e, w) {
				for ; mask != 0; mask &= mask - 1 {
					if !yield(Value{week, compile.At(day, bits.TrailingZeros64(mask))}) {
						return
					}
				}
			}
		}
	}
}

// Stopped reports whether Stop has said to give up. From then on, the engine's answers prove nothing.
func (g *Engine) Stopped() bool {
	if g.work >= g.nextPoll && g.Stop != nil && !g.stopped {
		g.nextPoll, g.stopped = g.work+4096, g.Stop()
	}
	return g.stopped
}

// Place gives an open event a value and resources, unless that would break a hard rule.
func (g *Engine) Place(e int32, v Value, resources []int32) bool {
	if !g.put(e, v, resources) {
		g.State.Rollback()
		return false
	}
	g.State.Commit()
	g.vars[e].status, g.last, g.trail = placed, e, g.trail[:0]
	for _, r := range resources {
		if r != compile.None {
			g.users[r] = append(g.users[r], e)
		}
	}
	return true
}

// put opens and settles the move that places event e, and reports whether it breaks no hard rule.
func (g *Engine) put(e int32, v Value, resources []int32) bool {
	hard := g.State.Hard
	g.work += g.effort[e]
	g.State.Put(e, v.Week, v.Start, resources)
	g.State.Settle()
	return g.State.Hard <= hard
}

// breaksOnTimes reports whether the open move breaks a hard constraint that no other resources could mend.
func (g *Engine) breaksOnTimes() bool {
	g.raised = g.State.Raised(g.raised[:0])
	return slices.ContainsFunc(g.raised, func(c int32) bool { return !g.spec.Constraints[c].ReadsResources })
}

// Propagate infers what follows from the event placed last or, if there is none, from the problem. It returns
// false if it finds that the open events cannot all be placed; SetAside must come next.
func (g *Engine) Propagate() bool {
	return g.forward() && (g.level < formula.Arc || g.arcs()) && (g.level < formula.Counting || g.count())
}

// Culprit is the event that could not be placed, after a failure.
func (g *Engine) Culprit() int32 { return g.culprit }

// SetAside gives up on an open event for good, and does the last Propagate again without it.
func (g *Engine) SetAside(e int32) bool {
	g.rewind()
	g.vars[e].status = out
	return g.Propagate()
}

// remove takes some starts from an open event, and reports whether it has any left.
func (g *Engine) remove(e int32, w, day int, mask uint64) bool {
	v := &g.vars[e]
	word := v.first + int32(w*g.spec.Days+day)
	mask &= g.words[word]
	if mask == 0 {
		return true
	}
	g.work += 2
	g.words[word] &^= mask
	g.trail = append(g.trail, removal{mask, e, word})
	v.size -= int32(bits.OnesCount64(mask))
	return v.size > 0 || g.fail(e)
}

// fail blames an event, and returns false.
func (g *Engine) fail(e int32) bool {
	g.culprit = e
	return false
}

// rewind puts back what was inferred from the event placed last.
func (g *Engine) rewind() {
	for _, r := range g.trail {
		g.words[r.word] |= r.mask
		g.vars[r.event].size += int32(bits.OnesCount64(r.mask))
	}
	g.trail = g.trail[:0]
}
