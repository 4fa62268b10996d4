package solver

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// published has each method with patience to suit a tiny problem, and each of its switches the other way once.
var published = []Options{
	{Method: "rflg-mchc", Parameters: map[string]float64{"patience": 2}},
	{Method: "rflg-mchc", Parameters: map[string]float64{"patience": 2, "lookahead": 0.5}, Propagation: "counting"},
	{Method: "greedy-mchc", Parameters: map[string]float64{"patience": 2}},
	{Method: "greedy-sa", Parameters: map[string]float64{"cooling": 0.8, "repeats": 10}},
	{Method: "steepest"},
	{Method: "rna", Parameters: map[string]float64{"rna-max": 50}},
	{Method: "tabu", Parameters: map[string]float64{"rna-max": 50, "tabu-max": 10, "cycles": 1}},
	{Method: "tabu", Parameters: map[string]float64{
		"rna-max": 20, "tabu-max": 5, "cycles": 1, "double": 0, "adaptive": 0, "aspiration": 0, "low-influence": 0,
	}},
}

func solved(t *testing.T, p *model.Problem, o Options) *Result {
	t.Helper()
	r, err := Solve(context.Background(), p, o)
	if err != nil || r.Score.Hard > 0 {
		t.Fatalf("%s %v, seed %d: %v, %+v", o.Method, o.Parameters, o.Seed, err, r)
	}
	return r
}

// None of them is complete, so they may miss a few optima, but must never claim what enumeration denies.
func TestPublishedMethodsAgreeWithEnumeration(t *testing.T) {
	missed, tried := make([]int, len(published)), 0
	for seed := 0; tried < 100; seed++ {
		p := tiny.Problem(seed, tiny.Enumerable)
		if tiny.Timetables(p) > 1500 {
			continue
		}
		tried++
		cost, feasible := tiny.Best(p)
		for i, o := range published {
			o.Steps, o.Workers, o.Seed = 1000, 1, int64(seed)
			switch r := solved(t, p, o); {
			case r.Score.Feasible() && (!feasible || r.Score.Cost < cost), r.Status == Infeasible && feasible, r.Status == Optimal && r.Score.Cost != cost:
				t.Fatalf("%s, seed %d: got %s at %d; want feasible=%v at %d", o.Method, seed, r.Status, r.Score.Cost, feasible, cost)
			case feasible && (!r.Score.Feasible() || r.Score.Cost > cost):
				missed[i]++
			}
		}
	}
	if slices.Max(missed) > 3 {
		t.Errorf("of %d optima, the methods missed %v", tried, missed)
	}
}

func TestPublishedMethodsRepeatAndKeepToAnEarlierTimetable(t *testing.T) {
	kept := 0
	for seed := range 160 {
		p, o := tiny.Problem(seed, tiny.Playable), published[seed%len(published)]
		o.Steps, o.Workers, o.Seed, o.First = 2000, 2, int64(seed), seed%3 == 0
		first := solved(t, p, o)
		if again := solved(t, p, o); !reflect.DeepEqual(first.Timetable, again.Timetable) {
			t.Fatalf("%s, seed %d: two runs differ", o.Method, seed)
		}
		if !first.Score.Feasible() {
			continue
		}
		kept++
		o.From, o.First, o.Seed = first.Timetable.Clone(), false, o.Seed+1
		o.From[0].Pinned = true
		if r := solved(t, p, o); !r.Score.Feasible() || r.Score.Cost > first.Score.Cost || !r.Timetable[0].Same(o.From[0]) {
			t.Fatalf("%s, seed %d: from a cost of %d to %+v, and the pin to %+v", o.Method, seed, first.Score.Cost, r.Score, r.Timetable[0])
		}
	}
	if kept < 30 {
		t.Errorf("only %d problems were solved", kept)
	}
}

// stopAtPhase cancels a search when it begins a phase.
type stopAtPhase struct {
	phase  string
	cancel func()
}

func (stopAtPhase) Level() plugins.Level { return plugins.LevelProgress }

func (s stopAtPhase) Observe(event plugins.Event) error {
	if event.Kind == plugins.Phase && event.Phase == s.phase {
		s.cancel()
	}
	return nil
}

// With no budget and no timetable to be had, only the cancellation can end these.
func TestPublishedMethodsTellTheirPhasesAndStopWhenCancelled(t *testing.T) {
	d := model.Definition{
		Calendar:  model.Calendar{Days: []model.Day{{Name: "Monday"}}, Periods: []model.Period{{Name: "1"}, {Name: "2"}}},
		Resources: []model.Resource{{ID: "Room"}},
	}
	for _, id := range []string{"A", "B", "C"} {
		d.Events = append(d.Events, model.Event{ID: id, Needs: []model.Need{{Resources: []int{0}}}})
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	for method, phase := range map[string]string{
		"rflg-mchc": "climb", "greedy-mchc": "climb", "greedy-sa": "anneal", "steepest": "descent", "rna": "non-ascent", "tabu": "tabu",
	} {
		ctx, cancel := context.WithCancel(context.Background())
		r, err := Solve(ctx, p, Options{Method: method, Workers: 1, Observers: []plugins.Observer{stopAtPhase{phase, cancel}}})
		cancel()
		if err != nil || r.Status != Incomplete || r.Score.Unplaced == 3 {
			t.Errorf("%s: %v, %+v", method, err, r)
		}
	}
}

func TestBadParametersAreRefusedBeforeTheSearch(t *testing.T) {
	for want, parameters := range map[string]map[string]float64{
		"no parameter \"cooling\"": {"cooling": 0.5}, "whole number from 0 to 1": {"adaptive": 2},
		"whole number from 1": {"cycles": 1.5}, "above tenure-max": {"tenure-min": 40},
	} {
		r, err := Solve(context.Background(), tiny.Problem(1, tiny.Enumerable), Options{Method: "tabu", Parameters: parameters})
		if r != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", parameters, err, want)
		}
	}
}
