package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"time"
)

// itcResult is Orar's result on one instance, once the judge has agreed with it.
type itcResult struct {
	instance
	feasible    bool
	cost, bound int
}

type itcRace struct {
	*bench
	corpus
	limit   time.Duration
	workers int
	scorer  string
	// solution is the file of results that the judge reads.
	solution string
}

func itcBenchmark(flags *flag.FlagSet, b *bench) func() error {
	r := &itcRace{bench: b, solution: "timetable.sol"}
	r.addFlags(flags, "../shared/data/itc2007")
	flags.DurationVar(&r.limit, "time", 10*time.Second, "Orar's time for each instance")
	flags.IntVar(&r.workers, "workers", 1, "Orar's workers, and the cores that it may use")
	return r.race
}

func (r *itcRace) race() error {
	instances, err := r.list(regexp.MustCompile(`\.ctt$`))
	if err != nil {
		return err
	}
	r.scorer, err = r.judge("ctt-score")
	if err != nil {
		return err
	}
	r.printf("%6s %6s  %s", "cost", "bound", "instance")
	results, err := measureAll(instances, r.jobs, r.measure)
	report(r.bench, results, r.figures)
	return err
}

func (r *itcRace) measure(in instance) (itcResult, error) {
	result, err := r.judged(in)
	r.printf("%6s %6s  %s", orDash(result.cost, result.feasible), orDash(result.bound, result.feasible), in.label())
	return result, err
}

// orDash writes a number, or a dash if there is none.
func orDash(n int, known bool) string {
	if !known {
		return "-"
	}
	return strconv.Itoa(n)
}

// judged solves an instance, and fails unless the judge agrees with what Orar says of a feasible result.
func (r *itcRace) judged(in instance) (itcResult, error) {
	result, out := itcResult{instance: in}, filepath.Join(r.scratch, in.name)
	o, err := r.solve(in.path, out, r.workers, r.limit)
	if err != nil || !o.feasible() {
		return result, err
	}
	said, feasible, err := ask(r.scorer, in.path, filepath.Join(out, r.solution))
	if err != nil {
		return result, err
	}
	var judged struct{ Cost int }
	if err := json.Unmarshal([]byte(said), &judged); err != nil {
		return result, err
	}
	if !feasible || judged.Cost != o.Cost {
		return result, fmt.Errorf("orar says feasible at cost %d, but %s says %s", o.Cost, filepath.Base(r.scorer), said)
	}
	result.feasible, result.cost, result.bound = true, o.Cost, o.Bound
	return result, nil
}

func (r *itcRace) figures(results []itcResult) {
	sum, bounds := 0, 0
	for _, result := range results {
		sum, bounds = sum+result.cost, bounds+result.bound
	}
	r.printf("  feasible, at the cost that ctt-score finds: %d", count(results, func(x itcResult) bool { return x.feasible }))
	r.printf("  sum of their costs (%s, workers %d, seed %d): %d", r.limit, r.workers, r.seed, sum)
	r.printf("  sum of their lower bounds: %d", bounds)
	r.printf("  proved optimal: %d", count(results, func(x itcResult) bool { return x.feasible && x.bound == x.cost }))
}
