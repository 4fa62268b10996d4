package state

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// A large problem has no sets of rivals, and reads them off the timelines.
func TestRivalsAreTheSameWithAndWithoutTheirSets(t *testing.T) {
	met := 0
	for seed := range 300 {
		spec := compile.New(tiny.Problem(seed, tiny.Playable), compile.Options{})
		if len(spec.Active) == 0 {
			continue
		}
		large := *spec
		large.Rivals = nil
		var found [2][][]int32
		for i, s := range []*State{New(spec), New(&large)} {
			random, options := rand.New(rand.NewPCG(uint64(seed), 4)), admitted(spec)
			for range 20 {
				play(s, random, options)
				s.Commit()
				e := spec.Active[random.IntN(len(spec.Active))]
				event := &spec.Events[e]
				rivals := s.Rivals(nil, e, event.Weeks[0], random.IntN(spec.Days), event.Shape<<event.Starts[0].Period())
				slices.Sort(rivals)
				found[i], met = append(found[i], slices.Compact(rivals)), met+len(rivals)
			}
		}
		if !slices.EqualFunc(found[0], found[1], slices.Equal) {
			t.Fatalf("seed %d: %v by sets, %v by timelines", seed, found[0], found[1])
		}
	}
	if met < 1000 {
		t.Errorf("only %d rivals were met", met)
	}
}
