package patterned

import (
	"math/rand/v2"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
)

// Encoder lets backtracking work on a state. It has the methods of [formula.Timetable] that do not concern a worker.
//
// An option is a time, and its key the position of that time. Its one unit has a choice for each equipment. An event
// with several units has an option for each time and equipment instead.
type Encoder struct {
	*State
	// clashes has, for each placed event that breaks a hard rule on pairs with an earlier one, one such pair. Unlike
	// local search, backtracking places events before it is told that they do not fit.
	clashes [][2]int32

	// These describe the latest formula.
	variables    []*variable // by event
	uses         [][]use     // by resource
	floors       []int32     // by group: the amount without the open events
	constraints  map[[2]int]int
	withStudents bool

	estimate int
}

// NewEncoder returns an encoder for a state.
func NewEncoder(s *State) *Encoder {
	return &Encoder{
		State: s, variables: make([]*variable, len(s.Events)), uses: make([][]use, len(s.holders)), constraints: map[[2]int]int{},
	}
}

func (e *Event) compound() bool { return len(e.Equipment[0].Resources) > 1 }

func (x *Encoder) assignment(e int32, at Place) formula.Assignment {
	event, placement := &x.Events[e], x.Placement(e, at)
	a := formula.Assignment{Placed: true, Start: plugins.Start{Day: placement.Day, Period: placement.Period, Week: placement.Week}, Key: at.Time}
	if event.compound() {
		a.Key = at.Time*int32(len(event.Equipment)) + at.Equipment
	}
	for _, r := range placement.Resources {
		a.Resources = append(a.Resources, int32(r))
	}
	return a
}

// placeOf is the reverse of assignment. Without resources it takes the cheapest that are free, or else the cheapest.
func (x *Encoder) placeOf(e int32, a formula.Assignment) Place {
	event := &x.Events[e]
	if n := int32(len(event.Equipment)); event.compound() {
		return Place{a.Key / n, a.Key % n}
	}
	for k := range event.Equipment {
		at := Place{a.Key, int32(k)}
		if len(a.Resources) > 0 && event.Equipment[k].Resources[0] == int(a.Resources[0]) ||
			len(a.Resources) == 0 && event.Allows(at) && x.pairBlocker(e, at) == None {
			return at
		}
	}
	return Place{a.Key, 0}
}

// Assignment returns where an event is.
func (x *Encoder) Assignment(e int32) formula.Assignment {
	if x.places[e] == Nowhere {
		return formula.Assignment{}
	}
	return x.assignment(e, x.places[e])
}

// Assign places an event, whether it fits or not.
func (x *Encoder) Assign(e int32, a formula.Assignment) {
	x.Put(e, x.placeOf(e, a))
	x.Commit()
	x.noteClash(e)
}

func (x *Encoder) noteClash(e int32) {
	if other := x.pairBlocker(e, x.places[e]); other != None {
		x.clashes = append(x.clashes, [2]int32{e, other})
	}
}

// Unassign takes an event out.
func (x *Encoder) Unassign(e int32) {
	x.Lift(e)
	x.Commit()
	clashes := x.clashes
	x.clashes = nil
	for _, pair := range clashes {
		if pair[0] != e {
			x.noteClash(pair[0])
		}
	}
}

// Price is what placing an event would add to the cost.
func (x *Encoder) Price(e int32, a formula.Assignment) int {
	before := x.Cost
	x.Put(e, x.placeOf(e, a))
	defer x.Rollback()
	return x.Cost - before
}

// Score is how good the timetable is.
func (x *Encoder) Score() formula.Score {
	return formula.Score{
		Hard: x.Hard + len(x.clashes), Unplaced: len(x.Active) - x.Placed, Cost: x.Cost, Times: x.Cost,
		Broken: min(x.Cost/x.LeastPenalty, len(x.Active)),
	}
}

// Focus draws an event that costs something, with one that it is in conflict with.
func (x *Encoder) Focus(random *rand.Rand) []int32 {
	const draws = 32
	for range draws {
		e := x.Active[random.IntN(len(x.Active))]
		if x.places[e] == Nowhere || x.CostOf(e) == 0 {
			continue
		}
		if rival := x.Rival(e, 1); rival != None {
			return []int32{e, rival}
		}
		return []int32{e}
	}
	return nil
}

// Refute reports whether some event has no option.
func (x *Encoder) Refute(formula.Level, func() bool) bool { return len(x.Stranded) > 0 && !x.Sampled }

// Estimate is about the size of the formula for all events. Resources are never only counted. If the spec is sampled it
// is too large, since a search of the whole could prove nothing.
func (x *Encoder) Estimate(bool) int {
	const perPlace, overlapsEach = 20, 4
	if x.Sampled {
		return formula.Largest + 1
	}
	if x.estimate == 0 {
		for _, e := range x.Active {
			event := &x.Events[e]
			times := event.Times()
			x.estimate += times * (perPlace*len(event.Equipment) + overlapsEach*len(event.hardLinks) + times*len(event.timeTies)/2)
		}
	}
	return x.estimate
}

// Violations lists the hard rules that the placed events break and, if there are none, the wishes that the formula
// leaves out: groups, and conflicts that only the way between two rooms makes.
func (x *Encoder) Violations(f *formula.Formula) (violations []formula.Violation) {
	for _, pair := range x.clashes {
		violations = append(violations, formula.Violation{Events: pair[:], Resources: true})
	}
	violations = append(violations, x.brokenGroups(f, true)...)
	if len(violations) > 0 || f.HardOnly {
		return violations
	}
	for i := 0; x.travel != nil && i < len(f.Events); i++ {
		e := f.Events[i]
		for k, l := range x.linksOf(e, false) {
			here, there := &x.spots[e], &x.spots[l.other]
			if !x.wanted(f, e, l.other, l.penalty) || !x.breaks(&l, here, there) || here.distance(&there.span) < l.gap {
				continue
			}
			key := [2]int{int(e), k}
			if _, known := x.constraints[key]; !known {
				x.constraints[key] = len(x.groups) + len(x.constraints)
			}
			violations = append(violations, formula.Violation{
				Events: []int32{e, l.other}, Resources: true, Penalty: int(l.penalty), Constraint: x.constraints[key], Amount: 1,
			})
		}
	}
	return append(violations, x.brokenGroups(f, false)...)
}

func (x *Encoder) brokenGroups(f *formula.Formula, hard bool) (violations []formula.Violation) {
	for k := range x.groups {
		g, amount, floor := &x.groups[k], x.amounts[k], x.floors[k]
		if hard {
			amount, floor = min(amount, 1), 0
		}
		if g.rule.Hard() != hard || amount <= floor {
			continue
		}
		// The open events that the amount can do without are not to blame.
		v := formula.Violation{Resources: g.rule.ReadsResources(), Penalty: g.rule.Penalty, Constraint: k, Amount: int(amount - floor)}
		for _, e := range g.events {
			if at := x.places[e]; at != Nowhere && x.variables[e] != nil {
				x.Lift(e)
				if x.amounts[k] < amount {
					x.Put(e, at)
					v.Events = append(v.Events, e)
				}
			}
		}
		x.Rollback()
		f.Work += int64(100 * len(g.events))
		violations = append(violations, v)
	}
	return violations
}
