package backtrack

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// solutions lists every feasible timetable of a problem, by the plain scorer alone.
func solutions(p *model.Problem) (all []model.Timetable) {
	t := make(model.Timetable, len(p.Events))
	var extend func(e int)
	extend = func(e int) {
		switch {
		case p.Score(t).Hard > 0:
		case e == len(t):
			all = append(all, slices.Clone(t))
		default:
			for _, t[e] = range tiny.Placements(p, e) {
				extend(e + 1)
			}
			t[e] = model.Placement{}
		}
	}
	extend(0)
	return all
}

func assignmentOf(at model.Placement) formula.Assignment {
	a := formula.Assignment{Placed: true, Resources: compile.Narrow(at.Resources)}
	a.Day, a.Period, a.Week = at.Day, at.Period, at.Week
	return a
}

// auditor keeps each nogood that a tree learns.
type auditor struct {
	*tree
	nogoods [][]sat.Lit
}

func (a *auditor) Backjump(nogood []sat.Lit, safe int) int {
	a.nogoods = append(a.nogoods, slices.Clone(nogood))
	return a.tree.Backjump(nogood, safe)
}

// admits reports whether the formula has a timetable as a model, in which every nogood holds.
func (a *auditor) admits(solution model.Timetable) bool {
	var lits []sat.Lit
	a.Before = nil
	for i, e := range a.Events {
		a.Before = append(a.Before, assignmentOf(solution[e]))
		o := a.optionBefore(i)
		if o == nil {
			return false
		}
		lits = append(lits, o.Lit)
		for u, choices := range o.Units {
			lits = append(lits, sat.LitOf(choices, int32(solution[e].Resources[u])))
		}
	}
	return a.Solve(lits, math.MaxInt64) == sat.Satisfiable &&
		!slices.ContainsFunc(a.nogoods, func(nogood []sat.Lit) bool { return !slices.ContainsFunc(nogood, a.Holds) })
}

// Each formula is searched to its optimum, with resources assigned and counted, for all events and for those of a
// neighbourhood. It must then still admit every solution, and its bound must be their least cost, or no more if counted.
func TestNogoodsAndBoundsKeepEverySolution(t *testing.T) {
	learnt := 0
	for seed := range tiny.Seeds(1200) {
		p := tiny.Problem(seed, tiny.Enumerable)
		spec, random := compile.New(p, compile.Options{}), rand.New(rand.NewPCG(uint64(seed), 3))
		if tiny.Timetables(p) > 3000 || len(spec.Stranded) > 0 {
			continue
		}
		wanted := solutions(p)
		with(t.Context(), t, spec, Config{Propagation: levels[seed%3], Restarts: 1}, func(s *Search) {
			a := &auditor{tree: s.near()}
			a.Guide = a
			s.resume(Never)
			scope := formula.Scope{Counted: seed%4 == 0, Ceiling: math.MaxInt}
			for _, e := range spec.Active {
				if seed%2 == 0 || len(wanted) == 0 || random.IntN(3) > 0 {
					scope.Events = append(scope.Events, e)
					continue
				}
				at := wanted[random.IntN(len(wanted))][e]
				wanted = slices.DeleteFunc(wanted, func(other model.Timetable) bool {
					return !other[e].Same(at) || !slices.Equal(other[e].Resources, at.Resources)
				})
				a.timetable.Put(e, assignmentOf(at))
			}
			a.begin(scope)
			progress := sat.Raised
			for progress == sat.Raised || progress == sat.Found {
				progress = a.next()
			}
			least := math.MaxInt
			for _, solution := range wanted {
				least = min(least, p.Score(solution).Cost)
			}
			if bound := a.Objective.Bound; bound > least || bound < least && !scope.Counted {
				t.Errorf("seed %d: the bound is %d, and the least cost %d", seed, bound, least)
			}
			if i := slices.IndexFunc(wanted, func(solution model.Timetable) bool { return !a.admits(solution) }); i >= 0 {
				t.Errorf("seed %d: %+v is lost", seed, wanted[i])
			}
			learnt += len(a.nogoods)
		})
	}
	if learnt < 50 {
		t.Errorf("only %d nogoods were learnt", learnt)
	}
}
