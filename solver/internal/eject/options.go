package eject

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// mostResources is how many choices of an event's first resource are tried at one time, where one is not enough.
const mostResources = 3

// anyResource stands, among the resources that are asked for, for one that is still to be chosen.
const anyResource = compile.None - 1

// option is a place for an event, and the events that must then go.
type option struct {
	to      place
	ejected []int32
}

// freeStarts counts the starts at which an ejected event would meet no rival.
func (c *Search) freeStarts(e int32) (count int) {
	event := &c.spec.Events[e]
	for _, week := range event.Weeks {
		for day, open := range event.Open {
			if open == 0 {
				continue
			}
			taken := c.s.Taken(e, week, day)
			for offset := range event.Length {
				open &^= taken >> offset
			}
			count += bits.OnesCount64(open)
		}
	}
	return count
}

// options lists the other places of an ejected event at which it ejects at most so many. The list is good until the
// next call.
func (c *Search) options(e int32, room int) []option {
	event, options := &c.spec.Events[e], c.listed[:0]
	home, stays, asked := c.home[e], c.keepTimes || c.pinned[e], c.pinnedResources(e)
	for _, week := range event.Weeks {
		for _, start := range event.Starts {
			if !stays || start == home.start && week == home.week {
				options = c.optionsAt(options, e, place{start, week, asked}, room)
			}
		}
	}
	c.listed = options
	return slices.DeleteFunc(options, func(o option) bool {
		// To take the place of a twin only passes the trouble on.
		return len(o.ejected) > room || c.atHome(e, o.to) ||
			slices.ContainsFunc(o.ejected, func(other int32) bool {
				return c.spec.Events[other].Twin == event.Twin && c.home[other].same(o.to)
			})
	})
}

// pinnedResources returns what an event's pin holds it to, if it has one. Nothing holds it to going without a resource
// that it needs, as when its room has been deleted.
func (c *Search) pinnedResources(e int32) []int32 {
	if !c.pinned[e] {
		return nil
	}
	held := slices.Clone(c.home[e].resources)
	for u, demand := range c.spec.Events[e].Demands {
		if held[u] == compile.None && (demand.Bundle != compile.None || !slices.Contains(demand.Choices, compile.None)) {
			held[u] = anyResource
		}
	}
	return held
}

// atHome reports whether nobody could tell a place from the event's own.
func (c *Search) atHome(e int32, at place) bool {
	home := c.home[e]
	return at.start == home.start && at.week == home.week &&
		slices.Equal(slices.Sorted(slices.Values(at.resources)), slices.Sorted(slices.Values(home.resources)))
}

// optionsAt appends the options of an event at one time, unless it has more rivals there than there is room to eject.
// It chooses the resources unless to has them.
func (c *Search) optionsAt(options []option, e int32, to place, room int) []option {
	c.work++
	event := &c.spec.Events[e]
	rivals := c.s.Rivals(c.buffer[:0], e, to.week, to.start.Day(), event.Shape<<to.start.Period())
	if event.Group != compile.None {
		for _, mate := range c.spec.Groups[event.Group] {
			if at := c.s.Spots[mate]; at.Placed() && at.Start != to.start {
				rivals = append(rivals, mate)
			}
		}
	}
	c.buffer = rivals
	if slices.ContainsFunc(rivals, func(other int32) bool { return other != e && !c.movable(other) }) {
		return options
	}
	slices.Sort(rivals)
	rivals = slices.DeleteFunc(slices.Compact(rivals), func(other int32) bool { return other == e })
	if len(rivals) > room {
		return options
	}
	return c.equip(options, e, option{place{start: to.start, week: to.week}, slices.Clone(rivals)}, to.resources)
}

// equip appends the ways to give an option the rest of its resources, which are the asked ones if there are any.
func (c *Search) equip(options []option, e int32, o option, asked []int32) []option {
	event, u := &c.spec.Events[e], len(o.to.resources)
	if u == len(event.Demands) {
		return append(options, o)
	}
	choices := c.spec.Choices(event, u, o.to.resources)
	if u < len(asked) && asked[u] != anyResource {
		if !slices.Contains(choices, asked[u]) {
			return options
		}
		choices = asked[u : u+1]
	}
	// A free resource will do, unless rules tie it to those of other events.
	tied := u == 0 && (len(event.ResourceSets) > 0 || len(event.SiteTimelines) > 0)
	for i, offer := range c.offers(e, o, choices, tied) {
		if i > 0 && u > 0 || i == mostResources {
			break
		}
		next := option{o.to, append(slices.Clip(o.ejected), offer.holders...)}
		next.to.resources = append(slices.Clip(o.to.resources), offer.resource)
		options = c.equip(options, e, next, asked)
		if len(offer.holders) == 0 && !tied {
			break
		}
	}
	return options
}

// offer is a resource for a unit, with the events that must give it up.
type offer struct {
	resource int32
	price    int
	holders  []int32
}

// offers ranks the choices for an option's next unit: the free ones first, then by price, then the one that the event
// had. Unless all are wanted, it stops at one that cannot be bettered.
func (c *Search) offers(e int32, o option, choices []int32, all bool) []offer {
	u := len(o.to.resources)
	unit := &c.spec.Events[e].Demands[u]
	first := max(0, slices.Index(choices, c.home[e].resources[u]))
	offers := make([]offer, 0, mostResources)
	for i := range choices {
		r := choices[(first+i)%len(choices)]
		c.work++
		holders, possible := c.holders(e, o, r)
		if !possible {
			continue
		}
		next := offer{resource: r, holders: holders}
		if unit.Prices != nil {
			next.price = unit.Prices[r+1] - unit.Cheapest
		}
		offers = append(offers, next)
		if len(holders) == 0 && next.price == 0 && (!all || len(offers) >= mostResources) {
			break
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Or(len(a.holders)-len(b.holders), a.price-b.price) })
	return offers
}

// holders returns the further events that an option must eject to have resource r, and whether it can. Of a resource
// with several units it ejects one holder; if that is not enough, the clash that is left ejects another.
func (c *Search) holders(e int32, o option, r int32) (holders []int32, possible bool) {
	if r == compile.None {
		return nil, true
	}
	if !c.spec.Available(e, o.to.start, r) {
		return nil, false
	}
	event, day := &c.spec.Events[e], o.to.start.Day()
	if c.spec.Timelines[r].Capacity == 1 && slices.Contains(o.to.resources, r) {
		return nil, false
	}
	full := c.s.Full(r, event.Layers[o.to.week], day) & (event.Shape << o.to.start.Period())
	if full == 0 {
		return nil, true
	}
	for _, layer := range event.Layers[o.to.week] {
		holders = c.s.Occupants(holders, r, layer, day, full)
	}
	slices.Sort(holders)
	all := len(slices.Compact(holders))
	holders = slices.DeleteFunc(holders[:all], func(other int32) bool { return slices.Contains(o.ejected, other) })
	if c.spec.Timelines[r].Capacity == 1 {
		return holders, !slices.ContainsFunc(holders, func(other int32) bool { return !c.movable(other) })
	}
	if len(holders) < all {
		return nil, true
	}
	i := slices.IndexFunc(holders, c.movable)
	if i < 0 {
		return nil, false
	}
	return holders[i : i+1], true
}
