package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/orar-solver/orar/model"
)

// State says what a [Session] is doing.
type State string

// The states of a session.
const (
	// Paused: the timetable changes only by edits.
	Paused State = "paused"
	// Running: a search is under way, and carries on after each edit.
	Running State = "running"
	// Idle: the search has ended by itself, and the next edit is mended with as few moves as can be found.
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
//
// Only Resume starts a search that is free to move everything. Once that has ended, the one after an edit places what
// the edit has unplaced, as [Mend] does, and ends there; with a Keep, it goes on to make the moves that save more.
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

// Resume starts a search from the current timetable, unless one is running that does more than mend an edit.
func (s *Session) Resume() error {
	s.command.Lock()
	defer s.command.Unlock()
	s.mu.Lock()
	state, mending := s.state, s.latest != nil && s.latest.mending
	s.mu.Unlock()
	if state == Stopped {
		return ErrStopped
	}
	if state == Running && !mending {
		return nil
	}
	s.interrupt()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.takeLate()
	s.launch(false)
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

// enter sets the state and tells those who wait for a change. It, takeLate, launch and record need the lock.
func (s *Session) enter(state State) {
	s.state = state
	close(s.changed)
	s.changed = make(chan struct{})
}
