package run

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Worker is one search of a race. Only its own goroutine may use it.
type Worker struct {
	Index int
	Rand  *rand.Rand
	// The method counts these. Nodes and Moves together are its steps.
	Nodes, Fails, Moves int64

	race      *race
	phase     string
	best      state.Snapshot // only of the first state
	saved     Saved
	rank      rank
	pending   bool // best is not yet published
	published time.Time
	bound     int
	proved    bool
	doneAt    int64 // the steps at which nothing was left to look for
	stages    int

	shown struct{ nodes, fails, moves int64 } // the counters, under the race's lock
}

// How often, at most, a worker publishes a better timetable and a race reports progress.
const (
	publishEvery  = 50 * time.Millisecond
	progressEvery = 200 * time.Millisecond
)

// Context ends when the race is cancelled or out of time.
func (w *Worker) Context() context.Context { return w.race.ctx }

// Steps is how much of a budget of steps the worker has used.
func (w *Worker) Steps() int64 { return w.Nodes + w.Moves }

// Running reports whether to go on. It costs a look at the clock: call it every millisecond or so, after a fixed
// number of steps, so that a run repeats.
func (w *Worker) Running() bool {
	r := w.race
	if w.pending && time.Since(w.published) >= publishEvery {
		w.publish()
	}
	if w.Hears(plugins.LevelProgress) {
		r.mu.Lock()
		w.show()
		if time.Since(r.reported) >= progressEvery {
			r.reported = time.Now()
			r.emit(w, plugins.Event{Kind: plugins.Progress})
		}
		r.mu.Unlock()
	}
	return w.doneAt == math.MaxInt64 && w.Steps() <= r.finish.Load() && r.ctx.Err() == nil
}

// Offer keeps a settled state if it is the worker's best so far. A state that places every event and keeps the hard
// rules must have the race's own spec, so that its cost is the true one.
func (w *Worker) Offer(s *state.State) {
	if now := rankOf(s); w.wants(now) {
		s.Save(&w.best)
		w.improve(gridTimetable{w}, now)
	}
}

// OfferSaved is [Worker.Offer] for a search on any state, whose faults count what is broken, unplaced or unmet. If the
// state is the best so far it calls save, whose result must then stay as it is until the next such call.
func (w *Worker) OfferSaved(faults, cost int, save func() Saved) {
	if now := (rank{faults, cost}); w.wants(now) {
		w.improve(save(), now)
	}
}

func (w *Worker) wants(now rank) bool {
	return now.better(w.rank) && (w.doneAt == math.MaxInt64 || w.rank.faults > 0)
}

func (w *Worker) improve(saved Saved, now rank) {
	first := now.faults == 0 && w.rank.faults > 0
	w.saved = saved
	w.rank, w.pending = now, true
	if first {
		w.publish()
	}
	if now.faults == 0 && now.cost <= w.bound {
		w.Prove()
	} else if first && w.race.First {
		w.done()
	}
}

// Best returns the worker's best timetable on the first state, which may be empty.
func (w *Worker) Best() *state.Snapshot { return &w.best }

// Cost is that of the worker's best timetable.
func (w *Worker) Cost() int { return w.rank.cost }

// Feasible reports whether the worker's best timetable places every active event and keeps the hard rules.
func (w *Worker) Feasible() bool { return w.rank.faults == 0 }

// publish tells the observers of the worker's best timetable now, if it leads the race. Running does so every so
// often.
func (w *Worker) publish() {
	r := w.race
	r.mu.Lock()
	defer r.mu.Unlock()
	w.pending, w.published = false, time.Now()
	w.show()
	if !w.rank.better(r.leader) {
		return
	}
	r.leader = w.rank
	if w.rank.faults > 0 {
		return
	}
	r.endIfClosed()
	if r.firstFeasible == 0 {
		r.firstFeasible = max(1, time.Since(r.Began))
	}
	if r.Emit != nil {
		r.emit(w, plugins.Event{Kind: plugins.Solution, Timetable: w.saved.Timetable()})
	}
}

// Bound declares that no feasible timetable costs less than this.
func (w *Worker) Bound(cost int) {
	w.bound = max(w.bound, cost)
	r := w.race
	r.mu.Lock()
	raised := cost > r.bound
	r.bound = max(r.bound, cost)
	r.endIfClosed()
	r.mu.Unlock()
	if raised {
		w.Emit(plugins.LevelProgress, plugins.Event{Kind: plugins.Bound})
	}
	if w.Feasible() && w.rank.cost <= w.bound {
		w.Prove()
	}
}

// Prove declares that no timetable is better than the worker's best or, if that is not feasible, that none is.
// It ends the race.
func (w *Worker) Prove() {
	w.proved = true
	w.done()
}

func (w *Worker) done() {
	w.doneAt = min(w.doneAt, w.Steps())
	at := w.doneAt
	if w.race.Steps == 0 {
		at = -1 // nothing to repeat, so stop at once
	}
	for was := w.race.finish.Load(); at < was && !w.race.finish.CompareAndSwap(was, at); {
		was = w.race.finish.Load()
	}
}

// Phase names what the worker does from now on.
func (w *Worker) Phase(name string) {
	w.phase = name
	w.Emit(plugins.LevelProgress, plugins.Event{Kind: plugins.Phase})
}

// Hears reports whether any observer wants events of this level.
func (w *Worker) Hears(level plugins.Level) bool { return w.race.Emit != nil && w.race.Level >= level }

// Emit sends an event of this level, with the time, worker, phase, best score and counters filled in.
func (w *Worker) Emit(level plugins.Level, event plugins.Event) {
	if w.Hears(level) {
		w.race.mu.Lock()
		defer w.race.mu.Unlock()
		w.show()
		w.race.emit(w, event)
	}
}

func (w *Worker) show() { w.shown.nodes, w.shown.fails, w.shown.moves = w.Nodes, w.Fails, w.Moves }

// Endless reports whether the worker has no budget, and runs until it is stopped.
func (w *Worker) Endless() bool {
	_, timed := w.race.ctx.Deadline()
	return !timed && w.race.Steps == 0
}

// StepsLeft is what remains of a budget of steps, if the worker has one.
func (w *Worker) StepsLeft() (steps int64, counted bool) {
	return w.race.Steps - w.Steps(), w.race.Steps > 0
}

// Workers is how many there are in the race.
func (w *Worker) Workers() int { return w.race.Workers }

// Lengthen doubles the length of the stages of a worker that has no budget.
func (w *Worker) Lengthen() { w.stages++ }

// Stage sets aside a share of the budget that is left, and returns a function that says how much of that share is
// used, from 0 to 1 and beyond. Without a budget, it is a share of a length that suits the problem.
func (w *Worker) Stage(share float64) (used func() float64) {
	from, steps := w.Steps(), w.race.Steps-w.Steps()
	if w.race.Steps == 0 {
		if deadline, timed := w.race.ctx.Deadline(); timed {
			began, length := time.Now(), max(1, share*float64(time.Until(deadline)))
			return func() float64 { return float64(time.Since(began)) / length }
		}
		steps = int64(w.race.Active+100) * 10_000 << min(w.stages, 16)
	}
	return func() float64 { return float64(w.Steps()-from) / max(1, share*float64(steps)) }
}
