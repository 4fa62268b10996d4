package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/schema"
)

func newImportCommand() *cobra.Command {
	var dir, encoding string
	var force bool
	cmd := &cobra.Command{
		Use:     "import FILE... -o DIR",
		Short:   "Turn files ending in " + strings.Join(importExtensions(), ", ") + " into a workspace",
		Example: "  orar import school.fet -o school\n  orar import events.csv rooms.csv -o faculty",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return importFiles(cmd, paths, dir, encoding, force)
		},
	}
	addWorkspaceFlags(cmd, &dir, &force)
	addProblemFlags(cmd)
	addEncodingFlag(cmd, &encoding)
	return cmd
}

// importFiles imports one whole problem in another format, or else spreadsheets and folders of them.
func importFiles(cmd *cobra.Command, paths []string, dir, encoding string, force bool) error {
	if at := slices.IndexFunc(paths, func(path string) bool { return formatOf(path) != nil }); at >= 0 {
		if len(paths) > 1 {
			return usagef("%s is a whole problem; import it by itself", paths[at])
		}
		in, err := loadProblem(cmd, paths[0])
		if err != nil {
			return err
		}
		files, err := schema.MarshalWorkspace(in.problem)
		if err != nil {
			return err
		}
		return writeWorkspace(cmd, dir, files, force)
	}
	for _, path := range paths {
		if info, err := os.Stat(path); !slices.Contains(sheetExtensions, extensionOf(path)) && (err != nil || !info.IsDir()) {
			return fmt.Errorf("%s: cannot import this kind of file; give one ending in %s", path, strings.Join(importExtensions(), ", "))
		}
	}
	return importSheets(cmd, paths, dir, encoding)
}

func importExtensions() []string { return slices.Concat(formatExtensions(), sheetExtensions) }
