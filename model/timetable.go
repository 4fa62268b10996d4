package model

import "slices"

// Placement says when an event is held and with what. The zero value is an event that is not placed.
type Placement struct {
	Placed      bool
	Day, Period int
	Week        Week
	// Resources has one resource, or None, for each of the event's [Problem.Units]. [Problem.Arrange] makes it from
	// a list in any order.
	Resources []int
	// Pinned keeps the solver from moving the event.
	Pinned bool
}

// Same reports whether two placements have the same time, week and resources, pinned or not.
func (a Placement) Same(b Placement) bool {
	if !a.Placed || !b.Placed {
		return a.Placed == b.Placed
	}
	return a.Day == b.Day && a.Period == b.Period && a.Week == b.Week && slices.Equal(a.Used(), b.Used())
}

// Used returns the resources that the event really has, once for each unit, in rising order.
func (a Placement) Used() []int {
	used := slices.DeleteFunc(slices.Clone(a.Resources), func(r int) bool { return r == None })
	slices.Sort(used)
	return used
}

// Timetable has one placement for each event of a problem.
type Timetable []Placement

// Clone returns a copy that shares nothing with t.
func (t Timetable) Clone() Timetable {
	clone := slices.Clone(t)
	for e := range clone {
		clone[e].Resources = slices.Clone(clone[e].Resources)
	}
	return clone
}

// Adopt carries a timetable for another version of the problem over to this one, by the ids of events and resources
// and the names of days and periods. Events that are new, or whose time is gone, are left unplaced.
func (p *Problem) Adopt(old *Problem, t Timetable) Timetable {
	adopted := make(Timetable, len(p.Events))
	for was, at := range t {
		e, known := p.eventIndex[old.Events[was].ID]
		if !known || !at.Placed {
			continue
		}
		now, then := &p.Calendar, &old.Calendar
		at.Day = refind(at.Day, len(now.Days), func(day int) bool { return now.Days[day].Name == then.Days[at.Day].Name })
		at.Period = refind(at.Period, len(now.Periods), func(period int) bool { return now.PeriodLabel(period) == then.PeriodLabel(at.Period) })
		if at.Day == None || at.Period == None {
			continue
		}
		var resources []int
		for _, r := range at.Resources {
			if r == None {
				continue
			}
			if same, known := p.resourceIndex[old.Resources[r].ID]; known {
				resources = append(resources, same)
			}
		}
		at.Resources = p.Arrange(e, resources)[:len(p.units[e])]
		adopted[e] = at
	}
	return adopted
}

// refind returns the position, among n, that matches, or None. The old position comes first, since the days and
// periods of a calendar built in code need not have names of their own.
func refind(old, n int, matches func(int) bool) int {
	if old < n && matches(old) {
		return old
	}
	for i := range n {
		if matches(i) {
			return i
		}
	}
	return None
}
