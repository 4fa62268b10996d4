//go:build unix

package main

import (
	"bufio"
	"cmp"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"testing"
)

func TestAHangUpWritesTheBestSoFar(t *testing.T) {
	if dir := os.Getenv("TEST_SEARCH_INTO"); dir != "" {
		os.Exit(execute(untilSignal(), []string{"demo", "-o", dir, "--time=0", "--workers=1"}, os.Stdout, os.Stderr))
	}
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("hang-ups are ignored here, as under nohup")
	}
	dir := t.TempDir()
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "TEST_SEARCH_INTO="+dir)
	terminal, err := child.StderrPipe()
	if err := cmp.Or(err, child.Start()); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(terminal).ReadString('\n')
	wantText(t, line, "s  ")
	terminal.Close()
	for range 2 {
		_ = child.Process.Signal(syscall.SIGHUP) // it may have ended by the second
	}
	if err := child.Wait(); child.ProcessState.ExitCode() < 0 {
		t.Fatal(err)
	}
	wantText(t, textOf(t, dir, "timetable.xml"), "day=")
}
