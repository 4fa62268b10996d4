package desk

import (
	"errors"
	"fmt"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

const mostSteps = 100

// step is a timetable as it was before a change.
type step struct {
	name       string
	problem    *model.Problem
	placements model.Timetable
}

// ErrNothingToUndo is the answer to undoing when nothing has been done.
var ErrNothingToUndo = errors.New("there is nothing to undo")

func (d *Desk) remember(name string, before Timetable) {
	d.history = append(d.history[max(0, len(d.history)+1-mostSteps):], step{name, before.Problem, before.Placements})
}

// Move puts an event at a time, with the best resources there, and returns the ids of the events that made way for it.
func (d *Desk) Move(event string, at model.Placement) (displaced []string, err error) {
	return d.edit("moving "+event, func(s *solver.Session) error {
		_, err := s.Place(event, at)
		return err
	}, event)
}

// Pin fixes an event where it is, or frees it.
func (d *Desk) Pin(event string, pinned bool) (displaced []string, err error) {
	if pinned {
		return d.edit("pinning "+event, func(s *solver.Session) error { return s.Pin(event) }, event)
	}
	return d.edit("unpinning "+event, func(s *solver.Session) error { return s.Unpin(event) }, event)
}

// Unplace takes an event out of the timetable.
func (d *Desk) Unplace(event string) (displaced []string, err error) {
	return d.edit("taking out "+event, func(s *solver.Session) error { return s.Unplace(event) }, event)
}

// edit changes one event and saves the timetable. Without a search it borrows a session, which also takes out any
// events that break a hard rule by now; they are among those returned.
func (d *Desk) edit(name string, change func(*solver.Session) error, event string) (displaced []string, err error) {
	d.lock()
	defer d.mu.Unlock()
	d.takeOutsideChange()
	session, resume := d.session, d.session != nil && d.seen.State != solver.Paused
	if session == nil {
		if session, err = solver.NewSession(d.current.Problem, solver.Options{From: d.current.Placements}); err != nil {
			return nil, err
		}
	}
	// The search stands still meanwhile, so that before and after differ by the change alone.
	session.Pause()
	d.catchUp()
	before := d.current
	if err = change(session); err == nil {
		after := session.Snapshot()
		d.take(after.Problem, after.Result)
		d.remember(name, before)
		for e, at := range after.Timetable {
			if id := after.Problem.Events[e].ID; !at.Placed && before.Placements[e].Placed && id != event {
				displaced = append(displaced, id)
			}
		}
		err = d.save()
	}
	if resume {
		err = errors.Join(err, session.Resume())
	}
	return displaced, err
}

// Undo goes back to the timetable as it was before the last change. A search that was under way is paused there.
func (d *Desk) Undo() error {
	d.lock()
	defer d.mu.Unlock()
	if len(d.history) == 0 {
		return ErrNothingToUndo
	}
	last := d.history[len(d.history)-1]
	d.history = d.history[:len(d.history)-1]
	if err := d.restore(d.current.Problem.Adopt(last.problem, last.placements), false); err != nil {
		return fmt.Errorf("cannot undo %s: %w", last.name, err)
	}
	return d.save()
}

// restore replaces the whole timetable, and with it any session.
func (d *Desk) restore(t model.Timetable, running bool) error {
	if d.session == nil {
		d.set(d.current.Problem, t)
		return nil
	}
	_, _ = d.session.Stop() // its result and its error are both being left behind
	return d.begin(t, running)
}
