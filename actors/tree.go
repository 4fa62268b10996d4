// Package actors holds the inclusion tree: who takes part in events, and who is part of whom.
//
// An atomic actor is a person, or a group that never splits. A composite actor is the union of its children and of
// its members; members let a set such as an elective cut across the tree. Two actors conflict when they share an
// atomic actor. Actors are known by their position in the list given to [New].
package actors

import (
	"fmt"
	"slices"
)

// Actor describes one node of the tree.
type Actor struct {
	// ID is unique in the tree. Name is for people, and may be empty.
	ID   string
	Name string
	// Kind may be empty. It only sorts actors in reports; children inherit it.
	Kind Kind
	// Parent is the id of the actor that this one is part of, or empty for a root.
	Parent string
	// Members are the ids of actors elsewhere in the tree that this one includes too.
	Members []string
	// Size is the number of people who need a seat. For a composite, 0 stands for the sum over its atomic actors.
	Size int
	// Seniority weighs the wishes of this actor where a rule asks for that; 0 counts as 1.
	Seniority int
	// Email is where to write to this actor; it may be empty.
	Email string
}

// Kind says what an actor is.
type Kind string

// The kinds of actor.
const (
	Teacher Kind = "teacher"
	Group   Kind = "group"
)

// Error says what is wrong with one actor of a list.
type Error struct {
	Actor   int // position in the list
	Message string
}

// Error returns the message.
func (e *Error) Error() string { return e.Message }

// Tree is an immutable inclusion tree. The slices that its methods return must not be changed.
type Tree struct {
	list     []Actor
	index    map[string]int
	children [][]int
	atoms    [][]int
	gathered int // the atoms of every child of every actor, counted while building
}

// maxGathered bounds the time and memory of [New]: a chain of n actors, each a member of the next, takes n²/2.
const maxGathered = 20_000_000

// New builds the tree. Its error is an [*Error]: for a repeated id, an unknown kind, parent or member, a negative
// number, an actor that includes itself, or more inclusions, direct or not, than memory can hold.
func New(list []Actor) (*Tree, error) {
	t := &Tree{
		list:     slices.Clone(list),
		index:    make(map[string]int, len(list)),
		children: make([][]int, len(list)),
		atoms:    make([][]int, len(list)),
	}
	for i, a := range list {
		if _, seen := t.index[a.ID]; seen || a.ID == "" {
			return nil, &Error{i, fmt.Sprintf("actor id %q is empty or used twice; give each actor its own id", a.ID)}
		}
		if a.Kind != "" && a.Kind != Teacher && a.Kind != Group {
			return nil, &Error{i, fmt.Sprintf("actor %q is of the kind %q; make it a teacher or a group, or leave that out", a.ID, a.Kind)}
		}
		if a.Size < 0 || a.Seniority < 0 {
			return nil, &Error{i, fmt.Sprintf("actor %q has a negative size or seniority; give 0 for none", a.ID)}
		}
		t.index[a.ID] = i
	}
	for i, a := range list {
		if a.Parent != "" {
			parent, ok := t.index[a.Parent]
			if !ok {
				return nil, &Error{i, fmt.Sprintf("actor %q has the unknown parent %q", a.ID, a.Parent)}
			}
			t.children[parent] = append(t.children[parent], i)
		}
		for _, id := range a.Members {
			member, ok := t.index[id]
			if !ok {
				return nil, &Error{i, fmt.Sprintf("actor %q has the unknown member %q", a.ID, id)}
			}
			t.children[i] = append(t.children[i], member)
		}
	}
	open := make([]bool, len(list))
	for i := range list {
		if err := t.collect(i, open); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// collect fills in the atoms of actor i; open marks the actors on the way down to it.
func (t *Tree) collect(i int, open []bool) error {
	if t.atoms[i] != nil {
		return nil
	}
	if open[i] {
		return &Error{i, fmt.Sprintf("actor %q includes itself; take it out of the members of its own parts", t.list[i].ID)}
	}
	if t.Atomic(i) {
		t.atoms[i] = []int{i}
		return nil
	}
	open[i] = true
	for _, child := range t.children[i] {
		if err := t.collect(child, open); err != nil {
			return err
		}
		t.gathered += len(t.atoms[child])
		if t.gathered > maxGathered {
			return &Error{i, fmt.Sprintf("with actor %q, actors include atomic actors more than %d times in all; "+
				"shorten the chains of members, or split the problem", t.list[i].ID, maxGathered)}
		}
	}
	open[i] = false
	t.atoms[i] = t.Atoms(t.children[i]...)
	return nil
}

// Len is the number of actors.
func (t *Tree) Len() int { return len(t.list) }

// Actor returns actor i as it was given.
func (t *Tree) Actor(i int) Actor { return t.list[i] }

// Find returns the position of the actor with exactly this id.
func (t *Tree) Find(id string) (int, bool) {
	i, ok := t.index[id]
	return i, ok
}

// Children returns the actors directly included in actor i: its children and its members.
func (t *Tree) Children(i int) []int { return t.children[i] }

// Atomic reports whether actor i includes no other.
func (t *Tree) Atomic(i int) bool { return len(t.children[i]) == 0 }

// Atoms returns the distinct atomic actors under the given ones, in rising order.
func (t *Tree) Atoms(of ...int) []int {
	if len(of) == 1 {
		return t.atoms[of[0]]
	}
	var atoms []int
	for _, i := range of {
		atoms = append(atoms, t.atoms[i]...)
	}
	slices.Sort(atoms)
	return slices.Compact(atoms)
}

// Overlap reports whether two actors share an atomic actor, so that they cannot be in two places at once.
func (t *Tree) Overlap(a, b int) bool {
	few, many := t.atoms[a], t.atoms[b]
	if len(few) > len(many) {
		few, many = many, few
	}
	return slices.ContainsFunc(few, func(atom int) bool {
		_, found := slices.BinarySearch(many, atom)
		return found
	})
}

// Size is the number of people in actor i: its own size if it has one, or else the sum over its atomic actors.
func (t *Tree) Size(i int) int {
	if t.list[i].Size > 0 {
		return t.list[i].Size
	}
	return t.sum(t.atoms[i])
}

// Attendance is the number of people in the given actors together, counting each atomic actor once. A composite
// whose atomic actors have no sizes counts with its own.
func (t *Tree) Attendance(of ...int) int {
	total := t.sum(t.Atoms(of...))
	var counted []int
	for _, i := range of {
		if t.list[i].Size > 0 && t.sum(t.atoms[i]) == 0 && !slices.ContainsFunc(counted, func(j int) bool { return t.Overlap(i, j) }) {
			total += t.list[i].Size
			counted = append(counted, i)
		}
	}
	return total
}

func (t *Tree) sum(atoms []int) int {
	total := 0
	for _, atom := range atoms {
		total += t.list[atom].Size
	}
	return total
}
