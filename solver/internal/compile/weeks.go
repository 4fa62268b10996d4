package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// Shut reports whether a day of a layer is never held, because it is a holiday or before the term in all the layer's
// weeks. Events do not clash there, nor use up resources; timeline rules still see them. A day is not called shut if
// every clash in it would be one in another layer too, so most problems with holidays have none.
func (s *Spec) Shut(layer int32, day int) bool { return s.ShutLayers(day)>>layer&1 == 1 }

// ShutLayers has a bit for each layer in which a day is shut.
func (s *Spec) ShutLayers(day int) uint64 {
	if s.shut == nil {
		return 0
	}
	return s.shut[day]
}

// HasShut reports whether some day of a layer is shut.
func (s *Spec) HasShut(layer int32) bool {
	return slices.ContainsFunc(s.shut, func(layers uint64) bool { return layers>>layer&1 == 1 })
}

// AnyShut reports whether some day of some layer is shut.
func (s *Spec) AnyShut() bool { return s.shut != nil }

// Meets reports whether an event has any meeting if it is given this week and day.
func (s *Spec) Meets(event *Event, week model.Week, day int) bool {
	return event.Held[week]&s.OpenWeeks[day] != 0
}

// layers gives one layer to each set of weeks that hold the same events. A week that is all holiday has none.
func (c *compiler) layers() {
	var taught uint64
	c.OpenWeeks = c.Problem.Calendar.TaughtWeeks()
	for _, weeks := range c.OpenWeeks {
		taught |= weeks
	}
	var patterns []uint64
	for e := range c.Events {
		event := &c.Events[e]
		event.Weeks = c.Problem.WeekChoices(e)
		for _, week := range event.Weeks {
			event.Held[week] = c.Problem.HeldIn(e, week)
			c.distinguish(e, byWeeks, int(week), int(event.Held[week]))
			if !slices.Contains(patterns, event.Held[week]) {
				patterns = append(patterns, event.Held[week])
			}
		}
	}
	for w := range c.Problem.Term() {
		if taught>>w&1 == 0 {
			continue
		}
		layer := slices.IndexFunc(c.LayerWeeks, func(weeks uint64) bool {
			return !slices.ContainsFunc(patterns, func(held uint64) bool { return (held>>w&1 == 1) != (held&weeks != 0) })
		})
		if layer < 0 {
			layer, c.LayerWeeks = len(c.LayerWeeks), append(c.LayerWeeks, 0)
		}
		c.LayerWeeks[layer] |= 1 << w
	}
	if len(c.LayerWeeks) == 0 { // the whole term is holiday, and every event stranded
		c.LayerWeeks = []uint64{0}
	}
	c.Layers = len(c.LayerWeeks)
	shared := map[uint64][]int32{}
	for _, held := range patterns {
		for layer, weeks := range c.LayerWeeks {
			if held&weeks != 0 {
				shared[held] = append(shared[held], int32(layer))
			}
		}
	}
	for e := range c.Events {
		event := &c.Events[e]
		for _, week := range event.Weeks {
			event.Layers[week] = shared[event.Held[week]]
		}
	}
	c.findShut(patterns)
}

// findShut marks the days of layers in which counting clashes would forbid something that is allowed.
func (c *compiler) findShut(patterns []uint64) {
	for day, open := range c.OpenWeeks {
		for layer, weeks := range c.LayerWeeks {
			if weeks&open != 0 {
				continue
			}
			together := open // the weeks in which all of the layer's events that can meet on this day do
			for _, held := range patterns {
				if held&weeks != 0 && held&open != 0 {
					together &= held
				}
			}
			if together != 0 || open == 0 {
				continue
			}
			if c.shut == nil {
				c.shut = make([]uint64, c.Days)
			}
			c.shut[day] |= 1 << layer
		}
	}
}

// dropUnmet takes from event e the days on which it would never meet, and the weeks in which it would on no day.
func (c *compiler) dropUnmet(e int) {
	event := &c.Events[e]
	var met [3]bool
	for day, open := range event.Open {
		meets := false
		for _, week := range event.Weeks {
			if open != 0 && c.Meets(event, week, day) {
				meets, met[week] = true, true
			}
		}
		if !meets {
			event.Open[day] = 0
		}
	}
	if met != [3]bool{} {
		event.Weeks = slices.DeleteFunc(event.Weeks, func(week model.Week) bool { return !met[week] })
	}
}

// meetings adds a hard constraint, of no rule, for each event that on some day meets in only one of its week choices.
// A domain cannot say that, being all its weeks by all its starts.
func (c *compiler) meetings() {
	for e := range c.Events {
		event := &c.Events[e]
		for day, open := range event.Open {
			if open != 0 && slices.ContainsFunc(event.Weeks, func(week model.Week) bool { return !c.Meets(event, week, day) }) {
				c.addSet(c.newSetOf(Meets, None, 0, []int32{int32(e)}), true, false)
				break
			}
		}
	}
}

// byWeek returns the periods that rule i counts, once for each of the weeks that it bounds separately.
func (c *compiler) byWeek(i int, counted []uint64) [][]uint64 {
	weeks := c.Problem.RuleWeeks(i)
	split := make([][]uint64, slices.Max(weeks)+1)
	for day, week := range weeks {
		if split[week] == nil {
			split[week] = make([]uint64, c.Days)
		}
		split[week][day] = counted[day]
	}
	return split
}

// Meets asks that its one event is not placed in a week and on a day in which it has no meeting.
var Meets = &SetKind{Monotone: true, Amount: func(v *View, set *Set) int32 {
	e := set.Events[0]
	at := v.Spots[e]
	return oneIf(at.Placed() && !v.Spec.Meets(&v.Spec.Events[e], at.Week, at.Start.Day()))
}}
