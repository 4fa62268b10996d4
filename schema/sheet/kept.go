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
