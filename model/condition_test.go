package model

import (
	"fmt"
	"strings"
	"testing"

	"github.com/orar-solver/orar/actors"
)

// conditional is a week of 5 days from 8:30 with two events, A for a year and B, two hours long, for one of its groups.
func conditional(test string, paired bool) (*Problem, error) {
	d := Definition{Resources: []Resource{{ID: "Hall", Site: "Centre"}, {ID: "Lab", Site: "Park", Features: []string{"sinks"}}}}
	d.Actors, _ = actors.New([]actors.Actor{{ID: "Y"}, {ID: "G1", Parent: "Y", Size: 7}, {ID: "G2", Parent: "Y", Size: 8}})
	for i := range 5 {
		d.Calendar.Days = append(d.Calendar.Days, Day{Name: fmt.Sprint("Day", i+1)})
		d.Calendar.Periods = append(d.Calendar.Periods, Period{From: 510 + 60*i, To: 570 + 60*i})
	}
	d.Events = []Event{
		{ID: "A", Actors: []int{0}, Tags: []string{"lecture"}},
		{ID: "B", Actors: []int{1}, Length: 2, Frequency: Fortnightly, Needs: []Need{{Resources: []int{0, 1}}}},
	}
	rule := Rule{Kind: Condition, Source: Source{"p.xml", 7}, Events: []int{0, 1}, Expression: test, Penalty: 1}
	if paired {
		rule.First, rule.Last = rule.Events, rule.Events
	}
	d.Rules = []Rule{rule}
	return New(d)
}

var conditionalTimetable = Timetable{{Placed: true}, {Placed: true, Day: 2, Period: 1, Week: OddWeeks, Resources: []int{1}}}

func TestConditionsCountTheEventsAndPairsThatFail(t *testing.T) {
	for test, want := range map[string]int{
		`day == 3 && weekday == "Day3" && period == 2 && start == 9.5 && end == 11.5 && week == "odd"`: 1,
		`"Lab" in resources && "sinks" in features && site == "Park" && id == "B" && length == 2`:      1,
		`"G2" in actors && size == 15 && "lecture" in tags && resources == []`:                         1,
		`"G1" in actors`: 0, `day in 4..5`: 2, `start in [8.5, 9.5]`: 0,
		`first.day < last.day`: 1, `first.id == last.id`: 2, `any(first.actors, # in last.actors)`: 0,
	} {
		p, err := conditional(test, strings.Contains(test, "first."))
		if err != nil {
			t.Errorf("%s: %v", test, err)
		} else if score := p.Score(conditionalTimetable); score.Cost != want || score.Hard > 0 {
			t.Errorf("%s: got %+v, want a cost of %d", test, score, want)
		}
	}
}

func TestBadConditionsAreRefusedWithTheirLine(t *testing.T) {
	for test, want := range map[string]string{
		``: "cannot be read", `day ==`: "cannot be read", `dya == 1`: "unknown name dya", `day + 1`: "true or false",
		`day == "Day1"`: "use weekday", `"Lba" in resources`: `"Hall", "Lab"`, `weekday in ["Day1", "Mon"]`: `"Mon"`,
		`first.day == 1`: "no pairs", `$env.day == 1`: "unknown name", `resources[0] == "Lab"`: "fails for A (Day1 08:30)",
		`5 % (day - 1) == 0`: "fails for", `len(1..day) > 0`: "range", `day in 1..99999999`: "range",
		`len(repeat("a", 9)) > 0`: "calls repeat", `now() > 1`: "calls now", `let a = id; a == a`: "cannot use",
		`any(tags, any(actors, # == "Y"))`: "loop inside", `id matches "A"`: "matches",
		strings.Repeat("day > 0 && ", 200) + "true": "limit is 2000",
		`first.day == last.day && day == 1`:         "write first.day", `first == last.day`: "unknown name first",
	} {
		_, err := conditional(test, strings.Contains(test, "last."))
		if err == nil || !strings.HasPrefix(err.Error(), "p.xml:7: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", test, err, want)
		}
	}
}

func TestATableGrowsOnlyWithWhatIsRead(t *testing.T) {
	for test, want := range map[string]int{
		`first.day != last.day`: 25, `"Lab" in first.resources || last.day == 1`: 10, `first.resources == last.resources`: 9,
	} {
		if p, err := conditional(test, true); err != nil || len(p.ConditionTable(0).broken) != want {
			t.Errorf("%s: want %d cells (%v)", test, want, err)
		}
	}
}

func TestAHugeTableIsRefusedBeforeItIsMade(t *testing.T) {
	p, _ := conditional(`len(resources) > 0`, false)
	d := p.Definition
	d.Events = []Event{d.Events[0], {ID: "B", Needs: []Need{{Resources: []int{0, 1}, Quantity: 200}}}}
	if _, err := New(d); err == nil || !strings.Contains(err.Error(), "too many placements") {
		t.Errorf("got %v", err)
	}
}

func FuzzCondition(f *testing.F) {
	f.Add(`day in 1..3 || "Lab" in resources && end <= 12`, false)
	f.Add(`none(first.actors, # in last.actors) ? first.site == last.site : abs(first.day - last.day) > 1`, true)
	f.Fuzz(func(t *testing.T, test string, paired bool) {
		if p, err := conditional(test, paired); err == nil {
			p.Score(conditionalTimetable)
		} else if !strings.HasPrefix(err.Error(), "p.xml:7: ") {
			t.Errorf("an error without its line: %v", err)
		}
	})
}
