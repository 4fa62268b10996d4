package settings

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/orar-solver/orar/model"
)

func load(t *testing.T, dir, yaml string, args ...string) (*Settings, error) {
	t.Helper()
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	AddFlags(flags)
	if err := errors.Join(os.WriteFile(filepath.Join(dir, FileName), []byte(yaml), 0o600), flags.Parse(args)); err != nil {
		t.Fatal(err)
	}
	return Load(dir, flags)
}

func mustLoad(t *testing.T, dir, yaml string, args ...string) *Settings {
	t.Helper()
	s, err := load(t, dir, yaml, args...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFlagsBeatVariablesBeatTheFile(t *testing.T) {
	t.Setenv("ORAR_SEED", "2")
	t.Setenv("ORAR_WORKERS", "2")
	t.Setenv("ORAR_ONLY", "lab, lecture")
	t.Setenv("ORAR_EVENTS_LEVEL", "solutions")
	s := mustLoad(t, t.TempDir(), "seed: 3\nworkers: 3\nkeep: 3\nfirst: yes\nonly: [exam]", "--seed=1", "--first=false")
	got := []any{s.Seed, s.Workers, s.Keep, s.First, s.Only, int(s.EventsLevel)}
	if want := []any{int64(1), 2, 3, false, []string{"lab", "lecture"}, 0}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTime(t *testing.T) {
	for yaml, want := range map[string]time.Duration{
		"": DefaultTime, "# nothing": DefaultTime, "time:": DefaultTime, "steps: 1_000": 0, "time: 0": 0,
		"steps: 5\ntime: 2m": 2 * time.Minute, "time: 1.5": 1500 * time.Millisecond, "\uFEFFtime: 3s\r\n": 3 * time.Second,
	} {
		if got := mustLoad(t, t.TempDir(), yaml).Time; got != want {
			t.Errorf("%q: %v, want %v", yaml, got, want)
		}
	}
}

func TestParametersKeepTheirCaseAndDots(t *testing.T) {
	const yaml = "method: backtrack\nplugin-parameters:\n  Mine:\n    firstTag: Lab, big\n    a.B: ['2', true]\nparameters: {maxTenure: 1.5}"
	s := mustLoad(t, t.TempDir(), yaml)
	if want := map[string]any{"firstTag": "Lab, big", "a.B": []any{"2", true}}; !reflect.DeepEqual(s.PluginParameters["Mine"], want) || s.Parameters["maxTenure"] != 1.5 {
		t.Errorf("got %v and %v", s.PluginParameters, s.Parameters)
	}
	if s := mustLoad(t, t.TempDir(), yaml, "--method=auto"); s.Parameters != nil {
		t.Errorf("another method was given the file's parameters: %v", s.Parameters)
	}
}

func TestPathsInTheFileStartAtTheFile(t *testing.T) {
	dir := t.TempDir()
	s := mustLoad(t, dir, "from: old.xml\nevents: '-'\noutput: a", "-o", "b")
	if s.From != filepath.Join(dir, "old.xml") || s.Events != "-" || s.Output != "b" {
		t.Errorf("from %q, events %q, output %q", s.From, s.Events, s.Output)
	}
}

func TestEveryFaultIsNamedWithItsLine(t *testing.T) {
	t.Setenv("ORAR_WORKERS", "many")
	_, err := load(t, t.TempDir(), "seed: 1\ntiem: 3s\nmethod: magic\nseed: 2\nsteps: [1]\nColour: red")
	for _, want := range []string{
		`ORAR_WORKERS: "many"`, `orar.yaml:2: unknown setting "tiem"; did you mean "time"?`, `orar.yaml:3: method: there is no "magic"`,
		"orar.yaml:4: seed is already set on line 1", "orar.yaml:5: steps", `orar.yaml:6: unknown setting "Colour"`,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s in:\n%v", want, err)
		}
	}
}

func TestMalformedFiles(t *testing.T) {
	for _, yaml := range []string{"time 3s", "seed: 1\n\ttime: 3s", "seed: 1\n---\nseed: 2", "- a", strings.Repeat("#", maxFileSize+1)} {
		if _, err := load(t, t.TempDir(), yaml); err == nil || !strings.Contains(err.Error(), FileName+":") {
			t.Errorf("%.20q: %v", yaml, err)
		}
	}
}

func TestALegacyCodePageIsNamedAsTheCause(t *testing.T) {
	if _, err := load(t, t.TempDir(), "seed: 1\n# caf\xe9 au lait\n"); err == nil || !strings.Contains(err.Error(), ":2: the text is not UTF-8") {
		t.Errorf("got %v", err)
	}
}

func TestABadFlagIsWrongUsage(t *testing.T) {
	_, err := load(t, t.TempDir(), "", "--time=soon")
	if _, ok := errors.AsType[FlagError](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestAMisspeltVariableIsPointedOut(t *testing.T) {
	t.Setenv("ORAR_SEDE", "1")
	if s := mustLoad(t, t.TempDir(), ""); !strings.Contains(strings.Join(s.Warnings, "\n"), "ORAR_SEED") {
		t.Errorf("warnings: %v", s.Warnings)
	}
}

func FuzzParseFile(f *testing.F) {
	f.Add([]byte("time: 3s\nonly: [a, b]\nparameters: {a: 1}\nvariable: &x p#q\nvalue: *x\n---\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var faults model.Errors
		for name, values := range parseFile(table, FileName, data, &faults) {
			if len(values.([]string)) == 0 {
				t.Errorf("%s has no value", name)
			}
		}
	})
}

func TestATildeIsTheHomeFolder(t *testing.T) {
	home, dir := t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Setenv("ORAR_EVENTS", "~/log")
	s := mustLoad(t, dir, "output: ~/results\nvalue: ~/bin/p#v\nplugins: [~old]", "--from=~")
	got := []string{s.Output, s.Value, s.Events, s.From, s.PluginDirs[0]}
	want := []string{filepath.Join(home, "results"), filepath.Join(home, "bin", "p#v"), filepath.Join(home, "log"), home, filepath.Join(dir, "~old")}
	if !reflect.DeepEqual(got, want) || s.Permit(s.Value) == nil {
		t.Errorf("got %q, want %q, and no leave to run a program that only the workspace names", got, want)
	}
}

func TestAFolderNamedLikeHomeStaysInTheWorkspace(t *testing.T) {
	t.Chdir(t.TempDir())
	s := mustLoad(t, ".", "variable: ./~/program#name\nplugins: [./~/bin]\noutput: ./~\nevents: ./-")
	for _, path := range []string{s.Variable, s.PluginDirs[0], s.Output, s.Events} {
		if !filepath.IsLocal(path) || path == "-" {
			t.Errorf("%s is not in the workspace", path)
		}
	}
	if s.Permit(s.Variable) == nil || s.Permit(s.PluginDirs[0]) == nil {
		t.Error("the workspace may run a program by itself")
	}
}
