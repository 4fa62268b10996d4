package section

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// plan is a saved master timetable with its schedules.
type plan struct {
	period      []int
	at          []int8 // the students' schedules, end to end
	unsatisfied int
}

func (p *plan) save(g *seating) {
	p.period, p.at, p.unsatisfied = append(p.period[:0], g.period...), p.at[:0], g.unsatisfied()
	for _, at := range g.at {
		p.at = append(p.at, at...)
	}
}

// finish evens out the sections of a plan and gives the unsatisfied students as many courses as the free seats
// allow. Nobody loses a course by it.
func finish(s *school, p *plan) *seating {
	g := newSeating(masterOf(s, p.period), rand.New(rand.NewPCG(0, 0)), new(int64))
	rest := p.at
	for student, at := range g.at {
		g.assign(student, rest[:len(at)])
		rest = rest[len(at):]
	}
	// Each pass evens out the sections or meets a request, so this ends; and then no free seat is of use to anyone.
	for changed := true; changed; {
		changed = false
		for student := range g.at {
			changed = g.even(student) || changed
		}
		changed = g.fill() || changed
	}
	return g
}

// fill hands the free seats to the students who lack courses, to those whom they satisfy first.
func (g *seating) fill() (changed bool) {
	lacking := slices.Sorted(slices.Values(g.out))
	for _, s := range lacking {
		changed = g.seat(s) || changed
	}
	for _, s := range lacking {
		lacks := 0
		for _, p := range g.at[s] {
			if p == none {
				lacks++
			}
		}
		if g.rematch(s) < lacks {
			g.assign(s, g.matcher.at)
			changed = true
		}
	}
	return changed
}

// longestExchange is the most courses that one student changes at once for the sake of even sections.
const longestExchange = 4

// even moves student s to emptier sections of the same courses for as long as that lowers the sum of the squares of
// the section sizes, and reports whether it did.
func (g *seating) even(s int) (changed bool) {
	if g.halved && g.split.take(g.Students[s].Courses) {
		return g.evenSplit(s)
	}
	for again := true; again; {
		again = false
		g.matcher.at, g.busy = append(g.matcher.at[:0], g.at[s]...), 0
		for i, p := range g.at[s] {
			if p != none {
				g.put(i, int(p))
			}
		}
		for i, p := range g.at[s] {
			if p != none && g.exchange(g.Students[s].Courses, i, g.busy&^bit(p), 0, 0) {
				g.assign(s, g.matcher.at)
				again, changed = true, true
				break
			}
		}
	}
	return changed
}

// exchange moves course i to another period, and the course that it meets there onwards, until one reaches a period
// that is not busy. A chain that gains in all has a start from which it gains at every link, so no other is followed.
func (g *seating) exchange(courses []int, i int, busy, taken uint64, gain int) bool {
	c, from := courses[i], int(g.matcher.at[i])
	gain += g.marginal(c, from, 0)
	for rest := g.open[c] &^ bit(from) &^ taken; rest != 0; rest &= rest - 1 {
		to := bits.TrailingZeros64(rest)
		left := gain - g.marginal(c, to, 1)
		if left > 0 && (busy&bit(to) == 0 || bits.OnesCount64(taken)+1 < longestExchange &&
			g.exchange(courses, int(g.owner[to]), busy, taken|bit(to), left)) {
			g.matcher.at[i] = int8(to)
			return true
		}
	}
	return false
}

// marginal is the size of the largest section of a cell, once so many students have joined it.
func (g *seating) marginal(c, period, joining int) int {
	cell := g.cell(c, period)
	return (g.load[cell] + joining + g.count[cell] - 1) / g.count[cell]
}
