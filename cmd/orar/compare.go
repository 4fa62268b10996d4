package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/compare"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/solver"
)

const compareTime = 5 * time.Second

// compareRun is one run of compare.
type compareRun struct {
	app.Race
	cmd         *cobra.Command
	json, quiet bool
}

func newCompareCommand() *cobra.Command {
	var run compareRun
	cmd := &cobra.Command{
		Use:   "compare PROBLEM",
		Short: "Race methods and strategies over seeds",
		Long: `Run every combination of the methods, strategies, propagation levels and parameters named, on the same
seeds and with the same budget. Print a table, and write compare.csv and compare.html with a chart.`,
		Example: "  orar compare faculty --method auto,tabu --time 10s\n" +
			"  orar compare faculty --propagation forward,arc,counting --first --steps 20000\n" +
			"  orar compare faculty --method tabu --parameters adaptive=1 --parameters adaptive=0",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { run.cmd = cmd; return run.compare(args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&run.Methods, "method", nil, "race these `METHODS` (default: all, or backtrack if strategies or levels are named)")
	flags.StringSliceVar(&run.Variables, "variable", nil, "race these variable `STRATEGIES`, each NAME or PATH#NAME")
	flags.StringSliceVar(&run.Values, "value", nil, "race these value `STRATEGIES`")
	flags.StringSliceVar(&run.Backjumps, "backjump", nil, "race these backjump `STRATEGIES`")
	flags.StringSliceVar(&run.Neighbourhoods, "neighbourhood", nil, "race these neighbourhood `STRATEGIES`")
	flags.StringSliceVar(&run.Propagations, "propagation", nil, "race these `LEVELS`: forward, arc, counting")
	flags.StringArrayVar(&run.Parameters, "parameters", nil, "race the methods with these `NAME=NUMBER,...`; repeat it for each variant")
	flags.IntVar(&run.Seeds, "seeds", 3, "run each entry with `N` seeds, counting from --seed")
	settings.AddFlags(flags, append([]string{"output", "time", "steps", "seed", "workers", "first", "from", "keep"}, settings.PluginFlags...)...)
	flags.Lookup("time").Usage = "stop each run after this `DURATION` (default 5s, or never with --steps)"
	flags.Lookup("workers").Usage = "give each run `N` searches side by side (default 1)"
	flags.BoolVar(&run.json, "json", false, "print every run as JSON, and nothing else on stdout")
	flags.BoolVarP(&run.quiet, "quiet", "q", false, "show no progress")
	addProblemFlags(cmd)
	return cmd
}

func (run *compareRun) compare(path string) error {
	cmd := run.cmd
	if err := run.chooseMethods(); err != nil {
		return err
	}
	in, s, err := load(cmd, path)
	if err != nil {
		return err
	}
	from, err := loadEarlier(cmd, in, s)
	if err != nil {
		return err
	}
	base := s.Options()
	base.Workers, base.Parameters, base.From = max(1, s.Workers), nil, from.Timetable
	if !s.Given("time") && s.Steps == 0 {
		base.Time = compareTime
	} else if s.Steps > 0 && cmd.Flags().Changed("steps") && !cmd.Flags().Changed("time") {
		base.Time = 0 // a time from the settings file would keep the figures from repeating
	}
	run.In, run.Settings, run.Tell = in, s, run.tell
	run.Vet = func(o solver.Options) error { return checkFlags(cmd, in.Problem, o) }
	c, err := run.Run(cmd.Context(), cmp.Or(in.Problem.Name, filepath.Base(path)), base, consoleOf(cmd, true))
	stdout := cmd.OutOrStdout()
	switch {
	case c == nil:
		return err
	case run.json:
		return errors.Join(err, app.WriteJSON(stdout, c))
	}
	fmt.Fprintln(stdout, c.Terms())
	err = errors.Join(err, compare.WriteText(stdout, c.Entries))
	if c.Page != "" {
		fmt.Fprintf(stdout, "Open %s\n", c.Page)
	}
	return err
}

// chooseMethods checks the flags that name the entries, and picks the methods if none is named.
func (run *compareRun) chooseMethods() error {
	if run.Seeds < 1 {
		return app.Usagef("--seeds is how many runs each entry gets; give 1 or more")
	}
	steered := false
	for _, name := range append([]string{"method"}, backtrackingFlags...) {
		list, _ := run.cmd.Flags().GetStringSlice(name)
		if run.cmd.Flags().Changed(name) && len(list) == 0 {
			return app.Usagef("--%s is empty; name one or more, with commas between", name)
		}
		steered = steered || len(list) > 0
	}
	if len(run.Methods) == 0 && steered {
		run.Methods = []string{"backtrack"}
	} else if len(run.Methods) == 0 {
		run.Methods = solver.Methods()
	}
	if idle := idleFlags(run.cmd, run.Methods...); len(idle) > 0 {
		return app.Usagef("%s", strings.Join(idle, "\n"))
	}
	return nil
}

func (run *compareRun) tell(name string, r compare.Run) {
	outcome := fmt.Sprintf("cost %d", r.Cost)
	if r.Unplaced > 0 {
		outcome = fmt.Sprintf("%d unplaced", r.Unplaced)
	}
	if !run.quiet {
		fmt.Fprintf(run.cmd.ErrOrStderr(), "%s, seed %d: %s, %s\n", name, r.Seed, r.Status, outcome)
	}
}
