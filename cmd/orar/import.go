package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/model"
)

func newImportCommand() *cobra.Command {
	var dir string
	var force bool
	cmd := &cobra.Command{
		Use:   "import FILE... -o DIR",
		Short: "Turn files ending in " + strings.Join(app.ImportExtensions(), ", ") + " into a workspace",
		Example: "  orar import school.fet -o school\n  orar import events.csv rooms.csv -o faculty\n" +
			`  orar import load.xlsx -o school --column "Std.=hours a week" --column Credits=ignore`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return importFiles(cmd, paths, dir, force)
		},
	}
	addWorkspaceFlags(cmd, &dir, &force)
	addProblemFlags(cmd)
	addSheetFlags(cmd)
	return cmd
}

func importFiles(cmd *cobra.Command, paths []string, dir string, force bool) error {
	files, err := app.ReadSheetFiles(paths)
	if err != nil {
		return err
	}
	plan, err := app.PlanImport(files, readOptions(cmd), os.DirFS(cmp.Or(dir, ".")))
	if err == nil {
		err = plan.Apply(dir, force)
	}
	printNotes(cmd, plan.Notes)
	if err != nil {
		return err
	}
	fmt.Fprint(cmd.OutOrStdout(), plan.Receipt)
	if plan.Whole {
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s\n", model.Count(len(plan.Write), "file"), dir)
		return nil
	}
	in, err := loadProblem(cmd, dir)
	if err != nil {
		return fmt.Errorf("%w\n%s: the tables were imported, but these descriptors no longer fit them; mend them before solving", err, dir)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Imported %s. Next: %s\n", model.Count(len(in.Problem.Events), "event"), in.NextSolve())
	return nil
}
