package model

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestEveryDeclarationIsWhole(t *testing.T) {
	for _, kind := range Kinds() {
		d := kind.Declaration()
		if d.Label == "" || d.Help == "" || d.Family == "" || d.sentence == nil || !strings.HasPrefix(d.Example, "<"+string(kind)+" ") {
			t.Errorf("%s lacks a label, help, family, sentence or example", kind)
		}
		if kind != Res && ((d.judge != nil) != kind.Timeline() || (d.score != nil) == kind.Timeline()) {
			t.Errorf("%s must have judge if it is a timeline rule, and otherwise score", kind)
		}
		named := slices.Clone(d.Requires)
		for i, a := range d.Attributes {
			if a.Help == "" || a.Type == "" || d.Attribute(a.Name) != &d.Attributes[i] {
				t.Errorf("%s of %s lacks help or a type, or is declared twice", a.Name, kind)
			}
			_, notNumber := strconv.Atoi(a.Default)
			if a.Default != "" && (a.Type == NumberValue && notNumber != nil || a.Type == ChoiceValue && !slices.Contains(a.Choices, a.Default)) {
				t.Errorf("%s of %s cannot have its default, %q", a.Name, kind, a.Default)
			}
			named = append(named, a.Excludes)
		}
		for _, name := range named {
			if name != "" && d.Attribute(name) == nil {
				t.Errorf("%s refers to %s, which it does not have", kind, name)
			}
		}
	}
}
