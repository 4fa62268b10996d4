// Orar-bench measures a built orar program from outside, as a user would run it. docs/benchmarks.md has its results.
//
//	orar-bench fet     races Orar against fet-cl on FET's example files
//	orar-bench itc     sums the costs on the 21 ITC-2007 curriculum-based instances
//	orar-bench itc2019 compares the costs on the ITC-2019 instances with the best known
//	orar-bench scale   times generated problems of growing size
//	orar-bench section repeats the sectioning paper's table, in process
//
// Each prints a line for each problem as it goes, and then its figures; "orar-bench fet -h" lists the flags. Every
// timetable is judged by a program that shares no code with Orar. The figures for files are also given for the
// held-out third alone: the files that tuning must not look at. With -plot, fet, itc and itc2019 draw Orar and its
// peer against time.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"sync"
)

// benchmarks add their own flags, and return what to run once the flags are parsed.
var benchmarks = map[string]func(*flag.FlagSet, *bench) func() error{
	"fet": fetBenchmark, "itc": itcBenchmark, "itc2019": itc2019Benchmark, "scale": scaleBenchmark, "section": sectionBenchmark,
}

// bench is what all benchmarks share.
type bench struct {
	orar, method string
	seed         int
	scratch      string
	plot         string

	printing sync.Mutex
	out      io.Writer
}

func (b *bench) printf(format string, args ...any) {
	b.printing.Lock()
	defer b.printing.Unlock()
	fmt.Fprintf(b.out, format+"\n", args...)
}

func main() {
	if len(os.Args) < 2 || benchmarks[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: orar-bench fet|itc|itc2019|scale|section [flags]; add -h for the flags")
		os.Exit(2)
	}
	b := &bench{out: os.Stdout}
	flags := flag.NewFlagSet("orar-bench "+os.Args[1], flag.ExitOnError)
	flags.StringVar(&b.orar, "orar", "orar", "the orar `program` to measure")
	flags.StringVar(&b.method, "method", "auto", "Orar's search `method`; itc and itc2019 take a list")
	flags.IntVar(&b.seed, "seed", 1, "Orar's seed")
	run := benchmarks[os.Args[1]](flags, b)
	_ = flags.Parse(os.Args[2:]) // it exits on an error
	if flags.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "orar-bench takes only flags, not %q\n", flags.Arg(0))
		os.Exit(2)
	}
	if err := b.inScratch(run); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func (b *bench) inScratch(run func() error) (err error) {
	b.scratch, err = os.MkdirTemp("", "orar-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	return run()
}
