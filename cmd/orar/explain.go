package main

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

// explainRun is one run of explain.
type explainRun struct {
	cmd           *cobra.Command
	in            *input
	from          earlier
	event, output string
	json          bool
}

func newExplainCommand() *cobra.Command {
	var run explainRun
	cmd := &cobra.Command{
		Use:   "explain PROBLEM",
		Short: "Say why there is no timetable, or what blocks an event",
		Long: `Find a minimal set of hard rules that cannot hold together. Where no proof comes in time, list the
fewest hard rules found whose relaxing yields a timetable.

With --event and --from, say for every slot what keeps that event from it, or what it would cost.`,
		Example: "  orar explain faculty\n  orar explain faculty --event CS101 --from faculty/out/timetable.xml",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, s, err := load(cmd, args[0])
			if err != nil {
				return err
			}
			oneEvent := cmd.Flags().Changed("event")
			if oneEvent && s.From == "" {
				return usagef("--event tries an event in a timetable; name one with --from")
			}
			run.cmd, run.in, run.from.path = cmd, in, s.From
			if s.From != "" {
				if run.from.timetable, err = run.in.readEarlierTimetable(cmd, s.From); err != nil {
					return err
				}
			}
			w := bufio.NewWriter(cmd.OutOrStdout())
			if oneEvent {
				err = run.slots(w)
			} else {
				err = run.conflict(w, s)
			}
			return overrule(err, w.Flush())
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&run.event, "event", "", "try the event with this `ID` in every slot of --from")
	flags.StringVarP(&run.output, "output", "o", "", "write a timetable that breaks the fewest hard rules found to this `DIR`")
	flags.BoolVar(&run.json, "json", false, "print the explanation as JSON")
	settings.AddFlags(flags, "from", "time", "steps", "seed", "only")
	flags.Lookup("steps").Usage = "stop after about `N` steps: a budget that repeats exactly"
	cmd.MarkFlagsMutuallyExclusive("event", "output")
	addProblemFlags(cmd)
	return cmd
}

// explanation is what explain --json prints. docs/explain.md describes its fields.
type explanation struct {
	Status   solver.Status      `json:"status"`
	Conflict []summary.Conflict `json:"conflict"`
	Minimal  bool               `json:"minimal"`
	Events   []string           `json:"events"`
	Reasons  []string           `json:"reasons"`
	Relax    []summary.Conflict `json:"relax"`
	// Timetable keeps all but Relax; it is left out if none was found.
	Timetable []placedEvent `json:"timetable,omitempty"`
}

type placedEvent struct {
	Event string `json:"event"`
	summary.Place
}

func (run *explainRun) conflict(w io.Writer, s *settings.Settings) error {
	if run.output != "" {
		if err := atomicfile.Probe(run.output); err != nil {
			return err
		}
	}
	p := run.in.problem
	x, err := solver.Explain(run.cmd.Context(), p, solver.ExplainOptions{
		Time: s.Time, Steps: s.Steps, Seed: s.Seed, From: run.from.timetable, Only: s.Only, Relax: run.output != "",
	})
	if err != nil {
		return err
	}
	out := explanation{
		Status: x.Status, Conflict: conflictEntries(p, x, run.from), Minimal: x.Minimal, Events: eventIDs(p, x.Events),
		Reasons: []string{}, Relax: append(ruleEntries(p, x.Relax), run.from.pinEntries(p, x.RelaxPins)...),
	}
	for _, f := range x.Findings {
		out.Reasons = append(out.Reasons, f.Message)
	}
	for e, at := range x.Timetable {
		if at.Placed && len(out.Relax) > 0 {
			out.Timetable = append(out.Timetable, placedEvent{p.Events[e].ID, *summary.PlaceOf(p, at)})
		}
	}
	if err := run.save(x); err != nil {
		return err
	}
	if run.json {
		err = printJSON(w, out)
	} else {
		run.tell(w, x, &out)
	}
	if err == nil && x.Status != solver.Feasible {
		return errNoTimetable
	}
	return err
}

// save writes the explanation's timetable, if it has one and one was asked for.
func (run *explainRun) save(x *solver.Explanation) error {
	if run.output == "" {
		return nil
	}
	if x.Timetable == nil {
		printNotes(run.cmd, []string{"no timetable was found, even with rules relaxed, so none was written"})
		return nil
	}
	return atomicfile.WriteAll(run.output, run.in.timetableFiles(x.Timetable))
}

func (run *explainRun) tell(w io.Writer, x *solver.Explanation, out *explanation) {
	list := func(entries []summary.Conflict) {
		for _, entry := range entries {
			fmt.Fprintf(w, "  %s: %s: %s\n", entry.Source, entry.Rule, entry.Message)
		}
	}
	switch ruleless := len(x.Conflict)+len(x.ConflictPins) == 0; {
	case x.Status == solver.Feasible:
		fmt.Fprintln(w, "feasible: a timetable keeps every hard rule; orar solve finds a good one")
	case x.Status == solver.Incomplete:
		fmt.Fprintln(w, "incomplete: neither a timetable nor a proof that there is none was found; allow more --time")
	case ruleless:
		fmt.Fprintln(w, "infeasible: the events do not fit, even with no rule at all")
		list(out.Conflict)
		fmt.Fprintf(w, "Events involved: %s\n", strings.Join(out.Events, ", "))
	default:
		fmt.Fprintln(w, "infeasible: no timetable can meet all of these")
		list(out.Conflict)
		for _, reason := range out.Reasons {
			fmt.Fprintf(w, "Why: %s\n", reason)
		}
		fmt.Fprintf(w, "Events involved: %s\n", strings.Join(out.Events, ", "))
		if x.Minimal {
			fmt.Fprintln(w, "The set is minimal: without any one of these, the others can hold.")
		} else {
			fmt.Fprintln(w, "The search ended before it could show that each of these is needed.")
		}
	}
	if len(out.Relax) > 0 {
		fmt.Fprintln(w, "There is a timetable that keeps every hard rule but these, the fewest found:")
		list(out.Relax)
	}
	if x.Timetable != nil && run.output != "" {
		fmt.Fprintf(w, "Wrote %s\n", filepath.Join(run.output, timetableName))
	} else if len(out.Relax) > 0 {
		fmt.Fprintln(w, "Add -o DIR to write it.")
	}
}
