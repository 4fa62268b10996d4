package model

import (
	"slices"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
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
