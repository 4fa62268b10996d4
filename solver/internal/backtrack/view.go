package backtrack

import (
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
)

// touch notes that an event's entry in the view is out of date.
func (s *steering) touch(e int32) { s.stale.add(int(e)) }

func (s *steering) touchAll(events []int32) {
	for _, e := range events {
		s.stale.add(int(e))
	}
}

// refresh makes the view that of a tree, whose mirror is up to date.
func (s *steering) refresh(t *tree) {
	view := &s.view
	if s.shown != t {
		s.shown, s.fixed = t, none
		s.touchAll(t.timetable.Events())
	}
	stale := s.stale.drain()
	slices.Sort(stale) // what a strategy is told must not depend on when the mirror caught up
	for _, e := range stale {
		s.describe(t, int32(e), &view.Events[e])
		s.variable.changed.add(e)
		s.value.changed.add(e)
		s.jumper.changed.add(e)
		s.chooser.changed.add(e)
	}
	if s.fixed == none {
		view.Path = view.Path[:0]
		for _, e := range t.timetable.Events() {
			if t.variableOf[e] == none && view.Events[e].Placement.Placed {
				view.Path = append(view.Path, int(e))
			}
		}
		s.fixed = len(view.Path)
	}
	view.Path = view.Path[:s.fixed]
	for _, p := range t.path {
		view.Path = append(view.Path, int(p.event))
	}
	view.Restarts, view.Cost = s.begun+int(t.Restarted), t.Objective.Bound
	if !t.Counted {
		view.Cost = max(view.Cost, t.timetable.Score().Cost)
	}
}

func (s *steering) describe(t *tree, e int32, shown *plugins.EventState) {
	at := t.timetable.At(e)
	if position := t.positionOf[e]; position != none && !at.Placed {
		at, _ = t.assignment(t.option(t.path[position].Owner))
	}
	shown.Open, shown.Placement, shown.Size = t.isOpen(e), placementOf(at), 0
	for week := range shown.Domain {
		clear(shown.Domain[week])
	}
	if t.variableOf[e] == none {
		return
	}
	shown.Activity = t.tallies[t.variableOf[e]].activity
	options := t.Variables[t.variableOf[e]].Options
	for i := range options {
		o := &options[i]
		if shown.Domain[o.Week] == nil {
			shown.Domain[o.Week] = make([]uint64, len(s.search.problem.Calendar.Days))
		}
		if day := &shown.Domain[o.Week][o.Day]; t.Unassigned(o.Lit) && *day>>o.Period&1 == 0 {
			*day |= 1 << o.Period
			shown.Size++
		}
	}
}

func placementOf(at formula.Assignment) model.Placement {
	p := model.Placement{Placed: at.Placed, Day: at.Day, Period: at.Period, Week: at.Week}
	for _, r := range at.Resources {
		p.Resources = append(p.Resources, int(r))
	}
	return p
}
