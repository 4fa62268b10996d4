package main

import (
	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app/history"
)

func newPublishCommand() *cobra.Command {
	var since string
	var dryRun, force, asJSON bool
	cmd := &cobra.Command{
		Use:   "publish DIR [TIMETABLE]",
		Short: "Make the draft the timetable that teachers and students see",
		Long: `Publish the draft, or the timetable or version given, and list who is affected. It is kept with the problem as it
is now, so that later edits and searches change nothing for teachers, students and calendar feeds.`,
		Example: "  orar publish faculty --dry-run\n  orar publish faculty\n  orar publish faculty --since 2027-03-01",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, s, err := load(cmd, args[0])
			if err != nil {
				return err
			}
			proposal, err := in.Versions(in.ResultsFolder(s)).Propose(append(args, history.Draft)[1], since, consoleOf(cmd, true))
			if err != nil {
				return err
			}
			fit := force || proposal.Finished()
			if fit && !dryRun {
				if err := proposal.Publish(); err != nil {
					return err
				}
			}
			return printAnswer(cmd, asJSON, proposal, proposal.WriteText, fit)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&dryRun, "dry-run", false, "only list who would be affected")
	flags.StringVar(&since, "since", "", "publish from this `DATE` on, and leave earlier weeks as they were")
	flags.BoolVar(&force, "force", false, "publish even if events are unplaced or hard rules broken")
	flags.BoolVar(&asJSON, "json", false, "print the outcome as JSON")
	addDraftFlag(cmd)
	return cmd
}
