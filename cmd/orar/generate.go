package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
)

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate KIND -o DIR",
		Short: "Make a seeded random problem",
	}
	cmd.AddCommand(newFacultyGenerator(), newSchoolGenerator(), newCurriculaGenerator(), newTutorialsGenerator(), newUniversityGenerator(),
		newRequestsGenerator())
	var kinds []string
	for _, kind := range cmd.Commands() {
		kinds = append(kinds, kind.Name())
	}
	// The flags belong to the kinds; without a known kind they would only hide the real mistake.
	cmd.FParseErrWhitelist.UnknownFlags = true
	cmd.RunE = func(*cobra.Command, []string) error {
		return app.Usagef("name the kind of problem to generate: %s", strings.Join(kinds, ", "))
	}
	return cmd
}
