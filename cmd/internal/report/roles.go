package report

import (
	"regexp"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// role is what a grid's owner is. Grids are listed in this order.
type role int

const (
	teacher role = iota
	group
	room
	equipment
)

func (r role) String() string { return [...]string{"teacher", "group", "room", "equipment"}[r] }

func (r role) title() string { return [...]string{"Teacher", "Group", "Room", "Equipment"}[r] }

func (r role) heading() string { return [...]string{"Teachers", "Groups", "Rooms", "Equipment"}[r] }

func resourceRole(r *model.Resource) role {
	if r.Capacity > 1 && r.Seats == 0 {
		return equipment
	}
	return room
}

var (
	teacherWords = regexp.MustCompile(`(?i)\b(teacher|staff|lecturer|profess?or|instructor|tutors|invigilator|examiner)`)
	groupWords   = regexp.MustCompile(`(?i)\b(student|group|class|year|curricul|cohort)`)
)

// Teachers says of each actor whether reports list it as a teacher rather than as a group.
func Teachers(p *model.Problem) []bool {
	teaches := make([]bool, p.Actors.Len())
	for a, r := range actorRoles(p) {
		teaches[a] = r == teacher
	}
	return teaches
}

// actorRoles tells teachers from groups: by an actor's kind, or its nearest ancestor's, or else by guessRole.
func actorRoles(p *model.Problem) []role {
	tree := p.Actors
	roles, known := make([]role, tree.Len()), make([]bool, tree.Len())
	listed, leads := make([]bool, tree.Len()), make([]bool, tree.Len())
	for e := range p.Events {
		for i, a := range p.Events[e].Actors {
			listed[a] = true
			leads[a] = leads[a] || i == 0 && len(p.Events[e].Actors) > 1
		}
	}
	var roleOf func(a int) role
	roleOf = func(a int) role {
		if known[a] {
			return roles[a]
		}
		known[a] = true
		actor := tree.Actor(a)
		parent, hasParent := tree.Find(actor.Parent)
		switch {
		case actor.Kind == actors.Teacher:
			roles[a] = teacher
		case actor.Kind == actors.Group:
			roles[a] = group
		case hasParent && !tree.Atomic(a) && teacherWords.MatchString(actor.ID):
			roles[a] = teacher
		case hasParent:
			roles[a] = roleOf(parent)
		case len(actor.Members) > 0:
			roles[a] = roleOf(tree.Children(a)[0])
		default:
			roles[a] = guessRole(p, a, listed, leads)
		}
		return roles[a]
	}
	for a := range roles {
		roleOf(a)
	}
	return roles
}

// guessRole judges a root without a kind. Groups have sizes and attend events as a whole; teachers have seniority,
// and by custom are listed first among an event's actors.
func guessRole(p *model.Problem, root int, listed, leads []bool) role {
	tree := p.Actors
	actor, atoms := tree.Actor(root), tree.Atoms(root)
	some := func(is func(int) bool) bool { return slices.ContainsFunc(atoms, is) }
	switch name := actor.ID + " " + actor.Name; {
	case tree.Size(root) > len(atoms) && !teacherWords.MatchString(actor.ID):
		return group
	case teacherWords.MatchString(name):
		return teacher
	case groupWords.MatchString(name), hasTeacherBranch(p, root):
		return group
	case some(func(a int) bool { return tree.Actor(a).Seniority > 0 }):
		return teacher
	case listed[root] && !tree.Atomic(root):
		return group
	case some(func(a int) bool { return leads[a] }), !some(func(a int) bool { return accompanied(p, a) }):
		return teacher
	}
	return group
}

// hasTeacherBranch reports whether a root holds the teachers beside the students.
func hasTeacherBranch(p *model.Problem, root int) bool {
	return slices.ContainsFunc(p.Actors.Children(root), func(a int) bool {
		return !p.Actors.Atomic(a) && teacherWords.MatchString(p.Actors.Actor(a).ID)
	})
}

// accompanied reports whether an atomic actor attends an event that lists several actors.
func accompanied(p *model.Problem, atom int) bool {
	return slices.ContainsFunc(p.EventsOf(atom), func(e int) bool { return len(p.Events[e].Actors) > 1 })
}
