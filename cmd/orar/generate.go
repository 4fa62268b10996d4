package main

import (
	"strings"

	"github.com/spf13/cobra"
)

func init() { commands = append(commands, newGenerateCommand) }

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate KIND -o DIR",
		Short: "Make a seeded random problem",
	}
	var kinds []string
	for _, build := range generators {
		kind := build()
		cmd.AddCommand(kind)
		kinds = append(kinds, kind.Name())
	}
	// The flags belong to the kinds; without a known kind they would only hide the real mistake.
	cmd.FParseErrWhitelist.UnknownFlags = true
	cmd.RunE = func(*cobra.Command, []string) error {
		return usagef("name the kind of problem to generate: %s", strings.Join(kinds, ", "))
	}
	return cmd
}
