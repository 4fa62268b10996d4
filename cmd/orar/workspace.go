package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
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

// writeWorkspace writes files, given by slash path, that people go on to edit. Unless forced, it neither replaces one
// nor lets the descriptors of another problem mix with the new ones. It never deletes anything.
func writeWorkspace(cmd *cobra.Command, dir string, files map[string][]byte, force bool) error {
	if dir == "" {
		return usagef("the folder's name is empty")
	}
	var replaced []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if _, err := os.Lstat(filepath.Join(dir, filepath.FromSlash(name))); err == nil {
			replaced = append(replaced, name)
		}
	}
	strays := strayDescriptors(dir, files)
	if len(replaced) > 0 && !force {
		return fmt.Errorf("%s: already holds %s; choose another folder, or overwrite with --force", dir, few(replaced))
	}
	if len(strays) > 0 && !force {
		return fmt.Errorf("%s: already holds %s; choose another folder, or add to it with --force", dir, few(strays))
	}
	if err := atomicfile.WriteAll(dir, files); err != nil {
		return err
	}
	if len(replaced) > 0 {
		printNotes(cmd, []string{"replaced " + few(replaced)})
	}
	if len(strays) > 0 {
		printNotes(cmd, []string{"kept " + few(strays) + ", which will be read with the new files"})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s\n", model.Count(len(files), "file"), dir)
	return nil
}

// strayDescriptors lists the descriptors in dir that are not among the files of a new workspace.
func strayDescriptors(dir string, files map[string][]byte) []string {
	if files[problemName] == nil {
		return nil
	}
	var strays []string
	// A folder that cannot be read is reported when it is written to.
	_ = fs.WalkDir(os.DirFS(dir), "prefs", func(name string, _ fs.DirEntry, _ error) error {
		if extensionOf(name) == ".xml" && files[name] == nil {
			strays = append(strays, name)
		}
		return nil
	})
	return strays
}
