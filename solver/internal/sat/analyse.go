package sat

// analysis is room for the work on one conflict.
type analysis struct {
	conflict, nogood []Lit
	// involved are the variables that the analysis met, and marked those and all others that it has left a mark on.
	involved, marked []int32
	reasons          [deepest + 1][]Lit
	stamps           []int64 // by level: the last conflict whose nogood had a literal there
}

// The marks of a variable during an analysis.
const (
	inNogood = 1 + iota
	redundant
	needed
)

// deepest is how far minimisation follows reasons back.
const deepest = 24

// Involved lists the variables that took part in the latest conflict. It is the solver's own.
func (s *Solver) Involved() []int32 { return s.involved }

// analyse resolves a conflict back to the first unique implication point of the current level. The nogood that it
// leaves has that point first, and next the literal of the highest level among the rest.
func (s *Solver) analyse(conflict []Lit) (level, glue int) {
	s.nogood, s.involved = append(s.nogood[:0], None), s.involved[:0]
	open, position := 0, len(s.trail)
	for lits := conflict; ; {
		s.Work += int64(2 + len(lits))
		for _, l := range lits {
			v := &s.vars[l.Var()]
			if v.seen != 0 || v.level == 0 {
				continue
			}
			v.seen, s.involved = inNogood, append(s.involved, l.Var())
			if int(v.level) == len(s.levels) {
				open++
			} else {
				s.nogood = append(s.nogood, l)
			}
		}
		position--
		for s.vars[s.trail[position].Var()].seen == 0 {
			position--
		}
		open--
		if open == 0 {
			break
		}
		v := &s.vars[s.trail[position].Var()]
		if v.reason.kind() == byClause {
			s.touch(v.reason.at())
		}
		lits = s.reason(v, &s.reasons[0])
	}
	s.nogood[0] = s.trail[position].Not()
	s.minimise()
	for _, v := range s.involved {
		s.order.raise(v, s.order.increment)
	}
	s.order.decay()
	return s.watchHighest(), s.stampLevels(2*s.Conflicts + 1)
}

// stampLevels marks the levels of the nogood with a number that is new to them, and counts them.
func (s *Solver) stampLevels(stamp int64) (levels int) {
	for len(s.stamps) <= len(s.levels) {
		s.stamps = append(s.stamps, -1)
	}
	for _, l := range s.nogood {
		if level := s.vars[l.Var()].level; s.stamps[level] != stamp {
			s.stamps[level] = stamp
			levels++
		}
	}
	return levels
}

// minimise drops the literals of the nogood that its others imply, and clears every mark.
func (s *Solver) minimise() {
	s.marked = append(s.marked[:0], s.involved...)
	s.stampLevels(2 * s.Conflicts)
	kept := s.nogood[:1]
	for _, l := range s.nogood[1:] {
		if !s.implied(&s.vars[l.Var()], 0) {
			kept = append(kept, l)
		}
	}
	s.nogood = kept
	for _, v := range s.marked {
		s.vars[v].seen = 0
	}
}

func (s *Solver) implied(v *variable, depth int) bool {
	if v.reason == decided || depth > deepest || s.stamps[v.level] != 2*s.Conflicts {
		return false
	}
	for _, l := range s.reason(v, &s.reasons[depth]) {
		s.Work++
		cause := &s.vars[l.Var()]
		if cause.seen == 0 && cause.level > 0 {
			mark := uint8(needed)
			if s.implied(cause, depth+1) {
				mark = redundant
			}
			cause.seen, s.marked = mark, append(s.marked, l.Var())
		}
		if cause.seen == needed {
			return false
		}
	}
	return true
}

// watchHighest moves the latest of the nogood's other literals to its second place, and returns its level.
func (s *Solver) watchHighest() (level int) {
	for i := 1; i < len(s.nogood); i++ {
		if here := s.LevelOf(s.nogood[i]); here > level {
			level, s.nogood[1], s.nogood[i] = here, s.nogood[i], s.nogood[1]
		}
	}
	return level
}
