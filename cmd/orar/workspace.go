package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/model"
)

// addWorkspaceFlags adds -o and --force to a command that writes a workspace.
func addWorkspaceFlags(cmd *cobra.Command, dir *string, force *bool) {
	cmd.Flags().StringVarP(dir, "output", "o", "", "write the files to this `DIR`")
	addForceFlag(cmd, force)
	cobra.CheckErr(cmd.MarkFlagRequired("output"))
}

func addForceFlag(cmd *cobra.Command, force *bool) {
	cmd.Flags().BoolVar(force, "force", false, "replace files that are there already")
}

// writeWorkspace writes files that people go on to edit, and says so.
func writeWorkspace(cmd *cobra.Command, dir string, files map[string][]byte, force bool) error {
	notes, err := app.WriteWorkspace(dir, files, force)
	if err == nil {
		printNotes(cmd, notes)
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s\n", model.Count(len(files), "file"), dir)
	}
	return err
}
