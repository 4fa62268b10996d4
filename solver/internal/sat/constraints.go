package sat

import "slices"

// reference is a constraint's kind in its two lowest bits, and above them where to find it.
type reference uint32

const (
	byClause  reference = iota // a position in the arena
	byBinary                   // as a reason, the clause's other literal
	byGroup                    // a position in the arena
	byCounter                  // a position in the counters

	// decided is the reason of a decision, an assumption or a fact.
	decided = ^reference(0)
)

func refer(kind reference, at int32) reference { return reference(at)<<2 | kind }
func (r reference) kind() reference            { return r & 3 }
func (r reference) at() int32                  { return int32(r >> 2) }

// watch is a constraint to visit. Its literal is one that would satisfy a clause, or a term's weight in a counter.
type watch struct {
	to  reference
	lit Lit
}

// The words before the literals of an entry of the arena.
const (
	sizeWord   = iota
	glueWord   // the LBD of a learnt clause, 0 for a given constraint, or deleted
	usedWord   // for how many more reductions a learnt clause counts as lately used
	cursorWord // where the last search for a literal to watch ended; while compacting, the entry's next position
	header
)

func (s *Solver) entry(at int32) []Lit { return s.arena[at+header:][:s.arena[at+sizeWord]] }

func (s *Solver) store(lits []Lit, glue int) int32 {
	at := int32(len(s.arena))
	s.arena = append(append(reserve(s.arena, header+len(lits)), Lit(len(lits)), Lit(glue), 1, 2), lits...)
	return at
}

func (s *Solver) watch(trigger Lit, w watch) {
	list := s.watches[trigger]
	if cap(list) == 0 {
		list = make([]watch, 0, 4)
	}
	s.watches[trigger] = append(list, w)
}

// attach adds a clause that watches its first two literals, and returns it as the reason for the first.
func (s *Solver) attach(lits []Lit, glue int) reference {
	to, reason := byBinary, refer(byBinary, int32(lits[1]))
	if len(lits) > 2 {
		at := s.store(lits, glue)
		to, reason = refer(byClause, at), refer(byClause, at)
		if glue > 0 {
			s.nogoods = append(s.nogoods, at)
		}
	}
	s.watch(lits[0].Not(), watch{to, lits[1]})
	s.watch(lits[1].Not(), watch{to, lits[0]})
	return reason
}

// AddClause requires one of some literals to hold. Like every change to the formula, it undoes all decisions.
func (s *Solver) AddClause(lits ...Lit) {
	s.Backtrack(0)
	open, satisfied := s.simplify(lits)
	switch {
	case satisfied:
	case len(open) == 0:
		s.refuted = true
	case len(open) == 1:
		s.assign(open[0], decided)
	default:
		s.attach(open, 0)
		s.grow(2 + len(open))
	}
}

// simplify returns a clause without its false and repeated literals, in the solver's buffer.
func (s *Solver) simplify(lits []Lit) (open []Lit, satisfied bool) {
	open = s.buffer[:0]
	for _, l := range lits {
		v, mark := &s.vars[l.Var()], uint8(1+l&1)
		switch {
		case s.values[l] > 0 || v.seen == 3-mark:
			satisfied = true
		case s.values[l] == 0 && v.seen == 0:
			v.seen, open = mark, append(open, l)
		}
	}
	for _, l := range open {
		s.vars[l.Var()].seen = 0
	}
	s.buffer = open
	return open, satisfied
}

// term is a literal with a weight.
type term struct {
	Lit    Lit
	Weight int32
}

// counter keeps the weights of its true terms from adding up to more than a limit.
type counter struct {
	first, last     int32 // its terms, the heaviest first
	slack, heaviest int32
}

type count struct{ counter, weight int32 }

// AddAtMost requires that no more than so many of some literals hold. One that is repeated counts each time.
func (s *Solver) AddAtMost(lits []Lit, most int) {
	s.Backtrack(0)
	first := len(s.terms)
	most -= s.weigh(lits)
	if most < 0 {
		s.terms, s.refuted = s.terms[:first], true
		return
	}
	total, terms := 0, s.terms[first:first]
	for _, t := range s.terms[first:] {
		if int(t.Weight) > most {
			s.assign(t.Lit.Not(), decided)
		} else {
			total, terms = total+int(t.Weight), append(terms, t)
		}
	}
	s.terms = s.terms[:first]
	switch {
	case total <= most:
	case total == most+1: // any one of them is enough to leave out
		s.attach(s.literals(terms, 1), 0)
		s.grow(2 + len(terms))
	case most == 1:
		s.addGroup(s.literals(terms, 0))
	default:
		s.addCounter(terms, most)
	}
}

// weigh appends a term for each unassigned variable among some literals, and returns how many hold in any case.
func (s *Solver) weigh(lits []Lit) (certain int) {
	sorted := s.buffer[:0]
	for _, l := range lits {
		if s.values[l] > 0 {
			certain++
		} else if s.values[l] == 0 {
			sorted = append(sorted, l)
		}
	}
	slices.Sort(sorted)
	s.buffer = sorted
	for i := 0; i < len(sorted); {
		positive := sorted[i] &^ 1
		var times [2]int32
		for ; i < len(sorted) && sorted[i]&^1 == positive; i++ {
			times[sorted[i]&1]++
		}
		certain += int(min(times[0], times[1]))
		if times[0] > times[1] {
			s.terms = append(s.terms, term{positive, times[0] - times[1]})
		} else if times[1] > times[0] {
			s.terms = append(s.terms, term{positive.Not(), times[1] - times[0]})
		}
	}
	return certain
}

// literals lists those of some terms in the solver's buffer, negated if flip is 1.
func (s *Solver) literals(terms []term, flip Lit) []Lit {
	s.buffer = s.buffer[:0]
	for _, t := range terms {
		s.buffer = append(s.buffer, t.Lit^flip)
	}
	return s.buffer
}

func (s *Solver) addGroup(lits []Lit) {
	to := refer(byGroup, s.store(lits, 0))
	for _, l := range lits {
		s.watch(l, watch{to: to})
	}
	s.grow(len(lits))
}

func (s *Solver) addCounter(terms []term, most int) {
	slices.SortStableFunc(terms, func(a, b term) int { return int(b.Weight - a.Weight) })
	to, first := refer(byCounter, int32(len(s.counters))), int32(len(s.terms))
	s.terms = append(s.terms, terms...)
	s.counters = append(s.counters, counter{first, int32(len(s.terms)), int32(most), terms[0].Weight})
	for _, t := range terms {
		s.watch(t.Lit, watch{to, Lit(t.Weight)})
	}
	s.grow(len(terms))
}

// Or returns a literal that holds exactly when one of some literals does.
func (s *Solver) Or(lits ...Lit) Lit {
	s.Backtrack(0)
	open, satisfied := s.simplify(lits)
	switch {
	case satisfied:
		return True
	case len(open) == 0:
		return False
	case len(open) == 1:
		return open[0]
	}
	or := s.NewLit()
	for _, l := range open {
		s.watch(l, watch{byBinary, or})
		s.watch(or.Not(), watch{byBinary, l.Not()})
	}
	s.buffer = append(open, or.Not())
	s.attach(s.buffer, 0)
	s.grow(3 * len(open))
	return or
}

// And returns a literal that holds exactly when all of some literals do.
func (s *Solver) And(lits ...Lit) Lit {
	negated := make([]Lit, 0, 8)
	for _, l := range lits {
		negated = append(negated, l.Not())
	}
	return s.Or(negated...).Not()
}
