package schema

import (
	"slices"
	"testing"

	"github.com/orar-solver/orar/model"
)

func TestDescriptorsThatAreSkippedOrCopiedAreNamed(t *testing.T) {
	const wish = `<prefs actor="Eva"><exclude day="Tue"/></prefs>`
	files := map[string]string{
		"problem.xml": `<problem><calendar days="Mon-Tue,Fri" from="8" to="9"/><actors><actor id="Eva"/></actors>
			<events><event id="Art" actors="Eva"/></events></problem>`,
		"timetable.xml": "<timetable/>", "prefs/Thumbs.db": "", "prefs/Eva.xml~": wish, "prefs/sheets/Eva.xml": wish,
	}
	want := []string{"Eva.xml", "prefs/Eva", "prefs/Eva.docx", "prefs/Eva.xml", "wishes"}
	for _, name := range []string{"Eva.xml", "prefs/Eva", "prefs/Eva.docx", "prefs/Eva.xml", "prefs/Eva - Copy (2).xml", "wishes/Eva.xml"} {
		files[name] = wish
	}
	var named []string
	p, err := Load(folder(files), LoadOptions{OnNote: func(note model.Error) { named = append(named, note.Source.File) }})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(named)
	if !slices.Equal(named, want) || len(p.Calendar.Days) != 3 {
		t.Errorf("got notes on %q, and the days %v", named, p.Calendar.Days)
	}
}
