package app

import (
	"fmt"
	"io"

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
}

// Check counts what a problem has, and finds what plainly rules out every timetable.
func (in *Input) Check() *Validity {
	p := in.Problem
	v := &Validity{"valid", len(p.Events), p.Actors.Len(), len(p.Resources), len(p.Rules), diagnose(in), in.Notes}
	if len(v.Conflict) > 0 {
		v.Status = solver.Infeasible
	}
	return v
}

// WriteText puts the findings in words.
func (v *Validity) WriteText(w io.Writer) {
	fmt.Fprintf(w, "%s: %s, %s, %s, %s\n", v.Status, model.Count(v.Events, "event"), model.Count(v.Actors, "actor"),
		model.Count(v.Resources, "resource"), model.Count(v.Rules, "rule"))
	summary.WriteConflict(w, v.Conflict)
}

// CheckTimetable scores the timetable in a file from scratch.
func (in *Input) CheckTimetable(path string) (*summary.Summary, error) {
	t, err := in.ReadTimetable(path)
	if err != nil {
		return nil, err
	}
	s := summary.OfTimetable(in.Problem, t)
	s.Notes, s.SkippedConstraints = in.Notes, in.Skipped
	return s, nil
}
