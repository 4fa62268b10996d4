package solver

import (
	"errors"
	"slices"
	"testing"

	"github.com/orar-solver/orar/model"
)

// pinnedAt is a pin in the second period of a day.
func pinnedAt(day int, resources ...int) model.Placement {
	at := placedAt(day, 1, resources...)
	at.Pinned = true
	return at
}

func TestMendChangesRoomsBeforeTimes(t *testing.T) {
	const none = model.None
	// Any other day would cost less.
	wednesday := model.Rule{Kind: model.Exclude, Times: wholeDays(2), Penalty: 3}
	two := smallSchool(t, []string{"A room", "B room"}, wednesday)
	d := two.Definition
	d.Events = slices.Clone(d.Events)
	d.Events[1].Needs = []model.Need{{Resources: []int{0}}}
	choosy, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		p    *model.Problem
		from model.Timetable
	}{
		"no rooms":                 {two, model.Timetable{placedAt(2, 1, none), placedAt(2, 1, none)}},
		"pinned without a room":    {two, model.Timetable{pinnedAt(2, none), pinnedAt(2, 0)}},
		"one room for both":        {two, model.Timetable{placedAt(2, 1, 0), placedAt(2, 1, 0)}},
		"the only room that suits": {choosy, model.Timetable{placedAt(2, 1, 0), pinnedAt(2, none)}},
		"neither has a room":       {choosy, model.Timetable{placedAt(2, 1, none), placedAt(2, 1, none)}},
	} {
		for _, keep := range []int{0, 1} {
			got, err := Mend(t.Context(), c.p, c.from, nil, ArrangeOptions{Keep: keep})
			if err != nil || !c.p.Score(got).Feasible() || !slices.EqualFunc(got, c.from, sameTimeAndPin) {
				t.Errorf("%s, at a price of %d: got %+v, %v", name, keep, got, err)
			}
		}
	}
}

func sameTimeAndPin(a, b model.Placement) bool {
	a.Resources = b.Resources
	return a.Same(b) && a.Pinned == b.Pinned
}

func TestMendGivesAPinOnlyWhatItLacks(t *testing.T) {
	d := smallSchool(t, []string{"A", "B room"}).Definition
	d.Resources = append(d.Resources, model.Resource{ID: "P1"}, model.Resource{ID: "P2"})
	d.Events[0].Needs = []model.Need{{Resources: []int{0}}, {Resources: []int{2, 3}}}
	d.Events[1].Needs = []model.Need{{Resources: []int{0}}}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	from := model.Timetable{pinnedAt(1, model.None, 3), placedAt(1, 1, 0)}
	got, err := Mend(t.Context(), p, from, nil, ArrangeOptions{})
	if err != nil || !p.Score(got).Feasible() || !got[0].Same(placedAt(1, 1, 0, 3)) || !got[0].Pinned {
		t.Errorf("got %+v, %v; want the other event out of the pin's way", got, err)
	}
	from[1].Pinned = true
	got, err = Mend(t.Context(), p, from, nil, ArrangeOptions{})
	if err != nil || len(changed(from, got)) > 0 {
		t.Errorf("with both pinned, got %+v, %v", got, err)
	}
}

func TestARenamedRoomChangesNoTimes(t *testing.T) {
	for _, old := range []*model.Problem{smallSchool(t, []string{"A room", "A room", "B room", "B 2 room"}), college(t, 6, nil)} {
		from := firstTimetable(t, old).Timetable
		from[0].Pinned = true
		d := old.Definition
		d.Resources = slices.Clone(d.Resources)
		d.Resources[from[0].Resources[0]].ID = "Annex"
		p, err := model.New(d)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Mend(t.Context(), p, p.Adopt(old, from), nil, ArrangeOptions{})
		if err != nil || !p.Score(got).Feasible() || !slices.EqualFunc(got, from, sameTimeAndPin) {
			t.Errorf("Mend made %+v of %+v, %v", got, from, err)
		}

		s := openSession(t, old, Options{From: from, First: true, Workers: 1, Steps: 5_000})
		if err := errors.Join(s.Resume(), s.Wait(t.Context())); err != nil {
			t.Fatal(err)
		}
		from = s.Snapshot().Timetable
		if _, err := s.Replace(p); err != nil {
			t.Fatal(err)
		}
		if now := await(s, idle); !now.Score.Feasible() || !slices.EqualFunc(now.Timetable, from, sameTimeAndPin) {
			t.Errorf("a session made %+v of %+v", now.Timetable, from)
		}
	}
}

func TestASearchGivesAPinTheRoomThatItLacks(t *testing.T) {
	for _, p := range []*model.Problem{smallSchool(t, []string{"A room", "B room"}), college(t, 6, nil)} {
		from := firstTimetable(t, p).Timetable
		from[0].Pinned, from[0].Resources[0] = true, model.None
		for _, method := range []string{"auto", "backtrack"} {
			r, err := Solve(t.Context(), p, Options{From: from, Method: method, First: true, Workers: 1, Steps: 5_000})
			if err != nil || !r.Score.Feasible() || !sameTimeAndPin(r.Timetable[0], from[0]) {
				t.Errorf("%s, in minutes %v: %s, %+v, %v", method, p.InMinutes(), r.Status, r.Timetable[0], err)
			}
		}
	}
}
