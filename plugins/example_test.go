package plugins_test

import (
	"fmt"
	"log"

	"github.com/orar-solver/orar/plugins"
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
