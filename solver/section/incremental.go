package section

import (
	"fmt"
	"math/bits"
)

const (
	// attempts is how often each model is solved, with the domains in a new order. It is the paper's figure.
	attempts = 10
	// backtracks ends an attempt. The paper allows 100.
	backtracks = 1000
	// largestDomain is the most tuples for one course: enough for any number of sections in 16 periods.
	largestDomain = 13_000
)

// demands are the thresholds on how many students ask for both courses of a constraint.
var demands = [...]int{8, 4, 2, 1}

// incremental is the paper's method. It solves a model without binary constraints, then adds the subset constraints
// by falling demand among courses of one section, of two, and so on, until it can solve the model no more.
func incremental(w *worker) error {
	model, err := newCSP(w)
	if err != nil {
		return err
	}
	schedule := func(m *master) {
		g := newSeating(m, w.random, &w.moves)
		g.seatHardestFirst()
		w.offer(g)
	}
	solve := func() (solved bool) {
		for i := 0; i < attempts && w.running(); i++ {
			if period, ok := model.solve(); ok {
				schedule(masterOf(w.school, period))
				solved = true
			}
		}
		return solved
	}
	// Where the paper has nothing to show, if even the first model defeats it, this has a valid timetable.
	schedule(newMaster(w.school))
	w.enter("no constraints")
	if !solve() {
		return nil
	}
	subsets := estimate(w.school)
	added := make([]bool, len(subsets))
	for sections := 1; sections < w.Periods; sections++ {
		for _, demand := range demands {
			grown := false
			for i, constraint := range subsets {
				if !added[i] && constraint.sections <= sections && constraint.demand >= demand {
					model.constrain(constraint.pair)
					added[i], grown = true, true
				}
			}
			if !grown {
				continue
			}
			w.enter(fmt.Sprintf("sections %d, demand %d", sections, demand))
			if !solve() {
				return nil
			}
		}
	}
	return nil
}

// tuples returns every set of n out of so many periods, or nil if there are more than largestDomain.
func tuples(n, periods int) []uint64 {
	if n == 0 {
		return []uint64{0}
	}
	var all []uint64
	for set := uint64(1)<<n - 1; len(all) < largestDomain; {
		all = append(all, set)
		low := bits.TrailingZeros64(set)
		if low == periods-n {
			return all
		}
		carried := set + bit(low) // Gosper's step to the next number with as many bits
		set = carried | (set^carried)>>(low+2)
	}
	return nil
}
