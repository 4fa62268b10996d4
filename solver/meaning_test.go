package solver

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/tiny"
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

// Without an actor, events overlap, and the third here hides the change of site between the other two.
func TestTravelOfAPartIsNoBound(t *testing.T) {
	d := springTerm()
	d.Calendar.Days, d.Resources = d.Calendar.Days[:1], []model.Resource{{ID: "far", Site: "Z"}, {ID: "near", Site: "A", Capacity: 2}}
	for e, r := range []int{0, 1, 1} {
		d.Events = append(d.Events, model.Event{ID: string(rune('a' + e)), Needs: []model.Need{{Resources: []int{r}}}})
	}
	early := []model.Window{{To: 1}}
	for _, penalty := range []int{0, 7} {
		d.Rules = []model.Rule{
			{Kind: model.Include, Events: []int{0}, Times: early}, {Kind: model.Exclude, Events: []int{1}, Times: early},
			{Kind: model.Travel, Events: []int{0, 1, 2}, Penalty: penalty},
		}
		wantOptimum(t, d, 0)
	}
}

// A stored timetable lists resources without saying which unit has which.
func TestResourcesThatSuitAnEventAreArrangedSo(t *testing.T) {
	for seed := range tiny.Seeds(300) {
		p := tiny.Problem(seed, tiny.Enumerable)
		unsuitable := func(e int, at model.Placement) bool {
			alone := make(model.Timetable, len(p.Events))
			alone[e] = at
			return slices.ContainsFunc(p.Score(alone).Violations, func(v model.Violation) bool {
				return v.Hard && (v.Kind == model.Res || v.Kind == model.Seats)
			})
		}
		for e := range p.Events {
			all := tiny.Placements(p, e)
			for _, at := range all {
				if at.Day != all[0].Day || at.Period != all[0].Period || unsuitable(e, at) {
					continue
				}
				listed := at.Used()
				at.Resources = p.Arrange(e, listed)
				if unsuitable(e, at) {
					t.Fatalf("seed %d, event %d: %v became %v", seed, e, listed, at.Resources)
				}
			}
		}
	}
}
