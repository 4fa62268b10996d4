package actors_test

import (
	"fmt"
	"log"

	"github.com/orar-solver/orar/actors"
)

func ExampleNew() {
	tree, err := actors.New([]actors.Actor{
		{ID: "Year 1"},
		{ID: "1A", Parent: "Year 1", Size: 24},
		{ID: "1B", Parent: "Year 1", Size: 22},
		{ID: "Year 2", Size: 30},
		{ID: "Choir", Members: []string{"1B", "Year 2"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	choir, _ := tree.Find("Choir")
	for _, id := range []string{"Year 1", "1A"} {
		other, _ := tree.Find(id)
		fmt.Printf("%s and the choir: overlap %t, %d people\n", id, tree.Overlap(other, choir), tree.Attendance(other, choir))
	}
	// Output:
	// Year 1 and the choir: overlap true, 76 people
	// 1A and the choir: overlap false, 76 people
}
