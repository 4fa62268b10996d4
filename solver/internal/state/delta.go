package state

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// DeltaEvaluator bounds the change in cost of a move of a feasible state without making it. Annealing refuses most of its
// moves, and a bound shows that sooner than making one and undoing it.
type DeltaEvaluator struct {
	preview
	events []deltaPlan
	// costTables holds tables of what a timeline's day costs, each indexed by the day's busy periods.
	costTables []int64
	// These undo the trial changes that a bound makes.
	flips  []flip
	totals []delta
}

// deltaPlan sorts an event's constraints by how a bound deals with them.
type deltaPlan struct {
	// rows are its timelines with limits, of those that hold one event at a time.
	rows []row
	// weekly are the limits on those timelines that no cost table covers.
	weekly []int32
	// uncounted are the soft constraints that a bound does not count, and so must take as mended.
	uncounted []int32
	// unbounded says that the event has prices which a bound cannot bound.
	unbounded bool
	// advantage is how many more of its timelines have a cost table than it has weekly limits.
	advantage int
}

// row is the first cell of a timeline, and the first entry of its cost table or None.
type row struct{ cell, costTable int32 }

type flip struct {
	event, offset int32
	periods       uint64
}

const (
	// hardPrice is what a bound adds for each unit of a hard rule that a move breaks. No cost comes near it.
	hardPrice = 1 << 48
	// A cost table has an entry for each set of periods, so only short days get them, and only while they fit the cache.
	longestTabledDay, maxTableEntries = 12, 1 << 17
)

// NewDeltaEvaluator returns an evaluator for a state.
func NewDeltaEvaluator(s *State) *DeltaEvaluator {
	spec := s.Spec
	d := &DeltaEvaluator{preview: preview{s: s}, events: make([]deltaPlan, len(spec.Events))}
	known := map[string]int32{}
	for id, timeline := range spec.Timelines {
		if id < len(spec.Resources) && len(spec.Resources[id].Uses) == 0 {
			continue
		}
		costTable, weekly := d.costTable(&timeline, known)
		for _, e := range timeline.Events {
			switch event := &d.events[e]; {
			case id < len(spec.Resources):
				event.unbounded = true
			case timeline.From == timeline.To:
			case timeline.Single:
				event.rows = append(event.rows, row{int32(id * s.Stride), costTable})
				event.weekly = append(event.weekly, weekly...)
				event.advantage -= len(weekly)
				if costTable != compile.None {
					event.advantage++
				}
			default:
				for l := timeline.From; l < timeline.To; l++ {
					event.addUncounted(spec, l)
				}
			}
		}
	}
	for e := range d.events {
		event := &spec.Events[e]
		for _, set := range slices.Concat(event.TimeSets, event.ResourceSets) {
			d.events[e].addUncounted(spec, spec.Sets[set].Constraint)
		}
		d.events[e].unbounded = d.events[e].unbounded || event.Anchor != nil || slices.ContainsFunc(event.Roles, func(role compile.Role) bool {
			return role.Relation.Test.ReadsResources
		})
	}
	return d
}

func (event *deltaPlan) addUncounted(spec *compile.Spec, constraint int32) {
	if spec.Constraints[constraint].Penalty > 0 {
		event.uncounted = append(event.uncounted, constraint)
	}
}

// costTable returns a table for those limits of a timeline that are a sum over its days, or None, and the other limits.
func (d *DeltaEvaluator) costTable(timeline *compile.Timeline, known map[string]int32) (at int32, others []int32) {
	spec := d.s.Spec
	var daily []*limit
	var name []byte
	for id := timeline.From; id < timeline.To && timeline.Single; id++ {
		l := &d.s.limits[id]
		alike := !slices.ContainsFunc(l.Counted, func(counted uint64) bool { return counted != l.Counted[0] })
		if alike && spec.Layers == 1 && spec.Periods <= longestTabledDay && l.Low == 0 && l.High == 0 && l.Allow == 0 {
			daily, name = append(daily, l), fmt.Append(name, l.Measure.Name, l.Min, l.Max, l.Counted[0], d.price(id), ";")
		} else {
			others = append(others, id)
		}
	}
	at, found := known[string(name)]
	if found {
		return at, others
	}
	if len(daily) == 0 || len(d.costTables) >= maxTableEntries {
		for _, l := range daily {
			others = append(others, l.id)
		}
		return compile.None, others
	}
	at = int32(len(d.costTables))
	known[string(name)] = at
	for busy := range uint64(1) << spec.Periods {
		var cost int64
		for _, l := range daily {
			cost += d.price(l.id) * int64(l.Value(busy, l.Counted[0]))
		}
		d.costTables = append(d.costTables, cost)
	}
	return at, others
}

// price is what a unit of a constraint's amount adds to a bound.
func (d *DeltaEvaluator) price(constraint int32) int64 {
	t := &d.s.tallies[constraint]
	return int64(t.penalty) + int64(t.hard)*hardPrice
}

// Pays reports whether a move of an event is worth bounding. Only cost tables are quicker to read than the state's limits.
func (d *DeltaEvaluator) Pays(e int32) bool {
	return d.events[e].advantage >= 0 && len(d.events[e].rows) > 0
}

// LowerBound returns a lower bound on what a move of some placed events would add to the cost, if it leaves the state
// feasible, and otherwise any number. It is exact where only times matter. No move may be open.
func (d *DeltaEvaluator) LowerBound(steps []Step) (change int64) {
	s := d.s
	for i := range steps {
		if d.events[steps[i].Event].unbounded {
			return -hardPrice
		}
	}
	d.flips, d.totals = d.flips[:0], d.totals[:0]
	for i := range steps {
		step := &steps[i]
		event, from := &s.Spec.Events[step.Event], s.Spots[step.Event]
		to := event.SpotAt(step.Week, step.Start)
		change += d.bestCase(step, event)
		if from.Start != to.Start || from.Week != to.Week {
			change += d.shift(step.Event, event, from, to)
		}
		d.step(step.Event, to)
	}
	d.undo(steps)
	for _, f := range d.flips {
		cells := s.Cells[f.offset:]
		for _, r := range d.events[f.event].rows {
			cells[r.cell].Busy ^= f.periods
		}
	}
	for _, total := range d.totals {
		s.totals[total.at] -= total.change
	}
	return change
}

// bestCase is the least that a step can add through its resources and the constraints that a bound does not count.
func (d *DeltaEvaluator) bestCase(step *Step, event *compile.Event) (change int64) {
	s := d.s
	for u := range event.Demands {
		if demand := &event.Demands[u]; demand.Prices != nil {
			price := demand.Cheapest
			if int32(u) == step.Demand && s.Spec.Available(step.Event, step.Start, step.Want) {
				price = demand.Prices[step.Want+1]
			}
			change += int64(price - demand.Prices[s.Given[event.FirstDemand+u]+1])
		}
	}
	for _, c := range d.events[step.Event].uncounted {
		change -= int64(s.tallies[c].amount) * int64(s.tallies[c].penalty)
	}
	return change
}

// shift moves an event on its rows, and returns what that adds with its price and its relations.
func (d *DeltaEvaluator) shift(e int32, event *compile.Event, from, to Spot) (change int64) {
	s := d.s
	if event.Prices != nil {
		change = int64(event.Prices[s.Spec.Slot(to.Start)] - event.Prices[s.Spec.Slot(from.Start)])
	}
	for i := range event.Roles {
		role := &event.Roles[i]
		change += int64(d.pairs(role, e, to)) * d.price(role.Relation.Constraint)
	}
	for _, layer := range event.Layers[from.Week] {
		change += d.flip(e, layer, from.Start.Day(), event.Shape<<from.Start.Period())
	}
	for _, layer := range event.Layers[to.Week] {
		change += d.flip(e, layer, to.Start.Day(), event.Shape<<to.Start.Period())
	}
	return change
}

// flip turns some periods of a day from busy to free or back, on an event's rows, and returns what that adds. Midway
// through a move two events may cancel out in a period, but the changes still sum to the difference between its ends.
func (d *DeltaEvaluator) flip(e, layer int32, day int, periods uint64) (change int64) {
	s, event := d.s, &d.events[e]
	offset := int(layer)*s.Spec.Days + day
	cells := s.Cells[offset:]
	for _, id := range event.weekly {
		l := &s.limits[id]
		busy, counted := cells[int(l.Timeline)*s.Stride].Busy, l.Counted[day]
		if by := l.Value(busy^periods, counted) - l.Value(busy, counted); by != 0 {
			first := id * int32(s.Spec.Layers)
			totals := s.totals[first:][:s.Spec.Layers]
			before := l.amount(totals)
			totals[layer] += by
			d.totals = append(d.totals, delta{first + layer, by})
			change += int64(l.amount(totals)-before) * d.price(id)
		}
	}
	costTables := d.costTables
	for _, r := range event.rows {
		c := &cells[r.cell]
		was := c.Busy
		c.Busy = was ^ periods
		if r.costTable != compile.None {
			change += costTables[uint64(r.costTable)+(was^periods)] - costTables[uint64(r.costTable)+was]
		}
	}
	d.flips = append(d.flips, flip{e, int32(offset), periods})
	return change
}
