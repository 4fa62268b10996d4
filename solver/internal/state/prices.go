package state

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// OwnPrice is what placed event e pays for its start, and for its resources beyond the cheapest.
func (s *State) OwnPrice(e int32) int {
	return s.startPrice(&s.Spec.Events[e], s.Spots[e].Start) + s.resourcePrice(e)
}

// startPrice is what an event pays for a start, with the price of leaving its anchor.
func (s *State) startPrice(event *compile.Event, start compile.Start) (price int) {
	if event.Prices != nil {
		price = event.Prices[s.Spec.Slot(start)]
	}
	if event.Anchor != nil && event.Anchor.Start != start {
		price += s.Spec.Keep
	}
	return price
}

func (s *State) resourcePrice(e int32) (price int) {
	event := &s.Spec.Events[e]
	for u, r := range s.Resources(e) {
		if demand := &event.Demands[u]; demand.Prices != nil {
			price += demand.Prices[r+1] - demand.Cheapest
		}
	}
	if event.Anchor != nil && event.Anchor.Start == s.Spots[e].Start && !slices.Equal(event.Anchor.Resources, s.Resources(e)) {
		price += s.Spec.Keep
	}
	return price
}
