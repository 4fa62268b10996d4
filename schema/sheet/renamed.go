package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// A teacher, group or room that is given another id in the workspace keeps the old one as its name, and the tables go on
// using that. Read as a new one, it would take the events, and leave descriptors, links and timetables with nothing.

// identity is what the workspace calls a teacher, a group or a room.
type identity struct{ id, name string }

// renames has, by the key of their names, those that the tables know by name.
type renames map[string]identity

// renamedAmong returns those whose name no other has, where the cells give it and not the id.
func renamedAmong(all []identity, cells []cell) (found []identity) {
	var ids, borne, given names
	bearers := map[string]int{}
	for _, x := range all {
		ids.add(x.id)
		if !isNobody(x.name) {
			borne.add(asID(x.name))
			bearers[nameKey(x.name)]++
		}
	}
	if len(bearers) == 0 {
		return nil
	}
	spelt := map[string]bool{}
	for _, c := range cells {
		for _, name := range slices.Concat(borne.list(c), ids.list(c)) {
			given.add(asID(name))
			spelt[asID(name)] = true
		}
	}
	for _, x := range all {
		recased := nameKey(x.id) == nameKey(x.name) && spelt[asID(x.name)] && !spelt[x.id]
		if bearers[nameKey(x.name)] == 1 && (recased || given.has(x.name) && !given.has(x.id) && !ids.has(x.name)) {
			found = append(found, x)
		}
	}
	return found
}

// matchRenamed finds the renamed. Those that are kept answer to their names from now on. Groups and rooms that their
// own table replaces do so once it has listed them.
func (b *builder) matchRenamed() {
	if b.old == nil {
		return
	}
	b.renamedGroups, b.renamedRooms = renames{}, renames{}
	teachers := slices.Concat(b.column(eventsLayout, "teachers"), b.column(teachersLayout, "teacher"))
	for _, x := range renamedAmong(b.earlierActors(actors.Teacher), teachers) {
		if b.actorIDs.has(x.id) && !b.actorIDs.has(x.name) {
			b.answerToName(&b.actorIDs, x)
		}
	}
	groups := slices.Concat(b.column(eventsLayout, "groups"), b.column(groupsLayout, "group"), b.column(groupsLayout, "part of"),
		b.column(fetStudentsLayout, "year"), b.column(fetStudentsLayout, "group"), b.column(fetStudentsLayout, "subgroup"))
	for _, x := range renamedAmong(b.earlierActors(actors.Group), groups) {
		if b.actorIDs.has(x.name) {
			continue
		}
		b.renamedGroups[nameKey(x.name)] = x
		if b.actorIDs.has(x.id) {
			b.answerToName(&b.actorIDs, x)
		}
	}
	for _, x := range renamedAmong(b.earlierRooms(), slices.Concat(b.column(eventsLayout, "room"), b.column(roomsLayout, "room"))) {
		if !b.roomIDs.has(x.id) {
			b.renamedRooms[nameKey(x.name)] = x
		} else if !b.roomIDs.has(x.name) {
			b.answerToName(&b.roomIDs, x)
		}
	}
}

// earlierActors lists the workspace's actors, with the names of those that can be of a kind.
func (b *builder) earlierActors(kind actors.Kind) (all []identity) {
	for i := range b.old.Actors.Len() {
		a := b.old.Actors.Actor(i)
		if cmp.Or(kindOf(b.old.Actors, a), kind) != kind || generated.MatchString(a.ID) {
			a.Name = ""
		}
		all = append(all, identity{a.ID, a.Name})
	}
	return all
}

// earlierRooms lists the workspace's rooms, with the names that a cell would not take for a choice of several.
func (b *builder) earlierRooms() (all []identity) {
	choices := map[string]bool{"any": true}
	for _, r := range b.Resources { // none yet if there is a table, whose rows can only be rooms
		for _, kind := range r.Features {
			choices[nameKey(kind)] = true
		}
	}
	for _, r := range b.old.Resources {
		if choices[nameKey(r.Name)] {
			r.Name = ""
		}
		all = append(all, identity{r.ID, r.Name})
	}
	return all
}

func (b *builder) answerToName(known *names, x identity) {
	known.position[nameKey(x.name)], _ = known.find(x.id)
	b.notef("%q is taken for %q in %s, whose name it is", x.name, x.id, problemFile)
}

// nameIn returns the name of the teacher, group or room that a row lists in a column. One that was found by its name
// keeps it, or the next import would not find it.
func (b *builder) nameIn(r record, column string, x identity) string {
	c := r.cell("name")
	if c.Text != "" && nameKey(c.Text) != nameKey(x.name) && nameKey(r.cell(column).Text) != nameKey(x.id) {
		b.noteAt(c, "%q is not used, since the tables know %q by its name %q; to use it, write %[2]q for that in the tables", c.Text, x.id, x.name)
		return x.name
	}
	return cmp.Or(c.Text, x.name)
}

// inTables returns what the tables call a group. Ids that are made from it do not change when it is renamed.
func (b *builder) inTables(group int) string {
	a := b.actors[group]
	if x := b.renamedGroups[nameKey(a.Name)]; x.id == a.ID {
		return asID(x.name)
	}
	return a.ID
}

// noteLostIdentities warns, before any other note, of what may be a rename that could not be followed, as when the name
// changed with the id.
func (b *builder) noteLostIdentities(p *model.Problem) {
	if b.old == nil {
		return
	}
	var warnings []*remark
	warn := func(what string, lost, added []string) {
		message := fmt.Sprintf("%s: %s", what, tally(lost))
		if len(added) > 0 {
			message += fmt.Sprintf("; new in the tables: %s. If a new one is the same as an earlier one, "+
				"write the earlier short name (id) in the tables in place of the new, and import again", tally(added))
		}
		warnings = append(warnings, &remark{Error: model.Error{Message: message}})
	}
	if was, is := busyTeachers(b.old), busyTeachers(p); len(missing(was, is)) > 0 {
		warn("teachers left without events, whose wishes now bind nothing", missing(was, is), missing(is, actorsOf(b.old, actors.Teacher)))
	}
	replaced := func(what string, was, is []string) {
		if lost, added := missing(was, is), missing(is, was); len(lost) > 0 && len(added) > 0 {
			warn(what, lost, added)
		}
	}
	replaced("groups that are gone, with their links and wishes", actorsOf(b.old, actors.Group), actorsOf(p, actors.Group))
	replaced("rooms that are gone, with their places in the timetable", roomsOf(b.old), roomsOf(p))
	b.notes.list = append(warnings, b.notes.list...)
}

// actorsOf lists the teachers or the groups, apart from those that an import makes up.
func actorsOf(p *model.Problem, kind actors.Kind) (ids []string) {
	for i := range p.Actors.Len() {
		if a := p.Actors.Actor(i); kindOf(p.Actors, a) == kind && a.ID != allTeachers && !generated.MatchString(a.ID) {
			ids = append(ids, a.ID)
		}
	}
	return ids
}

func busyTeachers(p *model.Problem) []string {
	return slices.DeleteFunc(actorsOf(p, actors.Teacher), func(id string) bool {
		a, _ := p.Actors.Find(id)
		return len(p.EventsOf(a)) == 0
	})
}

func roomsOf(p *model.Problem) (ids []string) {
	for _, r := range p.Resources {
		ids = append(ids, r.ID)
	}
	return ids
}

// missing returns the ids that others lacks.
func missing(ids, others []string) []string {
	var known names
	for _, id := range others {
		known.add(id)
	}
	return slices.DeleteFunc(slices.Clone(ids), known.has)
}
