package solver

import (
	"context"
	"reflect"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

func TestAutoAgreesWithEnumeration(t *testing.T) {
	for seed := range tiny.Seeds(400) {
		p := tiny.Problem(seed, tiny.Enumerable)
		if tiny.Timetables(p) > 20_000 {
			continue
		}
		cost, feasible := tiny.Best(p)
		r, err := Solve(context.Background(), p, Options{Steps: 20_000, Workers: 1, Seed: int64(seed)})
		if err != nil || r.Score.Hard > 0 || r.Score.Feasible() != feasible || feasible && r.Score.Cost != cost {
			t.Errorf("seed %d: got %s at %+v (%v); want feasible=%v at %d", seed, r.Status, r.Score, err, feasible, cost)
		}
	}
}

func TestClashingPinsAreProvedInfeasibleAtOnce(t *testing.T) {
	tree, _ := actors.New([]actors.Actor{{ID: "A"}})
	p, err := model.New(model.Definition{
		Calendar: model.Calendar{Days: []model.Day{{Name: "Mon"}}, Periods: make([]model.Period, 4)}, Actors: tree,
		Events: []model.Event{{ID: "1", Actors: []int{0}}, {ID: "2", Actors: []int{0}}, {ID: "3", Actors: []int{0}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	pin := model.Placement{Placed: true, Pinned: true}
	r, err := Solve(context.Background(), p, Options{From: model.Timetable{pin, pin, {}}, Steps: 1e7, Workers: 1})
	if err != nil || r.Status != Infeasible || r.Score.Unplaced != 1 || r.Moves > 1e5 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestStepsRepeatExactly(t *testing.T) {
	for seed := range 60 {
		p := tiny.Problem(seed, tiny.Playable)
		o := Options{Steps: 5_000, Workers: 3, Seed: 7, First: seed%2 == 0}
		a, _ := Solve(context.Background(), p, o)
		b, _ := Solve(context.Background(), p, o)
		if a.Status != b.Status || !reflect.DeepEqual(a.Timetable, b.Timetable) {
			t.Errorf("seed %d: two runs differ: %s %v and %s %v", seed, a.Status, a.Timetable, b.Status, b.Timetable)
		}
	}
}
