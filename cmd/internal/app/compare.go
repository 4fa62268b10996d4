package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/compare"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// Race is every combination of some methods and the choices that bear on them, to be run on the same seeds and budget.
type Race struct {
	In       *Input
	Settings *settings.Settings
	// An empty list leaves the choice to the settings. Each of Parameters is written as NAME=NUMBER,...
	Methods, Variables, Values, Backjumps, Neighbourhoods, Propagations, Parameters []string
	Seeds                                                                           int
	// Vet may refuse the options of an entry before any runs. Tell hears of each run.
	Vet  func(solver.Options) error
	Tell func(name string, run compare.Run)
}

// Comparison is what compare --json prints.
type Comparison struct {
	Problem string          `json:"problem"`
	Entries []compare.Entry `json:"entries"`
	// Page is the path of compare.html, or empty if that could not be written.
	Page string `json:"-"`
}

// Run races the entries, which differ from base in their choices, and writes compare.csv and compare.html. It returns
// what was finished even with an error.
func (race *Race) Run(ctx context.Context, title string, base solver.Options, console Console) (c *Comparison, err error) {
	found := catalogue.New(race.Settings.Plugins, console.Err)
	defer func() { err = errors.Join(err, found.Close()) }()
	entries, err := race.entries(base, found)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if err := cmp.Or(race.Vet(entry.Options), Refusal(race.In.Problem, entry.Options)); err != nil {
			return nil, err
		}
	}
	dir := race.In.ResultsFolder(race.Settings)
	if err := atomicfile.Probe(dir); err != nil {
		return nil, err
	}
	err = compare.Race(ctx, race.In.Problem, entries, race.Seeds, race.Tell)
	if len(entries[0].Runs) == 0 {
		return nil, cmp.Or(err, errors.New("interrupted before every entry had run once; nothing was written"))
	}
	c = &Comparison{Problem: title, Entries: entries}
	return c, errors.Join(err, c.write(dir))
}

// entries combines each method with the choices that bear on it.
func (race *Race) entries(base solver.Options, found *catalogue.Catalogue) ([]compare.Entry, error) {
	s := race.Settings
	var all []compare.Entry
	var faults []error
	for _, method := range race.Methods {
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
		if Steers("variable", method) {
			vary(race.Variables, s.Variable, func(o *solver.Options, name string) (err error) {
				o.Strategies.Variable, err = found.Find(plugins.KindVariable, name)
				return err
			})
			vary(race.Values, s.Value, func(o *solver.Options, name string) (err error) {
				o.Strategies.Value, err = found.Find(plugins.KindValue, name)
				return err
			})
			vary(race.Backjumps, s.Backjump, func(o *solver.Options, name string) (err error) {
				o.Strategies.Backjump, err = found.Find(plugins.KindBackjump, name)
				return err
			})
			vary(race.Neighbourhoods, s.Neighbourhood, func(o *solver.Options, name string) (err error) {
				o.Strategies.Neighbourhood, err = found.Find(plugins.KindNeighbourhood, name)
				return err
			})
		}
		if Steers("propagation", method) {
			vary(race.Propagations, s.Propagation, func(o *solver.Options, level string) error { o.Propagation = level; return nil })
		}
		vary(race.Parameters, "", func(o *solver.Options, text string) (err error) {
			o.Parameters, err = settings.ParseParameters(text)
			return err
		})
		all = append(all, entries...)
	}
	return all, cmp.Or(faults...)
}

// Terms says what every entry was given.
func (c *Comparison) Terms() string {
	o := c.Entries[0].Options
	terms := fmt.Sprintf("Seeds: %d to %d. Workers: %d.", o.Seed, o.Seed+int64(len(c.Entries[0].Runs))-1, o.Workers)
	if o.Time > 0 {
		terms += fmt.Sprintf(" Time: %v.", o.Time)
	}
	if o.Steps > 0 {
		terms += fmt.Sprintf(" Steps: %d.", o.Steps)
	}
	if o.First {
		terms += " Each run stops at its first feasible timetable."
	}
	return terms
}

func (c *Comparison) write(dir string) error {
	table, tableErr := compare.CSV(c.Entries)
	page, pageErr := compare.HTML(c.Problem, c.Terms(), c.Entries)
	if err := errors.Join(tableErr, pageErr); err != nil {
		return err
	}
	if err := atomicfile.WriteAll(dir, map[string][]byte{"compare.csv": table, "compare.html": page}); err != nil {
		return err
	}
	c.Page = filepath.Join(dir, "compare.html")
	return nil
}
