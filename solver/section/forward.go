package section

import (
	"fmt"
	"math/bits"
	"slices"
)

// csp is the paper's model, solved by forward checking. A variable is a course, and a value is a set of distinct
// periods for its sections. A course with a section for every period takes those for granted, and its value places
// only the rest.
type csp struct {
	*worker
	domain     [][]uint64 // by course; the first live[c] values are still possible
	live       []int
	value      []uint64
	placed     []bool
	neighbours [][]int
	limits     []limit // one for each subject, and last the rooms
	trail      []pruning
	budget     int64 // the count of fails at which the attempt ends
}

// limit is a non-binary constraint: so many sections of some courses in each period.
type limit struct {
	courses []int
	left    []int // by period
	waiting []int // by number of periods in a value: the courses not yet placed
}

type pruning struct{ course, live int }

func newCSP(w *worker) (*csp, error) {
	n := len(w.Courses)
	m := &csp{worker: w, live: make([]int, n), value: make([]uint64, n), placed: make([]bool, n), neighbours: make([][]int, n)}
	for _, most := range append(slices.Clone(w.teachers), w.rooms) {
		m.limits = append(m.limits, limit{left: slices.Repeat([]int{most}, w.Periods), waiting: make([]int, w.Periods)})
	}
	for c, course := range w.Courses {
		domain := tuples(course.Sections%w.Periods, w.Periods)
		if domain == nil {
			return nil, fmt.Errorf("the method incremental cannot list the ways to hold %d sections of %q in %d periods; "+
				"use the method auto", course.Sections, course.ID, w.Periods)
		}
		m.domain = append(m.domain, domain)
		for _, l := range m.limitsOf(c) {
			l.courses = append(l.courses, c)
			l.waiting[course.Sections%w.Periods]++
			for p := range l.left {
				l.left[p] -= course.Sections / w.Periods
			}
		}
	}
	return m, nil
}

func (m *csp) limitsOf(c int) [2]*limit {
	return [...]*limit{&m.limits[m.subject[c]], &m.limits[len(m.limits)-1]}
}

func (m *csp) constrain(p pair) {
	m.neighbours[p.a] = append(m.neighbours[p.a], p.b)
	m.neighbours[p.b] = append(m.neighbours[p.b], p.a)
}

// solve makes one attempt, with the domains shuffled, and returns a period for each section.
func (m *csp) solve() ([]int, bool) {
	for c, domain := range m.domain {
		m.random.Shuffle(len(domain), func(i, j int) { domain[i], domain[j] = domain[j], domain[i] })
		m.live[c] = len(domain)
	}
	m.trail, m.budget = m.trail[:0], m.fails+backtracks
	if !m.search() {
		return nil, false
	}
	var period []int
	for c, course := range m.Courses {
		for i := range course.Sections - course.Sections%m.Periods {
			period = append(period, i%m.Periods)
		}
		for rest := m.value[c]; rest != 0; rest &= rest - 1 {
			period = append(period, bits.TrailingZeros64(rest))
		}
	}
	return period, true
}

// search places the remaining courses, smallest domain first. It leaves a solution in value, and all else as it was.
func (m *csp) search() bool {
	c := none
	for o, placed := range m.placed {
		if !placed && (c == none || m.live[o] < m.live[c] ||
			m.live[o] == m.live[c] && len(m.neighbours[o]) > len(m.neighbours[c])) {
			c = o
		}
	}
	if c == none {
		return true
	}
	for _, value := range m.domain[c][:m.live[c]] {
		m.nodes++
		if m.fails >= m.budget || m.nodes%64 == 0 && !m.running() {
			m.budget = 0
			return false
		}
		mark := len(m.trail)
		m.value[c] = value
		m.book(c, 1)
		found := m.checkForward(c) && m.search()
		m.book(c, -1)
		for _, was := range slices.Backward(m.trail[mark:]) {
			m.live[was.course] = was.live
		}
		m.trail = m.trail[:mark]
		if found {
			return true
		}
		m.fails++
	}
	return false
}

// book takes the teachers and rooms for course c's value, or with -1 gives them back.
func (m *csp) book(c, n int) {
	m.placed[c] = n > 0
	for _, l := range m.limitsOf(c) {
		l.waiting[bits.OnesCount64(m.value[c])] -= n
		for rest := m.value[c]; rest != 0; rest &= rest - 1 {
			l.left[bits.TrailingZeros64(rest)] -= n
		}
	}
}

// checkForward takes from the other courses the values that course c's rules out, and reports whether each has one
// left.
func (m *csp) checkForward(c int) bool {
	value := m.value[c]
	for _, l := range m.limitsOf(c) {
		if !l.fits() {
			return false
		}
		var full uint64
		for p, left := range l.left {
			if left == 0 {
				full |= bit(p)
			}
		}
		if full&value != 0 && !m.prune(l.courses, func(v uint64) bool { return v&full != 0 }) {
			return false
		}
	}
	return m.prune(m.neighbours[c], func(v uint64) bool { return nested(v, value) })
}

func (m *csp) prune(courses []int, barred func(uint64) bool) bool {
	for _, c := range courses {
		if m.placed[c] {
			continue
		}
		domain, live := m.domain[c], m.live[c]
		for i := live - 1; i >= 0; i-- {
			if barred(domain[i]) {
				live--
				domain[i], domain[live] = domain[live], domain[i]
			}
		}
		if live < m.live[c] {
			m.trail, m.live[c] = append(m.trail, pruning{c, m.live[c]}), live
		}
		if live == 0 {
			return false
		}
	}
	return true
}

// fits is the Gale-Ryser test: whether the courses that wait can each have distinct periods within the limit. Without
// it, a school with no room to spare fails at its last courses, too deep for backtracking to mend.
func (l *limit) fits() bool {
	var buffer [MaxPeriods]int
	left := append(buffer[:0], l.left...)
	slices.Sort(left)
	room := 0
	for tight := range left { // the tight+1 fullest periods must take what the others cannot
		room += left[tight]
		need, others := 0, len(left)-tight-1
		for n := others + 1; n < len(l.waiting); n++ {
			need += l.waiting[n] * (n - others)
		}
		if need > room {
			return false
		}
	}
	return true
}
