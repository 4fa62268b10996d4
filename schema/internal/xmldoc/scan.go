package xmldoc

import (
	"bytes"

	"github.com/orar-solver/orar/schema/internal/text"
)

// scanner makes one quick pass over a document before any tree is built. It enforces the limits, notes the line of
// each element and cuts out what the parser need not see. Whether the rest is well formed is for the parser to say.
type scanner struct {
	name string
	data []byte

	at, line     int
	depth, nodes int

	root  int    // where the first element starts
	lines []int  // of each element, in document order
	body  []byte // the document without its prolog, comments, instructions and indentation
}

func (s *scanner) scan() error {
	s.body = make([]byte, 0, len(s.data))
	opened := false // nothing but text has come since a start tag
	for s.at < len(s.data) {
		rest := s.data[s.at:]
		starts := func(prefix string) bool { return bytes.HasPrefix(rest, []byte(prefix)) }
		size, keep := 0, true
		switch {
		case rest[0] != '<':
			size = bytes.IndexByte(rest, '<')
			if size < 0 {
				size = len(rest)
			}
			keep = len(bytes.TrimSpace(rest[:size])) > 0 || opened && bytes.HasPrefix(rest[size:], []byte("</"))
			if keep && len(s.lines) == 0 {
				return s.fault("the file does not start as XML does; check that it is the right file, saved as plain text")
			}
		case starts("<!--"):
			size, keep = through(rest, 4, "-->"), false
		case starts("<?"):
			size, keep = through(rest, 2, "?>"), false
		case starts("<![CDATA[") && s.depth > 0:
			size = through(rest, 9, "]]>")
			s.nodes++
		case starts("<!") && len(s.lines) == 0:
			size, keep = doctypeSize(rest), false
		case starts("<!"):
			return s.fault("<! starts no comment here; write a comment as <!-- text -->")
		case starts("</") && len(s.lines) > 0:
			size, opened = s.tagSize(rest), false
			s.depth--
		default:
			if len(s.lines) == 0 {
				s.root = s.at
			}
			s.lines = append(s.lines, s.line)
			s.nodes++
			size = s.tagSize(rest)
			opened = !bytes.HasSuffix(rest[:size], []byte("/>"))
			if opened {
				s.depth++
			}
		}
		switch {
		case size < 0:
			return s.fault("what opens here is never closed; end a comment with -->, <? with ?> and a DOCTYPE with >")
		case s.depth > MaxDepth:
			return s.fault("elements are nested more than %d deep; close those that are left open", MaxDepth)
		case s.nodes > MaxNodes || len(s.lines) > MaxElements:
			return s.fault("the file has more than %d elements, or %d elements and attributes; split it", MaxElements, MaxNodes)
		case keep:
			s.body = append(s.body, rest[:size]...)
		}
		s.line += bytes.Count(rest[:size], []byte("\n"))
		s.at += size
	}
	return nil
}

func (s *scanner) fault(format string, args ...any) error {
	return text.Fault(s.name, s.line, format, args...)
}

// through returns the size of data up to and including the first end after its opening, or -1.
func through(data []byte, opening int, end string) int {
	i := bytes.Index(data[opening:], []byte(end))
	if i < 0 {
		return -1
	}
	return opening + i + len(end)
}

// tagSize measures the tag that data starts with, and counts its attributes. A broken tag takes the rest of the file.
func (s *scanner) tagSize(data []byte) int {
	for i := 1; i < len(data); i++ {
		switch data[i] {
		case '>':
			return i + 1
		case '"', '\'':
			length := bytes.IndexByte(data[i+1:], data[i])
			if length < 0 || bytes.IndexByte(data[i+1:i+1+length], '<') >= 0 {
				return len(data)
			}
			i += length + 1
			s.nodes++
		}
	}
	return len(data)
}

// doctypeSize measures a DOCTYPE with its internal subset, or returns -1.
func doctypeSize(data []byte) int {
	inSubset := false
	for i := 0; i < len(data); {
		size := 1
		switch c := data[i]; {
		case bytes.HasPrefix(data[i:], []byte("<!--")):
			size = through(data[i:], 4, "-->")
		case c == '"' || c == '\'':
			size = through(data[i:], 1, string(c))
		case c == '[' || c == ']':
			inSubset = c == '['
		case c == '>' && !inSubset:
			return i + 1
		}
		if size < 0 {
			break
		}
		i += size
	}
	return -1
}
