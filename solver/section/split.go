package section

import (
	"math/bits"
	"slices"
)

// mostPlacements bounds the search for one course's period, which can take exponential time.
const mostPlacements = 2000

// splitter schedules a student who has courses in both halves of the year. That is no longer a bipartite matching, since
// a course of the whole year may have two in its way. Each half by itself still is one, which settles most cases;
// backtracking settles the rest. Courses are known by their place on the student's list, as in the matcher.
type splitter struct {
	school *school
	// on is set while the matcher holds such a student.
	on   bool
	half []int // by course
	// relaxed matches the courses of one half, which are listed in part, with their periods in partAt.
	relaxed matcher
	part    []int
	partAt  []int8

	fixed  []bool // by course: it has been placed by the search under way
	budget int
}

func newSplitter(s *school) *splitter {
	return &splitter{school: s, relaxed: plainMatcher(s), fixed: make([]bool, s.longest)}
}

// take notes the halves of a student's courses, and reports whether there are both.
func (h *splitter) take(courses []int) bool {
	h.half = h.half[:0]
	for _, c := range courses {
		h.half = append(h.half, h.school.Courses[c].Half)
	}
	h.on = slices.Contains(h.half, FirstHalf) && slices.Contains(h.half, SecondHalf)
	return h.on
}

// isSplit reports whether the student last matched has courses in both halves of the year.
func (m *matcher) isSplit() bool { return m.split != nil && m.split.on }

// matchSplit is match for such a student. No course can be added to those that it places, though another choice of
// courses might be larger.
func (m *matcher) matchSplit(courses []int, offered []uint64, earlier []int8) (missing int) {
	m.allowed, m.at = m.allowed[:len(courses)], m.at[:len(courses)]
	for i, c := range courses {
		m.allowed[i], m.at[i] = offered[c], earlier[i]
		if m.at[i] != none && offered[c]&bit(m.at[i]) == 0 {
			m.at[i] = none
		}
	}
	// Those that the student had go first, so that a new one never takes the place of one of them.
	for _, had := range [...]bool{true, false} {
		for i := range courses {
			if m.at[i] == none && (earlier[i] != none) == had && !m.insert(i) {
				missing++
			}
		}
	}
	return missing
}

// taken returns the periods of the courses that meet in the same part of the year as course i.
func (h *splitter) taken(at []int8, i int) (periods uint64) {
	for j, p := range at {
		if p != none && j != i && overlap(h.half[i], h.half[j]) {
			periods |= bit(p)
		}
	}
	return periods
}

// insert finds course i a period, moving the others if it must, and reports whether it did.
func (m *matcher) insert(i int) bool {
	h := m.split
	if free := m.allowed[i] &^ h.taken(m.at, i); free != 0 {
		m.at[i] = int8(m.pick(free))
		return true
	}
	for _, half := range halves {
		if overlap(h.half[i], half) && m.relax(half, func(j int) bool { return j == i || m.at[j] != none }) > 0 {
			return false
		}
	}
	h.budget = mostPlacements
	return m.place([]int{i})
}

// relax matches the chosen courses of one half by themselves, and returns how many are left out.
func (m *matcher) relax(half int, chosen func(course int) bool) int {
	h := m.split
	h.part, h.partAt = h.part[:0], h.partAt[:0]
	for j, p := range m.at {
		if overlap(h.half[j], half) && chosen(j) {
			h.part, h.partAt = append(h.part, j), append(h.partAt, p)
		}
	}
	return h.relaxed.match(h.part, m.allowed, h.partAt)
}

// place gives each waiting course a period, and makes those that it meets there wait in turn. If it fails, it leaves
// all as it was.
func (m *matcher) place(waiting []int) bool {
	if len(waiting) == 0 {
		return true
	}
	h, i := m.split, waiting[0]
	h.fixed[i] = true
	defer func() { h.fixed[i] = false }()
	taken := h.taken(m.at, i)
	for _, periods := range [...]uint64{m.allowed[i] &^ taken, m.allowed[i] & taken} {
		for ; periods != 0 && h.budget > 0; periods &= periods - 1 {
			h.budget--
			if m.placeAt(i, int8(bits.TrailingZeros64(periods)), waiting[1:]) {
				return true
			}
		}
	}
	return false
}

func (m *matcher) placeAt(i int, period int8, waiting []int) bool {
	h, before := m.split, len(waiting)
	for j, p := range m.at {
		if p == period && overlap(h.half[i], h.half[j]) {
			if h.fixed[j] {
				return false
			}
			waiting = append(waiting, j)
		}
	}
	set := func(own, others int8) {
		m.at[i] = own
		for _, j := range waiting[before:] {
			m.at[j] = others
		}
	}
	set(period, none)
	if m.place(waiting) {
		return true
	}
	set(none, period)
	return false
}

// clearableSplit is clearable for such a student. It may promise too much, since it takes each half by itself.
func (m *matcher) clearableSplit(all uint64) []uint64 {
	h, sets := m.split, m.sets[:len(m.at)]
	for i := range sets {
		sets[i] = all
	}
	for _, half := range halves {
		m.relax(half, func(int) bool { return true })
		for nth, periods := range h.relaxed.clearable(all) {
			sets[h.part[nth]] &= periods
		}
	}
	return sets
}

// overbookSplit is overbook for such a student.
func (g *seating) overbookSplit(courses []int) (course, period int) {
	missing, first := slices.Index(g.matcher.at, none), g.random.IntN(len(courses))
	for n := range courses {
		i := (first + n) % len(courses)
		open := g.allowed[i]
		g.allowed[i] = g.offered[courses[i]]
		if g.allowed[i] != open && g.insert(missing) {
			return courses[i], int(g.matcher.at[i])
		}
		g.allowed[i] = open
	}
	return none, none
}

// evenSplit is even for such a student, who only changes one section at a time.
func (g *seating) evenSplit(s int) (changed bool) {
	for i, c := range g.Students[s].Courses {
		for rest := g.open[c] &^ g.split.taken(g.at[s], i); rest != 0 && g.at[s][i] != none; rest &= rest - 1 {
			if to := bits.TrailingZeros64(rest); to != int(g.at[s][i]) && g.marginal(c, to, 1) < g.marginal(c, int(g.at[s][i]), 0) {
				g.matcher.at = append(g.matcher.at[:0], g.at[s]...)
				g.matcher.at[i], changed = int8(to), true
				g.assign(s, g.matcher.at)
			}
		}
	}
	return changed
}
