package settings

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/viper"

	"github.com/orar-solver/orar/model"
)

// trust keeps apart what the user has said and what came with a workspace, which may be anyone's.
type trust struct {
	allowed bool
	trusted []string
	// file is the workspace's settings file, and foreign has the plug-ins and folders that only it names.
	file    string
	foreign []string
	// ownPins and ownDirs are from the user's own file. A workspace adds to them, and cannot replace them.
	ownPins, ownDirs []string
}

// The settings that name programs, those that a workspace may not give, and those that the user's own file may.
var (
	namingSettings   = []string{"variable", "value", "backjump", "neighbourhood", "observer", "plugins"}
	grantingSettings = []string{"allow-plugins", "trusted-workspaces"}
	ownSettings      = slices.Concat(grantingSettings, []string{"plugins", "plugin-sha256", "plugin-timeout"})
)

// OwnDir is the folder of the user's own settings, or empty if the system has none.
func OwnDir() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "orar")
}

// admit notes which programs a workspace's file names, before it is merged with what the user has set.
func (s *Settings) admit(path string, file map[string]any, user *viper.Viper, faults *model.Errors) {
	s.file = path
	for _, name := range namingSettings {
		if values, ok := file[name].([]string); ok && !user.IsSet(name) {
			s.foreign = append(s.foreign, values...)
		}
	}
	for _, name := range grantingSettings {
		if file[name] != nil {
			faults.Addf(model.Source{File: path}, "a workspace cannot set %s; remove it, and give it as a flag or in your own settings", name)
		}
	}
}

// readOwnFile applies the user's own settings file, if there is one.
func (s *Settings) readOwnFile(faults *model.Errors) {
	if OwnDir() == "" {
		return
	}
	var own Settings
	path := filepath.Join(OwnDir(), "settings.yaml")
	if _, err := os.Stat(path); err == nil {
		file := readFile(table, path, faults)
		for _, name := range slices.Sorted(maps.Keys(file)) {
			if !slices.Contains(ownSettings, name) {
				faults.Addf(model.Source{File: path}, "%s belongs in a workspace's %s; this file takes %s", name, FileName, strings.Join(ownSettings, ", "))
			}
		}
		for _, row := range pluginSettings {
			values, _ := file[row.name].([]string)
			_ = row.apply(&own, values) // readFile has checked them
		}
	}
	s.allowed, s.trusted, s.PluginTimeout, s.ownPins, s.ownDirs = own.allowed, own.trusted, own.PluginTimeout, own.pins, own.PluginDirs
	if dir := filepath.Join(OwnDir(), "plugins"); isFolder(dir) {
		s.ownDirs = append(s.ownDirs, dir)
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Folders lists where to look for plug-in programs, in order. Each still needs [Plugins.Permit].
func (p *Plugins) Folders() []string { return slices.Concat(p.PluginDirs, p.ownDirs) }

// Permit says why no program may be run for the sake of a plug-in's name or folder, or returns nil.
func (p *Plugins) Permit(name string) error {
	if p.allowed || !slices.Contains(p.foreign, name) || slices.ContainsFunc(p.trusted, p.holdsWorkspace) {
		return nil
	}
	return fmt.Errorf("%s: it names %s, and a workspace may not run programs by itself; if you trust it, add --allow-plugins", p.file, name)
}

func (p *Plugins) holdsWorkspace(dir string) bool {
	resolve := func(path string) (string, error) {
		path, err := filepath.Abs(path)
		if err != nil {
			return "", err
		}
		return filepath.EvalSymlinks(path)
	}
	outer, outerErr := resolve(dir)
	inner, innerErr := resolve(filepath.Dir(p.file))
	relative, err := filepath.Rel(outer, inner)
	return dir != "" && errors.Join(outerErr, innerErr, err) == nil && filepath.IsLocal(relative)
}

// Pins returns the digests that a program may have, or nothing if it may have any.
func (p *Plugins) Pins() ([]string, error) {
	if len(p.pins) == 0 || len(p.ownPins) == 0 {
		return slices.Concat(p.pins, p.ownPins), nil
	}
	both := slices.DeleteFunc(slices.Clone(p.pins), func(pin string) bool { return !slices.Contains(p.ownPins, pin) })
	if len(both) == 0 {
		return nil, fmt.Errorf("no digest in plugin-sha256 is among those in your own settings in %s; add it there", OwnDir())
	}
	return both, nil
}
