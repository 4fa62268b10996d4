package schema

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

func TestWeeksAndDatesBindOnlyWhatMeetsThen(t *testing.T) {
	// Art is on Mondays at 8 in odd weeks: on 1 March, on the 6th, which makes up for a Monday, and after the recess on the 22nd.
	at := model.Timetable{{Placed: true, Week: model.OddWeeks, Resources: []int{0}}}
	for rules, want := range map[string]int{
		`<exclude weeks="2"/>`:                                                             0,
		`<exclude weeks="2-3" day="Mon"/>`:                                                 1,
		`<exclude dates="2027-03-08"/>`:                                                    0,
		`<exclude dates="2027-03-06"/>`:                                                    1,
		`<exclude dates="2027-03-02 to 2027-03-05"/>`:                                      0,
		`<exclude dates="2027-03-08 to 2027-03-26" hour="9"/>`:                             1,
		`<include weeks="2" day="Tue"/>`:                                                   0,
		`<include weeks="1" day="Tue"/><include day="Mon"/>`:                               1,
		`<include dates="2027-03-23" hour="third"/>`:                                       0,
		`<include dates="2027-03-22,2027-03-23" hour="third"/>`:                            1,
		`<include dates="2027-03-22" hour="third"/><include dates="2027-03-22" hour="8"/>`: 0,
	} {
		files := map[string][]byte{"problem.xml": []byte(termProblem), "prefs/R1.xml": []byte(`<prefs resource="R1">` + rules + `</prefs>`)}
		for range 2 {
			p := mustLoad(t, folder(files))
			if got := p.Score(at).Hard; got != want {
				t.Errorf("%s is broken %d times, want %d:\n%s", rules, got, want, files["prefs/R1.xml"])
			}
			files, _ = MarshalWorkspace(p)
		}
	}
}

func TestWeeksAndDatesThatSayNothingSoundAreRefused(t *testing.T) {
	p := mustLoad(t, termFolder())
	for rule, want := range map[string]string{
		`<exclude weeks="4"/>`:                        "use weeks 1 to 3",
		`<exclude weeks="1" dates="2027-03-01"/>`:     "keep one of the two",
		`<exclude dates="1 March"/>`:                  "is not a date",
		`<exclude dates="2027-03-02 to 2027-03-01"/>`: "run backwards",
		`<include dates="2027-03-01"/>`:               "asks for nothing",
		`<exclude day="2027-03-01"/>`:                 "under dates",
	} {
		if _, err := ReadDescriptor(p, "p.xml", []byte("<prefs>"+rule+"</prefs>")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rule, err, want)
		}
	}
}
