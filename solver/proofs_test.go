package solver

import (
	"context"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// oneClass is a problem in minutes with one event, which has one time and one need.
func oneClass(rooms []model.Resource, need model.Need) model.Definition {
	return model.Definition{
		Calendar:  model.Calendar{Unit: 60, Days: []model.Day{{Name: "Monday"}}, Periods: []model.Period{{From: 480, To: 540}}},
		Resources: rooms,
		Events: []model.Event{{
			ID: "class", Needs: []model.Need{need}, Times: []model.TimeOption{{Time: model.Time{Days: 1, Start: 485, Length: 50}}},
		}},
	}
}

// From about 45 rooms on, there are more pairs of them than the second state lists.
func TestNoOptimumIsClaimedOfSomeOfThePairsOfRooms(t *testing.T) {
	for count := 43; count < 53; count++ {
		rooms := make([]model.Resource, count)
		for r := range rooms {
			rooms[r].ID = fmt.Sprint("R", r)
		}
		d := oneClass(rooms, model.Need{Quantity: 2})
		for r := range count - 2 { // only the last two are free of charge
			d.Events[0].Prices = append(d.Events[0].Prices, model.Price{Resource: r, Penalty: 1})
		}
		if r := solvedInMinutes(t, builtFrom(t, d), Options{Steps: 20}); r.Bound > 0 {
			t.Errorf("%d rooms: %s with a bound of %d, but a timetable costs 0", count, r.Status, r.Bound)
		}
	}
}

func TestNoOptimumIsClaimedOfCostsThatTheSearchCannotTellApart(t *testing.T) {
	const size, least = 5000, (5000 - 20) * model.MaxNumber
	d := oneClass([]model.Resource{{ID: "small", Seats: 10}, {ID: "larger", Seats: 20}}, model.Need{OverflowPenalty: new(model.MaxNumber)})
	d.Events[0].Size = new(size)
	if r := solvedInMinutes(t, builtFrom(t, d), Options{Steps: 20}); r.Bound > least {
		t.Errorf("%s with a bound of %d, but a timetable costs %d", r.Status, r.Bound, least)
	}
}

// allPinned has so many events, each with an actor of its own and pinned to the only period, which they wish to avoid.
func allPinned(events int) (model.Definition, model.Timetable) {
	d := model.Definition{Calendar: model.Calendar{Days: []model.Day{{Name: "Monday"}}, Periods: make([]model.Period, 1)}}
	wish := model.Rule{Kind: model.Exclude, Times: []model.Window{{To: 1}}, Penalty: 1}
	var people []actors.Actor
	var pins model.Timetable
	for e := range events {
		people = append(people, actors.Actor{ID: fmt.Sprint("A", e)})
		d.Events = append(d.Events, model.Event{ID: fmt.Sprint("E", e), Actors: []int{e}})
		wish.Events, pins = append(wish.Events, e), append(pins, model.Placement{Placed: true, Pinned: true})
	}
	d.Actors, _ = actors.New(people)
	d.Rules = []model.Rule{wish}
	return d, pins
}

func TestAClashAmongManyPinsIsProvedInfeasible(t *testing.T) {
	d, pins := allPinned(openingEvents + 1)
	d.Events[0].Actors = d.Events[1].Actors
	if r, err := Solve(t.Context(), builtFrom(t, d), Options{From: pins, Workers: 1}); err != nil || r.Status != Infeasible || r.Score.Unplaced != 1 {
		t.Errorf("%s with %d unplaced (%v)", r.Status, r.Score.Unplaced, err)
	}
}

func TestASearchWithNothingToMoveEndsUnderAnyBudgetOfSteps(t *testing.T) {
	d, pins := allPinned(3000)
	p := builtFrom(t, d)
	for _, steps := range []int64{1, math.MaxInt64} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
		if r, err := Solve(ctx, p, Options{From: pins, Workers: 1, Steps: steps}); err != nil || r.Status != Feasible || ctx.Err() != nil {
			t.Errorf("%d steps: %s (%v, %v)", steps, r.Status, err, ctx.Err())
		}
		cancel()
	}
}

func TestASessionGivesTheBoundOfItsSearch(t *testing.T) {
	d, _ := allPinned(3)
	s := openSession(t, builtFrom(t, d), Options{Workers: 1})
	if err := s.Resume(); err != nil {
		t.Fatal(err)
	}
	if now := await(s, idle); now.Status != Optimal || now.Bound != 3 {
		t.Errorf("%s with a bound of %d; want optimal at 3", now.Status, now.Bound)
	}
	s.Pause()
	if err := s.Unplace("E0"); err != nil || s.Snapshot().Bound != 0 {
		t.Errorf("an incomplete timetable has a bound of %d (%v)", s.Snapshot().Bound, err)
	}
}
