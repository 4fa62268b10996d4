package plugintest_test

import (
	"fmt"
	"testing"

	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver/plugintest"
)

// This is the test in the package comment, with a stock strategy in place of the author's own.
func TestCompact(t *testing.T) {
	if result := plugintest.Run(t, plugintest.Problem(), builtin.Find("compact")); !result.Score.Feasible() {
		t.Errorf("the search ended %s", result.Status)
	}
}

func ExampleProblem() {
	p := plugintest.Problem()
	for i := range p.Rules {
		fmt.Println(p.Describe(i))
	}
	// Output:
	// E1, E3, E4: E1 first
	// E1, E2: at least 1 day apart
	// A: at most 1 day a week
	// A: at most 3 busy periods a day
}
