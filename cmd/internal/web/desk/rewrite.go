package desk

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Rewrite lets an edit of the problem change the timetable's file too, as a rename does. The file is saved before and
// read again after, and any search stands still in between. The edit returns the problem as it leaves it, and whether
// it gave something another id.
//
// If the desk then mends the timetable, it calls mended with the file as the edit left it, and as the desk writes it with
// and without the mending.
func (d *Desk) Rewrite(edit func() (p *model.Problem, renamed bool), mended func(left []byte, later ...[]byte)) error {
	d.lock()
	defer d.mu.Unlock()
	running := d.hold()
	if err := d.save(); err != nil {
		d.follow(d.current.Problem, running)
		return err
	}
	p, renamed := edit()
	renamed = renamed && sameCounts(p, d.current.Problem)
	if renamed {
		d.relabel(p)
	}
	before := d.file.data
	changed, err := d.file.read()
	if changed && !renamed {
		_, err = d.file.versions().Replacing(before, d.file.data, "an edit of the data")
	}
	if d.follow(p, running) {
		mended(d.file.data, d.marshal(), schema.MarshalTimetable(p, d.latest.Before))
		_ = d.save() // a failure shows in State.Faults, and the edit stands
	} else if last := len(d.done) - 1; changed && lastName(d.done) == mendStep && d.isAt(d.done[last]) {
		d.done, d.latest = d.done[:last], Latest{} // the edit was an undo, and took the mending back
	}
	return err
}

// sameCounts reports whether positions in one problem can stand for those in another, as they cannot after a deletion.
func sameCounts(a, b *model.Problem) bool {
	return len(a.Events) == len(b.Events) && len(a.Resources) == len(b.Resources) && len(a.Students) == len(b.Students)
}

// relabel moves the way back to a problem with the same events under other ids. It would otherwise lose what
// was renamed, since timetables are carried over by id.
func (d *Desk) relabel(p *model.Problem) {
	for _, steps := range [][]step{d.done, d.undone} {
		for i, s := range steps {
			steps[i].problem, steps[i].placements = p, d.current.Problem.Adopt(s.problem, s.placements)
		}
	}
	d.latest = Latest{}
}
