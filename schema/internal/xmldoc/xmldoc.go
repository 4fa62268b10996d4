// Package xmldoc is the one place where XML is decoded and written. [Parse] turns a file, however it was saved, into
// an xmlquery tree with true line numbers. A DOCTYPE is skipped unread, so nothing is fetched and no entity expanded.
package xmldoc

import (
	"bytes"
	"encoding/xml"
	"errors"
	"iter"
	"regexp"
	"strings"

	"github.com/antchfx/xmlquery"

	"github.com/orar-solver/orar/schema/internal/text"
)

// The limits of a document, besides [text.MaxBytes].
const (
	MaxDepth    = 64
	MaxElements = 3_000_000
	MaxNodes    = 8_000_000 // elements and attributes
)

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`)

// Decode returns an XML file as UTF-8, whatever encoding it has or declares. The error is a model.Errors.
func Decode(name string, data []byte) ([]byte, error) {
	codePage := ""
	if match := declaration.FindSubmatch(data[:min(len(data), 256)]); match != nil {
		codePage = string(match[1])
	}
	return text.Decode(name, data, codePage)
}

// Parse returns the root element of a file. Each element's LineNumber is the line on which its tag opens. White space
// between elements is left out. The error is a model.Errors.
func Parse(name string, data []byte) (*xmlquery.Node, error) {
	data, err := Decode(name, data)
	if err != nil {
		return nil, err
	}
	s := scanner{name: name, data: data, line: 1}
	if err := s.scan(); err != nil {
		return nil, err
	}
	if len(s.lines) == 0 {
		return nil, text.Fault(name, 1, "the file holds no XML element; fill it in or delete it")
	}
	doc, err := xmlquery.Parse(bytes.NewReader(s.body))
	if err != nil {
		// Only the text with its white space gives the line of the fault.
		if _, located := xmlquery.Parse(bytes.NewReader(data[s.root:])); located != nil {
			err = located
		}
		return nil, malformed(name, s.lines[0], err)
	}
	number(doc, s.lines)
	var root *xmlquery.Node
	for element := range Elements(doc) {
		if root != nil {
			return nil, text.Fault(name, element.LineNumber, "<%s> follows the end of <%s>; a file has one outer element, "+
				"so move it inside or to a file of its own", element.Data, root.Data)
		}
		root = element
	}
	if root == nil || Text(doc) != "" {
		return nil, text.Fault(name, s.line, "there is text outside the outer element; remove it")
	}
	return root, nil
}

// number gives the elements under a node their lines, and returns the lines left over. The parser's own numbers go
// wrong after blank lines and in tags of several lines.
func number(node *xmlquery.Node, lines []int) []int {
	for element := range Elements(node) {
		if len(lines) > 0 {
			element.LineNumber = lines[0]
			lines = number(element, lines[1:])
		}
	}
	return lines
}

// Elements yields the child elements of a node.
func Elements(node *xmlquery.Node) iter.Seq[*xmlquery.Node] {
	return func(yield func(*xmlquery.Node) bool) {
		for child := node.FirstChild; child != nil; child = child.NextSibling {
			if child.Type == xmlquery.ElementNode && !yield(child) {
				return
			}
		}
	}
}

// Text returns the first text directly inside a node that is not just white space, trimmed.
func Text(node *xmlquery.Node) string {
	for child := node.FirstChild; child != nil; child = child.NextSibling {
		if child.Type == xmlquery.TextNode || child.Type == xmlquery.CharDataNode {
			if s := strings.TrimSpace(child.Data); s != "" {
				return s
			}
		}
	}
	return ""
}

// mends pairs a part of the parser's message with the usual cure.
var mends = [][2]string{
	{"character entity", "write & as &amp; and other characters as themselves, since entities are never expanded"},
	{"unescaped <", "close the quotes before it, or write < as &lt;"},
	{"unquoted or missing", `put the value in straight quotes, as in day="1"`},
	{"without =", `write each attribute as name="value"`},
	{"closed by", "end an empty element with />, and any other with its own closing tag"},
	{"unexpected EOF", "close every element, quote and comment"},
}

func malformed(name string, firstLine int, err error) error {
	line, message, mend := firstLine, strings.TrimPrefix(err.Error(), "xmlquery: "), "check the tags and quotes here"
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		line, message = firstLine+syntax.Line-1, syntax.Msg
	}
	for _, known := range mends {
		if strings.Contains(message, known[0]) {
			mend = known[1]
		}
	}
	return text.Fault(name, line, "this is not well-formed XML (%s); %s", message, mend)
}
