package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// outcome is what one run of orar said and took.
type outcome struct {
	Status   string `json:"status"`
	Hard     int    `json:"hard"`
	Cost     int    `json:"cost"`
	Bound    int    `json:"bound"`
	Unplaced int    `json:"unplaced"`

	// seconds is the time of the whole process.
	seconds float64
}

func (o outcome) feasible() bool { return o.Status == "feasible" || o.Status == "optimal" }

// grace is how long a run may outlast its time limit before it counts as hung.
const grace = 2 * time.Minute

// exitNoTimetable is orar's status for a problem that it did not solve or a timetable that breaks a hard rule.
const exitNoTimetable = 3

// command prepares a run of orar on so many cores, with no settings but those in args.
func (b *bench) command(ctx context.Context, cores int, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, b.orar, args...)
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "ORAR_") {
			cmd.Env = append(cmd.Env, variable)
		}
	}
	cmd.Env = append(cmd.Env, "GOMAXPROCS="+strconv.Itoa(cores))
	return cmd
}

// run runs a command that prints a summary.
func (b *bench) run(cores int, limit time.Duration, args ...string) (outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit+grace)
	defer cancel()
	cmd := b.command(ctx, cores, append(args, "--json")...)
	began := time.Now()
	said, err := cmd.Output()
	o := outcome{seconds: time.Since(began).Seconds()}
	if err != nil && cmd.ProcessState.ExitCode() != exitNoTimetable {
		return o, explained("orar "+args[0], err)
	}
	return o, json.Unmarshal(said, &o)
}

func (b *bench) solveArgs(problem, out string, workers int, limit time.Duration) []string {
	return []string{"solve", problem, "-o", out, "--quiet", "--time", limit.String(), "--method", cmp.Or(b.method, "auto"),
		"--workers", strconv.Itoa(workers), "--seed", strconv.Itoa(b.seed)}
}

func (b *bench) solve(problem, out string, workers int, limit time.Duration, more ...string) (outcome, error) {
	return b.run(workers, limit, append(b.solveArgs(problem, out, workers, limit), more...)...)
}

// ask runs a judge, whose exit status 1 means no.
func ask(judge string, args ...string) (said string, yes bool, err error) {
	cmd := exec.Command(judge, args...)
	out, err := cmd.Output()
	if err != nil && (cmd.ProcessState.ExitCode() != 1 || len(out) == 0) {
		return "", false, explained(judge, err)
	}
	return strings.TrimSpace(string(out)), err == nil, nil
}

// explained adds to an error what the program said about it.
func explained(program string, err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return fmt.Errorf("%s: %w: %.500s", program, err, strings.TrimSpace(string(exit.Stderr)))
	}
	return fmt.Errorf("%s: %w", program, err)
}
