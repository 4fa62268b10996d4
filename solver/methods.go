package solver

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/orar-solver/orar/solver/internal/run"
)

// method is a way to search. Each worker calls search.
type method struct {
	search func(*job, *run.Worker) error
	// parameters are what the method reads from Options.Parameters.
	parameters []parameter
}

var methods = map[string]method{
	"auto":        {(*job).auto, []parameter{restarts}},
	"backtrack":   {(*job).backtrack, []parameter{restarts}},
	"rflg-mchc":   {(*job).rflgMCHC, []parameter{trials, climbPatience, lookahead}},
	"greedy-mchc": {(*job).greedyMCHC, []parameter{trials, climbPatience}},
	"greedy-sa":   {(*job).greedySA, []parameter{trials, weight, cooling, repeats}},
	"steepest":    {(*job).steepest, []parameter{trials, weight}},
	"rna":         {(*job).rna, []parameter{trials, weight, rnaMax, double}},
	"tabu": {(*job).tabu, []parameter{
		trials, weight, rnaMax, double, tabuMax, cycles, tenureMin, tenureMax, tenureShort, adaptive, aspiration, lowInfluence,
	}},
}

// Methods lists the search methods by name.
func Methods() []string { return slices.Sorted(maps.Keys(methods)) }

// parameter is a number that tunes a method. It is whole unless it is a fraction.
type parameter struct {
	name                string
	standard, low, high float64
	fraction            bool
}

func count(name string, standard, low float64) parameter {
	return parameter{name: name, standard: standard, low: low, high: 1e9}
}

func feature(name string) parameter { return parameter{name: name, standard: 1, high: 1} }

// restarts is the number of fails before backtracking first restarts, or 0 for never.
var restarts = count("restarts", defaultRestarts, 0)

func (o *Options) number(p parameter) float64 {
	if value, given := o.Parameters[p.name]; given {
		return value
	}
	return p.standard
}

func (o *Options) whole(p parameter) int { return int(o.number(p)) }
func (o *Options) on(p parameter) bool   { return o.number(p) != 0 }

func (m method) check(o *Options) error {
	var names []string
	for _, p := range m.parameters {
		names = append(names, p.name)
		if value := o.number(p); !(p.low <= value && value <= p.high) || !p.fraction && value != math.Trunc(value) {
			kind := "a whole number"
			if p.fraction {
				kind = "a number"
			}
			return fmt.Errorf("the parameter %s is %v; give %s from %.10g to %.10g", p.name, value, kind, p.low, p.high)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Parameters)) {
		if !slices.Contains(names, name) {
			return fmt.Errorf("the method %s has no parameter %q; it takes: %s", o.Method, name, cmp.Or(strings.Join(names, ", "), "none"))
		}
	}
	if low, high := o.whole(tenureMin), o.whole(tenureMax); low > high {
		return fmt.Errorf("%s is %d, above %s at %d; give both", tenureMin.name, low, tenureMax.name, high)
	}
	return nil
}
