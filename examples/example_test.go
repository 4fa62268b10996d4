package examples_test

import (
	"fmt"
	"log"

	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/schema"
)

func ExampleStarter() {
	p, err := schema.Load(examples.Starter(), schema.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(p.Events), "events")
	// Output: 10 events
}
