package web

import (
	"cmp"
	"net/http"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// outcome is the answer to a change: the ids of the events that lost their place by it.
type outcome struct {
	Displaced []string `json:"displaced"`
}

// editRequest is a change to one event. Week may be left out where the event has no choice.
type editRequest struct {
	Event  string `json:"event"`
	Day    *int   `json:"day"`
	Period *int   `json:"period"`
	Week   string `json:"week"`
	// Pinned is by default false for a move, and true for a pin.
	Pinned *bool `json:"pinned"`
}

func findEvent(p *model.Problem, id string) (int, error) {
	e, known := p.FindEvent(id)
	if !known {
		return 0, refuse(http.StatusNotFound, "There is no event %q.", id)
	}
	return e, nil
}

func (s *Server) edit(change func(editRequest) ([]string, error)) func(*http.Request) (any, error) {
	return func(r *http.Request) (any, error) {
		var request editRequest
		if err := decode(r, &request); err != nil {
			return nil, err
		}
		s.follow()
		if _, err := findEvent(s.desk.Timetable().Problem, request.Event); err != nil {
			return nil, err
		}
		displaced, err := change(request)
		return outcome{append([]string{}, displaced...)}, cannot(err)
	}
}

// at is the time that a request asks for.
func (request editRequest) at() (model.Placement, error) {
	week, known := map[string]model.Week{"": model.AllWeeks, "all": model.AllWeeks, "odd": model.OddWeeks, "even": model.EvenWeeks}[request.Week]
	if !known || request.Day == nil || request.Period == nil {
		return model.Placement{}, refuse(http.StatusBadRequest, "A move needs a day and a period, and any week must be all, odd or even.")
	}
	return model.Placement{Placed: true, Day: *request.Day, Period: *request.Period, Week: week, Pinned: request.Pinned != nil && *request.Pinned}, nil
}

func (s *Server) move(request editRequest) ([]string, error) {
	at, err := request.at()
	if err != nil {
		return nil, err
	}
	return s.desk.Move(request.Event, at)
}

func (s *Server) pin(request editRequest) ([]string, error) {
	return nil, s.desk.Pin(request.Event, request.Pinned == nil || *request.Pinned)
}

func (s *Server) unplace(request editRequest) ([]string, error) {
	return nil, s.desk.Unplace(request.Event)
}

func (s *Server) mend() error {
	s.follow()
	return s.desk.Mend()
}

type slotsView struct {
	Event string     `json:"event"`
	Slots []slotView `json:"slots"`
}

type slotView struct {
	Day     int      `json:"day"`
	Period  int      `json:"period"`
	Week    string   `json:"week"`
	Blocker string   `json:"blocker"`
	Change  int      `json:"change"`
	Blocks  []string `json:"blocks"`
	Wishes  []string `json:"wishes"`
}

func (s *Server) slots(r *http.Request) (any, error) {
	s.follow()
	now, id := s.desk.Timetable(), r.URL.Query().Get("event")
	e, err := findEvent(now.Problem, id)
	if err != nil {
		return nil, err
	}
	slots, err := solver.Slots(now.Problem, now.Placements, e)
	message := func(v model.Violation) string { return v.Message }
	return slotsView{id, mapped(slots, func(slot solver.Slot) slotView {
		at := slot.Placement
		return slotView{at.Day, at.Period, at.Week.String(), blockerOf(slot), slot.Change, mapped(slot.Blocks, message), mapped(slot.Wishes, message)}
	})}, err
}

// blockerOf names the hardest thing in a slot's way. A move can push other events out of its actors' time and its
// resources, but not get past a rule.
func blockerOf(slot solver.Slot) (blocker string) {
	for _, v := range slot.Blocks {
		switch v.Kind {
		case model.Clash:
			blocker = "actor"
		case model.Capacity:
			blocker = cmp.Or(blocker, "resource")
		default:
			return "rule"
		}
	}
	return blocker
}

func (s *Server) editRoutes() []route {
	return []route{
		{"POST /api/undo", forTimetabler, api(command(s.desk.Undo))},
		{"POST /api/redo", forTimetabler, api(command(s.desk.Redo))},
		{"POST /api/mend", forTimetabler, api(command(s.mend))},
		{"GET /api/moved", forTimetabler, api(s.moved)},
		{"GET /api/slots", forTimetabler, api(s.slots)},
		{"POST /api/move", forTimetabler, api(s.edit(s.move))},
		{"POST /api/pin", forTimetabler, api(s.edit(s.pin))},
		{"POST /api/unplace", forTimetabler, api(s.edit(s.unplace))},
	}
}
