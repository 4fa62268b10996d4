package model

import "slices"

// Arrange puts a list of resources, as a person or another program wrote it, in the order of the units of event e.
// It fills as many units as can be filled and keeps the given order where that will do. What fits no unit follows
// at the end, where [Problem.Score] reports it.
func (p *Problem) Arrange(e int, resources []int) []int {
	if p.arranged(e, resources) {
		return slices.Clone(resources)
	}
	given := p.match(e, resources)
	if !p.arranged(e, given) {
		if exact := p.tryOrders(e, resources); exact != nil {
			return exact
		}
	}
	return given
}

// match gives as many units as it can a resource each. It may miss a way that needs a bundle in a certain unit, since
// that decides what its parts may be.
func (p *Problem) match(e int, resources []int) []int {
	units := p.units[e]
	given := slices.Repeat([]int{None}, len(units))
	owner := slices.Repeat([]int{None}, len(resources)) // the unit that each listed resource went to
	// Bipartite matching by augmenting paths; strict counts only resources that the hard res rules allow.
	var fill func(u int, strict bool, tried []bool) bool
	fill = func(u int, strict bool, tried []bool) bool {
		choices := p.Choices(e, u, given)
		for _, taken := range []bool{false, true} {
			for i, r := range resources {
				if tried[i] || (owner[i] != None) != taken || !has(choices, r) || strict && p.barred(&units[u], r) {
					continue
				}
				tried[i] = true
				if !taken || (units[owner[i]].Bundle == None) == (units[u].Bundle == None) && fill(owner[i], strict, tried) {
					owner[i], given[u] = u, r
					return true
				}
			}
		}
		return false
	}
	for _, pass := range []struct{ strict, optional bool }{{true, false}, {true, true}, {false, true}} {
		for u := range units {
			if given[u] == None && (pass.optional || !units[u].Optional) {
				fill(u, pass.strict, make([]bool, len(resources)))
			}
		}
	}
	for i, r := range resources {
		if owner[i] == None && r != None {
			given = append(given, r)
		}
	}
	return given
}

// tryOrders looks, for a short while, for a way to give out all the resources that suits every unit of event e.
func (p *Problem) tryOrders(e int, resources []int) []int {
	tries := 10_000
	var extend func(given, left []int) []int
	extend = func(given, left []int) []int {
		u := len(given)
		if u == len(p.units[e]) && len(left) == 0 {
			return given
		}
		if len(left) > len(p.units[e])-u {
			return nil
		}
		for i, r := range append(slices.Clone(left), None) {
			tries--
			if tries < 0 || !p.suits(e, u, given, r) {
				continue
			}
			if found := extend(append(given, r), slices.Concat(left[:i], left[min(i+1, len(left)):])); found != nil {
				return found
			}
		}
		return nil
	}
	return extend(nil, Placement{Resources: resources}.Used())
}

// arranged reports whether a list gives each unit of event e, in order, what suits it.
func (p *Problem) arranged(e int, resources []int) bool {
	if len(resources) != len(p.units[e]) {
		return false
	}
	for u, r := range resources {
		if !p.suits(e, u, resources, r) {
			return false
		}
	}
	return true
}

// suits reports whether the hard rules let unit u of event e have r, which may be None, after the earlier units have
// the given ones.
func (p *Problem) suits(e, u int, given []int, r int) bool {
	unit, choices := &p.units[e][u], p.Choices(e, u, given)
	switch {
	case p.barred(unit, r):
		return false
	case r == None:
		return unit.Optional || unit.Bundle != None && len(choices) == 0
	}
	seats := p.Resources[r].Seats
	return has(choices, r) && (unit.Bundle != None || unit.OverflowPenalty != nil || seats == 0 || seats >= p.sizes[e])
}
