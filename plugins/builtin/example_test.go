package builtin_test

import (
	"context"
	"fmt"
	"log"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver"
	"github.com/orar-solver/orar/solver/plugintest"
)

func ExampleFind() {
	result, err := solver.Solve(context.Background(), plugintest.Problem(), solver.Options{
		Method: "backtrack", Workers: 1,
		Strategies: plugins.Strategies{Variable: builtin.Find("tightness"), Value: builtin.Find("compact")},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "at cost", result.Score.Cost)
	// Output: optimal at cost 2
}
