package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/schema/sheet"
)

func newInitCommand() *cobra.Command {
	var demo, sheets, force bool
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Write a starter workspace",
		Long:  "Write a commented workspace of ten events, with the schemas that let an XML editor complete and check it.",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if sheets {
				return writeSheetTemplate(cmd, args[0], force)
			}
			example := examples.Starter()
			if demo {
				example = examples.Faculty()
			}
			files, err := app.ExampleFiles(example)
			if err != nil {
				return err
			}
			if err := writeWorkspace(cmd, args[0], files, force); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Edit %s and the files in prefs, then run: orar solve %s\n", app.ProblemName, args[0])
			return nil
		},
	}
	cmd.Flags().BoolVar(&demo, "demo", false, "write the faculty that orar demo solves")
	cmd.Flags().BoolVar(&sheets, "sheets", false, "write a filled-in workbook for orar import instead")
	cmd.MarkFlagsMutuallyExclusive("demo", "sheets")
	addForceFlag(cmd, &force)
	return cmd
}

const sheetTemplateName = "sheets.xlsx"

func writeSheetTemplate(cmd *cobra.Command, dir string, force bool) error {
	template, err := sheet.Template()
	if err != nil {
		return err
	}
	if err := writeWorkspace(cmd, dir, map[string][]byte{sheetTemplateName: template}, force); err != nil {
		return err
	}
	path := filepath.Join(dir, sheetTemplateName)
	fmt.Fprintf(cmd.OutOrStdout(), "Fill in %s, then run: orar import %[1]s -o %s\n", path, dir)
	return nil
}
