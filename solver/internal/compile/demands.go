package compile

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
)

// demands works out which resources each demand of an event may have, and at what price.
func (c *compiler) demands() {
	goWithout := c.options.HardOnly && c.options.From == nil && !slices.ContainsFunc(c.rules, c.needsResources)
	table := demandTable{byRequest: map[request]int{}, byContent: map[[sha256.Size]byte]int{}}
	for e := range c.Events {
		event := &c.Events[e]
		event.Length = c.Problem.Events[e].Length
		event.Shape = 1<<event.Length - 1
		event.FirstDemand = c.Demands
		at, pinned := c.pinned(e)
		given := slices.Concat(at.Resources, slices.Repeat([]int{None}, len(c.Problem.Units(e))))
		for u, plain := range c.Problem.Units(e) {
			if plain.Bundle == None {
				event.Whole++
			}
			switch {
			case pinned && given[u] != None && slices.Contains(c.Problem.Choices(e, u, given), given[u]):
				plain.Choices, plain.Optional = given[u:u+1], false
			case plain.Optional && (goWithout || pinned):
				plain.Choices = nil
			}
			id := table.find(c, e, &plain)
			table.takers[id] = append(table.takers[id], int32(e))
			event.Demands = append(event.Demands, table.demands[id])
			c.distinguish(e, byDemand, id)
		}
		c.Demands += len(event.Demands)
	}
	c.enlist(&table)
}

// needsResources reports whether an event could break rule i by going without an optional resource.
func (c *compiler) needsResources(i int) bool {
	rule := &c.Problem.Rules[i]
	needs := formOf(rule.Kind).needsResources
	return needs != nil && needs(c.Problem, rule) || rule.Kind.Timeline() && rule.Resource != ""
}

// anyRule is needsResources for a kind of which that may always be so.
func anyRule(*model.Problem, *model.Rule) bool { return true }

// demandTable holds each different demand once. Thousands of events may each choose among thousands of rooms.
type demandTable struct {
	demands []Demand
	takers  [][]int32 // by demand: the events that have it
	// byRequest spares working out again what was asked in the same way, and byContent finds what came out the same.
	byRequest map[request]int
	byContent map[[sha256.Size]byte]int
}

// request is all that a demand depends on. Units that name the same resources share their list, so its address will do.
type request struct {
	choices  *int
	optional bool
	rest     string
}

// find returns the position of the demand for a unit of event e. A part of a bundle has choices only if it is pinned.
func (t *demandTable) find(c *compiler, e int, unit *model.Unit) int {
	overflow := None
	if unit.OverflowPenalty != nil {
		overflow = *unit.OverflowPenalty
	}
	asked := request{
		optional: unit.Optional,
		rest:     string(key{}.with(len(unit.Choices), unit.Bundle, unit.Part, c.Problem.Size(e), overflow).with(unit.Rules...)),
	}
	if len(unit.Choices) > 0 {
		asked.choices = &unit.Choices[0]
	}
	if id, known := t.byRequest[asked]; known {
		return id
	}
	candidates := unit.Choices
	if unit.Optional {
		candidates = append([]int{None}, candidates...)
	}
	choices, prices := c.priced(e, unit, candidates)
	if len(candidates) > 0 {
		unit.Bundle = None
	}
	content := sha256.Sum256(key{}.with(unit.Bundle, unit.Part).with(choices...).with(prices...))
	id, known := t.byContent[content]
	if !known {
		id, t.byContent[content] = len(t.demands), len(t.demands)
		t.demands, t.takers = append(t.demands, c.newDemand(unit, choices, prices)), append(t.takers, nil)
	}
	t.byRequest[asked] = id
	return id
}

func (c *compiler) newDemand(plain *model.Unit, choices, prices []int) Demand {
	demand := Demand{Choices: Narrow(choices), Bundle: plain.Bundle, Part: plain.Part}
	if len(choices) > 0 {
		demand.Cheapest = slices.Min(prices)
		demand.Prices = slices.Repeat([]int{Barred}, len(c.Resources)+1)
		for i, r := range choices {
			demand.Prices[r+1] = prices[i]
		}
	}
	return demand
}

// priced returns those of the candidates that the seats and the hard res rules allow, and what each costs.
func (c *compiler) priced(e int, demand *model.Unit, candidates []int) (choices, prices []int) {
	p := c.Problem
	wanted := make([][]int, len(demand.Rules))
	for k, i := range demand.Rules {
		wanted[k] = p.Candidates(p.Rules[i].Need)
	}
next:
	for _, r := range candidates {
		price := 0
		if r != None && demand.Bundle == None && p.Resources[r].Seats > 0 && p.Size(e) > p.Resources[r].Seats {
			if demand.OverflowPenalty == nil {
				continue
			}
			price += *demand.OverflowPenalty * (p.Size(e) - p.Resources[r].Seats)
		}
		for k, i := range demand.Rules {
			if _, inside := slices.BinarySearch(wanted[k], r); !inside && p.Rules[i].Hard() {
				continue next
			} else if !inside {
				price += p.Rules[i].Penalty
			}
		}
		choices, prices = append(choices, r), append(prices, price)
	}
	return choices, prices
}

// enlist notes on the timeline of each resource the events that may come to use it. Resources that can meet the same
// demands share one list.
func (c *compiler) enlist(t *demandTable) {
	meets := make([][]int32, len(c.Resources))
	var note func(id int32, resources []int32)
	note = func(id int32, resources []int32) {
		for _, r := range resources {
			if r == None {
				continue
			}
			meets[r] = append(meets[r], id)
			for _, part := range c.Resources[r].Parts {
				note(id, part)
			}
		}
	}
	for id, demand := range t.demands {
		note(int32(id), demand.Choices)
	}
	lists := map[string][]int32{}
	var name key
	var events []int32
	marked := bitsetOf(len(c.Events), nil)
	for r, demands := range meets {
		name = name[:0]
		for _, id := range demands {
			name = binary.AppendUvarint(name, uint64(id))
		}
		if _, known := lists[string(name)]; !known {
			clear(marked)
			for _, id := range demands {
				for _, e := range t.takers[id] {
					marked[e/64] |= 1 << (e % 64)
				}
			}
			events = events[:0]
			for i, word := range marked {
				for ; word != 0; word &= word - 1 {
					events = append(events, int32(i*64+bits.TrailingZeros64(word)))
				}
			}
			lists[string(name)] = slices.Clone(events)
		}
		c.Timelines[r].Events = lists[string(name)]
	}
}
