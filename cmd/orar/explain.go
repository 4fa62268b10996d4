package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

func newExplainCommand() *cobra.Command {
	var event, output string
	var asJSON bool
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
				return app.Usagef("--event tries an event in a timetable; name one with --from")
			}
			from, err := loadEarlier(cmd, in, s)
			if err != nil {
				return err
			}
			if oneEvent {
				return explainEvent(cmd, in.Problem, from.Timetable, event, asJSON)
			}
			x, err := in.Explain(cmd.Context(), s, from, output, consoleOf(cmd, true))
			if err != nil {
				return err
			}
			return printAnswer(cmd, asJSON, x, x.WriteText, x.Status == solver.Feasible)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&event, "event", "", "try the event with this `ID` in every slot of --from")
	flags.StringVarP(&output, "output", "o", "", "write a timetable that breaks the fewest hard rules found to this `DIR`")
	flags.BoolVar(&asJSON, "json", false, "print the explanation as JSON")
	settings.AddFlags(flags, "from", "time", "steps", "seed", "only")
	flags.Lookup("steps").Usage = "stop after about `N` steps: a budget that repeats exactly"
	cmd.MarkFlagsMutuallyExclusive("event", "output")
	addProblemFlags(cmd)
	return cmd
}

func explainEvent(cmd *cobra.Command, p *model.Problem, t model.Timetable, id string, asJSON bool) error {
	e, err := app.FindEvent(p, id)
	if err != nil {
		return fmt.Errorf("--event: %w", err)
	}
	slots, err := app.Slots(p, t, e)
	if err != nil {
		return err
	}
	return printAnswer(cmd, asJSON, slots, slots.WriteText, true)
}
