package schema_test

import (
	"fmt"
	"log"
	"maps"
	"slices"
	"testing/fstest"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// workspace stands for one on disk, which is os.DirFS("faculty").
var workspace = fstest.MapFS{
	"problem.xml": {Data: []byte(`<problem version="1">
		<calendar days="Monday,Tuesday" from="08:00" to="12:00"/>
		<actors><actor id="Ana"/></actors>
		<events><event id="Algebra" actors="Ana"/></events>
	</problem>`)},
	"prefs/Ana.xml": {Data: []byte(`<prefs actor="Ana"><exclude day="Tue" penalty="5"/></prefs>`)},
}

func load() *model.Problem {
	p, err := schema.Load(workspace, schema.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExampleLoad() {
	p, err := schema.Load(workspace, schema.LoadOptions{OnNote: func(note model.Error) { log.Print(note) }})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Rules[0].Source, p.Describe(0))
	// Output: prefs/Ana.xml:1 Ana: not on Tuesday
}

func ExampleMarshalWorkspace() {
	files, err := schema.MarshalWorkspace(load())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Sorted(maps.Keys(files)))
	// Output: [prefs/Ana.xml problem.xml]
}

func ExampleReadTimetable() {
	p := load()
	file := schema.MarshalTimetable(p, model.Timetable{{Placed: true, Day: 1, Period: 2}})
	t, err := schema.ReadTimetable(p, "timetable.xml", file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Calendar.Label(t[0].Day, t[0].Period), "costs", p.Score(t).Cost)
	// Output: Tuesday 10:00 costs 5
}

// An editor names a new descriptor, writes a rule for it, and checks that before saving it.
func ExampleReadDescriptor() {
	p := load()
	files, err := schema.ListFiles(workspace)
	if err != nil {
		log.Fatal(err)
	}
	day, hour := schema.FormatTimes(&p.Calendar, []int{0}, []model.Window{{From: 0, To: 2}})
	text := fmt.Sprintf(`<prefs actor="Ana"><exclude day="%s" hour="%s"/></prefs>`, day, hour)
	d, err := schema.ReadDescriptor(p, files.AddDescriptor("Ana"), []byte(text))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Rules[0].Source, day, hour)
	// Output: prefs/Ana-2.xml:1 Monday 08:00-10:00
}
