package fet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// descriptive are the elements that have no bearing on which timetables are allowed, or on their cost.
var descriptive = []string{
	"Comments", "Long_Name", "Code", "Printable", "Permanently_Locked", "Total_Duration", "Target_Number_of_Hours",
	"Qualified_Subjects", "Buildings_List", "Category", "Separator", "First_Category_Is_Permanent",
	"Timetable_Generation_Options_List",
}

// unread visits the outermost elements below el that no reader has asked for, and their parents.
func (el *element) unread(visit func(parent, child *element)) {
	for i := range el.children {
		child := &el.children[i]
		switch {
		case child.read:
			child.unread(visit)
		case !child.counts() && !slices.Contains(descriptive, child.name):
			visit(el, child)
		}
	}
}

// counts reports whether el only says how many items its parent lists.
func (el *element) counts() bool {
	return el.name == "Number" || strings.HasPrefix(el.name, "Number_of_") || strings.HasPrefix(el.name, "Number_Of_")
}

// setAside takes an element, and all in it, as read.
func (el *element) setAside() { el.read, el.children = true, nil }

// accountFor makes sure that nothing in a translated constraint is passed over. An element that was not read could
// change its meaning, so it counts as an unknown kind, unless it is empty or an option that is off.
func (r *reader) accountFor(constraint *element) {
	constraint.unread(func(_, child *element) {
		if word := child.word(); len(child.children) == 0 && (word == "" || strings.EqualFold(word, "false")) {
			r.note(child, "left out <%s> in %s, which Orar does not know and which is not set", child.name, constraint.name)
		} else {
			r.countUnknown(fmt.Sprintf("<%s> in %s", child.name, constraint.name), child)
		}
	})
	constraint.setAside()
}

// noteUnread names what is left out of the rest of the file.
func (r *reader) noteUnread(root *element) {
	root.unread(func(parent, child *element) {
		r.note(child, "left out <%s> in <%s>, which Orar does not know", child.name, parent.name)
	})
}

func (r *reader) countUnknown(kind string, el *element) {
	if _, seen := r.unknownAt[kind]; !seen {
		r.unknownAt[kind] = len(r.unknown)
		r.unknown = append(r.unknown, Unknown{Kind: strings.Clone(kind), Source: r.source(el)})
	}
	r.unknown[r.unknownAt[kind]].Count++
}

// note passes on a remark, at the first place that it applies to.
func (r *reader) note(el *element, format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !r.noted[message] {
		r.noted[message] = true
		r.notes = append(r.notes, model.Error{Source: r.source(el), Message: message})
	}
}
