package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/schema"
)

func init() { commands = append(commands, newImportCommand) }

func newImportCommand() *cobra.Command {
	var dir string
	var force bool
	cmd := &cobra.Command{
		Use:     "import FILE... -o DIR",
		Short:   "Turn files ending in " + strings.Join(importExtensions(), ", ") + " into a workspace",
		Example: "  orar import school.fet -o school\n  orar import events.csv rooms.csv -o faculty",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return importFiles(cmd, paths, dir, force)
		},
	}
	addWorkspaceFlags(cmd, &dir, &force)
	addProblemFlags(cmd)
	for _, i := range importers {
		if i.flags != nil {
			i.flags(cmd.Flags())
		}
	}
	return cmd
}

// importFiles hands the files to the format or importer that knows them.
func importFiles(cmd *cobra.Command, paths []string, dir string, force bool) error {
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
	stranger := paths[0]
	for _, i := range importers {
		at := slices.IndexFunc(paths, func(path string) bool {
			info, err := os.Stat(path)
			return !slices.Contains(i.extensions, extensionOf(path)) && (err != nil || !info.IsDir())
		})
		if at < 0 {
			return i.run(cmd, paths, dir)
		}
		stranger = paths[at]
	}
	return fmt.Errorf("%s: cannot import this kind of file; give one ending in %s", stranger, strings.Join(importExtensions(), ", "))
}

func importExtensions() []string {
	extensions := formatExtensions()
	for _, i := range importers {
		extensions = append(extensions, i.extensions...)
	}
	return extensions
}
