package main

import "github.com/spf13/cobra"

func newCheckCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check PROBLEM [TIMETABLE]",
		Short: "Validate the files, or score a timetable",
		Long: `Validate a problem's files. With a timetable (timetable.xml, a .sol file or FET's activities.xml),
score it from scratch, and list what it breaks and who bears the cost. Each change in changes.xml is held against
everything else on its date.`,
		Example: "  orar check faculty\n  orar check faculty faculty/out/timetable.xml",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, _, err := load(cmd, args[0])
			if err != nil {
				return err
			}
			if len(args) == 1 {
				v, err := in.Check()
				if err != nil {
					return err
				}
				printNotes(cmd, v.Notes[len(in.Notes):]) // the reader's are printed already
				return printAnswer(cmd, asJSON, v, v.WriteText, len(v.Conflict) == 0 && v.Changes.Sound())
			}
			s, err := in.CheckTimetable(args[1])
			if err != nil {
				return err
			}
			return printAnswer(cmd, asJSON, s, s.WriteText, s.Feasible() && s.Changes.Sound())
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the findings as JSON")
	addProblemFlags(cmd)
	return cmd
}
