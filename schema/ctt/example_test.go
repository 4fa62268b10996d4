package ctt_test

import (
	"fmt"
	"log"

	"github.com/orar-solver/orar/schema/ctt"
)

// A solution is scored with the competition's costs: 5 missing seats, and a lecture on its own at 2.
func Example() {
	p, err := ctt.Read("toy.ctt", []byte(`Name: Toy
Courses: 1
Rooms: 1
Days: 2
Periods_per_day: 2
Curricula: 1
Constraints: 0

COURSES:
Algebra Ada 1 1 35

ROOMS:
Hall 30

CURRICULA:
Year1 1 Algebra

UNAVAILABILITY_CONSTRAINTS:

END.
`))
	if err != nil {
		log.Fatal(err)
	}
	t, err := ctt.ReadTimetable(p, "toy.sol", []byte("Algebra Hall 1 0\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cost:", p.Score(t).Cost)
	// Output: cost: 7
}
