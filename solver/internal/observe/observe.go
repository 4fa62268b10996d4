// Package observe carries solver events to observers without ever holding up the search.
//
// Each observer has a queue and a goroutine of its own. When its queue is full, it loses trace events first and then
// those of the progress level, and is told how many. It never loses a started, solution or finished event.
package observe

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

const (
	// backlog is how many events may wait before trace events are dropped; at twice that, progress is dropped too.
	backlog = 1 << 14
	// grace is how long an observer may go on hearing detail once the search is over.
	grace = 500 * time.Millisecond
)

// Hub passes events on to some observers.
type Hub struct {
	problem *model.Problem
	outlets []*outlet
	group   sync.WaitGroup
}

type outlet struct {
	observer plugins.Observer
	level    plugins.Level
	err      error

	mu      sync.Mutex
	wake    *sync.Cond
	queue   []plugins.Event
	dropped int64
	closed  time.Time
	dead    bool
}

// Open starts a hub for a search of a problem. It calls failed, from any goroutine, if an observer fails.
func Open(p *model.Problem, observers []plugins.Observer, failed func()) *Hub {
	h := &Hub{problem: p}
	for _, observer := range observers {
		o := &outlet{observer: observer, level: observer.Level()}
		o.wake = sync.NewCond(&o.mu)
		h.outlets = append(h.outlets, o)
		h.group.Go(func() {
			o.err = o.deliver()
			if o.err != nil {
				failed()
			}
		})
	}
	return h
}

// Level is the most detail that any observer wants.
func (h *Hub) Level() plugins.Level {
	level := plugins.LevelSolutions
	for _, o := range h.outlets {
		level = max(level, o.level)
	}
	return level
}

// Emit passes an event on. It is safe for concurrent use.
func (h *Hub) Emit(event plugins.Event) {
	if event.Kind == plugins.Started {
		event.Problem = h.problem
	}
	level := event.Kind.Level()
	for _, o := range h.outlets {
		if level > o.level && level > plugins.LevelSolutions {
			continue
		}
		o.mu.Lock()
		if n := len(o.queue); o.dead || level == plugins.LevelTrace && n >= backlog || level == plugins.LevelProgress && n >= 2*backlog {
			o.dropped++
		} else {
			o.queue = append(o.queue, event)
			o.wake.Signal()
		}
		o.mu.Unlock()
	}
}

// Close waits until the observers have heard the rest, and returns their errors.
func (h *Hub) Close() error {
	for _, o := range h.outlets {
		o.mu.Lock()
		o.closed = time.Now()
		o.wake.Signal()
		o.mu.Unlock()
	}
	h.group.Wait()
	var err error
	for _, o := range h.outlets {
		err = errors.Join(err, o.err)
	}
	return err
}

// tell turns an observer's panic into an error, so that the search still gives back its best timetable.
func (o *outlet) tell(event plugins.Event) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("an observer stopped on a bug: %v\n%s", cause, debug.Stack())
		}
	}()
	return o.observer.Observe(event)
}

func (o *outlet) deliver() error {
	for event, ok := o.next(); ok; event, ok = o.next() {
		if err := o.tell(event); err != nil {
			o.mu.Lock()
			defer o.mu.Unlock()
			o.dead, o.queue = true, nil
			return err
		}
	}
	return nil
}

// next waits for an event, and reports whether there is one.
func (o *outlet) next() (plugins.Event, bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for len(o.queue) > 0 || o.closed.IsZero() {
		if len(o.queue) == 0 {
			o.wake.Wait()
			continue
		}
		event := o.queue[0]
		o.queue[0], o.queue = plugins.Event{}, o.queue[1:]
		if o.closed.IsZero() || event.Kind.Level() == plugins.LevelSolutions || time.Since(o.closed) < grace {
			event.Dropped = o.dropped
			return event, true
		}
		o.dropped++
	}
	return plugins.Event{}, false
}
