package desk

import (
	"errors"
	"slices"

	"github.com/orar-solver/orar/model"
)

const mostSteps = 100

// mendStep names what the desk mends by itself, among the changes that can be undone.
const mendStep = "keeping up with new wishes or data"

// step is a timetable as it was before a change or, for Redo, after it.
type step struct {
	name       string
	problem    *model.Problem
	placements model.Timetable
}

// The answers to Undo and Redo when there is no step to take.
var (
	ErrNothingToUndo = errors.New("there is nothing to undo")
	ErrNothingToRedo = errors.New("there is nothing to redo")
)

func (d *Desk) here(name string) step { return step{name, d.current.Problem, d.current.Placements} }

// remember notes the current timetable as that before a change.
func (d *Desk) remember(name string) {
	d.done, d.undone = append(d.done[max(0, len(d.done)+1-mostSteps):], d.here(name)), nil
	d.announce(name)
}

// rememberMending is remember for a mending that follows the change of problem from before. The step stays with the old
// problem if that comes to the same, so that it still has a deleted room should the room come back.
func (d *Desk) rememberMending(before Timetable) {
	d.remember(mendStep)
	if earlier := (step{mendStep, before.Problem, before.Placements}); d.isAt(earlier) {
		d.done[len(d.done)-1] = earlier
	}
}

// isAt reports whether going to a step would change nothing.
func (d *Desk) isAt(s step) bool {
	return slices.EqualFunc(d.current.Problem.Adopt(s.problem, s.placements), d.current.Placements, identical)
}

// announce has the pages list what differs from the current timetable from now on.
func (d *Desk) announce(name string) {
	d.latest = Latest{Name: name, Serial: d.current.Revision, Before: d.current.Placements}
}

// Undo goes back to the timetable as it was before the last change. A running search is paused there.
func (d *Desk) Undo() error { return d.travel("undoing ", &d.done, &d.undone, ErrNothingToUndo) }

// Redo makes the change again that Undo took back.
func (d *Desk) Redo() error { return d.travel("redoing ", &d.undone, &d.done, ErrNothingToRedo) }

func (d *Desk) travel(verb string, from, to *[]step, none error) error {
	d.lock()
	defer d.mu.Unlock()
	if len(*from) == 0 {
		return none
	}
	d.hold()
	last := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, d.here(last.name))
	d.announce(verb + last.name)
	d.set(d.current.Problem, d.current.Problem.Adopt(last.problem, last.placements))
	return d.save()
}

func lastName(steps []step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].name
}
