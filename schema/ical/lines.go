package ical

import (
	"bytes"
	"strings"
)

// lines writes content lines.
type lines struct{ bytes.Buffer }

// add folds each line at 75 bytes, between characters.
func (l *lines) add(lines ...string) {
	for _, line := range lines {
		room := 75
		for _, r := range line {
			size := len(string(r))
			if size > room {
				l.WriteString("\r\n ")
				room = 74
			}
			l.WriteRune(r)
			room -= size
		}
		l.WriteString("\r\n")
	}
}

var escapes = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\r\n", `\n`, "\n", `\n`, "\r", `\n`,
	"\u0085", `\n`, "\u2028", `\n`, "\u2029", `\n`)

// text adds a property whose value is a user's text, unless that is empty.
func (l *lines) text(property, value string) {
	printable := func(r rune) rune {
		if r < ' ' || r == 0x7f {
			return ' '
		}
		return r
	}
	if value != "" {
		l.add(property + ":" + strings.Map(printable, escapes.Replace(value)))
	}
}
