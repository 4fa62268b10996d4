package model_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/model"
)

func in2027(monthDay string) time.Time {
	date, _ := time.Parse(time.DateOnly, "2027-"+monthDay)
	return date
}

// march is a term of four weeks from Monday 1 March.
func march(days string) model.Calendar {
	c := model.Calendar{Start: in2027("03-01"), Weeks: 4, Periods: []model.Period{{From: 540, To: 600}}}
	for name := range strings.SplitSeq(days, ",") {
		c.Days = append(c.Days, model.Day{Name: name})
	}
	return c
}

func TestTheFirstDayFallsOnItsDates(t *testing.T) {
	type C = *model.Calendar
	workdays := []time.Weekday{1, 2, 3, 4, 5}
	recess := []model.Holiday{{From: in2027("03-08"), To: in2027("03-12"), Unnumbered: true}}
	for _, c := range []struct {
		name, days string
		change     func(C)
		want       string // week:date
	}{
		{"a holiday keeps its number", "Mon,Fri", func(c C) { c.Holidays = []model.Holiday{{From: recess[0].From, To: recess[0].To}} }, "1:03-01 3:03-15 4:03-22"},
		{"a recess has none", "Mon,Fri", func(c C) { c.Holidays = recess }, "1:03-01 2:03-15 3:03-22"},
		{"a start in mid-week", "Mon,Fri", func(c C) { c.Start = in2027("03-03") }, "2:03-08 3:03-15 4:03-22"},
		{"a Saturday made up", "Mon,Fri", func(c C) { c.Weeks, c.MakeUps = 2, []model.MakeUp{{Date: in2027("03-06")}} }, "1:03-01 1:03-06 2:03-08"},
		{"made up for another week", "Mon,Fri", func(c C) { c.Weeks, c.MakeUps = 2, []model.MakeUp{{Date: in2027("03-06"), Week: 2}} }, "1:03-01 2:03-06 2:03-08"},
		{"a Monday as a Friday", "Mon,Fri", func(c C) { c.Weeks, c.MakeUps = 2, []model.MakeUp{{Date: in2027("03-08"), Day: 1}} }, "1:03-01"},
		{"made up in a recess", "Mon,Fri", func(c C) { c.Holidays, c.MakeUps = recess, []model.MakeUp{{Date: in2027("03-09")}} }, "1:03-01 1:03-09 2:03-15 3:03-22"},
		{"six days", "1,2,3,4,5,6", func(c C) { c.Cycle = workdays }, "1:03-01 2:03-09 3:03-17 4:03-25"},
		{"six days over a holiday", "1,2,3,4,5,6", func(c C) {
			c.Cycle, c.Holidays = workdays, []model.Holiday{{From: in2027("03-02"), To: in2027("03-02")}}
		}, "1:03-01 2:03-10 3:03-18 4:03-26"},
		{"ten days", "a,b,c,d,e,f,g,h,i,j", func(c C) { c.Cycle = workdays }, "1:03-01 3:03-15"},
		{"two days", "A,B", func(c C) { c.Cycle, c.Weeks = workdays, 2 }, "1:03-01 1:03-03 1:03-05 2:03-09 2:03-11"},
		{"ten days and no cycle", "a,b,c,d,e,f,g,h,i,j", func(C) {}, ""},
	} {
		calendar := march(c.days)
		c.change(&calendar)
		if _, err := model.New(model.Definition{Calendar: calendar}); err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
		var got []string
		for _, d := range calendar.TeachingDays() {
			if d.Day == 0 {
				got = append(got, fmt.Sprint(d.Week, ":", d.Date.Format("01-02")))
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", c.name, got, c.want)
		}
	}
}

func TestWeekdaysAreKnownByName(t *testing.T) {
	for days, want := range map[string]string{
		"Lunes,Miercoles,Sabado": "[1 3 6] true", "LUNEDI,Giovedì": "[1 4] true", "M,T,W,Th,F": "[1 2 3 4 5] true",
		"M,W,R": "[1 3 4] true", "L,M,X,J,V": "[1 2 3 4 5] true", "Su,M,T": "[0 1 2] true", "Terça-feira,Sexta": "[2 5] true",
		"Poniedziałek,Środa": "[1 3] true", "الأحد,الإثنين": "[0 1] true", "Hétfő,Kedd": "[3 4] false", "A,B": "[3 4] false",
	} {
		c := march(days)
		c.Start = in2027("03-03")
		weekdays, named := c.Weekdays()
		if got := fmt.Sprintf("%d %v", weekdays, named); got != want {
			t.Errorf("%s: got %s, want %s", days, got, want)
		}
	}
}

func TestATermThatCannotBeLaidOutIsRefused(t *testing.T) {
	type C = *model.Calendar
	for want, change := range map[string]func(C){
		"no whole week": func(c C) {
			c.Holidays = []model.Holiday{{From: in2027("03-09"), To: in2027("03-15"), Unnumbered: true}}
		},
		"start and weeks": func(c C) { c.Weeks, c.Cycle = 0, []time.Weekday{1} },
		"before the term": func(c C) { c.MakeUps = []model.MakeUp{{Date: in2027("02-27")}} },
		"day twice":       func(c C) { c.MakeUps = []model.MakeUp{{Date: in2027("03-06")}, {Date: in2027("03-06")}} },
		"use weeks 1 to 3": func(c C) {
			c.Holidays = []model.Holiday{{From: in2027("03-08"), To: in2027("03-14"), Unnumbered: true}}
		},
	} {
		d := model.Definition{Calendar: march("Mon,Fri"), Events: []model.Event{{ID: "E", Weeks: []int{4}}}}
		change(&d.Calendar)
		if _, err := model.New(d); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
