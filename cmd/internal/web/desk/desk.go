// Package desk holds the timetabler's work: the current timetable, the search that may be improving it, and the way
// back.
//
// Between Start and Stop the timetable is that of a [solver.Session]. At other times nothing but the timetabler changes
// it: a new wish shows as a broken rule, and takes no event out of a timetable that people may be following. edit.go has
// the changes made by hand, file.go keeps the timetable on disk, and progress.go records the search for the chart.
package desk

import (
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// Desk may be used from any goroutine.
type Desk struct {
	mu      sync.Mutex
	current Timetable
	history []step
	file    file

	// These are set between Start and Stop.
	session *solver.Session
	options solver.Options
	release func() error
	seen    solver.Snapshot

	recorder *recorder
	// failure is why the last search ended badly, if it did.
	failure error
}

// Timetable is the current timetable with its problem. Nothing in it may be changed.
type Timetable struct {
	Problem    *model.Problem
	Placements model.Timetable
	Score      model.Score
	Status     solver.Status
	// Revision changes with the timetable or the problem, and ProblemRevision with the problem. They start from the
	// clock, so that a page left open notices a restart.
	Revision, ProblemRevision int64
	Modified                  time.Time
}

// State is what the desk is doing.
type State struct {
	Timetable
	Progress
	Search solver.State
	// Undo names the change that would be undone; it is empty if there is none.
	Undo   string
	Faults model.Errors
}

// Open takes up the timetable in the file at path, if there is one. Its notes say what in it the problem no longer has.
func Open(p *model.Problem, path string) (d *Desk, notes []string, err error) {
	d = &Desk{file: file{path: path}, recorder: &recorder{}}
	d.current.Revision = time.Now().UnixMicro()
	if _, err := d.file.read(); err != nil {
		return nil, nil, err
	}
	t, notes, err := d.file.parse(p)
	if err != nil {
		return nil, nil, err
	}
	d.set(p, t)
	d.file.revision = d.current.Revision
	return d, notes, nil
}

// set makes a timetable the current one, with no claim of a proof.
func (d *Desk) set(p *model.Problem, t model.Timetable) {
	result := solver.Result{Status: solver.Incomplete, Timetable: t, Score: p.Score(t)}
	if result.Score.Feasible() {
		result.Status = solver.Feasible
	}
	d.take(p, result)
}

func (d *Desk) take(p *model.Problem, r solver.Result) {
	next := Timetable{p, r.Timetable, r.Score, r.Status, d.current.Revision + 1, d.current.ProblemRevision, time.Now()}
	if p != d.current.Problem {
		next.ProblemRevision = next.Revision
	}
	d.current = next
}

// lock locks the desk and catches up with the search.
func (d *Desk) lock() {
	d.mu.Lock()
	d.catchUp()
}

func (d *Desk) catchUp() {
	if d.session == nil {
		return
	}
	select {
	case <-d.seen.Changed:
		d.look()
	default:
	}
}

func (d *Desk) look() {
	d.seen = d.session.Snapshot()
	d.failure = d.seen.Err
	d.take(d.seen.Problem, d.seen.Result)
}

// Timetable returns the current timetable.
func (d *Desk) Timetable() Timetable {
	d.lock()
	defer d.mu.Unlock()
	return d.current
}

// State returns what the desk is doing.
func (d *Desk) State() State {
	d.lock()
	defer d.mu.Unlock()
	s := State{Timetable: d.current, Progress: d.recorder.read(), Search: solver.Stopped}
	if len(d.history) > 0 {
		s.Undo = d.history[len(d.history)-1].name
	}
	for _, err := range []error{d.failure, d.file.unreadable, d.file.unwritable} {
		if err != nil {
			s.Faults.Addf(model.Source{}, "%v", err)
		}
	}
	if d.session != nil {
		s.Search = d.seen.State
		for _, e := range d.seen.BrokenPins {
			event := &d.current.Problem.Events[e]
			s.Faults.Addf(event.Source, "%s is pinned where a hard rule now forbids it; move it, or take it out", event.ID)
		}
	}
	return s
}

// Follow carries the timetable, and any search, over to the problem that latest returns. It asks while it holds the
// desk, so that of two callers the later never brings the older problem.
func (d *Desk) Follow(latest func() *model.Problem) {
	d.lock()
	defer d.mu.Unlock()
	p := latest()
	if p == d.current.Problem {
		return
	}
	if d.session != nil {
		_, err := d.session.Replace(p)
		if d.look(); err == nil {
			return
		}
		d.failure = errors.Join(err, d.stop())
	}
	// The file is read again rather than written, so that an event which is missing from problem.xml for a moment
	// comes back to its place.
	if d.file.revision == d.current.Revision {
		if t, _, err := d.file.parse(p); err == nil {
			d.set(p, t)
			d.file.revision = d.current.Revision
			return
		}
	}
	d.set(p, p.Adopt(d.current.Problem, d.current.Placements))
}

// Start begins a search from the current timetable or, afresh, from its pinned events alone. It ends any search that is
// under way first, and then calls prepare for the options and a function that releases what they hold.
func (d *Desk) Start(afresh bool, prepare func() (solver.Options, func() error, error)) error {
	d.lock()
	defer d.mu.Unlock()
	d.failure = d.stop()
	options, release, err := prepare()
	if err != nil {
		return err
	}
	before, from := d.current, d.current.Placements.Clone()
	for e := range from {
		if afresh && !from[e].Pinned {
			from[e] = model.Placement{}
		}
	}
	progress := &recorder{}
	d.options = options
	d.options.Observers = append(slices.Clip(options.Observers), progress)
	if err := d.begin(from, true); err != nil {
		return errors.Join(err, release())
	}
	d.release, d.recorder = release, progress
	d.remember("the search", before)
	return nil
}

// begin opens a session on a timetable.
func (d *Desk) begin(from model.Timetable, running bool) (err error) {
	o := d.options
	o.From = from
	if d.session, err = solver.NewSession(d.current.Problem, o); err != nil {
		return err
	}
	if running {
		err = d.session.Resume()
	}
	d.look()
	return err
}

// ErrNoSearch is the answer to pausing or resuming when no search has been started.
var ErrNoSearch = errors.New("no search is under way; start one")

// Pause holds the search, so that the timetable changes only by hand.
func (d *Desk) Pause() error {
	return d.steer(func() error {
		d.session.Pause()
		return nil
	})
}

// Resume carries on with a paused search.
func (d *Desk) Resume() error { return d.steer(func() error { return d.session.Resume() }) }

func (d *Desk) steer(command func() error) error {
	d.lock()
	defer d.mu.Unlock()
	if d.session == nil {
		return ErrNoSearch
	}
	if err := command(); err != nil {
		return err
	}
	d.catchUp()
	return d.save()
}

// Stop ends any search and saves its best timetable.
func (d *Desk) Stop() error {
	d.lock()
	defer d.mu.Unlock()
	d.failure = d.stop()
	return d.save()
}

func (d *Desk) stop() (err error) {
	if d.session != nil {
		_, err = d.session.Stop()
		d.look()
	}
	if d.release != nil {
		err = errors.Join(err, d.release())
	}
	d.session, d.release = nil, nil
	return err
}
