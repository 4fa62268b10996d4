package solver

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

func TestKeepFindsTheBestTradeOfCostAgainstMoves(t *testing.T) {
	const keep = 4
	compared := 0
	for seed := range tiny.Seeds(60) {
		p := tiny.Problem(seed, tiny.Enumerable)
		if n := tiny.Timetables(p); n == 0 || n > 20_000 {
			continue
		}
		from := make(model.Timetable, len(p.Events))
		for e := range from {
			all := tiny.Placements(p, e)
			from[e] = all[(seed+7*e)%len(all)]
		}
		from = p.Adopt(p, from)
		price := func(to model.Timetable) (sum int) {
			for e, at := range to {
				if !at.Same(from[e]) {
					sum += keep
				}
			}
			return sum
		}
		want, feasible := tiny.BestWith(p, price)
		if !feasible {
			continue
		}
		compared++
		r, err := Solve(context.Background(), p, Options{Workers: 1, Steps: 20_000, From: from, Keep: keep})
		if err != nil {
			t.Fatal(err)
		}
		if got := r.Score.Cost + price(r.Timetable); !r.Score.Feasible() || got != want {
			t.Errorf("seed %d: %s at %d with the moves, want %d", seed, r.Status, got, want)
		}
	}
	if compared < 10 {
		t.Errorf("only %d problems were compared", compared)
	}
}

func TestAProblemAdoptsItsOwnPlacementsUnchanged(t *testing.T) {
	for seed := range tiny.Seeds(100) {
		p := tiny.Problem(seed, tiny.Enumerable)
		for e := range p.Events {
			for _, at := range tiny.Placements(p, e) {
				alone := make(model.Timetable, len(p.Events))
				alone[e] = at
				if got := p.Adopt(p, alone)[e]; !slices.Equal(got.Resources, at.Resources) && p.Score(alone).Hard == 0 {
					t.Fatalf("seed %d, event %d: %+v became %+v", seed, e, at, got)
				}
			}
		}
	}
}

func TestARefusalNamesANumberedLessonByItsCourse(t *testing.T) {
	d := springTerm(model.Event{Name: "Maths"})
	d.Events[0].ID = "12"
	d.Rules = []model.Rule{{Kind: model.Exclude, Events: []int{0}, Times: []model.Window{{Day: 1, To: 2}}}}
	_, err := Move(builtFrom(t, d), make(model.Timetable, 1), 0, model.Placement{Placed: true, Day: 1})
	if err == nil || !strings.HasPrefix(err.Error(), "Maths for A [12] cannot go there") {
		t.Errorf("got %v", err)
	}
}
