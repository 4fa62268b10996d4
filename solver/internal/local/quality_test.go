package local

import (
	"context"
	"testing"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// These tests hold each phase to what it reaches in fixed steps, summed over some problems. A ceiling leaves room for
// another run of random numbers, but not for a phase that has lost its strength.

const qualitySeeds = 3

// sumOver adds up what measure returns on each seed's problem, given a constructed search and a budget of steps.
func sumOver(t *testing.T, problem func(seed int) *model.Problem, steps int64, measure func(s *Search) int) (sum int) {
	t.Helper()
	for seed := range qualitySeeds {
		spec := compile.New(problem(seed), compile.Options{})
		_, err := run.Run(context.Background(), run.Config{Spec: spec, Workers: 1, Began: time.Now(), Steps: steps}, func(w *run.Worker) error {
			s := New(w, state.New(spec))
			s.Construct(nil)
			if s.Placed < len(s.Spots) {
				t.Errorf("seed %d: only %d events are placed", seed, s.Placed)
			}
			sum += measure(s)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return sum
}

func TestEachPhaseReachesItsCeiling(t *testing.T) {
	const steps = 150_000
	hard := func(s *Search) int { return s.Hard }
	repaired := func(s *Search) int {
		s.Repair(steps)
		return s.Hard
	}
	costAfter := func(phase func(s *Search)) func(s *Search) int {
		return func(s *Search) int {
			if !s.Repair(steps) {
				return 1 << 20
			}
			s.worker.Offer(s.State)
			phase(s)
			best := s.worker.Best()
			return best.Cost
		}
	}
	for _, c := range []struct {
		name    string
		problem func(int) *model.Problem
		measure func(*Search) int
		ceiling int
	}{
		{"faults after constructing a school", tiny.School, hard, 55},
		{"faults after repairing a school", tiny.School, repaired, 0},
		{"cost after annealing a university", tiny.Curricula, costAfter(func(s *Search) { s.Anneal(1, 1) }), 320},
		{"cost after oscillating on a school", tiny.School, costAfter(func(s *Search) { s.Oscillate(1) }), 345},
	} {
		if got := sumOver(t, c.problem, steps, c.measure); got > c.ceiling {
			t.Errorf("%s: %d, over the ceiling of %d", c.name, got, c.ceiling)
		}
	}
}
