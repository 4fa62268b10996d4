package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/settings"
)

// historyRun has the flags of history.
type historyRun struct {
	name                string
	restore, diff, json bool
}

func newHistoryCommand() *cobra.Command {
	var run historyRun
	cmd := &cobra.Command{
		Use:   "history DIR [VERSION [VERSION]]",
		Short: "List, name, restore or compare the kept timetables",
		Long: `Whatever replaces the draft, out/timetable.xml, first keeps it as a numbered version. Old versions are pruned
unless they have a name. A VERSION is a number, a name, "draft", "published" or a timetable's file.`,
		Example: "  orar history faculty\n  orar history faculty --name \"Before the swap\"\n" +
			"  orar history faculty --restore 7\n  orar history faculty --diff published draft",
		Args: cobra.RangeArgs(1, 3),
		RunE: func(cmd *cobra.Command, args []string) error { return run.do(cmd, args[0], args[1:]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&run.name, "name", "", "give this `NAME` to VERSION, or keep the draft under it; an empty one lets VERSION be pruned")
	flags.BoolVar(&run.restore, "restore", false, "make VERSION the draft")
	flags.BoolVar(&run.diff, "diff", false, "list what differs between two versions, or between one and the draft")
	flags.BoolVar(&run.json, "json", false, "print the versions, or the differences, as JSON")
	cmd.MarkFlagsMutuallyExclusive("name", "restore", "diff")
	addDraftFlag(cmd)
	addProblemFlags(cmd)
	return cmd
}

func (run *historyRun) do(cmd *cobra.Command, path string, named []string) error {
	naming := cmd.Flags().Changed("name")
	if len(named) == 0 && (run.restore || run.diff) || len(named) == 2 && (run.restore || naming) {
		return app.Usagef("give one version to name or restore, and one or two to compare")
	}
	in, s, err := load(cmd, path)
	if err != nil {
		return err
	}
	versions, console := in.Versions(in.ResultsFolder(s)), consoleOf(cmd, true)
	which := append(named, history.Draft, history.Draft)
	var kept history.Version
	switch {
	case naming:
		_, err = versions.Name(which[0], run.name, console)
	case run.restore:
		kept, err = versions.Restore(which[0], console)
	case len(named) > 0:
		d, err := versions.Compare(which[0], which[1], console)
		if err != nil {
			return err
		}
		return printAnswer(cmd, run.json, d, d.WriteText, true)
	}
	if err != nil {
		return err
	}
	if kept.Number > 0 {
		console.Note(fmt.Sprintf("%s is restored, and the draft that it replaced is version %d", which[0], kept.Number))
	}
	list, err := versions.List()
	if err != nil {
		return err
	}
	return printAnswer(cmd, run.json, list, list.WriteText, true)
}

// addDraftFlag adds the setting that says where the draft is, to a command that does not search.
func addDraftFlag(cmd *cobra.Command) {
	settings.AddFlags(cmd.Flags(), "output")
	cmd.Flags().Lookup("output").Usage = "the draft is in this `DIR` (default: the output folder of solve)"
}
