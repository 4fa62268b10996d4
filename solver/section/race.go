package section

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/observe"
)

const (
	// tick is about how long a step takes, so that budgets of time and of steps can share one schedule.
	tick = 100 * time.Nanosecond
	// reportEvery is the least time between two progress events.
	reportEvery = 200 * time.Millisecond
)

// race is one search by several workers. Under a budget of steps it repeats exactly, however they are scheduled:
// they share nothing but the earliest step at which one of them reached the bound, and that one wins.
type race struct {
	*school
	ctx     context.Context
	began   time.Time
	steps   int64
	hub     *observe.Hub // nil if nobody listens
	workers []*worker

	mu       sync.Mutex // while the workers run, guards the rest, the hub and each worker's shown
	finish   int64      // the step at which every worker stops
	leader   int        // the fewest unsatisfied students published
	reported time.Time
}

// worker is one search of a race. Only its own goroutine may use it.
type worker struct {
	*race
	index               int
	random              *rand.Rand
	nodes, fails, moves int64
	shown               [3]int64 // the counters, as others may read them
	phase               string
	best                plan
	doneAt              int64 // the step at which best reached the bound
}

// run has each worker call method, and returns the best plan of all.
func (r *race) run(o Options, method func(*worker) error) (*plan, error) {
	r.finish = math.MaxInt64
	if r.steps > 0 {
		r.finish = r.steps
	}
	for i := range o.Workers {
		r.workers = append(r.workers, &worker{
			race: r, index: i, random: rand.New(rand.NewPCG(uint64(o.Seed), uint64(i))),
			best: plan{unsatisfied: math.MaxInt}, doneAt: math.MaxInt64,
		})
	}
	var group sync.WaitGroup
	failures := make([]error, o.Workers)
	for i, w := range r.workers {
		group.Go(func() {
			failures[i] = method(w)
			w.running()
		})
	}
	group.Wait()
	winner := r.workers[0]
	for i, w := range r.workers {
		if failures[i] != nil {
			return nil, failures[i]
		}
		if w.doneAt < winner.doneAt || w.doneAt == winner.doneAt && w.best.unsatisfied < winner.best.unsatisfied {
			winner = w
		}
	}
	return &winner.best, nil
}

// clock returns how many ticks of the budget are used, and how many it has. A tick is a step, unless only time
// limits the search.
func (w *worker) clock() (now, end float64) {
	if w.steps > 0 {
		return float64(w.nodes + w.moves), float64(w.steps)
	}
	if deadline, timed := w.ctx.Deadline(); timed {
		return float64(time.Since(w.began) / tick), float64(deadline.Sub(w.began) / tick)
	}
	return float64(w.nodes + w.moves), math.Inf(1)
}

// offer keeps a seating if it is the worker's best so far.
func (w *worker) offer(g *seating) {
	if g.unsatisfied() >= w.best.unsatisfied {
		return
	}
	w.best.save(g)
	if w.best.unsatisfied <= w.bound {
		w.doneAt = w.nodes + w.moves
	}
}

// running tells the observers what is new, and reports whether to go on.
func (w *worker) running() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.shown = [...]int64{w.nodes, w.fails, w.moves}
	w.lead(w.index, w.best.unsatisfied, w.best.period)
	if w.hub != nil && time.Since(w.reported) >= reportEvery {
		w.reported = time.Now()
		w.emit(plugins.LevelProgress, plugins.Event{Kind: plugins.Progress, Worker: w.index, Phase: w.phase})
	}
	w.finish = min(w.finish, w.doneAt)
	if w.doneAt < math.MaxInt64 && w.steps == 0 {
		w.finish = -1 // nothing to repeat, so all stop at once
	}
	return w.doneAt == math.MaxInt64 && w.nodes+w.moves <= w.finish && w.ctx.Err() == nil
}

// enter names what the worker does from now on.
func (w *worker) enter(phase string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.phase = phase
	w.emit(plugins.LevelProgress, plugins.Event{Kind: plugins.Phase, Worker: w.index, Phase: phase})
}

// lead announces a master timetable if it is the best of the race.
func (r *race) lead(worker, unsatisfied int, period []int) {
	if unsatisfied >= r.leader {
		return
	}
	r.leader = unsatisfied
	if r.hub == nil {
		return
	}
	sections := r.emptySections()
	for c, course := range r.Courses {
		for i, p := range slices.Sorted(slices.Values(period[r.first[c]:][:course.Sections])) {
			sections[r.first[c]+i].Period = p
		}
	}
	r.emit(plugins.LevelSolutions, plugins.Event{
		Kind: plugins.Solution, Worker: worker, Phase: r.workers[worker].phase, Timetable: r.timetable(sections),
	})
}

// emit fills in what every event carries, and sends it if an observer wants its level.
func (r *race) emit(level plugins.Level, event plugins.Event) {
	if r.hub == nil || r.hub.Level() < level {
		return
	}
	event.Seconds, event.Cost, event.Bound = time.Since(r.began).Seconds(), min(r.leader, len(r.Students)), r.bound
	event.Nodes, event.Fails, event.Moves = r.totals()
	r.hub.Emit(event)
}

func (r *race) totals() (nodes, fails, moves int64) {
	for _, w := range r.workers {
		nodes, fails, moves = nodes+w.shown[0], fails+w.shown[1], moves+w.shown[2]
	}
	return nodes, fails, moves
}

// close waits until the observers have heard everything.
func (r *race) close() error {
	if r.hub == nil {
		return nil
	}
	return r.hub.Close()
}
