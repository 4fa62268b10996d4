package ical

import (
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
)

// Joined returns one calendar, with the given name, of the meetings that any of the filters chooses. The actors in
// unnamed, by id, are left out of the lists of who attends.
func (c *Calendars) Joined(name string, unnamed map[string]bool, filters ...model.Filter) []byte {
	found := map[seriesKey]*series{}
	for _, f := range filters {
		for key, s := range c.gather(f) {
			s.unnamed = unnamed
			found[key] = s.join(found[key])
		}
	}
	return c.calendar(name, found)
}

// join adds what another subscriber, or nil, has of the same series. A meeting is lost only if neither has it.
func (s *series) join(other *series) *series {
	if other == nil {
		return s
	}
	seen := map[time.Time]bool{}
	repeated := func(m model.Meeting) bool {
		was := seen[m.Original().Date]
		seen[m.Original().Date] = true
		return was
	}
	s.held = slices.DeleteFunc(append(s.held, other.held...), repeated)
	s.lost = slices.DeleteFunc(append(s.lost, other.lost...), repeated)
	return s
}
