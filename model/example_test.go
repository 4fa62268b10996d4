package model_test

import (
	"fmt"
	"log"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// A problem is built in code, and a timetable for it is scored.
func Example() {
	tree, err := actors.New([]actors.Actor{{ID: "Ada"}})
	if err != nil {
		log.Fatal(err)
	}
	p, err := model.New(model.Definition{
		Calendar: model.Calendar{
			Days:    []model.Day{{Name: "Monday"}, {Name: "Tuesday"}},
			Periods: []model.Period{{From: 8 * 60, To: 9 * 60}, {From: 9 * 60, To: 10 * 60}, {From: 10 * 60, To: 11 * 60}},
		},
		Actors:    tree,
		Resources: []model.Resource{{ID: "Hall"}},
		Events: []model.Event{
			{ID: "Algebra", Actors: []int{0}, Needs: []model.Need{{Resources: []int{0}}}},
			{ID: "Logic", Actors: []int{0}},
		},
		Rules: []model.Rule{{Kind: model.Gaps, Actor: "Ada", Events: []int{0, 1}, Penalty: 3}},
	})
	if err != nil {
		log.Fatal(err)
	}
	score := p.Score(model.Timetable{
		{Placed: true, Day: 0, Period: 0, Resources: []int{0}},
		{Placed: true, Day: 0, Period: 2},
	})
	fmt.Println("feasible:", score.Feasible(), "cost:", score.Cost)
	fmt.Println(score.Violations[0].Message)
	// Output:
	// feasible: true cost: 3
	// Ada: 1 idle period on Monday instead of 0
}
