package ical

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
)

// Joined returns one calendar for some actors and resources, given by id, in which a meeting that several of them have
// stands once. An id that no edition knows adds nothing.
func (c *Calendars) Joined(actors, resources []string) []byte {
	var names []string
	found := map[seriesKey]*series{}
	add := func(name string, f model.Filter) {
		names = append(names, name)
		for key, s := range c.gather(f) {
			found[key] = s.join(found[key])
		}
	}
	for _, id := range actors {
		name := id
		if a, known := c.p.Actors.Find(id); known {
			name = cmp.Or(c.p.Actors.Actor(a).Name, id)
		}
		add(name, model.Filter{Actor: id})
	}
	for _, id := range resources {
		name := id
		if r, known := c.p.FindResource(id); known {
			name = cmp.Or(c.p.Resources[r].Name, id)
		}
		add(name, model.Filter{Resource: id})
	}
	return c.calendar(strings.Join(names, ", "), found)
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

// Without returns the same calendars, in which the actors with these ids are not named among those who attend.
func (c *Calendars) Without(actors map[string]bool) *Calendars {
	discreet := *c
	discreet.unnamed = actors
	return &discreet
}
