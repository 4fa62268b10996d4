package schaerf

import (
	"math/rand/v2"
	"testing"

	"github.com/orar-solver/orar/solver/internal/state"
)

func TestAMoveIsTabuForItsTenureAndItsEndsForTheShortOne(t *testing.T) {
	list, move := tabuList{short: 1}, swap{row: 3, low: 1, high: 5}
	list.add(move, 3)
	for age := range 5 {
		if list.forbids(move) != (age < 3) || list.forbids(swap{row: 3, low: 5, high: 8}) != (age < 1) ||
			list.forbids(swap{row: 4, low: 1, high: 5}) {
			t.Errorf("wrong after %d moves: %+v", age, list)
		}
		list.add(swap{row: 9}, 1)
	}
}

func TestRelaxationFollowsEachSourceWithinItsBounds(t *testing.T) {
	r, random := newRelaxation(), rand.New(rand.NewPCG(1, 1))
	visit := func(times int, totals state.Totals) {
		for range times {
			r.observe(totals, random)
		}
	}
	visit(5, state.Totals{Hard: 2, Clashes: 1})
	visit(5, state.Totals{Hard: 1})
	if r.factors[0] != 1 || r.factors[1] < 1.8 || r.factors[1] > 2.2 {
		t.Errorf("after some clashes and always a broken rule: %v", r.factors)
	}
	visit(200, state.Totals{Hard: 1})
	if r.factors != [2]float64{0.01, 10} {
		t.Errorf("after no clashes for long: %v", r.factors)
	}
	visit(200, state.Totals{Hard: 1, Clashes: 1})
	if r.factors != [2]float64{1, 0.01} {
		t.Errorf("after only clashes for long: %v", r.factors)
	}
}
