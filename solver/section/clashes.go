package section

// studentPrice is the price of a student's first missing course.
const studentPrice = 4

// clashes counts the students whose courses cannot be matched to periods, whatever the seats.
//
// For each request it keeps the periods that the student can clear for it by rearranging their other courses. The
// request fits if its course meets in one of them, so a move is priced by one pass over a course's requests, and
// matchings are mended only when a move is made.
type clashes struct {
	*master
	matcher
	at      [][]int8 // by kind: a largest matching
	missing []int    // by kind: the courses that it leaves out
	clear   []uint64 // by request
	stake   []int32  // by request: the price of its not fitting
	// further is the price of each missing course after a student's first.
	further int
	cost    int
	work    *int64
}

func newClashes(m *master, work *int64) *clashes {
	return &clashes{
		master: m, matcher: newMatcher(m.school), work: work, missing: make([]int, len(m.kinds)),
		at:    schedules(len(m.kinds), func(i int) int { return len(m.kinds[i].courses) }),
		clear: make([]uint64, len(m.asker)), stake: make([]int32, len(m.asker)),
	}
}

// reprice sets the price of further missing courses, and counts everything anew.
func (k *clashes) reprice(further int) {
	k.further, k.cost = further, 0
	clear(k.missing)
	for i := range k.kinds {
		k.refresh(int32(i))
	}
}

func (k *clashes) priceOf(missing int) int {
	if missing == 0 {
		return 0
	}
	return studentPrice + k.further*(missing-1)
}

// refresh mends the matching of kind i, and all that follows from it.
func (k *clashes) refresh(i int32) {
	*k.work++
	kind := &k.kinds[i]
	missing := k.match(kind.courses, k.offered, k.at[i])
	copy(k.at[i], k.matcher.at)
	k.cost += kind.students * (k.priceOf(missing) - k.priceOf(k.missing[i]))
	k.missing[i] = missing
	for nth, periods := range k.clearable(k.allPeriods()) {
		r, stake := kind.requests[nth], studentPrice
		if missing > 1 || missing == 1 && !k.spare(nth) {
			stake = k.further // the student misses a course whether or not this one fits
		}
		k.clear[r], k.stake[r] = periods, int32(kind.students*stake)
	}
}

// estimate returns what a move would add to the price of clashes. It leaves out the students who ask for both
// courses of a swap, and is otherwise exact.
func (k *clashes) estimate(v move) int {
	if v.partner == none {
		return k.change(v.section, v.to, none)
	}
	return k.change(v.section, v.to, k.course[v.partner]) + k.change(v.partner, v.from, k.course[v.section])
}

func (k *clashes) change(x, to, except int) (delta int) {
	c := k.course[x]
	before, after := k.offered[c], k.offeredAfter(x, to)
	start := k.requests[c]
	for i, periods := range k.clear[start:k.requests[c+1]] {
		fitted, fits := periods&before != 0, periods&after != 0
		if fitted == fits || except != none && k.asks(k.asker[start+i], except) {
			continue
		}
		if fitted {
			delta += int(k.stake[start+i])
		} else {
			delta -= int(k.stake[start+i])
		}
	}
	return delta
}

// apply makes a move and brings the cost up to date.
func (k *clashes) apply(v move) {
	k.master.apply(v)
	for _, x := range [...]int{v.section, v.partner} {
		if x != none {
			c := k.course[x]
			for _, i := range k.asker[k.requests[c]:k.requests[c+1]] {
				k.refresh(i)
			}
		}
	}
}
