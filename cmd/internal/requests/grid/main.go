// Grid repeats Table 1 of Banks, van Beek and Meisels on generated schools, with both sectioning methods, and prints
// it as Markdown. The percentages repeat exactly; the seconds, those of each run in the order of the seeds, do not.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"

	"github.com/orar-solver/orar/cmd/internal/requests"
	"github.com/orar-solver/orar/solver/section"
)

func main() {
	seeds := flag.Int("seeds", 2, "the number of schools in each cell")
	steps := flag.Int64("steps", 15_000_000, "the budget of each run")
	flag.Parse()
	fmt.Println("| Spare rooms | Courses | Students | incremental | auto | Seconds, incremental | Seconds, auto |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for _, spare := range []float64{0, 2.5} {
		for courses := 100; courses <= 200; courses += 50 {
			for students := 750; students <= 2000; students += 250 {
				shape := requests.Shape{Students: students, Courses: courses, SpareRooms: spare}
				old, oldSeconds := measure(shape, *seeds, section.Options{Method: "incremental", Steps: *steps})
				auto, autoSeconds := measure(shape, *seeds, section.Options{Method: "auto", Steps: *steps})
				fmt.Printf("| %g%% | %d | %d | %.1f | %.1f |%s |%s |\n", spare, courses, students, old, auto, oldSeconds, autoSeconds)
			}
		}
	}
}

// measure returns the percentage of satisfied students over the seeds from 1, rounded down to a tenth.
func measure(shape requests.Shape, seeds int, o section.Options) (percentage float64, seconds string) {
	o.Seed, o.Workers = 1, 1
	satisfied := 0
	for seed := range seeds {
		shape.Seed = int64(seed + 1)
		p, _ := requests.Generate(shape)
		r, err := section.Solve(context.Background(), p, o)
		if err != nil {
			log.Fatal(err)
		}
		satisfied += r.Satisfied
		seconds += fmt.Sprintf(" %.2f", r.Elapsed.Seconds())
	}
	return float64(1000*satisfied/max(1, seeds*shape.Students)) / 10, seconds
}
