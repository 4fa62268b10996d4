package sat

import "slices"

// Excess is how many of some literals hold beyond a number that is free. A literal that is repeated counts each time.
type Excess struct {
	Lits []Lit
	Free int
}

// Amount is how far a rule is broken: the sum of some excesses.
type Amount []Excess

// Each is the amount that counts the literals that hold.
func Each(lits ...Lit) Amount { return Amount{{Lits: lits}} }

// Over is by how many the literals that hold are more than a maximum.
func Over(lits []Lit, most int) Amount {
	if most >= len(lits) {
		return nil
	}
	return Amount{{lits, most}}
}

// Under is by how many the literals that hold are fewer than a minimum, or 0 unless a condition holds.
func Under(lits []Lit, least int, condition Lit) Amount {
	if least <= 0 {
		return nil
	}
	return Amount{{append(negated(lits), slices.Repeat([]Lit{condition}, least)...), len(lits)}}
}

func negated(lits []Lit) []Lit {
	opposite := make([]Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

// AddAtLeast requires that so many of some literals hold.
func (s *Solver) AddAtLeast(lits []Lit, least int) {
	if least == 1 {
		s.AddClause(lits...)
	} else if least > 1 {
		s.AddAtMost(negated(lits), len(lits)-least)
	}
}

// open returns an excess without the literals whose values are facts. What is free may then be negative.
func (s *Solver) open(x Excess) Excess {
	lits := make([]Lit, 0, len(x.Lits))
	for _, l := range x.Lits {
		if s.Holds(l) {
			x.Free--
		} else if s.Unassigned(l) {
			lits = append(lits, l)
		}
	}
	return Excess{lits, x.Free}
}

// Unary returns literals of which at least as many hold as an amount comes to, and of which no more need to.
func (s *Solver) Unary(amount Amount) (lits []Lit) {
	for _, x := range amount {
		x = s.open(x)
		if x.Free <= 0 {
			lits = append(append(lits, x.Lits...), slices.Repeat([]Lit{True}, -x.Free)...)
			continue
		}
		sum := s.Count(x.Lits)
		for n := x.Free + 1; n <= len(x.Lits); n++ {
			lits = append(lits, sum.AtLeast(n))
		}
	}
	return lits
}

// Less returns what is left of an amount after an allowance.
func (s *Solver) Less(amount Amount, allowance int) Amount {
	switch {
	case allowance == 0:
		return amount
	case len(amount) == 1:
		return Over(amount[0].Lits, amount[0].Free+allowance)
	}
	return Over(s.Unary(amount), allowance)
}

// When returns an amount that is 0 unless a condition holds.
func When(condition Lit, amount Amount) (guarded Amount) {
	if condition == True {
		return amount
	}
	for _, x := range amount {
		if most := len(x.Lits) - x.Free; most > 0 {
			guarded = append(guarded, Excess{slices.Concat(x.Lits, slices.Repeat([]Lit{condition}, most)), len(x.Lits)})
		}
	}
	return guarded
}

// Charge adds a penalty for each unit of the largest of some amounts to the cost. A penalty of 0 requires them to be 0.
func (o *Optimiser) Charge(penalty int, amounts ...Amount) {
	if penalty > 0 && len(amounts) > 1 {
		amounts = []Amount{o.solver.largest(amounts)}
	}
	for _, amount := range amounts {
		for _, x := range amount {
			if penalty == 0 {
				o.solver.AddAtMost(x.Lits, x.Free)
			} else {
				o.charge(o.solver.open(x), penalty)
			}
		}
	}
}

func (o *Optimiser) charge(x Excess, penalty int) {
	if x.Free > 0 {
		o.PriceExcess(x.Lits, x.Free, penalty)
		return
	}
	o.Bound -= x.Free * penalty
	for _, l := range x.Lits {
		o.Price(l, penalty)
	}
}

func (s *Solver) largest(amounts []Amount) Amount {
	var most []Lit
	for _, amount := range amounts {
		lits := s.Unary(amount)
		sum := s.Count(lits)
		for n := range lits {
			if n == len(most) {
				most = append(most, s.NewLit())
			}
			s.AddClause(sum.AtLeast(n+1).Not(), most[n])
		}
	}
	return Each(most...)
}

// Priced is a literal with what it costs.
type Priced struct {
	Lit   Lit
	Price int
}

// PriceOneOf adds the prices of some literals, of which at most one holds, to the cost. It prices "this much or more"
// in their place, which gives smaller cores. It sorts the slice.
func (o *Optimiser) PriceOneOf(prices []Priced) {
	slices.SortStableFunc(prices, func(a, b Priced) int { return b.Price - a.Price })
	lits := []Lit{False}
	for i := 0; i < len(prices) && prices[i].Price > 0; i++ {
		lits = append(lits, prices[i].Lit)
		next := 0
		if i+1 < len(prices) {
			next = prices[i+1].Price
		}
		if next < prices[i].Price {
			lits = append(lits[:0], o.solver.Or(lits...))
			o.Price(lits[0], prices[i].Price-next)
		}
	}
}

// Choice is a value that something has if a literal holds.
type Choice struct {
	Lit   Lit
	Value int32
}

// LitOf returns the literal of a value among some choices, or False.
func LitOf(choices []Choice, value int32) Lit {
	if i := slices.IndexFunc(choices, func(c Choice) bool { return c.Value == value }); i >= 0 {
		return choices[i].Lit
	}
	return False
}
