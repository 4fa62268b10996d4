package section_test

import (
	"context"
	"fmt"
	"log"

	"github.com/orar-solver/orar/solver/section"
)

func ExampleSolve() {
	school := &section.Problem{
		Periods:  2,
		Teachers: map[string]int{"science": 1},
		Courses: []section.Course{
			{ID: "Biology", Subject: "science", Sections: 1, Size: 30},
			{ID: "Physics", Subject: "science", Sections: 1, Size: 30},
			{ID: "Latin", Subject: "languages", Sections: 0, Size: 30},
		},
		Students: []section.Student{{ID: "Ada", Courses: []int{0, 1}}, {ID: "Ben", Courses: []int{1, 2}}},
	}
	result, err := section.Solve(context.Background(), school, section.Options{Steps: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("satisfied:", result.Satisfied)
	for _, unmet := range result.Unmet {
		fmt.Printf("%s lacks %s: %s\n", school.Students[unmet.Student].ID, school.Courses[unmet.Course].ID, unmet.Reason)
	}
	// Output:
	// satisfied: 1
	// Ben lacks Latin: not offered
}
