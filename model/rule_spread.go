package model

import (
	"fmt"
	"slices"
	"sync"
)

// Spread asks that any two events be Min to Max days apart, and that no day have more than Daily of them. Days over or
// under, summed over pairs, plus events over Daily.
const Spread Kind = "spread"

var spreadRule = Declaration{
	Kind: Spread, Family: RelationFamily,
	Label:   "Days apart",
	Help:    "Spreads lessons over the week, or keeps them within a few days of one another.",
	Example: `<spread events="Ecology" min="2" penalty="4"/>`,
	Attributes: []Attribute{
		minimum("days", "1 means different days, and 2 leaves a day in between."),
		maximum("days", "The most days apart."),
		positive("daily", "events", "The most lessons on one day.", func(r *Rule) *int { return &r.Daily }),
	},
	Requires: []string{"min", "max", "daily"},
	pairs:    func(r *Rule) int64 { return allPairsIf(r, r.Min > 0 || r.Max != nil) },
	sentence: spreadSentence,
	score:    (*scorer).spread,
}

func spreadSentence(p *Problem, i int) string {
	switch rule := &p.Rules[i]; {
	case rule.Daily == 0:
		return boundsOf(rule, p.dayNoun()) + " apart"
	case rule.Min == 0 && rule.Max == nil:
		return fmt.Sprintf("at most %d on a day", rule.Daily)
	default:
		return fmt.Sprintf("%s apart, and at most %d on a day", boundsOf(rule, p.dayNoun()), rule.Daily)
	}
}

// dayNoun names what spread counts. Where a week skips a weekday, as Monday, Wednesday and Friday do, that is not a
// day of the wall calendar.
func (p *Problem) dayNoun() string {
	if c := &p.Calendar; !c.Dated() {
		weekdays, named := c.Weekdays()
		for day := 1; named && day < len(weekdays); day++ {
			if daysFrom(weekdays[day-1], weekdays[day]) > 1 {
				return "teaching day"
			}
		}
	}
	return "day"
}

func (s *scorer) spread(i int) {
	rule := &s.Rules[i]
	numbers, most := make([]int, len(s.Calendar.Days)), rule.Limit()
	for day := range numbers {
		numbers[day] = s.Calendar.DayNumber(day)
	}
	noun := sync.OnceValue(s.dayNoun)
	apart := func(a, b int) int {
		if days := numbers[s.t[a].Day] - numbers[s.t[b].Day]; !s.inMinutes {
			return max(days, -days)
		}
		least := unbounded // between their nearest meetings
		for x := range s.days(a) {
			for y := range s.days(b) {
				least = min(least, max(numbers[x]-numbers[y], numbers[y]-numbers[x]))
			}
		}
		return least
	}
	s.pairs(i, func(a, b int) int { return beyond(apart(a, b), rule.Min, most) }, func(a, b int) string {
		return fmt.Sprintf("%s and %s are %s apart instead of %s", s.at(a), s.at(b), Count(apart(a, b), noun()), bounds(rule))
	})
	for day := 0; rule.Daily > 0 && day < len(s.Calendar.Days); day++ {
		events := slices.DeleteFunc(s.placed(rule.Events), func(e int) bool { return !s.on(e, day) })
		if len(events) > rule.Daily {
			s.broke(i, len(events)-rule.Daily, events, "%s are all on %s; at most %d may share a day",
				s.eventNames(events), s.Calendar.Days[day].Name, rule.Daily)
		}
	}
}
