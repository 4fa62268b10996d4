// Package splice edits an XML file that a person also edits, and changes no byte that it need not.
//
// [Decode] turns the bytes into text and remembers how to turn text back. [Parse] makes a tree that keeps every
// character of that text; a [Document] then edits it in the file's own quotes, indentation and line endings. The
// package knows nothing of workspaces, and does not validate: package schema does.
package splice

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// File is the text of a file, with the way it was saved.
type File struct {
	// Text is in UTF-8, without a byte order mark, and has the file's own line endings.
	Text string

	mark     string
	encoding encoding.Encoding // nil for UTF-8
}

var (
	littleEndian = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	bigEndian    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	declaration  = regexp.MustCompile(`^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']*)["']`)
	lineEnding   = regexp.MustCompile(`\r\n|\r|\n`)
)

// Decode reads a file in any form of Unicode, or the code page that it declares. It refuses one that would not be written
// back exactly as it is.
func Decode(data []byte) (*File, error) {
	f := sniff(data)
	body := data[len(f.mark):]
	if f.encoding != nil {
		body, _ = f.encoding.NewDecoder().Bytes(body) // a failure shows in the comparison below
	}
	f.Text = string(body)
	if back, err := f.Encode(f.Text); err != nil || !bytes.Equal(back, data) || !utf8.Valid(body) {
		return nil, fmt.Errorf("some bytes are not valid %s; save the file as UTF-8 in a text editor", cmp.Or(declared(f.Text), "text"))
	}
	return f, nil
}

func sniff(data []byte) *File {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xEF\xBB\xBF"):
		return &File{mark: "\xEF\xBB\xBF"}
	case starts("\xFF\xFE\x00\x00"):
		return &File{mark: "\xFF\xFE\x00\x00", encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	case starts("\x00\x00\xFE\xFF"):
		return &File{mark: "\x00\x00\xFE\xFF", encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
	case starts("\xFF\xFE"):
		return &File{mark: "\xFF\xFE", encoding: littleEndian}
	case starts("\xFE\xFF"):
		return &File{mark: "\xFE\xFF", encoding: bigEndian}
	case len(data) > 1 && data[0] != 0 && data[1] == 0:
		return &File{encoding: littleEndian}
	case len(data) > 1 && data[0] == 0 && data[1] != 0:
		return &File{encoding: bigEndian}
	}
	return &File{encoding: codePage(declared(string(data)))}
}

func declared(text string) string {
	if match := declaration.FindStringSubmatch(text); match != nil {
		return strings.ToUpper(match[1])
	}
	return ""
}

// codePage returns nil for a name that is unknown or a form of Unicode: without the zero bytes of UTF-16, that is UTF-8.
func codePage(name string) encoding.Encoding {
	if name == "" || strings.HasPrefix(name, "UTF") || name == "UNICODE" {
		return nil
	}
	found, err := htmlindex.Get(name)
	if err != nil {
		found, _ = ianaindex.IANA.Encoding(name)
	}
	return found
}

// Encode writes text the way the file was saved. A character that its code page lacks becomes a character reference.
func (f *File) Encode(text string) ([]byte, error) {
	if f.encoding == nil {
		return []byte(f.mark + text), nil
	}
	body, err := encoding.HTMLEscapeUnsupported(f.encoding.NewEncoder()).String(text)
	return []byte(f.mark + body), err
}

// Plain is the text with every line ending as "\n", which is all that a browser's text area keeps.
func (f *File) Plain() string { return lineEnding.ReplaceAllString(f.Text, "\n") }

// Retype encodes an edited copy of [File.Plain]. Lines that were left alone get their own endings back, and others
// the file's usual one. If the declared encoding was edited, the file follows it.
func (f *File) Retype(typed string) ([]byte, error) {
	old, endings := lineEnding.Split(f.Text, -1), lineEnding.FindAllString(f.Text, -1)
	lines := lineEnding.Split(typed, -1)
	source := matchLines(old, lines)
	usual := newline(f.Text)
	var text strings.Builder
	for i, line := range lines {
		text.WriteString(line)
		switch was := source[i]; {
		case i == len(lines)-1:
		case was >= 0 && was < len(endings):
			text.WriteString(endings[was])
		default:
			text.WriteString(usual)
		}
	}
	if name := declared(typed); name != declared(f.Text) && (name != "" || f.mark == "") {
		f = &File{encoding: codePage(name)}
		if strings.HasPrefix(name, "UTF-16") {
			f = &File{mark: "\xFF\xFE", encoding: littleEndian}
		}
	}
	return f.Encode(text.String())
}

// matchLines gives, for each new line, the old line that it is, or -1. The common end is matched first, so that lines
// which repeat are told apart by their place.
func matchLines(old, lines []string) []int {
	source := make([]int, len(lines))
	i, j := len(old), len(lines)
	for ; i > 0 && j > 0 && old[i-1] == lines[j-1]; i, j = i-1, j-1 {
		source[j-1] = i - 1
	}
	places := map[string][]int{}
	for was, line := range old[:i] {
		places[line] = append(places[line], was)
	}
	for at, line := range lines[:j] {
		source[at] = -1
		if left := places[line]; len(left) > 0 {
			source[at], places[line] = left[0], left[1:]
		}
	}
	return source
}

// newline is the line ending that text uses most.
func newline(text string) string {
	both := strings.Count(text, "\r\n")
	feeds, returns := strings.Count(text, "\n")-both, strings.Count(text, "\r")-both
	switch {
	case both > feeds && both >= returns:
		return "\r\n"
	case returns > feeds:
		return "\r"
	}
	return "\n"
}
