package summary

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/generate"
	"github.com/orar-solver/orar/model"
)

func faculty(t *testing.T) *generate.Planted {
	t.Helper()
	planted, err := generate.Faculty(100, 1)
	if err != nil {
		t.Fatal(err)
	}
	return planted
}

func TestSharesSumToTheCost(t *testing.T) {
	f := faculty(t)
	s := OfTimetable(f.Problem, f.Timetable)
	byActor, byRule := 0, 0
	for _, share := range s.CostByActor {
		byActor += share.Cost
	}
	for _, share := range s.CostByRule {
		byRule += share.Cost
	}
	if s.Cost == 0 || byActor != s.Cost || byRule != s.Cost {
		t.Errorf("cost %d, by actor %d, by rule %d", s.Cost, byActor, byRule)
	}
}

func TestOnlyEventsThatHadAPlaceCanMove(t *testing.T) {
	f := faculty(t)
	from, to := f.Timetable.Clone(), f.Timetable.Clone()
	from[0], to[1], to[2].Pinned = model.Placement{}, model.Placement{}, true
	var s Summary
	var text strings.Builder
	s.SetMoves(Moves(f.Problem, from, to))
	s.WriteMoves(&text, true)
	if len(s.Moved) != 1 || s.Moved[0].Event != f.Problem.Events[1].ID || strings.Count(text.String(), "-> unplaced") != 2 {
		t.Errorf("want one event, listed for its teacher and its students:\n%s", text.String())
	}
}
