package store

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// writerOpening is how Orar's writer opens a descriptor. The pages write no declaration.
var writerOpening = regexp.MustCompile(`^<\?xml version="1\.0" encoding="UTF-8"\?>\r?\n<prefs actor="[^"]*">\r?\n`)

// timetablers reports whether a descriptor holds rules that the timetabler set for its actor, rather than the actor's
// own wishes. The actor's page shows such rules, but never edits their file.
//
// An import of a FET or ITC file writes into folders that people use too, and has not always said so in the file. There,
// a file is taken for imported if it says so, or is still in the writer's style, which has no comments.
func timetablers(name string, data []byte) bool {
	parts := strings.Split(strings.ToLower(name), "/")
	if len(parts) < 3 {
		return false
	}
	switch parts[1] {
	case "sheets", "timetabler":
		return true
	case "teachers", "groups":
		return bytes.Contains(data, []byte("<!-- Imported from ")) || writerOpening.Match(data) && !bytes.Contains(data, []byte("<!--"))
	}
	return false
}

// Signed returns data to be saved as the descriptor, with a comment added if it could otherwise pass for imported.
func (d Descriptor) Signed(data []byte) []byte {
	if !timetablers(d.Name, data) || bytes.Contains(data, []byte("<!--")) {
		return data
	}
	return append(slices.Clip(data), "<!-- Saved from its owner's page. -->\n"...)
}
