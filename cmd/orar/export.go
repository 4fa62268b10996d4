package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/ical"
)

func newExportCommand() *cobra.Command {
	var dir string
	var wanted []string
	cmd := &cobra.Command{
		Use:   "export PROBLEM [TIMETABLE]",
		Short: "Write a timetable as a web page, calendar files or spreadsheets",
		Long: `Write a timetable as index.html, as one .ics file for each actor and room, as timetable.csv or as
timetable.xlsx. TIMETABLE is by default the one that solve left in its output folder.`,
		Example: "  orar export faculty --format ics,xlsx\n  orar export faculty final.xml --format html -o site",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			// The flag -o is only where to write, so it must not change where solve's results are looked for.
			s, settingsErr := settings.Load(folderOf(args[0]), nil)
			in, err := loadProblem(cmd, args[0])
			if err := errors.Join(settingsErr, err); err != nil {
				return err
			}
			if err := checkExports(in.problem, wanted); err != nil {
				return err
			}
			results := in.resultsFolder(s)
			path := filepath.Join(results, timetableName)
			if len(args) > 1 {
				path = args[1]
			}
			t, err := in.readTimetable(path)
			if err != nil {
				return err
			}
			if score := in.problem.Score(t); !score.Feasible() {
				printNotes(cmd, []string{fmt.Sprintf("this timetable is not finished (events not placed: %d; hard rules broken: %d); "+
					"orar check says more", score.Unplaced, score.Hard)})
			}
			dir = cmp.Or(dir, results)
			names, err := writeExports(in.problem, t, wanted, dir)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s: %s\n", model.Count(len(names), "file"), dir, few(names))
			}
			return err
		},
	}
	cmd.Flags().StringSliceVar(&wanted, "format", []string{"html"}, "write these `FORMATS`: "+strings.Join(report.Formats, ", "))
	cmd.Flags().StringVarP(&dir, "output", "o", "", "write the files to this `DIR` (default: the output folder of solve)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(report.Formats, cobra.ShellCompDirectiveNoFileComp)))
	addProblemFlags(cmd)
	return cmd
}

// checkExports finds out whether a problem's timetables can be written in these formats, before time goes into one.
func checkExports(p *model.Problem, wanted []string) error {
	for _, format := range wanted {
		if !slices.Contains(report.Formats, format) {
			return usagef("there is no format %q; use %s", format, strings.Join(report.Formats, ", "))
		}
	}
	if !slices.Contains(wanted, "ics") {
		return nil
	}
	_, err := ical.New(p, make(model.Timetable, len(p.Events)), ical.Options{})
	return err
}

// writeExports returns the names of the files that it wrote.
func writeExports(p *model.Problem, t model.Timetable, wanted []string, dir string) ([]string, error) {
	files := map[string][]byte{}
	for _, format := range wanted {
		more, err := report.Export(format, p, t)
		if err != nil {
			return nil, err
		}
		maps.Copy(files, more)
	}
	return slices.Sorted(maps.Keys(files)), atomicfile.WriteAll(dir, files)
}
