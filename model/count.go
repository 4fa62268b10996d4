package model

import "strconv"

// Count writes a number with its noun, as in "1 day" and "2 days", for the messages of Orar and its plug-ins.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
