package solver

import (
	"context"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// The random problems of the property tests all have the same six resources, and seldom or never reach these corners.

// twoPeriods is one day of two periods, with one actor.
func twoPeriods(resources []model.Resource, events []model.Event, rules ...model.Rule) model.Definition {
	tree, _ := actors.New([]actors.Actor{{ID: "A"}})
	for e := range events {
		events[e].ID = string(rune('a' + e))
	}
	return model.Definition{Actors: tree, Resources: resources, Events: events, Rules: rules, Calendar: model.Calendar{
		Days: []model.Day{{Name: "Monday"}}, Periods: []model.Period{{Name: "1"}, {Name: "2"}},
	}}
}

// wantSolved asks both a search and an explanation, which leaves out the wishes.
func wantSolved(t *testing.T, d model.Definition) {
	t.Helper()
	p := builtFrom(t, d)
	r, err := Solve(context.Background(), p, Options{Method: "backtrack", Workers: 1, Steps: 10_000})
	if err != nil || r.Status != Optimal || r.Score.Cost != 0 {
		t.Errorf("the search gave %+v, %v", r, err)
	}
	x, err := Explain(context.Background(), p, ExplainOptions{Steps: 10_000})
	if err != nil || x.Status != Feasible {
		t.Errorf("the explanation is %+v, %v", x, err)
	}
}

// Here the numbers of one event's demand and prices are those of another's prices and timeline.
func TestEventsThatDifferInKindAreNoTwins(t *testing.T) {
	wantSolved(t, twoPeriods(
		[]model.Resource{{ID: "Hall"}},
		[]model.Event{{}, {Needs: []model.Need{{}}}, {Actors: []int{0}}, {Actors: []int{0}}},
		model.Rule{Kind: model.Exclude, Events: []int{1}, Times: []model.Window{{To: 1}}, Penalty: 1},
	))
}

func TestAnOptionalResourceIsTakenWhereAHardRuleNeedsIt(t *testing.T) {
	resources := []model.Resource{{ID: "North1", Site: "North"}, {ID: "South1", Site: "South"}, {ID: "South2", Site: "South"}}
	must := func(r int) model.Need { return model.Need{Resources: []int{r}} }
	may := model.Need{Resources: []int{0}, Optional: true}
	attended := []model.Event{{Actors: []int{0}, Needs: []model.Need{may, must(1)}}, {Actors: []int{0}, Needs: []model.Need{must(0)}}}
	t.Run("to set the site", func(t *testing.T) {
		wantSolved(t, twoPeriods(resources, attended, model.Rule{Kind: model.Travel, Actor: "A", Events: []int{0, 1}}))
	})
	t.Run("to be shared", func(t *testing.T) {
		wantSolved(t, twoPeriods(resources, attended,
			model.Rule{Kind: model.SameResource, Adjacent: true, Events: []int{0, 1}, Need: model.Need{Resources: []int{0, 1}}}))
	})
	t.Run("to hide another site", func(t *testing.T) {
		all := []model.Resource{{ID: "East1", Site: "East"}, resources[0], resources[1]}
		events := []model.Event{{Length: 2, Needs: []model.Need{may}}, {Actors: []int{0}, Needs: []model.Need{must(1)}}, {Actors: []int{0}, Needs: []model.Need{must(2)}}}
		wantSolved(t, twoPeriods(all, events, model.Rule{Kind: model.Travel, Events: []int{0, 1, 2}}))
	})
}

// Only an event that could change its week pays for missing the other's.
func TestAFortnightlyEventIsNoTwinOfOneInOddWeeks(t *testing.T) {
	events := []model.Event{{Frequency: model.Fortnightly, Weeks: []int{1}}, {Frequency: model.OddWeeksOnly, Weeks: []int{1}}, {Frequency: model.EvenWeeksOnly}}
	p := builtFrom(t, twoPeriods(nil, events, model.Rule{Kind: model.Linked, Per: model.PerDay, Events: []int{0, 1, 2}}))
	if spec := compile.New(p, compile.Options{}); spec.Events[1].Twin == 0 {
		t.Error("they are twins")
	}
}
