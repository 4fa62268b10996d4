package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// grid is the timetable of one teacher, group or resource.
type grid struct {
	role             role
	id, name, detail string
	// entries are positions in view.entries, rising.
	entries []int
}

// fullest is how many times over a composite's events may fill the week before its grid stops being readable.
const fullest = 4

// grids lists the grids by role, and within a role in the order of the problem.
func (v *view) grids() []grid {
	var grids []grid
	attending := make([]int, len(v.entries))
	for a := range v.p.Actors.Len() {
		if g, wanted := v.actorGrid(a, attending); wanted {
			grids = append(grids, g)
		}
	}
	users := make([][]int, len(v.p.Resources))
	for i := range v.entries {
		for _, r := range v.entries[i].Resources {
			if v.entries[i].Placed && r != model.None {
				users[r] = append(users[r], i)
			}
		}
	}
	for r := range v.p.Resources {
		if resource := &v.p.Resources[r]; len(resource.Members) == 0 {
			name := cmp.Or(resource.Name, resource.ID)
			detail := joined(" · ", unless(name, resource.ID), counted(resource.Seats, "seat"), resource.Site)
			grids = append(grids, grid{resourceRole(resource), resource.ID, name, detail, slices.Compact(users[r])})
		}
	}
	slices.SortStableFunc(grids, func(a, b grid) int { return int(a.role - b.role) })
	return grids
}

// actorGrid holds every event of an actor's parts. Where that is too much to read, and for a team of teachers, it
// holds only the events that all parts attend, and is not wanted if there are none. attending is scratch space.
func (v *view) actorGrid(a int, attending []int) (g grid, wanted bool) {
	tree, c := v.p.Actors, &v.p.Calendar
	actor, atoms := tree.Actor(a), tree.Atoms(a)
	g = grid{role: v.roles[a], id: actor.ID, name: cmp.Or(actor.Name, actor.ID)}
	g.detail = unless(g.name, g.id)
	if g.role == group && tree.Size(a) > 1 {
		g.detail = joined(" · ", g.detail, counted(tree.Size(a), "student"))
	}
	var events []int
	load := 0
	for _, atom := range atoms {
		for _, e := range v.p.EventsOf(atom) {
			attending[e]++
			if attending[e] == 1 {
				events = append(events, e)
				load += v.p.Events[e].Length
			}
		}
	}
	sharedOnly := len(atoms) > 1 && (g.role == teacher || load > fullest*len(c.Days)*len(c.Periods))
	g.entries = make([]int, 0, len(events))
	for _, e := range events {
		if !sharedOnly || attending[e] == len(atoms) {
			g.entries = append(g.entries, v.rank[e])
		}
		attending[e] = 0
	}
	slices.Sort(g.entries)
	if len(g.entries) < len(events) {
		g.detail = joined(" · ", g.detail, "only the events that all attend")
	}
	return g, tree.Atomic(a) || len(g.entries) > 0
}

// joined joins the parts that are not empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// unless returns text unless it only repeats what is already shown.
func unless(shown, text string) string {
	if text == shown {
		return ""
	}
	return text
}

// counted is [model.Count], but writes nothing for none.
func counted(n int, noun string) string {
	if n == 0 {
		return ""
	}
	return model.Count(n, noun)
}
