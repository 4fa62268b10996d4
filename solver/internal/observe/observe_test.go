package observe

import (
	"errors"
	"testing"

	"github.com/orar-solver/orar/plugins"
)

// recorder hears nothing until its gate is closed.
type recorder struct {
	level plugins.Level
	gate  chan struct{}
	heard map[plugins.EventKind]int
	last  plugins.Event
	err   error
}

func newRecorder(level plugins.Level) *recorder {
	return &recorder{level: level, gate: make(chan struct{}), heard: map[plugins.EventKind]int{}}
}

func (r *recorder) Level() plugins.Level { return r.level }

func (r *recorder) Observe(event plugins.Event) error {
	<-r.gate
	r.heard[event.Kind]++
	r.last = event
	return r.err
}

func TestAStuckObserverLosesOnlyDetailAndIsToldHowMuch(t *testing.T) {
	tracer, quiet := newRecorder(plugins.LevelTrace), newRecorder(plugins.LevelSolutions)
	hub := Open(nil, []plugins.Observer{tracer, quiet}, func() { t.Error("an observer failed") })
	if hub.Level() != plugins.LevelTrace {
		t.Errorf("level %d", hub.Level())
	}
	const nodes, solutions = 3 * backlog, 3 * backlog / 1024
	for i := range nodes {
		hub.Emit(plugins.Event{Kind: plugins.Assigned})
		if i%1024 == 0 {
			hub.Emit(plugins.Event{Kind: plugins.Solution})
		}
	}
	hub.Emit(plugins.Event{Kind: plugins.Finished})
	close(tracer.gate)
	close(quiet.gate)
	if err := hub.Close(); err != nil {
		t.Fatal(err)
	}
	for r, detail := range map[*recorder]int{tracer: nodes, quiet: 0} {
		if r.heard[plugins.Solution] != solutions || r.last.Kind != plugins.Finished || r.heard[plugins.Assigned]+int(r.last.Dropped) != detail {
			t.Errorf("level %d heard %v, and last %+v", r.level, r.heard, r.last)
		}
	}
	if tracer.last.Dropped < backlog {
		t.Errorf("only %d were dropped", tracer.last.Dropped)
	}
}

func TestAFailingObserverEndsTheSearchAndSparesTheOthers(t *testing.T) {
	bad, good, failed := newRecorder(plugins.LevelSolutions), newRecorder(plugins.LevelSolutions), make(chan struct{})
	bad.err = errors.New("disk full")
	close(bad.gate)
	close(good.gate)
	hub := Open(nil, []plugins.Observer{bad, good}, func() { close(failed) })
	hub.Emit(plugins.Event{Kind: plugins.Started})
	<-failed
	hub.Emit(plugins.Event{Kind: plugins.Finished})
	if err := hub.Close(); !errors.Is(err, bad.err) || bad.last.Kind != plugins.Started || good.last.Kind != plugins.Finished {
		t.Errorf("%v; they last heard %s and %s", err, bad.last.Kind, good.last.Kind)
	}
}
