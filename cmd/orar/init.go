package main

import (
	"bytes"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/schema"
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
			files, err := exampleFiles(example)
			if err != nil {
				return err
			}
			if err := writeWorkspace(cmd, args[0], files, force); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Edit %s and the files in prefs, then run: orar solve %s\n", problemName, args[0])
			return nil
		},
	}
	cmd.Flags().BoolVar(&demo, "demo", false, "write the faculty that orar demo solves")
	cmd.Flags().BoolVar(&sheets, "sheets", false, "write a filled-in workbook for orar import instead")
	cmd.MarkFlagsMutuallyExclusive("demo", "sheets")
	addForceFlag(cmd, &force)
	return cmd
}

// exampleFiles returns an example with its own copy of the schemas, which in the source tree lie two folders up.
func exampleFiles(example fs.FS) (map[string][]byte, error) {
	files := map[string][]byte{}
	for name, data := range schema.Definitions() {
		files["schema/"+name] = data
	}
	return files, fs.WalkDir(example, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(example, name)
		files[name] = bytes.ReplaceAll(data, []byte("../../schema/"), []byte("schema/"))
		return err
	})
}
