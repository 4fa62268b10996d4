package builtin

import (
	"math/rand/v2"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// problem has two days of six periods, and one event for each of the given actors, which are 0 or 1.
func problem(t *testing.T, attending ...int) *model.Problem {
	t.Helper()
	tree, _ := actors.New([]actors.Actor{{ID: "A"}, {ID: "B"}})
	d := model.Definition{Actors: tree, Calendar: model.Calendar{Days: []model.Day{{Name: "Mon"}, {Name: "Tue"}}}}
	for _, name := range "abcdef" {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{Name: string(name)})
	}
	for e, actor := range attending {
		d.Events = append(d.Events, model.Event{ID: string(rune('A' + e)), Actors: []int{actor}})
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSmallestDomainFollowsChanges(t *testing.T) {
	const events = 23
	strategy, _ := smallestDomain(plugins.Setup{Problem: problem(t, make([]int, events)...)})
	view, random := &plugins.View{Events: make([]plugins.EventState, events)}, rand.New(rand.NewPCG(1, 1))
	view.Events[0] = plugins.EventState{Open: true, Size: 99}
	for round := range 2000 {
		view.Changed, view.Restarts = nil, round/500
		for range 3 {
			e := 1 + random.IntN(events-1)
			view.Events[e], view.Changed = plugins.EventState{Open: random.IntN(3) > 0, Size: 1 + random.IntN(12)}, append(view.Changed, e)
		}
		chosen, _ := strategy.ChooseEvent(view)
		for e := range view.Open() {
			if !view.Events[chosen].Open || view.Events[e].Size < view.Events[chosen].Size {
				t.Fatalf("round %d: chose %+v before %+v", round, view.Events[chosen], view.Events[e])
			}
		}
	}
}

func TestTightnessThenAdjacency(t *testing.T) {
	strategy, _ := tightness(plugins.Setup{Problem: problem(t, 0, 1, 0, 1)})
	view := &plugins.View{Events: []plugins.EventState{{Open: true, Size: 9}, {Open: true, Size: 2}, {Open: true, Size: 9}, {Open: true, Size: 9}}}
	if e, _ := strategy.ChooseEvent(view); e != 1 {
		t.Fatalf("first chose %d, not the tightest", e)
	}
	view.Events[1], view.Events[0].Size, view.Changed = plugins.EventState{Placement: model.Placement{Placed: true}}, 3, []int{0, 1}
	if e, _ := strategy.ChooseEvent(view); e != 3 {
		t.Errorf("then chose %d, not the neighbour", e)
	}
}

func TestCompactAndCheapest(t *testing.T) {
	view := &plugins.View{Events: []plugins.EventState{{Placement: model.Placement{Placed: true, Period: 4}}, {Open: true}}}
	gap, adjacent, newDay := plugins.Start{Period: 0}, plugins.Start{Period: 3}, plugins.Start{Day: 1}
	for name, want := range map[string][3]plugins.Start{"compact": {adjacent, newDay, gap}, "cheapest": {newDay, gap, adjacent}} {
		strategy, _ := Find(name).Value(plugins.Setup{Problem: problem(t, 0, 0)})
		got, _ := strategy.OrderValues(view, 1, []plugins.Value{{Start: gap}, {Start: adjacent, Cost: 5}, {Start: newDay}})
		if [3]plugins.Start{got[0].Start, got[1].Start, got[2].Start} != want {
			t.Errorf("%s: %v", name, got)
		}
	}
}
