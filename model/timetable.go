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
		day, label := old.Calendar.Days[at.Day].Name, old.Calendar.PeriodLabel(at.Period)
		at.Day = slices.IndexFunc(p.Calendar.Days, func(d Day) bool { return d.Name == day })
		at.Period = None
		for period := range p.Calendar.Periods {
			if p.Calendar.PeriodLabel(period) == label {
				at.Period = period
			}
		}
		if at.Day == None || at.Period == None {
			continue
		}
		var resources []int
		for _, r := range at.Resources {
			if r == None {
				continue
			}
			if now, known := p.resourceIndex[old.Resources[r].ID]; known {
				resources = append(resources, now)
			}
		}
		at.Resources = p.Arrange(e, resources)[:len(p.units[e])]
		adopted[e] = at
	}
	return adopted
}
