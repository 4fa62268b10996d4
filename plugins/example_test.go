package plugins_test

import (
	"context"
	"fmt"
	"log"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
	"github.com/orar-solver/orar/solver/plugintest"
)

func ExampleSetup_Decode() {
	setup := plugins.Setup{Parameters: map[string]any{"favouriteDay": 4}}
	settings := struct {
		Day    int `json:"favouriteDay"`
		Weight int `json:"weight"`
	}{Weight: 10}
	if err := setup.Decode(&settings); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", settings)
	// Output: {Day:4 Weight:10}
}

// firstOpen is a variable strategy that takes the events in the order of the problem.
type firstOpen struct{}

func (firstOpen) ChooseEvent(view *plugins.View) (int, error) {
	for e := range view.Open() {
		return e, nil
	}
	return 0, nil
}

// This is the main function of a whole plug-in program, for "orar solve --variable ./program".
func ExampleServe() {
	plugins.Serve(&plugins.Plugin{
		Name:        "first-open",
		Description: "the events in the order of the problem",
		Variable:    func(plugins.Setup) (plugins.VariableStrategy, error) { return firstOpen{}, nil },
	})
}

// A host starts a program and searches with what it serves.
func ExampleOpen() {
	program, err := plugins.Open("./program", plugins.OpenOptions{})
	if err != nil {
		log.Fatal(err)
	}
	defer program.Close()
	result, err := solver.Solve(context.Background(), plugintest.Problem(), solver.Options{
		Method: "backtrack", Strategies: plugins.Strategies{Variable: program.Plugins[0]},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
}

// verdict is an observer that prints how a search ends.
type verdict struct{}

func (verdict) Level() plugins.Level { return plugins.LevelSolutions }

func (verdict) Observe(event plugins.Event) error {
	if event.Kind == plugins.Finished {
		fmt.Println(event.Status, "at cost", event.Cost)
	}
	return nil
}

// A strategy and an observer take part in a search, in process.
func Example() {
	strategy := &plugins.Plugin{
		Name:     "first-open",
		Variable: func(plugins.Setup) (plugins.VariableStrategy, error) { return firstOpen{}, nil },
	}
	_, err := solver.Solve(context.Background(), plugintest.Problem(), solver.Options{
		Method: "backtrack", Workers: 1, Strategies: plugins.Strategies{Variable: strategy}, Observers: []plugins.Observer{verdict{}},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: optimal at cost 2
}
