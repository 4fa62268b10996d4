package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// amounts tabulates an include or exclude rule for events of one length, by slot.
func (c *compiler) amounts(rule *model.Rule, length int) []uint8 {
	table := make([]uint8, c.Days*c.Periods)
	byDay := make([][]model.Window, c.Days)
	for _, w := range rule.Times {
		byDay[w.Day] = append(byDay[w.Day], w)
	}
	daily := *rule
	for day := range c.Days {
		daily.Times = byDay[day]
		for period := range c.Periods {
			table[day*c.Periods+period] = uint8(daily.Outside(day, period, length))
		}
	}
	return table
}

// domains works out where each event may start, and at what price.
func (c *compiler) domains() {
	timeRules, looks := make([][]int, len(c.Events)), make([][]int, len(c.Events))
	for _, i := range c.rules {
		if rule := &c.Problem.Rules[i]; c.narrowsDomains(i) {
			for _, e := range rule.Events {
				timeRules[e], looks[e] = append(timeRules[e], i), append(looks[e], c.look(i, e))
			}
		}
	}
	type domain struct {
		open   []uint64
		prices []int
		id     int // the same for the same prices
	}
	domains := map[string]domain{}
	priceIDs := map[string]int{}
	tables := map[[2]int][]uint8{}
	for e := range c.Events {
		event := &c.Events[e]
		name := string(key{}.with(event.Length).with(timeRules[e]...).with(looks[e]...))
		d, known := domains[name]
		if !known {
			d.open = c.fitting(event)
			for k, i := range timeRules[e] {
				at := [2]int{i, looks[e][k]}
				if tables[at] == nil {
					tables[at] = c.startAmounts(i, e)
				}
				d.prices = c.charge(d.open, d.prices, tables[at], c.Problem.Rules[i].Penalty)
			}
			prices := string(key{}.with(d.prices...))
			if _, known := priceIDs[prices]; !known {
				priceIDs[prices] = len(priceIDs)
			}
			d.id = priceIDs[prices]
			domains[name] = d
		}
		event.Open, event.Prices = slices.Clone(d.open), d.prices
		c.distinguish(e, byPrices, d.id)
		c.pin(e)
		c.dropUnequipped(int32(e))
		c.dropUnmet(e)
	}
}

// fitting returns the starts from which the event stays inside a part of a day and off the breaks.
func (c *compiler) fitting(event *Event) []uint64 {
	open := make([]uint64, c.Days)
	for day := range open {
		for period := 0; period+event.Length <= c.Periods; period++ {
			if c.Breaks[day]>>period&event.Shape == 0 && c.partAt[period] == c.partAt[period+event.Length-1] {
				open[day] |= 1 << period
			}
		}
	}
	return open
}

// charge applies a table of amounts: a hard one closes starts and a soft one adds to the prices, which it returns.
func (c *compiler) charge(open []uint64, prices []int, amounts []uint8, penalty int) []int {
	if penalty > 0 && prices == nil {
		prices = make([]int, len(amounts))
	}
	for slot, amount := range amounts {
		if penalty > 0 {
			prices[slot] += penalty * int(amount)
		} else if amount > 0 {
			open[slot/c.Periods] &^= 1 << (slot % c.Periods)
		}
	}
	return prices
}

func (c *compiler) pin(e int) {
	at, pinned := c.pinned(e)
	if !pinned {
		return
	}
	event := &c.Events[e]
	allowed := event.Allows(at.Day, at.Period)
	clear(event.Open)
	if allowed {
		event.Open[at.Day] = 1 << at.Period
	}
	if slices.Contains(event.Weeks, at.Week) {
		event.Weeks = []model.Week{at.Week}
	}
	c.distinguish(e, byIdentity, e)
}

// dropUnequipped closes the starts at which some demand of event e has nothing available.
func (c *compiler) dropUnequipped(e int32) {
	event := &c.Events[e]
	always := func(r int32) bool {
		return r == None || c.Resources[r].Closed == nil && c.Resources[r].Bars == nil && c.Resources[r].Parts == nil
	}
	for _, demand := range event.Demands {
		if demand.Bundle != None || slices.ContainsFunc(demand.Choices, always) {
			continue
		}
		for day := range c.Days {
			for period := range c.Periods {
				if event.Allows(day, period) && !c.AnyAvailable(e, At(day, period), demand.Choices) {
					event.Open[day] &^= 1 << period
				}
			}
		}
	}
}

// groups merges the hard same-start rules into groups, whose events then share one domain.
func (c *compiler) groups() {
	leader := make([]int, len(c.Events))
	for e := range leader {
		leader[e] = e
		c.Events[e].Group = None
	}
	find := func(e int) int {
		for leader[e] != e {
			leader[e] = leader[leader[e]]
			e = leader[e]
		}
		return e
	}
	for _, i := range c.rules {
		if rule := &c.Problem.Rules[i]; startTogether(rule) {
			events := slices.DeleteFunc(slices.Clone(rule.Events), c.skipped)
			for _, e := range events {
				leader[find(e)] = find(events[0])
			}
		}
	}
	members := make([][]int32, len(c.Events))
	for e := range leader {
		members[find(e)] = append(members[find(e)], int32(e))
	}
	for _, group := range members {
		if len(group) < 2 {
			continue
		}
		open := c.Events[group[0]].Open
		for _, e := range group {
			for day := range open {
				open[day] &= c.Events[e].Open[day]
			}
			c.Events[e].Open, c.Events[e].Group = open, int32(len(c.Groups))
		}
		c.Groups = append(c.Groups, group)
	}
}
