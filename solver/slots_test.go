package solver

import (
	"context"
	"slices"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

func TestSlotsAgreeWithThePlainScorer(t *testing.T) {
	free, blocked := 0, 0
	for seed := range 400 {
		p := tiny.Problem(seed, tiny.Playable)
		r, err := Solve(context.Background(), p, Options{From: make(model.Timetable, len(p.Events)), Steps: 1_000, Workers: 1, First: true})
		if err != nil || !r.Score.Feasible() {
			continue
		}
		e := seed % len(p.Events)
		slots, err := Slots(p, r.Timetable, e)
		if want := len(p.Calendar.Days) * len(p.Calendar.Periods) * len(p.WeekChoices(e)); err != nil || len(slots) != want {
			t.Fatalf("seed %d: got %d slots (%v), want %d", seed, len(slots), err, want)
		}
		scoreAt := func(at model.Placement) model.Score {
			moved := slices.Clone(r.Timetable)
			moved[e] = at
			return p.Score(moved)
		}
		for _, slot := range slots {
			score := scoreAt(slot.Placement)
			if (score.Hard == 0) != (len(slot.Blocks) == 0) || score.Hard == 0 && slot.Change != score.Cost-r.Score.Cost {
				t.Fatalf("seed %d: slot %+v, but the score goes from %d to %+v", seed, slot, r.Score.Cost, score)
			}
			if score.Hard > 0 {
				blocked++
			} else {
				free++
			}
		}
		for _, at := range tiny.Placements(p, e) {
			slot := slots[slices.IndexFunc(slots, func(s Slot) bool {
				return s.Placement.Day == at.Day && s.Placement.Period == at.Period && s.Placement.Week == at.Week
			})]
			if len(at.Resources) == 1 {
				if score := scoreAt(at); score.Hard == 0 && (len(slot.Blocks) > 0 || score.Cost-r.Score.Cost < slot.Change) {
					t.Fatalf("seed %d: %+v is better than %+v", seed, at, slot)
				}
			}
		}
	}
	if free < 500 || blocked < 500 {
		t.Errorf("only %d free and %d blocked slots were tried", free, blocked)
	}
}

func TestSlotsNameWhatIsInTheWay(t *testing.T) {
	p := smallSchool(t, []string{"A G room", "G", "room", "room"},
		model.Rule{Kind: model.Exclude, Actor: "A", Times: wholeDays(1)},
		model.Rule{Kind: model.Exclude, Actor: "A", Times: wholeDays(2), Penalty: 7})
	slots, err := Slots(p, model.Timetable{
		{}, {Placed: true}, {Placed: true, Period: 1, Resources: []int{0}, Pinned: true}, {Placed: true, Period: 1, Resources: []int{1}},
	}, 0)
	if err != nil {
		t.Fatal(err)
	}
	for slot, want := range map[int]string{
		0: "G attends E2 (Monday 08:00)", 1: "R2 is taken by E4, and nothing else that suits is free", 4: "A: not on Tuesday",
	} {
		if blocks := slots[slot].Blocks; len(blocks) != 1 || blocks[0].Message != want {
			t.Errorf("slot %d: got %+v, want %q", slot, blocks, want)
		}
	}
	if s := slots[8]; len(s.Blocks) > 0 || s.Change != 7 || len(s.Wishes) != 1 || s.Wishes[0].Source.String() != "prefs.xml:2" {
		t.Errorf("Wednesday: got %+v", s)
	}
}
