package encode

import (
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// addSets writes each set that has an open event.
func (c *encoder) addSets() {
	var ids []int32
	for _, v := range c.variables {
		ids = append(append(ids, v.TimeSets...), v.ResourceSets...)
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		set := &c.Spec.Sets[id]
		if !c.wanted(set.Constraint) || set.Kind == compile.Meets || c.Formula.Full() { // no option is one that never meets
			continue
		}
		var amounts []sat.Amount
		written := set.Kind.Clauses != nil && (c.Spec.Constraints[set.Constraint].Monotone || c.missing(set.Events) == 0)
		if written {
			amounts, written = set.Kind.Clauses(literals{c}, set)
		}
		if written {
			c.charge(set.Constraint, amounts)
		} else {
			c.leaveOut(set.Constraint)
		}
	}
}

// literals is the formula as the rules' files see it.
type literals struct{ c *encoder }

func (l literals) Solver() *sat.Solver { return l.c.Solver }
func (l literals) View() *compile.View { return &l.c.View }

func (l literals) Layers(timeline int32) []int32 { return l.c.layers(timeline) }

func (l literals) Busy(timeline, layer int32, day int) []sat.Lit {
	return l.c.busy(timeline, layer, day)
}

func (l literals) Present(timeline, layer int32, day, period int) []sat.Lit {
	present := l.c.present(timeline, layer)[l.c.Spec.Slot(compile.At(day, period))]
	return slices.Concat(present, slices.Repeat([]sat.Lit{sat.True}, l.c.load(timeline, layer, day, period)))
}

func (l literals) Options(events []int32) (options []compile.Option) {
	for _, e := range events {
		if v := l.c.variableOf[e]; v != nil && v.Events[0] == e {
			for i := range v.Options {
				options = append(options, compile.Option{Lit: v.Options[i].Lit, Event: e, Spot: v.spot(i), Demands: v.Options[i].Units})
			}
		} else if at := l.c.Spots[e]; at.Placed() {
			fixed := compile.Option{Lit: sat.True, Event: e, Spot: at}
			for _, r := range l.c.Resources(e) {
				fixed.Demands = append(fixed.Demands, []sat.Choice{{Lit: sat.True, Value: r}})
			}
			options = append(options, fixed)
		}
	}
	return options
}
