package xmldoc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/antchfx/xmlquery"
)

const sample = "<?xml version='1.0'?>\n<!-- one\n<two> -->\n<a>\n\n\n  <b\n c='>'/><d> </d>\n<![CDATA[<e>\n]]><f>x<!-- y -->z</f></a>\n"

func TestElementsKeepTheirLinesAndText(t *testing.T) {
	root, err := Parse("f", []byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for el := range Elements(root) {
		got += fmt.Sprintf("%s:%d:%q ", el.Data, el.LineNumber, el.InnerText())
	}
	if got != `b:7:"" d:8:" " f:10:"xz" ` {
		t.Error(got)
	}
}

func TestTooManyElementsAreRefused(t *testing.T) {
	if _, err := Parse("f", []byte("<a>"+strings.Repeat("<b/>", MaxElements)+"</a>")); err == nil || !strings.Contains(err.Error(), "more than") {
		t.Error(err)
	}
}

func TestWrittenTextStaysText(t *testing.T) {
	const value = "<a b=\"c\">&amp; ]]>\n\t'"
	root, err := Parse("f", New("a").Set("v", value).Document())
	if err != nil || root.SelectAttr("v") != value {
		t.Errorf("got %v, %v", root, err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("\xFF\xFE<\x00a\x00/\x00>\x00"))
	f.Add([]byte(`<?xml encoding="koi8-r"?><!DOCTYPE a [<!ENTITY b "c">]><a xmlns:x="y"><?p?><x:a/></a>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		if root, err := Parse("f", data); err == nil {
			for _, el := range xmlquery.Find(root, "descendant-or-self::*") {
				if el.Type == xmlquery.ElementNode && el.LineNumber == 0 {
					t.Errorf("<%s> has no line", el.Data)
				}
			}
		}
	})
}
