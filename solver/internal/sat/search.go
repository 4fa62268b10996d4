package sat

import "math"

// Status is how a search ended.
type Status int

// The statuses.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// Guide takes part in a search. Its methods may read the solver, and Backjump may also go back.
type Guide interface {
	// Stop is asked before each decision whether to give up.
	Stop() bool
	// Check is asked when propagation has nothing to add. It may return a clause that the formula lacks, and whose
	// literals are all false.
	Check() []Lit
	// Decide returns an unassigned literal, or None to leave the choice to the solver.
	Decide() Lit
	// Backjump returns the level to go back to, below the current one, after a nogood is learnt. Safe is the lowest
	// at which the nogood still forces its first literal.
	Backjump(nogood []Lit, safe int) int
}

// Solve looks for a model in which the assumptions hold, for up to so many conflicts. A model stays assigned until
// the next search or change to the formula.
func (s *Solver) Solve(assumptions []Lit, conflicts int64) Status {
	s.Backtrack(0)
	return s.search(assumptions, s.Conflicts+min(conflicts, math.MaxInt64/2), math.MaxInt64)
}

// search goes on from the present trail until the count of conflicts or that of decisions reaches a limit.
func (s *Solver) search(assumptions []Lit, conflicts, decisions int64) Status {
	s.core = s.core[:0]
	for !s.refuted {
		conflict := s.propagate()
		if conflict == nil && len(s.levels) == 0 {
			if !s.assume(assumptions) {
				return Unsatisfiable
			}
		}
		if conflict == nil && s.Guide != nil {
			conflict = s.checked()
		}
		switch {
		case conflict != nil:
			if !s.resolve(conflict) {
				return Unsatisfiable
			}
		case len(s.trail) == len(s.vars):
			return Satisfiable
		case s.Conflicts >= conflicts || s.Decisions >= decisions || s.Guide != nil && s.Guide.Stop():
			return Unknown
		case s.mustRestart():
			s.restart()
		default:
			s.decide()
		}
	}
	return Unsatisfiable
}

// assume opens the level of the assumptions, and reports whether propagation accepts them. If not, it finds the core.
func (s *Solver) assume(assumptions []Lit) bool {
	s.openLevel()
	for _, l := range assumptions {
		if s.values[l] < 0 {
			s.core = append(s.core, l)
			s.findCore([]Lit{l})
			return false
		}
		if s.values[l] > 0 {
			continue
		}
		s.assign(l, decided)
		if conflict := s.propagate(); conflict != nil {
			s.findCore(conflict)
			return false
		}
	}
	return true
}

// checked returns the guide's conflict, if it has one, and goes back to the level at which it arose.
func (s *Solver) checked() []Lit {
	conflict := s.Guide.Check()
	if conflict != nil {
		highest := 0
		for _, l := range conflict {
			highest = max(highest, s.LevelOf(l))
		}
		s.Backtrack(highest)
	}
	return conflict
}

func (s *Solver) decide() {
	l := None
	if s.Guide != nil {
		l = s.Guide.Decide()
	}
	if l == None {
		l = s.MostActive()
	}
	s.Decisions++
	s.openLevel()
	s.assign(l, decided)
}

// resolve learns from a conflict and goes back. It returns false if no decision is to blame.
func (s *Solver) resolve(conflict []Lit) bool {
	s.Conflicts++
	switch len(s.levels) {
	case 0:
		s.refuted = true
		return false
	case Assumed:
		s.findCore(conflict)
		return false
	}
	s.keepTarget()
	safe, glue := s.analyse(conflict)
	s.note(glue)
	to := safe
	if s.Guide != nil {
		to = s.Guide.Backjump(s.nogood, safe)
	}
	if len(s.nogood) == 1 {
		s.Backtrack(0)
		s.assign(s.nogood[0], decided)
		return true
	}
	s.Backtrack(to)
	reason := s.attach(s.nogood, glue)
	if to >= safe {
		s.assign(s.nogood[0], reason)
	}
	return true
}
