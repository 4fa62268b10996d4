package solver

import (
	"context"
	"fmt"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// everyWayToBacktrack has each stock strategy at each level, in the company of both ways to jump.
func everyWayToBacktrack() (ways []Options) {
	for i, p := range builtin.All() {
		for k, level := range []string{"forward", "arc", "counting"} {
			o := Options{Method: "backtrack", Workers: 1, Steps: 20_000, Propagation: level}
			switch o.Strategies.Backjump = builtin.Find([]string{"conflict-directed", "chronological"}[(i+k)%4/3]); {
			case p.Variable != nil:
				o.Strategies.Variable = p
			case p.Value != nil:
				o.Strategies.Value = p
			case p.Neighbourhood != nil:
				o.Strategies.Neighbourhood = p
			default:
				o.Strategies.Backjump = p
			}
			ways = append(ways, o)
		}
	}
	return ways
}

func describeWay(o Options) string {
	text := fmt.Sprint(o.Propagation, o.Parameters)
	for _, p := range []*plugins.Plugin{o.Strategies.Variable, o.Strategies.Value, o.Strategies.Backjump, o.Strategies.Neighbourhood} {
		if p != nil {
			text += " " + p.Name
		}
	}
	return text
}

func wantProof(t *testing.T, seed int, p *model.Problem, o Options, cost int, feasible bool) {
	t.Helper()
	o.Seed = int64(seed)
	r, err := Solve(context.Background(), p, o)
	if err != nil {
		t.Fatalf("seed %d, %s: %v", seed, describeWay(o), err)
	}
	if feasible && (r.Status != Optimal || r.Score.Cost != cost || r.Bound != cost) || !feasible && r.Status != Infeasible {
		t.Fatalf("seed %d, %s: got %s at %d; want feasible=%v at %d", seed, describeWay(o), r.Status, r.Score.Cost, feasible, cost)
	}
}

func TestBacktrackAgreesWithEnumeration(t *testing.T) {
	ways, tried := everyWayToBacktrack(), 0
	for seed := range tiny.Seeds(1500) {
		p := tiny.Problem(seed, tiny.Enumerable)
		if tiny.Timetables(p) > 1000 {
			continue
		}
		cost, feasible := tiny.Best(p)
		for i := tried % 7; i < len(ways); i += 7 { // the strategies and the levels in turn
			wantProof(t, seed, p, ways[i], cost, feasible)
		}
		wantProof(t, seed, p, Options{Workers: 1, Steps: 20_000}, cost, feasible) // auto opens with it
		tried++
	}
}

// Jumps and symmetry need deeper trees than can be enumerated. There, a wrong cut shows as disagreement.
func TestBacktrackProofsAgreeOnLargerProblems(t *testing.T) {
	ways, proved := everyWayToBacktrack(), 0
	for seed := range tiny.Seeds(200) {
		p := tiny.Problem(seed, tiny.Size{Days: 3, Periods: 4, Events: 8, Rules: 5})
		r, err := Solve(context.Background(), p, Options{Method: "backtrack", Workers: 1, Steps: 3000})
		if err != nil {
			t.Fatal(err)
		} else if r.Status != Optimal && r.Status != Infeasible {
			continue
		}
		proved++
		for i := seed % 7; i < len(ways); i += 7 {
			o := ways[i]
			o.Steps = 3000
			other, err := Solve(context.Background(), p, o)
			if err != nil || other.Score.Feasible() && (r.Status == Infeasible || other.Score.Cost < r.Score.Cost) ||
				other.Status == Infeasible && r.Status != Infeasible || other.Status == Optimal && other.Score.Cost != r.Score.Cost {
				t.Fatalf("seed %d: %s at %d, but %s gives %s at %d (%v)", seed, r.Status, r.Score.Cost, describeWay(o), other.Status, other.Score.Cost, err)
			}
		}
	}
	if proved < 100 {
		t.Errorf("only %d problems were proved", proved)
	}
}

func TestBacktrackGivesBackMostOfAnImpossibleProblem(t *testing.T) {
	d := model.Definition{
		Calendar: model.Calendar{Days: []model.Day{{Name: "Monday"}, {Name: "Tuesday"}}, Periods: []model.Period{{Name: "Morning"}}},
		Events:   []model.Event{{ID: "A"}, {ID: "B"}, {ID: "C"}},
		Rules:    []model.Rule{{Kind: model.Apart, Events: []int{0, 1, 2}}},
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	if r, err := Solve(context.Background(), p, Options{Method: "backtrack", Workers: 1}); err != nil || r.Status != Infeasible || r.Score.Unplaced != 1 {
		t.Errorf("%+v, %v", r, err)
	}
}
