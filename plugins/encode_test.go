package plugins

import (
	"reflect"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

func TestProblemsAndEventsCrossUnchanged(t *testing.T) {
	tree, _ := actors.New([]actors.Actor{{ID: "Ştefan", Kind: "teacher"}, {ID: "Y"}, {ID: "G", Parent: "Y", Size: 9}})
	p, err := model.New(model.Definition{
		Actors: tree, Resources: []model.Resource{{ID: "R", Seats: 10}},
		Calendar: model.Calendar{Days: []model.Day{{Name: "Monday"}}, Periods: []model.Period{{From: 480, To: 540}}},
		Events:   []model.Event{{ID: "E", Actors: []int{0, 1}, Tags: []string{"lab"}, Needs: []model.Need{{Resources: []int{0}}}}, {ID: "F"}},
		Rules:    []model.Rule{{Kind: model.Days, Actor: "Y", Events: []int{0}, Max: new(0), Penalty: 2}},
	})
	if err != nil {
		t.Fatal(err)
	}
	encoded, err := encodeProblem(p)
	if err != nil {
		t.Fatal(err)
	}
	if decoded, err := decodeProblem(encoded.Definition); err != nil || !reflect.DeepEqual(decoded, p) {
		t.Errorf("got %+v (%v), want %+v", decoded, err, p)
	}
	event := Event{
		Kind: Started, Seconds: 0.5, Worker: 1, Phase: "a", Status: "b", Hard: 2, Cost: 3, Bound: 4, Nodes: 5, Fails: 6, Moves: 7, Dropped: 8,
		Node:    &Node{Event: "E", Depth: 9, Day: "c", Start: "d", Week: "e", Resources: []string{"R"}, Conflict: []string{"F"}, From: 10},
		Problem: p, Timetable: model.Timetable{{Placed: true, Week: model.OddWeeks, Resources: []int{model.None}, Pinned: true}, {}},
	}
	if got := decodeEvent(encodeEvent(event), p); !reflect.DeepEqual(got, event) {
		t.Errorf("got %+v, want %+v", got, event)
	}
}
