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
	var event, wish, actor, output string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "explain PROBLEM",
		Short: "Say why there is no timetable, what blocks an event, or why a wish is not met",
		Long: `Find a minimal set of hard rules that cannot hold together. Where no proof comes in time, list the
fewest hard rules found whose relaxing yields a timetable.

With --event and --from, say for every slot what keeps that event from it, or what it would cost.

With --wish or --actor, and --from, say why the timetable does not meet a wish: which rules forbid it,
or at whose cost it could be met.`,
		Example: "  orar explain faculty\n  orar explain faculty --event CS101 --from faculty/out/timetable.xml\n" +
			"  orar explain faculty --actor Ana --from faculty/out",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, s, err := load(cmd, args[0])
			if err != nil {
				return err
			}
			oneEvent := cmd.Flags().Changed("event")
			if oneEvent && s.From == "" {
				return app.Usagef("--event tries an event in a timetable; name one with --from")
			}
			wishes := cmd.Flags().Changed("wish") || cmd.Flags().Changed("actor")
			if wishes && (s.From == "" || wish+actor == "") {
				return app.Usagef("--wish and --actor each take a value, and ask about a timetable; name one with --from")
			}
			from, err := loadEarlier(cmd, in, s)
			if err != nil {
				return err
			}
			if oneEvent {
				return explainEvent(cmd, in.Problem, from.Timetable, event, asJSON)
			}
			if wishes {
				report, err := in.ExplainWishes(cmd.Context(), s, from, wish, actor)
				if err != nil {
					return err
				}
				return printAnswer(cmd, asJSON, report, report.WriteText, true)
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
	flags.StringVar(&wish, "wish", "", "say why --from does not meet the wish at this `FILE:LINE`")
	flags.StringVar(&actor, "actor", "", "say so for each unmet wish of the actor with this `ID`")
	flags.StringVarP(&output, "output", "o", "", "write a timetable that breaks the fewest hard rules found to this `DIR`")
	flags.BoolVar(&asJSON, "json", false, "print the explanation as JSON")
	settings.AddFlags(flags, "from", "time", "steps", "seed", "only")
	flags.Lookup("steps").Usage = "stop after about `N` steps: a budget that repeats exactly"
	cmd.MarkFlagsMutuallyExclusive("event", "output", "wish")
	cmd.MarkFlagsMutuallyExclusive("event", "output", "actor")
	cmd.MarkFlagsMutuallyExclusive("only", "wish")
	cmd.MarkFlagsMutuallyExclusive("only", "actor")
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
