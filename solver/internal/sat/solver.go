// Package sat is a conflict-driven clause-learning solver that knows nothing of timetables.
//
// Constraints are clauses and cardinality constraints (constraints.go). [Solver.Solve] (search.go) decides literals,
// propagates them (propagate.go) and learns a nogood from each conflict (analyse.go). Now and then it restarts
// (restart.go) and deletes idle nogoods (reduce.go). It works under assumptions, and where they cannot all hold it gives
// a core: some of them that are to blame (core.go). A [Guide] may take the decisions, say how far to go back, and
// refuse assignments for reasons that no clause gives. [Optimiser] minimises a weighted sum of literals by relaxing
// cores through totalisers, and takes a rule as the [Amount] by which it is broken (amount.go).
//
// The techniques are the usual ones: watched literals, first-UIP learning with minimisation and saved phases (Eén
// and Sörensson's MiniSat), restarts and deletion by LBD (Audemard and Simon's Glucose), alternating modes with target
// phases (Biere's CaDiCaL), and all assumptions on one level (Hickey and Bacchus).
package sat

// Lit is a variable or its negation.
type Lit int32

// The constants, and the absence of a literal.
const (
	True  Lit = 0
	False Lit = 1
	None  Lit = -1
)

// Not is the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var numbers the literal's variable, from 0.
func (l Lit) Var() int32 { return int32(l >> 1) }

// Assumed is the decision level of the assumptions. Facts are below it, and each decision opens a level above it.
const Assumed = 1

// Solver is a formula and the search for its model. It is not safe for concurrent use.
type Solver struct {
	// Guide steers the search, unless it is nil.
	Guide Guide
	// Restarts is the unit of the restart schedule in conflicts, or 0 for no restarts.
	Restarts int64
	// Seeking says that a model is more likely than a refutation.
	Seeking bool
	// Limit, unless it is 0, is a Size beyond which the formula will be thrown away, so that counts need not be written.
	Limit int
	// Work counts the constraints visited, which is about proportional to time and the same on every machine.
	// It and the other counters go on over a Reset.
	Work, Decisions, Conflicts, Restarted int64

	values   []int8 // by literal: 1, -1, or 0 if unassigned
	vars     []variable
	watches  [][]watch // by literal: what to visit when it becomes true
	arena    []Lit     // clauses and at-most-one groups, each behind a header
	nogoods  []int32   // the positions of the learnt clauses in the arena
	counters []counter
	terms    []term
	size     int
	refuted  bool

	trail      []Lit
	levels     []level
	counted    []count // what to take off the counters when going back
	propagated int
	kept       int // the shortest that the trail has been since Kept was called

	order order
	schedule
	analysis
	core   []Lit
	buffer []Lit
}

type variable struct {
	level, position int32
	reason          reference
	seen            uint8
	// saved is the value that it last had, and target its value in the longest assignment without a conflict.
	saved, target int8
}

// level is where a decision level begins.
type level struct{ trail, counted int32 }

// New returns a solver with no constraints.
func New() *Solver {
	s := &Solver{}
	s.Reset()
	return s
}

// Reset empties the solver, and keeps its memory for the next formula.
func (s *Solver) Reset() {
	s.values, s.vars, s.watches, s.arena, s.nogoods = s.values[:0], s.vars[:0], s.watches[:0], s.arena[:0], s.nogoods[:0]
	s.counters, s.terms, s.trail, s.levels, s.counted = s.counters[:0], s.terms[:0], s.trail[:0], s.levels[:0], s.counted[:0]
	s.size, s.refuted, s.propagated, s.kept = 0, false, 0, 0
	s.order.reset()
	s.schedule = schedule{}
	s.assign(s.NewLit(), decided)
}

// NewLit returns the positive literal of a new variable, which is first tried as false.
func (s *Solver) NewLit() Lit {
	l := Lit(len(s.values))
	s.values, s.vars = append(s.values, 0, 0), append(reserve(s.vars, 1), variable{saved: -1})
	s.watches = reserve(s.watches, 2)[:l+2]
	s.watches[l], s.watches[l+1] = s.watches[l][:0], s.watches[l+1][:0] // an earlier formula's lists are used again
	s.order.add()
	s.grow(variableSize)
	return l
}

// reserve returns a list with room for n more items. It doubles the capacity: append adds only a quarter to a long
// list, and the copying would then take half the time of writing a large formula.
func reserve[T any](list []T, n int) []T {
	if len(list)+n <= cap(list) {
		return list
	}
	return append(make([]T, 0, 2*len(list)+n), list...)
}

// variableSize is the memory of a variable, in that of a literal in a constraint.
const variableSize = 8

func (s *Solver) grow(by int) {
	s.size += by
	s.Work += int64(by)
}

// Size measures the formula as it was given. A unit takes about 20 bytes.
func (s *Solver) Size() int { return s.size }

// Holds reports whether a literal is true now.
func (s *Solver) Holds(l Lit) bool { return s.values[l] > 0 }

// Unassigned reports whether a literal is neither true nor false.
func (s *Solver) Unassigned(l Lit) bool { return s.values[l] == 0 }

// Level is the current decision level.
func (s *Solver) Level() int { return len(s.levels) }

// LevelOf is the decision level of an assigned literal.
func (s *Solver) LevelOf(l Lit) int { return int(s.vars[l.Var()].level) }

// Decided reports whether an assigned literal is a decision, rather than assumed or implied.
func (s *Solver) Decided(l Lit) bool {
	v := &s.vars[l.Var()]
	return v.reason == decided && v.level > Assumed
}

// Trail lists the true literals in the order of their assignment. It is the solver's own.
func (s *Solver) Trail() []Lit { return s.trail }

// Kept is how much of the trail has stood untouched since the last call.
func (s *Solver) Kept() int {
	kept := s.kept
	s.kept = len(s.trail)
	return kept
}

// Prefer has a literal tried before its negation, until the search finds otherwise.
func (s *Solver) Prefer(l Lit) {
	v := &s.vars[l.Var()]
	v.saved, v.target = sign(l), 0
}

// Preferred reports whether a literal would be tried before its negation.
func (s *Solver) Preferred(l Lit) bool {
	v := &s.vars[l.Var()]
	if s.stable && v.target != 0 {
		return v.target == sign(l)
	}
	return v.saved == sign(l)
}

// Favour has a literal's variable decided before those with a lower priority, from 0 to 1, until conflicts say otherwise.
func (s *Solver) Favour(l Lit, priority float64) { s.order.raise(l.Var(), priority*s.order.increment) }

// Activity grows with each conflict that a literal's variable takes part in, and more with later ones.
func (s *Solver) Activity(l Lit) float64 { return s.order.activity[l.Var()] }

func sign(l Lit) int8 { return 1 - 2*int8(l&1) }

func (s *Solver) assign(l Lit, why reference) {
	s.values[l], s.values[l.Not()] = 1, -1
	v := &s.vars[l.Var()]
	v.level, v.position, v.reason = int32(len(s.levels)), int32(len(s.trail)), why
	s.trail = append(s.trail, l)
}

func (s *Solver) openLevel() {
	s.levels = append(s.levels, level{int32(len(s.trail)), int32(len(s.counted))})
}

// Backtrack undoes the decision levels above one.
func (s *Solver) Backtrack(to int) {
	if len(s.levels) <= to {
		return
	}
	first := s.levels[to]
	for _, l := range s.trail[first.trail:] {
		s.values[l], s.values[l.Not()] = 0, 0
		s.vars[l.Var()].saved = sign(l)
		s.order.insert(l.Var())
	}
	for _, c := range s.counted[first.counted:] {
		s.counters[c.counter].slack += c.weight
	}
	s.Work += 2 * int64(len(s.trail)-int(first.trail))
	s.trail, s.counted, s.levels = s.trail[:first.trail], s.counted[:first.counted], s.levels[:to]
	s.propagated, s.kept = len(s.trail), min(s.kept, len(s.trail))
}
