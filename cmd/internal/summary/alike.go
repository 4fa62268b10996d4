package summary

import (
	"slices"
	"strings"
)

// Alike lists as one the rules of a kind that ask the same of different subjects, with all their sources. It is for
// text; JSON has an entry for each rule. A finding, which is an entry with Rules, stays as it is.
func Alike(entries []Conflict) (merged []Conflict) {
	type demand struct{ rule, text string }
	type group struct {
		at                int
		sources, subjects []string
	}
	groups := map[demand]*group{}
	for _, entry := range entries {
		cut := strings.LastIndex(entry.Message, ": ")
		if cut < 0 || entry.Rules != nil {
			merged = append(merged, entry)
			continue
		}
		key := demand{entry.Rule, entry.Message[cut:]}
		if groups[key] == nil {
			groups[key], merged = &group{at: len(merged)}, append(merged, entry)
		}
		g := groups[key]
		g.sources, g.subjects = append(g.sources, entry.Source), append(g.subjects, entry.Message[:cut])
	}
	for key, g := range groups {
		merged[g.at].Source = joinSources(slices.Compact(g.sources))
		merged[g.at].Message = strings.Join(slices.Compact(g.subjects), "; ") + key.text
	}
	return merged
}

// joinSources names a file once for a run of its lines, as in "a.xml:3,8, b.xml:1".
func joinSources(sources []string) string {
	var text strings.Builder
	file := ""
	for i, source := range sources {
		name := source[:strings.LastIndex(source, ":")+1]
		switch {
		case i == 0:
			text.WriteString(source)
		case name != "" && name == file:
			text.WriteString("," + source[len(name):])
		default:
			text.WriteString(", " + source)
		}
		file = name
	}
	return text.String()
}
