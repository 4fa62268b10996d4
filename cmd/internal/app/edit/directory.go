package edit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/splice"
)

// The tables whose rows have ids, and people, which is the first two together.
const (
	teachers = "teachers"
	groups   = "groups"
	rooms    = "rooms"
	courses  = "courses"
	students = "students"
	people   = "people"
)

// What the rows of two other tables have in common, and cells can name: meeting patterns, and the courses that students
// ask for.
const (
	patterns  = "patterns"
	offerings = "offerings"
)

// directory finds the rows of a draft by what a user types.
type directory struct {
	elements map[kind]map[string]*splice.Element
	// ids are by table.
	ids map[string][]string
	// spelt has the ids of the rows with each id or name, as it is and as folded.
	spelt   map[spelling][]string
	teaches map[string]bool
}

type spelling struct {
	table, text  string
	name, folded bool
}

// spellings lists the ways in which a text may stand for a row, the surest first.
func spellings(table, id, name string) []spelling {
	all := []spelling{{table, id, false, false}, {table, fold(id), false, true}}
	if name == "" {
		return all
	}
	return append(all, spelling{table, name, true, false}, spelling{table, fold(name), true, true})
}

func fold(text string) string { return norm.NFKC.String(cases.Fold().String(text)) }

func (d *draft) ids() *directory {
	if d.directory != nil {
		return d.directory
	}
	x := &directory{
		elements: map[kind]map[string]*splice.Element{},
		ids:      map[string][]string{}, spelt: map[spelling][]string{}, teaches: map[string]bool{},
	}
	for k := range declaring {
		x.elements[k] = map[string]*splice.Element{}
	}
	teaches := report.Teachers(d.Problem)
	for _, e := range elements(d.problem.Root, "actors", "actor") {
		table := groups
		if a, known := d.Problem.Actors.Find(idOf(e)); known && teaches[a] {
			table = teachers
		}
		x.enter(table, actorIDs, e, e.Get("name"))
	}
	tables := map[string]kind{rooms: resourceIDs, courses: eventIDs, patterns: patternIDs, offerings: courseIDs}
	if d.table == students { // they are many, and no other table names them
		tables[students] = studentIDs
	}
	for table, k := range tables {
		for _, e := range elements(d.problem.Root, string(k), declaring[k]) {
			x.enter(table, k, e, e.Get("name"))
		}
	}
	d.directory = x
	return x
}

func (x *directory) enter(table string, k kind, e *splice.Element, name string) {
	id := idOf(e)
	x.elements[k][id] = e
	tables := []string{table}
	if k == actorIDs {
		x.teaches[id], tables = table == teachers, append(tables, people)
	}
	name = cmp.Or(name, id)
	if k.sharesNames() {
		name = ""
	}
	for _, table := range tables {
		x.ids[table] = append(x.ids[table], id)
		for _, s := range spellings(table, id, name) {
			x.spelt[s] = append(x.spelt[s], id)
		}
	}
}

// sharesNames reports whether a name is no way to tell the rows of a kind apart.
func (k kind) sharesNames() bool { return k == eventIDs || k == studentIDs }

// find returns the id of the row that has this id or, alone in its table, this name. It is empty if there is none.
func (x *directory) find(table, typed string) string {
	for _, s := range spellings(table, typed, typed) {
		if ids := x.spelt[s]; len(ids) == 1 {
			return ids[0]
		}
	}
	return ""
}

// suggest returns a sentence, with a space before it, that offers the id which a text is a slip for, or else nothing.
func (x *directory) suggest(table, typed string) string {
	if meant := lists.Nearest(typed, x.ids[table]); meant != "" {
		return " Did you mean " + strconv.Quote(meant) + "?"
	}
	return ""
}

// unused makes an id of a name.
func (x *directory) unused(k kind, name string) string {
	base := strings.Join(strings.Fields(strings.ReplaceAll(name, ",", " ")), " ")
	id := base
	for n := 2; base != "" && x.elements[k][id] != nil; n++ {
		id = base + " " + strconv.Itoa(n)
	}
	return id
}

// checkNew reports whether an id may be given to an element, which is nil if it is new.
func (x *directory) checkNew(k kind, id string, e *splice.Element) error {
	switch other := x.elements[k][id]; {
	case id == "":
		return refusef("Give it a name.")
	case strings.Contains(id, ","):
		return refusef("The short name %q has a comma, which separates the names in a list. Take it out.", id)
	case other != nil && other != e:
		return refusef("The short name %q is taken. Choose another.", id)
	}
	return nil
}

// resolve turns a list of ids or names into ids. Words that no table has, such as tags, stay as they are.
func (d *draft) resolve(of, cell string) ([]string, error) {
	if !slices.Contains([]string{teachers, groups, people, rooms, courses, offerings}, of) {
		return lists.Split(cell), nil
	}
	x := d.ids()
	if strings.Contains(cell, ",") && x.find(of, cell) != "" {
		return []string{x.find(of, cell)}, nil // as in "Pop, Ana"
	}
	var ids []string
	for _, typed := range lists.Split(cell) {
		found := []string{x.find(of, typed)}
		var err error
		switch {
		case found[0] != "":
		case of == rooms && (typed == anyRoom || strings.EqualFold(typed, "any") || strings.EqualFold(typed, "any room")):
			found[0] = anyRoom
		case of == courses && d.before[eventIDs][typed]: // one lesson of a course
			found[0] = typed
		case strings.Contains(typed, ";"):
			found, err = d.resolve(of, strings.ReplaceAll(typed, ";", ","))
		case of == people:
			err = refusef("There is no teacher or group %q.%s", typed, x.suggest(of, typed))
		case of == offerings:
			err = refusef("No section is asked for as %q.%s Add one under Sections first, or pick another.", typed, x.suggest(of, typed))
		case d.create && of != courses:
			found[0] = typed
			t := tableNamed(of)
			_, err = t.put(d, nil, Put{Cells: Cells{"id": typed}})
			d.warnf("The %s %s is new, and is added.", t.Noun, typed)
		default:
			t := tableNamed(of)
			err = refusef("There is no %s %q.%s Add it under %s first, or pick another.", t.Noun, typed, x.suggest(of, typed), t.Title)
		}
		if err != nil {
			return nil, err
		}
		for _, id := range found {
			if !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
	}
	return ids, nil
}
