package app

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

// Explanation is what explain --json prints. docs/explain.md describes its fields.
type Explanation struct {
	Status   solver.Status      `json:"status"`
	Conflict []summary.Conflict `json:"conflict"`
	Minimal  bool               `json:"minimal"`
	Events   []string           `json:"events"`
	Reasons  []string           `json:"reasons"`
	Relax    []summary.Conflict `json:"relax"`
	// Timetable keeps all but Relax; it is left out if none was found.
	Timetable []placedEvent `json:"timetable,omitempty"`

	found *solver.Explanation
	// written is the path of the timetable's file, if one was asked for and found.
	written string
}

type placedEvent struct {
	Event string `json:"event"`
	summary.Place
}

// Explain finds hard rules and pins that cannot hold together. If output names a folder, the timetable that breaks the
// fewest of them is written there.
func (in *Input) Explain(ctx context.Context, s *settings.Settings, from Earlier, output string, console Console) (*Explanation, error) {
	if output != "" {
		if err := atomicfile.Probe(output); err != nil {
			return nil, err
		}
	}
	p := in.Problem
	x, err := solver.Explain(ctx, p, solver.ExplainOptions{
		Time: s.Time, Steps: s.Steps, Seed: s.Seed, From: from.Timetable, Only: s.Only, Relax: output != "",
	})
	if err != nil {
		return nil, err
	}
	out := &Explanation{
		Status: x.Status, Conflict: conflictEntries(p, x, from), Minimal: x.Minimal, Events: eventIDs(p, x.Events),
		Reasons: []string{}, Relax: append(ruleEntries(p, x.Relax), from.pinEntries(p, x.RelaxPins)...), found: x,
	}
	for _, f := range x.Findings {
		out.Reasons = append(out.Reasons, f.Message)
	}
	for e, at := range x.Timetable {
		if at.Placed && len(out.Relax) > 0 {
			out.Timetable = append(out.Timetable, placedEvent{p.Events[e].ID, *summary.PlaceOf(p, at)})
		}
	}
	switch {
	case output == "":
	case x.Timetable == nil:
		console.Note("no timetable was found, even with rules relaxed, so none was written")
	default:
		out.written = filepath.Join(output, TimetableName)
		err = draftIn(output).replace(schema.MarshalTimetable(p, x.Timetable), "orar explain")
		if err == nil {
			err = atomicfile.WriteAll(output, in.nativeFiles(x.Timetable))
		}
	}
	return out, err
}

// WriteText puts the explanation in words.
func (out *Explanation) WriteText(w io.Writer) {
	x := out.found
	switch ruleless := len(x.Conflict)+len(x.ConflictPins) == 0; {
	case x.Status == solver.Feasible:
		fmt.Fprintln(w, "feasible: a timetable keeps every hard rule; orar solve finds a good one")
	case x.Status == solver.Incomplete:
		fmt.Fprintln(w, "incomplete: neither a timetable nor a proof that there is none was found; allow more --time")
	case ruleless:
		fmt.Fprintln(w, "infeasible: the events do not fit, even with no rule at all")
		writeEntries(w, out.Conflict)
		writeGrounds(w, nil, out.Events)
	default:
		fmt.Fprintln(w, "infeasible: no timetable can meet all of these")
		writeEntries(w, out.Conflict)
		writeGrounds(w, out.Reasons, out.Events)
		if x.Minimal {
			fmt.Fprintln(w, "The set is minimal: without any one of these, the others can hold.")
		} else {
			fmt.Fprintln(w, notShownMinimal)
		}
	}
	if len(out.Relax) > 0 {
		fmt.Fprintln(w, "There is a timetable that keeps every hard rule but these, the fewest found:")
		writeEntries(w, out.Relax)
	}
	if out.written != "" {
		fmt.Fprintf(w, "Wrote %s\n", out.written)
	} else if len(out.Relax) > 0 {
		fmt.Fprintln(w, "Add -o DIR to write it.")
	}
}

const notShownMinimal = "The search ended before it could show that each of these is needed."

func writeEntries(w io.Writer, entries []summary.Conflict) {
	for _, entry := range summary.Alike(entries) {
		fmt.Fprintf(w, "  %s: %s: %s\n", entry.Source, entry.Rule, entry.Message)
	}
}

func writeGrounds(w io.Writer, reasons, events []string) {
	for _, reason := range reasons {
		fmt.Fprintf(w, "Why: %s\n", reason)
	}
	fmt.Fprintf(w, "Events involved: %s\n", strings.Join(events, ", "))
}
