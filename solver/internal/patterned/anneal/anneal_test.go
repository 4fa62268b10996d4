package anneal

import (
	"testing"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// searched hands a search with a first timetable to a function, unless the problem has none or nothing in it can move.
func searched(t *testing.T, p *model.Problem, use func(s *Search)) {
	t.Helper()
	spec := patterned.New(p, patterned.Options{})
	_, err := run.Run(t.Context(), run.Config{Size: spec.Size(), Workers: 1, Began: time.Now(), Steps: 1000}, func(w *run.Worker) error {
		s := New(w, spec)
		s.EnrolAll()
		s.Construct(20)
		if s.Complete() && len(s.movable) > 0 && len(s.Flexible) > 0 {
			use(s)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnnealingKeepsTheRulesAndItsCountAndAllocatesNothing(t *testing.T) {
	annealed, measured := 0, 0
	for seed := range 100 {
		p := tiny.University(seed, tiny.Size{Days: 5, Periods: 7, Events: 10, Rules: 3})
		searched(t, p, func(s *Search) {
			s.Anneal(1)
			if score := p.Score(s.Timetable()); score.Hard > 0 || score.Cost != s.Cost || score.Unplaced != len(s.Stranded) {
				t.Errorf("seed %d: the search has the cost %d, and the plain scorer says %+v", seed, s.Cost, score)
			}
			annealed++
			if s.Recounts() {
				return
			}
			moves := func() {
				for range 30 {
					s.eject(5)
					s.resection(5, 1)
				}
			}
			if allocations := testing.AllocsPerRun(30, moves); allocations > 0 {
				t.Errorf("seed %d: thirty moves allocate %v times", seed, allocations)
			}
			measured++
		})
	}
	if annealed < 15 || measured < 8 {
		t.Errorf("only %d problems were annealed, and %d measured", annealed, measured)
	}
}
