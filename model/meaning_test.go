package model

import (
	"strings"
	"testing"
	"time"
)

func march(day int) time.Time { return time.Date(2027, time.March, day, 0, 0, 0, 0, time.UTC) } // the 1st is a Monday

func placedOn(day, period int, resources ...int) Placement {
	return Placement{Placed: true, Day: day, Period: period, Resources: resources}
}

func TestAnEventMustMeet(t *testing.T) {
	d := definition(t, Event{Weeks: []int{1}}, Event{Weeks: []int{2}})
	d.Calendar.Start, d.Calendar.Holidays = march(2), []Holiday{{From: march(10), To: march(10)}}
	p := build(t, d)
	if s := p.Score(Timetable{placedOn(0, 0), placedOn(2, 0)}); s.Hard != 2 || s.Violations[1].Kind != Fit {
		t.Errorf("before the term and on a holiday: %+v", s)
	}
	if s := p.Score(Timetable{placedOn(2, 0), placedOn(0, 0)}); !s.Feasible() {
		t.Errorf("on days that are held: %+v", s)
	}
}

func TestNothingClashesOnAHoliday(t *testing.T) {
	half := func(weeks ...int) Event {
		return Event{Actors: []int{teacher}, Weeks: weeks, Needs: []Need{{Resources: []int{north}}}}
	}
	d := definition(t, half(1, 2), half(2, 3))
	d.Calendar.Start, d.Calendar.Holidays = march(1), []Holiday{{From: march(9), To: march(9)}}
	d.Rules = []Rule{{Kind: Apart, Events: []int{0, 1}}}
	p := build(t, d)
	for day, want := range []int{3, 0, 3} { // the teacher, the room and the rule
		if s := p.Score(Timetable{placedOn(day, 0, north), placedOn(day, 0, north)}); s.Hard != want {
			t.Errorf("day %d: %+v", day, s)
		}
	}
}

func TestWeeksOfDatesAreBoundedOneByOne(t *testing.T) {
	d, timetable := draw(t, "aa|bb|ccc")
	for day, date := range []int{4, 5, 8} {
		d.Calendar.Days[day].Date = march(date)
	}
	d.Calendar.Weeks = 0
	for _, c := range []struct {
		rule Rule
		want int
	}{
		{Rule{Kind: Hours, Per: PerWeek, Max: new(4)}, 0}, {Rule{Kind: Hours, Per: PerWeek, Max: new(2)}, 2 + 1},
		{Rule{Kind: Days, Per: PerWeek, Min: 2}, 1}, {Rule{Kind: Days, Max: new(2)}, 1},
	} {
		c.rule.Actor, c.rule.Events = "T", []int{0, 1, 2}
		d.Rules = []Rule{c.rule}
		if p := build(t, d); p.Score(timetable).Hard != c.want {
			t.Errorf("%s: %+v, want %d", p.Describe(0), p.Score(timetable), c.want)
		}
	}
}

func TestArithmeticOnHoursIsExact(t *testing.T) {
	d := definition(t, Event{}, Event{})
	d.Calendar.Breaks = nil
	for end := 8 * 60; end < 18*60; end += 35 {
		d.Calendar.Periods = []Period{{From: end - 45, To: end}, {From: end + 10, To: end + 40}}
		for _, test := range []string{
			"last.start - first.end == 10/60", "(last.start - first.end) * 60 in [10]", "first.end + 1/6 >= last.start",
			"int((last.end - first.start) * 60) == 85", "all([last.end], # - last.start == 0.5)",
		} {
			d.Rules = []Rule{{Kind: Condition, Events: []int{0, 1}, First: []int{0}, Last: []int{1}, Expression: test}}
			if s := build(t, d).Score(Timetable{placedOn(0, 0), placedOn(0, 1)}); !s.Feasible() {
				t.Errorf("%s fails around %s", test, Clock(end))
			}
		}
	}
}

func TestNamesMatchWhateverTheirCase(t *testing.T) {
	d, timetable := draw(t, "aB")
	d.Resources[north].Site, d.Resources[south].Site, d.Events[0].Tags = "Île", "îLE", []string{"Lab"}
	d.Rules = []Rule{{Kind: Travel, Events: []int{0, 1}}, {Kind: Condition, Events: []int{0, 1}, Expression: "site in ['îLE']"}}
	if s := build(t, d).Score(timetable); !s.Feasible() || !d.Events[0].HasTag("LAB") {
		t.Errorf("%+v", s)
	}
}

func TestSpreadSaysWhenItCountsOnlyTeachingDays(t *testing.T) {
	d := definition(t, Event{}, Event{})
	d.Calendar.Days[2].Name, d.Rules = "Fri", []Rule{{Kind: Spread, Events: []int{0, 1}, Min: 2}}
	if got := build(t, d).Describe(0); !strings.Contains(got, "2 teaching days apart") {
		t.Error(got)
	}
}

func TestPairsPastTheFirstAreSummed(t *testing.T) {
	const n, pairs = 80, 80 * 79 / 2
	d, timetable, all := definition(t, make([]Event, n)...), make(Timetable, n), make([]int, n)
	for e := range n {
		timetable[e], all[e] = placedOn(0, 0), e
	}
	for _, rule := range []Rule{
		{Kind: Spread, Min: 1}, {Kind: Order}, {Kind: Apart},
		{Kind: Condition, First: all, Last: all, Expression: "first.id < last.id || first.day != last.day"},
	} {
		rule.Events, rule.Penalty = all, 3
		d.Rules = []Rule{rule}
		s := build(t, d).Score(timetable)
		listed, count := 0, 0
		for _, v := range s.Violations {
			listed, count = listed+v.Cost, count+max(1, v.Summed)
		}
		if len(s.Violations) != mostPairsListed+1 || count != pairs || s.Cost != 3*pairs || listed != s.Cost {
			t.Errorf("%s: %d listed of %d, costing %d of %d", rule.Kind, len(s.Violations), count, listed, s.Cost)
		}
	}
}
