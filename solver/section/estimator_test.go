package section

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// lists is a school of eight periods whose courses, A, B and so on, have these numbers of sections.
func lists(sections []int, requests ...[]int) *school {
	p := &Problem{Periods: 8}
	for c, n := range sections {
		p.Courses = append(p.Courses, Course{ID: string(rune('A' + c)), Sections: n, Size: 30})
	}
	for s, courses := range requests {
		p.Students = append(p.Students, Student{fmt.Sprint(s), courses})
	}
	return compile(p)
}

func constraints(s *school) (names []string) {
	for _, c := range estimate(s) {
		names = append(names, s.Courses[c.a].ID+s.Courses[c.b].ID)
	}
	slices.Sort(names)
	return names
}

func TestThePapersFirstExampleNeedsNoConstraint(t *testing.T) {
	if got := constraints(lists([]int{1, 2, 3}, []int{0, 1, 2})); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestThePapersSecondExampleConstrainsTheCoursesOfThreeSections(t *testing.T) {
	if got := constraints(lists([]int{3, 3, 3, 2, 1}, []int{0, 1, 2, 3, 4})); !slices.Equal(got, []string{"AB", "AC", "BC"}) {
		t.Errorf("got %v", got)
	}
}

func TestThePapersThirdExampleHasTwentyTwoConstraints(t *testing.T) {
	sections, all := []int{7, 1, 1, 1, 1, 1, 1, 1}, []int{0, 1, 2, 3, 4, 5, 6, 7}
	if got := constraints(lists(sections, all)); len(got) != 22 || got[0][0] != 'A' || got[1][0] == 'A' {
		t.Errorf("got %v, want A with one course and every pair of the others", got)
	}
	if got := constraints(lists(sections, all, []int{0, 4})); len(got) != 22 || got[0] != "AE" {
		t.Errorf("got %v, want A with E, which shares the most students with it", got)
	}
}

func TestDomainsHaveThePapersSizes(t *testing.T) {
	for n, want := range map[int]int{0: 1, 1: 8, 3: 56, 4: 70, 7: 8} {
		domain := tuples(n, 8)
		if len(slices.Compact(domain)) != want || slices.ContainsFunc(domain, func(v uint64) bool { return bits.OnesCount64(v) != n || v > 255 }) {
			t.Errorf("%d sections have the domain %b", n, domain)
		}
	}
}

func TestForwardCheckingKeepsTheConstraints(t *testing.T) {
	s := lists([]int{7, 1, 1, 1, 1, 1, 1, 1, 10}, []int{0, 1, 2, 3, 4, 5, 6, 7})
	s.rooms = 3
	model, err := newCSP(&worker{race: &race{school: s, ctx: t.Context(), finish: 1 << 40}, random: rand.New(rand.NewPCG(1, 1)), doneAt: 1<<63 - 1})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range estimate(s) {
		model.constrain(c.pair)
	}
	period, solved := model.solve()
	if !solved {
		t.Fatal("no solution")
	}
	m := masterOf(s, period)
	var used uint64
	for _, periods := range m.offered[:8] {
		used |= periods
	}
	if used != 255 || m.offered[8] != 255 || slices.Max(m.inUse) > 3 {
		t.Errorf("got the periods %08b in %v rooms", m.offered, m.inUse)
	}
}
