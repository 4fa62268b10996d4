package xmldoc

import (
	"bytes"
	"strconv"
	"strings"
)

// Element is an element to be written. Attributes keep the order in which they were set.
type Element struct {
	Name     string
	Children []*Element
	attrs    [][2]string
}

// New returns an empty element.
func New(name string) *Element { return &Element{Name: name} }

// Add appends an empty child and returns it.
func (e *Element) Add(name string) *Element {
	child := New(name)
	e.Children = append(e.Children, child)
	return child
}

// Set adds an attribute, unless its value is empty.
func (e *Element) Set(name, value string) *Element {
	if value != "" {
		e.attrs = append(e.attrs, [2]string{name, value})
	}
	return e
}

// SetInt adds a number, unless it is at or below the one that goes without saying.
func (e *Element) SetInt(name string, value, unsaid int) *Element {
	if value > unsaid {
		e.Set(name, strconv.Itoa(value))
	}
	return e
}

// SetBool adds an attribute that is true, and leaves out one that is false.
func (e *Element) SetBool(name string, value bool) *Element {
	if value {
		e.Set(name, "true")
	}
	return e
}

// SetList adds a comma-separated list, unless it is empty.
func (e *Element) SetList(name string, items []string) *Element {
	return e.Set(name, strings.Join(items, ","))
}

// Document returns the element as an indented UTF-8 file.
func (e *Element) Document() []byte {
	out := bytes.NewBufferString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	e.write(out, "")
	return out.Bytes()
}

// escapes leaves apostrophes and > readable, which encoding/xml does not.
var escapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "]]>", "]]&gt;", "\n", "&#10;", "\r", "&#13;", "\t", "&#9;")

// writable replaces the characters that XML cannot hold.
func writable(r rune) rune {
	if r < ' ' || r == 0xFFFE || r == 0xFFFF {
		return '\uFFFD'
	}
	return r
}

func (e *Element) write(out *bytes.Buffer, indent string) {
	out.WriteString(indent + "<" + e.Name)
	for _, attr := range e.attrs {
		out.WriteString(" " + attr[0] + `="` + strings.Map(writable, escapes.Replace(attr[1])) + `"`)
	}
	if len(e.Children) == 0 {
		out.WriteString("/>\n")
		return
	}
	out.WriteString(">\n")
	for _, child := range e.Children {
		child.write(out, indent+"  ")
	}
	out.WriteString(indent + "</" + e.Name + ">\n")
}
