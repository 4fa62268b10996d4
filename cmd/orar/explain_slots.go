package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// slotReport is what explain --event --json prints. docs/explain.md describes its fields.
type slotReport struct {
	Event string      `json:"event"`
	Slots []slotEntry `json:"slots"`
}

type slotEntry struct {
	summary.Place
	Current bool `json:"current"`
	Free    bool `json:"free"`
	// Change is nil for a slot that is blocked.
	Change *int                `json:"change"`
	Blocks []summary.Violation `json:"blocks"`
	Wishes []summary.Violation `json:"wishes"`
}

// slots tells, for one event, what blocks each slot or what it would cost.
func (run *explainRun) slots(w io.Writer) error {
	p, t := run.in.problem, run.from.timetable
	e, err := findEvent(p, run.event)
	if err != nil {
		return err
	}
	slots, err := solver.Slots(p, t, e)
	if err != nil {
		return err
	}
	report, free := slotReport{Event: p.Events[e].ID}, 0
	worded := func(violations []model.Violation) []summary.Violation {
		return summary.OfScore(p, model.Score{Violations: violations}).Violations
	}
	for _, slot := range slots {
		at := slot.Placement
		entry := slotEntry{
			Place: *summary.PlaceOf(p, at), Free: len(slot.Blocks) == 0, Blocks: worded(slot.Blocks), Wishes: worded(slot.Wishes),
			Current: t[e].Placed && t[e].Day == at.Day && t[e].Period == at.Period && t[e].Week == at.Week,
		}
		if entry.Free {
			entry.Change = &slot.Change
			free++
		}
		report.Slots = append(report.Slots, entry)
	}
	if run.json {
		return printJSON(w, report)
	}
	now := "not placed"
	if t[e].Placed {
		now = "on " + summary.PlaceOf(p, t[e]).String()
	}
	fmt.Fprintf(w, "%s is %s. Free: %d of %s.\n", report.Event, now, free, model.Count(len(slots), "slot"))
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
	return nil
}
