// Package catalogue turns the names of strategies and observers into plug-ins, and runs the programs that they need.
//
// NAME is a stock strategy, or one served by a program in the plug-in folders; PATH#NAME is served by the program at
// PATH. A PATH runs any program, so it must come from the user: check a name from elsewhere against [Catalogue.List].
package catalogue

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
)

// Catalogue finds plug-ins. It starts each program once, when it first needs it. It is safe for concurrent use.
type Catalogue struct {
	settings settings.Plugins
	output   io.Writer

	mu        sync.Mutex
	programs  map[string]opened // by path
	observers []*observer
	used      map[string]bool // by name
}

type opened struct {
	*plugins.Program
	err error
}

// NameError says that a name stands for no one plug-in of its kind, though every program concerned is in order.
type NameError struct {
	error
	Kind plugins.Kind
}

func misnamed(kind plugins.Kind, format string, args ...any) error {
	return NameError{fmt.Errorf(format, args...), kind}
}

// New returns a catalogue, which must be closed. Output takes what the programs print.
func New(s settings.Plugins, output io.Writer) *Catalogue {
	return &Catalogue{settings: s, output: &lockedWriter{w: output}, programs: map[string]opened{}, used: map[string]bool{}}
}

type lockedWriter struct {
	mu sync.Mutex
	w  io.Writer
}

func (l *lockedWriter) Write(data []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.w.Write(data)
}

// Close ends the observers and the programs.
func (c *Catalogue) Close() (err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, o := range c.observers {
		err = errors.Join(err, o.close())
	}
	var group sync.WaitGroup
	for _, program := range c.programs {
		if program.err == nil {
			group.Go(func() { program.Close() })
		}
	}
	group.Wait()
	return err
}

// Strategies finds four strategies. An empty name leaves that choice to the solver.
func (c *Catalogue) Strategies(variable, value, backjump, neighbourhood string) (s plugins.Strategies, err error) {
	var faults [4]error
	s.Variable, faults[0] = c.Find(plugins.KindVariable, variable)
	s.Value, faults[1] = c.Find(plugins.KindValue, value)
	s.Backjump, faults[2] = c.Find(plugins.KindBackjump, backjump)
	s.Neighbourhood, faults[3] = c.Find(plugins.KindNeighbourhood, neighbourhood)
	return s, errors.Join(faults[:]...)
}

// Unused lists the plug-ins that have parameters in the settings, but have not been asked for.
func (c *Catalogue) Unused() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c.settings.PluginParameters)), func(name string) bool { return c.used[name] })
}

// Find returns the plug-in of a kind that a name stands for, with its parameters, or nil for the empty name.
func (c *Catalogue) Find(kind plugins.Kind, name string) (*plugins.Plugin, error) {
	if name == "" {
		return nil, nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	find := c.findByName
	if settings.IsPath(name) {
		find = c.findByPath
	}
	found, err := find(kind, name)
	if err != nil {
		return nil, err
	}
	plugin := *found
	plugin.Parameters, c.used[plugin.Name] = c.settings.PluginParameters[plugin.Name], true
	return &plugin, nil
}

func ofKind(all []*plugins.Plugin, kind plugins.Kind) (matching []*plugins.Plugin, names []string) {
	for _, p := range all {
		if slices.Contains(p.Kinds(), kind) {
			matching, names = append(matching, p), append(names, p.Name)
		}
	}
	return matching, names
}

func (c *Catalogue) findByPath(kind plugins.Kind, text string) (*plugins.Plugin, error) {
	if err := c.settings.Permit(text); err != nil {
		return nil, err
	}
	path, name := text, ""
	if at := strings.LastIndex(text, "#"); at >= 0 && !strings.ContainsAny(text[at:], `/\`) {
		path, name = text[:at], text[at+1:]
	}
	program := c.open(path)
	if program.err != nil {
		return nil, program.err
	}
	served, names := ofKind(program.Plugins, kind)
	switch at := slices.Index(names, name); {
	case at >= 0:
		return served[at], nil
	case len(served) == 0:
		return nil, misnamed(kind, "the plug-in program %s serves no %s plug-in; `orar strategies %[1]s` lists what it serves", path, kind)
	case name == "" && len(served) == 1:
		return served[0], nil
	case name == "":
		return nil, misnamed(kind, "the plug-in program %s serves several %s plug-ins; add one of #%s", path, kind, strings.Join(names, ", #"))
	}
	return nil, misnamed(kind, "the plug-in program %s serves no %s plug-in %q; use one of %s", path, kind, name, strings.Join(names, ", "))
}

func (c *Catalogue) findByName(kind plugins.Kind, name string) (*plugins.Plugin, error) {
	stock, names := ofKind(builtin.All(), kind)
	if at := slices.Index(names, name); at >= 0 {
		return stock[at], nil
	}
	paths, faults := c.scan()
	if err := c.settings.Permit(name); err != nil && len(c.settings.Folders()) > 0 {
		return nil, err
	}
	// A program that is named after the plug-in goes first, which spares starting the others.
	unlike := func(path string) int {
		if strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) == name {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(unlike(a), unlike(b)) })
	for _, path := range paths {
		program := c.open(path)
		if program.err != nil {
			faults = append(faults, program.err)
			continue
		}
		served, more := ofKind(program.Plugins, kind)
		if at := slices.Index(more, name); at >= 0 {
			return served[at], nil
		}
		names = append(names, more...)
	}
	advice := "name a program as ./PATH#NAME, or its folder with --plugins"
	if len(names) > 0 {
		advice = "use one of " + strings.Join(names, ", ") + "; or " + advice
	}
	err := fmt.Errorf("there is no %s plug-in %q; %s", kind, name, advice)
	if len(faults) > 0 { // one of these may have served it
		return nil, errors.Join(err, errors.Join(faults...))
	}
	return nil, NameError{err, kind}
}

func (c *Catalogue) open(path string) opened {
	key := filepath.Clean(path)
	program, known := c.programs[key]
	if !known {
		var pins []string
		pins, program.err = c.settings.Pins()
		if program.err == nil {
			program.Program, program.err = plugins.Open(path, plugins.OpenOptions{SHA256: pins, Timeout: c.settings.PluginTimeout, Output: c.output})
		}
		c.programs[key] = program
	}
	return program
}

// scan lists the programs in the folders that may be used, and says what is wrong with the other folders.
func (c *Catalogue) scan() (paths []string, faults []error) {
	for _, dir := range c.settings.Folders() {
		if err := c.settings.Permit(dir); err != nil {
			faults = append(faults, err)
			continue
		}
		entries, err := os.ReadDir(dir)
		if err != nil {
			faults = append(faults, fmt.Errorf("cannot read the plug-in folder: %w", err))
		}
		for _, entry := range entries {
			if path := filepath.Join(dir, entry.Name()); !strings.HasPrefix(entry.Name(), ".") && executable(path) && !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
		}
	}
	return paths, faults
}

func executable(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	} else if runtime.GOOS == "windows" {
		return slices.Contains([]string{".exe", ".bat", ".cmd"}, strings.ToLower(filepath.Ext(path)))
	}
	return info.Mode()&0o111 != 0
}

// Entry describes a plug-in.
type Entry struct {
	Name        string         `json:"name"`
	Kinds       []plugins.Kind `json:"kinds"`
	Description string         `json:"description"`
	// Program is the path of the program that serves it, or empty for a stock strategy.
	Program string `json:"program,omitempty"`
}

func describe(all []*plugins.Plugin, program string) (entries []Entry) {
	for _, p := range all {
		entries = append(entries, Entry{p.Name, p.Kinds(), p.Description, program})
	}
	return entries
}

// List returns the stock strategies and the plug-ins in the folders, with notes on what could not be looked into.
func (c *Catalogue) List() (entries []Entry, notes []string) {
	paths, faults := c.scan()
	entries = describe(builtin.All(), "")
	for _, path := range paths {
		served, err := c.Describe(path)
		entries = append(entries, served...)
		if err != nil {
			faults = append(faults, err)
		}
	}
	for _, fault := range faults {
		notes = append(notes, fault.Error())
	}
	return entries, notes
}

// Describe returns what one program serves.
func (c *Catalogue) Describe(path string) ([]Entry, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	program := c.open(path)
	if program.err != nil {
		return nil, program.err
	}
	return describe(program.Plugins, path), nil
}
