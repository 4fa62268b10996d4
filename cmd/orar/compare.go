package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/compare"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

const compareTime = 5 * time.Second

// compareRun is one run of compare.
type compareRun struct {
	cmd                                                             *cobra.Command
	methods, variables, values, backjumps, propagations, parameters []string
	seeds                                                           int
	json, quiet                                                     bool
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
	flags.StringSliceVar(&run.methods, "method", nil, "race these `METHODS` (default: all, or backtrack if strategies or levels are named)")
	flags.StringSliceVar(&run.variables, "variable", nil, "race these variable `STRATEGIES`, each NAME or PATH#NAME")
	flags.StringSliceVar(&run.values, "value", nil, "race these value `STRATEGIES`")
	flags.StringSliceVar(&run.backjumps, "backjump", nil, "race these backjump `STRATEGIES`")
	flags.StringSliceVar(&run.propagations, "propagation", nil, "race these `LEVELS`: forward, arc, counting")
	flags.StringArrayVar(&run.parameters, "parameters", nil, "race the methods with these `NAME=NUMBER,...`; repeat it for each variant")
	flags.IntVar(&run.seeds, "seeds", 3, "run each entry with `N` seeds, counting from --seed")
	settings.AddFlags(flags, append([]string{"output", "time", "steps", "seed", "workers", "first", "from", "keep"}, settings.PluginFlags...)...)
	flags.Lookup("time").Usage = "stop each run after this `DURATION` (default 5s, or never with --steps)"
	flags.Lookup("workers").Usage = "give each run `N` searches side by side (default 1)"
	flags.BoolVar(&run.json, "json", false, "print every run as JSON, and nothing else on stdout")
	flags.BoolVarP(&run.quiet, "quiet", "q", false, "show no progress")
	addProblemFlags(cmd)
	return cmd
}

func (run *compareRun) compare(path string) (err error) {
	cmd := run.cmd
	if run.seeds < 1 {
		return usagef("--seeds is how many runs each entry gets; give 1 or more")
	}
	for _, name := range append([]string{"method"}, backtrackingFlags...) {
		if list, _ := cmd.Flags().GetStringSlice(name); cmd.Flags().Changed(name) && len(list) == 0 {
			return usagef("--%s is empty; name one or more, with commas between", name)
		}
	}
	in, s, err := load(cmd, path)
	if err != nil {
		return err
	}
	base := s.Options()
	if base.Workers, base.Parameters = max(1, s.Workers), nil; !s.Given("time") && s.Steps == 0 {
		base.Time = compareTime
	} else if s.Steps > 0 && cmd.Flags().Changed("steps") && !cmd.Flags().Changed("time") {
		base.Time = 0 // a time from the settings file would keep the figures from repeating
	}
	if s.From != "" {
		if base.From, err = in.readEarlierTimetable(cmd, s.From); err != nil {
			return err
		}
	}
	found := catalogue.New(s.Plugins, cmd.ErrOrStderr())
	defer func() { err = errors.Join(err, found.Close()) }()
	entries, err := run.entries(base, s, found)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if err := cmp.Or(checkFlags(cmd, in.problem, entry.Options), refusal(in.problem, entry.Options)); err != nil {
			return err
		}
	}
	dir := in.resultsFolder(s)
	if err := atomicfile.Probe(dir); err != nil {
		return err
	}
	err = compare.Race(cmd.Context(), in.problem, entries, run.seeds, run.tell)
	if len(entries[0].Runs) == 0 {
		return cmp.Or(err, errors.New("interrupted before every entry had run once; nothing was written"))
	}
	return errors.Join(err, run.publish(cmp.Or(in.problem.Name, filepath.Base(path)), dir, entries))
}

// entries combines each method with the choices that bear on it.
func (run *compareRun) entries(base solver.Options, s *settings.Settings, found *catalogue.Catalogue) ([]compare.Entry, error) {
	methods := run.methods
	if len(methods) == 0 {
		if methods = solver.Methods(); len(run.variables)+len(run.values)+len(run.backjumps)+len(run.propagations) > 0 {
			methods = []string{"backtrack"}
		}
	}
	if idle := idleFlags(run.cmd, methods...); len(idle) > 0 {
		return nil, usagef("%s", strings.Join(idle, "\n"))
	}
	var all []compare.Entry
	var faults []error
	for _, method := range methods {
		base.Method = method
		entries := []compare.Entry{{Name: method, Options: base}}
		vary := func(choices []string, standard string, set func(o *solver.Options, choice string) error) {
			var varied []compare.Entry
			for _, entry := range entries {
				for i := range max(1, len(choices)) {
					next, choice := entry, standard
					if len(choices) > 0 {
						next.Name, choice = entry.Name+" "+choices[i], choices[i]
					}
					faults, varied = append(faults, set(&next.Options, choice)), append(varied, next)
				}
			}
			entries = varied
		}
		if steers("variable", method) {
			vary(run.variables, s.Variable, func(o *solver.Options, name string) (err error) {
				o.Strategies.Variable, err = found.Find(plugins.KindVariable, name)
				return err
			})
			vary(run.values, s.Value, func(o *solver.Options, name string) (err error) {
				o.Strategies.Value, err = found.Find(plugins.KindValue, name)
				return err
			})
			vary(run.backjumps, s.Backjump, func(o *solver.Options, name string) (err error) {
				o.Strategies.Backjump, err = found.Find(plugins.KindBackjump, name)
				return err
			})
		}
		if steers("propagation", method) {
			vary(run.propagations, s.Propagation, func(o *solver.Options, level string) error { o.Propagation = level; return nil })
		}
		vary(run.parameters, "", func(o *solver.Options, text string) (err error) {
			o.Parameters, err = settings.ParseParameters(text)
			return err
		})
		all = append(all, entries...)
	}
	return all, cmp.Or(faults...)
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

// comparison is what compare --json prints.
type comparison struct {
	Problem string          `json:"problem"`
	Entries []compare.Entry `json:"entries"`
}

func (run *compareRun) publish(title, dir string, entries []compare.Entry) error {
	o := entries[0].Options
	terms := fmt.Sprintf("Seeds: %d to %d. Workers: %d.", o.Seed, o.Seed+int64(len(entries[0].Runs))-1, o.Workers)
	if o.Time > 0 {
		terms += fmt.Sprintf(" Time: %v.", o.Time)
	}
	if o.Steps > 0 {
		terms += fmt.Sprintf(" Steps: %d.", o.Steps)
	}
	if o.First {
		terms += " Each run stops at its first feasible timetable."
	}
	table, tableErr := compare.CSV(entries)
	page, pageErr := compare.HTML(title, terms, entries)
	if err := errors.Join(tableErr, pageErr); err != nil {
		return err
	}
	// The results are printed even if they cannot be written.
	err, stdout := atomicfile.WriteAll(dir, map[string][]byte{"compare.csv": table, "compare.html": page}), run.cmd.OutOrStdout()
	if run.json {
		return errors.Join(err, printJSON(stdout, comparison{title, entries}))
	}
	fmt.Fprintln(stdout, terms)
	if err = errors.Join(err, compare.WriteText(stdout, entries)); err == nil {
		fmt.Fprintf(stdout, "Open %s\n", filepath.Join(dir, "compare.html"))
	}
	return err
}
