package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/orar-solver/orar/cmd/internal/apicheck"
	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/solver"
)

func TestTheCommandLineIsAsPromised(t *testing.T) {
	found := slices.Concat(flagsUnder(newRootCommand(io.Discard, io.Discard)), resultsOfEachCommand(t),
		keysOf(t, newSolveCommand(), settings.Load), keysOf(t, newSectionCommand(), settings.LoadSection))
	for label, value := range map[string]any{
		"summary": summary.Summary{}, "check": app.Validity{}, "explain": app.Explanation{}, "explain --event": app.SlotReport{},
		"compare": app.Comparison{}, "section": app.SectionSummary{}, "strategies": pluginList{}, "event line": plugins.Event{},
		"history": app.VersionList{}, "history --diff": history.Difference{}, "publish": app.Proposal{},
		"meetings": app.MeetingList{}, "remedies": app.RemedyList{}, "check TIMETABLE": app.Verdict{},
		"explain --wish": app.WishReport{},
	} {
		found = append(found, apicheck.Fields("json of "+label, value)...)
	}
	for _, method := range solver.Methods() {
		found = append(found, "method of solve: "+method)
	}
	for _, method := range settings.SectionMethods {
		found = append(found, "method of section: "+method)
	}
	for _, plugin := range builtin.All() {
		for _, kind := range plugin.Kinds() {
			found = append(found, fmt.Sprintf("strategy for %s: %s", kind, plugin.Name))
		}
	}
	apicheck.Compare(t, "testdata/promised.txt", found)
}

func flagsUnder(cmd *cobra.Command) []string {
	lines := []string{"command " + cmd.CommandPath()}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		for dashes, name := range map[string]string{"--": flag.Name, "-": flag.Shorthand} {
			if name != "" {
				lines = append(lines, fmt.Sprintf("%s: %s%s %s", lines[0], dashes, name, flag.Value.Type()))
			}
		}
	})
	for _, child := range cmd.Commands() {
		lines = append(lines, flagsUnder(child)...)
	}
	return lines
}

// keysOf lists the flags of a command that orar.yaml takes as keys.
func keysOf(t *testing.T, cmd *cobra.Command, load func(string, *pflag.FlagSet) (*settings.Settings, error)) (lines []string) {
	dir := t.TempDir()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if err := os.WriteFile(filepath.Join(dir, settings.FileName), []byte(flag.Name+":"), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := load(dir, nil); err == nil {
			lines = append(lines, "setting of "+cmd.Name()+": "+flag.Name)
		}
	})
	return lines
}

// resultsOfEachCommand lists the files that the commands write, and the columns of the tables among them.
func resultsOfEachCommand(t *testing.T) (lines []string) {
	workspace, school, results := starterWorkspace(t), t.TempDir(), t.TempDir()
	orarExits(t, exitOK, "generate", "requests", "--students=5", "--courses=3", "-o", school)
	for _, args := range [][]string{
		{"solve", workspace, "--first", "--export=csv,xlsx"}, {"compare", workspace, "--method=auto", "--first"}, {"section", school, "--steps=100"},
	} {
		orarExits(t, exitOK, append(args, "-o", filepath.Join(results, args[0]))...)
	}
	putText(t, results, "links/stdout.csv", orarExits(t, exitOK, "links", workspace))
	names, _ := fs.Glob(os.DirFS(results), "*/*")
	for _, name := range names {
		lines = append(lines, "result "+name)
		if filepath.Ext(name) == ".csv" {
			header, _, _ := strings.Cut(strings.TrimPrefix(textOf(t, results, name), "\uFEFF"), "\n")
			for i, column := range strings.Split(header, ",") {
				lines = append(lines, fmt.Sprintf("result %s: column %d %s", name, i+1, column))
			}
		}
	}
	return lines
}
