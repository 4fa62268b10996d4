package when

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/model"
)

// check compares a result, or the error in its place, with what is wanted: "!words" stands for an error with those words.
func check(t *testing.T, input string, got any, err error, want string) {
	t.Helper()
	if words, fails := strings.CutPrefix(want, "!"); fails && !strings.Contains(fmt.Sprint(err), words) || !fails && (err != nil || fmt.Sprint(got) != want) {
		t.Errorf("%q: got %v, %v; want %s", input, got, err, want)
	}
}

func TestDays(t *testing.T) {
	for names, cases := range map[string]map[string]string{
		"Mon-Fri": {
			"": "[0 1 2 3 4]", "5, 1": "[0 4]", "1-3": "[0 1 2]", "MON – wed": "[0 1 2]", "th.": "[3]", "Tue to 3": "[1 2]",
			"T": "!Tuesday or Thursday", "0": "!count from 1", "Fri-Mon": "!backwards", "Firday": `!"Friday"?`, "2027-03-01": "!is a date",
		},
		"Mon,Tue":             {"Tuesday": "[1]"},
		"Luni,Marți,Miercuri": {"MARȚI": "[1]", "mi": "[2]", "Marti": "[1]", "Tuesday": "[1]", "Marzi": `!"Marți"?`},
		"3,1,1-3,A-pm":        {"1": "[1]", "1-3": "[2]", "4": "[3]", "1-A-pm": "[1 2 3]"},
		"2027-06-01,2027-06-03,2027-06-08": {
			"2027-6-3": "[1]", "2": "[1]", "Tue": "[0 2]", "Wed-Fri": "[1]", "2027-06-02 - 2027-06-30": "[1 2]",
			"2027-06-01-2027-06-03": "[0 1]", "2027-06-02": "!not in the calendar",
		},
	} {
		var c model.Calendar
		for _, name := range DayNames(names) {
			date, _ := time.Parse(time.DateOnly, name)
			c.Days = append(c.Days, model.Day{Name: name, Date: date})
		}
		for input, want := range cases {
			got, err := New(&c).Days(input)
			check(t, input, got, err, want)
		}
	}
}

func TestHours(t *testing.T) {
	g := New(&model.Calendar{Periods: []model.Period{
		{Name: "1", From: 480, To: 500}, {Name: "2", From: 510, To: 600}, {Name: "8", From: 690, To: 750}, {Name: "late", From: 840, To: 900},
	}})
	for input, want := range map[string]string{
		"08:00, 8.30, 8h30": "08:00,08:30", "2pm": "14:00", "2 P.M.": "14:00", "LATE": "14:00", "2": "08:30", "1-2": "08:00-10:00",
		"8-12": "08:00-10:00", "2-3pm": "14:00-15:00", "11-3pm": "11:30-15:00", "0-24": "",
		"9": "!08:00, 08:30, 11:30, 14:00", "8": "!a time or a period's name", "16-18": "!no period", "11-3": "!24-hour",
		"8.5": "!not an hour", "lat": `!"late"?`,
	} {
		got, err := g.Hours(input, Inside)
		check(t, input, g.FormatHours(got), err, want)
	}
	got, err := g.Hours("9-12", Touching)
	check(t, "9-12", g.FormatHours(got), err, "08:30-12:30")

	named := New(&model.Calendar{Periods: []model.Period{{Name: "8-9"}, {Name: "9-10"}, {Name: "1"}}})
	for input, want := range map[string]string{"9-10": "9-10", "8-9-9-10": "8-9 to 9-10", "1": "1", "2": "!use the names"} {
		got, err := named.Hours(input, Inside)
		check(t, input, named.FormatHours(got), err, want)
	}
}

func TestZoneNames(t *testing.T) {
	for name, want := range map[string]string{
		"": "", "Europe/Bucharest": "Europe/Bucharest", "europe/bucharest": "Europe/Bucharest", "utc": "UTC", "us/eastern": "US/Eastern",
		"America/New York": "America/New_York", "africa/dar_es_salaam": "Africa/Dar_es_Salaam", "etc/gmt+2": "Etc/GMT+2",
		"Local": "!no time zone", "local": "!no time zone", "Europe/Atlantis": "!no time zone",
	} {
		got, err := ZoneName(name)
		check(t, name, got, err, want)
	}
}
