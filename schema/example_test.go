package schema_test

import (
	"fmt"
	"testing/fstest"

	"github.com/orar-solver/orar/schema"
)

func ExampleLoad() {
	// A workspace on disk is os.DirFS("faculty").
	workspace := fstest.MapFS{
		"problem.xml": {Data: []byte(`<problem version="1">
			<calendar days="Monday,Tuesday" from="08:00" to="12:00"/>
			<actors><actor id="Ana"/></actors>
			<events><event id="Algebra" actors="Ana"/></events>
		</problem>`)},
		"prefs/Ana.xml": {Data: []byte(`<prefs actor="Ana"><exclude day="Tue" penalty="5"/></prefs>`)},
	}
	p, err := schema.Load(workspace, schema.LoadOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(p.Rules[0].Source, p.Describe(0))
	// Output: prefs/Ana.xml:1 Ana: not on Tuesday
}
