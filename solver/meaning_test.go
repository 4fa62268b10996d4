package solver

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// springTerm has two days of two periods for four weeks from Monday 1 March 2027, and gives all its events to one actor.
func springTerm(events ...model.Event) model.Definition {
	tree, _ := actors.New([]actors.Actor{{ID: "A"}})
	for e := range events {
		events[e].ID, events[e].Actors = string(rune('a'+e)), []int{0}
	}
	return model.Definition{Actors: tree, Events: events, Calendar: model.Calendar{
		Days: []model.Day{{Name: "Monday"}, {Name: "Tuesday"}}, Periods: []model.Period{{Name: "1"}, {Name: "2"}}, Start: inMarch(1), Weeks: 4,
	}}
}

func inMarch(day int) time.Time { return time.Date(2027, time.March, day, 0, 0, 0, 0, time.UTC) }

func builtFrom(t *testing.T, d model.Definition) *model.Problem {
	t.Helper()
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func wantOptimum(t *testing.T, d model.Definition, cost int) model.Timetable {
	t.Helper()
	r, err := Solve(context.Background(), builtFrom(t, d), Options{Workers: 1, Steps: 10_000})
	if err != nil || r.Status != Optimal || r.Score.Cost != cost {
		t.Fatalf("got %+v, %v; want optimal at %d", r, err, cost)
	}
	return r.Timetable
}

func TestEventsGoWhereTheyMeet(t *testing.T) {
	d := springTerm(model.Event{Weeks: []int{1}}, model.Event{Weeks: []int{1, 2}, Frequency: model.Fortnightly})
	d.Calendar.Start = inMarch(2)
	d.Rules = []model.Rule{{Kind: model.Exclude, Events: []int{0, 1}, Times: []model.Window{{Day: 1, To: 2}}, Penalty: 3}}
	if got := wantOptimum(t, d, 3); got[0].Day != 1 || got[1].Week != model.EvenWeeks {
		t.Errorf("got %+v", got)
	}
}

func TestEventsMayShareAPeriodThatIsAHoliday(t *testing.T) {
	d := springTerm(model.Event{Weeks: []int{1, 2}, Length: 2}, model.Event{Weeks: []int{2, 3}, Length: 2}, model.Event{Length: 2})
	d.Calendar.Holidays = []model.Holiday{{From: inMarch(9), To: inMarch(9)}}
	if got := wantOptimum(t, d, 0); got[0].Day != 1 || got[1].Day != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestAMinimumNamesTheWeeksThatCannotMeetIt(t *testing.T) {
	d := springTerm(model.Event{Weeks: []int{2}})
	d.Rules = []model.Rule{{Kind: model.Days, Actor: "A", Events: []int{0}, Min: 1}}
	if found := Diagnose(builtFrom(t, d)); len(found) != 1 || !strings.Contains(found[0].Message, "none of a in weeks 1, 3-4") {
		t.Errorf("got %+v", found)
	}
}

func TestOnlyMatchesTagsWhateverTheirCase(t *testing.T) {
	p := builtFrom(t, springTerm(model.Event{Tags: []string{"lab"}}, model.Event{}))
	r, err := Solve(context.Background(), p, Options{Only: []string{"LAB"}, Workers: 1, Steps: 100})
	if err != nil || !r.Timetable[0].Placed || r.Timetable[1].Placed {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestLinkedEventsShareTheirWeeks(t *testing.T) {
	d := springTerm(model.Event{Frequency: model.EvenWeeksOnly}, model.Event{Frequency: model.Fortnightly})
	d.Rules = []model.Rule{
		{Kind: model.Linked, Events: []int{0, 1}}, {Kind: model.Condition, Events: []int{1}, Expression: "week == 'odd'", Penalty: 2},
	}
	wantOptimum(t, d, 2)
}
