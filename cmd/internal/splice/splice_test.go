package splice

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

func TestEditsKeepTheLayout(t *testing.T) {
	add := func(d *Document) { d.Append(d.Root, "n", Attr{"v", "<1>"}, Attr{"none", ""}) }
	remove := func(d *Document) { d.Remove(d.Root.Children[0]) }
	set := func(name, value string) func(*Document) {
		return func(d *Document) { d.Set(d.Root.Children[0], name, value) }
	}
	for _, c := range []struct {
		name, before string
		edit         func(*Document)
		after        string
	}{
		{"set", "<p><a  x = '1'\n y=\"x='2'\" /></p>", set("x", "it's"), "<p><a  x = 'it&apos;s'\n y=\"x='2'\" /></p>"},
		{"set to the same", `<p><a x="&#49;"/></p>`, set("x", "1"), `<p><a x="&#49;"/></p>`},
		{"name inside a value", `<p><a y="x='2'/>" /></p>`, set("x", "1"), `<p><a y="x='2'/>" x="1" /></p>`},
		{"unset", `<p><a x="1" y="2"/></p>`, set("x", ""), `<p><a y="2"/></p>`},
		{"remove a line", "<p>\r\n\t<a/>\r\n\t<b/>\r\n</p>", remove, "<p>\r\n\t<b/>\r\n</p>"},
		{"remove beside a comment", "<p>\n <a/><!-- why -->\n</p>", remove, "<p>\n <!-- why -->\n</p>"},
		{"remove around a comment", "<p>\n <a> <!-- why --> </a>\n</p>", remove, "<p>\n <!-- why -->\n</p>"},
		{"append", "<p k='v'>\r\n\t<a/> <!-- c -->\r\n\r\n</p>", add, "<p k='v'>\r\n\t<a/> <!-- c -->\r\n\t<n v='&lt;1&gt;'/>\r\n\r\n</p>"},
		{"append on one line", "<p><a/></p>", add, `<p><a/><n v="&lt;1&gt;"/></p>`},
		{"append to an empty tag", "<p/>\n", add, "<p>\n  <n v=\"&lt;1&gt;\"/>\n</p>\n"},
		{"append to an empty pair", "<p></p>", add, "<p>\n  <n v=\"&lt;1&gt;\"/>\n</p>"},
		{"replace the last", "<p>\n <a/>\n</p>", func(d *Document) { add(d); remove(d) }, "<p>\n <n v=\"&lt;1&gt;\"/>\n</p>"},
	} {
		d, err := Parse(c.before)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		c.edit(d)
		if d.String() != c.after {
			t.Errorf("%s: got %q, want %q", c.name, d.String(), c.after)
		}
	}
}

func TestEachEncodingIsKept(t *testing.T) {
	for _, c := range []struct {
		name, word, written string
		encoding            encoding.Encoding
	}{
		{"UTF-8", "ș😀", "ע", unicode.UTF8BOM},
		{"UTF-16", "ș😀", "ע", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"UTF-16", "ș😀", "ע", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		{"UTF-16LE", "ș", "ע", littleEndian},
		{"windows-1250", "şă", "&#1506;", charmap.Windows1250},
		{"ISO-8859-1", "é", "&#1506;", charmap.ISO8859_1},
		{"Shift_JIS", "表", "&#1506;", japanese.ShiftJIS},
	} {
		saved := func(value string) []byte {
			data, _ := c.encoding.NewEncoder().Bytes([]byte(
				`<?xml version="1.0" encoding="` + c.name + "\"?>\r\n<!-- " + c.word + " -->\r\n<p x='" + value + "'/>\r\n"))
			return data
		}
		f, err := Decode(saved("1"))
		if err != nil || !strings.Contains(f.Text, c.word) {
			t.Fatalf("%s: %v, %v", c.name, f, err)
		}
		d, _ := Parse(f.Text)
		d.Set(d.Root, "x", "ע")
		if got, _ := f.Encode(d.String()); !bytes.Equal(got, saved(c.written)) {
			t.Errorf("%s: edited to %q", c.name, got)
		}
		if got, _ := f.Retype(strings.Replace(f.Plain(), "'1'", "'ע'", 1)); !bytes.Equal(got, saved(c.written)) {
			t.Errorf("%s: retyped to %q", c.name, got)
		}
	}
}

func TestSubtreesAreMovedInsertedAndRemoved(t *testing.T) {
	d, _ := Parse("<p>\n  <a>\n    <!-- kept -->\n    <b/>\n  </a>\n  <c>\n    <d/>\n  </c>\n  <e/>\n</p>\n")
	a, c, e := d.Root.Children[0], d.Root.Children[1], d.Root.Children[2]
	if e.Line != 9 {
		t.Errorf("e is on line %d", e.Line)
	}
	d.Move(c, e)
	d.Append(d.Insert(c, 0, "f", Attr{"x", "1"}), "g")
	d.Remove(a)
	want := "<p>\n  <!-- kept -->\n  <e>\n    <c>\n      <f x=\"1\">\n        <g/>\n      </f>\n      <d/>\n    </c>\n  </e>\n</p>\n"
	if got := d.String(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestRetypeKeepsMixedLineEndings(t *testing.T) {
	f, _ := Decode([]byte("a\r\nb\nc\r\nd\re\r\nb\r\n"))
	if got, _ := f.Retype("a\nnew\nb\nd\nE\nb\n"); string(got) != "a\r\nnew\r\nb\nd\rE\r\nb\r\n" {
		t.Errorf("got %q", got)
	}
}

func TestRetypeFollowsAnEditedDeclaration(t *testing.T) {
	f, _ := Decode([]byte("<?xml version='1.0' encoding='ISO-8859-1'?><p x='\xe9'/>"))
	if got, _ := f.Retype("<p x='é'/>"); string(got) != "<p x='é'/>" {
		t.Errorf("got %q", got)
	}
}

func TestDamagedBytesAreRefused(t *testing.T) {
	for _, data := range []string{"<p>\xff</p>", "\xff\xfe<\x00\x00\xd8p\x00", "\xff\xfe<"} {
		if _, err := Decode([]byte(data)); err == nil {
			t.Errorf("%q was accepted", data)
		}
	}
}

func FuzzEdit(f *testing.F) {
	f.Add([]byte("<p a='1'>\r\n <q x=\"2\"><!-- c --></q>\n <r/>\n</p>"))
	f.Add([]byte("\xff\xfe<\x00p\x00/\x00>\x00"))
	f.Add([]byte("<?xml version='1.0' encoding='koi8-r'?><p><q/></p>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Decode(data)
		if err != nil {
			return
		}
		if same, _ := file.Retype(file.Plain()); !bytes.Equal(same, data) {
			t.Fatalf("retyping nothing gave %q", same)
		}
		d, err := Parse(file.Text)
		if err != nil || strings.Contains(file.Text, ":") { // descriptors use no prefixes
			return
		}
		want := len(d.Root.Children) + 1
		for i, child := range d.Root.Children {
			if i%2 == 1 && len(child.Children) == 0 {
				d.Remove(child)
				want--
			} else {
				d.Set(child, "x", `"'&`)
			}
		}
		d.Append(d.Root, "added")
		after, err := Parse(d.String())
		if err != nil || len(after.Root.Children) != want || want > 1 && after.Root.Children[0].Get("x") != `"'&` {
			t.Fatalf("edited to %q: %v", d.String(), err)
		}
	})
}
