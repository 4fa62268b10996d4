package schema

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

func TestACalendarThatMayMisleadHasANote(t *testing.T) {
	for attrs, want := range map[string]string{
		`days="Mon-Fri" timezone="GMT"`:                   "no summer time",
		`days="Mon-Fri" timezone="EST"`:                   "no summer time",
		`days="Hétfő,Kedd"`:                               "Hétfő on Wednesday, Kedd on Thursday",
		`days="Lunes,Sabado" timezone="Europe/Madrid"`:    "",
		`days="Blue,Gold" cycle="Sun-Thu" timezone="UTC"`: "",
	} {
		got := ""
		problem := `<problem><calendar from="8" to="9" start="2027-03-03" weeks="2" ` + attrs + `/></problem>`
		_, err := Load(folder(map[string]string{"problem.xml": problem}), LoadOptions{OnNote: func(note model.Error) { got += note.Error() }})
		if err != nil || !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q and %v, want %q", attrs, got, err, want)
		}
	}
}
