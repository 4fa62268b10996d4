package encode

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// row is what may be on a timeline: variables wherever they are, and uses of resources.
type row struct {
	touched   bool
	variables []*variable
	uses      []use
	// These are made on first use. Present and busy are by layer and slot.
	layers  []int32
	present [][][]sat.Lit
	busy    [][]sat.Lit
}

// use is on a timeline if its literal holds.
type use struct {
	lit sat.Lit
	*variable
	at compile.Spot
}

func (r *row) reset() { *r = row{variables: r.variables[:0], uses: r.uses[:0]} }

func (c *encoder) touch(timeline int32) *row {
	r := &c.rows[timeline]
	if !r.touched {
		r.touched, c.touched = true, append(c.touched, timeline)
	}
	return r
}

// layers returns one of each set of layers in which a timeline looks the same.
func (c *encoder) layers(timeline int32) []int32 {
	r := c.touch(timeline)
	if r.layers == nil {
		for layer := range int32(c.Spec.Layers) {
			if !slices.ContainsFunc(r.layers, func(other int32) bool { return c.alike(timeline, layer, other) }) {
				r.layers = append(r.layers, layer)
			}
		}
	}
	return r.layers
}

func (c *encoder) alike(timeline, a, b int32) bool {
	for day := range c.Spec.Days {
		x, y := &c.Cells[c.CellOf(timeline, a, day)], &c.Cells[c.CellOf(timeline, b, day)]
		if x.Busy != y.Busy || x.Multi|y.Multi != 0 || c.Spec.Shut(a, day) != c.Spec.Shut(b, day) {
			return false
		}
	}
	differs := func(v *variable) bool {
		return slices.ContainsFunc(v.Layers[:], func(layers []int32) bool { return slices.Contains(layers, a) != slices.Contains(layers, b) })
	}
	r := &c.rows[timeline]
	return !slices.ContainsFunc(r.variables, differs) && !slices.ContainsFunc(r.uses, func(u use) bool { return differs(u.variable) })
}

// present returns, by slot, a literal for each open event that could be on a timeline then.
func (c *encoder) present(timeline, layer int32) [][]sat.Lit {
	r := c.touch(timeline)
	if r.present == nil {
		r.present = make([][][]sat.Lit, c.Spec.Layers)
	}
	if r.present[layer] != nil {
		return r.present[layer]
	}
	each := func(visit func(slot int, l sat.Lit)) {
		for _, v := range r.variables {
			if week, ok := v.weekIn(layer); ok {
				for slot, l := range v.covers[week] {
					if l != sat.False {
						visit(slot, l)
					}
				}
			}
		}
		for _, u := range r.uses {
			if slices.Contains(u.Layers[u.at.Week], layer) {
				for i := range u.Length {
					visit(c.Spec.Slot(u.at.Start)+i, u.lit)
				}
			}
		}
	}
	// Counting first lets all the lists share one array.
	counts, total := make([]int32, c.Spec.Days*c.Spec.Periods), 0
	each(func(slot int, _ sat.Lit) { counts[slot]++; total++ })
	present, space := make([][]sat.Lit, len(counts)), make([]sat.Lit, total)
	for slot, n := range counts {
		present[slot], space = space[:0:n], space[n:]
	}
	each(func(slot int, l sat.Lit) { present[slot] = append(present[slot], l) })
	c.Work += int64(len(counts)*(2+len(r.variables)) + total)
	r.present[layer] = present
	return present
}

// load is how many placed events are on a timeline in a period.
func (c *encoder) load(timeline, layer int32, day, period int) int {
	cell := c.CellOf(timeline, layer, day)
	if c.Cells[cell].Busy>>period&1 == 0 {
		return 0
	}
	return 1 + int(c.Slots[cell*c.Spec.Periods+period].Extra)
}

// busy returns, for each period of a day, the literal that says that a timeline has an event then.
func (c *encoder) busy(timeline, layer int32, day int) []sat.Lit {
	r := c.touch(timeline)
	if r.busy == nil {
		r.busy = make([][]sat.Lit, c.Spec.Layers)
	}
	if r.busy[layer] == nil {
		r.busy[layer] = make([]sat.Lit, c.Spec.Days*c.Spec.Periods)
		for slot, present := range c.present(timeline, layer) {
			if c.load(timeline, layer, slot/c.Spec.Periods, slot%c.Spec.Periods) == 0 {
				r.busy[layer][slot] = c.Or(present...)
			} else {
				r.busy[layer][slot] = sat.True
			}
		}
	}
	return r.busy[layer][day*c.Spec.Periods:][:c.Spec.Periods]
}

func (c *encoder) addTimelines() {
	for _, id := range c.touched {
		if c.Formula.Full() {
			return
		}
		timeline := &c.Spec.Timelines[id]
		if r := &c.rows[id]; timeline.Capacity < compile.Unlimited && len(r.variables)+len(r.uses) > 1 {
			c.addCapacity(id)
		}
		limited := false
		for limit := timeline.From; limit < timeline.To; limit++ {
			if c.wanted(limit) {
				c.addLimit(limit)
				limited = limited || c.Spec.Constraints[limit].Penalty == 0
			}
		}
		if timeline.Single && c.Propagation >= formula.Counting && !c.Optional && !c.Timed {
			c.addTotal(id, limited)
		}
	}
}

func (c *encoder) addCapacity(timeline int32) {
	capacity := int(c.Spec.Timelines[timeline].Capacity)
	for _, layer := range c.layers(timeline) {
		for slot, present := range c.present(timeline, layer) {
			if day := slot / c.Spec.Periods; len(present) > 1 && !c.Spec.Shut(layer, day) {
				c.AddAtMost(present, capacity-c.load(timeline, layer, day, slot%c.Spec.Periods))
			}
		}
	}
}

// addTotal says that a timeline is busy for as many periods as its events last. That follows from the rest, but
// only by a pigeonhole argument, at which clause learning is bad. It is left out where there is room to spare.
func (c *encoder) addTotal(timeline int32, limited bool) {
	for _, layer := range c.layers(timeline) {
		least, most, reach := 0, 0, 0
		for _, v := range c.rows[timeline].variables {
			if _, in := v.weekIn(layer); in {
				most += v.Length * len(v.Events)
				if len(v.Weeks) == 1 {
					least += v.Length * len(v.Events)
				}
			}
		}
		for _, present := range c.present(timeline, layer) {
			reach += min(1, len(present))
		}
		if c.Spec.HasShut(layer) || len(c.rows[timeline].variables) < 2 || !limited && 3*least < 2*reach {
			continue
		}
		var open []sat.Lit
		for slot, present := range c.present(timeline, layer) {
			if len(present) > 0 {
				open = append(open, c.busy(timeline, layer, slot/c.Spec.Periods)[slot%c.Spec.Periods])
			}
		}
		c.AddAtLeast(open, least)
		if limited {
			c.AddAtMost(open, most)
		}
	}
}

func (c *encoder) addLimit(id int32) {
	limit, constraint := &c.Spec.Limits[id], &c.Spec.Constraints[id]
	missing := 0
	if !constraint.Monotone {
		missing = c.missing(constraint.Events)
	}
	if limit.Measure.Clauses == nil || missing > 0 && constraint.Penalty > 0 {
		c.leaveOut(id)
		return
	}
	var amounts []sat.Amount
	for _, layer := range c.layers(limit.Timeline) {
		if missing > 0 {
			amounts = append(amounts, c.partialWeek(limit, layer, missing))
			continue
		}
		week := c.week(limit, layer, limit.Min)
		if limit.Low > 0 {
			total := c.Unary(week)
			week = append(sat.Over(total, int(limit.High)), sat.Under(total, int(limit.Low), sat.True)...)
		} else {
			week = c.Less(week, int(limit.High))
		}
		amounts = append(amounts, c.Less(week, int(limit.Allow)))
	}
	c.charge(id, amounts)
}

// week is the sum of the values of a limit's days, with some daily minimum.
func (c *encoder) week(limit *compile.Limit, layer, least int32) (total sat.Amount) {
	for day, counted := range limit.Counted {
		total = append(total, limit.Measure.Clauses(c.Solver, c.busy(limit.Timeline, layer, day), counted, int(least), int(limit.Max))...)
	}
	return total
}

// partialWeek is by how much a week is further over a hard limit than its missing periods could mend. What else
// they cannot mend is found on the state.
func (c *encoder) partialWeek(limit *compile.Limit, layer int32, missing int) sat.Amount {
	bounds := limit.Bounds
	bounds.Low = 0
	for over := int32(1); int(over) <= c.Spec.Days*c.Spec.Periods; over++ {
		if limit.Measure.Bound(bounds, compile.PartialWeek{Total: over, Over: over, Missing: int32(missing)}) > limit.Allow {
			return c.Less(c.week(limit, layer, 0), int(over-1))
		}
	}
	return nil
}
