// Package desk holds the timetabler's work: the current timetable, the search that may be improving it, and the way
// back.
//
// Only a running search moves events freely. Once it has ended, and until it is paused or stopped, a change is mended by
// the fewest moves that can be found. At other times nothing but the timetabler moves an event: a new wish shows as a
// broken rule. search.go steers the [solver.Session], edit.go has the changes made by hand, ways.go those on offer and
// undo.go the way back; file.go keeps the timetable on disk, and progress.go records the search for the chart.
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
	file    file

	done, undone []step
	latest       Latest
	offers       offers
	// keep is the price of moving an event.
	keep int

	search   *search // nil while stopped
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
}

// State is what the desk is doing.
type State struct {
	Timetable
	Progress
	Search solver.State
	// Undo and Redo name the changes that they would take back and make again; they are empty if there are none.
	Undo, Redo string
	Latest     Latest
	Keep       int
	Faults     model.Errors
}

// Latest is the last change to the timetable, so that the pages can say what it has moved.
type Latest struct {
	Name string
	// Serial differs for each change, and is 0 before the first.
	Serial int64
	// Before is the timetable that it started from, for the current problem.
	Before model.Timetable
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
	next := Timetable{p, r.Timetable, r.Score, r.Status, d.current.Revision + 1, d.current.ProblemRevision}
	if p != d.current.Problem {
		next.ProblemRevision = next.Revision
		if d.latest.Before != nil {
			d.latest.Before = p.Adopt(d.current.Problem, d.latest.Before)
		}
	}
	d.current = next
}

// lock locks the desk and catches up with the search.
func (d *Desk) lock() {
	d.mu.Lock()
	d.catchUp()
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
	s := State{
		Timetable: d.current, Progress: d.recorder.read(d.current.Problem), Search: solver.Stopped,
		Undo: lastName(d.done), Redo: lastName(d.undone), Latest: d.latest, Keep: d.keep,
	}
	for _, err := range []error{d.failure, d.file.unreadable, d.file.unwritable} {
		if err != nil {
			s.Faults.Addf(model.Source{}, "%v", err)
		}
	}
	if d.search != nil {
		s.Search = d.search.state
	}
	if d.searchIs(solver.Running) || d.searchIs(solver.Idle) && d.search.revision == d.current.Revision {
		for _, e := range d.search.seen.BrokenPins {
			p := d.current.Problem
			s.Faults.Addf(p.Events[e].Source, "%s is pinned where a hard rule now forbids it; move it, or unpin it", p.EventLabel(e))
		}
	}
	return s
}

// Follow carries the timetable, and any search, over to the problem that latest returns. It asks while it holds the
// desk, so that of two callers the later never brings the older problem.
func (d *Desk) Follow(latest func() *model.Problem) {
	d.lock()
	defer d.mu.Unlock()
	if p := latest(); p != d.current.Problem {
		d.follow(p, d.hold())
	}
}

// follow is [Desk.Follow] for a desk whose search is held. It reports whether it mended the timetable.
func (d *Desk) follow(p *model.Problem, running bool) (mended bool) {
	before := d.current
	if p != before.Problem {
		d.adopt(p)
	}
	switch {
	case running:
		if err := d.run(); err != nil {
			d.failure = errors.Join(err, d.stop())
		}
	case d.searchIs(solver.Idle) && changesFaults(before.Score, d.current.Score):
		// An event that was out before, as when the timetabler took it out, stays out. Nothing moves for a rule
		// that would still be broken.
		t, err := d.mended(func(e int) bool {
			was, known := before.Problem.FindEvent(p.Events[e].ID)
			return !known || before.Placements[was].Placed
		})
		d.failure = err
		if err == nil && !slices.EqualFunc(t, d.current.Placements, identical) && p.Score(t).Hard <= before.Score.Hard {
			d.rememberMending(before)
			d.set(p, t)
			return true
		}
	}
	return false
}

// changesFaults reports whether there may be something new to mend. What could not be mended is not tried again at
// every save.
func changesFaults(before, now model.Score) bool {
	return now.Hard > 0 && now.Hard != before.Hard || now.Unplaced > before.Unplaced
}

// adopt carries the timetable over to another problem, and moves nothing.
func (d *Desk) adopt(p *model.Problem) {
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
