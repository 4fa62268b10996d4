// Package encode lets backtracking work on a [state.State]: it is that state's [formula.Timetable].
//
// An encoder writes one formula at a time (encoder.go). The open events of a scope become variables, twins together
// (variables.go). Each timeline gets a literal for "busy" in each period, over which clashes and limits are written
// (timelines.go). Relations are written from their tests (relations.go), and resources are either assigned
// (resources.go) or only counted (pools.go). What a measure or a kind of set (sets.go) comes to in clauses is said in
// its rule's file in package compile; one that says nothing there is checked on the state instead (violations.go).
package encode

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/propagate"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Timetable is a state, with what is known of the latest formula that was written from it.
type Timetable struct {
	state *state.State
	spec  *compile.Spec
	encoder
	estimates [2]int
	given     []int32
}

// New returns a timetable with no event placed.
func New(spec *compile.Spec) formula.Timetable {
	t := &Timetable{state: state.New(spec), spec: spec}
	t.encoder = newEncoder(t.state)
	return t
}

func startOf(at state.Spot) plugins.Start {
	return plugins.Start{Day: at.Start.Day(), Period: at.Start.Period(), Week: at.Week}
}

// Events is part of [formula.Timetable], as are the other exported methods.
func (t *Timetable) Events() []int32 { return t.spec.Active }

// Placed reports whether an event has a time.
func (t *Timetable) Placed(e int32) bool { return t.state.Spots[e].Placed() }

// At returns where an event is.
func (t *Timetable) At(e int32) formula.Assignment {
	at := t.state.Spots[e]
	if !at.Placed() {
		return formula.Assignment{}
	}
	return formula.Assignment{Placed: true, Start: startOf(at), Resources: slices.Clone(t.state.Resources(e))}
}

// Put places an event.
func (t *Timetable) Put(e int32, at formula.Assignment) {
	t.put(e, at)
	t.state.Commit()
}

func (t *Timetable) put(e int32, at formula.Assignment) {
	event, start := &t.spec.Events[e], compile.At(at.Day, at.Period)
	if at.Resources == nil {
		t.given = t.given[:0]
		for u := range event.Demands {
			t.given = append(t.given, t.provisional(e, u, event.SpotAt(at.Week, start)))
		}
		at.Resources = t.given
	}
	t.state.Put(e, at.Week, start, at.Resources)
	t.state.Settle()
}

// provisional is the cheapest resource for a demand that is free at a spot or, if none is, its first.
func (t *Timetable) provisional(e int32, u int, at compile.Spot) int32 {
	event := &t.spec.Events[e]
	choices := t.spec.Choices(event, u, t.given)
	best, least := int32(compile.None), math.MaxInt
	for i := 0; i < len(choices) && least > 0; i++ {
		switch price := extra(&event.Demands[u], choices[i]); {
		case price < least && t.free(e, at, choices[i]):
			best, least = choices[i], price
		case i == 0:
			best = choices[i]
		}
	}
	return best
}

// Lift takes an event out.
func (t *Timetable) Lift(e int32) {
	t.state.Lift(e)
	t.state.Settle()
	t.state.Commit()
}

// Price is what placing an event would add to the cost.
func (t *Timetable) Price(e int32, at formula.Assignment) int {
	before := t.state.Cost
	t.put(e, at)
	defer t.state.Rollback()
	return t.state.Cost - before
}

// Score is how good the timetable is.
func (t *Timetable) Score() formula.Score {
	s := t.state
	return formula.Score{Hard: s.Hard, Unplaced: len(t.spec.Active) - s.Placed, Cost: s.Cost, Times: t.costOfTimes(), Broken: s.SoftViolations()}
}

// Focus draws a broken soft constraint, or an event that has not got its cheapest start and resources.
func (t *Timetable) Focus(random *rand.Rand) []int32 {
	const draws, eventChance = 32, 0.25
	broken := t.state.SoftViolations()
	if broken == 0 || random.Float64() < eventChance {
		for range draws {
			if e := t.spec.Active[random.IntN(len(t.spec.Active))]; t.overpays(e) {
				return []int32{e}
			}
		}
	}
	if broken == 0 {
		return nil
	}
	events, _ := t.state.SoftViolation(random.IntN(broken))
	return slices.DeleteFunc(slices.Clone(events), func(e int32) bool { return !t.state.Spots[e].Placed() })
}

func (t *Timetable) overpays(e int32) bool {
	event, at := &t.spec.Events[e], t.state.Spots[e]
	for u, r := range t.state.Resources(e) {
		if demand := &event.Demands[u]; demand.Prices != nil && demand.Prices[r+1] > demand.Cheapest {
			return true
		}
	}
	return event.Prices != nil && event.Prices[t.spec.Slot(at.Start)] > 0 || event.Anchor != nil && event.Anchor.Start != at.Start
}

// Offer gives the timetable to the worker.
func (t *Timetable) Offer(w *run.Worker) { w.Offer(t.state) }

// Resume makes the timetable the worker's best, less events until no hard rule is broken.
func (t *Timetable) Resume(w *run.Worker) {
	if best := w.Best(); best.Saved() {
		t.state.Restore(best)
	}
	for _, e := range t.spec.Active { // provisional resources may not be available
		if at := t.state.Spots[e]; at.Placed() && !t.spec.Admits(e, at.Week, at.Start, t.state.Resources(e)) {
			t.Lift(e)
		}
	}
	for fault := 0; fault < t.state.Faults(); {
		culprits, _ := t.state.Culprits(fault, nil)
		culprits = slices.DeleteFunc(slices.Clone(culprits), func(e int32) bool { return !t.state.Spots[e].Placed() })
		if len(culprits) == 0 {
			fault++
			continue
		}
		t.Lift(culprits[w.Rand.IntN(len(culprits))])
		fault = 0
	}
}

// Refute propagates from an empty timetable.
func (t *Timetable) Refute(level formula.Level, stop func() bool) bool {
	if len(t.spec.Stranded) > 0 {
		return true
	}
	choices := 0
	for _, e := range t.spec.Active {
		for _, demand := range t.spec.Events[e].Demands {
			choices += len(demand.Choices)
		}
	}
	if choices > formula.Largest { // its tables would be as large as a formula that is given up
		return false
	}
	g := propagate.New(t.spec, level)
	g.Stop = stop
	return g.State.Hard > 0 || !g.Propagate() && !g.Stopped()
}

// Estimate is about the size of the formula for all events.
func (t *Timetable) Estimate(counted bool) int {
	const perOption, perChoice, perPartner, perLimit = 12, 14, 3, 3
	if t.estimates[0] == 0 {
		for _, e := range t.spec.Active {
			event := &t.spec.Events[e]
			if event.Twin != e && t.merges(event) {
				continue
			}
			each, choices := perOption, 0
			for _, id := range event.Timelines {
				timeline := &t.spec.Timelines[id]
				each += t.spec.Layers * (1 + perLimit*int(min(1, timeline.To-timeline.From)))
			}
			for _, role := range event.Roles {
				each += perPartner * len(role.Later)
			}
			for _, demand := range event.Demands {
				if len(demand.Choices) != 1 {
					choices += max(len(demand.Choices), 2) * (perChoice + event.Length*t.spec.Layers)
				}
			}
			options := len(event.Starts) * len(event.Weeks)
			t.estimates[0] += options * each
			t.estimates[1] += options * (each + choices)
		}
	}
	if counted {
		return t.estimates[0]
	}
	return t.estimates[1]
}
