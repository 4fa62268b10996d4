package fet

import (
	"strings"

	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// scan reads decoded XML as plain as FET writes it: elements, comments and the five named entities. It gives up on
// anything else, mistakes included, and leaves that to xmldoc.Parse. It exists because that parser takes longer
// over a school's file than the solver does.
func scan(text string) (*element, bool) {
	s := scanner{rest: text, line: 1}
	for _, declaration := range []string{`<?xml version="1.0" encoding="UTF-8"?>`, `<?xml version="1.0"?>`} {
		if rest, found := strings.CutPrefix(s.rest, declaration); found {
			s.rest = rest
			break
		}
	}
	if !s.skip() || !s.element(0) || !s.skip() || s.rest != "" {
		return nil, false
	}
	return &s.open[0], true
}

type scanner struct {
	rest     string
	line     int
	elements int
	// open holds the finished elements whose parents are not; they then move to slab, which is allocated in bulk.
	open, slab []element
}

// skip passes over white space and comments.
func (s *scanner) skip() bool {
	for s.rest != "" {
		switch s.rest[0] {
		case '\n':
			s.line++
			fallthrough
		case ' ', '\t':
			s.rest = s.rest[1:]
		default:
			if !strings.HasPrefix(s.rest, "<!--") {
				return true
			}
			comment, rest, found := strings.Cut(s.rest[len("<!--"):], "--")
			if !found || !strings.HasPrefix(rest, ">") {
				return false
			}
			s.line += strings.Count(comment, "\n")
			s.rest = rest[1:]
		}
	}
	return true
}

// element reads one element onto s.open.
func (s *scanner) element(depth int) bool {
	el := element{line: s.line}
	s.elements++
	if s.elements >= xmldoc.MaxElements || depth >= xmldoc.MaxDepth || !s.startTag(&el) {
		return false
	}
	if s.take("/>") {
		s.open = append(s.open, el)
		return true
	}
	if !s.take(">") {
		return false
	}
	if end := strings.IndexByte(s.rest, '<'); end >= 0 && strings.HasPrefix(s.rest[end:], "</") {
		if !s.text(&el, end) {
			return false
		}
	} else if !s.children(&el, depth) {
		return false
	}
	s.open = append(s.open, el)
	return s.take("</") && s.take(el.name) && s.take(">")
}

func (s *scanner) take(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

// startTag reads a name and the one attribute that FET writes.
func (s *scanner) startTag(el *element) bool {
	if !s.take("<") {
		return false
	}
	end := 0
	for ; end < len(s.rest); end++ {
		c := s.rest[end]
		if letter := 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_'; !letter && (end == 0 || c < '0' || c > '9') {
			break
		}
	}
	el.name, s.rest = s.rest[:end], s.rest[end:]
	if s.take(` version="`) {
		version, rest, _ := strings.Cut(s.rest, `"`)
		el.version, s.rest = version, rest
		return end > 0 && !strings.ContainsFunc(version, func(c rune) bool { return c < ' ' || c > '~' || c == '<' || c == '&' })
	}
	return end > 0
}

var entities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}

// text reads the next n bytes as the text of el.
func (s *scanner) text(el *element, n int) bool {
	el.text, s.rest = s.rest[:n], s.rest[n:]
	plain := true
	for i := range n {
		switch c := el.text[i]; {
		case c == '\n':
			s.line++
		case c == '&':
			plain = false
		case c < ' ' && c != '\t':
			return false
		}
	}
	if plain {
		return true
	}
	parts := strings.Split(el.text, "&")
	for i, part := range parts[1:] {
		name, after, found := strings.Cut(part, ";")
		if !found || entities[name] == "" {
			return false
		}
		parts[i+1] = entities[name] + after
	}
	el.text = strings.Join(parts, "")
	return true
}

func (s *scanner) children(el *element, depth int) bool {
	first := len(s.open)
	for {
		if !s.skip() {
			return false
		}
		if strings.HasPrefix(s.rest, "</") {
			break
		}
		if !s.element(depth + 1) {
			return false
		}
	}
	n := len(s.open) - first
	if n > len(s.slab) {
		s.slab = make([]element, max(n, 4096))
	}
	el.children, s.slab = s.slab[:n:n], s.slab[n:]
	copy(el.children, s.open[first:])
	s.open = s.open[:first]
	return n > 0 // only comments: the spaces around them would be text
}
