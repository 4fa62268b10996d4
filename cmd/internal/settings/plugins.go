package settings

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// Plugins are the settings that choose strategies and observers, each as NAME or PATH#NAME.
type Plugins struct {
	Variable, Value, Backjump, Neighbourhood string
	Observers                                []string
	PluginDirs                               []string
	// PluginParameters are by plug-in, and keep the letter case of their names.
	PluginParameters map[string]map[string]any
	PluginTimeout    time.Duration

	pins []string
	trust
}

var pluginSettings = []setting{
	{name: "variable", usage: "the `STRATEGY` that picks the next event, as NAME or PATH#NAME", locate: programBeside,
		set: func(s *Settings, text string) error { s.Variable = text; return nil }},
	{name: "value", usage: "the `STRATEGY` that orders an event's starts", locate: programBeside,
		set: func(s *Settings, text string) error { s.Value = text; return nil }},
	{name: "backjump", usage: "the `STRATEGY` that says how far to go back after a failure", locate: programBeside,
		set: func(s *Settings, text string) error { s.Backjump = text; return nil }},
	{name: "neighbourhood", usage: "the `STRATEGY` that picks the events to place afresh", locate: programBeside,
		set: func(s *Settings, text string) error { s.Neighbourhood = text; return nil }},
	{name: "observer", shape: list, usage: "send the solver's events to this `PLUGIN`; may be repeated", locate: programBeside,
		set: func(s *Settings, text string) error { s.Observers = append(s.Observers, text); return nil }},
	{name: "plugins", shape: folders, usage: "look for plug-in programs in this `DIR`; may be repeated", locate: beside,
		set: func(s *Settings, text string) error { s.PluginDirs = append(s.PluginDirs, text); return nil }},
	{name: "plugin-parameters", shape: pairs, usage: "give a plug-in a parameter, as `PLUGIN.NAME=VALUE`; may be repeated",
		set: setPluginParameter, flatten: flattenParameters},
	{name: "allow-plugins", shape: onOff, usage: "run the programs that the problem's " + FileName + " names", set: setAllowPlugins},
	{name: "trusted-workspaces", shape: folders, usage: "as --allow-plugins, for the workspaces in this `DIR`; may be repeated", locate: beside,
		set: func(s *Settings, text string) error { s.trusted = append(s.trusted, text); return nil }},
	{name: "plugin-sha256", shape: list, usage: "run only plug-in programs with this SHA-256 `DIGEST`; may be repeated", set: setPin},
	{name: "plugin-timeout", usage: "give a plug-in this `DURATION` to start and for each answer (default 10s)", set: setPluginTimeout},
}

// PluginFlags are the settings that any command needs in order to find and run plug-ins.
var PluginFlags = []string{"plugins", "plugin-parameters", "allow-plugins", "trusted-workspaces", "plugin-sha256", "plugin-timeout"}

// IsPath reports whether a plug-in is named by PATH or PATH#NAME, rather than by NAME alone.
func IsPath(name string) bool { return strings.ContainsAny(name, `#/\`) }

// programBeside locates the PATH of PATH#NAME, and leaves a bare NAME alone.
func programBeside(dir, text string) string {
	if !IsPath(text) {
		return text
	}
	path := beside(dir, text)
	if !strings.ContainsAny(path, `/\`) { // it must still read as a path
		return "." + string(filepath.Separator) + path
	}
	return path
}

// setPluginParameter reads the value as JSON if it can, and otherwise as text.
func setPluginParameter(s *Settings, text string) error {
	key, text, err := cutPair(text)
	if err != nil {
		return err
	}
	plugin, name, _ := strings.Cut(key, ".")
	if plugin == "" || name == "" {
		return fmt.Errorf("%q does not say whose parameter it is; write PLUGIN.%[1]s, or put it under the plug-in's name", key)
	}
	var value any = text
	if json.Valid([]byte(text)) {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		err = decoder.Decode(&value)
	}
	if s.PluginParameters == nil {
		s.PluginParameters = map[string]map[string]any{}
	}
	if s.PluginParameters[plugin] == nil {
		s.PluginParameters[plugin] = map[string]any{}
	}
	s.PluginParameters[plugin][name] = value
	return err
}

// flattenParameters writes a mapping from plug-ins to their parameters as PLUGIN.NAME=JSON.
func flattenParameters(node *yaml.Node) (values []string, err error) {
	var all map[string]map[string]any
	if node.Decode(&all) != nil {
		return nil, errors.New("give each plug-in's name once, with its parameters indented under it, each once")
	}
	for plugin, parameters := range all {
		for name, value := range parameters {
			data, err := json.Marshal(value)
			if err != nil || strings.Contains(name, "=") {
				return nil, fmt.Errorf("%s.%s cannot be passed on; use text, finite numbers, lists and mappings from plain names", plugin, name)
			}
			values = append(values, plugin+"."+name+"="+string(data))
		}
	}
	slices.Sort(values)
	return values, nil
}

func setAllowPlugins(s *Settings, text string) error {
	var word Settings
	err := setFirst(&word, text)
	s.allowed = word.First
	return err
}

func setPin(s *Settings, text string) error {
	if digest, err := hex.DecodeString(text); err != nil || len(digest) != 32 {
		return fmt.Errorf("%q is not a SHA-256 digest; give the 64 hexadecimal digits that sha256sum prints", text)
	}
	s.pins = append(s.pins, strings.ToLower(text))
	return nil
}

func setPluginTimeout(s *Settings, text string) error {
	var length Settings
	if err := setTime(&length, text); err != nil || length.Time == 0 {
		return fmt.Errorf("%q is not a length of time above 0; write it like 500ms, 30s or 5m", text)
	}
	s.PluginTimeout = length.Time
	return nil
}
