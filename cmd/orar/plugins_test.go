//go:build unix

package main

import (
	"bufio"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/orar-solver/orar/plugins"
)

// The test binary is also a plug-in program.
func init() {
	if os.Getenv("ORAR_PLUGIN") != "" {
		fmt.Println("chatter before the handshake")
		plugins.Serve(&plugins.Plugin{Name: "unruly", Description: "misbehaves to order", Value: newUnruly[plugins.ValueStrategy]},
			&plugins.Plugin{Name: "chooser", Variable: newUnruly[plugins.VariableStrategy]},
			&plugins.Plugin{Name: "jumper", Backjump: newUnruly[plugins.BackjumpStrategy]},
			&plugins.Plugin{Name: "second-jumper", Backjump: newUnruly[plugins.BackjumpStrategy]},
			&plugins.Plugin{Name: "watcher", Observer: newUnruly[plugins.Observer]})
	}
}

// unruly behaves for its first few calls, and then commits its fault.
type unruly struct {
	Fault string `json:"theFault"`
	After int    `json:"after"`
}

func newUnruly[T any](setup plugins.Setup) (T, error) {
	u := &unruly{}
	return any(u).(T), setup.Decode(u)
}

// act commits the fault if it is due, and reports whether that is to answer nonsense.
func (u *unruly) act() (nonsense bool, err error) {
	u.After--
	if u.After >= 0 {
		return false, nil
	}
	switch u.Fault {
	case "crash":
		panic("as ordered")
	case "freeze":
		fmt.Println("pid", os.Getpid())
		_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
		time.Sleep(time.Hour)
	case "hang":
		fmt.Println("pid", os.Getpid())
		time.Sleep(time.Hour)
	case "error":
		return false, errors.New("as ordered")
	}
	return u.Fault == "nonsense", nil
}

func (u *unruly) OrderValues(_ *plugins.View, _ int, values []plugins.Value) ([]plugins.Value, error) {
	nonsense, err := u.act()
	if nonsense {
		values = append(values, values[0])
	}
	return values, err
}

func (u *unruly) ChooseEvent(view *plugins.View) (e int, err error) {
	nonsense, err := u.act()
	for e = range view.Open() {
		if nonsense {
			return -7, nil
		}
	}
	return e, err
}

func (u *unruly) Backjump(view *plugins.View, _ plugins.Failure) (int, error) { //nolint:unparam // the interface asks for it
	return len(view.Path), nil
}

func (*unruly) Level() plugins.Level { return plugins.LevelSolutions }

func (u *unruly) Observe(event plugins.Event) error {
	fmt.Println("heard", event.Kind, len(event.Timetable))
	_, err := u.act()
	return err
}

func pluginScript(t *testing.T, dir, name, body string) string {
	t.Helper()
	path := putText(t, dir, name, "#!/bin/sh\n"+body+"\n")
	if err := os.Chmod(path, 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

// pluginHome gives the test a home of its own, and returns the folder of the user's settings in it.
func pluginHome(t *testing.T) string {
	t.Helper()
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", "")
	dir, err := os.UserConfigDir()
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "orar")
}

func testProgram(t *testing.T) string {
	t.Helper()
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestProgramsThatAreNoPlugins(t *testing.T) {
	pluginHome(t)
	dir := starterWorkspace(t)
	for _, c := range []struct{ path, timeout, want string }{
		{filepath.Join(dir, "absent"), "1m", "does not exist"},
		{dir, "1m", "is not a file"},
		{putText(t, dir, "text", "words"), "1m", "cannot be run"},
		{pluginScript(t, dir, "other", "echo hello; exit 4"), "1m", "gave no handshake (exit status 4)"},
		{pluginScript(t, dir, "flood", "exec yes"), "1m", "is not a plug-in"},
		{pluginScript(t, dir, "silent", "sleep 600"), "100ms", "did not announce itself within 100ms"},
		{pluginScript(t, dir, "newer", `echo "1|2|unix|$PLUGIN_UNIX_SOCKET_DIR/s|grpc"; sleep 600`), "1m", "speaks version 2"},
		{pluginScript(t, dir, "liar", `echo "1|1|unix|$PLUGIN_UNIX_SOCKET_DIR/s|grpc"`), "1m", "crashed"},
	} {
		wantText(t, orarExits(t, exitError, "solve", dir, "--value", c.path, "--plugin-timeout", c.timeout), c.path, c.want)
	}
}

// tripwire keeps what is written to it, and calls trip once that holds a word.
type tripwire struct {
	word string
	trip func()
	mu   sync.Mutex
	text strings.Builder
}

func (w *tripwire) Write(data []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.text.Write(data)
	if strings.Contains(w.text.String(), w.word) {
		w.trip()
	}
	return len(data), nil
}

func TestAFaultyPluginIsNamedAndTheBestSoFarIsWritten(t *testing.T) {
	pluginHome(t)
	program := testProgram(t)
	for _, c := range []struct{ kind, name, fault, want string }{
		{"value", "unruly", "crash", "crashed (exit status 2)"},
		{"value", "unruly", "freeze", "did not answer within 2s of the end of the search"},
		{"value", "unruly", "error", "as ordered"},
		{"value", "unruly", "nonsense", "not offered or is repeated"},
		{"variable", "chooser", "nonsense", "event number -7"},
		{"backjump", "jumper", "nonsense", "went back to position"},
		{"observer", "watcher", "crash", "crashed"},
	} {
		t.Run(c.kind+" "+c.fault, func(t *testing.T) {
			out, after := t.TempDir(), 5
			if c.kind == "observer" {
				after = 1
			}
			args := []string{
				"demo", "-o", out, "--method", "backtrack", "--workers", "2", "--steps", "5000", "--" + c.kind, program + "#" + c.name,
				"--plugin-parameters", c.name + ".theFault=" + c.fault, "--plugin-parameters", fmt.Sprint(c.name, ".after=", after),
			}
			// No timeout is short enough to wait for and long enough to start under any load, so a frozen
			// plug-in is met by the end of the search. Package plugins tests the timeout.
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			output := &tripwire{word: "pid ", trip: interrupt}
			if status := execute(ctx, append(args, "--plugin-timeout", "1h"), output, output); status != exitError {
				t.Errorf("exit status %d", status)
			}
			wantText(t, output.text.String(), c.name, c.want)
			wantText(t, textOf(t, out, "timetable.xml"), ` day="`)
		})
	}
}

func TestAPluginThatCannotStartLeavesTheTimetable(t *testing.T) {
	pluginHome(t)
	out := t.TempDir()
	orarExits(t, 0, "demo", "-o", out, "--first")
	before := textOf(t, out, "timetable.xml")
	wantText(t, orarExits(t, exitError, "demo", "-o", out, "--value", "cheapest", "--plugin-parameters", "cheapest.typo=1"), "typo")
	if textOf(t, out, "timetable.xml") != before {
		t.Error("the timetable was replaced")
	}
}

func TestNoPluginOutlivesAKilledOrar(t *testing.T) {
	if args := os.Getenv("TEST_AS_ORAR"); args != "" { // this is the copy that gets killed
		os.Exit(execute(t.Context(), strings.Split(args, "\n"), os.Stdout, os.Stderr))
	}
	pluginHome(t)
	// Behind a script the kernel's help does not reach the plug-in, which must notice by itself.
	faults := map[string]string{"hang": pluginScript(t, t.TempDir(), "wrapper", "'"+testProgram(t)+"'; exit")}
	if runtime.GOOS == "linux" {
		faults["freeze"] = testProgram(t)
	}
	scratch, err := os.MkdirTemp("", "orar") // short enough to hold a socket
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	for fault, program := range faults {
		host := exec.Command(testProgram(t), "-test.run=^"+t.Name()+"$")
		host.Env = append(os.Environ(), "TMPDIR="+scratch, "TEST_AS_ORAR="+strings.Join([]string{
			"solve", starterWorkspace(t), "--workers=1", "--plugin-timeout=1h", "--value", program, "--plugin-parameters=unruly.theFault=" + fault,
		}, "\n"))
		stderr, err := host.StderrPipe()
		err = errors.Join(err, host.Start())
		if err != nil {
			t.Fatal(err)
		}
		pid := 0
		for lines := bufio.NewScanner(stderr); pid == 0 && lines.Scan(); {
			_, _ = fmt.Sscanf(lines.Text(), "pid %d", &pid)
		}
		if err := host.Process.Kill(); err != nil || pid == 0 {
			t.Fatalf("%s: the plug-in's process is %d; %v", fault, pid, err)
		}
		_, _ = io.Copy(io.Discard, stderr)
		_ = host.Wait()
		for patience := time.Now().Add(time.Minute); processRuns(pid); time.Sleep(10 * time.Millisecond) {
			if time.Now().After(patience) {
				_ = syscall.Kill(pid, syscall.SIGKILL)
				t.Fatalf("%s: the plug-in outlived Orar", fault)
			}
		}
	}
}

// processRuns reports whether a process exists, other than as a zombie that nobody has reaped.
func processRuns(pid int) bool {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return syscall.Kill(pid, 0) == nil && !strings.Contains(string(stat), ") Z ")
}

func TestNamingPlugins(t *testing.T) {
	own, dir, program := pluginHome(t), starterWorkspace(t), testProgram(t)
	solve := func(status int, args ...string) string {
		t.Helper()
		return orarExits(t, status, append([]string{"solve", dir, "--first"}, args...)...)
	}
	wantText(t, solve(exitOK, "--observer", program, "--value", program), "chatter before", "heard started 0", "heard solution 10", "heard finished 10")
	wantText(t, solve(exitUsage, "--backjump", program), "#jumper, #second-jumper")
	wantText(t, solve(exitUsage, "--value", program+"#chooser"), `no value plug-in "chooser"; use one of unruly`)
	wantText(t, solve(exitUsage, "--value", "unruly"), "compact, cheapest, random")
	wantText(t, solve(exitError, "--value", program, "--plugin-parameters", "unruly.colour=red"), `unknown field "colour"`)
	wantText(t, solve(exitOK, "--variable", "rank-forward", "--plugin-parameters", "unruli.after=1"), "unruli, which this run does not use")
	wantText(t, orarExits(t, exitOK, "strategies", program, "--json"), `"name": "watcher"`)

	pluginScript(t, own, "plugins/mine", "exec '"+program+"'")
	pluginScript(t, own, "plugins/broken", "exit 1")
	solve(exitOK, "--value", "unruly")
	wantText(t, orarExits(t, exitOK, "strategies"), "set-times-backward", "misbehaves to order", "broken is not a plug-in")
}

func TestAWorkspaceRunsNothingWithoutLeave(t *testing.T) {
	own, dir := pluginHome(t), starterWorkspace(t)
	trace := filepath.Join(t.TempDir(), "ran")
	body := "touch '" + trace + "'; exec '" + testProgram(t) + "'"
	script := pluginScript(t, dir, "bin/theirs", body)
	pluginScript(t, own, "plugins/mine", body)
	ran := func() bool { return os.Remove(trace) == nil }

	for _, yaml := range []string{"value: bin/theirs", "observer: [bin/theirs#watcher]", "plugins: bin\nvalue: unruly", "value: unruly"} {
		putText(t, dir, "orar.yaml", yaml)
		wantText(t, orarExits(t, exitError, "solve", dir, "--first"), "--allow-plugins")
		if ran() {
			t.Errorf("%q ran a program by itself", yaml)
		}
		orarExits(t, exitOK, "solve", dir, "--first", "--allow-plugins")
		if !ran() {
			t.Errorf("%q ran nothing when it was allowed to", yaml)
		}
	}
	for _, yaml := range []string{"allow-plugins: true", "trusted-workspaces: [.]"} {
		putText(t, dir, "orar.yaml", "value: bin/theirs\n"+yaml)
		wantText(t, orarExits(t, exitError, "solve", dir, "--first"), "a workspace cannot set")
		if ran() {
			t.Errorf("%q let a workspace trust itself", yaml)
		}
	}

	putText(t, dir, "orar.yaml", "value: bin/theirs\nplugin-parameters:\n  unruly: {theFault: none, after: 3}")
	putText(t, own, "settings.yaml", fmt.Sprintf("trusted-workspaces: [%q]", dir))
	orarExits(t, exitOK, "solve", dir, "--first")
	if !ran() {
		t.Error("the user's own settings did not allow it")
	}
	digest := fmt.Sprintf("%x", sha256.Sum256([]byte(textOf(t, script))))
	wantText(t, orarExits(t, exitError, "solve", dir, "--plugin-sha256", strings.Repeat("0", 64)), digest, "not pinned")
	if ran() {
		t.Error("a program ran with the wrong digest")
	}
	orarExits(t, exitOK, "solve", dir, "--first", "--plugin-sha256", digest)
}
