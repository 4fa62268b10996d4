package app

import (
	"cmp"
	"fmt"
	"io"

	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// SlotReport is what explain --event --json prints. docs/explain.md describes its fields.
type SlotReport struct {
	label string
	Event string      `json:"event"`
	Slots []SlotEntry `json:"slots"`

	now  *summary.Place
	free int
}

// SlotEntry is one start for the event.
type SlotEntry struct {
	summary.Place
	Current bool `json:"current"`
	Free    bool `json:"free"`
	// Change is nil for a slot that is blocked.
	Change *int                `json:"change"`
	Blocks []summary.Violation `json:"blocks"`
	Wishes []summary.Violation `json:"wishes"`
}

// Slots tells, for one event, what blocks each slot or what it would cost.
func Slots(p *model.Problem, t model.Timetable, e int) (*SlotReport, error) {
	slots, err := solver.Slots(p, t, e)
	if err != nil {
		return nil, err
	}
	report := &SlotReport{Event: p.Events[e].ID, label: p.EventLabel(e), now: summary.PlaceOf(p, t[e])}
	worded := func(violations []model.Violation) []summary.Violation {
		return summary.OfScore(p, model.Score{Violations: violations}).Violations
	}
	for _, slot := range slots {
		at := slot.Placement
		entry := SlotEntry{
			Place: *summary.PlaceOf(p, at), Free: len(slot.Blocks) == 0, Blocks: worded(slot.Blocks), Wishes: worded(slot.Wishes),
			Current: t[e].Placed && t[e].Day == at.Day && t[e].Period == at.Period && t[e].Week == at.Week && t[e].Time == at.Time,
		}
		if entry.Free {
			entry.Change = &slot.Change
			report.free++
		}
		report.Slots = append(report.Slots, entry)
	}
	return report, nil
}

// WriteText lists the slots in words.
func (report *SlotReport) WriteText(w io.Writer) {
	now := "not placed"
	if report.now != nil {
		now = "on " + report.now.String()
	}
	fmt.Fprintf(w, "%s is %s. Free: %d of %s.\n", report.label, now, report.free, model.Count(len(report.Slots), "slot"))
	for _, entry := range report.Slots {
		if entry.Free {
			fmt.Fprintf(w, "%s: free, cost %+d\n", &entry.Place, *entry.Change)
			for _, v := range entry.Wishes {
				fmt.Fprintf(w, "  %s: %s: %s (%d)\n", v.Source, v.Rule, v.Message, v.Cost)
			}
			continue
		}
		fmt.Fprintf(w, "%s: blocked\n", entry.Time())
		for _, v := range entry.Blocks {
			fmt.Fprintf(w, "  %s: %s: %s\n", cmp.Or(v.Source, "calendar"), v.Rule, v.Message)
		}
	}
}
