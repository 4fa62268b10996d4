package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// resources gives each resource its timeline, site and parts, and the rules on when it may be used.
func (c *compiler) resources() {
	p := c.Problem
	var sites []string
	for _, resource := range p.Resources {
		if resource.Site != "" {
			sites = append(sites, resource.Site)
		}
	}
	slices.Sort(sites)
	sites = slices.Compact(sites)
	c.Sites = len(sites)
	for r, resource := range p.Resources {
		c.Timelines = append(c.Timelines, Timeline{Capacity: int32(resource.Capacity)})
		c.Resources[r].Site = int32(slices.Index(sites, resource.Site))
		for _, part := range resource.Parts {
			c.Resources[r].Parts = append(c.Resources[r].Parts, Narrow(p.Candidates(model.Need{Resources: part})))
		}
	}
	for _, i := range c.rules {
		if rule := &p.Rules[i]; rule.Resource != "" && !rule.Kind.Timeline() {
			c.availability(i)
		}
	}
	for r := range c.Resources {
		resource := &c.Resources[r]
		resource.Simple = c.Timelines[r].Capacity == 1 && resource.Closed == nil && len(resource.Bars)+len(resource.Parts) == 0
	}
}

func (c *compiler) specifics(id string) []int {
	r, _ := c.Problem.FindResource(id)
	return c.Problem.Specifics(r)
}

// availability compiles an include or exclude rule on the use of a resource.
func (c *compiler) availability(i int) {
	rule := &c.Problem.Rules[i]
	resources := c.specifics(rule.Resource)
	if rule.Kind == model.Exclude && rule.Hard() && len(rule.Events) == len(c.Events) {
		for _, r := range resources {
			if c.Resources[r].Closed == nil {
				c.Resources[r].Closed = make([]uint64, c.Days)
			}
			for day, mask := range c.Problem.Calendar.Masks(rule.Times) {
				c.Resources[r].Closed[day] |= mask
			}
		}
		return
	}
	use := c.newUse(rule.Events, resources, None)
	use.Penalty, use.Amounts = rule.Penalty, make([][]uint8, c.Periods+1)
	for _, e := range rule.Events {
		if length := c.Problem.Events[e].Length; use.Amounts[length] == nil {
			use.Amounts[length] = c.amounts(rule, length)
		}
		if len(rule.Events) < len(c.Events) {
			c.traits[e] = c.traits[e].with(i)
		}
	}
	for _, r := range resources {
		if rule.Hard() {
			c.Resources[r].Bars = append(c.Resources[r].Bars, use)
		} else {
			c.Resources[r].Uses = append(c.Resources[r].Uses, use)
		}
	}
}

func (c *compiler) newUse(events, resources []int, timeline int32) *Use {
	return &Use{Events: bitsetOf(len(c.Events), events), Resources: bitsetOf(len(c.Resources), resources), Timeline: timeline}
}

// demands works out which resources each demand of an event may have, and at what price.
func (c *compiler) demands() {
	// Going without an optional resource cannot break a hard rule, unless one asks that a resource be used.
	goWithout := c.options.HardOnly && c.options.From == nil && !slices.ContainsFunc(c.rules, func(i int) bool {
		rule := &c.Problem.Rules[i]
		return formOf(rule.Kind).needsResources || rule.Kind.Timeline() && rule.Resource != ""
	})
	shared := map[string]Demand{}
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
			var choices, prices []int
			switch {
			case pinned && given[u] != None && slices.Contains(c.Problem.Choices(e, u, given), given[u]):
				choices, prices = c.priced(e, &plain, given[u:u+1])
				plain.Bundle = None
			case plain.Bundle != None:
			case plain.Optional && (goWithout || pinned):
				choices, prices = c.priced(e, &plain, []int{None})
			case plain.Optional:
				choices, prices = c.priced(e, &plain, append([]int{None}, plain.Choices...))
			default:
				choices, prices = c.priced(e, &plain, plain.Choices)
			}
			name := key{}.with(plain.Bundle, plain.Part).with(choices...).with(prices...)
			demand, known := shared[string(name)]
			if !known {
				demand = c.newDemand(&plain, choices, prices)
				shared[string(name)] = demand
			}
			event.Demands = append(event.Demands, demand)
			c.traits[e] = append(c.traits[e], name...)
		}
		c.Demands += len(event.Demands)
		c.enlist(int32(e))
	}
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

// enlist notes event e on the timeline of each resource that it may come to use.
func (c *compiler) enlist(e int32) {
	var note func(resources []int32)
	note = func(resources []int32) {
		for _, r := range resources {
			if r == None {
				continue
			}
			if timeline := &c.Timelines[r]; len(timeline.Events) == 0 || timeline.Events[len(timeline.Events)-1] != e {
				timeline.Events = append(timeline.Events, e)
			}
			for _, part := range c.Resources[r].Parts {
				note(part)
			}
		}
	}
	for _, demand := range c.Events[e].Demands {
		note(demand.Choices)
	}
}
