package relocate

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// Values appends the legs that change one thing about event e: its time or, if it is placed, one resource.
func (m *Mover) Values(legs []Leg, e int32) []Leg {
	event, at := &m.Spec.Events[e], m.Spots[e]
	for _, week := range event.Weeks {
		for _, start := range event.Starts {
			if start != at.Start || week != at.Week {
				legs = append(legs, To(e, week, start))
			}
		}
	}
	for u := 0; at.Placed() && u < len(event.Demands); u++ {
		for _, r := range m.Spec.Choices(event, u, m.Resources(e)) {
			if r != m.Resources(e)[u] {
				legs = append(legs, Leg{e, at.Week, at.Start, u, r})
			}
		}
	}
	return legs
}

// RandomValue draws one of the values of a placed event, or what it has now.
func (m *Mover) RandomValue(e int32) Leg {
	event, at, random := &m.Spec.Events[e], m.Spots[e], m.Worker.Rand
	if len(event.Demands) > 0 {
		u := random.IntN(len(event.Demands))
		choices := m.Spec.Choices(event, u, m.Resources(e))
		if others := len(choices) - 1; others > 0 && random.IntN(others+len(event.Starts)) < others {
			return Leg{e, at.Week, at.Start, u, Pick(m, choices)}
		}
	}
	return To(e, Pick(m, event.Weeks), Pick(m, event.Starts))
}

// Movable lists the placed events that have another value.
func (m *Mover) Movable() []int32 {
	var legs []Leg
	return slices.DeleteFunc(slices.Clone(m.Spec.Active), func(e int32) bool {
		legs = m.Values(legs[:0], e)
		return !m.Spots[e].Placed() || len(legs) == 0
	})
}

// Shuffled returns the active events in random order.
func (m *Mover) Shuffled() []int32 {
	events := slices.Clone(m.Spec.Active)
	m.Worker.Rand.Shuffle(len(events), func(i, j int) { events[i], events[j] = events[j], events[i] })
	return events
}

// Weight is what a broken hard rule should cost a method that adds faults to the cost. Schaerf has it at 20, twice
// his highest penalty; so it is twice the problem's highest, if that is more.
func Weight(spec *compile.Spec) float64 {
	const highestInPaper = 10
	highest := max(highestInPaper, spec.Keep)
	for _, constraint := range spec.Constraints {
		highest = max(highest, constraint.Penalty)
	}
	for _, rule := range spec.Problem.Rules {
		highest = max(highest, rule.Penalty)
	}
	for _, e := range spec.Active {
		for _, demand := range spec.Events[e].Demands {
			for _, r := range demand.Choices {
				highest = max(highest, demand.Prices[r+1])
			}
		}
	}
	return 2 * float64(highest)
}
