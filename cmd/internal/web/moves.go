package web

import (
	"net/http"

	"github.com/orar-solver/orar/model"
)

// moveView is an event that has changed its place. From or To is nil where it is not placed.
type moveView struct {
	Event string         `json:"event"`
	From  *placementView `json:"from"`
	To    *placementView `json:"to"`
}

type movedView struct {
	Moves []moveView `json:"moves"`
}

// differing lists the events whose time or resources differ between two timetables; the first may be nil.
func differing(before, after model.Timetable) (events []int) {
	for e, at := range before {
		if !at.Same(after[e]) {
			events = append(events, e)
		}
	}
	return events
}

func viewMoves(p *model.Problem, before, after model.Timetable, events []int) []moveView {
	view := func(e int, at model.Placement) *placementView {
		if !at.Placed {
			return nil
		}
		return new(viewPlacement(p, e, at))
	}
	return mapped(events, func(e int) moveView { return moveView{p.Events[e].ID, view(e, before[e]), view(e, after[e])} })
}

// moved lists what the latest change has moved.
func (s *Server) moved(*http.Request) (any, error) {
	now := s.desk.State()
	return movedView{viewMoves(now.Problem, now.Latest.Before, now.Placements, differing(now.Latest.Before, now.Placements))}, nil
}
