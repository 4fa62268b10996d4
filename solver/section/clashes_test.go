package section

import (
	"math/rand/v2"
	"testing"
)

// fewestMissing tries every schedule.
func fewestMissing(courses []int, offered []uint64, busy uint64) int {
	if len(courses) == 0 {
		return 0
	}
	fewest := 1 + fewestMissing(courses[1:], offered, busy)
	for rest := offered[courses[0]] &^ busy; rest != 0; rest &= rest - 1 {
		fewest = min(fewest, fewestMissing(courses[1:], offered, busy|rest&-rest))
	}
	return fewest
}

func TestClashesAgreeWithARecount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var requests [][]int
	for range 25 {
		requests = append(requests, random.Perm(12)[:3+random.IntN(6)])
	}
	s := lists([]int{1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 4}, append(requests, requests[:5]...)...)
	k := newClashes(newMaster(s), new(int64))
	k.reprice(1)
	for range 600 {
		v, ok := k.propose(random)
		if !ok {
			continue
		}
		expected := k.cost + k.estimate(v)
		k.apply(v)
		want := 0
		for _, student := range s.Students {
			want += k.priceOf(fewestMissing(student.Courses, k.offered, 0))
		}
		if k.cost != want || v.partner == none && expected != want {
			t.Fatalf("after %+v the cost is %d; it was counted as %d and estimated at %d", v, want, k.cost, expected)
		}
	}
}
