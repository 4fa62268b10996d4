package main

import (
	"flag"
	"fmt"
	"math"
	"regexp"
	"slices"
	"time"
)

type itc2019Race struct {
	itcRace
	baselines baselines
}

func itc2019Benchmark(flags *flag.FlagSet, b *bench) func() error {
	r := &itc2019Race{itcRace: itcRace{bench: b, solution: "solution.xml"}}
	r.addFlags(flags, "../shared/data/itc2019")
	r.addBudgetFlags(flags, 30*time.Second)
	return r.race
}

func (r *itc2019Race) race() error {
	instances, err := r.list(regexp.MustCompile(`(^|/)[^./]*\.xml$`)) // a second dot marks a solution
	if err != nil {
		return err
	}
	r.scorer, err = r.judge("itc2019-score")
	if err != nil {
		return err
	}
	r.baselines, err = readBaselines(r.dir)
	if err != nil {
		return err
	}
	// The chart compares like with like: the instances on which UniTime has a timetable.
	inChart := func(in instance) bool { return r.best(in) > 0 && r.uniTime(in) > 0 }
	series, err := r.sweep(func() (float64, error) {
		r.printf("%7s %7s %7s  %s", "cost", "best", "UniTime", "instance")
		results, err := measureAll(instances, r.jobs, r.measure)
		report(r.bench, results, r.figures)
		results = slices.DeleteFunc(results, func(x itcResult) bool { return !inChart(x.instance) })
		if mean, rated := r.overBest(results); rated == len(results) {
			return mean, err
		}
		return 0, err
	})
	if err != nil {
		return err
	}
	var uniTime []itcResult
	for _, in := range instances {
		if inChart(in) {
			uniTime = append(uniTime, itcResult{instance: in, feasible: true, cost: r.uniTime(in)})
		}
	}
	peer, rated := r.overBest(uniTime)
	return r.draw(costChart(fmt.Sprintf("Cost over best known, geometric mean of %d", rated), series,
		peerMark("UniTime", 2*time.Minute, peer), r.level("Best known", 1)))
}

func (r *itc2019Race) best(in instance) int    { return r.baselines.of(in, "best_known") }
func (r *itc2019Race) uniTime(in instance) int { return r.baselines.of(in, "unitime_120s") }

func (r *itc2019Race) measure(in instance) (itcResult, error) {
	result, err := r.judged(in)
	r.printf("%7s %7s %7s  %s", orDash(result.cost, result.feasible), orDash(r.best(in), r.best(in) > 0),
		orDash(r.uniTime(in), r.uniTime(in) > 0), in.label())
	return result, err
}

// overBest is the geometric mean of cost over best known, on so many results as have both.
func (r *itc2019Race) overBest(results []itcResult) (mean float64, rated int) {
	logs := 0.0
	for _, x := range results {
		if best := r.best(x.instance); best > 0 && x.feasible {
			logs, rated = logs+math.Log(float64(x.cost)/float64(best)), rated+1
		}
	}
	if rated == 0 {
		return 0, 0
	}
	return math.Exp(logs / float64(rated)), rated
}

func (r *itc2019Race) figures(results []itcResult) {
	r.printf("  feasible, at the cost that itc2019-score finds: %d", count(results, func(x itcResult) bool { return x.feasible }))
	r.printf("  cheaper than UniTime in 120 s: %d of %d",
		count(results, func(x itcResult) bool { return x.feasible && x.cost < r.uniTime(x.instance) }),
		count(results, func(x itcResult) bool { return r.uniTime(x.instance) > 0 }))
	if mean, rated := r.overBest(results); rated > 0 {
		r.printf("  geometric mean of cost over best known (%s, workers %d, seed %d): %.3f, on %d of %d", r.limit, r.workers, r.seed,
			mean, rated, count(results, func(x itcResult) bool { return r.best(x.instance) > 0 }))
	}
}
