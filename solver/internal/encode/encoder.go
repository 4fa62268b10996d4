package encode

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
	"github.com/orar-solver/orar/solver/internal/state"
)

// encoder writes one formula at a time from a state, whose placed events are its constants.
type encoder struct {
	*formula.Formula
	*state.State
	variables []*variable
	// variableOf is by event, and nil outside the scope.
	variableOf []*variable
	// rows is by timeline, and touched lists those that an open event can be on.
	rows    []row
	touched []int32
	// slack is the most that the open events may add to the least that they can cost.
	slack int
	// unwritten are the wishes that the formula leaves out.
	unwritten []unwritten
	// waived are the hard constraints that are broken whatever the open events do, where those may stay out.
	waived []int32

	// owed lists, by event, the timelines of resources with a minimum that the event could help to reach.
	owed       [][]int32
	roomWishes bool // some soft constraint reads resources
	tiers      map[*int][]tier
	pools      map[string]*pool
}

// unwritten is a soft constraint, and its amount without the open events.
type unwritten struct {
	constraint int32
	floor      int
}

func newEncoder(s *state.State) encoder {
	owed := make([][]int32, len(s.Spec.Events))
	for id, limit := range s.Spec.Limits {
		if constraint := &s.Spec.Constraints[id]; constraint.ReadsResources && !constraint.Monotone {
			for _, e := range constraint.Events {
				owed[e] = append(owed[e], limit.Timeline)
			}
		}
	}
	return encoder{
		owed: owed, State: s, variableOf: make([]*variable, len(s.Spec.Events)), rows: make([]row, len(s.Spec.Timelines)),
		tiers: map[*int][]tier{}, pools: map[string]*pool{},
		roomWishes: slices.ContainsFunc(s.Spec.Constraints, func(c compile.Constraint) bool { return c.ReadsResources && c.Penalty > 0 }),
	}
}

// Encode writes a formula's scope.
func (t *Timetable) Encode(f *formula.Formula) {
	c := &t.encoder
	c.forget()
	c.Formula = f
	for fault := 0; c.Optional && fault < c.Faults(); fault++ {
		_, constraint := c.Culprits(fault, nil)
		c.waived = append(c.waived, constraint)
	}
	c.price()
	for _, write := range []func(){c.addVariables, c.addResources, c.addPools, c.addTimelines, c.addRelations, c.addSets} {
		if !f.Full() {
			write()
		}
	}
}

func (c *encoder) forget() {
	for _, v := range c.variables {
		for _, e := range v.Events {
			c.variableOf[e] = nil
		}
	}
	for _, id := range c.touched {
		c.rows[id].reset()
	}
	c.variables, c.touched, c.unwritten, c.waived = c.variables[:0], c.touched[:0], c.unwritten[:0], c.waived[:0]
}

// price starts the objective at the cost of the placed events, and finds the slack.
func (c *encoder) price() {
	if c.HardOnly {
		c.slack = math.MaxInt / 2
		return
	}
	c.Objective.Bound = c.Cost
	if c.Counted {
		c.Objective.Bound = c.costOfTimes()
	}
	for _, e := range c.Events {
		for _, demand := range c.Spec.Events[e].Demands {
			c.Objective.Bound += demand.Cheapest
		}
	}
	c.slack = min(c.Ceiling, math.MaxInt/2) - 1 - c.Objective.Bound
}

// costOfTimes is the cost without that of the constraints that read resources.
func (c *encoder) costOfTimes() int {
	cost := c.Cost
	for i := 0; c.roomWishes && i < c.SoftViolations(); i++ {
		if _, id := c.SoftViolation(i); c.Spec.Constraints[id].ReadsResources {
			cost -= c.Amount(id) * c.Spec.Constraints[id].Penalty
		}
	}
	return cost
}

// wanted reports whether the scope is concerned with a constraint.
func (c *encoder) wanted(id int32) bool {
	constraint := &c.Spec.Constraints[id]
	outside := c.HardOnly && constraint.Penalty > 0 || c.Counted && constraint.ReadsResources
	return !outside && !slices.Contains(c.waived, id)
}

// charge replaces a constraint's amount so far with the largest of some amounts of the whole.
func (c *encoder) charge(id int32, amounts []sat.Amount) {
	constraint := &c.Spec.Constraints[id]
	if c.Optional && !constraint.Monotone { // it may be left to the events that stay out
		whole := c.allPlaced(constraint.Events)
		for i := range amounts {
			amounts[i] = sat.When(whole, amounts[i])
		}
	}
	c.Objective.Bound -= c.Amount(id) * constraint.Penalty
	c.Objective.Charge(constraint.Penalty, amounts...)
}

func (c *encoder) allPlaced(events []int32) sat.Lit {
	var absent []sat.Lit
	for _, e := range events {
		if v := c.variableOf[e]; v != nil {
			absent = append(absent, v.Absent[0])
		}
	}
	return c.Or(absent...).Not()
}

// leaveOut has a constraint checked on the state instead.
func (c *encoder) leaveOut(id int32) {
	if c.Spec.Constraints[id].Penalty == 0 {
		c.Incomplete = true
	} else {
		c.unwritten = append(c.unwritten, unwritten{id, c.Amount(id)})
	}
}

// missing is how many periods of some events are neither placed nor open.
func (c *encoder) missing(events []int32) (periods int) {
	if c.Placed+len(c.Events) == len(c.Spec.Events) {
		return 0
	}
	for _, e := range events {
		if c.variableOf[e] == nil && !c.Spots[e].Placed() {
			periods += c.Spec.Events[e].Length
		}
	}
	return periods
}
