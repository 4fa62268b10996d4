package model

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/orar-solver/orar/actors"
)

// foldCase returns the same text for names that differ only in case or in how their accents are encoded.
func foldCase(name string) string {
	return norm.NFKC.String(cases.Fold().String(norm.NFKC.String(name)))
}

// HasTag reports whether the event has a tag, whatever its case.
func (e *Event) HasTag(tag string) bool {
	folded := foldCase(tag)
	return slices.ContainsFunc(e.Tags, func(own string) bool { return foldCase(own) == folded })
}

// unifySites gives each site the spelling of the first resource that is there.
func unifySites(resources []Resource) {
	first := map[string]string{}
	for r := range resources {
		site := &resources[r].Site
		if spelling, known := first[foldCase(*site)]; known {
			*site = spelling
		} else {
			first[foldCase(*site)] = *site
		}
	}
}

// EventLabel is what messages call event e: its id or, if that is a bare number as in a FET file, its name, teachers
// and groups with the id, as in "Maths with Pop for 7A [12]".
func (p *Problem) EventLabel(e int) string {
	event := &p.Events[e]
	if strings.ContainsFunc(event.ID, func(c rune) bool { return c < '0' || c > '9' }) {
		return event.ID
	}
	var teachers, others []string
	for _, a := range event.Actors {
		if actor := p.Actors.Actor(a); actor.Kind == actors.Teacher {
			teachers = append(teachers, actor.ID)
		} else {
			others = append(others, actor.ID)
		}
	}
	if event.Name == "" && len(event.Actors) == 0 {
		return event.ID
	}
	return cmp.Or(event.Name, "Event") + few(" with ", teachers) + few(" for ", others) + " [" + event.ID + "]"
}

// few joins the first names after a preposition. It uses no comma, since labels stand in lists.
func few(preposition string, names []string) string {
	const most = 2
	switch {
	case len(names) == 0:
		return ""
	case len(names) > most+1:
		return preposition + strings.Join(names[:most], "+") + "+" + Count(len(names)-most, "other")
	}
	return preposition + strings.Join(names, "+")
}
