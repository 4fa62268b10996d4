package solver

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/orar-solver/orar/solver/internal/run"
)

// method is a way to search. Each worker calls search.
type method struct {
	search func(*job, *run.Worker) error
	// parameters are the names that the method reads from Options.Parameters.
	parameters []string
}

var methods = map[string]method{
	"auto":      {search: (*job).auto},
	"backtrack": {search: (*job).backtrack},
}

// Methods lists the search methods by name.
func Methods() []string { return slices.Sorted(maps.Keys(methods)) }

func (m method) check(o *Options) error {
	for _, name := range slices.Sorted(maps.Keys(o.Parameters)) {
		if !slices.Contains(m.parameters, name) {
			return fmt.Errorf("the method %s has no parameter %q; it takes: %s", o.Method, name, strings.Join(m.parameters, ", "))
		}
	}
	return nil
}
