package edit

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/schema"
)

// Records are the files that tell of other days: dated changes, kept versions and publications. A rename reaches them,
// since it changes no meaning. No other edit does.

// nameOf is how a path stands in a change: from the workspace if it is inside, or else from the root.
func (ed *Editor) nameOf(file string) string {
	file, _ = filepath.Abs(file) // without a working folder, nothing was loaded
	dir, _ := filepath.Abs(ed.Dir)
	if inside, err := filepath.Rel(dir, file); err == nil && filepath.IsLocal(inside) {
		return filepath.ToSlash(inside)
	}
	return file
}

func (ed *Editor) open(name string) (*file, error) {
	data, err := ed.read(name)
	return &file{name: name, old: data, data: data}, err
}

// renameRecords returns the records with a draft's renames made in them.
func (ed *Editor) renameRecords(d *draft) (records []*file, err error) {
	lasting := d.lastingRenames()
	if len(lasting) == 0 {
		return nil, nil
	}
	const changes = "changes.xml"
	names, results := []string{changes}, filepath.Dir(ed.Draft)
	versions, _ := fs.Glob(os.DirFS(results), "history/*/timetable.xml")
	for _, version := range versions {
		names = append(names, ed.nameOf(filepath.Join(results, version)))
	}
	for _, name := range names {
		f, err := ed.open(name)
		if err != nil {
			return nil, err
		}
		// The history also keeps drafts that were saved with a slip, which nobody is going to mend.
		if name != changes && f.parse() != nil {
			continue
		}
		if err := d.substitution(lasting).rewrite(f); err != nil {
			return nil, err
		}
		records = append(records, f)
	}
	published, _ := fs.Glob(os.DirFS(ed.Dir), "publications/*/timetable.xml")
	for _, timetable := range published {
		files, err := ed.renamePublished(d, timetable)
		if err != nil {
			return nil, err
		}
		records = append(records, files...)
	}
	return records, nil
}

// isNamed reports whether problem.xml gives an id a name.
func (d *draft) isNamed(k kind, id, name string) bool {
	return slices.ContainsFunc(elements(d.problem.Root, string(k), declaring[k]), func(e *splice.Element) bool {
		return idOf(e) == id && e.Get("name") == name
	})
}

// renamePublished makes the renames in a publication, which has a problem of its own.
func (ed *Editor) renamePublished(d *draft, timetable string) ([]*file, error) {
	folder := path.Dir(timetable)
	listed, err := schema.ListFiles(os.DirFS(ed.path(folder)))
	if err != nil {
		return nil, err
	}
	var files []*file
	for _, name := range slices.Concat([]string{listed.Problem, path.Base(timetable)}, listed.Descriptors) {
		f, err := ed.open(path.Join(folder, name))
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	then := &draft{problem: files[0]}
	if err := then.problem.parse(); err != nil {
		return nil, err
	}
	then.before = declaredIn(then.problem.Root)
	for _, r := range d.lastingRenames() {
		for _, e := range elements(then.problem.Root, string(r.kind), declaring[r.kind]) {
			switch {
			case idOf(e) != r.old:
			case then.before[r.kind][r.new]:
				d.warnf("%s has both %s and an earlier %s, so they keep those names there. Publish again, or links may show the wrong one.", folder, r.old, r.new)
			default:
				then.setID(r.kind, e, r.new)
				// Readers knew it by the old id, which the draft has kept as its name.
				if e.Get("name") == "" && d.isNamed(r.kind, r.new, r.old) {
					then.problem.Set(e, "name", r.old)
				}
			}
		}
	}
	for _, f := range files {
		if err := then.substitution(then.renames).rewrite(f); err != nil {
			return nil, err
		}
	}
	return files, nil
}
