package history

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"
	"time"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// PublicationsFolder is in a workspace, and has a numbered folder for each publication. Each is a workspace itself, with its
// timetable.xml.
const PublicationsFolder = "publications"

const publicationName = "publication.json"

// Publication is the record of a timetable that was published.
type Publication struct {
	Number int       `json:"number"`
	Time   time.Time `json:"time"`
	// Since is the first date on which it holds, year first, or empty for the whole term.
	Since string `json:"since"`
	// Dir is its folder.
	Dir string `json:"-"`
}

// Edition is a publication with its problem and timetable.
type Edition struct {
	Publication
	model.Edition
}

// Publications lists all that a workspace has published, oldest first.
func Publications(workspace string) ([]Publication, error) {
	dir := filepath.Join(workspace, PublicationsFolder)
	numbers, err := numbered(dir, publicationName)
	all := make([]Publication, len(numbers))
	for i, number := range numbers {
		folder := filepath.Join(dir, strconv.Itoa(number))
		path := filepath.Join(folder, publicationName)
		if err := readRecord(path, &all[i]); err != nil {
			return nil, err
		}
		if _, err := time.Parse(time.DateOnly, all[i].Since); err != nil && all[i].Since != "" {
			return nil, fmt.Errorf("%s: %q is not a date; write it like 2027-03-01", path, all[i].Since)
		}
		all[i].Number, all[i].Dir = number, folder
	}
	return all, err
}

// Stamp is a text that changes when the publications do, and is quick to find. It is empty if there are none.
func Stamp(workspace string) string {
	var stamp strings.Builder
	dir := filepath.Join(workspace, PublicationsFolder)
	numbers, err := numbered(dir, publicationName)
	if err != nil {
		return err.Error()
	}
	for _, number := range numbers {
		fmt.Fprintln(&stamp, number)
		for _, name := range []string{"problem.xml", timetableName, publicationName} {
			if info, err := os.Stat(filepath.Join(dir, strconv.Itoa(number), name)); err == nil {
				fmt.Fprintln(&stamp, info.Size(), info.ModTime().UnixNano())
			}
		}
	}
	return stamp.String()
}

// InForce loads the publications that hold on some date, in order of date. The last is the published timetable; the
// others are how earlier weeks were. There are none until something is published.
func InForce(workspace string) (editions []Edition, err error) {
	all, err := Publications(workspace)
	for _, publication := range slices.Backward(all) {
		if len(editions) > 0 && publication.Since >= editions[len(editions)-1].Since {
			continue
		}
		edition, err := publication.load()
		if err != nil {
			return nil, fmt.Errorf("%s: this publication no longer loads; publish again, or mend it:\n%w", publication.Dir, err)
		}
		editions = append(editions, edition)
	}
	slices.Reverse(editions)
	return editions, err
}

func (p Publication) load() (e Edition, err error) {
	e.Publication = p
	e.From, _ = time.Parse(time.DateOnly, p.Since) // it stays zero for the whole term
	if e.Problem, err = schema.Load(os.DirFS(p.Dir), schema.LoadOptions{}); err != nil {
		return e, err
	}
	data, err := atomicfile.Read(filepath.Join(p.Dir, timetableName))
	if err == nil {
		e.Timetable, err = schema.ReadTimetable(e.Problem, timetableName, data)
	}
	return e, err
}

// Frozen is a workspace's problem together with the very files that it was loaded from.
type Frozen struct {
	Problem   *model.Problem
	workspace string
	files     map[string][]byte
}

// Freeze reads a workspace's problem, for a timetable of it to be published.
func Freeze(workspace string) (*Frozen, error) {
	disk := os.DirFS(workspace)
	// Loading first applies the loader's limits to the files, before they are read whole.
	if _, err := schema.Load(disk, schema.LoadOptions{}); err != nil {
		return nil, err
	}
	listed, err := schema.ListFiles(disk)
	f, copied := &Frozen{workspace: workspace, files: map[string][]byte{}}, fstest.MapFS{}
	for _, name := range append(listed.Descriptors, listed.Problem) {
		data, readErr := fs.ReadFile(disk, name)
		f.files[name], copied[name], err = data, &fstest.MapFile{Data: data}, errors.Join(err, readErr)
	}
	if err == nil {
		f.Problem, err = schema.Load(copied, schema.LoadOptions{})
	}
	return f, err
}

// Publish makes a timetable of the frozen problem the published one, from a date written year first or, if that is
// empty, for the whole term.
func (f *Frozen) Publish(t model.Timetable, since string) (p Publication, err error) {
	dir, files := filepath.Join(f.workspace, PublicationsFolder), maps.Clone(f.files)
	p.Time, p.Since, files[timetableName] = time.Now().Truncate(time.Second), since, schema.MarshalTimetable(f.Problem, t)
	_, err = addNumbered(dir, func(number int) map[string][]byte {
		p.Number, p.Dir = number, filepath.Join(dir, strconv.Itoa(number))
		files[publicationName] = record(p)
		return files
	})
	return p, err
}
