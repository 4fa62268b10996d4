package edit

import (
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/cmd/internal/splice"
)

const (
	nameLabel  = "Name"
	shortLabel = "Short name"
	shortHelp  = "How lists and files refer to it. Left empty, it is made from the name. Changing it changes it everywhere."
)

// peopleTable is the table of teachers or of groups.
func peopleTable(name string) *table {
	t := &table{declares: actorIDs}
	kind := actors.Group
	t.Table = Table{Name: groups, Title: "Groups", Noun: "group", Columns: []Column{
		{Name: "name", Label: nameLabel, Type: Text},
		{Name: "id", Label: shortLabel, Type: Text, Help: shortHelp},
		{Name: "parent", Label: "Part of", Type: One, Of: groups, Help: "A half of a class is part of the class, and the class part of its year."},
		{Name: "size", Label: "Students", Type: Number, Help: "Left empty, it is the sum of its parts."},
		{Name: "members", Label: "Also includes", Type: List, Of: groups, Minor: true, Help: "For an elective or a choir, drawn from other groups."},
	}}
	if name == teachers {
		kind = actors.Teacher
		t.Table = Table{Name: teachers, Title: "Teachers", Noun: "teacher", Columns: []Column{
			t.Columns[0], t.Columns[1],
			{Name: "email", Label: "E-mail", Type: Text},
			{Name: "parent", Label: "Part of", Type: One, Of: teachers, Help: "A department or other set. A rule for the set binds each teacher in it."},
			{Name: "seniority", Label: "Seniority", Type: Number, Minor: true, Help: "Weighs wishes that are scaled by seniority."},
			{Name: "members", Label: "Also includes", Type: List, Of: teachers, Minor: true, Help: "Makes this a set of teachers, such as those who work part time."},
		}}
	}
	t.find = func(d *draft) []*splice.Element {
		return slices.DeleteFunc(elements(d.problem.Root, "actors", "actor"), func(e *splice.Element) bool {
			return d.ids().teaches[idOf(e)] != (name == teachers)
		})
	}
	t.add = func(d *draft, cells Cells) (*splice.Element, error) {
		parent := d.ids().elements[actorIDs][cells["parent"]]
		if parent == nil {
			parent = d.everyone(name, kind, cells["id"])
		}
		e := d.problem.Append(parent, "actor", attr("id", cells["id"]))
		if parent.Name != "actor" {
			d.problem.Set(e, "kind", string(kind))
		}
		delete(cells, "parent")
		return e, nil
	}
	t.special = map[string]accessor{"parent": {
		get: func(_ *draft, e *splice.Element) string { return idOf(e.Parent) },
		set: func(d *draft, e *splice.Element, id string) error {
			parent := d.ids().elements[actorIDs][id]
			if parent == nil {
				parent = d.section("actors")
				d.problem.Set(e, "kind", string(kind))
			}
			if slices.Contains(slices.Collect(e.All()), parent) {
				return refusef("%s cannot be part of itself, or of one of its own parts.", idOf(e))
			}
			d.problem.Move(e, parent)
			return nil
		},
	}}
	return t
}

// everyone is where a teacher or group goes that is part of no other: in the set of them all, so that a rule for that
// set binds it too. The first of a table starts such a set. A workspace that does without one is left so.
func (d *draft) everyone(table string, kind actors.Kind, newcomer string) *splice.Element {
	x, section := d.ids(), d.section("actors")
	if id := "All " + table; len(x.ids[table]) == 0 && x.elements[actorIDs][id] == nil && id != newcomer {
		x.enter(table, actorIDs, d.problem.Append(section, "actor", attr("id", id), attr("kind", string(kind))), "")
	}
	var roots []*splice.Element
	for _, id := range x.ids[table] {
		if e := x.elements[actorIDs][id]; e.Parent != nil && e.Parent.Name != "actor" && e.Get("members") == "" {
			roots = append(roots, e)
		}
		if len(roots) > 1 {
			break
		}
	}
	if len(roots) != 1 {
		return section
	}
	// A lone year with its classes is no such set, and neither is a lone teacher.
	named := slices.Contains([]string{"All " + table, table, "students", "staff"}, idOf(roots[0]))
	if named || table == teachers && len(roots[0].Children) > 0 {
		return roots[0]
	}
	return section
}
