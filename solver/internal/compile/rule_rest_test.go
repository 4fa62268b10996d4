package compile

import (
	"testing"

	"github.com/orar-solver/orar/solver/internal/sat"
)

func TestARestThatCannotBeHadAddsNoClauses(t *testing.T) {
	size := func(least int) int {
		s := sat.New()
		day := func() []sat.Lit { return []sat.Lit{s.NewLit(), s.NewLit(), s.NewLit()} }
		if short := shortRest(s, day(), day(), least); len(short) != least {
			t.Errorf("%d literals for a rest of %d", len(short), least)
		}
		return s.Size()
	}
	if small, large := size(5), size(5000); large != small {
		t.Errorf("the formula grows from %d to %d", small, large)
	}
}
