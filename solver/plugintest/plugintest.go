// Package plugintest tries a strategy or an observer from its author's tests:
//
//	func TestMine(t *testing.T) {
//		if result := plugintest.Run(t, plugintest.Problem(), mine); !result.Score.Feasible() {
//			t.Errorf("the search ended %s", result.Status)
//		}
//	}
package plugintest

import (
	"fmt"
	"io"
	"reflect"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// Run has a plug-in, as every kind that it is, take part in some 2,000 nodes of backtracking: once in process and once
// over gRPC. A neighbourhood strategy is asked once there is a timetable that is not yet proved optimal. It fails the test if the plug-in gives an error or a wrong answer, or if the two searches differ, as they
// will if it draws on anything but its setup and the view. It returns the result over gRPC.
func Run(t testing.TB, p *model.Problem, plugin *plugins.Plugin) *solver.Result {
	t.Helper()
	program, err := plugins.Loopback(plugin)
	if err != nil {
		t.Fatal(err)
	}
	defer program.Close()
	served := program.Plugins[0]
	served.Parameters = plugin.Parameters
	near, far := solve(t, p, plugin), solve(t, p, served)
	if near.Nodes != far.Nodes || near.Fails != far.Fails || !reflect.DeepEqual(near.Timetable, far.Timetable) {
		t.Errorf("%s searches differently each time: %d nodes, %d fails and cost %d in process, but %d, %d and %d over gRPC",
			plugin.Name, near.Nodes, near.Fails, near.Score.Cost, far.Nodes, far.Fails, far.Score.Cost)
	}
	return far
}

func solve(t testing.TB, p *model.Problem, plugin *plugins.Plugin) *solver.Result {
	t.Helper()
	o := solver.Options{Method: "backtrack", Workers: 1, Seed: 1, Steps: 2000}
	if plugin.Variable != nil {
		o.Strategies.Variable = plugin
	}
	if plugin.Value != nil {
		o.Strategies.Value = plugin
	}
	if plugin.Backjump != nil {
		o.Strategies.Backjump = plugin
	}
	if plugin.Neighbourhood != nil {
		o.Strategies.Neighbourhood = plugin
	}
	if plugin.Observer != nil {
		observer, err := plugin.Observer(plugins.Setup{Context: t.Context(), Problem: p, Seed: o.Seed, Parameters: plugin.Parameters})
		if err != nil {
			t.Fatal(err)
		}
		if closer, ok := observer.(io.Closer); ok {
			defer func() {
				if err := closer.Close(); err != nil {
					t.Error(err)
				}
			}()
		}
		o.Observers = []plugins.Observer{observer}
	}
	result, err := solver.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// Problem returns a small problem in which a search meets dead ends. On three days from 08:00 to 14:00, teachers A
// and B give groups G1 and G2 two lectures and four seminars, one of them fortnightly, in two rooms.
func Problem() *model.Problem {
	const a, b, year, g1, g2 = 0, 1, 2, 3, 4
	tree, err := actors.New([]actors.Actor{
		{ID: "A"}, {ID: "B"}, {ID: "Year"}, {ID: "G1", Parent: "Year", Size: 20}, {ID: "G2", Parent: "Year", Size: 20},
	})
	if err != nil {
		panic(err)
	}
	d := model.Definition{
		Name: "Small", Actors: tree, Resources: []model.Resource{{ID: "Hall", Seats: 60}, {ID: "Room", Seats: 24}},
		Calendar: model.Calendar{Days: []model.Day{{Name: "Monday"}, {Name: "Tuesday"}, {Name: "Wednesday"}}, Unit: 60},
		Rules: []model.Rule{
			{Kind: model.Order, Events: []int{0, 2, 3}, First: []int{0}},
			{Kind: model.Spread, Events: []int{0, 1}, Min: 1},
			{Kind: model.Days, Actor: "A", Events: []int{0, 2, 3}, Max: new(1), Penalty: 5},
			{Kind: model.Hours, Actor: "A", Events: []int{0, 2, 3}, Max: new(3), Penalty: 2},
		},
	}
	for hour := 8; hour < 14; hour++ {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{From: 60 * hour, To: 60 * (hour + 1)})
	}
	for e, who := range [][]int{{a, year}, {b, year}, {a, g1}, {a, g2}, {b, g1}, {b, g2}} {
		event := model.Event{ID: fmt.Sprint("E", e+1), Actors: who, Length: 1, Tags: []string{"seminar"}, Needs: []model.Need{{Resources: []int{0, 1}}}}
		if who[1] == year {
			event.Length, event.Tags = 2, []string{"lecture"}
		}
		d.Events = append(d.Events, event)
	}
	d.Events[5].Frequency = model.Fortnightly
	p, err := model.New(d)
	if err != nil {
		panic(err)
	}
	return p
}
