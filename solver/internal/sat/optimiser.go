package sat

import (
	"math"
	"slices"
)

// Optimiser minimises a weighted sum of literals from below, by the OLL algorithm (Andres and others; Morgado, Dodaro
// and Marques-Silva). It assumes that every priced literal is false. A core of those assumptions raises the bound by
// its least weight, and is replaced by a price on each further literal of it that holds.
//
// The heaviest literals are assumed first (stratification), and cores are relaxed only once no more disjoint ones
// turn up (Berg and Järvisalo). Both give models on the way.
type Optimiser struct {
	// Bound is a cost that no model goes below, or Ceiling.
	Bound int
	// Ceiling is a cost at which models are no longer wanted. It may only fall.
	Ceiling int
	// Shrinking is how many conflicts to spend on each try to drop a literal from a core; 0 means no tries.
	Shrinking int64

	solver      *Solver
	prices      []price
	index       []int32 // by literal: one more than its position in prices, or 0
	cores       []core  // not yet relaxed
	stratum     int     // the least weight that is assumed, or 0 before the first search
	found       bool    // the last step ended with a model
	assumptions []Lit
	// paused says that the guide stopped the last step, which the next goes on with up to the same limit of conflicts.
	paused bool
	limit  int64
}

type price struct {
	lit    Lit
	weight int
	// If lit is an output of a totaliser, the weight that a core takes from it passes to the next output.
	sum   *Totaliser
	count int
}

type core struct {
	lits   []Lit
	weight int
}

// Reset empties the objective, for a new formula in a solver.
func (o *Optimiser) Reset(s *Solver) {
	*o = Optimiser{Ceiling: math.MaxInt, solver: s, prices: o.prices[:0], index: o.index[:0], assumptions: o.assumptions}
}

// Price adds a weight to the cost of the models in which a literal holds.
func (o *Optimiser) Price(l Lit, weight int) { o.add(price{lit: l, weight: weight}) }

// PriceExcess adds a weight for each of some literals that holds, beyond so many. It keeps the slice.
func (o *Optimiser) PriceExcess(lits []Lit, free, weight int) {
	o.priceFrom(o.solver.Count(lits), free+1, weight)
}

func (o *Optimiser) priceFrom(sum *Totaliser, count, weight int) {
	o.add(price{sum.AtLeast(count), weight, sum, count})
}

func (o *Optimiser) add(p price) {
	o.found = false
	if p.lit == False || p.weight == 0 {
		return
	}
	for int(p.lit) >= len(o.index) {
		o.index = append(o.index, 0)
	}
	if at := o.index[p.lit]; at > 0 && o.prices[at-1].sum == p.sum {
		o.prices[at-1].weight += p.weight
		return
	} else if at > 0 { // an output that is priced in another way too needs a literal of its own
		twin := o.solver.NewLit()
		o.solver.AddClause(p.lit.Not(), twin)
		p.lit = twin
		o.add(p)
		return
	}
	o.prices = append(o.prices, p)
	o.index[p.lit] = int32(len(o.prices))
}

// Progress is what a step of an optimiser has come to.
type Progress int

// The outcomes of a step.
const (
	// Undecided: the conflicts ran out, or the guide stopped the search.
	Undecided Progress = iota
	// Raised: the bound has risen.
	Raised
	// Found: the solver holds a model. The caller may now add constraints and prices, and lower the ceiling.
	Found
	// Optimal: the model last found costs Bound.
	Optimal
	// Exhausted: no model costs less than the ceiling.
	Exhausted
)

// Step searches for up to so many conflicts.
func (o *Optimiser) Step(conflicts int64) Progress {
	if o.Bound >= o.Ceiling {
		o.Bound = o.Ceiling
		return Exhausted
	}
	if o.stratum == 0 || o.found {
		if !o.assumeMore() && o.found {
			return Optimal
		}
	}
	o.found = false
	if !o.paused {
		o.solver.Backtrack(0)
		o.assume()
		o.limit = o.solver.Conflicts + conflicts
	}
	status := o.solver.search(o.assumptions, o.limit, math.MaxInt64)
	o.paused = status == Unknown && o.solver.Conflicts < o.limit
	switch status {
	case Satisfiable:
		o.found = true
		return Found
	case Unknown:
		if !o.paused {
			o.relax()
		}
		return Undecided
	}
	if len(o.solver.core) == 0 {
		o.Bound = o.Ceiling
		return Exhausted
	}
	o.pay(o.solver.Shrink(slices.Clone(o.solver.core), o.Shrinking))
	return Raised
}

// Cost is the most that the solver's model can cost.
func (o *Optimiser) Cost() int {
	cost := o.Bound
	for _, p := range o.prices {
		if p.sum != nil && p.weight > 0 {
			cost += p.weight * max(0, o.holding(p.sum.inputs)-p.count+1)
		} else if o.solver.Holds(p.lit) {
			cost += p.weight
		}
	}
	for _, c := range o.cores {
		cost += c.weight * (o.holding(c.lits) - 1)
	}
	return cost
}

func (o *Optimiser) holding(lits []Lit) (n int) {
	for _, l := range lits {
		if o.solver.Holds(l) {
			n++
		}
	}
	return n
}

// Reopen says that the model last found has been ruled out, or costs more than it did.
func (o *Optimiser) Reopen() { o.found = false }

// assumeMore relaxes the waiting cores or else lowers the stratum, and reports whether that changed anything.
func (o *Optimiser) assumeMore() bool {
	if len(o.cores) > 0 {
		o.relax()
		return true
	}
	heaviest := 0
	for _, p := range o.prices {
		if o.stratum == 0 || p.weight < o.stratum && (!o.found || o.solver.Holds(p.lit)) {
			heaviest = max(heaviest, p.weight)
		}
	}
	o.stratum = max(1, heaviest/stratumRatio+1)
	return heaviest > 0
}

// stratumRatio is how much lighter than the heaviest of a stratum its lightest may be.
const stratumRatio = 3

func (o *Optimiser) relax() {
	for _, c := range o.cores {
		o.PriceExcess(c.lits, 1, c.weight)
	}
	o.cores = o.cores[:0]
}

// assume lists the assumptions of the stratum. It makes false for good what would reach the ceiling by itself.
func (o *Optimiser) assume() {
	o.assumptions = o.assumptions[:0]
	o.solver.Work += int64(len(o.prices))
	for i := range o.prices {
		switch p := &o.prices[i]; {
		case p.weight >= o.Ceiling-o.Bound:
			o.solver.AddClause(p.lit.Not())
			p.weight = 0
		case p.weight >= o.stratum:
			o.assumptions = append(o.assumptions, p.lit.Not())
		}
	}
}

// pay raises the bound by the least weight of a core of assumptions, and takes that from each.
func (o *Optimiser) pay(assumptions []Lit) {
	c := core{assumptions, math.MaxInt}
	for i, l := range assumptions {
		c.lits[i] = l.Not()
		c.weight = min(c.weight, o.prices[o.index[l.Not()]-1].weight)
	}
	slices.Sort(c.lits) // neighbours in the formula then share the nodes of the totaliser
	o.Bound += c.weight
	o.solver.AddClause(c.lits...)
	for _, l := range c.lits {
		p := &o.prices[o.index[l]-1]
		p.weight -= c.weight
		if p.sum != nil {
			o.priceFrom(p.sum, p.count+1, c.weight)
		}
	}
	if len(c.lits) > 1 {
		o.cores = append(o.cores, c)
	}
}
