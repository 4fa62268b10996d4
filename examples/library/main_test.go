package main

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/solver"
)

func TestTheAddedWishIsMet(t *testing.T) {
	var out strings.Builder
	if err := run(&out, examples.Starter(), solver.Options{Steps: 200_000, Workers: 1}); err != nil {
		t.Fatal(err)
	}
	if text := out.String(); strings.Count(text, "day ") != 10 || strings.Contains(text, "Monday 09:00") {
		t.Errorf("want ten events, none on Monday at nine:\n%s", text)
	}
}
