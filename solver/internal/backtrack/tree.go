package backtrack

import (
	"math"
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// tree is the search of one formula, on a timetable of its own.
type tree struct {
	*formula.Formula
	search    *Search
	timetable formula.Timetable
	mirror
	// excess has, for each wish that the formula leaves out, a priced literal for each unit of its amount so far seen.
	excess map[int][]sat.Lit
	// cost is that of the latest model: the timetable's where the formula is all about that, and otherwise the most
	// that the objective comes to.
	cost int
	// deadline is the work at which to give up.
	deadline int64
	polled   int64 // the nodes and work at which the clock was last looked at
	worked   int64
}

func (s *Search) newTree() *tree {
	t := &tree{Formula: formula.New(), search: s, timetable: s.open(), excess: map[int][]sat.Lit{}}
	t.variableOf = slices.Repeat([]int32{none}, len(s.problem.Events))
	t.positionOf = slices.Repeat([]int32{none}, len(s.problem.Events))
	t.Guide, t.Restarts = t, s.Restarts
	t.Abandon = func() bool { return s.worker.Context().Err() != nil }
	s.trees = append(s.trees, t)
	return t
}

// begin encodes a scope, whose events must not be placed, and reports whether the formula can be used.
func (t *tree) begin(scope formula.Scope) bool {
	scope.Propagation = t.search.Propagation
	t.Reset(scope)
	t.Seeking = scope.HardOnly
	clear(t.excess)
	t.timetable.Encode(t.Formula)
	t.deadline, t.Limit = math.MaxInt64, 0
	if work := t.Work; t.Full() {
		t.Reset(formula.Scope{})
		t.Solver = sat.New() // gives the memory back
		t.Guide, t.Restarts, t.Work = t, t.search.Restarts, work
		return false
	}
	t.startMirror()
	t.search.steering.begin(t)
	t.shuffle()
	if scope.HardOnly {
		t.follow()
	}
	return true
}

// shuffle sets the order in which options are tried until conflicts say otherwise: those with the fewest others
// first, and then by lot, so that workers and rounds differ.
func (t *tree) shuffle() {
	random, s := t.search.worker.Rand, t.search.steering
	// Left to itself, the solver would rule options out one by one rather than take one.
	greedy := s.variable.planner != nil && s.value.planner != nil
	for _, v := range t.Variables {
		for _, o := range v.Options {
			if greedy {
				t.Prefer(o.Lit)
			}
			t.Favour(o.Lit, (1+random.Float64()/4)*float64(len(v.Events))/float64(4*len(v.Options))/float64(1+min(o.Price, 1)))
		}
	}
}

// follow has the search try first where the events of the scope were before.
func (t *tree) follow() {
	for i, at := range t.Before {
		if o := t.optionBefore(i); o != nil {
			t.prefer(o, at.Resources)
		}
	}
}

// optionBefore returns the option that the i-th event of the scope had, or nil.
func (t *tree) optionBefore(i int) *formula.Option {
	at, options := t.Before[i], t.Variables[t.variableOf[t.Events[i]]].Options
	for k := range options {
		if at.Placed && options[k].Start == at.Start && options[k].Key == at.Key {
			return &options[k]
		}
	}
	return nil
}

func (t *tree) prefer(o *formula.Option, resources []int32) {
	t.Prefer(o.Lit)
	t.Favour(o.Lit, 1)
	for u, choices := range o.Units {
		for _, c := range choices {
			if u < len(resources) && c.Value == resources[u] {
				t.Prefer(c.Lit)
				t.Favour(c.Lit, 0.5)
			}
		}
	}
}

// stepConflicts is how many conflicts a search for a model or a core gets before the cores so far are relaxed.
const stepConflicts = 10_000

// next searches on until the bound rises, there is a model that keeps every hard rule, the search is over, or the
// budget is. After Found, the timetable holds the model.
func (t *tree) next() sat.Progress {
	for {
		progress := t.Objective.Step(stepConflicts)
		switch {
		case progress == sat.Found && t.verify(), progress != sat.Found && progress != sat.Undecided:
			return progress
		case t.spent():
			return sat.Undecided
		}
	}
}

// verify puts a model into the timetable, and adds to the formula what it overlooked. It reports whether that was
// nothing hard.
func (t *tree) verify() (feasible bool) {
	t.sync()
	t.equip()
	feasible = true
	t.cost = t.timetable.Score().Cost
	relaxed := t.Counted || t.HardOnly
	if relaxed {
		t.cost = t.Objective.Cost()
	}
	// Adding a clause takes the model back, so all the nogoods are read from it first.
	var overlooked []formula.Violation
	var nogoods [][]sat.Lit
	for _, v := range t.timetable.Violations(t.Formula) {
		if known := t.excess[v.Constraint]; v.Penalty == 0 || len(known) < v.Amount || !t.Holds(known[v.Amount-1]) {
			overlooked, nogoods = append(overlooked, v), append(nogoods, t.nogood(v))
		}
	}
	for i, v := range overlooked {
		if v.Penalty == 0 {
			feasible = false
		} else {
			nogoods[i] = append(nogoods[i], t.excessOf(v))
		}
		if relaxed {
			t.cost += v.Penalty * v.Amount
		}
		t.AddClause(nogoods[i]...)
		t.Objective.Reopen()
	}
	return feasible
}

// nogood is the clause that forbids the placements of a violation.
func (t *tree) nogood(v formula.Violation) []sat.Lit {
	nogood := []sat.Lit{sat.False}
	for _, e := range v.Events {
		if t.positionOf[e] == none {
			continue // it is outside the scope
		}
		o := t.option(t.path[t.positionOf[e]].Owner)
		nogood = append(nogood, o.Lit.Not())
		for u := 0; v.Resources && u < len(o.Units); u++ {
			nogood = append(nogood, t.chosen(o.Units[u]).Lit.Not())
		}
	}
	return nogood
}

// excessOf returns the literal that says that a wish has at least a violation's amount.
func (t *tree) excessOf(v formula.Violation) sat.Lit {
	lits := t.excess[v.Constraint]
	for len(lits) < v.Amount {
		l := t.NewLit()
		t.Objective.Price(l, v.Penalty)
		if len(lits) > 0 {
			t.AddClause(l.Not(), lits[len(lits)-1])
		}
		lits = append(lits, l)
	}
	t.excess[v.Constraint] = lits
	return lits[v.Amount-1]
}

// solution returns where the timetable has the events of the scope. Of interchangeable events, each is given the
// start that it had before, if any of them has that.
func (t *tree) solution() []formula.Assignment {
	found, index := make([]formula.Assignment, len(t.Events)), make(map[int32]int, len(t.Events))
	for i, e := range t.Events {
		found[i], index[e] = t.timetable.At(e), i
	}
	for i, was := range t.Before {
		for _, twin := range t.Variables[t.variableOf[t.Events[i]]].Events {
			if k := index[twin]; was.Placed && found[k].Placed && found[k].Start == was.Start && found[k].Key == was.Key {
				found[i], found[k] = found[k], found[i]
				break
			}
		}
	}
	return found
}

// put places some events.
func put(timetable formula.Timetable, events []int32, assignments []formula.Assignment) {
	for i, at := range assignments {
		if at.Placed {
			timetable.Put(events[i], at)
		}
	}
}

// lift takes some events out, and returns where they were.
func lift(timetable formula.Timetable, events []int32) []formula.Assignment {
	before := make([]formula.Assignment, len(events))
	for i, e := range events {
		before[i] = timetable.At(e)
		if before[i].Placed {
			timetable.Lift(e)
		}
	}
	return before
}
