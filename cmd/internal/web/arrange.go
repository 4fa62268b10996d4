package web

import (
	"net/http"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/web/desk"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

type swapRequest struct {
	Event string `json:"event"`
	With  string `json:"with"`
	// Pinned pins the event in its new place. The other is never pinned by a swap.
	Pinned bool `json:"pinned"`
}

func (s *Server) swap(r *http.Request) (any, error) {
	var request swapRequest
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	s.follow()
	return struct{}{}, cannot(s.desk.EditEvent("swapping", request.Event, func(p *model.Problem, t model.Timetable, e int) (model.Timetable, error) {
		other, err := findEvent(p, request.With)
		if err != nil {
			return nil, err
		}
		if t[other].Pinned {
			return nil, refuse(http.StatusConflict, "%s is pinned; unpin it first.", p.EventLabel(other))
		}
		t[e].Pinned = request.Pinned
		return solver.Swap(p, t, e, other)
	}))
}

type waysView struct {
	Ways []wayView `json:"ways"`
}

// wayView is a way to make room. Its first move is the one that was asked for.
type wayView struct {
	ID     int64      `json:"id"`
	Change int        `json:"change"`
	Moves  []moveView `json:"moves"`
}

func (s *Server) ways(r *http.Request) (any, error) {
	request, err := s.readEdit(r)
	if err != nil {
		return nil, err
	}
	now := s.desk.State()
	e, err := findEvent(now.Problem, request.Event)
	if err != nil {
		return nil, err
	}
	at, err := request.at(now.Problem)
	if err != nil {
		return nil, err
	}
	offers, err := s.desk.Ways(r.Context(), now, e, at)
	return waysView{mapped(offers, func(o desk.Offer) wayView {
		return wayView{o.ID, o.Change, viewMoves(now.Problem, now.Placements, o.Timetable, append([]int{e}, o.Moved...))}
	})}, cannot(err)
}

type takeRequest struct {
	Way int64 `json:"way"`
}

func (s *Server) takeWay(r *http.Request) (any, error) {
	var request takeRequest
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	s.follow()
	return struct{}{}, cannot(s.desk.Take(request.Way))
}

// roomsView has a list of choices for each resource that an event needs.
type roomsView struct {
	Needs [][]roomView `json:"needs"`
}

type roomView struct {
	// Resource is empty for going without. Resources are all that the event would then have.
	Resource  string   `json:"resource"`
	Resources []string `json:"resources"`
	Seats     int      `json:"seats"`
	Current   bool     `json:"current"`
	slotView
}

func (s *Server) rooms(r *http.Request) (any, error) {
	s.follow()
	now := s.desk.Timetable()
	p := now.Problem
	e, err := findEvent(p, r.URL.Query().Get("event"))
	if err != nil {
		return nil, err
	}
	view := roomsView{Needs: [][]roomView{}}
	for u := range p.Units(e) {
		slots, err := solver.ResourceSlots(p, now.Placements, e, u)
		if err != nil {
			return nil, cannot(err)
		}
		if len(slots) == 0 {
			continue
		}
		view.Needs = append(view.Needs, mapped(slots, func(slot solver.Slot) roomView {
			at := slot.Placement
			room := roomView{
				Resources: mapped(at.Used(), func(r int) string { return p.Resources[r].ID }),
				Current:   slices.Equal(at.Used(), now.Placements[e].Used()), slotView: viewSlot(p, e, slot),
			}
			if r := at.Resources[u]; r != model.None {
				room.Resource, room.Seats = p.Resources[r].ID, p.Resources[r].Seats
			}
			return room
		}))
	}
	return view, nil
}
