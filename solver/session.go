package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// State says what a [Session] is doing.
type State string

// The states of a session.
const (
	// Paused: the timetable changes only by edits.
	Paused State = "paused"
	// Running: a search is under way, and carries on after each edit.
	Running State = "running"
	// Idle: the search has ended by itself, and the next edit starts another.
	Idle State = "idle"
	// Stopped: the session is over.
	Stopped State = "stopped"
)

// ErrStopped is the error of a session that is used after [Session.Stop].
var ErrStopped = errors.New("the session has been stopped")

// Snapshot is a session at one moment. It is the caller's own.
type Snapshot struct {
	State   State
	Problem *model.Problem
	// Result is the current timetable. Its time and counters are summed over the searches that have ended.
	Result
	// BrokenPins are the events that are unplaced because a hard rule forbids the place they are pinned to.
	BrokenPins []int
	// Err is why the latest search failed, if it did.
	Err error
	// Changed is closed as soon as this snapshot is out of date.
	Changed <-chan struct{}
}

// Session is a timetable that can be edited while the solver works on it. Its placed events never break a hard
// rule. Its methods may be called from any goroutine and, apart from Stop and Wait, from its observers.
//
// A session is a row of searches, each starting from the timetable that the one before it, or an edit, left. The
// options' Time and Steps limit each of them, Keep prices moves from where each started, and the observers hear each
// from its started event to its finished one.
type Session struct {
	options Options
	// command lets one command through at a time. It is held while a search winds down, which mu is not.
	command sync.Mutex

	mu      sync.Mutex
	state   State
	problem *model.Problem
	result  Result
	// from is the current timetable, and also where each unplaced event last was, with its pin.
	from    model.Timetable
	err     error
	changed chan struct{}
	// latest is the last search to be started, and searches how many were.
	latest   *search
	searches int64
}

// search is one call of Solve on behalf of a session. It is also the observer through which the session follows it.
type search struct {
	session *Session
	problem *model.Problem
	// start is the score to beat.
	start  model.Score
	cancel context.CancelFunc
	// ended is closed once the session has the result, and returned once the observers have heard it too.
	ended, returned chan struct{}
	end             sync.Once
	// These are under the session's lock. A search that is cut off no longer changes the timetable. What it finds
	// after that is late, and is taken up only if no edit has made it stale.
	cutOff, stale bool
	late          *Result
}

// NewSession returns a paused session on the timetable o.From, which may be nil.
func NewSession(p *model.Problem, o Options) (*Session, error) {
	o.Method = cmp.Or(o.Method, "auto")
	if err := o.check(p); err != nil {
		return nil, err
	}
	s := &Session{options: o, state: Paused, changed: make(chan struct{}), result: Result{Method: o.Method, Seed: o.Seed}}
	s.adopt(p, p.Adopt(p, o.From))
	return s, nil
}

// Snapshot returns the session as it is now.
func (s *Session) Snapshot() Snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := Snapshot{State: s.state, Problem: s.problem, Result: s.result, Err: s.err, Changed: s.changed}
	now.Timetable, now.Score.Violations = now.Timetable.Clone(), slices.Clone(now.Score.Violations)
	now.Skipped = (&Options{Only: s.options.Only, From: s.from}).skipped(s.problem)
	for e, at := range s.from {
		if at.Pinned && !now.Timetable[e].Placed {
			now.BrokenPins = append(now.BrokenPins, e)
		}
	}
	return now
}

// Resume starts a search from the current timetable, unless one is running.
func (s *Session) Resume() error {
	s.command.Lock()
	defer s.command.Unlock()
	s.mu.Lock()
	defer s.mu.Unlock()
	switch s.state {
	case Stopped:
		return ErrStopped
	case Paused, Idle:
		s.takeLate()
		s.launch()
	}
	return nil
}

// Pause ends the search and keeps its best timetable, which from then on changes only by edits. It returns within
// a tenth of a second, however large the problem or slow the observers.
func (s *Session) Pause() {
	s.command.Lock()
	defer s.command.Unlock()
	s.interrupt()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.state != Stopped {
		s.enter(Paused)
	}
}

// Wait blocks until no search is running, or the context ends, whose error it then returns.
func (s *Session) Wait(ctx context.Context) error {
	for {
		s.mu.Lock()
		state, changed := s.state, s.changed
		s.mu.Unlock()
		if state != Running {
			return nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// Stop ends the session, waits until the observers have heard everything, and returns the last timetable. The error
// is that of the latest search.
func (s *Session) Stop() (*Result, error) {
	s.command.Lock()
	s.interrupt()
	s.mu.Lock()
	s.enter(Stopped)
	latest := s.latest
	s.mu.Unlock()
	s.command.Unlock()
	if latest != nil {
		<-latest.returned
	}
	s.mu.Lock()
	s.takeLate()
	s.mu.Unlock()
	now := s.Snapshot()
	return &now.Result, now.Err
}

// windDown is how long a command waits for a cancelled search to hand over its best. A search that is still
// compiling or auditing a very large problem takes longer, and is left to end unheard.
const windDown = 60 * time.Millisecond

// interrupt cuts off the latest search. The caller holds the command lock only.
func (s *Session) interrupt() {
	s.mu.Lock()
	latest := s.latest
	over := latest == nil || latest.cutOff
	s.mu.Unlock()
	if over {
		return
	}
	latest.cancel()
	select {
	case <-latest.ended:
	case <-time.After(windDown):
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	latest.cutOff = true
}

// enter sets the state and tells those who wait for a change. It, takeLate, launch and record need the lock.
func (s *Session) enter(state State) {
	s.state = state
	close(s.changed)
	s.changed = make(chan struct{})
}

func (s *Session) takeLate() {
	if r := s.latest; r != nil && r.late != nil && !r.stale {
		s.record(r.late)
		r.late = nil
	}
}

func (s *Session) launch() {
	ctx, cancel := context.WithCancel(context.Background())
	before := s.latest
	r := &search{
		session: s, problem: s.problem, start: s.result.Score, cancel: cancel,
		ended: make(chan struct{}), returned: make(chan struct{}),
	}
	o := s.options
	o.From, o.Seed, o.Observers = nil, o.Seed+s.searches, append([]plugins.Observer{r}, o.Observers...)
	if slices.ContainsFunc(s.from, func(at model.Placement) bool { return at.Placed }) {
		o.From = s.from.Clone()
	}
	s.latest, s.err = r, nil
	s.searches++
	s.enter(Running)
	go func() {
		defer close(r.returned)
		defer cancel()
		if before != nil {
			<-before.returned // strategies and observers serve one search at a time
		}
		var result *Result
		var err error
		if ctx.Err() == nil {
			result, err = Solve(ctx, r.problem, o)
		}
		r.finish(result, err, ctx.Err() != nil)
	}()
}

// record takes over a timetable that a search has found.
func (s *Session) record(found *Result) {
	s.result.Status, s.result.Timetable, s.result.Score = found.Status, found.Timetable, found.Score
	for e, at := range found.Timetable {
		if at.Placed {
			s.from[e] = at
		}
	}
	s.enter(s.state)
}

// Level implements [plugins.Observer].
func (r *search) Level() plugins.Level { return plugins.LevelSolutions }

// Observe implements [plugins.Observer].
func (r *search) Observe(event plugins.Event) error {
	if event.Kind == plugins.Finished {
		defer r.end.Do(func() { close(r.ended) })
	}
	if event.Timetable == nil {
		return nil
	}
	found := &Result{Status: Status(event.Status), Timetable: event.Timetable.Clone(), Score: r.problem.Score(event.Timetable)}
	found.Status = cmp.Or(found.Status, statusOf(found.Score))
	s := r.session
	s.mu.Lock()
	defer s.mu.Unlock()
	if found.Score.Feasible() && s.result.FirstFeasible == 0 {
		s.result.FirstFeasible = s.result.Elapsed + max(1, time.Duration(event.Seconds*float64(time.Second)))
	}
	switch worse := cmp.Or(found.Score.Unplaced-r.start.Unplaced, found.Score.Cost-r.start.Cost) > 0; {
	case found.Score.Hard > 0:
	case worse && !r.cutOff && found.Status == Infeasible:
		s.result.Status = Infeasible
	case worse: // a method that starts afresh has not yet caught up
	case r.cutOff:
		r.late = found
	default:
		s.record(found)
	}
	return nil
}

// finish closes the accounts of a search. One that was interrupted leaves the state to the command that did so.
func (r *search) finish(result *Result, err error, interrupted bool) {
	defer r.end.Do(func() { close(r.ended) })
	s := r.session
	s.mu.Lock()
	defer s.mu.Unlock()
	if result != nil {
		sum := &s.result
		sum.Elapsed, sum.Nodes = sum.Elapsed+result.Elapsed, sum.Nodes+result.Nodes
		sum.Fails, sum.Moves = sum.Fails+result.Fails, sum.Moves+result.Moves
	}
	if s.latest != r {
		return
	}
	if s.err = err; !interrupted && !r.cutOff {
		s.enter(Idle)
	}
}

// statusOf is what a score alone says of a timetable.
func statusOf(score model.Score) Status {
	switch {
	case !score.Feasible():
		return Incomplete
	case score.Cost == 0:
		return Optimal
	}
	return Feasible
}
