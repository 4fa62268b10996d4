package sheet

import (
	"regexp"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// This file has what an import takes over from the workspace.

// generated matches the ids that tutorials.go makes anew at each import.
var generated = regexp.MustCompile(` #(all|\d+|\d+-\d+)$`)

// keepFrom carries over the actors and resources of the workspace, whose descriptors name them. Groups and rooms are
// left to their own tables where those are given.
func (b *builder) keepFrom(old *model.Problem) {
	kept := func(a actors.Actor) bool {
		return !generated.MatchString(a.ID) && (!b.lists(actors.Group) || kindOf(old.Actors, a) != actors.Group)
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

// matchRenamed lets the tables go on using the name of a kept actor or room that was given another id in the workspace.
// A second one of that name would take its events, and leave its descriptors with nothing to bind.
func (b *builder) matchRenamed() {
	var listed names
	for _, r := range b.records[teachersLayout] {
		listed.add(asID(r.cell("teacher").Text))
	}
	inTables := func(name string) bool { return name != "" && (b.alone.has(name) || listed.has(name)) }
	match := func(known *names, nameOf func(int) string) {
		bearers := map[string]int{}
		for i := range known.ids {
			bearers[nameKey(nameOf(i))]++
		}
		for i, id := range known.ids {
			if name := nameOf(i); inTables(name) && !inTables(id) && !known.has(name) && bearers[nameKey(name)] == 1 {
				known.position[nameKey(name)] = i
				b.notef("%q is taken for %q in %s, whose name it is", name, id, problemFile)
			}
		}
	}
	match(&b.actorIDs, func(a int) string { return b.actors[a].Name })
	match(&b.roomIDs, func(r int) string { return b.Resources[r].Name })
}

// noteIdleTeachers names the teachers who lose all their events, as one does whose name is spelt anew.
func (b *builder) noteIdleTeachers(p *model.Problem) {
	if b.old == nil {
		return
	}
	var idle []string
	for a := range b.old.Actors.Len() {
		actor := b.old.Actors.Actor(a)
		now, kept := p.Actors.Find(actor.ID)
		if kept && actor.ID != allTeachers && kindOf(b.old.Actors, actor) == actors.Teacher && len(b.old.EventsOf(a)) > 0 && len(p.EventsOf(now)) == 0 {
			idle = append(idle, actor.ID)
		}
	}
	if len(idle) > 0 {
		b.notef("teachers left without events, whose wishes now bind nothing: %s; if one has a new name in the tables, "+
			"name that in their descriptors too", tally(idle))
	}
}
