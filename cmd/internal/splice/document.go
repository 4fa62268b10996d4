package splice

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
)

const space = " \t\r\n"

// Attr is an attribute with its value as a program sees it, without escapes.
type Attr struct{ Name, Value string }

// Element is an element with the text that it was written in. Change it only through its [Document].
type Element struct {
	Name  string
	Attrs []Attr
	// Parent is nil for the root, and for an element that has been removed.
	Parent *Element
	// Children is replaced, not shifted, by a removal, so a loop over it may remove.
	Children []*Element
	// Line is where the element opened when it was parsed, or 0 if it is new.
	Line int

	// The text runs lead, startTag, the children, tail, endTag. Lead and tail are white space and comments, and
	// <a/> has no end tag.
	lead, startTag, tail, endTag string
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

// Child returns the first child with a name, or nil.
func (e *Element) Child(name string) *Element {
	for _, child := range e.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// All yields the element and then all that it holds, in the order of the text.
func (e *Element) All() iter.Seq[*Element] {
	return func(yield func(*Element) bool) { e.walk(yield) }
}

func (e *Element) walk(yield func(*Element) bool) bool {
	return yield(e) && !slices.ContainsFunc(e.Children, func(child *Element) bool { return !child.walk(yield) })
}

// Document is a parsed text, which gives back the same text but for its edits.
type Document struct {
	Root *Element

	newline, epilogue string
}

// Parse finds the elements of a text. On an error it still returns the document, whose Root is set if its start tag
// could be read; that document must not be edited.
func Parse(text string) (*Document, error) {
	d := &Document{newline: newline(text)}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var inside *Element
	for done, line := 0, 1; ; {
		from := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && d.Root != nil {
			d.epilogue = text[done:]
			return d, nil
		} else if err != nil {
			return d, err
		}
		between, tag := text[done:from], text[from:decoder.InputOffset()]
		switch token := token.(type) {
		case xml.StartElement:
			e := &Element{Name: token.Name.Local, Parent: inside, Line: line + lineEndings(between), lead: between, startTag: tag}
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
			inside.tail, inside.endTag = between, tag
			inside = inside.Parent
		default:
			continue
		}
		done, line = from+len(tag), line+lineEndings(between)+lineEndings(tag)
	}
}

func lineEndings(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// RootLine is the line on which the root element opens, or 0 if there is none.
func (d *Document) RootLine() int {
	if d.Root == nil {
		return 0
	}
	return d.Root.Line
}

// Clone returns a copy that can be edited apart from the original.
func (d *Document) Clone() *Document {
	clone := *d
	clone.Root = d.Root.clone(nil)
	return &clone
}

// clone shares the attributes, which [Document.Set] copies before it changes them.
func (e *Element) clone(parent *Element) *Element {
	clone := *e
	clone.Parent, clone.Children = parent, make([]*Element, len(e.Children))
	for i, child := range e.Children {
		clone.Children[i] = child.clone(&clone)
	}
	return &clone
}

// String returns the text with all edits made.
func (d *Document) String() string {
	var text strings.Builder
	var write func(e *Element)
	write = func(e *Element) {
		text.WriteString(e.lead)
		text.WriteString(e.startTag)
		for _, child := range e.Children {
			write(child)
		}
		text.WriteString(e.tail)
		text.WriteString(e.endTag)
	}
	write(d.Root)
	return text.String() + d.epilogue
}

// attribute matches the space before an attribute, its name, and its value with the quotes.
var attribute = regexp.MustCompile(`\s*([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')`)

// Set gives an attribute a value, in the quotes that it has. The empty value removes it.
func (d *Document) Set(e *Element, name, value string) {
	if e.Get(name) == value {
		return
	}
	e.Attrs = slices.Clone(e.Attrs)
	switch i := slices.IndexFunc(e.Attrs, func(attr Attr) bool { return attr.Name == name }); {
	case i < 0:
		e.Attrs = append(e.Attrs, Attr{name, value})
	case value == "":
		e.Attrs = slices.Delete(e.Attrs, i, i+1)
	default:
		e.Attrs[i].Value = value
	}
	tag := e.startTag
	for _, at := range attribute.FindAllStringSubmatchIndex(tag, -1) {
		switch {
		case tag[at[2]:at[3]] != name:
			continue
		case value == "":
			e.startTag = tag[:at[0]] + tag[at[1]:]
		default:
			e.startTag = tag[:at[4]+1] + escape(value, tag[at[4]:at[4]+1]) + tag[at[5]-1:]
		}
		return
	}
	end := len(strings.TrimRight(tag, "/>"+space))
	e.startTag = tag[:end] + written(Attr{name, value}, e.quote()) + tag[end:]
}

// Remove takes out an element and all that it holds, with its line if it has one to itself. Comments inside it stay.
func (d *Document) Remove(e *Element) {
	indent, _ := e.indent()
	d.detach(e, strings.Join(e.comments(), d.newline+indent))
}

func (e *Element) comments() []string {
	var found []string
	add := func(text string) {
		text = strings.Trim(text, space)
		if text != "" {
			found = append(found, text)
		}
	}
	for _, child := range e.Children {
		add(child.lead)
		found = append(found, child.comments()...)
	}
	add(e.tail)
	return found
}

// detach takes an element from its parent, and leaves a text in its place.
func (d *Document) detach(e *Element, left string) {
	parent := e.Parent
	i := slices.Index(parent.Children, e)
	after := &parent.tail
	if i+1 < len(parent.Children) {
		after = &parent.Children[i+1].lead
	}
	before := e.lead
	if indent, first := e.indent(); left == "" && first && strings.IndexAny(strings.TrimLeft(*after, " \t"), "\r\n") == 0 {
		before = strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(before, indent), "\n"), "\r")
	}
	*after = before + left + *after
	parent.Children, e.Parent = slices.Concat(parent.Children[:i], parent.Children[i+1:]), nil
}

// Append adds an empty element as the last child of parent. Attributes with an empty value are left out.
func (d *Document) Append(parent *Element, name string, attrs ...Attr) *Element {
	return d.Insert(parent, len(parent.Children), name, attrs...)
}

// Insert is [Document.Append] at a position among the children.
func (d *Document) Insert(parent *Element, at int, name string, attrs ...Attr) *Element {
	attrs = slices.DeleteFunc(slices.Clone(attrs), func(attr Attr) bool { return attr.Value == "" })
	e := &Element{Name: name, Attrs: attrs, startTag: Tag(name, parent.quote(), attrs...) + "/>"}
	d.attach(parent, at, e)
	return e
}

// Move makes an element, with all that it holds, the last child of another, which must not be inside it.
func (d *Document) Move(e, parent *Element) {
	was, _ := e.indent()
	d.detach(e, "")
	d.attach(parent, len(parent.Children), e)
	now, _ := e.indent()
	for inner := range e.All() {
		inner.tail = strings.ReplaceAll(inner.tail, d.newline+was, d.newline+now)
		if inner != e {
			inner.lead = strings.ReplaceAll(inner.lead, d.newline+was, d.newline+now)
		}
	}
}

// attach lays a new child out like those that parent has.
func (d *Document) attach(parent *Element, at int, e *Element) {
	outer, _ := parent.indent()
	e.lead = d.newline + outer + "  "
	if len(parent.Children) > 0 {
		e.lead = ""
		if indent, first := parent.Children[0].indent(); first {
			e.lead = d.newline + indent
		}
	} else if parent.tail == "" {
		parent.tail = d.newline + outer
	}
	if parent.endTag == "" {
		parent.startTag, parent.endTag = strings.TrimSuffix(parent.startTag, "/>")+">", "</"+parent.Name+">"
	}
	e.Parent = parent
	if at < len(parent.Children) {
		parent.Children = slices.Concat(parent.Children[:at], []*Element{e}, parent.Children[at:])
		return
	}
	comments := strings.TrimRight(parent.tail, space)
	e.lead, parent.tail = comments+e.lead, parent.tail[len(comments):]
	parent.Children = append(parent.Children, e)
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

// indent returns the space before an element, if the element is the first thing on its line.
func (e *Element) indent() (indent string, first bool) {
	before := strings.TrimRight(e.lead, " \t")
	if strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r") || before == "" && e.Parent == nil {
		return e.lead[len(before):], true
	}
	return "", false
}

// quote is the quotation mark of the nearest attribute on or around an element.
func (e *Element) quote() string {
	for ; e != nil; e = e.Parent {
		if at := strings.IndexAny(e.startTag, `"'`); at >= 0 {
			return e.startTag[at : at+1]
		}
	}
	return `"`
}

func written(attr Attr, quote string) string {
	return " " + attr.Name + "=" + quote + escape(attr.Value, quote) + quote
}

var markup = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\n", "&#10;", "\r", "&#13;", "\t", "&#9;")

// escape leaves the other kind of quotation mark as it is.
func escape(value, quote string) string {
	if quote == "'" {
		return strings.ReplaceAll(markup.Replace(value), quote, "&apos;")
	}
	return strings.ReplaceAll(markup.Replace(value), quote, "&quot;")
}
