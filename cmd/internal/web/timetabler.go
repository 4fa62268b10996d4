package web

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/desk"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

const (
	explainTime = 20 * time.Second
	mostSeconds = 365 * 24 * 60 * 60
)

type stateView struct {
	Search          solver.State  `json:"search"`
	Status          solver.Status `json:"status"`
	Hard            int           `json:"hard"`
	Cost            int           `json:"cost"`
	Unplaced        int           `json:"unplaced"`
	Revision        int64         `json:"revision"`
	ProblemRevision int64         `json:"problemRevision"`
	Undo            string        `json:"undo"`
	Faults          []remark      `json:"faults"`
	desk.Progress
}

func (s *Server) state(*http.Request) (any, error) {
	now := s.desk.State()
	return stateView{
		now.Search, now.Status, now.Score.Hard, now.Score.Cost, now.Score.Unplaced, now.Revision, now.ProblemRevision, now.Undo,
		remarks(slices.Concat(s.store.Snapshot().Faults, now.Faults)), now.Progress,
	}, nil
}

func (s *Server) settings(*http.Request) (any, error) {
	return map[string]any{"offered": s.config.Offered, "chosen": s.config.Chosen}, nil
}

// outcome is the answer to a change: the ids of the events that lost their place by it.
type outcome struct {
	Displaced []string `json:"displaced"`
}

// cannot is the answer to a change that the desk would not make.
func cannot(err error) error {
	if err == nil {
		return nil
	}
	return refuse(http.StatusConflict, "%v", err)
}

func command(do func() error) func(*http.Request) (any, error) {
	return func(*http.Request) (any, error) { return outcome{[]string{}}, cannot(do()) }
}

func (s *Server) start(r *http.Request) (any, error) {
	choice := s.config.Chosen
	if err := decode(r, &choice); err != nil {
		return nil, err
	}
	// A strategy's name could be a path, and so a program to run.
	for what, name := range map[string]string{"method": choice.Method, "variable": choice.Variable, "value": choice.Value, "backjump": choice.Backjump} {
		if offered := s.config.Offered[what]; name != "" && !slices.Contains(offered, name) {
			return nil, refuse(http.StatusBadRequest, "The %s %q is not on offer; use one of %s.", what, name, strings.Join(offered, ", "))
		}
	}
	if choice.Seconds < 0 || choice.Seconds > mostSeconds {
		return nil, refuse(http.StatusBadRequest, "The seconds must be from 0 to %d.", mostSeconds)
	}
	s.follow()
	return outcome{[]string{}}, cannot(s.desk.Start(choice.Afresh, func() (solver.Options, func() error, error) {
		return s.config.Prepare(choice)
	}))
}

// editRequest is a change to one event. Week may be left out where the event has no choice.
type editRequest struct {
	Event  string `json:"event"`
	Day    *int   `json:"day"`
	Period *int   `json:"period"`
	Week   string `json:"week"`
	Pinned bool   `json:"pinned"`
}

func (s *Server) edit(change func(editRequest) ([]string, error)) func(*http.Request) (any, error) {
	return func(r *http.Request) (any, error) {
		var request editRequest
		if err := decode(r, &request); err != nil {
			return nil, err
		}
		s.follow()
		displaced, err := change(request)
		return outcome{append([]string{}, displaced...)}, cannot(err)
	}
}

func (s *Server) move(request editRequest) ([]string, error) {
	week, known := map[string]model.Week{"": model.AllWeeks, "all": model.AllWeeks, "odd": model.OddWeeks, "even": model.EvenWeeks}[request.Week]
	if !known || request.Day == nil || request.Period == nil {
		return nil, errors.New("a move needs a day and a period, and any week must be all, odd or even")
	}
	return s.desk.Move(request.Event, model.Placement{Day: *request.Day, Period: *request.Period, Week: week, Pinned: request.Pinned})
}

func (s *Server) pin(request editRequest) ([]string, error) {
	return s.desk.Pin(request.Event, request.Pinned)
}

func (s *Server) unplace(request editRequest) ([]string, error) { return s.desk.Unplace(request.Event) }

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
	e, known := now.Problem.FindEvent(id)
	if !known {
		return nil, refuse(http.StatusNotFound, "There is no event %q.", id)
	}
	slots, err := solver.Slots(now.Problem, now.Placements, e)
	message := func(v model.Violation) string { return v.Message }
	return mapped(slots, func(slot solver.Slot) slotView {
		at := slot.Placement
		return slotView{at.Day, at.Period, at.Week.String(), blockerOf(slot), slot.Change, mapped(slot.Blocks, message), mapped(slot.Wishes, message)}
	}), err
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

type explanationView struct {
	Status   solver.Status `json:"status"`
	Minimal  bool          `json:"minimal"`
	Findings []remark      `json:"findings"`
	Conflict []remark      `json:"conflict"`
	Relax    []remark      `json:"relax"`
}

func (s *Server) explain(r *http.Request) (any, error) {
	s.follow()
	now := s.desk.Timetable()
	p := now.Problem
	why, err := solver.Explain(r.Context(), p, solver.ExplainOptions{Time: explainTime, From: now.Placements})
	if err != nil {
		return nil, err
	}
	describe := func(rules, pins []int) []remark {
		list := mapped(rules, func(i int) remark { return remarkAt(p.Rules[i].Source, p.Describe(i)) })
		for _, e := range pins {
			at := now.Placements[e]
			list = append(list, remark{Message: p.Events[e].ID + ": pinned to " + p.Calendar.Label(at.Day, at.Period)})
		}
		return list
	}
	return explanationView{
		why.Status, why.Minimal, mapped(why.Findings, func(f solver.Finding) remark { return remarkAt(f.Source, f.Message) }),
		describe(why.Conflict, why.ConflictPins), describe(why.Relax, why.RelaxPins),
	}, nil
}

// source shows a file of the workspace, with the link to the page that edits it if there is one. The name is only a
// key to what the store has read, and never opens a file.
func (s *Server) source(r *http.Request) (any, error) {
	now, name := s.store.Snapshot(), r.URL.Query().Get("file")
	data, known := now.Files[name]
	if !known {
		return nil, refuse(http.StatusNotFound, "The workspace has no file %q.", name)
	}
	view := map[string]string{"text": textOf(data), "link": ""}
	for actor, file := range now.FileOf {
		if file == name {
			view["link"] = s.link(access.Wishes, actor)
		}
	}
	return view, nil
}

type personView struct {
	named
	Kind string `json:"kind"`
	// File is empty for an actor who has not sent wishes.
	File string `json:"file"`
	Link string `json:"link"`
	Feed string `json:"feed"`
}

func (s *Server) people(*http.Request) (any, error) {
	s.follow()
	now := s.store.Snapshot()
	people := []personView{}
	for a, kind := range kindsOf(now.Problem) {
		actor := now.Problem.Actors.Actor(a)
		people = append(people, personView{
			named{actor.ID, actor.Name}, kind, now.FileOf[actor.ID], s.link(access.Wishes, actor.ID), s.link(access.Feed, actor.ID),
		})
	}
	return people, nil
}

func (s *Server) revoke(r *http.Request) (any, error) {
	var request struct {
		Actor string `json:"actor"`
	}
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	if _, known := s.store.Snapshot().Problem.Actors.Find(request.Actor); !known {
		return nil, refuse(http.StatusNotFound, "There is no actor %q.", request.Actor)
	}
	return struct{}{}, s.keys.Revoke(request.Actor)
}
