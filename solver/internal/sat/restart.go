package sat

import "github.com/orar-solver/orar/solver/internal/luby"

// schedule says when to restart and to delete nogoods. The search alternates between two modes. The focused one
// restarts whenever its nogoods get worse, which suits proofs; the stable one seldom does, and keeps to the longest
// assignment that it has seen, which suits finding a model.
type schedule struct {
	stable bool
	// These count conflicts: all since the Reset, and those at the last restart, switch of mode and reduction.
	conflicts, restartedAt, switchedAt, reducedAt int64
	switches, reductions, stableRestarts          int64
	// fast and slow are moving averages of the nogoods' LBD.
	fast, slow float64
	target     int // the length of the target assignment
}

const (
	fastDecay, slowDecay = 1.0 / 32, 1.0 / 4096
	restartMargin        = 1.1
	// In conflicts: the least between two focused restarts, the first mode's length, and the first and the growth
	// of the intervals between reductions.
	shortestRun, firstMode, firstReduction, reductionStep = 8, 1000, 2000, 200
	// seekingRatio is by how much a solver that is seeking lengthens its stable mode, and shortens the other.
	seekingRatio = 4
	// mostWithoutRestart bounds the memory of a search without restarts, since only a restart deletes nogoods.
	mostWithoutRestart = 200_000
)

func (c *schedule) note(glue int) {
	c.conflicts++
	c.fast += (float64(glue) - c.fast) * max(fastDecay, 1/float64(c.conflicts))
	c.slow += (float64(glue) - c.slow) * max(slowDecay, 1/float64(c.conflicts))
}

func (s *Solver) mustRestart() bool {
	run := s.conflicts - s.restartedAt
	switch {
	case s.Restarts == 0:
		return run >= mostWithoutRestart
	case s.stable:
		return run >= s.Restarts*luby.Term(s.stableRestarts+1) || s.mustSwitch()
	}
	return run >= shortestRun && s.fast > restartMargin*s.slow || s.mustSwitch()
}

func (s *Solver) mustSwitch() bool {
	pairs := s.switches/2 + 1
	length := firstMode * pairs * pairs
	if s.Seeking && s.stable {
		length *= seekingRatio
	} else if s.Seeking {
		length /= seekingRatio
	}
	return s.conflicts-s.switchedAt >= length
}

func (s *Solver) restart() {
	s.Backtrack(Assumed)
	s.Restarted++
	s.restartedAt = s.conflicts
	if s.stable {
		s.stableRestarts++
		s.target = 0
	}
	if s.mustSwitch() {
		s.stable, s.switchedAt, s.target = !s.stable, s.conflicts, 0
		s.switches++
	}
	if s.conflicts-s.reducedAt >= firstReduction+reductionStep*s.reductions {
		s.Backtrack(0)
		s.reduce()
		s.reducedAt = s.conflicts
		s.reductions++
	}
}

// keepTarget remembers the assignment before the level of a conflict, if it is the longest since the last restart.
func (s *Solver) keepTarget() {
	if sound := int(s.levels[len(s.levels)-1].trail); s.stable && sound > s.target {
		s.target = sound
		s.Work += int64(sound / 4)
		for _, l := range s.trail[:sound] {
			s.vars[l.Var()].target = sign(l)
		}
	}
}
