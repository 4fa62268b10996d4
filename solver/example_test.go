package solver_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// twoLectures has one teacher with two lectures, and three days of one period.
func twoLectures(rules ...model.Rule) *model.Problem {
	tree, err := actors.New([]actors.Actor{{ID: "Ada"}})
	if err != nil {
		log.Fatal(err)
	}
	p, err := model.New(model.Definition{
		Calendar: model.Calendar{
			Days:    []model.Day{{Name: "Monday"}, {Name: "Tuesday"}, {Name: "Wednesday"}},
			Periods: []model.Period{{Name: "morning"}},
		},
		Actors: tree,
		Events: []model.Event{{ID: "Algebra", Actors: []int{0}}, {ID: "Logic", Actors: []int{0}}},
		Rules:  rules,
	})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

// dayOff is a rule on a line of Ada's descriptor.
func dayOff(line, day int) model.Rule {
	return model.Rule{
		Kind: model.Exclude, Source: model.Source{File: "prefs/Ada.xml", Line: line},
		Actor: "Ada", Events: []int{0, 1}, Times: []model.Window{{Day: day, To: 1}},
	}
}

func ExampleSolve() {
	inOrder := model.Rule{Kind: model.Order, Events: []int{0, 1}}
	p := twoLectures(dayOff(2, 0), inOrder)
	result, err := solver.Solve(context.Background(), p, solver.Options{Steps: 10_000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	for e, at := range result.Timetable {
		fmt.Println(p.Events[e].ID, "on", p.Calendar.Days[at.Day].Name)
	}
	// Output:
	// optimal
	// Algebra on Tuesday
	// Logic on Wednesday
}

// latest is a value strategy that tries the end of the week first.
type latest struct{}

func (latest) OrderValues(_ *plugins.View, _ int, values []plugins.Value) ([]plugins.Value, error) {
	slices.Reverse(values)
	return values, nil
}

// A strategy steers backtracking in process. Given to [plugins.Serve], the same plug-in is a program of its own.
func ExampleSolve_strategy() {
	plugin := &plugins.Plugin{Name: "latest", Value: func(plugins.Setup) (plugins.ValueStrategy, error) { return latest{}, nil }}
	p := twoLectures(model.Rule{Kind: model.Order, Events: []int{0, 1}})
	result, err := solver.Solve(context.Background(), p, solver.Options{
		Method: "backtrack", Strategies: plugins.Strategies{Value: plugin}, Workers: 1,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Algebra on", p.Calendar.Days[result.Timetable[0].Day].Name)
	// Output: Algebra on Tuesday
}

func ExampleDiagnose() {
	for _, finding := range solver.Diagnose(twoLectures(dayOff(2, 0), dayOff(3, 1))) {
		fmt.Println(finding.Message)
	}
	// Output: Ada needs 2 periods for Algebra and Logic, but has room for only 1
}

func ExampleSlots() {
	p := twoLectures(dayOff(2, 2))
	algebraOnMonday := model.Timetable{{Placed: true, Day: 0}, {}}
	slots, err := solver.Slots(p, algebraOnMonday, 1)
	if err != nil {
		log.Fatal(err)
	}
	for _, slot := range slots {
		var blocks []model.Kind
		for _, block := range slot.Blocks {
			blocks = append(blocks, block.Kind)
		}
		fmt.Println(p.Calendar.Days[slot.Placement.Day].Name, blocks)
	}
	// Output:
	// Monday [clash]
	// Tuesday []
	// Wednesday [exclude]
}

func ExampleSession() {
	session, err := solver.NewSession(twoLectures(), solver.Options{Keep: 10, Steps: 10_000})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := session.Place("Algebra", model.Placement{Day: 0}); err != nil {
		log.Fatal(err)
	}
	displaced, _ := session.Place("Logic", model.Placement{Day: 0, Pinned: true})
	fmt.Println("displaced:", displaced)

	// The rules may change while the search runs.
	if err := session.Resume(); err != nil {
		log.Fatal(err)
	}
	p := twoLectures(dayOff(2, 1))
	if _, err := session.Replace(p); err != nil {
		log.Fatal(err)
	}
	_ = session.Wait(context.Background())
	result, err := session.Stop()
	if err != nil {
		log.Fatal(err)
	}
	for e, at := range result.Timetable {
		fmt.Println(p.Events[e].ID, "on", p.Calendar.Days[at.Day].Name)
	}
	// Output:
	// displaced: [Algebra]
	// Algebra on Wednesday
	// Logic on Monday
}

func ExampleExplain() {
	inOrder := model.Rule{Kind: model.Order, Source: model.Source{File: "prefs/Ada.xml", Line: 3}, Events: []int{0, 1}}
	p := twoLectures(dayOff(2, 0), inOrder, dayOff(4, 2))
	why, err := solver.Explain(context.Background(), p, solver.ExplainOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(why.Status, "- minimal:", why.Minimal)
	for _, i := range why.Conflict {
		fmt.Printf("%s: %s\n", p.Rules[i].Source, p.Describe(i))
	}
	fmt.Println(why.Findings[0].Message)
	// Output:
	// infeasible - minimal: true
	// prefs/Ada.xml:2: Ada: not on Monday
	// prefs/Ada.xml:4: Ada: not on Wednesday
	// Ada needs 2 periods for Algebra and Logic, but has room for only 1
}
