// Package lists reads the lists of files and settings, shortens those of messages, and finds in a list the
// name that was mistyped.
package lists

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Split splits a list at its commas, and leaves out empty items and the spaces around items.
func Split(text string) []string {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Few joins the first few names, and counts the rest.
func Few(names []string) string { return First(names, 5) }

// First is [Few] for at most so many names.
func First(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// Nearest returns the name that is at most two slips of the keyboard from word, whatever its case, or "". At least half
// of the word must be right.
func Nearest(word string, names []string) string {
	word = strings.ToLower(word)
	for slips := range min(2, utf8.RuneCountInString(word)/2) + 1 {
		if at := slices.IndexFunc(names, func(name string) bool { return within(word, strings.ToLower(name), slips) }); at >= 0 {
			return names[at]
		}
	}
	return ""
}

// within reports whether so many letters added, dropped or changed turn a into b.
func within(a, b string, slips int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a)+len(b) <= slips
	}
	return slips > 0 && (within(a[1:], b, slips-1) || within(a, b[1:], slips-1) || within(a[1:], b[1:], slips-1))
}
