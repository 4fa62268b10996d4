package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/orar-solver/orar/actors"
)

// A row with a largest group size is divided into tutorial groups, as in Zhang and Lau's case study. Nobody has said
// which student goes to which, so the students of the row's groups are stood in a line and each tutorial group takes
// the next share of it. Groups are cut into parts wherever a share of any row ends. The tutorial groups of one row
// can then meet at the same time, and yet no student has a clash between two courses.

// mostTutorials bounds the tutorial groups of one row.
const mostTutorials = 500

// share is the students of an atomic group from one position up to another.
type share struct{ group, from, to int }

// divideStudents adds the tutorial groups as actors, and returns those of each row that is divided.
func (b *builder) divideStudents() map[*activity][]int {
	for _, a := range b.activities {
		if a.largest > 0 && len(a.groups) == 0 {
			b.findStudents(a)
		}
	}
	if !b.buildTree() {
		return nil
	}
	sizes := map[int]int{}  // by atomic group
	cuts := map[int][]int{} // by atomic group
	plans := map[*activity][][]share{}
	planned := 0
	for _, a := range b.activities {
		if a.largest > 0 && planned <= mostTutorials*100 {
			plans[a] = b.plan(a, sizes)
			planned += len(plans[a])
			for _, s := range slices.Concat(plans[a]...) {
				cuts[s.group] = append(cuts[s.group], s.from, s.to)
			}
		} else if a.largest > 0 {
			b.failf(a.cell("largest group"), "the rows up to here make more than %d tutorial groups; check their numbers", mostTutorials*100)
			return nil
		}
	}
	parts := map[share]string{}
	for _, group := range slices.Sorted(maps.Keys(cuts)) {
		slices.Sort(cuts[group])
		cuts[group] = slices.Compact(cuts[group])
		for _, s := range pieces(share{group, 0, sizes[group]}, cuts[group]) {
			parts[s] = b.addPart(s, sizes[group])
		}
	}
	tutorials := map[*activity][]int{}
	for _, a := range b.activities {
		for i, shares := range plans[a] {
			tutorial := actors.Actor{ID: fmt.Sprintf("%s #%d", a.event.ID, i+1), Kind: actors.Group}
			for _, whole := range shares {
				for _, s := range pieces(whole, cuts[whole.group]) {
					tutorial.Members = append(tutorial.Members, parts[s])
				}
			}
			tutorials[a] = append(tutorials[a], b.addActor(tutorial, a.Source()))
		}
	}
	return tutorials
}

// findStudents gives a divided row without groups those of its course. If the course has none, its students become
// a group that attends all its rows.
func (b *builder) findStudents(a *activity) {
	course := b.courses[a.course]
	if i := slices.IndexFunc(course, func(other *activity) bool { return len(other.groups) > 0 }); i >= 0 {
		a.groups = course[i].groups
		return
	}
	students := actors.Actor{ID: a.event.Tags[0] + " #all", Name: a.cell("course").Text + " students", Kind: actors.Group}
	for _, other := range course {
		students.Size = max(students.Size, other.enrolment)
	}
	groups := []int{b.addActor(students, a.Source())}
	for _, other := range course {
		other.groups = groups
	}
}

// plan returns the shares of each tutorial group of a row, or nil if one group holds everybody. It records the
// size of each atomic group, which is its part of the enrolment if it has none.
func (b *builder) plan(a *activity, sizes map[int]int) [][]share {
	a.enrolment = cmp.Or(a.enrolment, b.Actors.Attendance(a.groups...))
	for _, other := range b.courses[a.course] {
		a.enrolment = cmp.Or(a.enrolment, other.enrolment)
	}
	count := (a.enrolment + a.largest - 1) / a.largest
	switch {
	case count == 0:
		b.failf(a.cell("enrolment"), "it is empty, so the number of tutorial groups is unknown; give the enrolment, or the groups' sizes")
	case count > mostTutorials:
		b.failf(a.cell("largest group"), "this makes %d tutorial groups, and the limit is %d; check it and the enrolment", count, mostTutorials)
	}
	if count < 2 || count > mostTutorials {
		return nil
	}
	atoms, total := b.Actors.Atoms(a.groups...), 0
	for i, atom := range atoms {
		part := (i+1)*a.enrolment/len(atoms) - i*a.enrolment/len(atoms)
		sizes[atom] = cmp.Or(sizes[atom], b.actors[atom].Size, part, 1)
		total += sizes[atom]
	}
	plan := make([][]share, count)
	for i := range plan {
		from := i * total / count
		to := max(from+1, (i+1)*total/count)
		for _, atom := range atoms {
			if from < sizes[atom] && to > 0 {
				plan[i] = append(plan[i], share{atom, max(from, 0), min(to, sizes[atom])})
			}
			from, to = from-sizes[atom], to-sizes[atom]
		}
	}
	return plan
}

// pieces cuts a share at the given positions, which are rising and include its ends.
func pieces(s share, cuts []int) []share {
	var all []share
	for i := 1; i < len(cuts); i++ {
		if s.from <= cuts[i-1] && cuts[i] <= s.to {
			all = append(all, share{s.group, cuts[i-1], cuts[i]})
		}
	}
	return all
}

// addPart returns the id of an actor for a piece of a group of this size.
func (b *builder) addPart(s share, size int) string {
	group := b.actorID(s.group)
	if s.to-s.from == size {
		return group
	}
	run := fmt.Sprintf(" #%d-%d", s.from+1, s.to)
	part := actors.Actor{ID: b.inTables(s.group) + run, Parent: group, Size: s.to - s.from}
	if b.old != nil {
		if _, earlier := b.old.Actors.Find(group + run); earlier {
			part.ID = group + run
		}
	}
	return b.actorID(b.addActor(part, b.actorSources[s.group]))
}
