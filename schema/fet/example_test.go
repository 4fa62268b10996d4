package fet_test

import (
	"fmt"
	"log"

	"github.com/orar-solver/orar/schema/fet"
)

func ExampleRead() {
	p, err := fet.Read("school.fet", []byte(`<fet version="6.8.5">
	<Days_List><Day><Name>Monday</Name></Day><Day><Name>Tuesday</Name></Day></Days_List>
	<Hours_List><Hour><Name>first</Name></Hour><Hour><Name>second</Name></Hour></Hours_List>
	<Subjects_List><Subject><Name>Algebra</Name></Subject></Subjects_List>
	<Teachers_List><Teacher><Name>Ada</Name></Teacher></Teachers_List>
	<Activities_List>
		<Activity><Id>1</Id><Teacher>Ada</Teacher><Subject>Algebra</Subject><Duration>1</Duration></Activity>
	</Activities_List>
	<Time_Constraints_List>
		<ConstraintActivityPreferredStartingTime>
			<Weight_Percentage>95</Weight_Percentage><Activity_Id>1</Activity_Id>
			<Preferred_Day>Tuesday</Preferred_Day><Preferred_Hour>first</Preferred_Hour>
		</ConstraintActivityPreferredStartingTime>
	</Time_Constraints_List>
</fet>`), fet.ReadOptions{})

	if err != nil {
		log.Fatal(err)
	}
	rule := p.Rules[0]
	fmt.Println(p.Events[0].Name, rule.Source, rule.Kind, rule.Penalty)
	// Output: Algebra school.fet:10 include 95
}
