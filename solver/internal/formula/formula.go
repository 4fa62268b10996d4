// Package formula is where backtracking meets a state: some events of a timetable, written as clauses.
//
// A state implements [Timetable]. Asked to, it encodes the open events of a [Scope] into a [Formula]: a [Variable]
// for each event, or for each set of interchangeable ones, with a literal for each [Option] and each choice of a
// resource; clauses for the hard rules; and prices for the wishes. Events outside the scope are constants.
//
// An encoding may leave any rule out. That is sound for bounds and for proofs of infeasibility, and the search asks
// [Timetable.Violations] before it believes a model, so such a rule is still kept, only more slowly.
package formula

import (
	"math/rand/v2"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// Timetable is a state as backtracking uses it.
type Timetable interface {
	// Events lists those to place.
	Events() []int32
	Placed(e int32) bool
	// At returns where an event is, in memory of its own.
	At(e int32) Assignment
	// Put places an event that is not placed. Without resources, the state gives it provisional ones.
	Put(e int32, at Assignment)
	Lift(e int32)
	// Price is what the cost would rise by if an open event took an option, with the resources given or, if there
	// are none, with the cheapest that are free.
	Price(e int32, at Assignment) int
	Score() Score
	// Focus draws the events of a wish that is not met, or returns none.
	Focus(*rand.Rand) []int32
	// Offer gives the timetable to the worker, and Resume makes it the worker's best.
	Offer(*run.Worker)
	Resume(*run.Worker)

	// Refute reports whether counting, at a level of propagation, shows that the events cannot all be placed.
	Refute(level Level, stop func() bool) bool
	// Estimate is about the [sat.Solver.Size] of the formula for all events, with resources assigned or only counted.
	Estimate(counted bool) int
	// Encode writes the formula's scope, whose events are not placed. It may give up once the formula is Full.
	Encode(*Formula)
	// Violations lists what the placed events break, and the latest formula does not account for.
	Violations(*Formula) []Violation
}

// Assignment is where an event is, if anywhere.
type Assignment struct {
	Placed bool
	plugins.Start
	// Key tells apart an event's options that share a start. Its meaning is the state's.
	Key       int32
	Resources []int32
}

// Score is how good a timetable is. With events missing, its costs are the least that any completion can have.
type Score struct {
	// Hard is the amount of broken hard rules.
	Hard, Unplaced int
	// Cost is the whole cost, and Times that without the wishes that only a formula with resources can see.
	Cost, Times int
	// Broken is about how many wishes make up the cost.
	Broken int
}

// Violation is a constraint that some placed events are enough to break.
type Violation struct {
	Events []int32
	// Resources says that other resources might mend it.
	Resources bool
	// Penalty is 0 for a hard constraint. A soft one has a number of its own, and an amount beyond what the formula
	// accounts for.
	Penalty, Constraint, Amount int
}

// Scope says what to encode.
type Scope struct {
	// Events are those to place, and Before has for each where it was, or is nil.
	Events []int32
	Before []Assignment
	// Timed keeps each event at its start in Before, so that only resources are chosen.
	Timed bool
	// Counted gives no event resources, and only sees to it that there are enough at each time. It is a relaxation.
	Counted bool
	// Random, unless it is nil, says that no proof is wanted, so that the formula may leave out choices by lot.
	Random *rand.Rand
	// Optional lets events stay out.
	Optional bool
	// HardOnly leaves the wishes out.
	HardOnly bool
	// Ceiling is a cost from which timetables are not wanted, so that options may be left out which would reach it.
	Ceiling     int
	Propagation Level
}

// Variable is one event, or several that no rule tells apart and that cannot overlap. As many of its Options and
// Absent hold as it has events.
type Variable struct {
	Events  []int32
	Options []Option
	Absent  []sat.Lit
}

// Option is a time that an event could take.
type Option struct {
	Lit sat.Lit
	plugins.Start
	Key int32
	// Price is the least that it costs the event itself.
	Price int
	// Units has, for each unit that the event needs, its choices of a resource, or of none (-1), with the best first.
	// One of each holds if the option does, and otherwise none. It is nil if resources are only counted.
	Units [][]sat.Choice
}

// Formula is a scope as constraints and an objective.
type Formula struct {
	*sat.Solver
	Scope
	// Objective is the whole timetable's cost, or a part of it if rules are left out.
	Objective sat.Optimiser
	Variables []Variable
	// Incomplete says that a hard rule is left out, so that Violations is worth asking after each placement.
	Incomplete bool
	// Abandon, unless it is nil, says when the formula is no longer wanted.
	Abandon func() bool

	owners []Owner // by variable of the solver
}

// Owner is the positions of a variable and of one of its options.
type Owner struct{ Variable, Option int32 }

// New returns an empty formula.
func New() *Formula { return &Formula{Solver: sat.New()} }

// Reset empties the formula for a new scope, and keeps its memory.
func (f *Formula) Reset(scope Scope) {
	f.Solver.Reset()
	f.Objective.Reset(f.Solver)
	f.Limit = Largest
	f.Scope, f.Objective.Ceiling = scope, scope.Ceiling
	f.Variables, f.owners, f.Incomplete = f.Variables[:0], f.owners[:0], false
}

// Largest is the size at which a formula is given up, at some 100 MB.
const Largest = 3_000_000

// Full reports whether the formula has grown too large to use, or is no longer wanted.
func (f *Formula) Full() bool { return f.Size() > Largest || f.Abandon != nil && f.Abandon() }

// AddVariable gives some options their literals, and requires that each of some events takes one. It keeps both slices.
func (f *Formula) AddVariable(events []int32, options []Option) Variable {
	v := Variable{Events: events, Options: options}
	lits := make([]sat.Lit, len(options), len(options)+len(events))
	for i := range options {
		lits[i] = f.NewLit()
		options[i].Lit = lits[i]
		for len(f.owners) < int(lits[i].Var()) {
			f.owners = append(f.owners, Owner{Variable: -1})
		}
		f.owners = append(f.owners, Owner{int32(len(f.Variables)), int32(i)})
	}
	for i := 0; f.Optional && i < len(events); i++ {
		lits = append(lits, f.NewLit())
		if i > 0 {
			f.AddClause(lits[len(lits)-1].Not(), lits[len(lits)-2])
		}
	}
	v.Absent = lits[len(options):]
	f.AddAtMost(lits, len(events))
	f.AddAtLeast(lits, len(events))
	f.Variables = append(f.Variables, v)
	return v
}

// AddUnit gives an option a further unit, with a literal for each of some choices. It keeps the slice.
func (f *Formula) AddUnit(option *Option, choices []sat.Choice) {
	option.Units = append(option.Units, choices)
	if len(choices) == 1 {
		choices[0].Lit = option.Lit
		return
	}
	lits := make([]sat.Lit, 0, 32)
	for i := range choices {
		choices[i].Lit = f.NewLit()
		lits = append(lits, choices[i].Lit)
	}
	lits = append(lits, option.Lit.Not())
	f.AddAtMost(lits, 1)
	f.AddClause(lits...)
}

// OwnerOf returns the option that a variable of the solver stands for, if any does.
func (f *Formula) OwnerOf(v int32) (Owner, bool) {
	if int(v) < len(f.owners) {
		return f.owners[v], f.owners[v].Variable >= 0
	}
	return Owner{}, false
}
