package schema

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/orar-solver/orar/model"
)

func withParts(parts, descriptor string) fstest.MapFS {
	return folder(map[string]string{
		"problem.xml": "<problem>\n<calendar days=\"Mon,Tue\" from=\"8\" to=\"16\">\n" + parts + `</calendar><events><event id="E"/></events></problem>`,
		"prefs/a.xml": "<prefs>" + descriptor + "</prefs>",
	})
}

const twoParts = `<part id="morning" hour="8-12"/><part id="afternoon" hour="13-16"/><break hour="12"/>`

func TestAPartsNameStandsForItsHours(t *testing.T) {
	p := mustLoad(t, withParts(twoParts+`<break day="Tue" hour="afternoon"/>`, `<include day="Mon" hour="Afternoon,9"/>`))
	if got := fmt.Sprint(p.Rules[0].Times[0].From, p.Rules[0].Times[0].To, p.TimeOff(model.None)); got != "5 8 [16 240]" {
		t.Errorf("got the hours and breaks %s", got)
	}
	files, err := MarshalWorkspace(p)
	if err != nil || !strings.Contains(fmt.Sprintf("%s", files), `hour="09:00,afternoon"`) {
		t.Errorf("got %s, %v", files, err)
	}
}

func TestFaultyPartsAreExplained(t *testing.T) {
	for parts, want := range map[string]string{
		`<part id="morning" hour="8-12"/>`:                         "problem.xml:2: the period 12:00 is in no part…",
		`<part id="9" hour="8-16"/>`:                               "problem.xml:3: …could be read as hours",
		`<part id="a" hour="8-12"/><part id="a" hour="12-16"/>`:    "problem.xml:3: …the id of another",
		`<part id="a" hour="8-12"/><part id="A" hour="12-16"/>`:    "problem.xml:3: …the id of another",
		`<part id="a" hour="8-10,12-16"/>`:                         "problem.xml:3: …have a hole",
		`<part id="a" hour="8-13"/><part id="b" hour="12-16"/>`:    "problem.xml:3: …starts before the one above ends",
		`<part id="a" hour="8-16"/><part id="late" hour="18-20"/>`: "problem.xml:3: …hold no period",
	} {
		_, err := Load(withParts(parts, ""), LoadOptions{})
		wantErrors(t, err, want)
	}
	_, err := Load(withParts(twoParts, `<days hour="afternon" max="1"/>`), LoadOptions{})
	wantErrors(t, err, `prefs/a.xml:1: …"afternoon"?`)
	_, err = Load(withParts(twoParts, `<days hour="soir" max="1"/>`), LoadOptions{})
	wantErrors(t, err, `prefs/a.xml:1: …a part of the day: morning, afternoon`)
}

func TestWhatNeedsPartsOrTheirNamesHasANote(t *testing.T) {
	for _, c := range [][3]string{
		{"", `<parts/>`, "has no parts"},
		{"", `<hours per="part" max="2"/>`, "has no parts"},
		{twoParts, `<parts/>`, ""},
		{`<part id="all" day-names="Mon am"/>`, "", "one of day-names for each day"},
	} {
		got := ""
		_, err := Load(withParts(c[0], c[1]), LoadOptions{OnNote: func(note model.Error) { got += note.Error() }})
		if err != nil || !strings.Contains(got, c[2]) || c[2] == "" && got != "" {
			t.Errorf("%s: got %q and %v", c, got, err)
		}
	}
}
