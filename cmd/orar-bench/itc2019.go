package main

import (
	"bufio"
	"bytes"
	"flag"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// baseline is what others have reached on an instance; 0 stands for nothing.
type baseline struct{ best, uniTime int }

type itc2019Race struct {
	itcRace
	baselines map[string]baseline
}

func itc2019Benchmark(flags *flag.FlagSet, b *bench) func() error {
	r := &itc2019Race{itcRace: itcRace{bench: b, solution: "solution.xml"}}
	r.addFlags(flags, "../shared/data/itc2019")
	flags.DurationVar(&r.limit, "time", 30*time.Second, "Orar's time for each instance")
	flags.IntVar(&r.workers, "workers", 1, "Orar's workers, and the cores that it may use")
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
	r.baselines, err = readBaselines(filepath.Join(r.dir, "baseline.tsv"))
	if err != nil {
		return err
	}
	r.printf("%7s %7s %7s  %s", "cost", "best", "UniTime", "instance")
	results, err := measureAll(instances, r.jobs, func(in instance) (itcResult, error) {
		result, err := r.judged(in)
		known := r.baselines[in.name]
		r.printf("%7s %7s %7s  %s", orDash(result.cost, result.feasible), orDash(known.best, known.best > 0),
			orDash(known.uniTime, known.uniTime > 0), in.label())
		return result, err
	})
	report(r.bench, results, r.figures)
	return err
}

// readBaselines reads, by file name, the best known costs and UniTime's from a table with the columns instance,
// classes, students, best_known and unitime_120s. There are none if the table does not exist.
func readBaselines(path string) (map[string]baseline, error) {
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		err = nil
	}
	baselines := map[string]baseline{}
	for lines := bufio.NewScanner(bytes.NewReader(data)); lines.Scan(); {
		if cells := strings.Split(lines.Text(), "\t"); len(cells) >= 5 {
			best, _ := strconv.Atoi(cells[3]) // a heading or a dash counts as nothing
			uniTime, _ := strconv.Atoi(cells[4])
			baselines[cells[0]+".xml"] = baseline{best, uniTime}
		}
	}
	return baselines, err
}

func (r *itc2019Race) figures(results []itcResult) {
	logs, rated := 0.0, 0
	for _, x := range results {
		if best := r.baselines[x.name].best; best > 0 && x.feasible {
			logs, rated = logs+math.Log(float64(x.cost)/float64(best)), rated+1
		}
	}
	r.printf("  feasible, at the cost that itc2019-score finds: %d", count(results, func(x itcResult) bool { return x.feasible }))
	r.printf("  cheaper than UniTime in 120 s: %d of %d",
		count(results, func(x itcResult) bool { return x.feasible && x.cost < r.baselines[x.name].uniTime }),
		count(results, func(x itcResult) bool { return r.baselines[x.name].uniTime > 0 }))
	if rated > 0 {
		r.printf("  geometric mean of cost over best known (%s, workers %d, seed %d): %.3f, on %d of %d", r.limit, r.workers, r.seed,
			math.Exp(logs/float64(rated)), rated, count(results, func(x itcResult) bool { return r.baselines[x.name].best > 0 }))
	}
}
