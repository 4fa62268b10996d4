package web

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/term"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/ical"
	"github.com/orar-solver/orar/solver"
)

// draftLag is how far readers may be behind a draft that a search is changing. It spares them a new set of calendars
// for every request.
const draftLag = 2 * time.Second

// shown is what teachers, students and feeds see: the publications in force or, until there is one, the draft. It never
// changes, so all that is made from it is made once.
type shown struct {
	// editions are in order of date.
	editions []model.Edition
	// published is when the last of them was, or zero for the draft.
	published time.Time
	// revision is the desk's for a draft. stamp tells one state of changes.xml from another.
	revision int64
	stamp    string
	// made is later by at least a second than that of the one before, so that it can stand in Last-Modified.
	made time.Time
	// fresh is until when a draft may stand in for a search's later ones.
	fresh time.Time

	changes   changeFile
	schedule  func() (*model.Schedule, error)
	calendars func() (*ical.Calendars, error)
	answers   answerCache
	single    struct {
		sync.Once
		ids map[string]bool
	}
	late lateWishes
}

func (v *shown) last() model.Edition { return v.editions[len(v.editions)-1] }

// students are the [singleStudents], whom no other student is told of.
func (v *shown) students() map[string]bool {
	v.single.Do(func() { v.single.ids = singleStudents(v.editions) })
	return v.single.ids
}

func (v *shown) setPublished(editions []history.Edition) {
	for _, e := range editions {
		v.editions, v.published = append(v.editions, e.Edition), e.Time
	}
	v.revision = time.Now().UnixMicro()
}

// showing keeps the latest of each kind of shown.
type showing struct {
	mu               sync.Mutex
	published, draft *shown
	made             time.Time
	// inForce are the last publications that loaded, and stamp is that of the last that were tried.
	inForce []history.Edition
	stamp   string
	// revisions guards the record of when each event last changed.
	revisions sync.Mutex
	// good are the last dated changes that could be read. Edits to them take turns, and are counted because a file's
	// time may be too coarse to tell one from the next.
	good    []model.Change
	editing sync.Mutex
	edits   atomic.Int64

	questions questions
}

// shown returns what everybody but the timetabler sees now.
func (s *Server) shown() (*shown, error) {
	if v, err := s.published(); v != nil || err != nil {
		return v, err
	}
	now, stamp, c := s.desk.Timetable(), s.changesStamp(), &s.showing
	searching := sync.OnceValue(func() bool { return s.desk.State().Search == solver.Running })
	c.mu.Lock()
	v := c.draft
	c.mu.Unlock()
	if v != nil && v.stamp == stamp && (v.revision == now.Revision || time.Now().Before(v.fresh) && v.last().Problem == now.Problem && searching()) {
		return v, nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.draft == nil || c.draft.revision < now.Revision || c.draft.stamp != stamp {
		c.draft = s.prepare(&shown{editions: []model.Edition{{Problem: now.Problem, Timetable: now.Placements}}})
		c.draft.revision, c.draft.stamp, c.draft.fresh = now.Revision, stamp, time.Now().Add(draftLag)
	}
	return c.draft, nil
}

// published returns the publications in force, or nil if there are none. It looks at the files each time, so that
// "orar publish" takes effect at once. While they do not load, the last good ones stay; the draft never stands in.
func (s *Server) published() (*shown, error) {
	stamp, c := history.Stamp(s.config.Dir), &s.showing
	c.mu.Lock()
	defer c.mu.Unlock()
	if stamp == "" {
		c.published, c.inForce, c.stamp = nil, nil, ""
		return nil, nil
	}
	if stamp != c.stamp {
		editions, _ := history.InForce(s.config.Dir) // the Publish tab reports a failure
		if len(editions) > 0 {
			c.published, c.draft, c.inForce = nil, nil, editions
		}
		if c.inForce == nil {
			return nil, refuse(http.StatusServiceUnavailable, "The timetable cannot be shown just now.")
		}
		c.stamp = stamp
	}
	if changes := s.changesStamp(); c.published == nil || c.published.stamp != changes {
		c.published = &shown{stamp: changes}
		c.published.setPublished(c.inForce)
		s.prepare(c.published)
	}
	return c.published, nil
}

// prepare finishes a shown that has its editions. It needs the lock of s.showing.
func (s *Server) prepare(v *shown) *shown {
	c := &s.showing
	c.made = slices.MaxFunc([]time.Time{time.Now().Truncate(time.Second), c.made.Add(time.Second)}, time.Time.Compare)
	v.made = c.made
	changes, data, err := app.ReadChanges(s.config.Dir, v.last().Problem)
	if faults, listed := errors.AsType[model.Errors](err); listed {
		v.changes.faults = faults
	} else if err != nil {
		v.changes.faults.Addf(model.Source{File: term.File}, "%v", err)
	} else {
		v.changes.data, c.good = data, append([]model.Change{}, changes...)
	}
	// With no good version to fall back on, saying nothing is better than bringing cancelled meetings back.
	inForce, unknown := c.good, err != nil && c.good == nil
	v.schedule = sync.OnceValues(func() (*model.Schedule, error) {
		if unknown {
			return nil, errChangesUnread
		}
		return model.NewSchedule(v.editions, inForce)
	})
	v.calendars = sync.OnceValues(func() (*ical.Calendars, error) {
		schedule, err := v.schedule()
		if err != nil {
			return nil, err
		}
		c.revisions.Lock()
		defer c.revisions.Unlock()
		return app.Calendars(s.config.Dir, schedule, true)
	})
	return v
}

var errChangesUnread = errors.New(term.File + " has an error; orar check names it")

// changeFile is changes.xml as it was read: its bytes, which are nil if there is none, or else what is wrong with it.
type changeFile struct {
	data   []byte
	faults model.Errors
}

// changesStamp differs after each edit of the dated changes.
func (s *Server) changesStamp() string {
	info, err := os.Stat(filepath.Join(s.config.Dir, term.File))
	if err != nil {
		return ""
	}
	return fmt.Sprint(info.Size(), info.ModTime().UnixNano(), s.showing.edits.Load())
}
