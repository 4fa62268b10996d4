package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/web"
	"github.com/orar-solver/orar/model"
)

const siteFormat = "site"

func newExportCommand() *cobra.Command {
	var dir string
	var wanted []string
	cmd := &cobra.Command{
		Use:   "export PROBLEM [TIMETABLE]",
		Short: "Write a timetable as a web page, calendar files or spreadsheets",
		Long: `Write a timetable as index.html, as one .ics file for each actor and room, as timetable.csv or as
timetable.xlsx. TIMETABLE is by default the one that solve left in its output folder; the .ics files are then those of
the published timetable, if there is one. They carry the changes in changes.xml.

The format site is the students' page with its calendar files, for any web server; it too prefers the published timetable.`,
		Example: "  orar export faculty --format ics,xlsx\n  orar export faculty final.xml --format html -o site",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			// The flag -o is only where to write, so it must not change where solve's results are looked for.
			s, settingsErr := settings.Load(app.FolderOf(args[0]), nil)
			in, err := loadProblem(cmd, args[0])
			if err := errors.Join(settingsErr, err); err != nil {
				return err
			}
			if slices.Equal(wanted, []string{siteFormat}) {
				dir = cmp.Or(dir, filepath.Join(in.ResultsFolder(s), siteFormat))
				names, err := web.WriteSite(in, in.ResultsFolder(s), append(args, "")[1], dir)
				return tellOfExport(cmd, dir, names, err)
			} else if slices.Contains(wanted, siteFormat) {
				return app.Usagef("a site needs a folder of its own, since it is for the public; export it by itself")
			}
			if err := in.CheckExports(wanted); err != nil {
				return err
			}
			results := in.ResultsFolder(s)
			path := filepath.Join(results, app.TimetableName)
			if len(args) > 1 {
				path = args[1]
			}
			t, err := in.ReadTimetable(path)
			if err != nil {
				return err
			}
			printNotes(cmd, app.Unfinished(in.Problem, t))
			dir = cmp.Or(dir, results)
			names, err := in.WriteExports(t, wanted, dir, len(args) == 1, consoleOf(cmd, true))
			return tellOfExport(cmd, dir, names, err)
		},
	}
	formats := append(slices.Clone(report.Formats), siteFormat)
	cmd.Flags().StringSliceVar(&wanted, "format", []string{"html"}, "write these `FORMATS`: "+strings.Join(formats, ", "))
	cmd.Flags().StringVarP(&dir, "output", "o", "", "write the files to this `DIR` (default: the output folder of solve)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	addProblemFlags(cmd)
	return cmd
}

func tellOfExport(cmd *cobra.Command, dir string, names []string, err error) error {
	if err == nil {
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s: %s\n", model.Count(len(names), "file"), dir, lists.Few(names))
	}
	return err
}
