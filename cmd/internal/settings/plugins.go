package settings

import (
	"path/filepath"
	"strings"
)

// Plugins are the settings that choose strategies and observers, each as NAME or PATH#NAME.
type Plugins struct {
	Variable, Value, Backjump string
	Observers                 []string
	PluginDirs                []string
	// StrategyParameters keep the letter case of their names.
	StrategyParameters map[string]string
}

var pluginSettings = []setting{
	{name: "variable", usage: "the `STRATEGY` that picks the next event, as NAME or PATH#NAME", locate: programBeside,
		set: func(s *Settings, text string) error { s.Variable = text; return nil }},
	{name: "value", usage: "the `STRATEGY` that orders an event's times and resources", locate: programBeside,
		set: func(s *Settings, text string) error { s.Value = text; return nil }},
	{name: "backjump", usage: "the `STRATEGY` that says how far to go back after a failure", locate: programBeside,
		set: func(s *Settings, text string) error { s.Backjump = text; return nil }},
	{name: "observer", shape: list, usage: "send the solver's events to this `PLUGIN`; may be repeated", locate: programBeside,
		set: func(s *Settings, text string) error { s.Observers = append(s.Observers, text); return nil }},
	{name: "plugins", shape: folders, usage: "look for plug-in programs in this `DIR`; may be repeated", locate: beside,
		set: func(s *Settings, text string) error { s.PluginDirs = append(s.PluginDirs, text); return nil }},
	{name: "strategy-parameters", shape: pairs, usage: "pass `NAME=VALUE` to the strategies; may be repeated",
		set: setStrategyParameter},
}

// programBeside locates the PATH of PATH#NAME, and leaves a bare NAME alone.
func programBeside(dir, text string) string {
	if !strings.ContainsAny(text, `#/\`) {
		return text
	}
	path := beside(dir, text)
	if !strings.ContainsAny(path, `/\`) { // it must still read as a path
		return "." + string(filepath.Separator) + path
	}
	return path
}

func setStrategyParameter(s *Settings, text string) error {
	name, value, err := cutPair(text)
	if err != nil {
		return err
	}
	if s.StrategyParameters == nil {
		s.StrategyParameters = map[string]string{}
	}
	s.StrategyParameters[name] = value
	return nil
}
