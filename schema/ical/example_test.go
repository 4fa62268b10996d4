package ical_test

import (
	"fmt"
	"log"
	"strings"
	"testing/fstest"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/schema/ical"
)

func ExampleNew() {
	p, err := schema.Load(fstest.MapFS{"problem.xml": {Data: []byte(`<problem>
		<calendar days="Mon-Fri" from="08:00" to="12:00" start="2027-02-15" weeks="14"/>
		<actors><actor id="Ada"/></actors>
		<events><event id="Algebra" actors="Ada"/></events>
	</problem>`)}}, schema.LoadOptions{})

	if err != nil {
		log.Fatal(err)
	}
	calendars, err := ical.New(p, model.Timetable{{Placed: true, Day: 1, Period: 2}}, ical.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(calendars.Actor(0))) {
		if strings.HasPrefix(line, "DTSTART") {
			fmt.Println(strings.TrimSpace(line))
		}
	}
	// Output: DTSTART:20270216T100000
}
