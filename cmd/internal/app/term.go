package app

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/cmd/internal/term"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// ReadChanges reads the changes.xml of a workspace. Both results are nil if it has none, or if dir is empty.
func ReadChanges(dir string, p *model.Problem) (changes []model.Change, data []byte, err error) {
	if dir == "" {
		return nil, nil, nil
	}
	path := filepath.Join(dir, term.File)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil
	}
	data, err = readFile(path)
	if err == nil {
		changes, err = schema.ReadChanges(p, term.File, data)
	}
	return changes, data, err
}

// published returns the editions that a workspace has in force; there are none until something is published.
func published(dir string) ([]model.Edition, error) {
	if dir == "" {
		return nil, nil
	}
	inForce, err := history.InForce(dir)
	var editions []model.Edition
	for _, edition := range inForce {
		editions = append(editions, edition.Edition)
	}
	return editions, err
}

// ScheduleOf lays a workspace's changes over some editions.
func ScheduleOf(dir string, editions []model.Edition) (*model.Schedule, error) {
	changes, _, err := ReadChanges(dir, editions[len(editions)-1].Problem)
	if err != nil {
		return nil, err
	}
	return model.NewSchedule(editions, changes)
}

// CurrentSchedule returns the term as teachers and students have it: the published timetable or, until there is one, the draft
// in a folder of results, with the changes. A path, unless it is empty, names a timetable to take in place of those.
func (in *Input) CurrentSchedule(results, path string) (*model.Schedule, error) {
	if path == "" {
		editions, err := published(in.Dir)
		if err != nil {
			return nil, err
		} else if len(editions) > 0 {
			return ScheduleOf(in.Dir, editions)
		}
		path = filepath.Join(results, TimetableName)
	}
	if err := in.checkDates(); err != nil {
		return nil, err
	}
	t, err := in.ReadTimetable(path)
	if err != nil {
		return nil, err
	}
	return in.Schedule(t)
}

// Schedule returns one timetable for the whole term, with the workspace's changes.
func (in *Input) Schedule(t model.Timetable) (*model.Schedule, error) {
	return ScheduleOf(in.Dir, []model.Edition{{Problem: in.Problem, Timetable: t}})
}

// ChangeReport is what is wrong with a workspace's changes.
type ChangeReport struct {
	// Count is how many changes there are.
	Count int `json:"count"`
	// Faults are changes that find no meeting or make a clash. Warnings may be meant.
	Faults   []summary.Conflict `json:"faults"`
	Warnings []summary.Conflict `json:"warnings"`
}

// checkChanges holds a workspace's changes against some editions. The report is nil if there are no changes.
func checkChanges(dir string, editions []model.Edition) (*ChangeReport, error) {
	changes, _, err := ReadChanges(dir, editions[len(editions)-1].Problem)
	if err != nil || len(changes) == 0 {
		return nil, err
	}
	s, err := model.NewSchedule(editions, changes)
	if err != nil {
		return nil, fmt.Errorf("%s: the changes cannot be checked:\n%w", term.File, err)
	}
	listed := func(found model.Errors) []summary.Conflict {
		list := []summary.Conflict{}
		for _, f := range found {
			list = append(list, summary.Conflict{Rule: "change", Source: f.Source.String(), Message: f.Message})
		}
		return list
	}
	found := term.NewPlanner(s).Check()
	return &ChangeReport{len(changes), listed(found.Faults), listed(found.Warnings)}, nil
}

// Sound reports whether no change has a fault. A nil report is sound.
func (r *ChangeReport) Sound() bool { return r == nil || len(r.Faults) == 0 }

// WriteText lists the faults and warnings. A nil report writes nothing.
func (r *ChangeReport) WriteText(w io.Writer) {
	if r == nil {
		return
	}
	fmt.Fprintf(w, "%s: %s, %s\n", term.File, model.Count(r.Count, "change"), model.Count(len(r.Faults), "fault"))
	for _, f := range r.Faults {
		fmt.Fprintf(w, "  %s: %s\n", f.Source, f.Message)
	}
	for _, f := range r.Warnings {
		fmt.Fprintf(w, "  %s: warning: %s\n", f.Source, f.Message)
	}
}

// unappliedNotes warn of the changes that are left out of a schedule's meetings.
func unappliedNotes(s *model.Schedule) []string {
	var notes []string
	for _, fault := range s.Unapplied() {
		notes = append(notes, fmt.Sprintf("%s: this change is not applied: %s", fault.Source, fault.Message))
	}
	return notes
}
