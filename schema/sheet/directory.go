package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// allTeachers is the id of the actor that holds every teacher, so that one descriptor can bind each of them.
const allTeachers = "teachers"

func kindOf(tree *actors.Tree, a actors.Actor) actors.Kind {
	if parent, found := tree.Find(a.Parent); found && a.Kind == "" {
		return kindOf(tree, tree.Actor(parent))
	}
	return a.Kind
}

func (b *builder) addActor(a actors.Actor, source model.Source) int {
	b.actors, b.actorSources = append(b.actors, a), append(b.actorSources, source)
	return b.actorIDs.add(a.ID)
}

func (b *builder) addRoom(r model.Resource) int {
	b.Resources = append(b.Resources, r)
	return b.roomIDs.add(r.ID)
}

// actor finds the teacher or group named in a cell, and adds it if it is new.
func (b *builder) actor(name string, kind actors.Kind, c cell) int {
	if a, found := b.actorIDs.find(name); found {
		if other := b.actors[a].Kind; other != "" && other != kind {
			b.failf(c, "%q is a %s elsewhere, and a %s here; give the two different names", name, other, kind)
		}
		return a
	}
	b.noteLookAlike(name, kind, c)
	if x, renamed := b.renamedGroups[nameKey(name)]; renamed && kind == actors.Group && !b.actorIDs.has(x.id) {
		group := b.addActor(actors.Actor{ID: x.id, Name: x.name, Kind: kind}, c.source())
		b.answerToName(&b.actorIDs, x)
		return group
	}
	a := actors.Actor{ID: asID(name), Kind: kind}
	if a.ID != name {
		a.Name = name
	}
	if kind == actors.Teacher && a.ID != allTeachers {
		a.Parent = b.actors[b.actor(allTeachers, kind, c)].ID
	}
	return b.addActor(a, c.source())
}

// noteLookAlike reports a new teacher, group or, without a kind, room whose name may be another spelling of an earlier one.
func (b *builder) noteLookAlike(name string, kind actors.Kind, c cell) {
	if earlier := b.alike[kind].add(name); earlier != "" && name != allTeachers && earlier != allTeachers {
		b.noteAt(c, "%q and %q are taken as two; if they are one, spell them alike", earlier, name)
	}
}

// lists reports whether a table of the teachers, or of the groups, was given.
func (b *builder) lists(kind actors.Kind) bool {
	if kind == actors.Teacher {
		return len(b.records[teachersLayout]) > 0
	}
	return len(b.records[groupsLayout])+len(b.records[fetStudentsLayout]) > 0
}

// column returns the filled cells of the columns with a name, in all the tables of a layout.
func (b *builder) column(l *layout, name string) (cells []cell) {
	for _, r := range b.records[l] {
		cells = append(cells, r.cells(name)...)
	}
	return cells
}

// gatherNames finds the names that the events give by themselves.
func (b *builder) gatherNames() {
	for _, r := range b.records[eventsLayout] {
		for _, c := range slices.Concat(r.cells("teachers"), r.cells("groups"), r.cells("room")) {
			for _, name := range b.alone.list(c) {
				if !b.alone.has(name) {
					b.alone.add(asID(name))
				}
			}
		}
	}
}

var (
	ditto = regexp.MustCompile(`(?i)^([- ]*(["“”„〃»]|''|,,|//|\|\|)[- ]*|ditto|dito|dto\.?|[ií]dem|same( as above)?|as above)$`)
	// sharedYear matches classes whose year is written once, as in "5A, B".
	sharedYear = regexp.MustCompile(`^(\d+|[IVX]+ ) ?\pL([,;] ?\pL)+$`)
)

// namesIn reads a cell that lists teachers, groups or rooms, of which some are known already.
func (b *builder) namesIn(c cell, known *names) []string {
	whole, decimals, _ := strings.Cut(c.stored, ".")
	switch {
	case known.has(c.Text):
	case ditto.MatchString(c.Text):
		b.failf(c, "%q seems to mean the same as above; write the name in every row", c.Text)
		return nil
	case sharedYear.MatchString(c.Text):
		b.noteAt(c, "in %q a letter by itself is read as a whole name; if it is short for one, write that out", c.Text)
	case c.fraction && (len(whole) > 2 && len(decimals) > 1 || len(whole) == len(decimals) && len(whole) > 1 && b.alone.has(whole)):
		b.failf(c, "the spreadsheet has taken this for the number %s; format the column as text, and part names with a semicolon", c.stored)
		return nil
	case c.numeric() && timeLike.MatchString(c.Text):
		b.failf(c, "the spreadsheet has turned this into the date or time %s; format the column as text and type it again", c.Text)
		return nil
	}
	return slices.DeleteFunc(known.list(c), func(name string) bool {
		if known.has(name) || !isNobody(name) {
			return false
		}
		b.noteAt(c, "%q is taken to mean that there is none yet", name)
		return true
	})
}

// unjoin returns the names in one such as "Reed / Lin", if the tables show that it joins several.
func (b *builder) unjoin(name string, kind actors.Kind, r record, c cell) []string {
	parts := distinct(joiner.Split(name, -1))
	known := 0
	for _, part := range parts {
		if b.actorIDs.has(part) || b.alone.has(part) {
			known++
		}
	}
	switch {
	case r.fromFET() && !b.actorIDs.has(name):
		return distinct(strings.Split(name, "+"))
	case len(parts) < 2 && kind == actors.Group && !b.lists(kind) && b.seemsDashed(name):
		// It may as well be a range, as in 5A-5D, so it is not split.
		b.noteAt(c, "%q is read as one group; if it is several, put commas between them", name)
	case len(parts) < 2 || b.lists(kind) && b.actorIDs.has(name):
	case known == len(parts) || known > 0 && kind == actors.Teacher:
		b.noteAt(c, "%q is read as %s, who all take part; if it is one name, list it in the %ss table", name, strings.Join(parts, " and "), kind)
		return parts
	case !b.lists(kind):
		b.noteAt(c, "%q is read as one %s; if it is several, put commas between them", name, kind)
	}
	return []string{name}
}

var (
	dash      = regexp.MustCompile(`\s*[-–]\s*`)
	classLike = regexp.MustCompile(`^\d+ ?\pL\pL?$`)
)

// seemsDashed reports whether dashes in a name stand between groups, or between what look like classes.
func (b *builder) seemsDashed(name string) bool {
	parts := dash.Split(name, -1)
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool {
		return !classLike.MatchString(part) && !b.actorIDs.has(part) && !b.alone.has(part)
	})
}

// actorsIn reads a list of teachers or groups. Where their own table is given, a name that it lacks is a slip.
func (b *builder) actorsIn(r record, column string, kind actors.Kind) []int {
	table := map[actors.Kind]*layout{actors.Teacher: teachersLayout, actors.Group: groupsLayout}[kind]
	var list []int
	for _, c := range r.cells(column) {
		items := []string{c.Text}
		if !r.fromFET() {
			items = b.namesIn(c, &b.actorIDs)
		}
		for _, item := range items {
			for _, name := range b.unjoin(item, kind, r, c) {
				if !b.actorIDs.has(name) && b.lists(kind) && !b.broken[table] {
					b.failf(c, "there is no %s %q; %s", kind, name, b.hint(name, &b.actorIDs, table.name()))
				} else if !b.actorIDs.has(name) && !b.broken[table] && allWords.has(name) && !r.fromFET() {
					b.failf(c, "%q would be one more %s, apart from the others; list those that are meant, or define it in the %s table", name, kind, table.name())
				} else if a := b.actor(name, kind, c); !slices.Contains(list, a) {
					list = append(list, a)
				}
			}
		}
	}
	return list
}

// listed keeps and returns the rows of a table of teachers, groups or rooms that name a new one in this column.
func (b *builder) listed(l *layout, column string) []record {
	rowOf := map[string]int{}
	// Under the list, after an empty row or a total, a row with nothing but a name that no event gives is a remark.
	var previous record
	detailed, ended := false, false
	b.records[l] = slices.DeleteFunc(b.records[l], func(r record) bool {
		c, bare := r.cell(column), r.holdsOnly(column)
		if previous.header != r.header {
			detailed, ended = false, false
		} else if r.row.number > previous.row.number+1 {
			ended = true
		}
		previous = r
		switch id := nameKey(c.Text); {
		case !b.alone.has(c.Text) && (isTotal(c.Text) || bare && (detailed && ended || len(wordsOf(c.Text)) > 6 || strings.Contains(c.Text, ": "))):
			b.skipRow(c, "%q looks like a total or a remark", c.Text)
			ended = true
		case id == "":
			b.failf(c, "it is empty; name the %s, or remove the row", column)
		case rowOf[id] > 0:
			b.failf(c, "%q is in row %d too; keep one of the two", c.Text, rowOf[id])
		default:
			rowOf[id], detailed, ended = c.row, detailed || !bare, false
			return false
		}
		return true
	})
	return b.records[l]
}

func (b *builder) readTeachers() {
	// Teachers go before groups, so that a second import lists the actors in the same order.
	events := b.records[eventsLayout]
	if i := slices.IndexFunc(events, func(r record) bool { return r.cell("teachers").Text != "" }); i >= 0 {
		b.actor(allTeachers, actors.Teacher, events[i].cell("teachers"))
	}
	for _, r := range b.listed(teachersLayout, "teacher") {
		i := b.actor(r.cell("teacher").Text, actors.Teacher, r.cell("teacher"))
		a := &b.actors[i]
		a.Name = b.nameIn(r, "teacher", identity{a.ID, a.Name})
		a.Seniority = cmp.Or(b.whole(r.cell("seniority"), 1, 1000), a.Seniority)
		a.Email = cmp.Or(b.email(r.cell("e-mail")), a.Email)
	}
}

func (b *builder) readGroups() {
	b.readFETStudents()
	rows := b.listed(groupsLayout, "group")
	for _, r := range rows {
		b.actor(r.cell("group").Text, actors.Group, r.cell("group"))
	}
	var taught names
	for _, c := range b.column(eventsLayout, "groups") {
		taught.add(asID(c.Text))
	}
	for _, r := range rows {
		i, _ := b.actorIDs.find(r.cell("group").Text)
		a := &b.actors[i]
		a.Name, a.Size = b.nameIn(r, "group", identity{a.ID, a.Name}), b.whole(r.cell("size"), 0, model.MaxNumber)
		a.Email = b.email(r.cell("e-mail"))
		b.readParents(i, r.cell("part of"), &taught)
	}
	for _, r := range rows {
		i, _ := b.actorIDs.find(r.cell("group").Text)
		for _, member := range b.actorsIn(r, "members", actors.Group) {
			b.actors[i].Members = append(b.actors[i].Members, b.actorID(member))
		}
	}
}

// readParents puts a group under the first of those that a cell lists, and makes it a member of the others. Taught has
// the events' cells of groups, each as a whole.
func (b *builder) readParents(group int, c cell, taught *names) {
	parents := b.namesIn(c, &b.actorIDs)
	// Split, "Year 1, Science" and "Year 2, Science" would share the group Science, and so each other's events.
	known := func(name string) bool { return b.actorIDs.has(name) || taught.has(name) }
	if len(parents) > 1 && !strings.ContainsAny(c.Text, ";\n") && !slices.ContainsFunc(parents, known) {
		b.noteAt(c, "%q is read as one group; if it is several, give each a row", c.Text)
		parents = []string{c.Text}
	}
	for i, name := range parents {
		if !known(name) && !b.alone.has(name) {
			b.noteAt(c, "%q has no row and no event, so it is a new group; if another is meant, spell it alike", name)
		}
		parent := b.actor(name, actors.Group, c)
		if i == 0 {
			b.actors[group].Parent = b.actorID(parent)
		} else {
			b.actors[parent].Members = append(b.actors[parent].Members, b.actorID(group))
		}
	}
}

func (b *builder) actorID(a int) string { return b.actors[a].ID }
