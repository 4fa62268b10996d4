// Package settings gathers what steers a search from three places: flags, then ORAR_* variables, then orar.yaml.
//
// Each setting is one row of a table and has one name in all three. Viper decides which place wins. It would fold the
// case of map keys, ignore unknown keys and lose line numbers, so file.go reads the YAML and hands it lists of text.
package settings

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// FileName is the settings file of a workspace.
const FileName = "orar.yaml"

// DefaultTime limits a search for which neither a time nor a number of steps is given.
const DefaultTime = 30 * time.Second

// Settings are the values that won. Paths are ready to open from the current folder.
type Settings struct {
	Output      string
	Time        time.Duration
	Steps       int64
	Seed        int64
	Workers     int
	Method      string
	Parameters  map[string]float64
	Propagation string
	First       bool
	From        string
	Keep        int
	Only        []string
	Events      string
	EventsLevel plugins.Level
	Plugins
	Section

	// Warnings name the ORAR_* variables that are no setting.
	Warnings []string
	given    []string
}

// Given reports whether the user gave a setting, in any of the three places.
func (s *Settings) Given(name string) bool { return slices.Contains(s.given, name) }

// Options returns the solver's options, apart from those that need files or programs to be opened: the timetable to
// start from, the strategies and the observers.
func (s *Settings) Options() solver.Options {
	return solver.Options{
		Method: s.Method, Time: s.Time, Steps: s.Steps, Seed: s.Seed, Workers: s.Workers, First: s.First,
		Keep: s.Keep, Only: s.Only, Propagation: s.Propagation, Parameters: s.Parameters,
	}
}

// FlagError is a bad value on the command line, which is wrong usage rather than bad input.
type FlagError struct{ error }

// AddFlags defines a flag for each of the named settings or, if none is named, for all of them.
func AddFlags(flags *pflag.FlagSet, names ...string) { addFlags(table, flags, names) }

func addFlags(table []setting, flags *pflag.FlagSet, names []string) {
	for _, row := range table {
		switch {
		case len(names) > 0 && !slices.Contains(names, row.name):
		case row.shape == onOff:
			flags.Bool(row.name, false, row.usage)
		case row.shape == single:
			flags.StringP(row.name, row.short, "", row.usage)
		default:
			flags.StringArray(row.name, nil, row.usage)
		}
	}
	flags.String("config", "", "read settings from this `FILE` instead of the problem's "+FileName)
}

// Load reads the settings of the problem in dir. It looks for no file if dir is empty. Flags are those defined by
// [AddFlags], or nil. Its error is a [FlagError] or a [model.Errors].
func Load(dir string, flags *pflag.FlagSet) (*Settings, error) { return gather(table, dir, flags) }

func gather(table []setting, dir string, flags *pflag.FlagSet) (*Settings, error) {
	s := &Settings{Seed: 1, Method: "auto", EventsLevel: plugins.LevelProgress}
	v := viper.New()
	if err := bindFlags(table, v, flags); err != nil {
		return nil, err
	}
	var faults model.Errors
	s.Warnings = bindVariables(table, v, &faults)

	path, named := filepath.Join(dir, FileName), flags != nil && flags.Changed("config")
	if named {
		path = fromHome(flags.Lookup("config").Value.String())
	} else {
		s.Warnings = append(s.Warnings, strayFiles(dir)...)
	}
	if _, err := os.Stat(path); named || dir != "" && !errors.Is(err, os.ErrNotExist) {
		file := readFile(table, path, &faults)
		// The file's parameters are meant for the file's method.
		if method, ok := file["method"].([]string); ok && v.IsSet("method") && v.GetString("method") != method[0] {
			delete(file, "parameters")
		}
		s.admit(path, file, v, &faults)
		if err := v.MergeConfigMap(file); err != nil {
			return nil, err
		}
	}
	s.readOwnFile(&faults)
	if len(faults) > 0 {
		return nil, faults
	}

	for _, row := range table {
		if !v.IsSet(row.name) {
			continue
		}
		values, listed := v.Get(row.name).([]string)
		if !listed {
			values = row.split(v.GetString(row.name))
		}
		if err := row.apply(s, values); err != nil {
			return nil, err
		}
		s.given = append(s.given, row.name)
	}
	if !s.Given("time") && s.Steps == 0 {
		s.Time = DefaultTime
	}
	return s, nil
}

// bindFlags checks the settings on the command line and gives them to viper.
func bindFlags(table []setting, v *viper.Viper, flags *pflag.FlagSet) error {
	var faults []error
	for _, row := range table {
		if flags == nil || !flags.Changed(row.name) {
			continue
		}
		flag := flags.Lookup(row.name)
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		if err := row.apply(&Settings{}, values); err != nil {
			faults = append(faults, fmt.Errorf("--%s: %w", row.name, err))
		}
		v.Set(row.name, values)
		if row.shape == single {
			v.Set(row.name, values[0])
		}
	}
	if len(faults) > 0 {
		return FlagError{errors.Join(faults...)}
	}
	return nil
}

// bindVariables checks the settings in the environment and gives them to viper. The environment is shared with other
// programs, so a variable that is no setting earns only a warning.
func bindVariables(table []setting, v *viper.Viper, faults *model.Errors) (warnings []string) {
	var known []string
	for _, row := range table {
		variable := "ORAR_" + strings.ToUpper(strings.ReplaceAll(row.name, "-", "_"))
		known = append(known, variable)
		v.MustBindEnv(row.name, variable)
		if text := os.Getenv(variable); text != "" {
			if err := row.apply(&Settings{}, row.split(text)); err != nil {
				faults.Addf(model.Source{File: variable}, "%v", err)
			}
		}
	}
	for _, pair := range os.Environ() {
		if variable, _, _ := strings.Cut(pair, "="); strings.HasPrefix(variable, "ORAR_") && !slices.Contains(known, variable) {
			if meant := lists.Nearest(variable, known); meant != "" {
				warnings = append(warnings, fmt.Sprintf("%s is no setting and is ignored; did you mean %s?", variable, meant))
			}
		}
	}
	return warnings
}
