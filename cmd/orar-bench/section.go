package main

import (
	"context"
	"errors"
	"flag"
	"fmt"

	"github.com/orar-solver/orar/cmd/internal/requests"
	"github.com/orar-solver/orar/solver/section"
)

// sectionBenchmark repeats Table 1 of Banks, van Beek and Meisels on generated schools, with both sectioning methods,
// and prints it as Markdown. The percentages repeat exactly; the seconds, those of each run in the order of the
// schools, do not.
func sectionBenchmark(flags *flag.FlagSet, b *bench) func() error {
	schools := flags.Int("seeds", 2, "the number of schools in each cell")
	steps := flags.Int64("steps", 15_000_000, "the budget of each run")
	return func() error {
		options := func(method string) section.Options {
			return section.Options{Method: method, Steps: *steps, Seed: int64(b.seed), Workers: 1}
		}
		b.printf("| Spare rooms | Courses | Students | incremental | auto | Seconds, incremental | Seconds, auto |")
		b.printf("|---|---|---|---|---|---|---|")
		for _, spare := range []float64{0, 2.5} {
			for courses := 100; courses <= 200; courses += 50 {
				for students := 750; students <= 2000; students += 250 {
					shape := requests.Shape{Students: students, Courses: courses, SpareRooms: spare}
					old, oldSeconds, oldErr := satisfiedShare(shape, *schools, options("incremental"))
					auto, autoSeconds, autoErr := satisfiedShare(shape, *schools, options("auto"))
					if err := errors.Join(oldErr, autoErr); err != nil {
						return err
					}
					b.printf("| %g%% | %d | %d | %.1f | %.1f |%s |%s |", spare, courses, students, old, auto, oldSeconds, autoSeconds)
				}
			}
		}
		return nil
	}
}

// satisfiedShare returns the percentage of satisfied students over the schools with seeds from 1, rounded down to a tenth.
func satisfiedShare(shape requests.Shape, schools int, o section.Options) (percentage float64, seconds string, err error) {
	satisfied := 0
	for seed := range schools {
		shape.Seed = int64(seed + 1)
		p, _ := requests.Generate(shape)
		r, err := section.Solve(context.Background(), p, o)
		if err != nil {
			return 0, "", err
		}
		satisfied += r.Satisfied
		seconds += fmt.Sprintf(" %.2f", r.Elapsed.Seconds())
	}
	return float64(1000*satisfied/max(1, schools*shape.Students)) / 10, seconds, nil
}
