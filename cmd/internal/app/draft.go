package app

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/app/journal"
	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// draft is the timetable.xml of a folder of results, which is never replaced without a copy.
type draft struct {
	dir     string
	history history.Writer
	// kept is the first version that had to be kept, or the zero one.
	kept history.Version
}

func draftIn(dir string) *draft {
	return &draft{dir: dir, history: history.Writer{History: history.Of(dir)}}
}

func (d *draft) path() string { return filepath.Join(d.dir, TimetableName) }

// replace keeps what the draft holds, and then writes data. If either fails, data goes wherever it can, and the error says where.
func (d *draft) replace(data []byte, cause string) error {
	old, err := journal.Read(d.path())
	if err != nil {
		return history.Rescue(d.dir, data, unreadable(d.path(), err))
	}
	kept, err := d.history.Replacing(old, data, cause)
	if err == nil {
		d.kept = cmp.Or(d.kept, kept)
		err = atomicfile.Write(d.path(), data)
	}
	if err != nil {
		return history.Rescue(d.dir, data, err)
	}
	return nil
}

// pinsLeftBehind warns of the pins in the draft that a search from another timetable, or from none, will not heed.
func (d *draft) pinsLeftBehind(p *model.Problem, from model.Timetable) []string {
	data, _ := atomicfile.Read(d.path())
	t, _, _ := schema.ReadEarlierTimetable(p, d.path(), data) // one that does not load is kept all the same
	var lost []int
	for e, at := range t {
		if at.Pinned && (from == nil || !from[e].Pinned || !from[e].Same(at)) {
			lost = append(lost, e)
		}
	}
	if len(lost) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("this search leaves behind %s in %s (%s); to keep pins, run it with --from %s",
		model.Count(len(lost), "pin"), d.path(), lists.Few(eventIDs(p, lost)), d.dir)}
}

// withPins returns a search's timetable with the pins that it could not honour put back. They are the timetabler's
// decisions, and the next search from that file must face them too.
func withPins(t, from model.Timetable) model.Timetable {
	t = slices.Clone(t)
	for e, at := range from {
		if at.Placed && at.Pinned && !t[e].Placed {
			t[e] = at
		}
	}
	return t
}

// NextSolve is the command that solves a workspace without undoing any work on its draft.
func (in *Input) NextSolve() string {
	command := "orar solve " + in.Dir
	if s, err := settings.Load(in.Dir, nil); err == nil && s.From == "" {
		if _, err := os.Stat(filepath.Join(in.ResultsFolder(s), TimetableName)); err == nil {
			command += " --from " + in.ResultsFolder(s) + " --keep 20"
		}
	}
	if in.CheckExports([]string{"ics"}) == nil {
		command += " --export ics"
	}
	return command
}
