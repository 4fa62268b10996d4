package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"sync"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/model"
)

// ErrNoActor says that the problem has no actor with an id, or no longer has.
var ErrNoActor = errors.New("the problem has no such actor")

// Descriptor is the file that an actor's page edits: the first by name of those that are the actor's own, and not
// the timetabler's.
type Descriptor struct {
	Problem *model.Problem
	Actor   int
	// Name is never taken from a request, and from an id only by way of [schema.Files.AddDescriptor].
	Name string
	// Data is nil if the file does not exist yet.
	Data []byte
}

// Version changes whenever the file does. It is empty for a file that does not exist.
func (d Descriptor) Version() string {
	if d.Data == nil {
		return ""
	}
	sum := sha256.Sum256(d.Data)
	return hex.EncodeToString(sum[:12])
}

// Descriptor returns an actor's descriptor as it is on disk now.
func (s *Store) Descriptor(id string) (Descriptor, error) {
	d, err := s.remembered(id)
	if err != nil {
		return d, err
	}
	if data, _ := read(os.DirFS(s.dir), d.Name); (data == nil) == (d.Data == nil) && bytes.Equal(data, d.Data) {
		return d, nil
	}
	s.Refresh()
	return s.remembered(id)
}

func (s *Store) remembered(id string) (Descriptor, error) {
	now := s.Snapshot()
	actor, known := now.Problem.Actors.Find(id)
	if !known {
		return Descriptor{}, ErrNoActor
	}
	if name := now.FileOf[id]; name != "" {
		return Descriptor{now.Problem, actor, name, now.Files[name]}, nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.promised[id] == "" {
		s.promised[id] = s.listed.AddDescriptor(id)
	}
	return Descriptor{now.Problem, actor, s.promised[id], nil}, nil
}

// Save replaces a descriptor in one step. If the file is no longer as d has it, nothing is written and the error is
// [atomicfile.ErrChanged].
func (s *Store) Save(d Descriptor, data []byte) error {
	id := d.Problem.Actors.Actor(d.Actor).ID
	turn, _ := s.turns.LoadOrStore(id, new(sync.Mutex))
	turn.(*sync.Mutex).Lock()
	defer turn.(*sync.Mutex).Unlock()
	s.disk.RLock()
	defer s.disk.RUnlock()

	e := entry{}.update(s.bare, d.Name, data)
	if len(e.faults) > 0 {
		return e.faults
	}
	if d.Data == nil && !s.claim(id, d.Name) {
		return atomicfile.ErrChanged
	}
	if err := atomicfile.Swap(filepath.Join(s.dir, filepath.FromSlash(d.Name)), d.Data, data); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.descriptors[d.Name] = e
	s.touch(!bytes.Equal(d.Data, data))
	return nil
}

// claim reports whether an actor may have its first descriptor under this name. A refresh withdraws every promise, and
// may have found that the actor has a file by now.
func (s *Store) claim(id, name string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, e := range s.descriptors {
		if e.actor == id {
			return false
		}
	}
	for other, promised := range s.promised {
		if promised == name && other != id {
			return false
		}
	}
	s.promised[id] = name
	s.listed.Descriptors = append(s.listed.Descriptors, name)
	return true
}

// Sweep clears away what a crash in the middle of a save has left beside the descriptors. It must come before any save.
func (s *Store) Sweep() {
	folders := map[string]bool{"prefs": true}
	for name := range s.descriptors {
		folders[filepath.Dir(name)] = true
	}
	for folder := range folders {
		atomicfile.Sweep(filepath.Join(s.dir, folder))
	}
}
