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
	cache, accepts            string
	modes, first, soft, alone bool
	seeds                     int
	firstLimit, softLimit     time.Duration
}

// fetResult is all that was measured on one file.
type fetResult struct {
	instance
	loaded bool
	// judged counts Orar's feasible timetables and refused those of them that FET did not accept. checked counts
	// FET's timetables and faulted those of them in which Orar found a hard rule broken.
	judged, refused, checked, faulted int

	// These are the race for a first timetable. Slowest is Orar's longest time over several seeds.
	solved, refuted  bool
	seconds, slowest float64
	peer             peerRun

	// conflicts and peerConflicts are FET's totals for the two timetables, if compared, and bound is the least that Orar proves.
	compared                        bool
	conflicts, peerConflicts, bound float64
}

func (x fetResult) quick() bool { return x.peer.Solved && x.peer.Seconds < quickSeconds }

func fetBenchmark(flags *flag.FlagSet, b *bench) func() error {
	r := &fetRace{bench: b, first: true, soft: true}
	r.addFlags(flags, "/usr/share/doc/fet-data/examples")
	cache, _ := os.UserCacheDir() // without one, the folder is made where we are
	flags.StringVar(&r.cache, "cache", filepath.Join(cache, "orar-bench"), "the `folder` that keeps FET's runs; delete it to run FET again")
	r.addPlotFlag(flags)
	flags.DurationVar(&r.firstLimit, "first-time", 10*time.Second, "each program's time to find a first timetable")
	flags.BoolVar(&r.modes, "modes", false, "run the files in FET's other modes, instead of the Official ones")
	flags.IntVar(&r.seeds, "seeds", 0, "also time Orar with so many seeds on the files that FET solves in under a second")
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
	folders := "official"
	if r.modes {
		folders = "mornings-afternoons|terms|block-planning"
	}
	instances, err := r.list(regexp.MustCompile(`^FET-\d+-(` + folders + `)/.*\.fet$`))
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
	return errors.Join(err, r.draw(r.solvedChart(results)))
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
	if r.first {
		result.peer, err = r.peer(result, "hard", hard, r.firstLimit)
		if err != nil {
			return err
		}
		if err := errors.Join(r.measureFirst(result), r.measureSeeds(result)); err != nil {
			return err
		}
	}
	if !r.soft || bytes.Equal(hard, problem) {
		return nil
	}
	peer, err := r.peer(result, "soft", problem, peerSoftLimit)
	if err != nil || !peer.Solved {
		return err
	}
	return r.measureSoft(result, peer)
}

// peerSoftLimit is FET's time for a file with its soft weights. It stops at its first timetable.
const peerSoftLimit = time.Minute

// peer has FET solve a version of the file, and Orar check its timetable against the file as it is.
func (r *fetRace) peer(result *fetResult, version string, problem []byte, limit time.Duration) (peerRun, error) {
	run, err := runPeer(problem, filepath.Join(r.cache, version+"-"+limit.String(), result.name), limit)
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
	result.solved, result.refuted, result.seconds = timetable != "", o.Status == "infeasible", o.seconds
	return err
}

func (r *fetRace) measureSeeds(result *fetResult) error {
	for seed := 1; seed <= r.seeds && result.quick(); seed++ {
		o, err := r.solve(result.path, filepath.Join(r.scratch, result.name), 1, r.firstLimit, "--first", "--seed", strconv.Itoa(seed))
		if err != nil {
			return err
		}
		if o.seconds > quickSeconds {
			r.printf("%8.2f with seed %d: %s", o.seconds, seed, result.label())
		}
		result.slowest = max(result.slowest, o.seconds)
	}
	return nil
}

func (r *fetRace) measureSoft(result *fetResult, peer peerRun) error {
	timetable, o, err := r.solveAndJudge(result, r.softLimit)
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
	result.bound = float64(o.Bound) / 100 // FET charges a hundredth of each weight
	return nil
}
