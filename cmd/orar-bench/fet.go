package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// fetRace runs Orar and fet-cl in turn on each file, one core each.
type fetRace struct {
	*bench
	corpus
	cache, accepts        string
	first, soft, alone    bool
	firstLimit, softLimit time.Duration
}

// fetResult is all that was measured on one file.
type fetResult struct {
	instance
	loaded bool
	// judged counts Orar's feasible timetables and refused those of them that FET did not accept. checked counts
	// FET's timetables and faulted those of them in which Orar found a hard rule broken.
	judged, refused, checked, faulted int

	// solved, seconds and peer are the race for a first timetable.
	solved  bool
	seconds float64
	peer    peerRun

	// conflicts and peerConflicts are FET's totals for the two timetables, if compared.
	compared                 bool
	conflicts, peerConflicts float64
}

func fetBenchmark(flags *flag.FlagSet, b *bench) func() error {
	r := &fetRace{bench: b, first: true, soft: true}
	r.addFlags(flags, "/usr/share/doc/fet-data/examples")
	cache, _ := os.UserCacheDir() // without one, the folder is made where we are
	flags.StringVar(&r.cache, "cache", filepath.Join(cache, "orar-bench"), "the `folder` that keeps FET's runs; delete it to run FET again")
	flags.DurationVar(&r.firstLimit, "first-time", peerLimit*time.Second, "Orar's time to find a first timetable")
	flags.DurationVar(&r.softLimit, "soft-time", 10*time.Second, "Orar's time to lower the soft conflicts")
	flags.BoolVar(&r.alone, "alone", false, "only time Orar's first timetables, without running FET's solver")
	flags.Func("parts", "a `list` of what to measure (default first,soft)", func(s string) error {
		parts := strings.Split(s, ",")
		r.first, r.soft = slices.Contains(parts, "first"), slices.Contains(parts, "soft")
		if slices.ContainsFunc(parts, func(part string) bool { return part != "first" && part != "soft" }) {
			return errors.New("the parts are first and soft")
		}
		return nil
	})
	return r.race
}

func (r *fetRace) race() error {
	instances, err := r.list(regexp.MustCompile(`^FET-\d+-official/.*\.fet$`))
	if err != nil {
		return err
	}
	if _, err := exec.LookPath("fet-cl"); err != nil {
		return fmt.Errorf("%w; install FET", err)
	}
	r.accepts, err = r.judge("fet-accepts")
	if err != nil {
		return err
	}
	r.printf("%17s %17s\n"+fetRow, "first, seconds", "soft conflicts", "Orar", "FET", "Orar", "FET", "file")
	results, err := measureAll(instances, r.jobs, func(in instance) (fetResult, error) {
		result := fetResult{instance: in}
		err := r.measure(&result)
		r.printf(fetRow, figure(result.solved, result.seconds), figure(result.peer.Solved, result.peer.Seconds),
			figure(result.compared, result.conflicts), figure(result.compared, result.peerConflicts), in.label())
		return result, err
	})
	report(r.bench, results, r.figures)
	return err
}

const fetRow = "%8s %8s %8s %8s  %s"

func figure(known bool, value float64) string {
	if !known {
		return "-"
	}
	return strconv.FormatFloat(value, 'f', 2, 64)
}

func (r *fetRace) measure(result *fetResult) error {
	problem, err := os.ReadFile(result.path)
	if err != nil {
		return err
	}
	if _, err := r.run(1, 0, "check", result.path); err != nil {
		return err
	}
	result.loaded = true
	if r.alone {
		return r.measureFirst(result)
	}
	hard := hardOnly(problem)
	result.peer, err = r.peer(result, "hard", hard)
	if err != nil {
		return err
	}
	if r.first {
		if err := r.measureFirst(result); err != nil {
			return err
		}
	}
	// What FET cannot solve on the hard rules alone, it is not asked to solve with the soft ones too.
	if !r.soft || !result.peer.Solved || bytes.Equal(hard, problem) {
		return nil
	}
	peer, err := r.peer(result, "soft", problem)
	if err != nil || !peer.Solved {
		return err
	}
	return r.measureSoft(result, peer)
}

// peer has FET solve a version of the file, and Orar check its timetable against the file as it is.
func (r *fetRace) peer(result *fetResult, version string, problem []byte) (peerRun, error) {
	run, err := runPeer(problem, filepath.Join(r.cache, version, result.name))
	if err != nil || !run.Solved {
		return run, err
	}
	o, err := r.run(1, 0, "check", result.path, run.Timetable)
	if err != nil {
		return run, err
	}
	result.checked++
	if o.Hard > 0 || o.Unplaced > 0 {
		result.faulted++
		r.printf("TOO STRICT: orar check faults %s", run.Timetable)
	}
	return run, nil
}

// solveAndJudge returns the path of Orar's timetable, or "" unless it is feasible and FET accepts it.
func (r *fetRace) solveAndJudge(result *fetResult, limit time.Duration, more ...string) (string, outcome, error) {
	out := filepath.Join(r.scratch, result.name)
	o, err := r.solve(result.path, out, 1, limit, more...)
	if err != nil || !o.feasible() {
		return "", o, err
	}
	timetable := filepath.Join(out, "activities.xml")
	verdict, accepted, err := ask(r.accepts, result.path, timetable)
	if err != nil {
		return "", o, err
	}
	result.judged++
	if !accepted {
		result.refused++
		r.printf("NOT ACCEPTED: %s: %s", result.name, verdict)
		return "", o, nil
	}
	return timetable, o, nil
}

func (r *fetRace) measureFirst(result *fetResult) error {
	timetable, o, err := r.solveAndJudge(result, r.firstLimit, "--first")
	result.solved, result.seconds = timetable != "", o.seconds
	return err
}

func (r *fetRace) measureSoft(result *fetResult, peer peerRun) error {
	timetable, _, err := r.solveAndJudge(result, r.softLimit)
	if err != nil || timetable == "" {
		return err
	}
	var totals [2]float64
	for i, path := range []string{timetable, peer.Timetable} {
		verdict, accepted, err := ask(r.accepts, "--soft", result.path, path)
		if err != nil {
			return err
		}
		if !accepted { // FET can stall on a broken rule of a very high weight
			r.printf("NO SOFT TOTAL for %s timetable: %s: %s", []string{"Orar's", "FET's"}[i], result.name, verdict)
			return nil
		}
		if _, err := fmt.Sscanf(verdict, "accepted, soft conflicts %g", &totals[i]); err != nil {
			return fmt.Errorf("fet-accepts said %q: %w", verdict, err)
		}
	}
	result.compared, result.conflicts, result.peerConflicts = true, totals[0], totals[1]
	return nil
}

func (r *fetRace) figures(results []fetResult) {
	var sum fetResult
	var leads []float64
	for _, x := range results {
		sum.judged, sum.refused = sum.judged+x.judged, sum.refused+x.refused
		sum.checked, sum.faulted = sum.checked+x.checked, sum.faulted+x.faulted
		sum.conflicts, sum.peerConflicts = sum.conflicts+x.conflicts, sum.peerConflicts+x.peerConflicts
		switch slow := x.peer.Solved && x.peer.Seconds >= 1; {
		case slow && x.solved:
			leads = append(leads, x.peer.Seconds/x.seconds)
		case slow:
			leads = append(leads, 0)
		}
	}
	r.printf("  loaded: %d", count(results, func(x fetResult) bool { return x.loaded }))
	r.printf("  Orar's feasible timetables that FET accepts: %d of %d", sum.judged-sum.refused, sum.judged)
	r.printf("  FET's timetables in which Orar finds no hard rule broken: %d of %d", sum.checked-sum.faulted, sum.checked)
	if r.first {
		for _, limit := range []float64{peerLimit, 10} {
			r.printf("  solved within %g s: Orar %d, FET %d", limit,
				count(results, func(x fetResult) bool { return x.solved && x.seconds <= limit }),
				count(results, func(x fetResult) bool { return x.peer.Solved && x.peer.Seconds <= limit }))
		}
		r.printf("  median of FET's time over Orar's, on the %d files that FET solves in a second or more (0 where Orar does not): %s",
			len(leads), figure(len(leads) > 0, median(leads)))
	}
	if r.soft {
		compared := count(results, func(x fetResult) bool { return x.compared })
		r.printf("  soft conflicts over the %d files with soft weights that both solve: Orar %.2f, FET %.2f, ratio %s",
			compared, sum.conflicts, sum.peerConflicts, figure(sum.peerConflicts > 0, sum.conflicts/sum.peerConflicts))
		r.printf("  files where Orar's are no higher: %d of %d",
			count(results, func(x fetResult) bool { return x.compared && x.conflicts <= x.peerConflicts }), compared)
	}
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
