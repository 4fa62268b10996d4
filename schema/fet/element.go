package fet

import "strings"

// element is an XML element. FET keeps all its data in elements with text, so attributes are left out, but for
// the version. Asking for a child marks it as read, so that what no reader knows can be named afterwards.
type element struct {
	name, version string
	read          bool
	// text is untrimmed, because FET tells "7a" from "7a ". It is empty in an element with children.
	text     string
	line     int
	children []element
}

// child returns the first child of this name, or an empty element.
func (el *element) child(name string) *element {
	for i := range el.children {
		if el.children[i].name == name {
			el.children[i].read = true
			return &el.children[i]
		}
	}
	return &absent
}

var absent element

// all yields each child of this name.
func (el *element) all(name string) func(yield func(*element) bool) {
	return func(yield func(*element) bool) {
		for i := range el.children {
			if el.children[i].name != name {
				continue
			}
			el.children[i].read = true
			if !yield(&el.children[i]) {
				return
			}
		}
	}
}

// word is the text without the spaces around it.
func (el *element) word() string { return strings.TrimSpace(el.text) }

// respell gives the elements below el the names that FET 7 uses. Other programs write these files and mix the
// spellings, so the version attribute is no guide.
func (el *element) respell() {
	for i := range el.children {
		child := &el.children[i]
		switch child.name {
		case "Preferred_Day", "Preferred_Starting_Day", "Selected_Day":
			child.name = "Day"
		case "Preferred_Hour", "Preferred_Starting_Hour", "Selected_Hour":
			child.name = "Hour"
		case "Teacher_Name", "Students_Name", "Subject_Name", "Activity_Tag_Name", "First_Activity_Tag_Name",
			"Second_Activity_Tag_Name":
			child.name = strings.TrimSuffix(child.name, "_Name")
		case "Preferred_Room":
			child.name = "Room"
		case "Number_Of_Students":
			child.name = "Number_of_Students"
		}
		child.respell()
	}
}
