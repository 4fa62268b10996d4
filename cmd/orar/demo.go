package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/schema"
)

const demoTime = 5 * time.Second

func newDemoCommand() *cobra.Command {
	var run solveRun
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Solve a built-in faculty",
		Long: `Solve a built-in faculty of some 300 events. It takes the flags of solve.
"orar init DIR --demo" writes out its files.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			s, err := loadSettings(cmd, "")
			if err != nil {
				return err
			}
			if !s.Given("time") {
				s.Time = min(s.Time, demoTime) // it stays 0 under --steps
			}
			p, err := schema.Load(examples.Faculty(), schema.LoadOptions{})
			if err != nil {
				return err
			}
			return run.solve(cmd, &app.Input{Problem: p}, s)
		},
	}
	run.addFlags(cmd)
	cmd.Flags().Lookup("time").Usage = "stop after this `DURATION`; 0 for never (default " + demoTime.String() + ", or never with --steps)"
	return cmd
}
