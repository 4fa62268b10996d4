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
	teachers, groups, rooms := make([]string, len(b.actors)), make([]string, len(b.actors)), make([]string, len(b.Resources))
	for i, a := range b.actors {
		if a.Kind != actors.Group {
			teachers[i] = a.Name
		}
		if a.Kind != actors.Teacher {
			groups[i] = a.Name
		}
	}
	kinds := map[string]bool{"any": true} // under Room, these are a choice of several
	for _, r := range b.Resources {
		for _, kind := range r.Features {
			kinds[nameKey(kind)] = true
		}
	}
	for i, r := range b.Resources {
		if !kinds[nameKey(r.Name)] {
			rooms[i] = r.Name
		}
	}
	b.matchNames(&b.actorIDs, teachers, slices.Concat(b.column(eventsLayout, "teachers"), b.column(teachersLayout, "teacher")))
	b.matchNames(&b.actorIDs, groups, b.column(eventsLayout, "groups"))
	b.matchNames(&b.roomIDs, rooms, b.column(eventsLayout, "room"))
}

// matchNames makes each known id answer to its name too, if no other has that name and the cells give it and not the id.
func (b *builder) matchNames(known *names, called []string, cells []cell) {
	var borne, given names
	bearers := map[string]int{}
	for _, name := range called {
		if !isNobody(name) {
			borne.add(asID(name))
			bearers[nameKey(name)]++
		}
	}
	if len(bearers) == 0 {
		return
	}
	for _, c := range cells {
		for _, name := range slices.Concat(borne.list(c), known.list(c)) {
			given.add(asID(name))
		}
	}
	for i, name := range called {
		if id := known.ids[i]; bearers[nameKey(name)] == 1 && given.has(name) && !given.has(id) && !known.has(name) {
			known.position[nameKey(name)] = i
			b.notef("%q is taken for %q in %s, whose name it is", name, id, problemFile)
		}
	}
}

// keepDistances takes over the workspace's travel times, which no table gives, between the places that are left.
func (b *builder) keepDistances() {
	if b.old == nil {
		return
	}
	var sites, gone names
	for _, r := range b.Resources {
		sites.add(r.Site)
	}
	respell := func(place *string) bool {
		known := &sites
		if _, isRoom := b.old.FindResource(*place); isRoom {
			known = &b.roomIDs
		}
		i, found := known.find(*place)
		if found {
			*place = known.ids[i]
		} else if !gone.has(*place) {
			gone.add(*place)
		}
		return found
	}
	for _, d := range b.old.Distances {
		if from, to := respell(&d.From), respell(&d.To); from && to {
			b.Distances = append(b.Distances, d)
		}
	}
	if len(gone.ids) > 0 {
		b.notef("%s loses the travel times of places that are gone: %s", problemFile, tally(gone.ids))
	}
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
