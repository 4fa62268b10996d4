package section

import "math/bits"

// none is the period of a request that is not met, and the partner of a section that moves alone.
const none = -1

func bit[P int | int8](period P) uint64 { return 1 << (uint(period) & 63) }

// matcher matches one student's courses to periods. Courses are known by their place on the student's list.
type matcher struct {
	allowed []uint64 // by course
	at      []int8   // by course
	owner   [MaxPeriods]int32
	busy    uint64
	// stuck is the periods that the courses left unmatched could have, if another course went without.
	stuck uint64
	// turn is the period from which choices are tried, so that callers can vary the matching.
	turn int
	sets []uint64
	// split is nil unless the school has courses in both halves of the year.
	split *splitter
}

func newMatcher(s *school) matcher {
	m := plainMatcher(s)
	if s.halved {
		m.split = newSplitter(s)
	}
	return m
}

func plainMatcher(s *school) matcher {
	return matcher{allowed: make([]uint64, s.longest), at: make([]int8, s.longest), sets: make([]uint64, s.longest)}
}

// match finds a largest matching of courses to the periods that offered gives them, keeping what it can of an
// earlier one. It returns how many courses are left out.
func (m *matcher) match(courses []int, offered []uint64, earlier []int8) (missing int) {
	if m.split != nil && m.split.take(courses) {
		return m.matchSplit(courses, offered, earlier)
	}
	allowed, at, busy := m.allowed[:len(courses)], m.at[:len(courses)], uint64(0)
	for i, c := range courses {
		allowed[i] = offered[c]
		if p := earlier[i]; p != none && allowed[i]&bit(p) != 0 {
			at[i], m.owner[p&63] = p, int32(i)
			busy |= bit(p)
		} else {
			at[i] = none
			missing++
		}
	}
	m.allowed, m.at, m.busy, m.stuck = allowed, at, busy, 0
	for i, left := 0, missing; left > 0; i++ {
		if at[i] != none {
			continue
		}
		left--
		// Periods that a failed search has seen lead nowhere for later searches either.
		if stuck := m.stuck; m.augment(i) {
			m.stuck = stuck
			missing--
		}
	}
	return missing
}

// augment finds course i a period, moving others along an alternating path if it must.
func (m *matcher) augment(i int) bool {
	if free := m.allowed[i] &^ m.busy; free != 0 {
		m.put(i, m.pick(free))
		return true
	}
	for m.allowed[i]&^m.stuck != 0 {
		p := m.pick(m.allowed[i] &^ m.stuck)
		m.stuck |= bit(p)
		if m.augment(int(m.owner[p])) {
			m.put(i, p)
			return true
		}
	}
	return false
}

func (m *matcher) put(i, period int) {
	m.at[i], m.owner[period] = int8(period), int32(i)
	m.busy |= bit(period)
}

func (m *matcher) pick(periods uint64) int {
	return (bits.TrailingZeros64(bits.RotateLeft64(periods, -m.turn)) + m.turn) & 63
}

// freeable returns the periods that the student can clear without losing a course, given some that are clear.
func (m *matcher) freeable(free uint64) uint64 {
	for was := uint64(0); was != free; {
		was = free
		for i, p := range m.at {
			if m.allowed[i]&free != 0 && p != none {
				free |= bit(p)
			}
		}
	}
	return free
}

// clearable returns, for each course, the periods that the student can clear for it by rearranging the others. It is
// freeable for all courses at once, by Warshall's closure.
func (m *matcher) clearable(all uint64) []uint64 {
	if m.isSplit() {
		return m.clearableSplit(all)
	}
	sets, free := m.sets[:len(m.at)], all&^m.busy
	for i, p := range m.at {
		sets[i] = free
		if p != none {
			sets[i] |= bit(p) &^ m.stuck
		}
	}
	for j, allowed := range m.allowed {
		if allowed&(allowed-1) == 0 {
			continue // it cannot make way
		}
		behind := sets[j]
		for i, set := range sets {
			if set&allowed != 0 {
				set |= behind
			}
			sets[i] = set
		}
	}
	return sets
}

// spare reports whether some largest matching does without course i. For a split student it says yes.
func (m *matcher) spare(i int) bool {
	return m.at[i] == none || m.stuck&bit(m.at[i]) != 0 || m.isSplit()
}
