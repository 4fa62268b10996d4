package sat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// atMost is a constraint of a random formula. A clause is one that allows all but one of its negated literals.
type atMost struct {
	lits []Lit
	most int
}

type formula struct {
	vars        int
	constraints []atMost
}

func (f *formula) lits(r *rand.Rand, n int) []Lit {
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = Lit(2 + r.IntN(2*f.vars))
	}
	return lits
}

func randomFormula(r *rand.Rand, vars, constraints int) (*formula, *Solver) {
	f, s := &formula{vars: vars}, New()
	s.Restarts = 2
	for range vars {
		s.NewLit()
	}
	for range constraints {
		lits := f.lits(r, 3+r.IntN(4))
		c := atMost{lits, len(lits) - 1 - r.IntN(6)/3*r.IntN(3)}
		f.constraints = append(f.constraints, c)
		s.AddAtMost(c.lits, c.most)
	}
	return f, s
}

func holding(lits []Lit, holds func(Lit) bool) (n int) {
	for _, l := range lits {
		if holds(l) {
			n++
		}
	}
	return n
}

func (f *formula) keptBy(holds func(Lit) bool) bool {
	return !slices.ContainsFunc(f.constraints, func(c atMost) bool { return holding(c.lits, holds) > c.most })
}

// models lists every model of the formula.
func (f *formula) models() (models []func(Lit) bool) {
	for bits := range 1 << f.vars {
		if holds := func(l Lit) bool { return bits>>(l.Var()-1)&1 != int(l&1) }; f.keptBy(holds) {
			models = append(models, holds)
		}
	}
	return models
}

// erratic goes back to any level, and tests each nogood against every model.
type erratic struct {
	*testing.T
	solver *Solver
	random *rand.Rand
	models []func(Lit) bool
}

func (erratic) Stop() bool   { return false }
func (erratic) Check() []Lit { return nil }
func (erratic) Decide() Lit  { return None }
func (g erratic) Backjump(nogood []Lit, _ int) int {
	if slices.ContainsFunc(g.models, func(holds func(Lit) bool) bool { return holding(nogood, holds) == 0 }) {
		g.Fatalf("the nogood %v rules out a model", nogood)
	}
	return Assumed + g.random.IntN(g.solver.Level()-Assumed)
}

func TestModelsAndCoresAgreeWithEnumeration(t *testing.T) {
	for seed := range 500 {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		f, s := randomFormula(r, 10, 15+r.IntN(25))
		models := f.models()
		if seed%2 == 1 {
			s.Guide = erratic{t, s, r, models}
		}
		possible := func(lits []Lit) bool {
			return slices.ContainsFunc(models, func(holds func(Lit) bool) bool { return holding(lits, holds) == len(lits) })
		}
		for n := range 5 {
			assumptions := f.lits(r, n)
			switch status := s.Solve(assumptions, math.MaxInt64); {
			case status == Satisfiable && f.keptBy(s.Holds) && holding(assumptions, s.Holds) == n:
			case status == Unsatisfiable && holding(s.Core(), func(l Lit) bool { return slices.Contains(assumptions, l) }) == len(s.Core()):
				if core := s.Shrink(slices.Clone(s.Core()), 100); possible(core) {
					t.Fatalf("seed %d: %v is no core", seed, core)
				}
			default:
				t.Fatalf("seed %d: a wrong answer of status %d under %v", seed, status, assumptions)
			}
		}
	}
}

func TestOptimaAgreeWithEnumeration(t *testing.T) {
	for seed := range 1000 {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		f, s := randomFormula(r, 9, 5+r.IntN(15))
		var o Optimiser
		o.Reset(s)
		o.Shrinking = int64(seed % 2 * 10)
		var wishes []atMost
		var weights []int
		for range 12 {
			wish, weight := atMost{f.lits(r, 1+r.IntN(2)*r.IntN(5)), 0}, 1+r.IntN(3)*r.IntN(10)
			if len(wish.lits) == 1 && r.IntN(2) == 0 {
				o.Price(wish.lits[0], weight)
			} else {
				wish.most = r.IntN(len(wish.lits))
				o.PriceExcess(wish.lits, wish.most, weight)
			}
			wishes, weights = append(wishes, wish), append(weights, weight)
		}
		costOf := func(holds func(Lit) bool) (cost int) {
			for i, wish := range wishes {
				cost += weights[i] * max(0, holding(wish.lits, holds)-wish.most)
			}
			return cost
		}
		want, best := math.MaxInt, math.MaxInt
		for _, holds := range f.models() {
			want = min(want, costOf(holds))
		}
		for progress := Raised; progress != Optimal && progress != Exhausted; {
			progress = o.Step(3)
			if progress == Found {
				best = min(best, costOf(s.Holds))
			}
			if seed%3 == 0 {
				o.Ceiling = best
			}
		}
		if best != want || o.Bound != want {
			t.Fatalf("seed %d: found %d with a bound of %d; want %d", seed, best, o.Bound, want)
		}
	}
}

func TestALongProofSurvivesTheDeletionOfNogoods(t *testing.T) {
	for _, pigeons := range []int{8, 9} {
		const holes = 8
		s := New()
		s.Restarts = 50
		var byHole [holes][]Lit
		for range pigeons {
			var somewhere []Lit
			for h := range byHole {
				l := s.NewLit()
				somewhere, byHole[h] = append(somewhere, l), append(byHole[h], l)
			}
			s.AddClause(somewhere...)
		}
		for _, lits := range byHole {
			s.AddAtMost(lits, 1)
		}
		if status := s.Solve(nil, math.MaxInt64); (status == Satisfiable) != (pigeons <= holes) || pigeons > holes && s.reductions == 0 {
			t.Errorf("%d pigeons: status %d after %d reductions", pigeons, status, s.reductions)
		}
	}
}
