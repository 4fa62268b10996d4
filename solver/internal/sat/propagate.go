package sat

// propagate assigns all that the constraints imply. It returns a clause whose literals are all false, or nil.
func (s *Solver) propagate() (conflict []Lit) {
	for conflict == nil && s.propagated < len(s.trail) {
		s.propagated++
		conflict = s.visit(s.trail[s.propagated-1])
	}
	return conflict
}

// visit goes through the constraints that watch a literal which has become true.
func (s *Solver) visit(trigger Lit) (conflict []Lit) {
	list, values := s.watches[trigger], s.values
	s.Work += int64(2 + len(list))
	kept, next := 0, 0
	for next < len(list) && conflict == nil {
		w := list[next]
		next++
		list[kept] = w
		kept++
		switch w.to.kind() {
		case byBinary:
			if values[w.lit] == 0 {
				s.assign(w.lit, refer(byBinary, int32(trigger.Not())))
			} else if values[w.lit] < 0 {
				conflict = s.pair(trigger.Not(), w.lit)
			}
		case byClause:
			if values[w.lit] > 0 {
				continue
			}
			at := w.to.at()
			lits := s.entry(at)
			other := lits[0] ^ lits[1] ^ trigger.Not()
			list[kept-1].lit = other
			s.Work += 2
			if values[other] > 0 {
				continue
			}
			lits[0], lits[1] = other, trigger.Not()
			if k := s.unfalsified(at, lits); k > 0 {
				lits[1], lits[k] = lits[k], lits[1]
				s.watch(lits[1].Not(), watch{w.to, other})
				kept--
			} else if values[other] == 0 {
				s.assign(other, w.to)
			} else {
				s.touch(at)
				conflict = lits
			}
		case byGroup:
			conflict = s.exclude(trigger, s.entry(w.to.at()))
		case byCounter:
			conflict = s.count(w.to, int32(w.lit))
		}
	}
	if kept < next {
		s.watches[trigger] = append(list[:kept], list[next:]...)
	}
	return conflict
}

// unfalsified finds a literal that is not false among those that a clause does not watch, or returns 0. It goes on
// from where it last stopped, which keeps long clauses from being read again and again.
func (s *Solver) unfalsified(at int32, lits []Lit) int {
	cursor := int(s.arena[at+cursorWord])
	for k := cursor; k < len(lits); k++ {
		if s.values[lits[k]] >= 0 {
			s.arena[at+cursorWord] = Lit(k)
			return k
		}
	}
	for k := 2; k < cursor; k++ {
		if s.values[lits[k]] >= 0 {
			s.arena[at+cursorWord] = Lit(k)
			return k
		}
	}
	s.Work += int64(len(lits) / 4)
	return 0
}

func (s *Solver) pair(a, b Lit) []Lit {
	s.conflict = append(s.conflict[:0], a, b)
	return s.conflict
}

// exclude makes the rest of an at-most-one group false.
func (s *Solver) exclude(chosen Lit, group []Lit) (conflict []Lit) {
	s.Work += int64(len(group) / 2)
	for _, l := range group {
		if s.values[l] == 0 {
			s.assign(l.Not(), refer(byBinary, int32(chosen.Not())))
		} else if s.values[l] > 0 && l != chosen {
			return s.pair(chosen.Not(), l.Not())
		}
	}
	return nil
}

// count adds a true term to a counter, and makes false those that no longer fit.
func (s *Solver) count(which reference, weight int32) (conflict []Lit) {
	c := &s.counters[which.at()]
	c.slack -= weight
	s.counted = append(s.counted, count{which.at(), weight})
	if c.slack >= c.heaviest {
		return nil
	}
	if c.slack < 0 {
		s.conflict = s.countedBefore(s.conflict[:0], c, int32(s.propagated))
		return s.conflict
	}
	s.Work += int64(c.last-c.first) / 2
	for _, t := range s.terms[c.first:c.last] {
		if t.Weight <= c.slack {
			break
		}
		if s.values[t.Lit] == 0 {
			s.assign(t.Lit.Not(), which)
		}
	}
	return nil
}

// countedBefore appends the negations of a counter's terms that were true before a position of the trail.
func (s *Solver) countedBefore(lits []Lit, c *counter, position int32) []Lit {
	s.Work += int64(c.last-c.first) / 2
	for _, t := range s.terms[c.first:c.last] {
		if s.values[t.Lit] > 0 && s.vars[t.Lit.Var()].position < position {
			lits = append(lits, t.Lit.Not())
		}
	}
	return lits
}

// reason returns the false literals that implied a variable. It may append them to a buffer's space.
func (s *Solver) reason(v *variable, buffer *[]Lit) []Lit {
	switch v.reason.kind() {
	case byClause:
		return s.entry(v.reason.at())[1:]
	case byBinary:
		*buffer = append((*buffer)[:0], Lit(v.reason.at()))
	case byCounter:
		*buffer = s.countedBefore((*buffer)[:0], &s.counters[v.reason.at()], v.position)
	}
	return *buffer
}
