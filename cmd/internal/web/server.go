// Package web is the web interface: pages for the timetabler, each teacher and the students. docs/web.md is its manual.
//
// This package has the routes, which routes.go lists. The timetabler's have a file or a few for each tab. The teacher's
// are in teacher.go, late.go and why.go, and the students' in students.go and feeds.go; those two see only what
// shown.go gives them. Besides package app, the routes stand on five others:
//
//   - access turns a link's token into a role, and guards every request
//   - store follows the workspace's files and saves descriptors
//   - wishes turns a descriptor into a form and back, by way of splice, which edits XML byte by byte
//   - desk holds the current timetable and the search
//   - assets holds the pages, and browser tests them in Chromium
//
// Changes flow one way: a save or a text editor changes a file, the store makes a new problem, the desk carries the
// timetable over to it, and the pages, which poll, see a new revision.
package web

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/url"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/edit"
	"github.com/orar-solver/orar/cmd/internal/app/journal"
	"github.com/orar-solver/orar/cmd/internal/watch"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/desk"
	"github.com/orar-solver/orar/cmd/internal/web/store"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

// Config is what a server is started with.
type Config struct {
	// Dir is the workspace, and Timetable the path of the file that keeps the current timetable.
	Dir, Timetable string
	// Names are the host names that the server goes by, besides localhost.
	Names []string
	// Public is the address at which a proxy offers the server, or nil.
	Public *url.URL
	// Chosen is what the page proposes for a search. Offered lists the names that it may choose instead, under "method",
	// "variable", "value", "backjump" and "neighbourhood"; a request that names anything else never reaches Prepare.
	Chosen  Choice
	Offered map[string][]string
	// Prepare returns the options for a search, and a function that stops the programs started for it.
	Prepare func(Choice) (solver.Options, func() error, error)
}

// Choice is what the timetabler chooses for a search. An empty name leaves the choice to the settings.
type Choice struct {
	Method        string  `json:"method"`
	Variable      string  `json:"variable"`
	Value         string  `json:"value"`
	Backjump      string  `json:"backjump"`
	Neighbourhood string  `json:"neighbourhood"`
	Seconds       float64 `json:"seconds"`
	Keep          int     `json:"keep"`
	Seed          int64   `json:"seed"`
	// Afresh drops every placement that is not pinned.
	Afresh bool `json:"afresh"`
}

// Server serves one workspace.
type Server struct {
	// Notes say what in the saved timetable the problem no longer has.
	Notes []string

	config  Config
	keys    *access.Keys
	store   *store.Store
	desk    *desk.Desk
	editor  *edit.Editor
	tables  tableCache
	showing showing
	// thinking has a place for each request that may run the solver on a teacher's behalf.
	thinking chan struct{}
}

const (
	// settleTime lets a burst of saves reach the search as one change.
	settleTime = 200 * time.Millisecond
	// saveInterval is the most of a search's progress that a crash can lose.
	saveInterval = time.Second
)

// New reads the workspace, its keys and its timetable.
func New(config Config) (*Server, error) {
	s := &Server{config: config, thinking: make(chan struct{}, runtime.GOMAXPROCS(0))}
	s.editor = &edit.Editor{Dir: config.Dir, Draft: config.Timetable, KeepLinks: access.Renaming, KeepStudentLink: access.RenamingStudent}
	recovered, err := journal.Recover(config.Dir)
	if err != nil {
		return nil, err
	}
	s.store, err = store.Open(config.Dir)
	if err != nil {
		return nil, err
	}
	if len(s.store.Snapshot().Faults) > 0 {
		// There is no earlier version of these files to fall back on. Mere notes show on the page, where they can be mended.
		if _, err := schema.Load(os.DirFS(config.Dir), schema.LoadOptions{}); err != nil {
			return nil, err
		}
	}
	s.desk, s.Notes, err = desk.Open(s.store.Snapshot().Problem, config.Timetable)
	if err != nil {
		return nil, err
	}
	if err := s.desk.SetKeep(config.Chosen.Keep); err != nil {
		return nil, err
	}
	s.keys, err = access.Open(config.Dir)
	if err != nil {
		return nil, err
	}
	s.Notes = append(recovered, s.Notes...)
	s.Notes = append(s.Notes, s.keys.Notes...)
	s.Notes = append(s.Notes, app.FeedNotes(&s.store.Snapshot().Problem.Calendar)...)
	s.store.Sweep()
	s.follow()
	return s, nil
}

// Link is the timetabler's link, for pages that are at base.
func (s *Server) Link(base string) string {
	return s.keys.Link(base, access.Grant{Role: access.Timetabler})
}

// Serve answers requests until the context ends. It then stops the search and saves the timetable.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	address, _ := listener.Addr().(*net.TCPAddr)
	guard := &access.Guard{Keys: s.keys, Names: s.config.Names, Public: s.config.Public, Exposed: address != nil && !address.IP.IsLoopback()}
	server := &http.Server{
		Handler: guard.Wrap(s.routes()), BaseContext: func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: time.Minute, WriteTimeout: 5 * time.Minute, IdleTimeout: time.Minute,
		MaxHeaderBytes: 64 << 10,
	}
	var background sync.WaitGroup
	background.Go(func() { s.keepUp(ctx) })
	background.Go(func() {
		<-ctx.Done()
		grace, cancel := context.WithTimeout(context.Background(), 2*time.Second)
		defer cancel()
		if server.Shutdown(grace) != nil {
			server.Close()
		}
	})
	err := server.Serve(listener)
	if errors.Is(err, http.ErrServerClosed) {
		err = nil
	}
	cancel()
	background.Wait()
	return errors.Join(err, s.desk.Stop())
}

// keepUp passes changes on, from the files to the desk and from the desk to its file.
func (s *Server) keepUp(ctx context.Context) {
	edited := watch.Folder(ctx, s.config.Dir)
	s.store.Refresh() // for what changed before the watch began
	ticker := time.NewTicker(saveInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-edited:
			s.store.Refresh()
		case <-s.store.Changed():
			s.follow()
			select {
			case <-ctx.Done():
			case <-time.After(settleTime):
			}
		case <-ticker.C:
			s.desk.Sync()
		}
	}
}

// follow brings the keys and the desk up to date with the store.
func (s *Server) follow() { s.desk.Follow(s.latest) }

// latest returns the store's problem, whose actors' links are valid from then on.
func (s *Server) latest() *model.Problem {
	p := s.store.Snapshot().Problem
	ids, students := actorIDs(p), studentIDs(p)
	if v, _ := s.published(); v != nil { // whom the draft has dropped still has the published timetable
		ids, students = append(ids, actorIDs(v.last().Problem)...), append(students, studentIDs(v.last().Problem)...)
	}
	s.keys.SetActors(ids)
	s.keys.SetStudents(students)
	return p
}

func actorIDs(p *model.Problem) []string {
	ids := make([]string, p.Actors.Len())
	for a := range ids {
		ids[a] = p.Actors.Actor(a).ID
	}
	return ids
}

// link is the address for a grant as the pages show it: relative to them, unless the server has a public address.
func (s *Server) link(role access.Role, actor string) string {
	base := "."
	if s.config.Public != nil {
		base = s.config.Public.String()
	}
	return s.keys.Link(base, access.Grant{Role: role, Actor: actor})
}
