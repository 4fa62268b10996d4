package app

import (
	"fmt"
	"io"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// Validity is what can be said of a problem without a search.
type Validity struct {
	Status    solver.Status      `json:"status"`
	Events    int                `json:"events"`
	Actors    int                `json:"actors"`
	Resources int                `json:"resources"`
	Rules     int                `json:"rules"`
	Conflict  []summary.Conflict `json:"conflict,omitempty"`
	Notes     []string           `json:"notes,omitempty"`
	// Changes are held against the published timetable, if there is one.
	Changes *ChangeReport `json:"dated_changes,omitempty"`
}

// Check counts what a problem has, and finds what plainly rules out every timetable.
func (in *Input) Check() (*Validity, error) {
	p := in.Problem
	v := &Validity{"valid", len(p.Events), p.Actors.Len(), len(p.Resources), len(p.Rules), diagnose(in), in.Notes, nil}
	if len(v.Conflict) > 0 {
		v.Status = solver.Infeasible
	}
	if _, data, err := ReadChanges(in.Dir, p); err != nil || data == nil {
		return v, err
	}
	editions, err := published(in.Dir)
	if err == nil && len(editions) > 0 {
		v.Changes, err = checkChanges(in.Dir, editions)
	} else if err == nil {
		v.Notes = append(slices.Clip(v.Notes), "nothing is published, so changes.xml was only read; to check its changes, name a timetable too")
	}
	return v, err
}

// WriteText puts the findings in words.
func (v *Validity) WriteText(w io.Writer) {
	fmt.Fprintf(w, "%s: %s, %s, %s, %s\n", v.Status, model.Count(v.Events, "event"), model.Count(v.Actors, "actor"),
		model.Count(v.Resources, "resource"), model.Count(v.Rules, "rule"))
	summary.WriteConflict(w, v.Conflict)
	v.Changes.WriteText(w)
}

// Verdict is a timetable's score, and what is wrong with the workspace's changes under it.
type Verdict struct {
	*summary.Summary
	Changes *ChangeReport `json:"dated_changes,omitempty"`
}

// WriteText puts the verdict in words.
func (v *Verdict) WriteText(w io.Writer) {
	v.WriteReport(w)
	v.Changes.WriteText(w)
}

// CheckTimetable scores the timetable in a file from scratch. For the changes it takes the place of the last timetable
// published, so those of weeks that were published before that still find their meetings.
func (in *Input) CheckTimetable(path string) (*Verdict, error) {
	t, err := in.ReadTimetable(path)
	if err != nil {
		return nil, err
	}
	v := &Verdict{Summary: summary.OfTimetable(in.Problem, t)}
	v.Notes, v.SkippedConstraints = in.Notes, in.Skipped
	if _, data, err := ReadChanges(in.Dir, in.Problem); err != nil || data == nil {
		return v, err
	}
	editions, err := published(in.Dir)
	if err != nil {
		return nil, err
	}
	if len(editions) == 0 {
		editions = make([]model.Edition, 1)
	}
	last := &editions[len(editions)-1]
	last.Problem, last.Timetable = in.Problem, t
	v.Changes, err = checkChanges(in.Dir, editions)
	return v, err
}
