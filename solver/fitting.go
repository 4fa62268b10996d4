package solver

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/state"
)

// fitting is a timetable with one event taken out, to be tried in other places.
type fitting struct {
	*model.Problem
	t model.Timetable
	e int
	s *state.State
	// cost is that of the timetable as it was given.
	cost int
	// timeRules are the rules on the start of the event, and constraints its other rules.
	timeRules   []int
	constraints []int32
	// amounts are those of the constraints in the timetable as it was given.
	amounts []int
	// meeting lists the placed events that run while the event would, for the slot being tried.
	meeting []int
}

// loaded returns a state that holds a timetable. Unlike State.Load, it takes placements that break a rule: they are in
// the way all the same.
func loaded(p *model.Problem, t model.Timetable) *state.State {
	s := state.New(compile.New(p, compile.Options{}))
	for e, at := range t {
		if at.Placed && at.Period+p.Events[e].Length <= len(p.Calendar.Periods) && slices.Contains(p.WeekChoices(e), at.Week) {
			s.Put(int32(e), at.Week, compile.At(at.Day, at.Period), compile.Narrow(at.Resources))
		}
	}
	s.Settle()
	s.Commit()
	return s
}

func newFitting(p *model.Problem, t model.Timetable, e int) *fitting {
	f := &fitting{Problem: p, t: t, e: e, s: loaded(p, t)}
	for c, constraint := range f.s.Spec.Constraints {
		if slices.Contains(constraint.Events, int32(e)) {
			f.constraints, f.amounts = append(f.constraints, int32(c)), append(f.amounts, f.s.Amount(int32(c)))
		}
	}
	f.cost = f.s.Cost
	if f.s.Spots[e].Placed() {
		f.s.Lift(int32(e))
		f.s.Settle()
		f.s.Commit()
	} else if f.s.Placed == len(t)-1 {
		f.cost = p.Score(t).Cost
	}
	for i := range p.Rules {
		if slices.Contains(p.Rules[i].Events, e) && compile.OnStarts(p, i) {
			f.timeRules = append(f.timeRules, i)
		}
	}
	return f
}

func (f *fitting) inDay(e int, at model.Placement) bool {
	return at.Period+f.Events[e].Length <= len(f.Calendar.Periods)
}

func (f *fitting) put(at model.Placement, given []int32) {
	f.s.Put(int32(f.e), at.Week, compile.At(at.Day, at.Period), given)
	f.s.Settle()
}

// equip chooses the event's resources for a time. It starts from those that the event has, and changes one unit at
// a time for as long as that helps.
func (f *fitting) equip(at model.Placement) []int32 {
	spec, event := f.s.Spec, &f.s.Spec.Events[f.e]
	best := slices.Repeat([]int32{compile.None}, len(event.Demands))
	copy(best, compile.Narrow(f.t[f.e].Resources))
	f.complete(at, best)
	lowest := f.rank(at, best)
	for improved := true; improved; {
		improved = false
		for u := range best {
			for _, r := range spec.Choices(event, u, best) {
				if r == best[u] {
					continue
				}
				trial := slices.Clone(best)
				trial[u] = r
				f.complete(at, trial)
				if rank := f.rank(at, trial); slices.Compare(rank[:], lowest[:]) < 0 {
					best, lowest, improved = trial, rank, true
				}
			}
		}
	}
	return best
}

// complete gives each unit that lacks one of its choices the first that is free, or else the first.
func (f *fitting) complete(at model.Placement, given []int32) {
	spec, event := f.s.Spec, &f.s.Spec.Events[f.e]
	for u := range given {
		switch choices := spec.Choices(event, u, given); {
		case len(choices) == 0:
			given[u] = compile.None
		case !slices.Contains(choices, given[u]):
			given[u] = choices[max(0, slices.IndexFunc(choices, func(r int32) bool {
				return r == compile.None || !slices.Contains(given[:u], r) && spec.Available(int32(f.e), compile.At(at.Day, at.Period), r) &&
					f.s.Full(r, event.Layers[at.Week], at.Day)>>at.Period&event.Shape == 0
			}))]
		}
	}
}

// rank orders the choices of resources: by those that are closed, the hard rules broken, the pinned events that
// would have to give way, the others that would have to for the resource alone, and the cost.
func (f *fitting) rank(at model.Placement, given []int32) (rank [5]int) {
	f.put(at, given)
	rank[1], rank[4] = f.s.Hard, f.s.Cost
	f.s.Rollback()
	for _, r := range given {
		if !f.s.Spec.Available(int32(f.e), compile.At(at.Day, at.Period), r) {
			rank[0]++
		}
		for _, other := range f.meeting {
			there := &f.t[other]
			if r == compile.None || f.Resources[r].Capacity > 1 || !slices.Contains(there.Resources, int(r)) {
				continue
			}
			if there.Pinned {
				rank[2]++
			} else if _, rival := f.commonActor(other); !rival {
				rank[3]++
			}
		}
	}
	return rank
}
