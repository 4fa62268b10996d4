// Package state is a timetable that keeps its own score as events move. Every search method works on one.
//
// A move is a transaction: any number of [State.Lift] and [State.Put]; then [State.Settle], which
// brings the totals up to date; then [State.Commit] or [State.Rollback]. Nothing on that path allocates, once the undo
// logs have grown to the largest move.
//
// Clashes and broken hard constraints are counted, not prevented, but an event must only be put where
// [compile.Spec.Admits] it. While events are missing, Hard and Cost are lower bounds on those of any completion, and
// never below the plain scorer's count. Once all are placed, Cost is the plain cost plus the price of moved events,
// and Hard is 0 exactly when the plain count is.
//
// The score is kept on timelines (timelines.go, limits.go), and on relations and sets (constraints.go). What is broken
// can be listed (faults.go), and weighed by how long it has been (weights.go, holes.go).
//
// Three things look ahead of a move without making it (preview.go): a [DeltaEvaluator] bounds what it would cost, a
// [Screen] estimates what it would weigh, and [State.Effect] what one step would do to one constraint.
//
// Each worker owns its state; none of this is safe for concurrent use.
package state

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// Spot is when an event is held.
type Spot = compile.Spot

// Totals is the running score.
type Totals struct {
	// Hard is the amount of clashes and broken hard constraints, and Clashes the part of it that is clashes.
	Hard, Clashes int
	Cost          int
	// WeightedDelta is how much the open move adds to the amounts, each times its weight.
	WeightedDelta int
	Placed        int
}

// State is a timetable with its score.
type State struct {
	// View has the spec and the placements. Only this package writes to it.
	compile.View
	Totals

	tallies []tally // by constraint
	limits  []limit
	totals  []int32 // by limit and layer: the sum of its days' values
	// attendance has a set of events for each period of each layer, if the spec has sets of rivals.
	attendance []uint64
	// charged lists the timelines with limits that each event may be on.
	charged [][]int32

	broken, clashing, brokenSoft sparseSet
	holes
	log undoLog
	// loads is room for a list as long as the periods of a week.
	loads []int32
}

// tally is a constraint's amount and what a unit of it adds to each total.
type tally struct {
	amount, hard, weight int32
	penalty              int
}

// New returns a state with no event placed, and a weight of 1 on every hard constraint and clash.
func New(spec *compile.Spec) *State {
	s := &State{
		View:       compile.NewView(spec),
		tallies:    make([]tally, len(spec.Constraints)),
		totals:     make([]int32, len(spec.Limits)*spec.Layers),
		charged:    make([][]int32, len(spec.Events)),
		broken:     newSparseSet(len(spec.Constraints)),
		brokenSoft: newSparseSet(len(spec.Constraints)),
		log:        undoLog{stamp: 1, moved: make([]uint64, len(spec.Events)), recounted: make([]uint64, len(spec.Sets))},
		loads:      make([]int32, spec.Days*spec.Periods),
	}
	for c, constraint := range spec.Constraints {
		s.tallies[c].penalty = constraint.Penalty
		if constraint.Penalty == 0 {
			s.tallies[c].hard = 1
		}
	}
	if len(spec.Rivals) > 0 {
		s.attendance = make([]uint64, s.Stride*spec.Periods*len(spec.Rivals[0]))
	}
	s.clashing = newSparseSet(len(s.Slots))
	s.SetWeights(1)
	for id, l := range spec.Limits {
		shared := l.Measure == compile.Hours && l.Min == 0 && l.Max == 0 && spec.Timelines[l.Timeline].Capacity > 1
		graded := (l.Measure.Excess != nil || shared && l.Allow == 0) && spec.Constraints[id].Penalty == 0
		s.limits = append(s.limits, limit{Limit: l, graded: graded, id: int32(id)})
	}
	for id, timeline := range spec.Timelines {
		if timeline.From == timeline.To {
			continue
		}
		for _, e := range timeline.Events {
			s.charged[e] = append(s.charged[e], int32(id))
			for l := timeline.From; l < timeline.To; l++ {
				s.limits[l].missing += int32(spec.Events[e].Length)
			}
		}
	}
	for l := range s.limits {
		s.setAmount(int32(l), s.recount(int32(l)))
	}
	s.Commit()
	return s
}

// Lift takes a placed event out of the timetable.
func (s *State) Lift(e int32) {
	s.remember(e)
	event, at := &s.Spec.Events[e], s.Spots[e]
	s.Spots[e].Start = compile.Nowhere
	s.relate(e, event, at, -1)
	s.equip(e, event, at, -1)
	bits := event.Shape << at.Start.Period()
	for _, layer := range event.Layers[at.Week] {
		offset := int(layer)*s.Spec.Days + at.Start.Day()
		for _, timeline := range s.timelinesOn(event, layer, at.Start.Day()) {
			s.vacate(int(timeline)*s.Stride+offset, bits)
		}
	}
	s.Placed--
}

// Put places an event that is not placed.
func (s *State) Put(e int32, week model.Week, start compile.Start, resources []int32) {
	s.remember(e)
	event := &s.Spec.Events[e]
	at := event.SpotAt(week, start)
	for u, r := range resources {
		s.Given[event.FirstDemand+u] = r
	}
	s.relate(e, event, at, 1)
	s.Spots[e] = at
	s.equip(e, event, at, 1)
	bits := event.Shape << start.Period()
	for _, layer := range event.Layers[week] {
		offset := int(layer)*s.Spec.Days + start.Day()
		for _, timeline := range s.timelinesOn(event, layer, start.Day()) {
			s.occupy(int(timeline)*s.Stride+offset, bits)
		}
	}
	s.Placed++
}

// equip adds (sign 1) or takes away (sign -1) an event's own prices and its use of resources.
func (s *State) equip(e int32, event *compile.Event, at Spot, sign int) {
	price := 0
	if event.Prices != nil {
		price = event.Prices[s.Spec.Slot(at.Start)]
	}
	given := s.Given[event.FirstDemand : event.FirstDemand+len(event.Demands)]
	site := int32(compile.None)
	for u, r := range given {
		prices := event.Demands[u].Prices
		if prices != nil {
			price += prices[r+1]
		}
		if r == compile.None {
			continue
		}
		s.mark(r, event, at, sign)
		resource := &s.Spec.Resources[r]
		if site == compile.None && u < event.Whole {
			site = resource.Site
		}
		for _, use := range resource.Uses {
			switch {
			case !use.Events.Has(e) || slices.ContainsFunc(given[:u], use.Resources.Has):
			case use.Timeline != compile.None:
				s.mark(use.Timeline, event, at, sign)
			default:
				price += use.Penalty * int(use.Amounts[event.Length][s.Spec.Slot(at.Start)])
			}
		}
	}
	if site != compile.None {
		for _, first := range event.SiteTimelines {
			s.mark(first+site, event, at, sign)
		}
	}
	if a := event.Anchor; a != nil && (a.Start != at.Start || a.Week != at.Week || !slices.Equal(a.Resources, given)) {
		price += s.Spec.Keep
	}
	s.Cost += sign * price
}

// Settle finishes the open move's score. Before it, the totals lack the changes to limits and sets. Call it once
// in a move, and lift or put nothing after it.
func (s *State) Settle() { s.SettleWithin(math.MaxInt) }

// SettleWithin is [State.Settle], but gives up before it recounts sets if the weighted delta is above a ceiling. It
// reports whether it has settled the move, which must otherwise be rolled back.
func (s *State) SettleWithin(ceiling int) bool {
	for i := range s.log.events {
		if was := &s.log.events[i]; was.spot.Placed() != s.Spots[was.event].Placed() {
			s.countMissing(was.event, was.spot.Placed())
		}
	}
	for i := range s.log.cells {
		was := &s.log.cells[i]
		if c := &s.Cells[was.cell]; c.From < c.To && (c.Busy != was.busy || c.Multi|was.multi != 0) {
			s.remeasure(c, was.busy)
		}
	}
	if len(s.heavy) > 0 {
		s.settleHoles()
	}
	for _, m := range s.log.missing {
		timeline := &s.Spec.Timelines[m.at]
		for l := timeline.From; l < timeline.To; l++ {
			s.setAmount(l, s.recount(l))
		}
	}
	for i := range s.log.events {
		if s.WeightedDelta > ceiling {
			return false
		}
		was := &s.log.events[i]
		event, now := &s.Spec.Events[was.event], s.Spots[was.event]
		if now != was.spot {
			s.recountSets(event.TimeSets)
		}
		if len(event.ResourceSets) > 0 && (now.Placed() != was.spot.Placed() || !slices.Equal(s.Resources(was.event), s.hadResources(was))) {
			s.recountSets(event.ResourceSets)
		}
	}
	return true
}

func (s *State) setAmount(c, amount int32) {
	if change := amount - s.tallies[c].amount; change != 0 {
		s.addAmount(c, change)
	}
}

func (s *State) addAmount(c, change int32) {
	t := &s.tallies[c]
	s.log.amounts = append(s.log.amounts, delta{c, change})
	t.amount += change
	s.Hard += int(change * t.hard)
	s.WeightedDelta += int(change) * int(t.weight)
	s.Cost += int(change) * t.penalty
}

// Amount is how far constraint c is broken.
func (s *State) Amount(c int32) int { return int(s.tallies[c].amount) }

// Placement returns where event e is, in the model's terms.
func (s *State) Placement(e int32) model.Placement { return placement(s.Spots[e], s.Resources(e)) }

func placement(at Spot, resources []int32) model.Placement {
	if !at.Placed() {
		return model.Placement{}
	}
	p := model.Placement{Placed: true, Day: at.Start.Day(), Period: at.Start.Period(), Week: at.Week}
	for _, r := range resources {
		p.Resources = append(p.Resources, int(r))
	}
	return p
}
