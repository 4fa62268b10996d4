package section

import (
	"errors"
	"math/rand/v2"
	"slices"
)

// A course of the first half of the year and one of the second can share a period, a room and a teacher. All that this
// changes in a master timetable is here; a school without such courses never comes here.

// The values of [Course.Half].
const (
	WholeYear  = 0
	FirstHalf  = 1
	SecondHalf = 2
)

var halves = [...]int{FirstHalf, SecondHalf}

// overlap reports whether two parts of the year have days in common.
func overlap(a, b int) bool { return a+b != FirstHalf+SecondHalf }

// hasHalves reports whether any two courses can share a period.
func (p *Problem) hasHalves() bool {
	var used [3]bool
	for _, course := range p.Courses {
		used[course.Half] = true
	}
	return used[FirstHalf] && used[SecondHalf]
}

// inHalf counts the courses that meet in a half of the year.
func (p *Problem) inHalf(courses []int, half int) (n int) {
	for _, c := range courses {
		if overlap(p.Courses[c].Half, half) {
			n++
		}
	}
	return n
}

// halfLoads counts the rooms and teachers in use in each half of the year.
type halfLoads struct {
	inUse, teaching [len(halves)][]int // as in master
	// excess is the sum of what they are over their limits.
	excess int
}

func newHalfLoads(s *school) *halfLoads {
	l := &halfLoads{}
	for i := range halves {
		l.inUse[i], l.teaching[i] = make([]int, s.Periods), make([]int, len(s.teachers)*s.Periods)
	}
	return l
}

// tally adds n sections of course c to a period.
func (l *halfLoads) tally(s *school, c, period, n int) {
	add := func(load *int, limit int) {
		l.excess += max(0, *load+n-limit) - max(0, *load-limit)
		*load += n
	}
	for i, half := range halves {
		if overlap(s.Courses[c].Half, half) {
			add(&l.inUse[i][period], s.rooms)
			add(&l.teaching[i][s.cell(s.subject[c], period)], s.teachers[s.subject[c]])
		}
	}
}

// excessAfter returns how far over the limits a move would leave the timetable.
func (m *master) excessAfter(v move) int {
	m.apply(v)
	excess := m.loads.excess
	m.apply(v.reversed())
	return excess
}

// proposeInHalves is propose for a school with half-year courses. It keeps the limits, or goes no further over them.
func (m *master) proposeInHalves(random *rand.Rand) (move, bool) {
	x := m.lottery[random.IntN(len(m.lottery))]
	v := move{section: x, partner: none, from: m.period[x], to: random.IntN(m.Periods)}
	draw := random.Uint32()
	if draw&3 != 0 && m.excessAfter(v) <= m.loads.excess {
		return v, v.to != v.from
	}
	partners := m.lottery
	if draw&12 == 0 {
		partners = m.taught[m.subject[m.course[x]]]
	}
	v.partner = partners[random.IntN(len(partners))]
	v.to = m.period[v.partner]
	return v, v.to != v.from && m.course[v.partner] != m.course[x] && m.excessAfter(v) <= m.loads.excess
}

// dealHalves finds a first period for each section. Dealing them round the periods keeps the limits in one half of the
// year but not always in both, so random moves then mend what is over.
func (s *school) dealHalves() ([]int, error) {
	const triesPerSection, mostTries = 5000, 20_000_000
	period, dealt := make([]int, len(s.course)), 0
	for _, half := range [...]int{WholeYear, FirstHalf, SecondHalf} {
		next := dealt
		for _, x := range slices.Concat(s.taught...) {
			if s.Courses[s.course[x]].Half == half {
				period[x] = next % s.Periods
				next++
			}
		}
		if half == WholeYear {
			dealt = next
		}
	}
	m, random := masterOf(s, period), rand.New(rand.NewPCG(0, 0))
	for range min(mostTries, triesPerSection*len(period)) {
		if m.loads.excess == 0 {
			break
		}
		if v, ok := m.proposeInHalves(random); ok {
			m.apply(v)
		}
	}
	if m.loads.excess > 0 {
		return nil, errors.New("no way was found to fit the sections of both halves of the year to the rooms and teachers; add a room or a teacher")
	}
	return m.period, nil
}
