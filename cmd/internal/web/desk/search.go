package desk

import (
	"errors"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// searchStep names a search among the changes that can be undone.
const searchStep = "the search"

// search is what the desk holds between Start and Stop.
type search struct {
	session *solver.Session
	release func() error
	// state is Running, Paused or Idle. The session is paused in both of the latter, and starts nothing by itself.
	state solver.State
	seen  solver.Snapshot
	// revision is that of the timetable which the session has.
	revision int64
}

func (d *Desk) searchIs(state solver.State) bool { return d.search != nil && d.search.state == state }

// catchUp takes over what a running search has found.
func (d *Desk) catchUp() {
	if !d.searchIs(solver.Running) {
		return
	}
	select {
	case <-d.search.seen.Changed:
		d.look()
	default:
	}
}

func (d *Desk) look() {
	s := d.search
	s.seen = s.session.Snapshot()
	d.failure = s.seen.Err
	result := s.seen.Result
	if len(s.seen.BrokenPins) > 0 { // the session leaves these out, but the file must not forget them
		result.Timetable = result.Timetable.Clone()
		for _, e := range s.seen.BrokenPins {
			result.Timetable[e] = d.current.Placements[e]
		}
		result.Score = d.current.Problem.Score(result.Timetable)
	}
	d.take(d.current.Problem, result)
	s.revision = d.current.Revision
	if s.seen.State == solver.Idle {
		s.session.Pause()
		s.state = solver.Idle
	}
}

// hold pauses a running search, and reports whether there was one.
func (d *Desk) hold() bool {
	if !d.searchIs(solver.Running) {
		return false
	}
	d.search.session.Pause()
	d.look()
	d.search.state = solver.Paused
	return true
}

// run has the search go on from the current timetable.
func (d *Desk) run() error {
	s := d.search
	if s.revision != d.current.Revision {
		s.session.Pause()
		if d.current.Problem != s.seen.Problem {
			if _, err := s.session.Replace(d.current.Problem); err != nil {
				return err
			}
		}
		if err := s.session.Restore(d.current.Placements); err != nil {
			return err
		}
	}
	if err := s.session.Resume(); err != nil {
		return err
	}
	s.state = solver.Running
	d.look()
	return nil
}

// Start begins a search from the current timetable or, afresh, from its pinned events alone. It ends any search that is
// under way first, and then calls prepare for the options and a function that releases what they hold.
func (d *Desk) Start(afresh bool, prepare func() (solver.Options, func() error, error)) error {
	d.lock()
	defer d.mu.Unlock()
	d.failure = d.stop()
	o, release, err := prepare()
	if err != nil {
		return err
	}
	o.From = d.current.Placements.Clone()
	for e, at := range o.From {
		if afresh && !at.Pinned {
			o.From[e] = model.Placement{}
		}
	}
	progress := &recorder{}
	o.Observers = append(slices.Clip(o.Observers), progress)
	session, err := solver.NewSession(d.current.Problem, o)
	if err != nil {
		return errors.Join(err, release())
	}
	d.remember(searchStep)
	d.search, d.recorder, d.keep = &search{session: session, release: release, revision: d.current.Revision}, progress, o.Keep
	return d.run()
}

// ErrNoSearch is the answer to pausing or resuming when no search has been started.
var ErrNoSearch = errors.New("no search is under way; start one")

// Pause holds the search, so that the timetable changes only by hand.
func (d *Desk) Pause() error {
	d.lock()
	defer d.mu.Unlock()
	if d.search == nil {
		return ErrNoSearch
	}
	d.hold()
	d.search.state = solver.Paused
	return d.save()
}

// Resume carries on with a search that is paused or has ended.
func (d *Desk) Resume() error {
	d.lock()
	defer d.mu.Unlock()
	if d.search == nil {
		return ErrNoSearch
	}
	if d.search.state == solver.Running {
		return nil
	}
	d.remember(searchStep)
	return d.run()
}

// SetKeep sets the price of moving an event, for a running search as for whatever is mended or proposed from now on.
func (d *Desk) SetKeep(price int) error {
	d.lock()
	defer d.mu.Unlock()
	d.keep = price
	if d.search == nil {
		return nil
	}
	return d.search.session.SetKeep(price)
}

// Stop ends any search and saves its best timetable.
func (d *Desk) Stop() error {
	d.lock()
	defer d.mu.Unlock()
	d.failure = d.stop()
	return d.saveOrRescue()
}

func (d *Desk) stop() error {
	s := d.search
	if s == nil {
		return nil
	}
	_, err := s.session.Stop()
	if s.revision == d.current.Revision {
		d.look()
	}
	d.search = nil
	return errors.Join(err, s.release())
}
