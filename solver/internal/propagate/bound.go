package propagate

// Bound is the least that any completion of the path can cost.
func (g *Engine) Bound() int {
	for _, e := range g.stale.drain() {
		v, floor := &g.vars[e], 0
		if v.depth == open && v.size > 0 {
			if floor = v.least; g.spec.Events[e].Prices != nil {
				floor = g.cheapest(e)
			}
		}
		g.floors, v.floor = g.floors+floor-v.floor, floor
	}
	return g.State.Cost + g.floors
}

// cheapest is the lowest price of event e alone, over a domain that is not empty.
func (g *Engine) cheapest(e int32) int {
	event, price := &g.spec.Events[e], 0
	if event.Prices != nil {
		price = -1
		for v := range g.Values(e) {
			if here := event.Prices[g.spec.Slot(v.Start)]; price < 0 || here < price {
				if price = here; price == 0 {
					break
				}
			}
		}
		g.Work++
	}
	for u := range event.Demands {
		price += event.Demands[u].Cheapest
	}
	return price
}
