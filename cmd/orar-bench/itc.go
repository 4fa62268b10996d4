package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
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
	// limit is the one of limits that is being run.
	limit   time.Duration
	limits  []time.Duration
	workers int
	scorer  string
	// solution is the file of results that the judge reads.
	solution string
}

func itcBenchmark(flags *flag.FlagSet, b *bench) func() error {
	r := &itcRace{bench: b, solution: "timetable.sol"}
	r.addFlags(flags, "../shared/data/itc2007")
	r.addBudgetFlags(flags, 10*time.Second)
	return r.race
}

func (r *itcRace) addBudgetFlags(flags *flag.FlagSet, limit time.Duration) {
	r.limits = []time.Duration{limit}
	flags.Func("time", fmt.Sprintf("Orar's time for each instance, or a `list` of them (default %s)", limit), func(list string) error {
		r.limits = nil
		for s := range strings.SplitSeq(list, ",") {
			limit, err := time.ParseDuration(s)
			if err != nil || limit <= 0 {
				return errors.New("write times such as 10s,1m")
			}
			r.limits = append(r.limits, limit)
		}
		return nil
	})
	flags.IntVar(&r.workers, "workers", 1, "Orar's workers, and the cores that it may use")
	r.addPlotFlag(flags)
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
	baselines, err := readBaselines(r.dir)
	if err != nil {
		return err
	}
	series, err := r.sweep(func() (float64, error) {
		r.printf("%6s %6s  %s", "cost", "bound", "instance")
		results, err := measureAll(instances, r.jobs, r.measure)
		report(r.bench, results, r.figures)
		return sumOfCosts(results), err
	})
	if err != nil {
		return err
	}
	var peer, best float64
	for _, in := range instances {
		peer, best = peer+float64(baselines.of(in, "cpsolver_60s")), best+float64(baselines.of(in, "reference"))
	}
	return r.draw(costChart(fmt.Sprintf("Sum of %d costs", len(instances)), series,
		peerMark("UniTime's CPSolver", time.Minute, peer), r.level("Published timetables", best)))
}

// sumOfCosts is 0 unless every instance has a timetable.
func sumOfCosts(results []itcResult) (sum float64) {
	for _, x := range results {
		if !x.feasible {
			return 0
		}
		sum += float64(x.cost)
	}
	return sum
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
	r.printf("  sum of their costs (%s, %s, workers %d, seed %d): %d", r.method, r.limit, r.workers, r.seed, sum)
	r.printf("  sum of their lower bounds: %d", bounds)
	r.printf("  proved optimal: %d", count(results, func(x itcResult) bool { return x.feasible && x.bound == x.cost }))
}
