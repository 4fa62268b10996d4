package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/sat"
)

func init() {
	register(model.EventCount, form{set: EventCount, noCells: true, prepare: (*compiler).eventCount})
}

func (c *compiler) eventCount(_ *draft, rule *model.Rule, set *Set) bool {
	if rule.Min > 0 {
		set.Kind, set.OrNone = eventCountWithMin, rule.OrNone
	}
	for i := 0; rule.People && i < len(set.Events); i++ {
		e := int(set.Events[i])
		set.Sizes = append(set.Sizes, c.Problem.Size(e))
		c.distinguish(e, bySize, c.Problem.Size(e))
	}
	return true
}

// EventCount counts by how many the events that touch some periods are outside their bounds.
var EventCount = &SetKind{Monotone: true, WholeTimeline: true, Clauses: countClauses, Amount: func(v *View, set *Set) int32 {
	return v.worstLayer(set, (*View).eventCount)
}}

var eventCountWithMin = &SetKind{WholeTimeline: true, Clauses: countClauses, Amount: EventCount.Amount}

func (v *View) eventCount(set *Set, layer int32) int32 {
	var n, missing int
	for k, e := range set.Events {
		size := 1
		if set.Sizes != nil {
			size = set.Sizes[k]
		}
		if !v.Spots[e].Placed() {
			missing += size
		} else if v.counts(set, e, layer) {
			n += size
		}
	}
	if n == 0 && set.OrNone {
		return 0
	}
	return Beyond(int32(min(n, Unlimited)), int32(max(0, int(set.Min)-missing)), set.Max)
}

// counts reports whether event e, at a spot, is held in a layer and touches a period that a set looks at.
func (s *Spec) counts(set *Set, e int32, at Spot, layer int32) bool {
	length := at.End - at.Start // the event is not looked up for the many that lie elsewhere
	return set.Counted[at.Start.Day()]>>at.Start.Period()&(1<<uint(length)-1) != 0 && slices.Contains(s.Events[e].Layers[at.Week], layer)
}

func countClauses(l Literals, set *Set) ([]sat.Amount, bool) {
	if set.Sizes != nil {
		return nil, false // a literal for each person would be too many
	}
	spec, options := l.View().Spec, covered(l, set)
	return eachLayer(l, set, spec.allLayers(), func(layer int32) sat.Amount {
		var lits []sat.Lit
		for _, o := range options {
			if spec.counts(set, o.Event, o.Spot, layer) {
				lits = append(lits, o.Lit)
			}
		}
		binding := sat.True
		if set.OrNone {
			binding = l.Solver().Or(lits...)
		}
		return append(sat.Over(lits, int(set.Max)), sat.Under(lits, int(set.Min), binding)...)
	})
}
