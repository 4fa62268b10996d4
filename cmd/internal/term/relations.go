package term

import (
	"fmt"

	"github.com/orar-solver/orar/model"
)

// This file judges the hard rules that relate events, such as order and linked. They shape the timetable, and would rule
// out nearly every make-up, so a change that breaks one is only told of it.

// brokenRelation words the first hard relation that a meeting breaks by more than its earlier form, which may be nil,
// would among the other meetings of its round. It returns "" if there is none.
func (pl *Planner) brokenRelation(m, was *model.Meeting) string {
	p := pl.InForce(m.Date).Problem
	e, known := p.FindEvent(m.ID)
	if !known || m.Event == model.None || was == nil || len(pl.hardRules(p).relations[e]) == 0 {
		return ""
	}
	now, before := pl.placementOf(p, e, m), pl.placementOf(p, e, was)
	if !now.Placed || !before.Placed {
		return ""
	}
	at, _ := pl.dayAt(m.Date)
	t := pl.timetableOf(pl.roundAt(at))
	defer func(own model.Placement) { t[e] = own }(t[e])
	amount := func(i int, at model.Placement) int {
		t[e] = at
		return p.RuleAmount(t, i, model.Timeline{})
	}
	for _, i := range pl.hardRules(p).relations[e] {
		if after := amount(i, now); after > 0 && after > amount(i, before) {
			return breaks(&p.Rules[i])
		}
	}
	return ""
}

func breaks(rule *model.Rule) string {
	return fmt.Sprintf("breaks the %s rule at %s", rule.Kind, rule.Source)
}

// timetableOf places each event that meets in a round where it really does. One that meets on several days, or that is
// unchanged, is as timetabled.
func (pl *Planner) timetableOf(round []model.TeachingDay) model.Timetable {
	first := round[0].Date
	if t := pl.rounds[first]; t != nil {
		return t
	}
	edition := pl.InForce(first)
	p, t := edition.Problem, make(model.Timetable, len(edition.Timetable))
	for _, day := range round {
		for _, m := range pl.diary(day.Date).meetings {
			e, known := p.FindEvent(m.ID)
			switch {
			case !known || m.Event == model.None:
			case m.Planned != nil && !t[e].Placed:
				t[e] = pl.placementOf(p, e, &m)
			case p.Patterned(e):
				t[e] = p.PlaceAt(e, p.TimeOf(e, edition.Timetable[e]))
			default:
				t[e] = edition.Timetable[e]
			}
		}
	}
	pl.rounds[first] = t
	return t
}

// placementOf is one meeting of event e as a place on the grid. It is not placed if the grid has no such time.
func (pl *Planner) placementOf(p *model.Problem, e int, m *model.Meeting) model.Placement {
	on, taught := pl.dayAt(m.Date)
	first, n := periodsOf(&p.Calendar, m)
	if !taught || n == 0 || pl.days[on].Day >= len(p.Calendar.Days) {
		return model.Placement{}
	}
	usual := pl.InForce(m.Original().Date).Timetable[m.Event]
	at := model.Placement{Placed: true, Day: pl.days[on].Day, Period: first, Week: usual.Week}
	if p.Patterned(e) {
		at = p.PlaceAt(e, model.Time{Days: 1 << at.Day, Start: m.Start, Length: m.End - m.Start, Weeks: m.Problem.TimeOf(m.Event, usual).Weeks})
	}
	at.Resources = resourcesOf(p, m)
	return at
}
