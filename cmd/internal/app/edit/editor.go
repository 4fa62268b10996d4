package edit

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/orar-solver/orar/cmd/internal/app/journal"
	"github.com/orar-solver/orar/cmd/internal/atomicfile"
)

// The most edits, and bytes of them, that can be undone.
const (
	mostSteps = 200
	mostBytes = 256 << 20
)

// MostRows is the most that one request may put.
const MostRows = 10_000

// Editor edits one workspace. Its caller makes edits take turns, and gives each the files as they are then.
type Editor struct {
	// Dir is the workspace, and Draft the path of its timetable.
	Dir, Draft string
	// KeepLinks returns the change by which an actor's links go with it to a new id, and KeepStudentLink a student's.
	// Either may be nil.
	KeepLinks, KeepStudentLink func(old, new string) journal.Change

	mu         sync.Mutex
	undo, redo []step
	last       int64
}

// Request changes the rows of one table. One that names no row only starts a workspace that is empty.
type Request struct {
	Table  string   `json:"table"`
	Put    []Put    `json:"put"`
	Delete []string `json:"delete"`
	// Pasted rows have no keys. One changes the row that has its id, if there is one, and each fault names its row.
	Pasted bool `json:"pasted"`
	// Create adds the teachers, groups and rooms that cells name and the workspace lacks.
	Create bool `json:"create"`
	// Agreed accepts the consequences of the edit, which otherwise stop it.
	Agreed bool `json:"agreed"`
}

// Plan is an edit that has been checked, and not yet written.
type Plan struct {
	// Label names the edit, as in "adding room Hall".
	Label string
	// Consequences are what else it does, in sentences.
	Consequences []string

	editor  *Editor
	changes []journal.Change
	renames []rename
	// records are the changes to records, which the renames alone take back.
	records []journal.Change
	// from is the list that its step comes off, if it undoes or redoes one.
	from *[]step
	// back is the id of the step that takes it back, once it is written.
	back int64
}

// Step is an edit that can be undone or redone.
type Step struct {
	// ID lets a page ask for the step that it showed, and not one that someone else has made since.
	ID    int64  `json:"id"`
	Label string `json:"label"`
}

// step has the changes and renames that take it back.
type step struct {
	Step
	changes []journal.Change
	renames []rename
	// mended are later contents of the draft timetable that are the edit's own doing, and so are taken back with it.
	mended [][]byte
}

// Edit plans a request.
func (ed *Editor) Edit(w Workspace, r Request) (*Plan, error) {
	d, err := newDraft(w)
	if err != nil {
		return nil, err
	}
	d.table, d.create = r.Table, r.Create
	var label string
	switch t := tableNamed(r.Table); {
	case len(r.Put) > MostRows:
		err = refusef("These are more than %d rows. Paste them in parts, or import the file.", MostRows)
	case r.Table == RulesTable:
		label, err = d.applyRules(r)
	case t == nil:
		err = refusef("There is no table %q.", r.Table)
	default:
		label, err = t.apply(d, r)
	}
	if err != nil {
		return nil, err
	}
	return ed.plan(d, cmp.Or(label, "starting the timetable"), nil)
}

// Import plans to write and remove whole files, given by slash path. A whole problem takes the place of all that is there.
func (ed *Editor) Import(w Workspace, label string, write map[string][]byte, remove []string, whole bool) (*Plan, error) {
	files, started := map[string][]byte{}, false
	for _, name := range remove {
		files[name] = nil
	}
	for name, data := range w.Files {
		started = started || data != nil
		if whole && strings.Contains(name, "/") {
			files[name] = nil
		}
	}
	maps.Copy(files, write)
	var changes []journal.Change
	for name, data := range files {
		old, err := ed.read(name)
		if err != nil {
			return nil, err
		}
		changes = append(changes, journal.Change{Name: name, Old: old, New: data})
	}
	p, err := ed.restore(w, step{Step: Step{Label: label}, changes: changes})
	if err == nil && started {
		warning := "These sheets take the place of the teachers, groups, rooms and courses that are here, changes made in these pages included."
		if whole {
			warning = "This file takes the place of everything that is here, rules and wishes included."
		}
		p.Consequences = slices.Insert(p.Consequences, 0, warning)
	}
	return p, err
}

// Steps returns what would be undone and redone next, or nil.
func (ed *Editor) Steps() (undo, redo *Step) {
	ed.mu.Lock()
	defer ed.mu.Unlock()
	top := func(steps []step) *Step {
		if len(steps) == 0 {
			return nil
		}
		next := steps[len(steps)-1].Step
		return &next
	}
	return top(ed.undo), top(ed.redo)
}

// Undo plans to take back the latest edit or the latest undo, whichever has this id.
func (ed *Editor) Undo(w Workspace, id int64) (*Plan, error) {
	ed.mu.Lock()
	defer ed.mu.Unlock()
	for _, steps := range []*[]step{&ed.undo, &ed.redo} {
		if n := len(*steps); n > 0 && (*steps)[n-1].ID == id {
			p, err := ed.restore(w, (*steps)[n-1])
			if err == nil {
				p.from = steps
			}
			return p, err
		}
	}
	return nil, conflictf("Someone else has edited meanwhile, so that is no longer the latest change.")
}

// restore plans a step's changes. Where a file has changed since, it follows the problem as in any edit, if that is
// all that the step did to it.
func (ed *Editor) restore(w Workspace, s step) (*Plan, error) {
	d, err := newDraft(w)
	if err != nil {
		return nil, err
	}
	d.renames = s.renames
	var others []*file
	for _, c := range s.changes {
		now, err := ed.read(c.Name)
		if err != nil {
			return nil, err
		}
		f := &file{name: c.Name, old: now}
		f.replace(c.New)
		descriptor := strings.HasPrefix(strings.ToLower(c.Name), "prefs/")
		switch problem := strings.EqualFold(c.Name, d.problem.name); {
		case !journal.Same(now, c.Old) && (problem || descriptor && len(s.renames) == 0):
			return nil, conflictf("%s has been changed since, so %s cannot be taken back without losing that.", c.Name, s.Label)
		case c.Name == ed.nameOf(ed.Draft) && slices.ContainsFunc(s.mended, func(data []byte) bool { return journal.Same(now, data) }):
			others = append(others, f)
		case !journal.Same(now, c.Old):
		case problem:
			d.problem = f
		case descriptor:
			d.descriptors[c.Name] = f
		default:
			others = append(others, f)
		}
	}
	return ed.plan(d, s.Label, others)
}

func (ed *Editor) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(ed.Dir, filepath.FromSlash(name))
}

func (ed *Editor) read(name string) ([]byte, error) { return journal.Read(ed.path(name)) }

// plan has the other files follow a draft's problem, and checks the result. Those given are already as they should be.
func (ed *Editor) plan(d *draft, label string, given []*file) (*Plan, error) {
	if d.problem.data == nil { // undoing the first edit of an empty folder
		d.problem.replace([]byte(Blank))
	}
	if err := d.problem.parse(); err != nil {
		return nil, err
	}
	draftName := ed.nameOf(ed.Draft)
	at := slices.IndexFunc(given, func(f *file) bool { return f.name == draftName })
	if at < 0 {
		timetable, err := ed.open(draftName)
		if err != nil {
			return nil, err
		}
		at, given = len(given), append(given, timetable)
	}
	if err := d.followAsImported(given[at]); err != nil {
		return nil, err
	}
	if err := d.check(); err != nil {
		return nil, err
	}
	records, err := ed.renameRecords(d)
	if err != nil {
		return nil, err
	}
	p := &Plan{Label: label, Consequences: d.consequences, editor: ed, renames: d.renames}
	p.records, err = changesOf(records)
	if err == nil {
		p.changes, err = changesOf(slices.Concat([]*file{d.problem}, slices.Collect(maps.Values(d.descriptors)), given))
	}
	return p, err
}

// follow brings the descriptors and the draft timetable in line with problem.xml.
func (d *draft) follow(timetable *file) error {
	lasting := d.substitution(d.lastingRenames())
	for _, f := range append(d.prefs(), d.problem) {
		if err := lasting.rewrite(f); err != nil {
			return err
		}
	}
	if err := d.substitution(d.renames).rewrite(timetable); err != nil {
		return err
	}
	if err := d.followDeletions(timetable); err != nil {
		return err
	}
	r, err := d.retiming()
	if r == nil || err != nil {
		return err
	}
	for _, f := range append(d.prefs(), d.problem, timetable) {
		if f.settled || f.data == nil {
			continue
		}
		if err := f.parse(); err != nil {
			return err
		}
		r.follow(f)
	}
	return nil
}

// Renames reports whether the edit gives something another id.
func (p *Plan) Renames() bool { return len(p.renames) > 0 }

// Commit writes the edit, and keeps the way back.
func (p *Plan) Commit() error {
	if len(p.changes) == 0 && p.from == nil {
		return nil
	}
	ed, back := p.editor, step{Step: Step{Label: p.Label}}
	var inside, outside []journal.Change
	for _, c := range p.changes {
		back.changes = append(back.changes, c.Inverse())
	}
	for _, c := range slices.Concat(p.changes, p.records) {
		if filepath.IsAbs(c.Name) {
			outside = append(outside, c)
		} else {
			inside = append(inside, c)
		}
	}
	keepers := map[kind]func(old, new string) journal.Change{actorIDs: ed.KeepLinks, studentIDs: ed.KeepStudentLink}
	for _, r := range p.renames {
		back.renames = append(back.renames, rename{r.kind, r.new, r.old, r.draftOnly})
		if keep := keepers[r.kind]; keep != nil {
			inside = append(inside, keep(r.old, r.new))
		}
	}
	if err := journal.Commit(ed.Dir, inside); errors.Is(err, atomicfile.ErrChanged) {
		return conflictf("Another program saved a file of the workspace just now, so nothing was changed. Try again.")
	} else if err != nil {
		return err
	}
	p.back = ed.remember(back, p.from)
	// Timetables that are kept outside the workspace are beyond the journal's reach.
	for _, c := range outside {
		if err := atomicfile.Swap(c.Name, c.Old, c.New); err != nil {
			return err
		}
	}
	return nil
}

// Mended makes the mending of the draft timetable a part of the edit that called for it. The edit left the draft with
// some contents, and can be taken back whole from the later ones too.
func (p *Plan) Mended(left []byte, later [][]byte) {
	ed := p.editor
	ed.mu.Lock()
	defer ed.mu.Unlock()
	name := ed.nameOf(ed.Draft)
	for _, steps := range [][]step{ed.undo, ed.redo} {
		if n := len(steps); n > 0 && steps[n-1].ID == p.back {
			s := &steps[n-1]
			s.mended = later
			if !slices.ContainsFunc(s.changes, func(c journal.Change) bool { return c.Name == name }) {
				s.changes = append(s.changes, journal.Change{Name: name, Old: left, New: left})
			}
		}
	}
}

func (ed *Editor) remember(back step, from *[]step) (id int64) {
	ed.mu.Lock()
	defer ed.mu.Unlock()
	ed.last++
	back.ID = ed.last
	if from == nil {
		ed.redo = nil
	} else {
		*from = (*from)[:len(*from)-1]
	}
	if from == &ed.undo {
		ed.redo = append(ed.redo, back)
		return back.ID
	}
	ed.undo = append(ed.undo, back)
	size := 0
	for i := len(ed.undo) - 1; i > 0; i-- {
		for _, c := range ed.undo[i].changes {
			size += len(c.Old) + len(c.New)
		}
		for _, data := range ed.undo[i].mended {
			size += len(data)
		}
		if size > mostBytes || len(ed.undo)-i >= mostSteps {
			ed.undo = slices.Delete(ed.undo, 0, i)
			break
		}
	}
	return back.ID
}
