package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// names finds ids whatever their case. Unlike a text.Index, it stays quick while it grows.
type names struct {
	ids      []string
	position map[string]int
}

func (n *names) find(name string) (int, bool) {
	i, found := n.position[asID(name)]
	if !found {
		i, found = n.position[text.Key(asID(name))]
	}
	return i, found
}

func (n *names) add(id string) int {
	if n.position == nil {
		n.position = map[string]int{}
	}
	if _, taken := n.position[text.Key(id)]; !taken {
		n.position[text.Key(id)] = len(n.ids)
	}
	n.position[id] = len(n.ids)
	n.ids = append(n.ids, id)
	return len(n.ids) - 1
}

// list splits a cell at commas, line breaks and semicolons, except inside a name that is known.
func (n *names) list(c cell) []string {
	if _, known := n.find(c.Text); known {
		return []string{c.Text}
	}
	var items []string
	for part := range strings.FieldsFuncSeq(c.Text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if _, known := n.find(part); known {
			items = append(items, strings.TrimSpace(part))
		} else {
			items = append(items, text.List(part)...)
		}
	}
	return items
}

// hint says how to mend a name that a table does not list.
func (b *builder) hint(name string, known *names, table string) string {
	const mostHints = 200 // each reads every name
	if len(b.faults) < mostHints {
		if near := text.Nearest(name, known.ids); near != "" {
			return `did you mean "` + near + `"? If not, add it to the ` + table + " table"
		}
	}
	return "add it to the " + table + " table"
}

// allTeachers is the id of the actor that holds every teacher, so that one descriptor can bind each of them.
const allTeachers = "teachers"

// generated matches the ids that tutorials.go makes anew at each import.
var generated = regexp.MustCompile(` #(all|\d+|\d+-\d+)$`)

// keepFrom carries over the actors and resources of the workspace, whose descriptors name them. Groups and rooms are
// left to their own tables where those are given.
func (b *builder) keepFrom(old *model.Problem) {
	kept := func(a actors.Actor) bool {
		return !generated.MatchString(a.ID) && (len(b.records[groupsLayout]) == 0 || kindOf(old.Actors, a) != actors.Group)
	}
	gone := func(id string) bool {
		a, found := old.Actors.Find(id)
		return !found || !kept(old.Actors.Actor(a))
	}
	for i := range old.Actors.Len() {
		if a := old.Actors.Actor(i); kept(a) {
			a.Kind, a.Members = kindOf(old.Actors, a), slices.DeleteFunc(slices.Clone(a.Members), gone)
			if gone(a.Parent) {
				a.Parent = ""
			}
			b.addActor(a, model.Source{File: problemFile})
		}
	}
	if len(b.records[roomsLayout]) == 0 {
		for _, r := range old.Resources {
			b.addRoom(r)
		}
	}
}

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
	a := actors.Actor{ID: asID(name), Kind: kind}
	if a.ID != name {
		a.Name = name
	}
	if kind == actors.Teacher && a.ID != allTeachers {
		a.Parent = b.actors[b.actor(allTeachers, kind, c)].ID
	}
	return b.addActor(a, c.source())
}

// actorsIn reads a list of teachers or groups. Where their own table is given, a name that it lacks is a slip.
func (b *builder) actorsIn(c cell, kind actors.Kind) []int {
	table := map[actors.Kind]*layout{actors.Teacher: teachersLayout, actors.Group: groupsLayout}[kind]
	var list []int
	for _, name := range b.actorIDs.list(c) {
		if _, found := b.actorIDs.find(name); !found && len(b.records[table]) > 0 {
			b.failf(c, "there is no %s %q; %s", kind, name, b.hint(name, &b.actorIDs, table.names[0]))
		} else if a := b.actor(name, kind, c); !slices.Contains(list, a) {
			list = append(list, a)
		}
	}
	return list
}

// listed returns the rows of a table of teachers, groups or rooms that name a new one in this column.
func (b *builder) listed(l *layout, column string) []record {
	rowOf := map[string]int{}
	return slices.DeleteFunc(slices.Clone(b.records[l]), func(r record) bool {
		c := r.cell(column)
		id := text.Key(asID(c.Text))
		switch {
		case id == "":
			b.failf(c, "it is empty; name the %s, or remove the row", column)
		case rowOf[id] > 0:
			b.failf(c, "%q is in row %d too; keep one of the two", c.Text, rowOf[id])
		default:
			rowOf[id] = c.row
			return false
		}
		return true
	})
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
		a.Name = cmp.Or(r.cell("name").Text, a.Name)
		a.Seniority = cmp.Or(r.cell("seniority").Int(1, 1000, &b.faults), a.Seniority)
	}
}

func (b *builder) readGroups() {
	rows := b.listed(groupsLayout, "group")
	for _, r := range rows {
		b.actor(r.cell("group").Text, actors.Group, r.cell("group"))
	}
	for _, r := range rows {
		i, _ := b.actorIDs.find(r.cell("group").Text)
		a := b.actors[i]
		a.Name, a.Size = cmp.Or(r.cell("name").Text, a.Name), r.cell("size").Int(0, model.MaxNumber, &b.faults)
		if parent := r.cell("part of"); asID(parent.Text) != "" {
			a.Parent = b.actorID(b.actor(parent.Text, actors.Group, parent))
		}
		b.actors[i] = a
	}
	for _, r := range rows {
		i, _ := b.actorIDs.find(r.cell("group").Text)
		for _, member := range b.actorsIn(r.cell("members"), actors.Group) {
			b.actors[i].Members = append(b.actors[i].Members, b.actorID(member))
		}
	}
}

func (b *builder) actorID(a int) string { return b.actors[a].ID }

func (b *builder) readRooms() {
	for _, r := range b.listed(roomsLayout, "room") {
		name := r.cell("room").Text
		room := model.Resource{
			ID: asID(name), Name: r.cell("name").Text, Site: r.cell("site").Text, Source: r.Source(),
			Seats: r.cell("seats").Int(0, model.MaxNumber, &b.faults),
		}
		if room.ID != name {
			room.Name = cmp.Or(room.Name, name)
		}
		for _, kind := range new(names).list(r.cell("kind")) {
			if kind = strings.ToLower(kind); !slices.Contains(room.Features, kind) {
				room.Features = append(room.Features, kind)
			}
		}
		b.addRoom(room)
	}
	for _, room := range b.Resources {
		for _, kind := range room.Features {
			if _, found := b.roomKinds.find(kind); !found {
				b.roomKinds.add(kind)
			}
		}
	}
}

// needs reads which room an event asks for: one of those listed, of all the kinds listed.
func (b *builder) needs(r record) []model.Need {
	need, c := model.Need{Source: r.Source()}, r.cell("room")
	for _, name := range b.roomIDs.list(c) {
		room, isRoom := b.roomIDs.find(name)
		kind, isKind := b.roomKinds.find(name)
		switch {
		case isRoom:
			need.Resources = append(need.Resources, room)
		case isKind:
			need.Features = append(need.Features, b.roomKinds.ids[kind])
		case strings.EqualFold(name, "any"):
			need.Resources = b.everyRoom(c)
		case len(b.records[roomsLayout]) > 0:
			b.failf(c, "there is no room or room kind %q; %s", name, b.hint(name, &b.roomIDs, "rooms"))
		default:
			need.Resources = append(need.Resources, b.addRoom(model.Resource{ID: asID(name), Source: r.Source()}))
		}
	}
	kinds := r.cell("room kind")
	for _, name := range b.roomKinds.list(kinds) {
		if kind, found := b.roomKinds.find(name); found {
			need.Features = append(need.Features, b.roomKinds.ids[kind])
		} else {
			b.failf(kinds, "no room is of the kind %q; %s", name, b.hint(name, &b.roomKinds, "rooms"))
		}
	}
	if len(need.Resources)+len(need.Features) == 0 {
		return nil
	}
	return []model.Need{need}
}

func (b *builder) everyRoom(c cell) []int {
	var rooms []int
	for i, r := range b.Resources {
		if len(r.Members) == 0 && (r.Seats > 0 || len(b.records[roomsLayout]) > 0) {
			rooms = append(rooms, i)
		}
	}
	if len(rooms) == 0 {
		b.failf(c, "there are no rooms to choose from; add a rooms table")
	}
	return rooms
}
