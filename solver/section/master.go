package section

import (
	"math/rand/v2"
	"slices"
)

// master is a period for every section, within the limits on rooms and teachers.
type master struct {
	*school
	period   []int      // by section
	offered  []uint64   // by course: the periods in which it meets
	count    []int      // by cell: how many sections meet
	inUse    []int      // by period: rooms
	teaching []int      // by subject and period
	loads    *halfLoads // stands for those two if the school is halved
}

// cell numbers the pairs of a course, or a subject, and a period.
func (s *school) cell(c, period int) int { return c*s.Periods + period }

// newMaster deals the sections round the periods, subject by subject. No period then has more than one section
// above any other, of a subject or in all, so the limits hold if any timetable can keep them.
func newMaster(s *school) *master {
	if s.halved {
		return masterOf(s, s.start)
	}
	period, next := make([]int, len(s.course)), 0
	for _, sections := range s.taught {
		for _, x := range sections {
			period[x] = next % s.Periods
			next++
		}
	}
	return masterOf(s, period)
}

func masterOf(s *school, period []int) *master {
	m := &master{
		school: s, period: slices.Clone(period), offered: make([]uint64, len(s.Courses)), inUse: make([]int, s.Periods),
		count: make([]int, len(s.Courses)*s.Periods), teaching: make([]int, len(s.teachers)*s.Periods),
	}
	if s.halved {
		m.loads = newHalfLoads(s)
	}
	for x := range period {
		m.tally(x, 1)
	}
	return m
}

func (m *master) tally(x, n int) {
	c, p := m.course[x], m.period[x]
	if m.halved {
		m.loads.tally(m.school, c, p, n)
	}
	m.inUse[p] += n
	m.teaching[m.cell(m.subject[c], p)] += n
	m.offered[c] &^= bit(p)
	m.count[m.cell(c, p)] += n
	if m.count[m.cell(c, p)] > 0 {
		m.offered[c] |= bit(p)
	}
}

// move takes a section from one period to another, and its partner, unless that is none, the other way.
type move struct{ section, partner, from, to int }

func (v move) reversed() move { return move{v.section, v.partner, v.to, v.from} }

func (m *master) apply(v move) {
	m.shift(v.section, v.to)
	if v.partner != none {
		m.shift(v.partner, v.from)
	}
}

func (m *master) shift(x, to int) {
	m.tally(x, -1)
	m.period[x] = to
	m.tally(x, 1)
}

// offeredAfter returns the periods of section x's course once x has moved.
func (m *master) offeredAfter(x, to int) uint64 {
	c, from := m.course[x], m.period[x]
	if m.count[m.cell(c, from)] > 1 {
		return m.offered[c] | bit(to)
	}
	return m.offered[c]&^bit(from) | bit(to)
}

// propose draws a move, and reports whether it changes something and keeps the limits. Where teachers
// are scarce only swaps within a subject do, so those have a share of their own.
func (m *master) propose(random *rand.Rand) (move, bool) {
	if m.halved {
		return m.proposeInHalves(random)
	}
	x := m.lottery[random.IntN(len(m.lottery))]
	subject := m.subject[m.course[x]]
	v := move{section: x, partner: none, from: m.period[x], to: random.IntN(m.Periods)}
	draw := random.Uint32()
	if draw&3 != 0 && m.inUse[v.to] < m.rooms && m.hasTeacher(subject, v.to) {
		return v, v.to != v.from
	}
	if draw&12 == 0 {
		v.partner = m.taught[subject][random.IntN(len(m.taught[subject]))]
	} else {
		v.partner = m.lottery[random.IntN(len(m.lottery))]
	}
	v.to = m.period[v.partner]
	other := m.subject[m.course[v.partner]]
	return v, v.to != v.from && m.course[v.partner] != m.course[x] &&
		(other == subject || m.hasTeacher(subject, v.to) && m.hasTeacher(other, v.from))
}

func (m *master) hasTeacher(subject, period int) bool {
	return m.teaching[m.cell(subject, period)] < m.teachers[subject]
}
