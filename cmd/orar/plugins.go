package main

import (
	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/solver"
)

// openPlugins adds the strategies and observers that the settings name to the options. The function that it returns
// stops the programs that it started.
func openPlugins(_ *cobra.Command, _ *settings.Settings, _ *solver.Options) (stop func() error, err error) {
	return func() error { return nil }, nil
}
