package desk

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// file is the timetable on disk, which "orar solve" or a text editor may write too.
type file struct {
	path string
	// data is what it held when last read or written, or nil if there was no file.
	data []byte
	// revision is that of the timetable which it holds.
	revision               int64
	unreadable, unwritable error
}

// read reports whether another program has changed the file.
func (f *file) read() (changed bool, err error) {
	data, err := os.ReadFile(f.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return false, err
	}
	changed, f.data = !bytes.Equal(data, f.data), data
	return changed, nil
}

func (f *file) parse(p *model.Problem) (model.Timetable, []string, error) {
	if f.data == nil {
		return make(model.Timetable, len(p.Events)), nil, nil
	}
	return schema.ReadEarlierTimetable(p, f.path, f.data)
}

// Sync takes up a timetable that another program has written, or else saves the search's latest. Failures show in
// [State.Faults].
func (d *Desk) Sync() {
	d.lock()
	defer d.mu.Unlock()
	_ = d.save()
}

// takeOutsideChange makes a timetable that another program wrote the current one; ours is then one undo away.
func (d *Desk) takeOutsideChange() {
	f := &d.file
	if changed, err := f.read(); err != nil || !changed {
		return // a file that cannot be read cannot be swapped either, which is reported then
	}
	if f.unreadable = nil; f.data == nil {
		f.revision = 0 // it was deleted, and is written again
		return
	}
	t, _, err := f.parse(d.current.Problem)
	if err == nil {
		running := d.hold()
		d.remember("the change to " + f.path)
		d.set(d.current.Problem, t)
		if f.revision = d.current.Revision; running {
			err = d.run()
		}
	}
	f.unreadable = err
}

func (d *Desk) save() error {
	d.takeOutsideChange()
	f := &d.file
	if f.revision == d.current.Revision {
		return nil
	}
	if f.unwritable = f.write(schema.MarshalTimetable(d.current.Problem, d.current.Placements)); f.unwritable == nil {
		f.revision = d.current.Revision
	}
	return f.unwritable
}

// write keeps a copy of a file that could not be read, since that is somebody's unfinished edit.
func (f *file) write(data []byte) error {
	if bytes.Equal(data, f.data) {
		return nil
	}
	if f.unreadable != nil {
		if err := atomicfile.Write(f.path+".unreadable", f.data); err != nil {
			return err
		}
	}
	if err := atomicfile.Swap(f.path, f.data, data); err != nil {
		return fmt.Errorf("the timetable is not saved: %w", err)
	}
	f.data, f.unreadable = data, nil
	return nil
}
