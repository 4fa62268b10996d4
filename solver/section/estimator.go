package section

import (
	"cmp"
	"slices"
)

// pair is two courses, the lower first.
type pair struct{ a, b int }

func pairOf(a, b int) pair { return pair{min(a, b), max(a, b)} }

// subset is the paper's binary constraint: the periods of neither course may all be among those of the other.
type subset struct {
	pair
	sections int // of the course that has more
	demand   int // the students who ask for both
}

// estimate returns the subset constraints that the paper's estimator rule asks for. A course of n sections, on a
// list with d other courses of n sections or fewer, is constrained against d-n+1 of them. Those with the most
// sections are chosen, as in the paper's second example; among equals, those already constrained against the
// course, and then those that share the most students with it.
func estimate(s *school) []subset {
	demand := map[pair]int{} // the paper's enrolment matrix
	for _, k := range s.kinds {
		for i, a := range k.courses {
			for _, b := range k.courses[:i] {
				demand[pairOf(a, b)] += k.students
			}
		}
	}
	var subsets []subset
	made := map[pair]int{}
	for _, k := range s.kinds {
		for _, c := range k.courses {
			n := s.Courses[c].Sections
			others := slices.DeleteFunc(slices.Clone(k.courses), func(o int) bool { return o == c || s.Courses[o].Sections > n })
			slices.SortStableFunc(others, func(a, b int) int {
				return cmp.Or(cmp.Compare(s.Courses[b].Sections, s.Courses[a].Sections),
					cmp.Compare(made[pairOf(c, b)], made[pairOf(c, a)]), cmp.Compare(demand[pairOf(c, b)], demand[pairOf(c, a)]))
			})
			for _, other := range others[:max(0, len(others)-n+1)] {
				if both := pairOf(c, other); made[both] == 0 {
					made[both] = 1
					subsets = append(subsets, subset{both, n, demand[both]})
				}
			}
		}
	}
	return subsets
}

func nested(a, b uint64) bool { return a&b == a || a&b == b }
