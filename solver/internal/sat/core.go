package sat

import "slices"

// shrinkDecisions ends a try that is heading for a model, which would have to assign every variable.
const shrinkDecisions = 200

// Shrink drops from a core the assumptions that searches of so many conflicts show it can do without.
func (s *Solver) Shrink(core []Lit, conflicts int64) []Lit {
	// The core is in the reverse order of assumption, from which propagation alone often needs fewer.
	for len(core) > 1 && s.Solve(core, 0) == Unsatisfiable && 0 < len(s.core) && len(s.core) < len(core) {
		core = append(core[:0], s.core...)
	}
	var rest []Lit
	for i := 0; conflicts > 0 && i < len(core) && len(core) > 1; {
		rest = append(append(rest[:0], core[:i]...), core[i+1:]...)
		s.Backtrack(0)
		if s.search(rest, s.Conflicts+conflicts, s.Decisions+shrinkDecisions) != Unsatisfiable || len(s.core) == 0 {
			i++
			continue
		}
		unneeded := func(l Lit) bool { return !slices.Contains(s.core, l) }
		i = len(slices.DeleteFunc(core[:i], unneeded))
		core = append(core[:0], slices.DeleteFunc(rest, unneeded)...)
	}
	return core
}

// findCore adds to the core the assumptions that have made some literals false.
func (s *Solver) findCore(lits []Lit) {
	mark := func(lits []Lit) {
		for _, l := range lits {
			if v := &s.vars[l.Var()]; v.level > 0 {
				v.seen = inNogood
			}
		}
	}
	mark(lits)
	first := int(s.levels[0].trail)
	for position := len(s.trail) - 1; position >= first; position-- {
		v := &s.vars[s.trail[position].Var()]
		switch {
		case v.seen == 0:
		case v.reason == decided:
			s.core = append(s.core, s.trail[position])
		default:
			mark(s.reason(v, &s.reasons[0]))
		}
		v.seen = 0
	}
}

// Core lists assumptions that cannot hold together, after a search has ended Unsatisfiable. It is empty if the
// formula has no model at all, and is the solver's own.
func (s *Solver) Core() []Lit { return s.core }
