package solver

import (
	"testing"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

func TestANamedStrategyGetsAThirdOfTheSteps(t *testing.T) {
	p := tiny.School(0)
	first, err := Solve(t.Context(), p, Options{Workers: 1, First: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []Options{{}, {From: first.Timetable}} {
		o.Workers, o.Steps, o.Strategies = 1, 15_000, plugins.Strategies{Neighbourhood: builtin.Find("days")}
		if r, err := Solve(t.Context(), p, o); err != nil || r.Moves == 0 || 3*r.Nodes < o.Steps {
			t.Errorf("from a timetable %v: %d nodes and %d moves (%v)", o.From != nil, r.Nodes, r.Moves, err)
		}
	}
}

// The ceiling is far below what a first timetable costs, so only neighbourhoods or cores can reach it.
func TestBacktrackAloneLowersTheCost(t *testing.T) {
	p := tiny.Curricula(0)
	first, _ := Solve(t.Context(), p, Options{Method: "backtrack", Workers: 1, First: true})
	r, err := Solve(t.Context(), p, Options{Method: "backtrack", Workers: 1, Steps: 60_000})
	if err != nil || r.Moves > 0 || r.Bound > r.Score.Cost || 3*r.Score.Cost > first.Score.Cost {
		t.Errorf("cost %d from %d, with a bound of %d and %d moves (%v)", r.Score.Cost, first.Score.Cost, r.Bound, r.Moves, err)
	}
}

func TestPinsGiveNoBound(t *testing.T) {
	p := tiny.Curricula(0)
	first, _ := Solve(t.Context(), p, Options{Workers: 1, First: true})
	for e := range first.Timetable {
		first.Timetable[e].Pinned = e > 0
	}
	if r, err := Solve(t.Context(), p, Options{Workers: 1, Steps: 5000, From: first.Timetable}); err != nil || r.Status != Feasible || r.Bound != 0 {
		t.Errorf("%s with a bound of %d (%v)", r.Status, r.Bound, err)
	}
}
