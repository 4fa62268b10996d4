package sheet

import (
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// FET exports a school as CSV files whose names start alike. Its teachers and rooms are ordinary tables; its activities
// and students have the layouts below.
var (
	fetActivitiesLayout = &layout{names: "FET activities", columns: []heading{
		{name: "course", required: true, aliases: "subject"},
		{name: "groups", required: true, aliases: "students sets"},
		{name: "teachers"},
		{name: "tags", aliases: "activity tags"},
		{name: "periods a week", required: true, aliases: "total duration"},
		{name: "length", required: true, aliases: "split duration"},
		// These two tell FET's export from an ordinary table of events, which may have all the columns above.
		{name: "min days", required: true},
		{name: "weight", required: true},
		{name: "consecutive"},
	}}
	fetStudentsLayout = &layout{names: "FET students", columns: []heading{
		{name: "year", required: true},
		{name: "year size", required: true, aliases: "number of students per year"},
		{name: "group"},
		{name: "group size", aliases: "number of students per group"},
		{name: "subgroup"},
		{name: "subgroup size", aliases: "number of students per subgroup"},
	}}
)

// isFETExtra reports whether a table is one of those, beside FET's activities, that say nothing new about the problem.
func isFETExtra(t *Table, activities []*Table) bool {
	return slices.ContainsFunc(activities, func(a *Table) bool {
		rest, beside := strings.CutPrefix(t.Name, strings.TrimSuffix(a.Name, "activities"))
		return beside && (strings.HasPrefix(rest, "statistics") || slices.Contains([]string{"timetable", "subjects", "activity_tags"}, rest))
	})
}

func (r record) fromFET() bool { return r.header.layout == fetActivitiesLayout }

// readFETStudents reads years, groups and subgroups. A set that is listed under several others is a member of the later ones.
func (b *builder) readFETStudents() {
	for _, r := range b.records[fetStudentsLayout] {
		above := -1
		for _, level := range []string{"year", "group", "subgroup"} {
			c, size := r.cell(level), b.whole(r.cell(level+" size"), 0, model.MaxNumber)
			if asID(c.Text) == "" {
				continue
			}
			i := b.actor(c.Text, actors.Group, c)
			set := &b.actors[i]
			set.Size = max(set.Size, size)
			switch {
			case above < 0 || set.Parent == b.actorID(above):
			case set.Parent == "":
				set.Parent = b.actorID(above)
			case !slices.Contains(b.actors[above].Members, set.ID):
				b.actors[above].Members = append(b.actors[above].Members, set.ID)
			}
			above = i
		}
	}
}

// fetSpread returns the rules that keep the parts of a split activity on different days.
func (b *builder) fetSpread(r record, meetings []int) []model.Rule {
	days := b.whole(r.cell("min days"), 0, model.MaxDays)
	weight, _ := r.cell("weight").number()
	consecutive, _ := answer(r.cell("consecutive"))
	if days == 0 || len(meetings) < 2 {
		return nil
	}
	var rules []model.Rule
	if spread := (model.Rule{Kind: model.Spread, Source: r.Source(), Events: meetings, Min: days}); weight >= 100 {
		return []model.Rule{spread}
	} else if weight > 0 {
		spread.Penalty = sameDayPenalty
		rules = append(rules, spread)
	}
	if consecutive {
		rules = append(rules, model.Rule{Kind: model.Linked, Source: r.Source(), Events: meetings, Per: model.PerDay})
	}
	return rules
}
