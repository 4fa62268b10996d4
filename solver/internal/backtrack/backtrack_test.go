package backtrack

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/encode"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

var levels = []formula.Level{formula.Forward, formula.Arc, formula.Counting}

type outcome struct {
	run.Outcome
	score model.Score
}

// with runs a function on one worker's search of a compiled problem.
func with(ctx context.Context, t *testing.T, spec *compile.Spec, c Config, use func(*Search)) (o outcome) {
	t.Helper()
	var err error
	o.Outcome, err = run.Run(ctx, run.Config{Spec: spec, Workers: 1, Steps: 200_000}, func(w *run.Worker) error {
		s, err := New(w, spec.Problem, func() formula.Timetable { return encode.New(spec) }, c)
		if err != nil {
			return err
		}
		use(s)
		return s.Close()
	})
	if err != nil {
		t.Fatal(err)
	}
	o.score = spec.Problem.Score(o.Timetable)
	return o
}

func searchProblem(t *testing.T, p *model.Problem, c Config) outcome {
	t.Helper()
	return with(t.Context(), t, compile.New(p, compile.Options{}), c, (*Search).Run)
}

// refute searches for a first timetable only, without salvaging a part if there is none.
func refute(t *testing.T, p *model.Problem, c Config) (o outcome, refuted bool) {
	t.Helper()
	o = with(t.Context(), t, compile.New(p, compile.Options{}), c, func(s *Search) {
		s.Satisfy(Never)
		refuted = s.Refuted()
	})
	return o, refuted
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// grid has some events on a calendar, some rooms, and as many actors as events. Edit finishes each event.
func grid(days, periods, rooms, events int, edit func(e int, event *model.Event), rules ...model.Rule) *model.Problem {
	d := model.Definition{Rules: rules}
	for day := range days {
		d.Calendar.Days = append(d.Calendar.Days, model.Day{Name: fmt.Sprint("Day", day)})
	}
	for period := range periods {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{Name: fmt.Sprint("P", period)})
	}
	for r := range rooms {
		d.Resources = append(d.Resources, model.Resource{ID: fmt.Sprint("R", r)})
	}
	var people []actors.Actor
	for e := range events {
		people, d.Events = append(people, actors.Actor{ID: fmt.Sprint("A", e)}), append(d.Events, model.Event{ID: fmt.Sprint("E", e)})
		edit(e, &d.Events[e])
	}
	d.Actors = must(actors.New(people))
	return must(model.New(d))
}

func upTo(n int) (list []int) {
	for i := range n {
		list = append(list, i)
	}
	return list
}

func oneActor(_ int, event *model.Event) { event.Actors = []int{0} }

func TestCountingProvesPigeonholesAtOnce(t *testing.T) {
	inRooms := func(e int, event *model.Event) { event.Needs = []model.Need{{Resources: upTo(2 + e%2)}} }
	fortnightly := func(_ int, event *model.Event) { event.Actors, event.Frequency = []int{0}, model.Fortnightly }
	firstDay := model.Rule{Kind: model.Include, Events: upTo(9), Times: []model.Window{{From: 0, To: 8}}}
	for name, p := range map[string]*model.Problem{
		"an actor":         grid(5, 8, 0, 41, oneActor),
		"some of an actor": grid(5, 8, 0, 20, oneActor, firstDay),
		"nested rooms":     grid(5, 8, 3, 121, inRooms),
		"fortnights":       grid(5, 8, 0, 81, fortnightly),
		"days apart":       grid(12, 8, 0, 13, oneActor, model.Rule{Kind: model.Spread, Events: upTo(13), Min: 1}),
		"days and hours": grid(5, 8, 0, 13, oneActor,
			model.Rule{Kind: model.Days, Actor: "A0", Events: upTo(13), Max: new(3)},
			model.Rule{Kind: model.Hours, Actor: "A0", Events: upTo(13), Max: new(4)}),
	} {
		if o, refuted := refute(t, p, Config{Propagation: formula.Counting}); !refuted || o.Nodes > 0 {
			t.Errorf("%s: proved %v after %d nodes", name, o.Proved, o.Nodes)
		}
		d := p.Definition // one event fewer fits
		d.Events, d.Rules = d.Events[:len(d.Events)-1], slices.Clone(d.Rules)
		for i := range d.Rules {
			d.Rules[i].Events = d.Rules[i].Events[:len(d.Rules[i].Events)-1]
		}
		if o := searchProblem(t, must(model.New(d)), Config{Propagation: formula.Counting}); !o.score.Feasible() {
			t.Errorf("%s, less one event: proved %v after %d nodes", name, o.Proved, o.Nodes)
		}
	}
}

func TestStrongerPropagationFailsLess(t *testing.T) {
	var fails [3]int64
	for seed := range 30 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		p := grid(2, 5, 0, 14, func(e int, event *model.Event) { event.Actors, event.Length = random.Perm(6)[:2], 1+e%3 })
		for i, level := range levels {
			o, _ := refute(t, p, Config{Propagation: level, Strategies: plugins.Strategies{Variable: builtin.Find("set-times-forward")}})
			fails[i] += o.Fails
		}
	}
	if fails[0] < fails[1] || fails[1] <= fails[2] {
		t.Errorf("fails by level: %v", fails)
	}
}

func TestSymmetryIsNotSearchedTwice(t *testing.T) {
	// Searched one event or one room at a time, each of these has 9! dead ends.
	inRooms := func(e int, event *model.Event) {
		event.Actors, event.Needs = []int{e}, []model.Need{{Resources: upTo(9)}}
	}
	for name, p := range map[string]*model.Problem{"twins": grid(1, 9, 0, 10, oneActor), "rooms": grid(1, 1, 9, 10, inRooms)} {
		if o, refuted := refute(t, p, Config{}); !refuted || o.Nodes > 0 {
			t.Errorf("%s: proved %v after %d nodes", name, o.Proved, o.Nodes)
		}
	}
}

// The tiny problems' rooms all differ. Here they are alike, and so are more of the events.
func TestSymmetricProblemsAgreeWithEnumeration(t *testing.T) {
	for seed, tried := 0, 0; tried < 100; seed++ {
		d := tiny.Problem(seed, tiny.Size{Days: 2, Periods: 3, Events: 5, Rules: 3}).Definition
		d.Resources, d.Events = slices.Clone(d.Resources), slices.Clone(d.Events)
		d.Resources[0].Seats, d.Resources[1].Seats, d.Resources[5].Parts = 0, 0, nil
		for e := range d.Events {
			d.Events[e].Needs = []model.Need{{Resources: []int{4}, Quantity: 1 + (seed+e)%7/6}}
		}
		p := must(model.New(d))
		if tiny.Timetables(p) > 2000 {
			continue
		}
		tried++
		cost, feasible := tiny.Best(p)
		for i, level := range levels {
			o := searchProblem(t, p, Config{Propagation: level, Restarts: int64(i), Strategies: plugins.Strategies{Value: builtin.Find("random")}})
			if !o.Proved || o.score.Feasible() != feasible || feasible && o.score.Cost != cost {
				t.Fatalf("seed %d, level %d: proved %v at %+v; want feasible=%v at %d", seed, level, o.Proved, o.score, feasible, cost)
			}
		}
	}
}

// A timetable is planted in rooms that are nearly full, so any unsound jump or skip shows as a false proof.
func TestPlantedTimetablesAreFound(t *testing.T) {
	for seed := range 300 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		const periods, rooms = 5, 3
		var lengths, starts []int
		for range rooms {
			for at := 0; at < periods; at += lengths[len(lengths)-1] {
				lengths, starts = append(lengths, min(periods-at, 1+random.IntN(3))), append(starts, at)
			}
		}
		var rules []model.Rule
		for e, at := range starts {
			times := []model.Window{{From: at, To: at + 1, Start: true}}
			for range 2 {
				other := random.IntN(periods)
				times = append(times, model.Window{From: other, To: other + 1, Start: true})
			}
			rules = append(rules, model.Rule{Kind: model.Include, Events: []int{e}, Times: times})
		}
		p := grid(1, periods, rooms, len(starts), func(e int, event *model.Event) {
			event.Length, event.Needs = lengths[e], []model.Need{{Resources: upTo(rooms)}}
		}, rules...)
		c := Config{Propagation: levels[seed%3], Strategies: plugins.Strategies{Value: builtin.Find("random")}}
		if o := searchProblem(t, p, c); !o.score.Feasible() {
			t.Fatalf("seed %d: proved %v after %d nodes", seed, o.Proved, o.Nodes)
		}
	}
}

func TestPinnedAndSkippedEvents(t *testing.T) {
	p := grid(1, 3, 0, 4, oneActor)
	from := model.Timetable{{Placed: true, Period: 2, Pinned: true}, {}, {}, {}}
	o := with(t.Context(), t, compile.New(p, compile.Options{From: from, Skip: []bool{false, false, true, false}}), Config{}, (*Search).Run)
	if at := o.Timetable; !o.Proved || o.score.Unplaced != 1 || o.score.Hard > 0 || at[0].Period != 2 || at[2].Placed {
		t.Errorf("proved %v with %+v", o.Proved, at)
	}
}

func TestASearchGoesOnWhereItsBudgetEnded(t *testing.T) {
	p := grid(5, 8, 0, 400, func(e int, event *model.Event) { event.Actors = []int{e % 20, 20 + e/20} })
	turns := 0
	o := with(t.Context(), t, compile.New(p, compile.Options{}), Config{}, func(s *Search) {
		for ; s.Running(); turns++ {
			s.Satisfy(s.For(20_000))
		}
	})
	if !o.score.Feasible() || turns < 3 {
		t.Errorf("%d unplaced after %d turns", o.score.Unplaced, turns)
	}
}

type hasty struct{}

func (hasty) OrderValues(_ *plugins.View, _ int, values []plugins.Value) ([]plugins.Value, error) {
	return values[:1], nil
}
func (hasty) Backjump(*plugins.View, plugins.Failure) (int, error) { return 0, nil }

func TestAStrategyThatSkipsLosesNoTimetable(t *testing.T) {
	plugin := &plugins.Plugin{
		Value:    func(plugins.Setup) (plugins.ValueStrategy, error) { return hasty{}, nil },
		Backjump: func(plugins.Setup) (plugins.BackjumpStrategy, error) { return hasty{}, nil },
	}
	for seed := range 20 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		p := grid(2, 3, 0, 14, func(_ int, event *model.Event) { event.Actors = random.Perm(6)[:2] })
		_, want := refute(t, p, Config{})
		if o, refuted := refute(t, p, Config{Strategies: plugins.Strategies{Value: plugin}}); refuted != want || o.score.Feasible() == want {
			t.Errorf("seed %d: refuted %v with %d unplaced; want %v", seed, refuted, o.score.Unplaced, want)
		}
	}
}

func TestGoalsWorkFromTheirEnd(t *testing.T) {
	// Actor 1 is the busier, and the first event alone may start the day.
	late := model.Rule{Kind: model.Exclude, Events: []int{1, 2, 3, 4}, Times: []model.Window{{From: 0, To: 1}}}
	p := grid(1, 8, 0, 5, func(e int, event *model.Event) { event.Actors = []int{min(e/2, 1)} }, late)
	for name, want := range map[string]string{
		"set-times-forward": "[0 1 1 2 3]", "rank-forward": "[1 2 3 0 1]", "set-times-backward": "[7 7 6 6 5]", "rank-backward": "[7 6 5 7 6]",
	} {
		for _, s := range []plugins.Strategies{{Variable: builtin.Find(name)}, {Value: builtin.Find(name)}} {
			var periods []string
			spec := compile.New(p, compile.Options{})
			_, err := run.Run(t.Context(), run.Config{Spec: spec, Workers: 1, Level: plugins.LevelTrace, Emit: func(event plugins.Event) {
				if event.Kind == plugins.Assigned {
					periods = append(periods, event.Node.Start[1:])
				}
			}}, func(w *run.Worker) error {
				search := must(New(w, p, func() formula.Timetable { return encode.New(spec) }, Config{Strategies: s}))
				search.Run()
				return search.Close()
			})
			if got := fmt.Sprint(periods); err != nil || got != want {
				t.Errorf("%s assigned the periods %s, want %s (%v)", name, got, want, err)
			}
		}
	}
}

func TestACancelledSearchProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if o := with(ctx, t, compile.New(grid(5, 8, 0, 41, oneActor), compile.Options{}), Config{}, (*Search).Run); o.Proved || o.Nodes > 0 {
		t.Errorf("proved %v after %d nodes", o.Proved, o.Nodes)
	}
}
