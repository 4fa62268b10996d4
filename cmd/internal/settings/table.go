package settings

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
)

// shape is how many values a setting takes, and how they are written.
type shape int

const (
	single  shape = iota
	onOff         // a flag without a value
	list          // a repeated flag, a YAML list, or a variable with commas
	folders       // a list that a variable separates as PATH does
	pairs         // a list of NAME=VALUE, or a YAML mapping
)

// setting is one row of the table.
type setting struct {
	name, short, usage string
	shape              shape
	// set reads one value.
	set func(s *Settings, text string) error
	// locate, if not nil, makes a value from the settings file in dir usable from the current folder.
	locate func(dir, text string) string
	// flatten, if not nil, turns a nested mapping from a settings file into values.
	flatten func(*yaml.Node) ([]string, error)
}

var table = slices.Concat(searchSettings, pluginSettings)

var searchSettings = []setting{
	{name: "output", short: "o", usage: "write the results to this `DIR` (default: out)", locate: beside,
		set: func(s *Settings, text string) error { s.Output = text; return nil }},
	{name: "time", usage: "stop after this `DURATION`, such as 90s or 5m; 0 for never (default 30s, or never with --steps)",
		set: setTime},
	{name: "steps", usage: "stop each worker after `N` moves and nodes: a budget that repeats exactly",
		set: func(s *Settings, text string) error { return whole(&s.Steps, text, 0, math.MaxInt64) }},
	{name: "seed", usage: "seed the random choices with `N` (default 1)",
		set: func(s *Settings, text string) error { return whole(&s.Seed, text, math.MinInt64, math.MaxInt64) }},
	{name: "workers", usage: "run `N` searches side by side (default: one for each core, memory permitting)",
		set: func(s *Settings, text string) error { return whole(&s.Workers, text, 0, 1024) }},
	{name: "method", usage: "search by this `METHOD`: " + strings.Join(solver.Methods(), ", ") + " (default auto)",
		set: func(s *Settings, text string) error { s.Method = text; return oneOf(text, solver.Methods()) }},
	{name: "parameters", shape: pairs, usage: "tune the method, as `NAME=NUMBER,...`", set: setParameters},
	{name: "propagation", usage: "how much backtracking infers, as a `LEVEL`: " + strings.Join(propagations, ", "),
		set: func(s *Settings, text string) error { s.Propagation = text; return oneOf(text, propagations) }},
	{name: "first", shape: onOff, usage: "stop at the first timetable that keeps every hard rule", set: setFirst},
	{name: "from", usage: "start from this `TIMETABLE`; its pinned events stay", locate: beside,
		set: func(s *Settings, text string) error { s.From = text; return nil }},
	{name: "keep", usage: "charge this `PENALTY` for each event moved from its place in --from",
		set: func(s *Settings, text string) error { return whole(&s.Keep, text, 0, model.MaxNumber) }},
	{name: "only", shape: list, usage: "place only the events with one of these `TAGS`, and those placed in --from",
		set: func(s *Settings, text string) error { s.Only = append(s.Only, lists.Split(text)...); return nil }},
	{name: "events", usage: "write the solver's events to this `FILE` as JSON lines; - for stdout", locate: beside,
		set: func(s *Settings, text string) error { s.Events = text; return nil }},
	{name: "events-level", usage: "how much --events tells, as a `LEVEL`: " + strings.Join(levels, ", ") + " (default progress)",
		set: func(s *Settings, text string) error {
			s.EventsLevel = plugins.Level(slices.Index(levels, text))
			return oneOf(text, levels)
		}},
}

var (
	propagations = []string{"forward", "arc", "counting"}
	levels       = []string{plugins.LevelSolutions: "solutions", plugins.LevelProgress: "progress", plugins.LevelTrace: "trace"}
)

func (row *setting) apply(s *Settings, values []string) error {
	for _, text := range values {
		if row.locate != nil {
			text = fromHome(text)
		}
		if err := row.set(s, text); err != nil {
			return err
		}
	}
	return nil
}

// split cuts the text of an environment variable into values.
func (row *setting) split(text string) []string {
	switch row.shape {
	case single, onOff:
		return []string{text}
	case folders:
		return filepath.SplitList(text)
	}
	return lists.Split(text)
}

// beside reads a relative path as one from dir.
func beside(dir, path string) string {
	path = fromHome(path)
	if path == "" || path == "-" || filepath.IsAbs(path) {
		return path
	}
	path = filepath.Join(dir, path)
	if path == "-" || path != fromHome(path) { // joining has dropped the dot of ./- or ./~
		return "." + string(filepath.Separator) + path
	}
	return path
}

// fromHome reads a leading ~ as the user's home folder. A shell does not do that in a file, nor after "--flag=".
func fromHome(path string) string {
	rest, found := strings.CutPrefix(path, "~")
	if !found || rest != "" && !os.IsPathSeparator(rest[0]) {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return filepath.Join(home, rest)
}

func oneOf(text string, choices []string) error {
	if slices.Contains(choices, text) {
		return nil
	}
	return fmt.Errorf("there is no %q; use one of %s", text, strings.Join(choices, ", "))
}

func whole[T int | int64](into *T, text string, low, high int64) error {
	n, err := strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 10, 64)
	switch {
	case err != nil:
		return fmt.Errorf("%q is not a whole number; write it in digits", text)
	case n < low:
		return fmt.Errorf("%d is too small; give %d or more", n, low)
	case n > high:
		return fmt.Errorf("%d is too large; give %d or less", n, high)
	}
	*into = T(n)
	return nil
}

func setTime(s *Settings, text string) (err error) {
	s.Time, err = time.ParseDuration(text)
	if err != nil && strings.Trim(text, "0123456789.") == "" {
		s.Time, err = time.ParseDuration(text + "s")
	}
	if err != nil || s.Time < 0 {
		return fmt.Errorf("%q is not a length of time; write it like 30s, 5m or 1h30m", text)
	}
	return nil
}

func setFirst(s *Settings, text string) error {
	word := strings.ToLower(text)
	s.First = slices.Contains([]string{"true", "yes", "on", "1"}, word)
	if !s.First && !slices.Contains([]string{"false", "no", "off", "0"}, word) {
		return fmt.Errorf("%q is neither true nor false; write one of those", text)
	}
	return nil
}

// ParseParameters reads a method's parameters, written as NAME=NUMBER,...
func ParseParameters(text string) (map[string]float64, error) {
	var s Settings
	err := setParameters(&s, text)
	return s.Parameters, err
}

func setParameters(s *Settings, text string) error {
	if s.Parameters == nil {
		s.Parameters = map[string]float64{}
	}
	for _, pair := range lists.Split(text) {
		name, value, err := cutPair(pair)
		if err != nil {
			return err
		}
		number, err := strconv.ParseFloat(value, 64)
		if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return fmt.Errorf("the parameter %s is %q; give it a number", name, value)
		}
		s.Parameters[name] = number
	}
	return nil
}

func cutPair(pair string) (name, value string, err error) {
	name, value, found := strings.Cut(pair, "=")
	name = strings.TrimSpace(name)
	if !found || name == "" {
		return "", "", errors.New(strconv.Quote(pair) + " is not a name with a value; write NAME=VALUE")
	}
	return name, strings.TrimSpace(value), nil
}
