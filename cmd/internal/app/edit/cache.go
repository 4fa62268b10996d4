package edit

import (
	"bytes"
	"maps"
	"sync"
	"testing/fstest"

	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Cache spares reading the same files twice: an edit loads the files that it will write, and whoever then takes them in
// or shows them as tables finds that done. It goes by the files' contents, so it is never stale. Its zero value is
// ready for any goroutine, and a nil one keeps nothing.
type Cache struct {
	mu sync.Mutex
	// loads are the last two: the workspace before an edit, and after it.
	loads [2]*Loaded
	// problem is the last problem.xml that was parsed or edited.
	problem file
}

// Loaded is what [schema.Load] makes of some files. Nothing in it may be changed.
type Loaded struct {
	Problem *model.Problem
	Notes   model.Errors
	Err     error

	files map[string][]byte
}

// Load loads a problem.xml and its descriptors, given by slash path.
func (c *Cache) Load(files map[string][]byte) *Loaded {
	if c == nil {
		return load(files)
	}
	c.mu.Lock()
	kept := c.loads
	c.mu.Unlock()
	for _, l := range kept {
		if l != nil && maps.EqualFunc(l.files, files, bytes.Equal) {
			return l
		}
	}
	l := load(files)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.loads = [2]*Loaded{c.loads[1], l}
	return l
}

func load(files map[string][]byte) *Loaded {
	l, fsys := &Loaded{files: files}, fstest.MapFS{}
	for name, data := range files {
		fsys[name] = &fstest.MapFile{Data: data}
	}
	l.Problem, l.Err = schema.Load(fsys, schema.LoadOptions{OnNote: func(note model.Error) { l.Notes = append(l.Notes, note) }})
	return l
}

// parse parses a problem.xml, or copies the document that is kept for it.
func (c *Cache) parse(f *file) error {
	if c == nil {
		return f.parse()
	}
	c.mu.Lock()
	kept := c.problem
	c.mu.Unlock()
	if kept.Document != nil && bytes.Equal(kept.data, f.data) {
		f.saved, f.Document = kept.saved, kept.Clone()
		return nil
	}
	err := f.parse()
	if err == nil {
		c.keep(f.data, f.saved, f.Clone())
	}
	return err
}

// keep takes over a document that reads as data. Its lines may be out of date, which only descriptors are asked for.
func (c *Cache) keep(data []byte, saved *splice.File, document *splice.Document) {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.problem = file{data: data, saved: saved, Document: document}
}
