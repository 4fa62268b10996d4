package solver

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/orar-solver/orar/model"
)

// RefusalError says why [Session.Place], [Move] or [Swap] left the timetable as it was.
type RefusalError struct {
	// Event is the id of the event that was to be placed.
	Event string
	// Violations are the hard rules that the placement would break, and its clashes with pinned events.
	Violations []model.Violation

	label string
}

// Error names the event and each violation.
func (e *RefusalError) Error() string {
	reasons := make([]string, len(e.Violations))
	for i, v := range e.Violations {
		reasons[i] = model.Error{Source: v.Source, Message: v.Message}.Error()
	}
	return fmt.Sprintf("%s cannot go there: %s", cmp.Or(e.label, e.Event), strings.Join(reasons, "; "))
}

// Place puts an event at a time, with the best resources there if at.Resources is nil. A running search may move it
// again unless at.Pinned is set.
//
// Events that have its actors or its resources at that time are unplaced, and their ids returned. If one of them is
// pinned, or any other hard rule would be broken, nothing changes and the error is a [*RefusalError].
func (s *Session) Place(event string, at model.Placement) (displaced []string, err error) {
	err = s.editEvent(event, func(p *model.Problem, t, from model.Timetable, e int) error {
		next, err := Move(p, t, e, at)
		if err != nil {
			return err
		}
		for other := range t {
			if t[other].Placed && !next[other].Placed {
				from[other].Unplace()
				displaced = append(displaced, p.Events[other].ID)
			}
		}
		copy(t, next)
		from[e] = t[e]
		return nil
	})
	return displaced, err
}

// Unplace takes an event out of the timetable, pinned or not. The next search places it again.
func (s *Session) Unplace(event string) error {
	return s.editEvent(event, func(_ *model.Problem, t, from model.Timetable, e int) error {
		t[e].Unplace()
		from[e] = t[e]
		return nil
	})
}

// Pin keeps a placed event where it is now.
func (s *Session) Pin(event string) error {
	return s.editEvent(event, func(_ *model.Problem, t, from model.Timetable, e int) error {
		if !t[e].Placed {
			return fmt.Errorf("%s has no place to be pinned to; place it first", event)
		}
		t[e].Pinned, from[e].Pinned = true, true
		return nil
	})
}

// Unpin lets the search move an event again.
func (s *Session) Unpin(event string) error {
	return s.editEvent(event, func(_ *model.Problem, t, from model.Timetable, e int) error {
		t[e].Pinned, from[e].Pinned = false, false
		return nil
	})
}

// Replace carries the timetable over to another version of the problem, as [model.Problem.Adopt] does. It unplaces
// events until the rest keep the new hard rules, and returns the ids of those that lost their place. Pins stay in
// force: see [Snapshot.BrokenPins].
func (s *Session) Replace(p *model.Problem) (displaced []string, err error) {
	s.mu.Lock()
	o := s.options
	s.mu.Unlock()
	o.From = nil
	if err := o.check(p); err != nil {
		return nil, err
	}
	err = s.edit(func(old *model.Problem, t, from model.Timetable) error {
		now := s.adopt(p, p.Adopt(old, from))
		for was, at := range t {
			if e, known := p.FindEvent(old.Events[was].ID); known && at.Placed && !now[e].Placed {
				displaced = append(displaced, p.Events[e].ID)
			}
		}
		return nil
	})
	return displaced, err
}

// Restore puts another timetable for the session's problem in the place of the current one, as Options.From did at first.
func (s *Session) Restore(t model.Timetable) error {
	return s.edit(func(p *model.Problem, _, _ model.Timetable) error {
		if err := checkTimetable(p, t); err != nil {
			return err
		}
		s.adopt(p, p.Adopt(p, t))
		return nil
	})
}

// SetKeep changes Options.Keep. A running search carries on from its best timetable, and prices moves from there.
func (s *Session) SetKeep(price int) error {
	s.command.Lock()
	defer s.command.Unlock()
	now := s.Snapshot()
	o := s.options
	o.From, o.Keep = nil, price
	if err := o.check(now.Problem); err != nil {
		return err
	}
	if now.State == Stopped {
		return ErrStopped
	}
	s.interrupt()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.options.Keep = price
	if s.state == Running {
		s.launch(s.latest.mending)
	}
	return nil
}

// edit interrupts the search, and lets change work on copies of the timetables. Unless the session is paused, the
// search then carries on or, if it had ended, what the edit has broken is mended.
func (s *Session) edit(change func(p *model.Problem, t, from model.Timetable) error) error {
	s.command.Lock()
	defer s.command.Unlock()
	s.interrupt()
	s.mu.Lock()
	state, p, t, from := s.state, s.problem, s.result.Timetable.Clone(), s.from.Clone()
	s.mu.Unlock()
	if state == Stopped {
		return ErrStopped
	}
	err := change(p, t, from)
	s.mu.Lock()
	defer s.mu.Unlock()
	if state == Running || state == Idle && err == nil {
		s.launch(state == Idle || s.latest.mending)
	}
	return err
}

func (s *Session) editEvent(id string, change func(p *model.Problem, t, from model.Timetable, e int) error) error {
	return s.edit(func(p *model.Problem, t, from model.Timetable) error {
		e, known := p.FindEvent(id)
		if !known {
			return fmt.Errorf("there is no event %q", id)
		}
		for other, at := range t {
			if !at.Placed && !from[other].Pinned { // or the search would put it back against the edit
				from[other] = at
			}
		}
		if err := change(p, t, from, e); err != nil {
			return err
		}
		s.set(p, t, from, p.Score(t))
		return nil
	})
}

// adopt starts over from a timetable that may break hard rules, and returns the part of it that does not.
func (s *Session) adopt(p *model.Problem, from model.Timetable) model.Timetable {
	t := from.Clone()
	s.set(p, t, from, consistentPart(p, t, p.Score(t)))
	return t
}

func (s *Session) set(p *model.Problem, t, from model.Timetable, score model.Score) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.problem, s.from = p, from
	s.result.Status, s.result.Timetable, s.result.Score, s.result.Bound = statusOf(score), t, score, 0
	if s.latest != nil {
		s.latest.stale = true
	}
	if s.state == Idle {
		s.state = Running // so that Wait does not return between the edit and its search
	}
	s.enter(s.state)
}
