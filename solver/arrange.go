package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
)

// The functions here change a timetable by hand. Each returns a new timetable, and lets stand what the old one broke: a
// wish that came after the timetable is no reason to refuse a move, or to touch an event, that has nothing to do with it.

// Move returns timetable t with event e at a time, with the best resources there if at.Resources is nil. Events that
// have its actors or its resources then are unplaced. If one of them is pinned, or another hard rule would be broken
// further than it is, the error is a [*RefusalError].
func Move(p *model.Problem, t model.Timetable, e int, at model.Placement) (model.Timetable, error) {
	next, err := editable(p, t, e)
	if err != nil {
		return nil, err
	}
	was := faultsOf(p, next)
	at.Placed = true
	next[e], err = equipped(p, next, e, at)
	if err != nil {
		return nil, err
	}
	for {
		hard := was.worsened(p.Score(next), next)
		if len(hard) == 0 {
			return next, nil
		}
		if !makeWay(next, e, hard) {
			return nil, &RefusalError{Event: p.Events[e].ID, Violations: hard, label: p.EventLabel(e)}
		}
	}
}

// makeWay unplaces an event other than e from each clash over an actor or a resource, and reports whether it could any.
func makeWay(t model.Timetable, e int, hard []model.Violation) (could bool) {
	for _, v := range hard {
		movable := slices.IndexFunc(v.Events, func(other int) bool { return other != e && !t[other].Pinned })
		if (v.Kind == model.Clash || v.Kind == model.Capacity) && movable >= 0 &&
			!slices.ContainsFunc(v.Events, func(other int) bool { return !t[other].Placed }) {
			t[v.Events[movable]].Unplace()
			could = true
		}
	}
	return could
}

// Swap returns timetable t with events e and other at each other's times, each with the best resources there. Two that
// are back to back change their order. Nothing else moves: if a hard rule would be broken further than it is, the error
// is a [*RefusalError].
func Swap(p *model.Problem, t model.Timetable, e, other int) (model.Timetable, error) {
	next, err := editable(p, t, e, other)
	if err != nil {
		return nil, err
	}
	if e == other || !next[e].Placed || !next[other].Placed {
		return nil, errors.New("only two events that are both placed can be swapped")
	}
	was := faultsOf(p, next)
	pair := [2]int{e, other}
	if next[other].Period < next[e].Period {
		pair = [2]int{other, e}
	}
	first, second := next[pair[0]], next[pair[1]]
	to := [2]model.Placement{second, first}
	if !p.Patterned(e) && !p.Patterned(other) && first.Day == second.Day && first.Period+p.Events[pair[0]].Length == second.Period {
		to[0].Period = first.Period + p.Events[pair[1]].Length
	}
	next[pair[1]].Placed = false
	for i, event := range pair {
		at := model.Placement{Placed: true, Day: to[i].Day, Period: to[i].Period, Pinned: t[event].Pinned}
		if slices.Contains(p.WeekChoices(event), to[i].Week) {
			at.Week = to[i].Week
		}
		if p.Patterned(event) {
			at.Time = likeTime(p, event, to[i].Time)
		}
		next[event], err = equipped(p, next, event, at)
		if err != nil {
			return nil, err
		}
	}
	if hard := was.worsened(p.Score(next), next); len(hard) > 0 {
		return nil, &RefusalError{Event: p.Events[e].ID, Violations: hard, label: p.EventLabel(e)}
	}
	return next, nil
}

// likeTime returns an option of event e with the days and start of a time, in its weeks if there is one; or else that time.
func likeTime(p *model.Problem, e int, time model.Time) model.Time {
	like := time
	for _, o := range slices.Backward(p.TimeOptions(e)) {
		if o.Days == time.Days && o.Start == time.Start {
			like = o.Time
			if o.Weeks == time.Weeks {
				break
			}
		}
	}
	return like
}

// editable checks a timetable and some events, and returns a copy in which each event has a resource for each unit.
func editable(p *model.Problem, t model.Timetable, events ...int) (model.Timetable, error) {
	for _, e := range events {
		if e < 0 || e >= len(p.Events) {
			return nil, fmt.Errorf("there is no event number %d", e)
		}
	}
	if err := checkTimetable(p, t); err != nil {
		return nil, err
	}
	complete := p.Adopt(p, t)
	for e, at := range t {
		if at.Placed && len(at.Resources) == len(p.Units(e)) { // Adopt would take away a resource that does not suit
			complete[e].Resources = slices.Clone(at.Resources)
		}
	}
	return complete, nil
}

// normalised checks a placement that a person asks for, fills in its week or time and its students, and puts any resources in order.
func normalised(p *model.Problem, t model.Timetable, e int, at model.Placement) (model.Placement, error) {
	if err := checkPlacement(p, e, at); err != nil {
		return at, err
	}
	if weeks := p.WeekChoices(e); at.Week == model.AllWeeks && !slices.Contains(weeks, at.Week) {
		at.Week = weeks[max(0, slices.Index(weeks, t[e].Week))]
	}
	if p.Patterned(e) {
		laid := p.PlaceAt(e, p.TimeOf(e, at))
		at.Time, at.Day, at.Period, at.Week = laid.Time, laid.Day, laid.Period, laid.Week
	}
	at.Students = t[e].Students
	if at.Resources != nil {
		at.Resources = p.Arrange(e, at.Resources)
	}
	return at, nil
}

// equipped is normalised, and also chooses the resources if none are given.
func equipped(p *model.Problem, t model.Timetable, e int, at model.Placement) (model.Placement, error) {
	at, err := normalised(p, t, e, at)
	if err != nil || at.Resources != nil || len(p.Units(e)) == 0 {
		return at, err
	}
	if p.InMinutes() {
		at.Resources = newMinutesFitting(p, t, e).try(at).Placement.Resources
	} else if slices.Contains(p.WeekChoices(e), at.Week) {
		at.Resources = newFitting(p, t, e).try(at).Placement.Resources
	}
	at.Resources = p.Arrange(e, at.Resources)
	return at, nil
}
