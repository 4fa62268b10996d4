package encode

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
)

// mostHard is how many broken hard constraints are explained at once.
const mostHard = 8

// Violations lists the broken hard constraints, and the wishes that the formula leaves out and the open events break.
func (t *Timetable) Violations(f *formula.Formula) (violations []formula.Violation) {
	var hard []int32
	for fault := 0; fault < t.Faults() && len(hard) < mostHard; fault++ {
		// A clash is one of provisional resources, since the formula has all others.
		if _, id := t.Culprits(fault, nil); id >= 0 && t.wanted(id) {
			hard = append(hard, id)
		}
	}
	for _, id := range hard {
		violations = append(violations, t.explain(f, id, 1))
	}
	for _, wish := range t.unwritten {
		if amount := t.Amount(wish.constraint); amount > wish.floor && len(hard) == 0 {
			v := t.explain(f, wish.constraint, amount)
			v.Amount = amount - wish.floor
			violations = append(violations, v)
		}
	}
	return violations
}

// explain finds open events that are enough to give a constraint an amount, by taking out those that it can spare.
// That is sound because the amount of a part of a timetable is never more than that of the whole.
func (t *Timetable) explain(f *formula.Formula, id int32, amount int) formula.Violation {
	constraint := &t.spec.Constraints[id]
	v := formula.Violation{Resources: constraint.ReadsResources, Penalty: constraint.Penalty, Constraint: int(id)}
	var spared []int32
	var places []formula.Assignment
	for _, e := range constraint.Events {
		if t.variableOf[e] == nil || !t.Spots[e].Placed() || slices.Contains(v.Events, e) {
			continue
		}
		at := t.At(e)
		t.state.Lift(e)
		t.state.Settle()
		f.Work += 100
		if t.Amount(id) >= amount {
			t.state.Commit()
			spared, places = append(spared, e), append(places, at)
		} else {
			t.state.Rollback()
			v.Events = append(v.Events, e)
		}
	}
	for i, e := range spared {
		t.Put(e, places[i])
	}
	return v
}
