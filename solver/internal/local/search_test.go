package local

import (
	"context"
	"testing"
	"time"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// withSearches calls test with a constructed search on each of some random problems.
func withSearches(t *testing.T, seeds int, test func(seed int, s *Search)) {
	t.Helper()
	for seed := range seeds {
		spec := compile.New(tiny.Problem(seed, tiny.Playable), compile.Options{})
		_, err := run.Run(context.Background(), run.Config{Spec: spec, Workers: 1, Began: time.Now(), Steps: 1 << 40}, func(w *run.Worker) error {
			s := New(w, state.New(spec))
			s.Construct(nil)
			if s.CanMove() && s.Placed == len(s.Spots) {
				s.resetWeights()
				s.evaluator = state.NewDeltaEvaluator(s.State)
				test(seed, s)
			}
			return nil
		})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// wander tries a move of each kind.
func wander(s *Search, h *episodeSettings) {
	f := focusOn(s.movable, noConstraint)
	if s.Faults() > 0 {
		f = s.focusOnFault()
	}
	s.tryLoose(&f, h.temperature, 0.1*float64(s.below(2)))
	s.tryStrict(1 << 40)
}

func TestChainsKeepEveryEventAdmittedAndTheScoreTrue(t *testing.T) {
	withSearches(t, 400, func(seed int, s *Search) {
		h := s.drawSettings()
		for range 10 {
			for range 30 {
				wander(s, &h)
			}
			for e, at := range s.Spots {
				// A week and day that never meet are a broken constraint, which a chain may pass through.
				if s.spec.Meets(&s.spec.Events[e], at.Week, at.Start.Day()) && !s.spec.Admits(int32(e), at.Week, at.Start, s.Resources(int32(e))) {
					t.Errorf("seed %d: event %d may not be at %+v with %v", seed, e, at, s.Resources(int32(e)))
				}
			}
			if plain := s.spec.Problem.Score(s.Timetable()); plain.Cost != s.Cost || (plain.Hard == 0) != (s.Hard == 0) {
				t.Errorf("seed %d: fast %+v, plain %+v", seed, s.Totals, plain)
			}
		}
	})
}

func TestMovesAllocateNothing(t *testing.T) {
	withSearches(t, 60, func(seed int, s *Search) {
		h := s.drawSettings()
		// The average is rounded down, which lets the buffers grow a few times but no move allocate as a rule.
		if n := testing.AllocsPerRun(40, func() {
			for range 100 {
				wander(s, &h)
			}
		}); n > 0 {
			t.Errorf("seed %d: a hundred moves allocate %v times", seed, n)
		}
	})
}

func TestFillAddsNoFault(t *testing.T) {
	filled := 0
	for seed := range 200 {
		s := state.New(compile.New(tiny.Problem(seed, tiny.Playable), compile.Options{}))
		hard := s.Hard
		Fill(s)
		if s.Hard > hard {
			t.Errorf("seed %d: hard rose from %d to %d", seed, hard, s.Hard)
		}
		filled += s.Placed
	}
	if filled < 600 {
		t.Errorf("only %d events were placed", filled)
	}
}
