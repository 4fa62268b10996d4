package encode

import (
	"math"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// variable is a formula's variable, with what its events are like.
type variable struct {
	formula.Variable
	*compile.Event
	// covers has, by week and slot, the literal that says that one of the events is on then.
	covers [3][]sat.Lit
	days   []side // made on first use
	// had lists the resources that the events had before, and shortlists those that each demand may now have.
	had        []int32
	shortlists [][]int32
}

func (v *variable) spot(option int) compile.Spot {
	o := &v.Options[option]
	return v.SpotAt(o.Week, compile.At(o.Day, o.Period))
}

// weekIn returns the week that puts the variable's events in a layer, if any does.
func (v *variable) weekIn(layer int32) (model.Week, bool) {
	for _, week := range v.Weeks {
		if slices.Contains(v.Layers[week], layer) {
			return week, true
		}
	}
	return 0, false
}

// merges reports whether an event can share a variable with its twins. No two of them may take the same start, and
// its relations must be ones that can be written on how many of them each day has.
func (c *encoder) merges(event *compile.Event) bool {
	return slices.ContainsFunc(event.Timelines, func(id int32) bool { return c.Spec.Timelines[id].Single }) &&
		!slices.ContainsFunc(event.Roles, func(role compile.Role) bool { return !role.Relation.Test.ByDay })
}

func (c *encoder) addVariables() {
	twins := map[int32]*variable{}
	var firsts []int
	for i, e := range c.Events {
		event := &c.Spec.Events[e]
		v := twins[event.Twin]
		if v == nil || c.Timed || !c.merges(event) {
			v = &variable{Event: event}
			twins[event.Twin], c.variables, firsts = v, append(c.variables, v), append(firsts, i)
		}
		v.Events, c.variableOf[e] = append(v.Events, e), v
	}
	for i, v := range c.variables {
		if c.Formula.Full() {
			return
		}
		v.Variable = c.AddVariable(v.Events, c.options(v, firsts[i]))
		c.addPrices(v)
		c.addCovers(v)
		for _, id := range v.Timelines {
			r := c.touch(id)
			r.variables = append(r.variables, v)
		}
		for _, id := range c.owed[v.Events[0]] { // it counts even if the event cannot have the resource
			c.touch(id)
		}
	}
}

// options lists the starts that the placed events and the slack leave a variable, whose first event is the i-th.
func (c *encoder) options(v *variable, i int) (options []formula.Option) {
	e := v.Events[0]
	for _, week := range v.Weeks {
		for day, open := range v.Open {
			if c.Timed {
				open &= 1 << c.Before[i].Period
				if c.Before[i].Day != day || c.Before[i].Week != week {
					continue
				}
			}
			if open == 0 || !c.Spec.Meets(v.Event, week, day) {
				continue
			}
			for taken := c.Taken(e, week, day); open != 0; open &= open - 1 {
				at := v.SpotAt(week, compile.At(day, bits.TrailingZeros64(open)))
				if taken>>at.Start.Period()&v.Shape != 0 {
					continue
				}
				if price, ok := c.priceOf(e, at); ok && price <= c.slack && c.canEquip(v, at) {
					options = append(options, formula.Option{Start: startOf(at), Price: price})
				}
			}
		}
	}
	return options
}

// priceOf is what a spot costs an event by itself and with the placed events, unless a hard relation forbids it.
func (c *encoder) priceOf(e int32, at compile.Spot) (price int, ok bool) {
	event := &c.Spec.Events[e]
	if event.Prices != nil {
		price = event.Prices[c.Spec.Slot(at.Start)]
	}
	for i := range event.Roles {
		role := &event.Roles[i]
		constraint := &c.Spec.Constraints[role.Relation.Constraint]
		if c.Placed == 0 || constraint.ReadsResources || c.HardOnly && constraint.Penalty > 0 {
			continue
		}
		c.Work += int64(len(role.Earlier) + len(role.Later))
		amount := int(c.Pairs(role, e, at))
		if amount > 0 && constraint.Penalty == 0 {
			return 0, false
		}
		price += amount * constraint.Penalty
	}
	return price, true
}

func (c *encoder) addPrices(v *variable) {
	if c.HardOnly || len(v.Options) == 0 {
		return
	}
	least := math.MaxInt
	for _, o := range v.Options {
		least = min(least, o.Price)
	}
	c.Objective.Bound += least * len(v.Events)
	var prices []sat.Priced
	for _, o := range v.Options {
		if len(v.Events) > 1 {
			c.Objective.Price(o.Lit, o.Price-least)
		} else if o.Price > least {
			prices = append(prices, sat.Priced{Lit: o.Lit, Price: o.Price - least})
		}
	}
	c.Objective.PriceOneOf(prices)
}

// addCovers finds the variable's literal for each period, and keeps its events from overlapping each other.
func (c *encoder) addCovers(v *variable) {
	for _, week := range v.Weeks {
		v.covers[week] = slices.Repeat([]sat.Lit{sat.False}, c.Spec.Days*c.Spec.Periods)
	}
	if v.Length == 1 {
		for _, o := range v.Options {
			v.covers[o.Week][o.Day*c.Spec.Periods+o.Period] = o.Lit
		}
		return
	}
	for rest := v.Options; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Day == rest[0].Day && rest[n].Week == rest[0].Week {
			n++
		}
		c.coverDay(v, rest[:n])
		rest = rest[n:]
	}
}

// coverDay does so for the options of one week and day.
func (c *encoder) coverDay(v *variable, options []formula.Option) {
	covers := v.covers[options[0].Week][options[0].Day*c.Spec.Periods:]
	var inside, outside []sat.Lit
	for period := options[0].Period; period < options[len(options)-1].Period+v.Length; period++ {
		inside, outside = inside[:0], outside[:0]
		for _, o := range options {
			if o.Period <= period && period < o.Period+v.Length {
				inside = append(inside, o.Lit)
			} else {
				outside = append(outside, o.Lit)
			}
		}
		covers[period] = c.Or(inside...)
		if len(v.Events) > 1 {
			c.AddAtMost(inside, 1)
		}
		// A period that all the starts left on the event's day would cover is taken already.
		if c.Propagation >= formula.Arc && len(v.Weeks) == 1 && len(inside) > 1 && len(outside) < 2*v.Length {
			c.AddClause(append(outside, covers[period], c.dayOf(v, options[0].Day).Not())...)
		}
	}
}
