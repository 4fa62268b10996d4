package state

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// admitted lists the placements of each event that the compiled problem lets the state hold.
func admitted(spec *compile.Spec) [][]model.Placement {
	all := make([][]model.Placement, len(spec.Events))
	for e := range all {
		all[e] = slices.DeleteFunc(tiny.Placements(spec.Problem, e), func(at model.Placement) bool {
			return !spec.Admits(int32(e), at.Week, compile.At(at.Day, at.Period), compile.Narrow(at.Resources))
		})
	}
	return all
}

func play(s *State, random *rand.Rand, options [][]model.Placement) {
	for range 1 + random.IntN(4) {
		e := s.Spec.Active[random.IntN(len(s.Spec.Active))]
		at := options[e][random.IntN(len(options[e]))]
		now, resources := s.Spots[e], compile.Narrow(at.Resources)
		if now.Placed() {
			s.Lift(e)
		}
		if random.IntN(20) > 0 {
			s.Put(e, at.Week, compile.At(at.Day, at.Period), resources)
		}
	}
	s.Settle()
}

func TestFastAgreesWithPlainAfterMovesAndUndos(t *testing.T) {
	broken := map[model.Kind]int{}
	for seed := range tiny.Seeds(2000) {
		p := tiny.Problem(seed, tiny.Playable)
		s := New(compile.New(p, compile.Options{}))
		if len(s.Spec.Active) == 0 {
			continue
		}
		random, options := rand.New(rand.NewPCG(uint64(seed), 2)), admitted(s.Spec)
		for step := range 40 {
			play(s, random, options)
			if random.IntN(3) == 0 {
				s.Rollback()
			} else {
				s.Commit()
			}
			plain := p.Score(s.Timetable())
			if (s.Faults() == 0) != (s.Hard == 0) || s.Cost < plain.Cost ||
				plain.Unplaced == 0 && (s.Cost != plain.Cost || (s.Hard == 0) != (plain.Hard == 0)) {
				t.Fatalf("seed %d, step %d: fast %+v, plain %+v\n%+v", seed, step, s.Totals, plain, p.Rules)
			}
			if plain.Unplaced == 0 {
				compareRules(t, seed, s, plain, broken)
			}
		}
	}
	for _, kind := range model.Kinds() {
		if broken[kind] < 50 {
			t.Errorf("%s was broken only %d times, too few to test it", kind, broken[kind])
		}
	}
}

// compareRules checks each constraint, since one broken hard rule would hide a wrong count of another.
func compareRules(t *testing.T, seed int, s *State, plain model.Score, broken map[model.Kind]int) {
	t.Helper()
	fast := map[int]bool{}
	for c, constraint := range s.Spec.Constraints {
		if constraint.Rule != compile.None {
			fast[constraint.Rule] = fast[constraint.Rule] || s.Amount(int32(c)) > 0
		}
	}
	for rule, isBroken := range fast {
		partlyInDomains := len(s.Spec.Problem.Rules[rule].Weeks) > 0
		if slices.ContainsFunc(plain.Violations, func(v model.Violation) bool { return v.Rule == rule }) != isBroken && (isBroken || !partlyInDomains) {
			t.Fatalf("seed %d: fast says broken=%v of %+v; plain: %+v", seed, isBroken, s.Spec.Problem.Rules[rule], plain)
		}
	}
	for _, v := range plain.Violations {
		broken[v.Kind]++
	}
	for i := len(s.broken.items); i < s.Faults(); i++ {
		events, _ := s.Culprits(i, nil)
		for _, e := range events {
			if a, b := s.Spots[e], s.Spots[events[0]]; a.End <= b.Start || b.End <= a.Start {
				t.Fatalf("seed %d: events %v are named for a clash but do not overlap", seed, events)
			}
		}
	}
}

func TestTotalsOfAPartNeverExceedThoseOfTheWhole(t *testing.T) {
	for seed := range tiny.Seeds(3000) {
		s := New(compile.New(tiny.Problem(seed, tiny.Playable), compile.Options{}))
		random, options := rand.New(rand.NewPCG(uint64(seed), 3)), admitted(s.Spec)
		parts := []Totals{s.Totals}
		for _, e := range s.Spec.Active {
			at := options[e][random.IntN(len(options[e]))]
			s.Put(e, at.Week, compile.At(at.Day, at.Period), compile.Narrow(at.Resources))
			s.Settle()
			s.Commit()
			parts = append(parts, s.Totals)
		}
		for _, part := range parts {
			if s.Placed == len(s.Spots) && (part.Cost > s.Cost || part.Hard > s.Hard) {
				t.Fatalf("seed %d: a part has %+v, the whole %+v\n%+v", seed, part, s.Totals, s.Spec.Problem.Rules)
			}
		}
	}
}

func TestConstraintsHaveTheTraitsThatTheyClaim(t *testing.T) {
	for seed := range tiny.Seeds(1000) {
		s := New(compile.New(tiny.Problem(seed, tiny.Playable), compile.Options{}))
		random, options := rand.New(rand.NewPCG(uint64(seed), 4)), admitted(s.Spec)
		// put places an event, and returns each constraint's amount afterwards.
		put := func(e int32, at model.Placement) (amounts []int) {
			s.Put(e, at.Week, compile.At(at.Day, at.Period), compile.Narrow(at.Resources))
			s.Settle()
			for c := range s.Spec.Constraints {
				amounts = append(amounts, s.Amount(int32(c)))
			}
			return amounts
		}
		before := make([]int, len(s.Spec.Constraints))
		for _, e := range s.Spec.Active {
			at := options[e][random.IntN(len(options[e]))]
			alike := options[e][slices.IndexFunc(options[e], func(other model.Placement) bool {
				return other.Day == at.Day && other.Period == at.Period && other.Week == at.Week
			})]
			withOthers := put(e, alike)
			s.Rollback()
			after := put(e, at)
			s.Commit()
			for c, constraint := range s.Spec.Constraints {
				if constraint.Monotone && after[c] < before[c] && s.Clashes == 0 || !constraint.ReadsResources && after[c] != withOthers[c] {
					t.Fatalf("seed %d: %+v went from %d to %d, or to %d with other resources", seed, constraint, before[c], after[c], withOthers[c])
				}
			}
			before = after
		}
	}
}

func TestDomainsHoldExactlyWhatAnEventMayHaveAlone(t *testing.T) {
	alone := []model.Kind{model.Include, model.Exclude, model.Res, model.Seats, model.Fit}
	for seed := range tiny.Seeds(300) {
		p := tiny.Problem(seed, tiny.Enumerable)
		spec := compile.New(p, compile.Options{})
		for e := range p.Events {
			if spec.Events[e].Group != compile.None {
				continue // its domain is narrowed by its group
			}
			byWeekChoice := func(v model.Violation) bool {
				return v.Rule != model.None && len(p.Rules[v.Rule].Weeks) > 0 && len(p.WeekChoices(e)) > 1
			}
			for _, at := range tiny.Placements(p, e) {
				timetable := make(model.Timetable, len(p.Events))
				timetable[e] = at
				bad := slices.ContainsFunc(p.Score(timetable).Violations, func(v model.Violation) bool {
					return v.Hard && slices.Contains(alone, v.Kind) && !byWeekChoice(v)
				})
				// A domain holds a condition, or a rule with weeks, only as far as the start settles it.
				fails := slices.ContainsFunc(p.Score(timetable).Violations, func(v model.Violation) bool {
					return v.Hard && (v.Kind == model.Condition || byWeekChoice(v))
				})
				if admits := spec.Admits(int32(e), at.Week, compile.At(at.Day, at.Period), compile.Narrow(at.Resources)); bad == admits && (bad || !fails) {
					t.Fatalf("seed %d: event %d at %+v: plain says bad=%v, and the domain disagrees", seed, e, at, bad)
				}
			}
		}
	}
}
