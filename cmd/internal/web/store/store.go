// Package store is the server's view of a workspace. The files are the only truth: the store keeps what it last read
// from each, so that a change to one descriptor costs the reading of one descriptor.
//
// A file that stops loading is reported as a fault, and its last good version stays in force until it is mended.
package store

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"testing/fstest"

	"github.com/orar-solver/orar/cmd/internal/app/edit"
	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// maxBytes is just over the loader's own limit, so that it is the loader that refuses a larger file.
const maxBytes = 64<<20 + 1

// Store may be used from any goroutine.
type Store struct {
	dir     string
	changed chan struct{}

	// disk is shared by saves, which therefore run side by side, and is held alone while every file is read.
	disk sync.RWMutex
	// turns has a *sync.Mutex for each actor that has saved.
	turns sync.Map
	cache edit.Cache

	mu sync.Mutex
	contents
	listed schema.Files
	// promised has, by actor, the names given to descriptors that are not yet saved.
	promised map[string]string
	snapshot *Snapshot // nil after a change
	problem  *model.Problem
}

// contents is what was read from the files.
type contents struct {
	// bare is the problem without rules, from the last good problem.xml.
	bare        *model.Problem
	empty       bool
	problemFile entry
	descriptors map[string]entry
	listFaults  model.Errors
}

// entry is one file.
type entry struct {
	data   []byte
	faults model.Errors
	// actor is whose page may edit the descriptor, or empty. Its rules are from good, the last data that loaded.
	actor string
	good  []byte
	rules []model.Rule
}

// Snapshot is the workspace at one moment; nothing in it may be changed.
type Snapshot struct {
	// Its Problem is the same pointer until its files change.
	edit.Workspace
	// FileOf has the path of each actor's own descriptor by its id.
	FileOf map[string]string
	// Empty says that the workspace has yet to be started: it has had no problem.xml, and stands for a blank one.
	Empty bool
}

// Open reads a workspace, whose problem.xml must load if it has one. The faults of descriptors are in the snapshot.
func Open(dir string) (*Store, error) {
	s := &Store{dir: dir, changed: make(chan struct{}, 1)}
	s.Refresh()
	if s.bare == nil {
		_, err := schema.Load(os.DirFS(dir), schema.LoadOptions{}) // for every fault, in the words that other commands use
		return nil, cmp.Or(err, errors.New(dir+": the files changed while they were read; try again"))
	}
	return s, nil
}

// Changed signals that there is a new snapshot. Signals that nobody has received merge into one.
func (s *Store) Changed() <-chan struct{} { return s.changed }

// Refresh takes in what other programs have changed.
func (s *Store) Refresh() {
	s.disk.Lock()
	defer s.disk.Unlock()
	s.refresh()
}

// Edit calls a function that may write any of the files, with the workspace as it is on disk, and takes in what that
// has written. No save comes in between.
func (s *Store) Edit(change func(edit.Workspace)) {
	s.disk.Lock()
	defer s.disk.Unlock()
	s.refresh()
	change(s.Snapshot().Workspace)
	s.refresh()
}

func (s *Store) refresh() {
	fsys := os.DirFS(s.dir)
	listed, err := schema.ListFiles(fsys)
	was := s.contents // only holders of disk change it
	now := contents{bare: was.bare, problemFile: was.problemFile, descriptors: map[string]entry{}, listFaults: FaultsOf("", err)}

	files, unread := map[string][]byte{}, map[string]error{}
	for _, name := range append(listed.Descriptors, listed.Problem) {
		files[name], unread[name] = read(fsys, name)
	}
	data, err := files[listed.Problem], unread[listed.Problem]
	now.empty = errors.Is(err, fs.ErrNotExist) && (was.bare == nil || was.empty)
	var loaded map[string]entry
	switch {
	case now.empty && was.bare == nil:
		now.bare, _ = schema.Load(fstest.MapFS{listed.Problem: {Data: []byte(edit.Blank)}}, schema.LoadOptions{})
	case now.empty:
	case err != nil:
		now.problemFile = entry{faults: FaultsOf(listed.Problem, err)}
	case was.bare == nil || was.problemFile.data == nil || !bytes.Equal(data, was.problemFile.data):
		var p *model.Problem
		p, loaded = s.loadTogether(files)
		if p == nil {
			p, err = schema.Load(fstest.MapFS{listed.Problem: {Data: data}}, schema.LoadOptions{})
		}
		now.problemFile, now.bare = entry{data: data, faults: FaultsOf(listed.Problem, err)}, cmp.Or(p, was.bare)
	}
	if now.bare == nil {
		return
	}
	for _, name := range listed.Descriptors {
		e, known := was.descriptors[name]
		if fresh, ok := loaded[name]; ok {
			e = fresh
		} else if err := unread[name]; err != nil {
			e = e.update(now.bare, name, nil)
			e.faults = FaultsOf(name, err)
		} else if data := files[name]; !known || now.bare != was.bare || !bytes.Equal(data, e.data) {
			e = e.update(now.bare, name, data)
		}
		now.descriptors[name] = e
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.contents, s.listed, s.promised = now, listed, map[string]string{}
	sameRules := func(a, b entry) bool { return bytes.Equal(a.good, b.good) }
	s.touch(now.bare != was.bare || !maps.EqualFunc(now.descriptors, was.descriptors, sameRules))
}

// loadTogether returns the bare problem and the descriptors' entries, or nil if any file has a fault. When problem.xml
// changes, every descriptor must be read again, and one at a time each would index all the events.
func (s *Store) loadTogether(files map[string][]byte) (*model.Problem, map[string]entry) {
	loaded := s.cache.Load(files)
	if loaded.Err != nil {
		return nil, nil
	}
	p, notes, rules := loaded.Problem, map[string]model.Errors{}, map[string][]model.Rule{}
	for _, note := range loaded.Notes {
		notes[note.Source.File] = append(notes[note.Source.File], note)
	}
	for _, rule := range p.Rules {
		rules[rule.Source.File] = append(rules[rule.Source.File], rule)
	}
	entries := map[string]entry{}
	for name, data := range files {
		if !strings.Contains(name, "/") {
			continue
		}
		e := entry{data: data, good: data, faults: notes[name], rules: rules[name]}
		if !timetablers(name, data) {
			e.actor = claimedBy(data)
		}
		if _, exact := p.Actors.Find(e.actor); exact || e.actor == "" {
			entries[name] = e
		}
	}
	bare, _ := p.WithRules(nil) // fewer rules have no new fault
	return bare, entries
}

// touch drops the snapshot and, if its rules or events are out of date, the problem. It needs the lock.
func (s *Store) touch(problemToo bool) {
	s.snapshot = nil
	if problemToo {
		s.problem = nil
	}
	select {
	case s.changed <- struct{}{}:
	default:
	}
}

// update returns the entry for a descriptor's new data.
func (e entry) update(bare *model.Problem, name string, data []byte) entry {
	d, err := schema.ReadDescriptor(bare, name, data)
	next := entry{data: data, faults: append(FaultsOf(name, err), d.Notes...), good: data, rules: d.Rules}
	if err != nil {
		earlier, _ := schema.ReadDescriptor(bare, name, e.good)
		next.good, next.rules = e.good, earlier.Rules
	}
	switch {
	case d.Resource != "" || timetablers(name, data) || err != nil && timetablers(name, e.good):
	case err != nil && d.Actor == "":
		next.actor = cmp.Or(e.actor, claimedBy(data))
	default:
		next.actor = d.Actor
	}
	return next
}

// claimedBy reads the actor from a descriptor, even one that is not well formed, so that its owner can mend it.
func claimedBy(data []byte) string {
	if file, err := splice.Decode(data); err == nil {
		if document, _ := splice.Parse(file.Text); document.Root != nil && document.Root.Get("resource") == "" {
			return document.Root.Get("actor")
		}
	}
	return ""
}

// Snapshot returns the workspace as it was last read or saved. However many saves there have been, the problem is put
// together once.
func (s *Store) Snapshot() *Snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.snapshot != nil {
		return s.snapshot
	}
	now := &Snapshot{Workspace: edit.Workspace{Cache: &s.cache}, FileOf: map[string]string{}, Empty: s.empty}
	now.Faults, now.Files = slices.Concat(s.listFaults, s.problemFile.faults), map[string][]byte{s.listed.Problem: s.problemFile.data}
	var rules []model.Rule
	for _, name := range slices.Sorted(maps.Keys(s.descriptors)) {
		e := s.descriptors[name]
		rules, now.Faults, now.Files[name] = append(rules, e.rules...), append(now.Faults, e.faults...), e.data
		if e.actor != "" && now.FileOf[e.actor] == "" {
			now.FileOf[e.actor] = name
		}
	}
	now.Problem = s.problem
	if s.problem == nil {
		var err error
		s.problem, err = s.bare.WithRules(rules)
		if err != nil {
			now.Faults = append(now.Faults, FaultsOf("", err)...)
		}
		now.Problem = s.problem
		if err != nil {
			now.Problem = s.bare
		}
	}
	s.snapshot = now
	return now
}

// read does not open what is not an ordinary file, since a pipe would never answer.
func read(fsys fs.FS, name string) ([]byte, error) {
	info, err := fs.Stat(fsys, name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("this is not an ordinary file; put the XML file itself here")
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data := bytes.NewBuffer(make([]byte, 0, min(info.Size(), maxBytes)+bytes.MinRead))
	_, err = data.ReadFrom(io.LimitReader(file, maxBytes))
	return slices.Clip(data.Bytes()), err
}

// FaultsOf returns the faults in an error; one that has no place of its own is put down to the named file.
func FaultsOf(name string, err error) model.Errors {
	if faults, ok := errors.AsType[model.Errors](err); ok || err == nil {
		return faults
	}
	return model.Errors{{Source: model.Source{File: name}, Message: err.Error()}}
}
