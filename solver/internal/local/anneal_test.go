package local

import "testing"

// feasible calls test with each search that a short repair makes feasible.
func feasible(t *testing.T, seeds int, test func(seed int, s *Search)) {
	t.Helper()
	withSearches(t, seeds, func(seed int, s *Search) {
		if s.Repair(2000) {
			test(seed, s)
		}
	})
}

func TestALowerBoundNeverExceedsTheChangeOfAFeasibleMove(t *testing.T) {
	var moves, exact, refused int
	feasible(t, 800, func(seed int, s *Search) {
		for range 150 {
			if !s.aim(pick(&s.random, s.movable), stayChance, askChance) {
				continue
			}
			if s.chance(escortChance) {
				s.escort()
			}
			if !s.grow(reach{depth: deepChain, size: deepChain}) {
				continue
			}
			cost, bound := s.Cost, s.evaluator.LowerBound(s.chainSteps())
			if !s.shift(true) {
				s.Rollback()
				continue
			}
			s.Settle()
			if s.Hard > 0 {
				s.Rollback()
				if bound > 1<<40 {
					refused++
				}
				continue
			}
			change := int64(s.Cost - cost)
			moves++
			if bound > change {
				t.Fatalf("seed %d: %+v is bounded by %d, but adds %d", seed, s.chain, bound, change)
			} else if bound == change && change > 0 {
				exact++
			}
			s.Commit()
		}
		if plain := s.spec.Problem.Score(s.Timetable()); plain.Cost != s.Cost || plain.Hard != 0 {
			t.Errorf("seed %d: after bounding, fast %+v, plain %+v", seed, s.Totals, plain)
		}
	})
	if exact < moves/50 || refused < 100 {
		t.Errorf("bounds say too little: of %d moves %d rises were exact, and %d breaches were foreseen", moves, exact, refused)
	}
}
