package patterned

import (
	"math/rand/v2"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// agree fails unless the state and the plain scorer say the same.
func agree(t *testing.T, seed int, s *State) model.Score {
	t.Helper()
	score := s.Problem.Score(s.Timetable())
	if score.Cost != s.Cost || (score.Hard > 0) != (s.Hard > 0) || len(score.Unmet) != s.Unmet {
		t.Fatalf("seed %d: the state has cost %d, hard %d and %d unmet; the plain scorer %d, %d and %d\n%+v",
			seed, s.Cost, s.Hard, s.Unmet, score.Cost, score.Hard, len(score.Unmet), score.Violations)
	}
	return score
}

func anyPlace(s *State, e int32) Place {
	return Place{s.random.Int32N(int32(s.Events[e].Times())), s.random.Int32N(int32(len(s.Events[e].Equipment)))}
}

// shake moves one event at random, lifting what is in its way, and then keeps the move or takes it back.
func shake(s *State) {
	e := s.Active[s.random.IntN(len(s.Active))]
	if s.At(e) != Nowhere {
		s.Lift(e)
	}
	if at := anyPlace(s, e); s.Events[e].Allows(at) {
		blocker := s.Blocker(e, at)
		for ; blocker != None && blocker != e; blocker = s.Blocker(e, at) {
			s.Lift(blocker)
		}
		if blocker == None {
			s.Put(e, at)
		}
	}
	if s.Placed < s.committed.Placed && s.random.IntN(4) > 0 {
		s.Rollback()
	}
	s.Commit()
}

func eachState(seeds int, visit func(seed int, s *State)) {
	for seed := range seeds {
		if spec := New(tiny.University(seed, tiny.Playable), Options{}); len(spec.Active) > 0 {
			visit(seed, NewState(spec, rand.New(rand.NewPCG(uint64(seed), 0))))
		}
	}
}

func TestTheStateAgreesWithThePlainScorer(t *testing.T) {
	priced := map[model.Kind]bool{}
	eachState(200, func(seed int, s *State) {
		var d Drawing
		for step := range 60 {
			shake(s)
			if q := int32(step % max(1, len(s.Requests))); len(s.Requests) > 0 && (s.Draw(q, false, &d) || s.FirstFit(q, nil, &d)) {
				want := s.Cost + s.EnrolCost(q, d.Seats)
				s.Enrol(q, d.Seats)
				if s.Cost != want {
					t.Fatalf("seed %d: other sections were to bring the cost to %d, not %d", seed, want, s.Cost)
				}
			}
			if step%4 == 3 {
				for _, v := range agree(t, seed, s).Violations {
					priced[v.Kind] = true
				}
			}
		}
	})
	for _, kind := range []model.Kind{
		model.Priced, model.StudentConflict, model.Together, model.Apart, model.Order, model.Days, model.Hours, model.Span, model.Run, model.Splits,
	} {
		if !priced[kind] {
			t.Errorf("no timetable broke a wish of the kind %s", kind)
		}
	}
}

// Every place of a lifted event is tried by the plain scorer. The state must allow just those that break nothing, and
// Choose must find the cheapest.
func TestChooseFindsTheCheapestPlaceThatThePlainScorerAllows(t *testing.T) {
	chosen := 0
	eachState(100, func(seed int, s *State) {
		var d Drawing
		for q := range int32(len(s.Requests)) {
			if s.FirstFit(q, nil, &d) {
				s.Enrol(q, d.Seats)
			}
		}
		for range 40 {
			shake(s)
		}
		e := s.Active[seed%len(s.Active)]
		if s.At(e) != Nowhere {
			s.Lift(e)
		}
		if s.Hard > 0 {
			return
		}
		timetable, cheapest := s.Timetable(), Unbounded
		for _, at := range tiny.Placements(s.Problem, int(e)) {
			at.Students = timetable[e].Students
			timetable[e] = at
			score, place := s.Problem.Score(timetable), s.Find(e, at)
			if score.Hard == 0 {
				cheapest = min(cheapest, score.Cost)
			}
			if place != Nowhere && (s.Blocker(e, place) == None) != (score.Hard == 0) && len(at.Resources) < 2 || place == Nowhere && score.Hard == 0 {
				t.Fatalf("seed %d: the state and the plain scorer differ on %+v: %+v", seed, at, score.Violations)
			}
		}
		choice, found := s.Choose(e, &Terms{MostCost: Unbounded, Heavy: Unbounded, Avoid: Nowhere})
		if found != (cheapest < Unbounded) || found && s.Cost+choice.Cost != cheapest {
			t.Fatalf("seed %d: Choose found %v at %d, but the cheapest place costs %d", seed, found, s.Cost+choice.Cost, cheapest)
		}
		chosen += boolean(found)
	})
	if chosen < 35 {
		t.Errorf("only %d events had a place", chosen)
	}
}
