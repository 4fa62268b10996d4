package sheet

import (
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// personalLimits returns the rules for the most days and hours of teachers and groups.
func (b *builder) personalLimits(p *model.Problem) []model.Rule {
	var rules []model.Rule
	days, periods := len(b.Calendar.Days), len(b.Calendar.Periods)
	for _, r := range slices.Concat(b.records[teachersLayout], b.records[groupsLayout]) {
		actor, _ := b.actorIDs.find(r.cell(r.header.layout.columns[0].name).Text)
		limit := func(kind model.Kind, per model.Per, most int) {
			if most > 0 {
				rules = append(rules, model.Rule{Kind: kind, Source: r.Source(), Actor: b.actorID(actor), Events: p.EventsOf(actor), Per: per, Max: &most})
			}
		}
		limit(model.Days, "", b.whole(r.cell("most days"), 1, max(days, 7)))
		if c := r.cell("most hours a day"); b.hoursAsPeriods(r, c) > max(periods, 12*60/b.periodMinutes()) {
			b.failf(c, "%q is more than a day holds; if it is for the week, give %s", c.Text, r.flag(c.header, "most hours a week"))
		} else {
			limit(model.Hours, "", b.hoursAsPeriods(r, c))
		}
		limit(model.Hours, model.PerWeek, b.hoursAsPeriods(r, r.cell("most hours a week")))
	}
	return rules
}

// hoursAsPeriods reads a limit in hours, or in periods where its header says so, as the periods that fit in it.
func (b *builder) hoursAsPeriods(r record, c cell) int {
	hours := b.whole(c, 1, 7*24)
	if hours == 0 || b.hourIsPeriod() || strings.Contains(key(r.header.titles[c.column]), "period") {
		return hours
	}
	return max(1, hours*60/b.periodMinutes())
}
