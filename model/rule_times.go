package model

import (
	"cmp"
	"slices"
)

// Rules about when each event is held.
const (
	// Include: the event starts at, or lies inside, one of Times. 1 per event outside.
	Include Kind = "include"
	// Exclude: the event touches none of Times. 1 per event touching or, with PerPeriod, per period touched.
	Exclude Kind = "exclude"
)

var includeRule = Declaration{
	Kind: Include, Family: EventFamily, AboutTimes: true, ForResource: true,
	Label: "Only at these times",
	Help: "Lessons take place only at these times. " +
		"If several such rules side by side have the same lessons, weeks and strength, meeting one of them is enough.",
	Example:    `<include day="Mon,Tue" hour="8,10,14-18"/>`,
	Attributes: []Attribute{dayAttribute, hourAttribute, weeksAttribute, datesAttribute},
	sentence: func(p *Problem, i int) string {
		return "only " + cmp.Or(p.timeNames(p.Rules[i].Times), "at no time") + inWeeks(&p.Rules[i])
	},
	score: func(s *scorer, i int) { s.times(i, "outside the times asked for") },
}

var excludeRule = Declaration{
	Kind: Exclude, Family: EventFamily, AboutTimes: true, ForResource: true,
	Label:   "Not at these times",
	Help:    "No lesson takes place at these times, even in part.",
	Example: `<exclude day="Wed" hour="8-10" penalty="3"/>`,
	Attributes: []Attribute{
		dayAttribute, hourAttribute, weeksAttribute, datesAttribute,
		per("Charges a wish for each of these periods that a lesson takes, and not once for the lesson.", PerPeriod),
		{Name: "scale", Type: ChoiceValue, Choices: []string{"seniority"}, // the reader applies it to the penalty
			Help: "Makes the wish count more for senior teachers, and shares its price among the periods asked for."},
	},
	sentence: func(p *Problem, i int) string { return "not " + p.timeNames(p.Rules[i].Times) + inWeeks(&p.Rules[i]) },
	score:    func(s *scorer, i int) { s.times(i, "at a time excluded") },
}

// Outside is the amount of an include or exclude rule for one event with this day, start and length, if the
// rule binds it: see [Problem.Binds].
func (r *Rule) Outside(day, start, length int) int {
	end := start + length
	if r.Kind == Include {
		for _, w := range r.Times {
			if w.Day == day && (w.Start && start == w.From || !w.Start && w.From <= start && end <= w.To) {
				return 0
			}
		}
		return 1
	}
	touched := 0
	for period := start; period < end; period++ {
		if r.covers(day, period) {
			touched++
		}
	}
	if r.Per == PerPeriod {
		return touched
	}
	return min(touched, 1)
}

// Outside is the amount of include or exclude rule i for a placement of event e, whatever its resources. A patterned
// event is outside if any of its meetings is; it starts at an hour if it starts in that period.
func (p *Problem) Outside(i, e int, at Placement) int {
	rule, c := &p.Rules[i], &p.Calendar
	if !p.Patterned(e) {
		return oneIf(p.Binds(i, e, at.Week, at.Day)) * rule.Outside(at.Day, at.Period, p.Events[e].Length)
	}
	time := p.TimeOf(e, at)
	time.Days = p.boundDays(i, e, at.Week, time)
	if rule.Kind == Include {
		outside := time.Days
		for _, w := range rule.Times {
			if hours := c.TimeOf(w); w.Start && c.periodAt(time.Start) == w.From || !w.Start && hours.Start <= time.Start && time.End() <= hours.End() {
				outside &^= hours.Days
			}
		}
		return oneIf(outside != 0)
	}
	if rule.Per != PerPeriod {
		return oneIf(slices.ContainsFunc(rule.Times, func(w Window) bool { return !time.Apart(c.TimeOf(w), 0) }))
	}
	touched := 0
	for day := range c.Days {
		for period := range c.Periods {
			touched += oneIf(!time.Apart(c.TimeOf(Window{Day: day, From: period, To: period + 1}), 0) && rule.covers(day, period))
		}
	}
	return touched
}

// times scores an include or exclude rule; where says what is wrong with an event's time.
func (s *scorer) times(i int, where string) {
	rule := &s.Rules[i]
	if owner := cmp.Or(rule.Actor, rule.Resource); owner != "" {
		where += " by " + owner
	}
	where += inWeeks(rule)
	for _, e := range s.covered(rule, rule.Events) {
		if amount := s.Outside(i, e, s.t[e]); amount > 0 {
			s.broke(i, amount, []int{e}, "%s is %s", s.at(e), where)
		}
	}
}
