package model

import (
	"strings"
	"testing"
)

// halves cuts the eight periods of the test problems into two parts of four.
var halves = []DayPart{{ID: "morning", To: 4}, {ID: "afternoon", From: 4, To: 8}}

func TestAmountsInParts(t *testing.T) {
	afternoons := []Window{{Day: 0, From: 4, To: 8}, {Day: 1, From: 4, To: 8}, {Day: 2, From: 4, To: 8}}
	for _, c := range []struct {
		rule    Rule
		picture string
		want    int
	}{
		{Rule{Kind: PartsUsed}, "a....b|c|d....e", 2},
		{Rule{Kind: PartsUsed, Allow: 1}, "a....b|c|d....e", 1},
		{Rule{Kind: Pause, Min: 3}, "..a.b|c.....d|..ef", 2},
		{Rule{Kind: Days, By: ByPart, Max: new(2)}, "a....b|cd", 1},
		{Rule{Kind: Hours, Per: PerPart, Min: 2}, "...ab|cc", 2},
		{Rule{Kind: Span, Per: PerPart, Max: new(2)}, "a.b..c.d", 2},
		{Rule{Kind: Run, Per: PerPart, Max: new(2)}, "..aabbb", 1},
		{Rule{Kind: Gaps, Per: PerPart, Max: new(1)}, "a.b..c.d", 0},
		{Rule{Kind: Gaps, By: ByPart, Max: new(1)}, "a.b..c.d|e.f", 1},
		{Rule{Kind: Gaps, By: ByPart, Per: PerWeek, Max: new(1)}, "a.b..c.d|e.f", 2},
		{Rule{Kind: Gaps, By: ByPart, Times: afternoons}, "a..b.c.d", 1},
		{Rule{Kind: Early, Per: PerPart}, ".a....b", 3},
		{Rule{Kind: Early, Per: PerPart, Times: afternoons}, ".a....b", 2},
		{Rule{Kind: Isolated, By: ByPart}, "...ab", 2},
		{Rule{Kind: Travel, Per: PerPart}, "..aBc", 1},
		{Rule{Kind: RoomChanges, By: ByPart, Max: new(1)}, "..aBcD", 1},
		{Rule{Kind: Streak, Max: new(1)}, "a|b|c", 2},
		{Rule{Kind: Streak, Max: new(1), Times: afternoons}, "....a|b|.....c", 0},
		{Rule{Kind: Streak, Max: new(2), By: ByPart}, "....a|b...c|d", 2},
		{Rule{Kind: Streak, Max: new(1), Whole: true}, "a...b|c...d|e", 1},
		{Rule{Kind: EventCount, Max: new(1), Times: afternoons}, "a...bbb|....cd", 2},
		{Rule{Kind: EventCount, Min: 3, Times: afternoons}, "a", 3},
		{Rule{Kind: EventCount, Min: 3, Times: afternoons, OrNone: true}, "a", 0},
		{Rule{Kind: EventCount, Min: 3, Times: afternoons, OrNone: true}, "a...bb", 2},
		{Rule{Kind: Parallel, Min: 3}, "aa", 4},
		{Rule{Kind: Linked}, "...ab", 1},
		{Rule{Kind: Linked, Ordered: true, SkipBreaks: true}, "||...a.b", 1},
		{Rule{Kind: Linked, Per: PerPart}, "ab..c.d", 1},
		{Rule{Kind: SameResource, Adjacent: true}, "..aBc", 1},
		{Rule{Kind: Order, Per: PerPart}, "cb..a", 1},
		{Rule{Kind: Apart, Per: PerPart, Min: 1}, "..abc", 1},
		{Rule{Kind: Together, By: ByPart}, "a.b.c", 2},
		{Rule{Kind: Together, By: ByHour, Per: PerPart}, ".a...b|c", 2},
		{Rule{Kind: Spread, Per: PerPart, Min: 2}, "a...b|c", 2},
		{Rule{Kind: Spread, Per: PerPart, Daily: 1}, "ab..c", 1},
		{Rule{Kind: Spread, Within: 1}, "a...b|c|d", 2},
		{Rule{Kind: Spread, Every: 2, Daily: 1}, "a|b|c", 1},
		{Rule{Kind: Spread, Every: 2, Within: 1}, "a|b|c", 1},
		{Rule{Kind: Spread, Every: 2, Max: new(0)}, "a|b|c", 2},
	} {
		wantAmount(t, c.rule, c.picture, halves, c.want)
	}
}

func TestAnEventLiesWithinOnePart(t *testing.T) {
	d, timetable := draw(t, "...aa")
	d.Calendar.Parts = halves
	if s := build(t, d).Score(timetable); s.Hard != 1 || !strings.HasSuffix(s.Violations[0].Message, "runs past the end of the morning") {
		t.Errorf("got %+v", s)
	}
}

func TestTheIDsOfPartsDifferInMoreThanCase(t *testing.T) {
	d, _ := draw(t, "a")
	d.Calendar.Parts = []DayPart{{ID: "été", To: 4}, {ID: "ÉTÉ", From: 4, To: 8}}
	if _, err := New(d); err == nil || !strings.Contains(err.Error(), "the id of another") {
		t.Errorf("got %v", err)
	}
}

func TestPartsAreNamedInSentences(t *testing.T) {
	d, timetable := draw(t, "aa..b|....cc")
	d.Calendar.Parts = halves
	d.Rules = []Rule{
		{Kind: Days, Actor: "T", Events: []int{0, 1, 2}, Max: new(2), Times: []Window{{From: 4, To: 8}, {Day: 1, From: 4, To: 8}, {Day: 2, From: 4, To: 8}}},
		{Kind: Hours, Actor: "T", Events: []int{0, 1, 2}, Min: 2, Per: PerPart},
	}
	p := build(t, d)
	if got, want := p.Describe(0), "T: at most 2 days a week, counting only afternoon"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if v := p.Score(timetable).Violations; len(v) != 1 || !strings.Contains(v[0].Message, "on Mon afternoon") || len(v[0].Events) != 1 {
		t.Errorf("got %+v, want only the event of Monday afternoon", v)
	}
}

func TestAViolationSaysWhatWasCounted(t *testing.T) {
	afternoons := []Window{{Day: 0, From: 4, To: 8}, {Day: 1, From: 4, To: 8}, {Day: 2, From: 4, To: 8}}
	for want, rule := range map[string]Rule{
		"T: 2 days in the week instead of at most 1, counting only afternoon":       {Kind: Days, Max: new(1), Times: afternoons},
		"T: 0 events instead of at least 1, counting only on Wed afternoon":         {Kind: EventCount, Min: 1, Times: afternoons[2:]},
		"T: 3 days in the week instead of at most 1, with 1 to spare":               {Kind: Days, Max: new(1), Allow: 1},
		"T: 1 late start on Mon instead of 0":                                       {Kind: SingleGaps, Early: true},
		"T: 2 free periods between Mon morning and afternoon instead of at least 3": {Kind: Pause, Min: 3},
	} {
		d, timetable := draw(t, ".a..b|....c|d")
		rule.Actor, rule.Events = "T", []int{0, 1, 2, 3}
		d.Calendar.Parts, d.Rules = halves, []Rule{rule}
		if v := build(t, d).Score(timetable).Violations; len(v) != 1 || v[0].Message != want {
			t.Errorf("got %+v, want %q", v, want)
		}
	}
}
