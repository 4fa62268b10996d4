package solver

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/tiny"
)

// keeping returns the problem with its soft rules and only those hard ones that pass a test.
func keeping(t testing.TB, p *model.Problem, keep func(rule int) bool) *model.Problem {
	var rules []model.Rule
	for i, rule := range p.Rules {
		if !rule.Hard() || keep(i) {
			rules = append(rules, rule)
		}
	}
	q, err := p.WithRules(rules)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// strictTiny is a tiny problem with many rules, nearly all hard, or nil if it is too large to enumerate quickly.
func strictTiny(t testing.TB, seed, most int) *model.Problem {
	p := tiny.Problem(seed, tiny.Size{Days: 2, Periods: 4, Events: 4, Rules: most})
	rules := slices.Clone(p.Rules)
	for i := range rules[1:] {
		rules[i].Penalty = 0
	}
	p, err := p.WithRules(rules)
	if err != nil {
		t.Fatal(err)
	}
	if tiny.Timetables(p) > 3_000 {
		return nil
	}
	return p
}

func hasTimetable(p *model.Problem) bool {
	_, feasible := tiny.Best(p)
	return feasible
}

func TestConflictsAreMinimalByEnumeration(t *testing.T) {
	sizes := map[int]int{}
	for seed := 0; seed < 220 || sizes[3] == 0 && seed < 2000; seed++ { // which seeds have three rules in conflict changes with each new rule
		p := strictTiny(t, seed, 24)
		if p == nil || seed > 100 && len(Diagnose(keeping(t, p, func(int) bool { return false }))) > 0 {
			continue
		}
		if seed > 50 { // from here on, no rule is plainly impossible by itself
			all := p
			p = keeping(t, all, func(i int) bool { return len(Diagnose(keeping(t, all, func(j int) bool { return j == i }))) == 0 })
		}
		x, err := Explain(context.Background(), p, ExplainOptions{Seed: int64(seed), Steps: 5_000_000, Relax: seed%4 == 0})
		if err != nil {
			t.Fatal(err)
		}
		if x.Timetable != nil {
			q := keeping(t, p, func(i int) bool { return !slices.Contains(x.Relax, i) })
			if score := q.Score(q.Adopt(p, x.Timetable)); !score.Feasible() {
				t.Errorf("seed %d: with %v relaxed the timetable still breaks %+v", seed, x.Relax, score)
			}
		}
		if x.Status == Feasible {
			continue
		}
		sizes[len(x.Conflict)]++
		if x.Status != Infeasible || !x.Minimal || len(x.Events) == 0 || hasTimetable(p) {
			t.Errorf("seed %d: got %+v", seed, x)
		}
		if hasTimetable(keeping(t, p, func(i int) bool { return slices.Contains(x.Conflict, i) })) {
			t.Errorf("seed %d: rules %v can hold together", seed, x.Conflict)
		}
		for _, spared := range x.Conflict {
			if !hasTimetable(keeping(t, p, func(i int) bool { return i != spared && slices.Contains(x.Conflict, i) })) {
				t.Errorf("seed %d: rule %d of %v can be spared", seed, spared, x.Conflict)
			}
		}
		if len(x.Conflict) == 0 && len(x.Findings) == 0 || seed%4 == 0 && len(x.Conflict) > 0 && x.Timetable == nil {
			t.Errorf("seed %d: a reason or a timetable is missing from %+v", seed, x)
		}
	}
	t.Log("conflicts by size:", sizes)
	if sizes[0] == 0 || sizes[1] == 0 || sizes[2] == 0 || sizes[3] == 0 {
		t.Error("the seeds no longer cover conflicts of every small size")
	}
}

func TestFindingsAreCertain(t *testing.T) {
	found := 0
	for seed := range tiny.Seeds(1500) {
		if p := strictTiny(t, seed, 7); p != nil && len(Diagnose(p)) > 0 {
			found++
			if hasTimetable(p) {
				t.Errorf("seed %d has a timetable, but: %+v", seed, Diagnose(p))
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d problems had a finding", found)
	}
}

// smallSchool has three days of four periods, teachers A and B, groups G and H of 20 and 40, and rooms of 30 and 35.
// Each event is written as its actors and, after them, any of: a length, "room" and "fortnightly".
func smallSchool(t testing.TB, events []string, rules ...model.Rule) *model.Problem {
	tree, _ := actors.New([]actors.Actor{{ID: "A"}, {ID: "B"}, {ID: "G", Size: 20}, {ID: "H", Size: 40}})
	d := model.Definition{Actors: tree, Resources: []model.Resource{{ID: "R1", Seats: 30}, {ID: "R2", Seats: 35}}}
	d.Calendar = model.Calendar{Days: []model.Day{{Name: "Monday"}, {Name: "Tuesday"}, {Name: "Wednesday"}}, Unit: 60}
	for hour := 8; hour < 12; hour++ {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{From: 60 * hour, To: 60*hour + 60})
	}
	for e, text := range events {
		event := model.Event{ID: fmt.Sprint("E", e+1), Source: model.Source{File: "problem.xml", Line: e + 1}}
		for word := range strings.FieldsSeq(text) {
			switch actor, known := tree.Find(word); {
			case known:
				event.Actors = append(event.Actors, actor)
			case word == "room":
				event.Needs = []model.Need{{Resources: []int{0, 1}}}
			case word == "fortnightly":
				event.Frequency = model.Fortnightly
			default:
				event.Length = int(word[0] - '0')
			}
		}
		d.Events = append(d.Events, event)
	}
	for i, rule := range rules {
		rule.Source = model.Source{File: "prefs.xml", Line: i + 1}
		for e := range d.Events {
			if actor, named := tree.Find(rule.Actor); rules[i].Events == nil && (!named || slices.Contains(d.Events[e].Actors, actor)) {
				rule.Events = append(rule.Events, e)
			}
		}
		d.Rules = append(d.Rules, rule)
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func wholeDays(days ...int) (windows []model.Window) {
	for _, day := range days {
		windows = append(windows, model.Window{Day: day, To: 4})
	}
	return windows
}

func TestDiagnoseSaysWhy(t *testing.T) {
	type rules = []model.Rule
	many := func(n int, event string) []string { return slices.Repeat([]string{event}, n) }
	away := func(actor string, days ...int) model.Rule {
		return model.Rule{Kind: model.Exclude, Actor: actor, Times: wholeDays(days...)}
	}
	order := func(events ...int) model.Rule { return model.Rule{Kind: model.Order, Events: events} }
	for _, c := range []struct {
		events []string
		rules  rules
		want   string
	}{
		{many(2, "A G"), rules{away("A", 0, 1), away("G", 2), away("G", 0)}, "[0 1] E1 and E2 cannot be placed: every possible start is ruled out"},
		{many(1, "H room"), nil, "[] E1 cannot be placed: no room is large enough for 40 people; the largest that suits, R2, seats 35"},
		{many(1, "A room"), rules{away("A", 0), {Kind: model.Exclude, Resource: "R1", Times: wholeDays(1, 2)}, {Kind: model.Res, Need: model.Need{Resources: []int{0}}}},
			"[0 1 2] E1 cannot be placed: no suitable resource is available"},
		{many(13, "A"), nil, "[] A needs 13 periods for E1, E2, E3, E4, E5, E6, E7, E8 and 5 more, but has room for only 12"},
		{many(4, "A 3"), nil, "[] A needs 4 blocks of 3 periods"},
		{many(9, "A fortnightly"), rules{away("A", 0, 1)}, "[0] A needs 9 periods in a fortnight"},
		{many(7, "A"), rules{{Kind: model.Days, Actor: "A", Max: new(2)}, {Kind: model.Span, Actor: "A", Max: new(4)}, {Kind: model.Hours, Actor: "A", Max: new(3)}},
			"[0 2] A needs 7 periods for E1, E2, E3, E4, E5, E6 and E7, but has room for only 6"},
		{many(17, "room"), rules{{Kind: model.Exclude, Resource: "R1", Times: wholeDays(0, 1)}}, "[0] R1 and R2 must give 17 periods"},
		{many(5, "A"), rules{{Kind: model.Hours, Actor: "A", Min: 3, Max: new(4)}}, "[0] A has 5 periods"},
		{many(7, "A"), rules{{Kind: model.Gaps, Actor: "A"}, {Kind: model.Early, Actor: "A"}, {Kind: model.Run, Actor: "A", Max: new(2)}},
			"[0 2] A has 7 periods (E1, E2, E3, E4, E5, E6 and E7), and no choice of days that keep the rules adds up to that"},
		{many(3, "A"), rules{order(0, 1), order(1, 2), order(2, 0)}, "[0 1 2] the order goes round in a circle: E1 before E2 before E3 before E1"},
		{many(3, "A"), rules{{Kind: model.Spread, Min: 1}, away("A", 1)}, "[0 1] E1, E2 and E3 must be spread over 3 days, but can have only 2"},
		{many(2, "A"), rules{{Kind: model.Together}}, "[0] E1 and E2 must start together, but A attends both"},
		{[]string{"A", "B"}, rules{{Kind: model.Together}, away("A", 0), away("B", 1, 2)}, "[0 1 2] E1 and E2 cannot be placed: they must start together"},
		{many(3, "A 2"), rules{{Kind: model.Linked}}, "[0] E1, E2 and E3 make a block of 6 periods, but no day has more than 4"},
	} {
		found := Diagnose(smallSchool(t, c.events, c.rules...))
		if len(found) != 1 || !strings.HasPrefix(fmt.Sprint(found[0].Rules, " ", found[0].Message), c.want) || found[0].Source.Line == 0 {
			t.Errorf("got %+v, want one finding: %s", found, c.want)
		}
	}
}

func TestExplainBlamesPins(t *testing.T) {
	p := smallSchool(t, []string{"A", "B", "A"}, model.Rule{Kind: model.Order, Events: []int{0, 1}})
	pin := func(day int) model.Placement { return model.Placement{Placed: true, Pinned: true, Day: day} }
	x, err := Explain(context.Background(), p, ExplainOptions{From: model.Timetable{pin(2), pin(1), pin(0)}, Relax: true})
	if err != nil || !x.Minimal || !slices.Equal(x.Conflict, []int{0}) || !slices.Equal(x.ConflictPins, []int{0, 1}) ||
		len(x.Relax)+len(x.RelaxPins) != 1 || !x.Timetable[2].Pinned || x.Timetable[2].Day != 0 {
		t.Errorf("got %+v, %v", x, err)
	}
}

// A gaps rule that only an exclude makes possible must not be blamed for a conflict elsewhere.
func TestExplainKeepsWhatExcusesOtherRules(t *testing.T) {
	at := func(e, period int) model.Rule {
		return model.Rule{Kind: model.Include, Events: []int{e}, Times: []model.Window{{From: period, To: period + 1}}}
	}
	p := smallSchool(t, []string{"A", "A"},
		model.Rule{Kind: model.Exclude, Actor: "A", Times: []model.Window{{From: 1, To: 3}}},
		model.Rule{Kind: model.Order, Events: []int{1, 0}}, model.Rule{Kind: model.Gaps, Actor: "A"}, at(0, 0), at(1, 3))
	if x, err := Explain(context.Background(), p, ExplainOptions{}); err != nil || !x.Minimal || !slices.Contains(x.Conflict, 1) {
		t.Errorf("got %+v, %v; want a conflict with the order rule", x, err)
	}
}

func TestExplainNamesWhatClashesWithoutRules(t *testing.T) {
	// Each pair shares an actor, so they need four days, though no one actor is overloaded.
	p := smallSchool(t, []string{"A B 4", "B G 4", "A G 4", "A G 4"}, model.Rule{Kind: model.Gaps, Actor: "A"})
	x, err := Explain(context.Background(), p, ExplainOptions{})
	if err != nil || x.Status != Infeasible || len(x.Conflict) > 0 || len(x.Findings) != 1 ||
		!strings.Contains(x.Findings[0].Message, "E1, E2, E3 and E4, given the time of A, B and G") {
		t.Errorf("got %+v, %v", x, err)
	}
}

func TestExplainRelaxesWhenItHasNoProof(t *testing.T) {
	// Nine events that all differ, and are all kept apart, in eight periods: only pigeonholes show that it cannot be.
	rules := []model.Rule{{Kind: model.Exclude, Times: wholeDays(0)}}
	for a := range 9 {
		for b := range a {
			rules = append(rules, model.Rule{Kind: model.Parallel, Events: []int{a, b}, Max: new(1)})
		}
	}
	p := smallSchool(t, make([]string, 9), rules...)
	x, err := Explain(context.Background(), p, ExplainOptions{Steps: 800_000})
	if err != nil || x.Status != Incomplete || x.Minimal || len(x.Conflict) > 0 || len(x.Relax) != 1 {
		t.Fatalf("got %+v, %v", x, err)
	}
	if score := keeping(t, p, func(i int) bool { return i != x.Relax[0] }).Score(x.Timetable); !score.Feasible() {
		t.Errorf("the relaxed timetable breaks %+v", score)
	}
}
