package builtin

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// goal is one of the four search goals that Zhang and Lau compare. It is both a variable and a value strategy.
//
// Setting times works through the calendar from one end. Ranking takes one unary resource, an atomic actor or a room,
// and puts its events in order from one end before it turns to the next. A ranked event gets its time at once.
type goal struct{ rank, backward bool }

func (g goal) plugin(name, description string) *plugins.Plugin {
	return &plugins.Plugin{
		Name: name, Description: description, Variable: g.variable,
		Value: func(setup plugins.Setup) (plugins.ValueStrategy, error) { return g, noParameters(setup) },
	}
}

func (g goal) variable(setup plugins.Setup) (plugins.VariableStrategy, error) {
	p := setup.Problem
	turns := make([]float64, len(p.Events))
	if g.rank {
		turns = rankingTurns(p)
	}
	return newQueue(setup, func(e int, state *plugins.EventState) key {
		first, last := extent(&state.Domain)
		length := float64(p.Events[e].Length)
		if g.backward {
			return key{turns[e], -last - length, -first}
		}
		return key{turns[e], first, last + length}
	}), noParameters(setup)
}

func (g goal) OrderValues(_ *plugins.View, _ int, values []plugins.Value) ([]plugins.Value, error) {
	slices.SortStableFunc(values, func(a, b plugins.Value) int { return cmp.Or(a.Day-b.Day, a.Period-b.Period) })
	if g.backward {
		slices.Reverse(values)
	}
	return values, nil
}

// extent returns the earliest and the latest start of a domain, as numbers that sort by time.
func extent(domain *plugins.Domain) (first, last float64) {
	const dayLength = 128
	low, high := math.MaxInt32, 0
	for _, days := range domain {
		for day, mask := range days {
			if mask != 0 {
				low = min(low, day*dayLength+bits.TrailingZeros64(mask))
				high = max(high, day*dayLength+bits.Len64(mask)-1)
			}
		}
	}
	return float64(low), float64(high)
}

// rankingTurns says when each event is ranked: the busiest unary resource goes first, and an event goes with the
// first that it needs.
func rankingTurns(p *model.Problem) []float64 {
	type unary struct {
		events []int
		load   int
	}
	all := make([]unary, len(p.Resources))
	for e := range p.Events {
		for _, unit := range p.Units(e) {
			if len(unit.Choices) == 1 && !unit.Optional && p.Resources[unit.Choices[0]].Capacity == 1 {
				all[unit.Choices[0]].events = append(all[unit.Choices[0]].events, e)
			}
		}
	}
	for actor := range p.Actors.Len() {
		if p.Actors.Atomic(actor) {
			all = append(all, unary{events: p.EventsOf(actor)})
		}
	}
	for i := range all {
		for _, e := range all[i].events {
			all[i].load += p.Events[e].Length
		}
	}
	slices.SortStableFunc(all, func(a, b unary) int { return b.load - a.load })
	turns := slices.Repeat([]float64{float64(len(all))}, len(p.Events))
	for turn, resource := range all {
		for _, e := range resource.events {
			turns[e] = min(turns[e], float64(turn))
		}
	}
	return turns
}
