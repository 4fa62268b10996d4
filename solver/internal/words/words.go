// Package words writes the lists and numbers in the solver's explanations.
package words

import (
	"fmt"
	"strings"

	"github.com/orar-solver/orar/model"
)

// List names the first few items, as in "A, B and C".
func List[T any](items []T, name func(T) string) string {
	const most = 8
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	if len(items) > most {
		names = append(names, fmt.Sprintf("%d more", len(items)-most))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Events lists events by their labels.
func Events(p *model.Problem, events []int) string {
	return List(events, p.EventLabel)
}

// Resources lists resources by id.
func Resources(p *model.Problem, resources []int) string {
	return List(resources, func(r int) string { return p.Resources[r].ID })
}

// Actors lists actors by id.
func Actors(p *model.Problem, actors []int) string {
	return List(actors, func(a int) string { return p.Actors.Actor(a).ID })
}
