package sat

import (
	"cmp"
	"slices"
)

const (
	// A nogood over coreGlue levels is kept for good, and one over goodGlue for longer than the rest.
	coreGlue, goodGlue = 3, 7
	deleted            = -1
)

// touch notes that a clause has taken part in a conflict.
func (s *Solver) touch(at int32) {
	s.arena[at+usedWord] = 1
	if s.arena[at+glueWord] <= goodGlue {
		s.arena[at+usedWord] = 2
	}
}

// reduce deletes the worse three quarters of the nogoods that have not been used lately. There must be no decision or assumption.
func (s *Solver) reduce() {
	var idle []int32
	for _, at := range s.nogoods {
		if s.arena[at+usedWord] > 0 {
			s.arena[at+usedWord]--
		} else if s.arena[at+glueWord] > coreGlue {
			idle = append(idle, at)
		}
	}
	slices.SortStableFunc(idle, func(a, b int32) int {
		return int(cmp.Or(s.arena[b+glueWord]-s.arena[a+glueWord], s.arena[b+sizeWord]-s.arena[a+sizeWord]))
	})
	for _, at := range idle[:len(idle)*3/4] {
		s.arena[at+glueWord] = deleted
	}
	s.compact()
}

// compact closes the holes that deleted clauses leave in the arena. The reasons of facts are never read, so it
// leaves them stale.
func (s *Solver) compact() {
	next := Lit(0)
	for at := Lit(0); int(at) < len(s.arena); at += header + s.arena[at+sizeWord] {
		if s.arena[at+glueWord] != deleted {
			s.arena[at+cursorWord] = next
			next += header + s.arena[at+sizeWord]
		}
	}
	for l, list := range s.watches {
		kept := list[:0]
		for _, w := range list {
			if kind := w.to.kind(); kind == byClause || kind == byGroup {
				if s.arena[w.to.at()+glueWord] == deleted {
					continue
				}
				w.to = refer(kind, int32(s.arena[w.to.at()+cursorWord]))
			}
			kept = append(kept, w)
		}
		s.watches[l] = kept
		s.Work += int64(1 + len(list))
	}
	s.nogoods = s.nogoods[:0]
	for at := Lit(0); int(at) < len(s.arena); {
		whole := s.arena[at:][:header+s.arena[at+sizeWord]]
		at += Lit(len(whole))
		if whole[glueWord] == deleted {
			continue
		}
		to := whole[cursorWord]
		if whole[glueWord] > 0 {
			s.nogoods = append(s.nogoods, int32(to))
		}
		whole[cursorWord] = 2
		copy(s.arena[to:], whole)
	}
	s.arena = s.arena[:next]
}
