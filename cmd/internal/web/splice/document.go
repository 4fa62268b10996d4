package splice

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

const space = " \t\r\n"

// Attr is an attribute with its value as a program sees it, without escapes.
type Attr struct{ Name, Value string }

// Element is an element as it was parsed; edits do not change it.
type Element struct {
	Name     string
	Attrs    []Attr
	Parent   *Element
	Children []*Element

	// The element is text[start:end], and its content text[open:close]. In <a/>, close and end equal open.
	start, open, close, end int
}

// Get returns the value of an attribute, or "" if there is none.
func (e *Element) Get(name string) string {
	for _, attr := range e.Attrs {
		if attr.Name == name {
			return attr.Value
		}
	}
	return ""
}

// HasOnly reports whether every attribute of the element is among those named.
func (e *Element) HasOnly(names ...string) bool {
	return !slices.ContainsFunc(e.Attrs, func(attr Attr) bool { return !slices.Contains(names, attr.Name) })
}

// Document is a parsed text and the edits to be made to it. An element may be either removed or edited, and each of
// its attributes set once.
type Document struct {
	Root *Element

	text     string
	edits    []edit
	appended map[*Element][]string
}

// edit puts text in the place of the bytes from up to but not including to.
type edit struct {
	from, to int
	text     string
}

// Parse finds the elements of a text. On an error it still returns the document, whose Root is set if its start tag
// could be read; that document must not be edited.
func Parse(text string) (*Document, error) {
	d := &Document{text: text, appended: map[*Element][]string{}}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var inside *Element
	for {
		from := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && d.Root != nil {
			return d, nil
		} else if err != nil {
			return d, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &Element{Name: token.Name.Local, Parent: inside, start: from, open: int(decoder.InputOffset())}
			for _, attr := range token.Attr {
				e.Attrs = append(e.Attrs, Attr{attr.Name.Local, attr.Value})
			}
			switch {
			case inside != nil:
				inside.Children = append(inside.Children, e)
			case d.Root != nil:
				return d, errors.New("there is more than one root element")
			default:
				d.Root = e
			}
			inside = e
		case xml.EndElement:
			inside.close, inside.end = from, int(decoder.InputOffset())
			inside = inside.Parent
		}
	}
}

// RootLine is the line on which the root element opens, or 0 if there is none.
func (d *Document) RootLine() int {
	if d.Root == nil {
		return 0
	}
	return len(lineEnding.Split(d.text[:d.Root.start], -1))
}

// attribute matches the space before an attribute, its name, and its value with the quotes.
var attribute = regexp.MustCompile(`\s*([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')`)

// Set gives an attribute a value, in the quotes that it has. The empty value removes it.
func (d *Document) Set(e *Element, name, value string) {
	if e.Get(name) == value {
		return
	}
	tag := d.text[e.start:e.open]
	for _, at := range attribute.FindAllStringSubmatchIndex(tag, -1) {
		switch {
		case tag[at[2]:at[3]] != name:
			continue
		case value == "":
			d.edits = append(d.edits, edit{e.start + at[0], e.start + at[1], ""})
		default:
			d.edits = append(d.edits, edit{e.start + at[4] + 1, e.start + at[5] - 1, escape(value)})
		}
		return
	}
	end := e.start + len(strings.TrimRight(tag, "/>"+space))
	d.edits = append(d.edits, edit{end, end, written(Attr{name, value}, d.quote(e))})
}

// Remove takes out an element that has no children, with its line if it has one to itself. A comment inside it stays.
func (d *Document) Remove(e *Element) {
	kept := strings.Trim(d.text[e.open:e.close], space)
	from := e.start
	indent, first := d.indent(e)
	rest := strings.TrimLeft(d.text[e.end:], " \t")
	if kept == "" && first && strings.IndexAny(rest, "\r\n") == 0 {
		before := strings.TrimSuffix(d.text[:e.start-len(indent)], "\n")
		from = len(strings.TrimSuffix(before, "\r"))
	}
	d.edits = append(d.edits, edit{from, e.end, kept})
}

// Append adds an empty element as the last child of parent. Attributes with an empty value are left out.
func (d *Document) Append(parent *Element, name string, attrs ...Attr) {
	d.appended[parent] = append(d.appended[parent], Tag(name, d.quote(parent), attrs...)+"/>")
}

// Tag writes a start tag up to, but without, its closing bracket. Attributes with an empty value are left out.
func Tag(name, quote string, attrs ...Attr) string {
	tag := "<" + name
	for _, attr := range attrs {
		if attr.Value != "" {
			tag += written(attr, quote)
		}
	}
	return tag
}

// String returns the text with all edits made.
func (d *Document) String() string {
	edits := slices.Clone(d.edits)
	for parent, tags := range d.appended {
		edits = append(edits, d.insertion(parent, tags))
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	var text strings.Builder
	done := 0
	for _, e := range edits {
		text.WriteString(d.text[done:e.from])
		text.WriteString(e.text)
		done = e.to
	}
	return text.String() + d.text[done:]
}

// insertion lays new children out like those that parent has.
func (d *Document) insertion(parent *Element, tags []string) edit {
	outer, _ := d.indent(parent)
	closing := newline(d.text) + outer
	lead := closing + "  "
	if len(parent.Children) > 0 {
		lead = ""
		if indent, first := d.indent(parent.Children[0]); first {
			lead = newline(d.text) + indent
		}
	}
	text := lead + strings.Join(tags, lead)
	switch {
	case parent.end == parent.open:
		return edit{parent.end - len("/>"), parent.end, ">" + text + closing + "</" + parent.Name + ">"}
	case parent.close == parent.open:
		text += closing
	}
	at := len(strings.TrimRight(d.text[:parent.close], space))
	return edit{at, at, text}
}

// indent returns the space before an element, if the element is the first thing on its line.
func (d *Document) indent(e *Element) (indent string, first bool) {
	before := strings.TrimRight(d.text[:e.start], " \t")
	if before != "" && !strings.HasSuffix(before, "\n") && !strings.HasSuffix(before, "\r") {
		return "", false
	}
	return d.text[len(before):e.start], true
}

// quote is the quotation mark of the nearest attribute on or around an element.
func (d *Document) quote(e *Element) string {
	for ; e != nil; e = e.Parent {
		if at := strings.IndexAny(d.text[e.start:e.open], `"'`); at >= 0 {
			return d.text[e.start+at:][:1]
		}
	}
	return `"`
}

func written(attr Attr, quote string) string {
	return " " + attr.Name + "=" + quote + escape(attr.Value) + quote
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&apos;",
	"\n", "&#10;", "\r", "&#13;", "\t", "&#9;").Replace
