// Package backtrack is the complete search: branch-and-bound with backjumping, over package propagate.
//
// Each level of the search is a frame: an event, its values in the strategy's order, and for the current value a walk
// through its resources. Every dead end has a conflict, the decisions that are to blame for it, whether it is a broken
// rule or a cost that is too high. A frame gathers the conflicts of its values; when it has no value left, their union
// says how far back it is safe to jump, and an empty one ends the search with a proof.
//
// A value that has failed for an event would fail for its twins too, so they are denied it while the event tries the
// rest. Twins thus take their values in the strategy's order, rather than in a fixed one that might fight it.
package backtrack

import (
	"errors"
	"math"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/propagate"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Config says how to search.
type Config struct {
	Strategies  plugins.Strategies
	Propagation string
	// Effort limits the search to about so much work, of which 200,000 takes some 10 ms; 0 means no limit. If any
	// strategy is named, the limit waits for its first dive.
	Effort int64
	// Restarts is how many fails without getting any deeper make the search begin again; it doubles each time, and 0
	// means never.
	Restarts int64
}

// Verdict is what a search has shown.
type Verdict int

// The verdicts.
const (
	// Open: the search was stopped, or a strategy cut it short.
	Open Verdict = iota
	// Exhausted: no feasible timetable is better than the worker's best or, if it has none, none is feasible.
	Exhausted
)

// Search offers the worker every better timetable that it finds, and the deepest partial one if it finds none. It
// looks only for timetables cheaper than the worker's best. It declares bounds to the worker, but leaves
// [run.Worker.Prove] to the caller. With a stranded event, it is exhausted at once.
func Search(w *run.Worker, spec *compile.Spec, c Config) (verdict Verdict, err error) {
	level, err := propagate.ParseLevel(c.Propagation)
	if err != nil {
		return Open, err
	} else if len(spec.Stranded) > 0 {
		return Exhausted, nil
	}
	named := c.Strategies != (plugins.Strategies{})
	if c.Effort > 0 && c.Effort < setUpEffort*int64(len(spec.Active)) && !named {
		return Open, nil
	}
	s := &search{
		Engine: propagate.New(spec, level), Config: c, worker: w, spec: spec, best: math.MaxInt,
		twins: make([][]int32, len(spec.Events)), nextRestart: c.Restarts,
	}
	if s.Stop = s.mustStop; named {
		s.dive = w.Nodes + diveNodes*int64(len(spec.Active))
	}
	if best, feasible := w.Best(); feasible {
		s.best = best.Cost
	}
	for _, e := range spec.Active {
		s.twins[spec.Events[e].Twin] = append(s.twins[spec.Events[e].Twin], e)
	}
	if s.steering, err = steer(w, s.Engine, c.Strategies); err == nil {
		verdict, err = s.run()
	}
	s.offerPartial()
	if verdict == Exhausted && s.best < math.MaxInt {
		w.Bound(s.best)
	}
	return verdict, errors.Join(err, s.steering.close())
}

// For each event: the work of getting ready to search, and how many nodes a first dive may take.
const (
	setUpEffort = 40
	diveNodes   = 4
)

type search struct {
	*propagate.Engine
	Config
	worker   *run.Worker
	spec     *compile.Spec
	steering *steering
	twins    [][]int32 // by the first of them

	// frames[d] chooses Path[d]. Those beyond are kept for their space.
	frames []*frame
	// conflict is that of the latest dead end.
	conflict      propagate.Conflict
	best, rootLow int
	deepest       int
	dive          int64 // the worker's nodes up to which Effort does not apply
	reached       int   // the greatest depth since the last restart
	fails         int64 // since that depth was reached
	nextRestart   int64
	cut           bool // a strategy has skipped part of the tree
}

type frame struct {
	event int32
	// values[:next] have failed.
	values    []propagate.Value
	next      int
	equipment propagate.Equipment
	conflict  propagate.Conflict
}

func (f *frame) skipValue() {
	f.next++
	f.equipment.Reset()
}

func (s *search) mustStop() bool {
	return !s.worker.Running() || s.Effort > 0 && s.Work >= s.Effort && s.worker.Nodes >= s.dive
}

func (s *search) run() (Verdict, error) {
	if s.State.Hard > 0 || !s.Propagate() {
		s.worker.Fails++
		return Exhausted, nil
	}
	s.rootLow = s.Bound()
	s.worker.Bound(s.rootLow)
	if len(s.spec.Active) == 0 {
		s.keep()
	}
	// Each round starts from a path that propagation accepts, and ends at a longer one, or after a jump or a restart.
	for fresh := true; s.best > s.rootLow; {
		if s.Stopped() || s.mustStop() {
			return Open, nil
		}
		if s.Restarts > 0 && s.fails >= s.nextRestart {
			s.restart()
			fresh = true
		}
		var err error
		if fresh {
			if err = s.branch(); err != nil {
				return Open, err
			}
		}
		if fresh = s.advance(); fresh || s.Stopped() {
			continue
		}
		if over, err := s.jump(); err != nil || over && s.cut {
			return Open, err
		} else if over {
			break
		}
	}
	return Exhausted, nil
}

// branch opens the frame for the next depth.
func (s *search) branch() (err error) {
	if len(s.frames) == len(s.Path) {
		s.frames = append(s.frames, &frame{})
	}
	f := s.frames[len(s.Path)]
	f.next, f.conflict = 0, f.conflict[:0]
	f.equipment.Reset()
	if f.event, err = s.steering.event(); err != nil {
		return err
	}
	if f.values, err = s.steering.values(f.event, f.values[:0]); len(f.values) < s.Size(f.event) {
		s.cut = true
		f.conflict.AddAll(len(s.Path))
	}
	return err
}

// advance places the event of the open frame at its next value that propagation accepts, if there is one.
func (s *search) advance() bool {
	depth := len(s.Path)
	f := s.frames[depth]
	for f.next < len(f.values) && !s.Stopped() && s.best > s.rootLow {
		v := f.values[f.next]
		if !s.Next(f.event, v, &f.equipment) {
			s.ExplainResources(&f.conflict, f.event, v)
			f.skipValue()
			continue
		}
		if s.conflict = s.conflict[:0]; !s.Place(f.event, v, f.equipment.Given) {
			s.Explain(&s.conflict)
			s.learn(depth)
			continue
		}
		s.worker.Nodes++
		if s.trace(plugins.Assigned, depth, 0); s.follow(f) {
			return true
		}
		s.Undo()
		if s.learn(depth); s.mustStop() {
			s.Halt()
		}
	}
	return false
}

// follow draws the consequences of a frame's placement, and reports whether to go deeper. If not, it has the conflict.
func (s *search) follow(f *frame) bool {
	depth := len(s.Path) - 1
	switch {
	case s.Bound() < s.best && len(s.Path) == len(s.spec.Active):
		s.keep()
		s.ExplainBound(&s.conflict)
		return false
	case s.Bound() < s.best && (!s.denyTwins(f) || !s.Propagate()):
		s.Explain(&s.conflict)
		s.steering.blame(f.event)
		s.steering.blame(s.Culprit())
		s.offerPartial()
	case s.Bound() >= s.best:
		s.ExplainBound(&s.conflict)
	default:
		if len(s.Path) > s.reached {
			s.reached, s.fails = len(s.Path), 0
		}
		return true
	}
	s.fails++
	s.worker.Fails++
	s.trace(plugins.Failed, depth, 0)
	return false
}

func (s *search) denyTwins(f *frame) bool {
	if f.next == 0 {
		return true
	}
	for _, twin := range s.twins[s.spec.Events[f.event].Twin] {
		for _, v := range f.values[:f.next] {
			if s.Open(twin) && !s.Forbid(twin, v) {
				return false
			}
		}
	}
	return true
}

// learn gives the latest conflict to the frame at a depth, which has just lost its placement.
func (s *search) learn(depth int) {
	f := s.frames[depth]
	if f.conflict.Merge(s.conflict, depth); !s.conflict.HasResources(depth) {
		f.skipValue() // other resources would fail alike
	}
}

// jump goes back from a frame that has no value left. It reports whether there is nowhere to go.
func (s *search) jump() (over bool, err error) {
	from := len(s.Path)
	f := s.frames[from]
	if s.best <= s.rootLow {
		s.cut = false // the bound is met, whatever was skipped
		return true, nil
	}
	s.conflict = append(s.conflict[:0], f.conflict...)
	s.ExplainDomain(&s.conflict, f.event)
	s.fails++
	s.worker.Fails++
	if s.best == math.MaxInt {
		s.steering.blame(f.event)
	}
	s.offerPartial()
	to, safe, err := s.steering.backjump(f.event, s.conflict)
	if err != nil || safe < 0 {
		return true, err
	}
	if s.trace(plugins.Backjumped, to, from); to < safe {
		s.cut = true
		s.conflict.AddAll(to + 1)
	}
	for len(s.Path) > to {
		s.Undo()
	}
	s.learn(to)
	return false, nil
}

func (s *search) restart() {
	s.offerPartial()
	for len(s.Path) > 0 {
		s.Undo()
	}
	s.reached, s.fails, s.nextRestart = 0, 0, 2*s.nextRestart
	s.steering.view.Restarts++
}

// keep offers a complete timetable.
func (s *search) keep() {
	s.best, s.dive = s.State.Cost, 0
	s.worker.Offer(s.State)
}

func (s *search) offerPartial() {
	if len(s.Path) > s.deepest && s.best == math.MaxInt && s.State.Hard == 0 {
		s.deepest = len(s.Path)
		s.Work += int64(len(s.spec.Events)) / 32
		s.worker.Offer(s.State)
	}
}

// trace tells the observers who want to know about the placed event at a depth.
func (s *search) trace(kind plugins.EventKind, depth, from int) {
	if !s.worker.Hears(plugins.LevelTrace) {
		return
	}
	p, e := s.spec.Problem, s.Path[depth]
	at := s.State.Placement(e)
	node := &plugins.Node{
		Event: p.Events[e].ID, Depth: depth, From: from,
		Day: p.Calendar.Days[at.Day].Name, Start: p.Calendar.PeriodLabel(at.Period), Week: at.Week.String(),
	}
	for _, r := range at.Used() {
		node.Resources = append(node.Resources, p.Resources[r].ID)
	}
	for d := range s.conflict.Depths() {
		node.Conflict = append(node.Conflict, p.Events[s.Path[d]].ID)
	}
	s.worker.Emit(plugins.LevelTrace, plugins.Event{Kind: kind, Node: node})
}
