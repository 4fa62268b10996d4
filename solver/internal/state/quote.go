package state

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// Step is one event's part in a move.
type Step struct {
	Event int32
	Start compile.Start
	Week  model.Week
	// Unit, unless it is None, is to get the resource Want. The event's other units may get any.
	Unit, Want int32
}

// Quoter prices the moves of a feasible state without making them. Annealing refuses most of its moves, and a quote
// can find that out sooner than making one and undoing it.
type Quoter struct {
	s      *State
	events []quoted
	// tariffs holds tables of what a line's day costs, each indexed by the day's busy periods.
	tariffs []int64
	// These undo a quote.
	flips  []flip
	totals []delta
	spots  []Spot
}

// quoted sorts an event's constraints by how a quote deals with them.
type quoted struct {
	// gauges are its lines with limits, of those that hold one event at a time.
	gauges []gauge
	// weekly are the limits on those lines that no tariff covers.
	weekly []int32
	// slack are the soft constraints that a quote does not count, but hopes to see mended.
	slack []int32
	// vague says that the event has prices which a quote cannot bound.
	vague bool
	// lead is how many more of its lines have a tariff than it has weekly limits.
	lead int
}

// gauge is the first cell of a line, and the first entry of its tariff or None.
type gauge struct{ cell, tariff int32 }

type flip struct {
	event, offset int32
	periods       uint64
}

const (
	// breach is what a quote adds for each unit of a hard rule that a move breaks. No cost comes near it.
	breach = 1 << 48
	// A tariff has an entry for each set of periods, so only short days get them, and only while they fit the cache.
	longestTariff, allTariffs = 12, 1 << 17
)

// NewQuoter returns a quoter for a state.
func NewQuoter(s *State) *Quoter {
	spec := s.Spec
	q := &Quoter{s: s, events: make([]quoted, len(spec.Events))}
	known := map[string]int32{}
	for id, line := range spec.Lines {
		tariff, weekly := q.tariff(&line, known)
		for _, e := range line.Events {
			switch event := &q.events[e]; {
			case id < len(spec.Resources):
				event.vague = event.vague || len(spec.Resources[id].Uses) > 0
			case line.From == line.To:
			case line.Single:
				event.gauges = append(event.gauges, gauge{int32(id * s.stride), tariff})
				event.weekly = append(event.weekly, weekly...)
				if event.lead -= len(weekly); tariff != compile.None {
					event.lead++
				}
			default:
				for l := line.From; l < line.To; l++ {
					event.hope(spec, l)
				}
			}
		}
	}
	for e := range q.events {
		event := &spec.Events[e]
		for _, set := range slices.Concat(event.TimeSets, event.ResourceSets) {
			q.events[e].hope(spec, spec.Sets[set].Constraint)
		}
		q.events[e].vague = q.events[e].vague || event.Anchor != nil || slices.ContainsFunc(event.Roles, func(role compile.Role) bool {
			return role.Relation.Test == compile.SameResourceIfAdjacent || role.Relation.Test == compile.TableOfResources
		})
	}
	return q
}

func (event *quoted) hope(spec *compile.Spec, constraint int32) {
	if spec.Constraints[constraint].Penalty > 0 {
		event.slack = append(event.slack, constraint)
	}
}

// tariff returns a table for those limits of a line that are a sum over its days, or None, and the other limits.
func (q *Quoter) tariff(line *compile.Line, known map[string]int32) (at int32, others []int32) {
	spec := q.s.Spec
	var daily []*limit
	var name []byte
	for id := line.From; id < line.To && line.Single; id++ {
		l := &q.s.limits[id]
		alike := !slices.ContainsFunc(l.Counted, func(counted uint64) bool { return counted != l.Counted[0] })
		if alike && spec.Layers == 1 && spec.Periods <= longestTariff && l.Low == 0 && l.High == 0 && l.Allow == 0 {
			daily, name = append(daily, l), fmt.Append(name, l.Measure, l.Min, l.Max, l.Counted[0], q.price(id), ";")
		} else {
			others = append(others, id)
		}
	}
	at, found := known[string(name)]
	if found {
		return at, others
	}
	if len(daily) == 0 || len(q.tariffs) >= allTariffs {
		for _, l := range daily {
			others = append(others, l.id)
		}
		return compile.None, others
	}
	at = int32(len(q.tariffs))
	known[string(name)] = at
	for busy := range uint64(1) << spec.Periods {
		var cost int64
		for _, l := range daily {
			cost += q.price(l.id) * int64(l.value(busy, l.Counted[0]))
		}
		q.tariffs = append(q.tariffs, cost)
	}
	return at, others
}

// price is what a unit of a constraint's amount adds to a quote.
func (q *Quoter) price(constraint int32) int64 {
	t := &q.s.tallies[constraint]
	return int64(t.penalty) + int64(t.hard)*breach
}

// Pays reports whether a move of an event is worth a quote. Only tariffs are quicker to read than the state's limits.
func (q *Quoter) Pays(e int32) bool { return q.events[e].lead >= 0 && len(q.events[e].gauges) > 0 }

// Quote returns a lower bound on what a move of some placed events would add to the cost, if it leaves the state
// feasible, and otherwise any number. It is exact where only times matter. No move may be open.
func (q *Quoter) Quote(steps []Step) (change int64) {
	s := q.s
	for i := range steps {
		if q.events[steps[i].Event].vague {
			return -breach
		}
	}
	q.flips, q.totals, q.spots = q.flips[:0], q.totals[:0], q.spots[:0]
	for i := range steps {
		step := &steps[i]
		event, from := &s.Spec.Events[step.Event], s.Spots[step.Event]
		q.spots = append(q.spots, from)
		change += q.hopes(step, event)
		if from.Start != step.Start || from.Week != step.Week {
			change += q.shift(step.Event, event, from, Spot{step.Start, step.Start + compile.Start(event.Length), step.Week})
		}
	}
	for i := range steps {
		s.Spots[steps[i].Event] = q.spots[i]
	}
	for _, f := range q.flips {
		cells := s.cells[f.offset:]
		for _, g := range q.events[f.event].gauges {
			cells[g.cell].busy ^= f.periods
		}
	}
	for _, d := range q.totals {
		s.totals[d.at] -= d.change
	}
	return change
}

// hopes is the least that a step can add through its resources and the constraints that a quote does not count.
func (q *Quoter) hopes(step *Step, event *compile.Event) (change int64) {
	s := q.s
	for u := range event.Units {
		if unit := &event.Units[u]; unit.Prices != nil {
			price := unit.Cheapest
			if int32(u) == step.Unit && s.Spec.Available(step.Event, step.Start, step.Want) {
				price = unit.Prices[step.Want+1]
			}
			change += int64(price - unit.Prices[s.resources[event.FirstUnit+u]+1])
		}
	}
	for _, c := range q.events[step.Event].slack {
		change -= int64(s.tallies[c].amount) * int64(s.tallies[c].penalty)
	}
	return change
}

// shift moves an event in the spots and on its gauges, and returns what that adds.
func (q *Quoter) shift(e int32, event *compile.Event, from, to Spot) (change int64) {
	s := q.s
	if event.Prices != nil {
		change = int64(event.Prices[s.Spec.Slot(to.Start)] - event.Prices[s.Spec.Slot(from.Start)])
	}
	for i := range event.Roles {
		role := &event.Roles[i]
		change += int64(s.pairs(role, e, to)-s.pairs(role, e, from)) * q.price(role.Relation.Constraint)
	}
	s.Spots[e] = to
	for _, layer := range event.Layers[from.Week] {
		change += q.flip(e, layer, from.Start.Day(), event.Shape<<from.Start.Period())
	}
	for _, layer := range event.Layers[to.Week] {
		change += q.flip(e, layer, to.Start.Day(), event.Shape<<to.Start.Period())
	}
	return change
}

// flip turns some periods of a day from busy to free or back, on an event's gauges, and returns what that adds. Midway
// through a move two events may cancel out in a period, but the changes still sum to the difference between its ends.
func (q *Quoter) flip(e, layer int32, day int, periods uint64) (change int64) {
	s, event := q.s, &q.events[e]
	offset := int(layer)*s.Spec.Days + day
	cells := s.cells[offset:]
	for _, id := range event.weekly {
		l := &s.limits[id]
		busy, counted := cells[int(l.Line)*s.stride].busy, l.Counted[day]
		if by := l.value(busy^periods, counted) - l.value(busy, counted); by != 0 {
			first := id * int32(s.Spec.Layers)
			totals := s.totals[first:][:s.Spec.Layers]
			before := l.amount(totals)
			totals[layer] += by
			q.totals = append(q.totals, delta{first + layer, by})
			change += int64(l.amount(totals)-before) * q.price(id)
		}
	}
	tariffs := q.tariffs
	for _, g := range event.gauges {
		c := &cells[g.cell]
		was := c.busy
		if c.busy = was ^ periods; g.tariff != compile.None {
			change += tariffs[uint64(g.tariff)+(was^periods)] - tariffs[uint64(g.tariff)+was]
		}
	}
	q.flips = append(q.flips, flip{e, int32(offset), periods})
	return change
}

// amount is how far the worst of these weeks' totals lies beyond a limit and its allowance.
func (l *limit) amount(totals []int32) (worst int32) {
	for _, total := range totals {
		worst = max(worst, beyond(total, l.Low, l.High)-l.Allow)
	}
	return worst
}
