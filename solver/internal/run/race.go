// Package run is what the workers of one search share, and what each is given: a budget, a generator, somewhere to
// offer timetables, and a way to tell observers. [Run] starts the race (race.go), and each search sees it through its
// [Worker] (worker.go).
//
// Under a budget of steps a race repeats exactly, however its workers are scheduled: each keeps its own best, and
// when one finishes early the others go on to the same number of steps before the winner is chosen.
package run

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Config is the terms of a race.
type Config struct {
	// Spec is for a search on the first state. One on another gives its Size instead.
	Spec *compile.Spec
	Size
	Workers int
	Seed    int64
	// Began is when the clock started. The race ends at the context's deadline, if it has one.
	Began time.Time
	// Steps limits each worker, unless it is 0.
	Steps int64
	// First ends the race at the first timetable that keeps the hard rules.
	First bool
	// Emit takes the events up to Level, from any worker, and must not block. It is nil if nobody listens.
	Emit  func(plugins.Event)
	Level plugins.Level
}

// race is one search by several workers.
type race struct {
	Config
	ctx     context.Context
	workers []*Worker
	// finish is the number of steps at which every worker stops.
	finish atomic.Int64

	mu            sync.Mutex
	leader        rank // of the best timetable published
	firstFeasible time.Duration
	bound         int
	reported      time.Time // when progress was last emitted
}

// rank orders timetables: by what is broken or unplaced, then by cost.
type rank struct{ faults, cost int }

var unranked = rank{math.MaxInt, math.MaxInt}

func (a rank) better(b rank) bool {
	return a.faults < b.faults || a.faults == b.faults && a.cost < b.cost
}

// Outcome is how a race ended.
type Outcome struct {
	// Timetable is the best offered, and may break hard rules.
	Timetable model.Timetable
	// Proved says that no timetable is better or, if this one is not feasible, that none is.
	Proved              bool
	Bound               int
	FirstFeasible       time.Duration
	Nodes, Fails, Moves int64
}

// Run has each worker call method, and returns when all have. The first error stops the others.
func Run(ctx context.Context, c Config, method func(*Worker) error) (Outcome, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if c.Spec != nil {
		c.Size = SizeOf(c.Spec)
	}
	r := &race{Config: c, ctx: ctx, leader: unranked, reported: c.Began}
	r.finish.Store(math.MaxInt64)
	if c.Steps > 0 {
		r.finish.Store(c.Steps)
	}
	for i := range c.Workers {
		r.workers = append(r.workers, &Worker{
			Index: i, Rand: rand.New(rand.NewPCG(uint64(c.Seed), uint64(i))), race: r, rank: unranked, doneAt: math.MaxInt64,
		})
	}
	var group sync.WaitGroup
	var once sync.Once
	var failure error
	for _, w := range r.workers {
		group.Go(func() {
			if err := guarded(method, w); err != nil {
				once.Do(func() { failure = err })
				cancel()
			}
			w.publish()
		})
	}
	group.Wait()
	return r.outcome(), failure
}

// guarded turns a panic into an error, so that a bug in a method or a strategy loses neither the best timetable nor
// the server that the search runs in.
func guarded(method func(*Worker) error, w *Worker) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the search stopped on a bug: %v\n%s", cause, debug.Stack())
		}
	}()
	return method(w)
}

func (r *race) outcome() Outcome {
	winner := r.workers[0]
	o := Outcome{Bound: r.bound, FirstFeasible: r.firstFeasible}
	for _, w := range r.workers {
		o.Nodes, o.Fails, o.Moves = o.Nodes+w.Nodes, o.Fails+w.Fails, o.Moves+w.Moves
		if w.doneAt < winner.doneAt || w.doneAt == winner.doneAt && w.rank.better(winner.rank) {
			winner = w
		}
	}
	o.Proved = winner.proved || winner.rank.faults == 0 && winner.rank.cost <= r.bound
	o.Timetable = make(model.Timetable, r.Events)
	if winner.saved != nil {
		o.Timetable = winner.saved.Timetable()
	}
	return o
}

// endIfClosed ends the race if one worker's timetable meets another's bound. Under a budget of steps it goes on, since
// which came first would differ from run to run. The caller holds the lock.
func (r *race) endIfClosed() {
	if r.Steps == 0 && r.leader.faults == 0 && r.leader.cost <= r.bound {
		r.finish.Store(-1)
	}
}

// emit fills in what every event carries. The caller holds the lock, which keeps the events in order.
func (r *race) emit(w *Worker, event plugins.Event) {
	event.Seconds, event.Worker, event.Phase, event.Bound = time.Since(r.Began).Seconds(), w.Index, w.phase, r.bound
	event.Hard = r.Active
	if r.leader != unranked {
		event.Hard, event.Cost = r.leader.faults, r.leader.cost
	}
	event.Hard += r.Stranded
	for _, other := range r.workers {
		event.Nodes += other.shown.nodes
		event.Fails += other.shown.fails
		event.Moves += other.shown.moves
	}
	r.Emit(event)
}

func rankOf(s *state.State) rank { return rank{s.Hard + len(s.Spec.Active) - s.Placed, s.Cost} }
