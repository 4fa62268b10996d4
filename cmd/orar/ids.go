package main

import (
	"fmt"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/orar-solver/orar/model"
)

func fold(id string) string {
	return norm.NFKC.String(cases.Fold().String(norm.NFKC.String(strings.TrimSpace(id))))
}

// findID finds an id from the command line among n, as a file would: exactly or, where only one fits, ignoring case
// and Unicode normal form.
func findID(id string, n int, idOf func(int) string) (at int, known bool) {
	alike, folded := 0, fold(id)
	for i := range n {
		if idOf(i) == id {
			return i, true
		} else if fold(idOf(i)) == folded {
			at, alike = i, alike+1
		}
	}
	return at, alike == 1
}

func findEvent(p *model.Problem, id string) (int, error) {
	if e, known := findID(id, len(p.Events), func(e int) string { return p.Events[e].ID }); known {
		return e, nil
	}
	var near []int
	for e, event := range p.Events {
		if strings.Contains(fold(event.ID), fold(id)) || fold(event.Name) == fold(id) {
			near = append(near, e)
		}
	}
	if len(near) > 0 {
		return 0, fmt.Errorf("--event: there is no event %q; choose one such as %s", id, few(eventIDs(p, near)))
	}
	return 0, fmt.Errorf("--event: there is no event %q; give an id from the timetable", id)
}

func eventIDs(p *model.Problem, events []int) []string {
	ids := []string{}
	for _, e := range events {
		ids = append(ids, p.Events[e].ID)
	}
	return ids
}
