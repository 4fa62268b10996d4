package solver

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// listener is an observer that calls a function.
type listener func(plugins.Event)

func (listener) Level() plugins.Level { return plugins.LevelSolutions }

func (l listener) Observe(event plugins.Event) error {
	l(event)
	return nil
}

func openSession(t *testing.T, p *model.Problem, o Options) *Session {
	s, err := NewSession(p, o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if _, err := s.Stop(); err != nil {
			t.Error(err)
		}
	})
	return s
}

// await returns the first snapshot that passes a test.
func await(s *Session, test func(Snapshot) bool) Snapshot {
	for {
		now := s.Snapshot()
		if test(now) {
			return now
		}
		<-now.Changed
	}
}

func idle(now Snapshot) bool { return now.State == Idle }

// endless is a problem and options whose search has no budget, and a cost that cannot reach 0.
func endless(t *testing.T) (*model.Problem, Options) {
	p := smallSchool(t, slices.Repeat([]string{"A G room"}, 10), model.Rule{Kind: model.Days, Actor: "A", Max: new(1), Penalty: 1})
	from := make(model.Timetable, 10)
	from[0] = model.Placement{Placed: true, Resources: []int{0}}
	return p, Options{From: from, Workers: 1}
}

func TestSessionPauseHoldsTheTimetableAndResumeCarriesOn(t *testing.T) {
	p, o := endless(t)
	finished := make(chan struct{}, 2)
	o.Observers = []plugins.Observer{listener(func(event plugins.Event) {
		if event.Kind == plugins.Finished {
			finished <- struct{}{}
		}
	})}
	s := openSession(t, p, o)
	if err := s.Resume(); err != nil {
		t.Fatal(err)
	}
	await(s, func(now Snapshot) bool { return now.Score.Feasible() })
	s.Pause()
	paused := s.Snapshot()
	<-finished
	if now := s.Snapshot(); now.State != Paused || !slices.EqualFunc(now.Timetable, paused.Timetable, model.Placement.Same) {
		t.Errorf("after the pause the session went from %+v to %+v", paused, now)
	}
	if err := s.Resume(); err != nil || s.Snapshot().State == Paused {
		t.Errorf("resume: %v", err)
	}
	if r, err := s.Stop(); err != nil || !r.Score.Feasible() || r.Score.Cost > paused.Score.Cost {
		t.Errorf("got %+v, %v", r, err)
	}
	if !errors.Is(s.Resume(), ErrStopped) || !errors.Is(s.Pin("E1"), ErrStopped) {
		t.Error("a stopped session took a command")
	}
}

// The observer is stuck until Pause has returned, so Pause cannot be waiting for it.
func TestSessionPauseDoesNotWaitForObservers(t *testing.T) {
	p, o := endless(t)
	heard, release := make(chan struct{}, 1), make(chan struct{})
	o.Observers = []plugins.Observer{listener(func(event plugins.Event) {
		if event.Kind == plugins.Started {
			heard <- struct{}{}
			<-release
		}
	})}
	s := openSession(t, p, o)
	if err := s.Resume(); err != nil {
		t.Fatal(err)
	}
	<-heard
	s.Pause()
	close(release)
	if s.Snapshot().State != Paused {
		t.Error("the session did not pause")
	}
}

func TestSessionPlaceDisplacesOrRefuses(t *testing.T) {
	p := smallSchool(t, []string{"A room", "A", "A", "B room", "G room"}, model.Rule{Kind: model.Exclude, Actor: "A", Times: wholeDays(2)})
	s := openSession(t, p, Options{})
	for _, step := range []struct {
		event     string
		at        model.Placement
		displaced []string
		refusal   model.Kind
	}{
		{event: "E2"},
		{event: "E3", at: model.Placement{Period: 1, Pinned: true}},
		{event: "E1", displaced: []string{"E2"}},
		{event: "E1", at: model.Placement{Period: 1}, refusal: model.Clash},
		{event: "E1", at: model.Placement{Day: 2}, refusal: model.Exclude},
		{event: "E4"}, // takes the other room
		{event: "E5", at: model.Placement{Resources: []int{0}}, displaced: []string{"E1"}},
	} {
		before := s.Snapshot()
		displaced, err := s.Place(step.event, step.at)
		if refusal, refused := errors.AsType[*RefusalError](err); refused && refusal.Violations[0].Kind == step.refusal {
			if !slices.EqualFunc(s.Snapshot().Timetable, before.Timetable, model.Placement.Same) {
				t.Errorf("%+v was refused, but changed the timetable", step)
			}
		} else if err != nil || step.refusal != "" || !slices.Equal(displaced, step.displaced) {
			t.Errorf("%+v: got %v, %v", step, displaced, err)
		}
	}
	for _, at := range []model.Placement{{Day: 3}, {Period: -1}, {Week: 9}, {Week: model.OddWeeks}, {Resources: []int{2}}} {
		if _, err := s.Place("E1", at); err == nil {
			t.Errorf("%+v was accepted", at)
		}
	}
	if s.Pin("E2") == nil || s.Pin("nothing") == nil {
		t.Error("an event without a place was pinned")
	}
}

func TestSessionReplaceMovesLittleAndKeepsPins(t *testing.T) {
	events := []string{"A", "A", "B", "B"}
	on := func(day, period int) model.Placement { return model.Placement{Placed: true, Day: day, Period: period} }
	from := model.Timetable{on(0, 0), on(1, 0), on(2, 0), on(2, 1)}
	var kinds []plugins.EventKind
	s := openSession(t, smallSchool(t, events), Options{From: from, Keep: 10, Steps: 20_000, Workers: 1,
		Observers: []plugins.Observer{listener(func(event plugins.Event) { kinds = append(kinds, event.Kind) })}})
	if err := errors.Join(s.Pin("E3"), s.Resume(), s.Wait(context.Background())); err != nil {
		t.Fatal(err)
	}
	away := func(actor string, day int) *model.Problem {
		return smallSchool(t, append(events, "B"), model.Rule{Kind: model.Exclude, Actor: actor, Times: wholeDays(day)})
	}
	displaced, err := s.Replace(away("A", 0))
	now := await(s, idle)
	if err != nil || !slices.Equal(displaced, []string{"E1"}) || !now.Score.Feasible() || !now.Timetable[2].Pinned ||
		!slices.EqualFunc(now.Timetable[1:4], from[1:], model.Placement.Same) {
		t.Errorf("got %v, %v and %+v", displaced, err, now)
	}
	_, err = s.Replace(away("B", 2))
	now = await(s, idle)
	if err != nil || now.Status != Infeasible || !slices.Equal(now.BrokenPins, []int{2}) {
		t.Errorf("with a pin on a closed day: got %v and %+v", err, now)
	}
	err = s.Unpin("E3")
	if err != nil || !await(s, idle).Score.Feasible() {
		t.Errorf("after unpinning: got %v and %+v", err, s.Snapshot())
	}
	_, err = s.Stop()
	if searches := len(slices.DeleteFunc(kinds, func(k plugins.EventKind) bool { return k != plugins.Finished })); err != nil || searches != 4 {
		t.Errorf("the observer heard %d searches end (%v), want 4", searches, err)
	}
}

func TestSessionKeepsHardRulesUnderConcurrentEdits(t *testing.T) {
	for seed := range 12 {
		p := tiny.Problem(seed, tiny.Playable)
		versions := []*model.Problem{p, keeping(t, p, func(int) bool { return false }), tiny.Problem(seed+100, tiny.Playable)}
		var s *Session
		check := func() {
			now := s.Snapshot()
			if score := now.Problem.Score(now.Timetable); score.Hard > 0 || score.Cost != now.Score.Cost || now.Err != nil {
				t.Errorf("seed %d: snapshot %+v scores %+v", seed, now, score)
			}
		}
		s = openSession(t, p, Options{Workers: 2, Steps: 1_000, Observers: []plugins.Observer{listener(func(plugins.Event) { check() })}})
		var group sync.WaitGroup
		for user := range 3 {
			group.Go(func() {
				random := rand.New(rand.NewPCG(uint64(seed), uint64(user)))
				for range 15 {
					// Any of these may rightly be refused; what counts is the snapshot after it.
					switch event := p.Events[random.IntN(len(p.Events))].ID; random.IntN(9) {
					case 0:
						s.Pause()
					case 1, 2:
						_ = s.Resume()
					case 3:
						_ = s.Pin(event)
					case 4:
						_ = errors.Join(s.Unpin(event), s.Unplace(event))
					case 5:
						_, _ = s.Replace(versions[random.IntN(len(versions))])
					case 6:
						_ = s.Wait(context.Background())
					default:
						_, _ = s.Place(event, model.Placement{Day: random.IntN(4), Period: random.IntN(7), Pinned: random.IntN(2) == 0})
					}
					check()
				}
			})
		}
		group.Wait()
	}
}
