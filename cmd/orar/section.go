package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/settings"
)

func newSectionCommand() *cobra.Command {
	var asJSON, quiet bool
	cmd := &cobra.Command{
		Use:   "section DIR",
		Short: "Make a master timetable and students' schedules from course requests",
		Long: `Give every section of every course a period, and as many students as possible all the courses that they ask for.

DIR holds these tables, as CSV files or sheets of a workbook. Only the first is required:
  requests   student, course
  courses    course, and optionally subject, sections, size and term (year, autumn or spring)
  subjects   subject, teachers

The results are sections.csv, enrolments.csv, unmet.csv, summary.json, index.html and a workspace. Ctrl-C stops the
search and writes the best so far. Settings come from flags, then from variables such as ORAR_ROOMS, then from orar.yaml.`,
		Example: "  orar generate requests -o school\n  orar section school --time 10s",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, settingsErr := settings.LoadSection(app.FolderOf(args[0]), cmd.Flags())
			if misused(cmd, settingsErr) {
				return settingsErr
			} else if settingsErr != nil {
				s = &settings.Settings{Section: settings.Section{SectionSize: 1}} // enough to find the faults of the tables too
			}
			job, err := app.LoadSectioning(args[0], s, readOptions(cmd))
			printNotes(cmd, append(s.Warnings, job.Notes...))
			if err := errors.Join(settingsErr, err); err != nil {
				return err
			}
			found, err := job.Run(cmd.Context(), consoleOf(cmd, quiet))
			if found == nil {
				return err
			}
			return app.Overrule(err, printOutcome(cmd, s, asJSON, found, found.WriteText))
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	settings.AddSectionFlags(flags)
	addSheetFlags(cmd)
	flags.BoolVar(&asJSON, "json", false, "print the summary as JSON, and nothing else on stdout")
	flags.BoolVarP(&quiet, "quiet", "q", false, "show no progress")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(settings.SectionMethods, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}
