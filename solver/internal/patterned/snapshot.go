package patterned

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// Snapshot is a copy of a state's places and enrolments.
type Snapshot struct {
	spec   *Spec
	places []Place
	seats  []int32
}

// Save copies the state into a snapshot, whose space it uses again.
func (s *State) Save(to *Snapshot) {
	to.spec = s.Spec
	to.places = append(to.places[:0], s.places...)
	to.seats = append(to.seats[:0], s.seats...)
}

// Restore returns to a snapshot, and commits.
func (s *State) Restore(from *Snapshot) {
	for e, at := range from.places {
		if s.places[e] != at && s.places[e] != Nowhere {
			s.Lift(int32(e))
		}
	}
	for e, at := range from.places {
		if s.places[e] != at {
			s.Put(int32(e), at)
		}
	}
	s.Commit()
	s.seat(from.seats)
}

func (s *State) seat(seats []int32) {
	for q, r := range s.Requests {
		if sections := seats[r.first:][:r.seats]; !slices.Equal(sections, s.Seats(int32(q))) {
			s.Enrol(int32(q), sections)
		}
	}
}

// Load gives an empty state as much of Options.From as keeps the hard rules, pinned events first, and commits.
func (s *State) Load() {
	for _, pinned := range []bool{true, false} {
		for _, e := range s.Active {
			if home := s.Events[e].Home; home != Nowhere && s.From[e].Pinned == pinned && s.Blocker(e, home) == None {
				s.Put(e, home)
			}
		}
	}
	s.Commit()
	s.seat(s.homeSeats)
}

// Timetable returns the snapshot in the model's terms.
func (c *Snapshot) Timetable() model.Timetable {
	t := make(model.Timetable, len(c.places))
	for e, at := range c.places {
		t[e] = c.spec.Placement(int32(e), at)
		t[e].Resources = slices.Clone(t[e].Resources)
	}
	for _, r := range c.spec.Requests {
		for _, e := range c.seats[r.first:][:r.seats] {
			if e != None {
				t[e].Students = append(t[e].Students, int(r.Student))
			}
		}
	}
	return t
}

// Timetable returns the state in the model's terms.
func (s *State) Timetable() model.Timetable {
	return (&Snapshot{spec: s.Spec, places: s.places, seats: s.seats}).Timetable()
}
