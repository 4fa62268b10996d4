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
	if rule.Kind == model.Exclude && rule.Hard() && len(rule.Events) == len(c.Events) && len(rule.Weeks) == 0 {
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
	for _, events := range c.alikeUnder(i) {
		c.addUse(i, events, resources)
	}
}

// addUse bars or prices some resources for events that rule i binds alike.
func (c *compiler) addUse(i int, events, resources []int) {
	rule := &c.Problem.Rules[i]
	use := c.newUse(events, resources, None)
	use.Penalty, use.Amounts = rule.Penalty, make([][]uint8, c.Periods+1)
	for _, e := range events {
		if length := c.Problem.Events[e].Length; use.Amounts[length] == nil {
			use.Amounts[length] = c.eventAmounts(i, e)
		}
		if len(events) < len(c.Events) {
			c.distinguish(e, byUse, i, events[0])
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
