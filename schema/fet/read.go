package fet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// ReadOptions say more about how to [Read]. The zero value is ready.
type ReadOptions struct {
	// OnUnknown, unless it is nil, lets the file be read without the constraints that cannot be translated, and is
	// called once for each kind of them. A timetable may then break those.
	OnUnknown func(Unknown)
	// OnNote, unless it is nil, is told of what is left out of a file that can be read without it.
	OnNote func(model.Error)
	// OnMode, unless it is nil, is told once of the file's mode, as FET 6 spells it: "Official", "Mornings_Afternoons",
	// "Terms" or "Block_Planning". In the last two the days are not those of a week, which the problem does not show.
	OnMode func(string)
}

// Unknown is a kind of constraint that has no translation.
type Unknown struct {
	// Kind is the name of its element, such as "ConstraintTeacherMaxRoomChangesPerDay". For an unknown element
	// in a known kind it names both, as in "<Max_Gaps> in ConstraintBreakTimes".
	Kind string
	// Count is the number of active constraints of this kind, and Source is where the first one stands.
	Count  int
	Source model.Source
}

// reader builds a definition from the elements of one file.
type reader struct {
	model.Definition
	file    string
	faults  model.Errors
	notes   model.Errors
	noted   map[string]bool
	unknown []Unknown
	// unknownAt finds a position in unknown by its kind.
	unknownAt map[string]int

	// These find a position by FET's name for it.
	days, hours, teachers, students, rooms, subjects, tags names

	mode mode
	// fork is the custom version of FET 5 that wrote the file, if one did.
	fork string
	// half is the number of hours in a half day, or 0 if FET's days are whole.
	half int
	// termDays is the number of days in a term.
	termDays int

	// allTeachers and allStudents are the roots of the tree, or model.None where there are none.
	allTeachers, allStudents int
	// activities has one entry for each event. byID holds model.None for an inactive activity.
	activities []activity
	byID       map[int]int
	everything []int   // all events
	attends    [][]int // by atomic actor
	eventsOf   map[int][]int

	// work counts the events that constraints have been matched against.
	work int
	// spreads lists, for each event, the hard rules that keep it days apart from others.
	spreads [][]int
	// implied holds the hard parts of soft min-days constraints that are already among the rules.
	implied map[string]bool
	// stated holds the constraints so far of the kinds that FET does not repeat.
	stated map[string]bool
	// labelOf has the events' tag for each activity tag that a rule has needed one for.
	labelOf   map[int]string
	wishes    []*roomWish
	buildings buildings
	roomIDs   ids
	// sites is the number of buildings that have rooms.
	sites int
	// seatless are the rooms with a capacity of 0.
	seatless []int
}

// Read turns a .fet file into a problem. Its error is a [model.Errors], which names and counts any kinds of
// constraint that cannot be translated. The name is the file's, for errors and for the source of each rule.
func Read(name string, data []byte, o ReadOptions) (*model.Problem, error) {
	root, err := parse(name, data, "fet")
	if err != nil {
		return nil, err
	}
	r := &reader{
		file: name, eventsOf: map[int][]int{}, implied: map[string]bool{}, stated: map[string]bool{},
		noted: map[string]bool{}, unknownAt: map[string]int{}, labelOf: map[int]string{},
	}
	r.readMode(root)
	if len(r.faults) > 0 {
		return nil, r.faults
	}
	for name, mode := range modes {
		if mode == r.mode && o.OnMode != nil {
			o.OnMode(name)
		}
	}
	r.Name = root.child("Institution_Name").word()
	r.readCalendar(root)
	if len(r.faults) == 0 && r.readActors(root) {
		r.readRooms(root.child("Rooms_List"))
		r.readActivities(root)
		r.readConstraints(root)
	}
	for _, u := range r.unknown {
		if o.OnUnknown != nil {
			o.OnUnknown(u)
		} else {
			r.faults.Addf(u.Source, "Orar has no rule for %s (%d in this file); deactivate them in FET, or go on without them "+
				"with --skip-unknown", u.Kind, u.Count)
		}
	}
	if len(r.faults) > 0 {
		slices.SortStableFunc(r.faults, func(a, b model.Error) int { return a.Source.Line - b.Source.Line })
		return nil, slices.Compact(r.faults)
	}
	if o.OnNote != nil {
		r.noteUnread(root)
		for _, note := range r.notes {
			o.OnNote(note)
		}
	}
	return model.New(r.Definition)
}

func (r *reader) source(el *element) model.Source { return model.Source{File: r.file, Line: el.line} }

func (r *reader) fail(el *element, format string, args ...any) {
	r.faults.Addf(r.source(el), format, args...)
}

// required returns a child that el must have.
func (r *reader) required(el *element, name string) (*element, bool) {
	child := el.child(name)
	if child == &absent {
		r.fail(el, "<%s> has no <%s>; add it", el.name, name)
	}
	return child, child != &absent
}

// number reads a whole number that el must have.
func (r *reader) number(el *element, name string) int {
	if child, ok := r.required(el, name); ok {
		return r.whole(child, model.MaxNumber)
	}
	return 0
}

// numberOr reads a whole number that may be left out or empty.
func (r *reader) numberOr(el *element, name string, otherwise int) int {
	if child := el.child(name); child.word() != "" {
		return r.whole(child, model.MaxNumber)
	}
	return otherwise
}

func (r *reader) whole(el *element, most int) int {
	n, err := strconv.Atoi(el.word())
	if err != nil || n < 0 || n > most {
		r.fail(el, "<%s> is %q; write a whole number from 0 to %d", el.name, el.word(), most)
		return 0
	}
	return n
}

func (r *reader) flag(el *element, name string, otherwise bool) bool {
	switch child := el.child(name); strings.ToLower(child.word()) {
	case "true", "yes", "1":
		return true
	case "false", "no", "0":
		return false
	case "":
	default:
		r.fail(child, "<%s> is %q; write true or false", name, child.word())
	}
	return otherwise
}

// names is one of FET's lists.
type names struct {
	what, list string // for errors: "teacher", "Teachers_List"
	index      map[string]int
}

func newNames(what, list string) names { return names{what, list, map[string]int{}} }

// declare enters the name of el in a list. It reports false, with a fault, if that cannot be done.
func (r *reader) declare(list names, el *element, position int) (string, bool) {
	name := el.text
	if len(el.children) > 0 {
		name = el.child("Name").text
	}
	if _, seen := list.index[name]; seen || name == "" {
		r.fail(el, "the %s name %q is empty or used twice; give each %[1]s its own name", list.what, name)
		return name, false
	}
	list.index[name] = position
	return name, true
}

// find looks up the text of el.
func (r *reader) find(list names, el *element) (int, bool) {
	i, ok := list.index[el.text]
	if !ok {
		i, ok = list.index[el.word()]
		if !ok {
			r.fail(el, "there is no %s %q; correct the name, or add it to <%s>", list.what, el.text, list.list)
		}
	}
	return i, ok
}

// findChild looks up a child that el must have.
func (r *reader) findChild(list names, el *element, name string) (int, bool) {
	if child, ok := r.required(el, name); ok {
		return r.find(list, child)
	}
	return 0, false
}

// findAll looks up each child of this name, leaving out repeats and empty ones.
func (r *reader) findAll(list names, el *element, name string) []int {
	var found []int
	for child := range el.all(name) {
		if child.text == "" {
			continue
		}
		if i, ok := r.find(list, child); ok {
			found = append(found, i)
		}
	}
	return text.Distinct(found)
}

// idFor makes a name fit to stand in a comma-separated list.
func idFor(name string) string {
	return cmp.Or(strings.Join(strings.Fields(strings.ReplaceAll(name, ",", ";")), " "), "_")
}

// ids hands out ids that differ. It maps each to the number of times that it was asked for.
type ids map[string]int

// claim returns an id for a name, and the name again if the id is not the same.
func (taken ids) claim(name string) (id, original string) {
	base := idFor(name)
	for id = base; taken[id] > 0; {
		taken[base]++
		id = base + " (" + strconv.Itoa(taken[base]) + ")"
	}
	taken[id] = 1
	if id == name {
		return id, ""
	}
	return id, name
}
