package propagate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/state"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// stumble looks for a feasible timetable at random, without any propagation.
func stumble(spec *compile.Spec, random *rand.Rand) *state.State {
	g := New(spec, formula.Forward)
	for _, e := range spec.Active {
		values := slices.Collect(g.Values(e))
		random.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
		if !slices.ContainsFunc(values, func(v Value) bool {
			resources, _, ok := g.Try(e, v)
			return ok && g.Place(e, v, resources)
		}) {
			return nil
		}
	}
	if g.State.Hard > 0 || len(spec.Stranded) > 0 {
		return nil
	}
	return g.State
}

func TestPropagationNeverLosesATimetable(t *testing.T) {
	played, removed := 0, 0
	for seed := range 2500 {
		spec, random := compile.New(tiny.Problem(seed, tiny.Playable), compile.Options{}), rand.New(rand.NewPCG(uint64(seed), 2))
		known := stumble(spec, random)
		if known == nil {
			continue
		}
		played++
		g := New(spec, formula.Counting)
		for _, i := range random.Perm(len(spec.Active)) {
			e := spec.Active[i]
			v := Value{known.Spots[e].Week, known.Spots[e].Start}
			if !g.Propagate() || !slices.Contains(slices.Collect(g.Values(e)), v) {
				t.Fatalf("seed %d: after event %d, event %d has lost %v", seed, g.last, e, v)
			}
			removed += len(g.trail)
			if !g.Place(e, v, known.Resources(e)) {
				t.Fatalf("seed %d: event %d was refused", seed, e)
			}
		}
	}
	if played < 500 || removed < played {
		t.Errorf("%d timetables were played, with %d removals", played, removed)
	}
}
