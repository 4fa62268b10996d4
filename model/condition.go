package model

import (
	"cmp"
	"slices"
)

// facts is what an expression can know of a placed event.
type facts struct {
	ID     string   `expr:"id"`
	Length int      `expr:"length"`
	Size   int      `expr:"size"`
	Tags   []string `expr:"tags"`
	Actors []string `expr:"actors"`

	Day     int     `expr:"day"`
	Weekday string  `expr:"weekday"`
	Period  int     `expr:"period"`
	Start   float64 `expr:"start"`
	End     float64 `expr:"end"`
	Week    string  `expr:"week"`

	Resources []string `expr:"resources"`
	Features  []string `expr:"features"`
	Site      string   `expr:"site"`
}

var factNames = []string{
	"day", "weekday", "period", "start", "end", "week", "resources", "features", "site", "id", "length", "size", "actors", "tags",
}

// pairFacts is what an expression can know of a pair.
type pairFacts struct {
	First *facts `expr:"first"`
	Last  *facts `expr:"last"`
}

// eventFacts returns the facts of event e that hold wherever it is.
func (p *Problem) eventFacts(e int) facts {
	event := &p.Events[e]
	f := facts{ID: event.ID, Length: event.Length, Size: p.sizes[e], Tags: sortedSet(slices.Clone(event.Tags))}
	seen := map[int]bool{}
	var add func(actors []int)
	add = func(actors []int) {
		for _, a := range actors {
			if !seen[a] {
				seen[a], f.Actors = true, append(f.Actors, p.Actors.Actor(a).ID)
				add(p.Actors.Children(a))
			}
		}
	}
	add(event.Actors)
	slices.Sort(f.Actors)
	return f
}

func (f *facts) setTime(c *Calendar, day, period int, week Week) {
	last := min(period+f.Length, len(c.Periods)) - 1
	f.Day, f.Weekday, f.Period, f.Week = c.DayNumber(day)+1, c.weekday(day), period+1, week.String()
	f.Start, f.End = float64(period+1), float64(last+2)
	if c.Timed() {
		f.Start, f.End = float64(c.Periods[period].From)/60, float64(c.Periods[last].To)/60
	}
}

func (c *Calendar) weekday(day int) string {
	if c.Dated() {
		return c.Days[day].Date.Weekday().String()
	}
	return c.Days[day].Name
}

func (f *facts) setResources(all []Resource, given []int) {
	f.Resources, f.Features, f.Site = nil, nil, ""
	for _, r := range given {
		if r != None {
			f.Resources, f.Features = append(f.Resources, all[r].ID), append(f.Features, all[r].Features...)
			f.Site = cmp.Or(f.Site, all[r].Site)
		}
	}
	f.Resources, f.Features = sortedSet(f.Resources), sortedSet(f.Features)
}

func sortedSet[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}

// condition is a condition rule, checked and worked out.
type condition struct {
	*expression
	table *ConditionTable
	// name is the same for conditions whose tables have the same cells.
	name string
}

// compileConditions checks and tabulates the condition rules. It keeps the cells that it can from those of the
// problem that this one was copied from.
func (p *Problem) compileConditions(faults *Errors) {
	t := tabulator{Problem: p, cells: map[string][]bool{}, paid: map[string]bool{}}
	for _, earlier := range p.conditions {
		if earlier != nil {
			t.cells[earlier.name] = earlier.table.broken
		}
	}
	p.conditions = make([]*condition, len(p.Rules))
	var words vocabulary
	for i := range p.Rules {
		rule := &p.Rules[i]
		if rule.Kind != Condition {
			continue
		}
		if words == nil {
			words = p.vocabulary()
		}
		x, err := parseExpression(rule.Expression, len(rule.First) > 0, words)
		if err == nil {
			p.conditions[i], err = t.tabulate(rule, x)
		}
		if err != nil {
			faults.Addf(rule.Source, "the test of this condition %v", err)
		}
	}
}
