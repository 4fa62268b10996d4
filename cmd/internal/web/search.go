package web

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/web/desk"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

const mostSeconds = 365 * 24 * 60 * 60

type stateView struct {
	Search          solver.State  `json:"search"`
	Status          solver.Status `json:"status"`
	Hard            int           `json:"hard"`
	Cost            int           `json:"cost"`
	Unplaced        int           `json:"unplaced"`
	Revision        int64         `json:"revision"`
	ProblemRevision int64         `json:"problem_revision"`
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

type settingsView struct {
	Offered map[string][]string `json:"offered"`
	Chosen  Choice              `json:"chosen"`
}

func (s *Server) settings(*http.Request) (any, error) {
	return settingsView{s.config.Offered, s.config.Chosen}, nil
}

// cannot is the answer to a change that the desk would not make.
func cannot(err error) error {
	if _, refused := errors.AsType[*refusal](err); err == nil || refused {
		return err
	}
	return refuse(http.StatusConflict, "%v", err)
}

func command(do func() error) func(*http.Request) (any, error) {
	return func(*http.Request) (any, error) { return struct{}{}, cannot(do()) }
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
	if choice.Keep < 0 || choice.Keep > model.MaxNumber {
		return nil, refuse(http.StatusBadRequest, "The price of moving an event must be from 0 to %d.", model.MaxNumber)
	}
	s.follow()
	return struct{}{}, cannot(s.desk.Start(choice.Afresh, func() (solver.Options, func() error, error) {
		return s.config.Prepare(choice)
	}))
}

func (s *Server) searchRoutes() []route {
	return []route{
		{"GET /api/state", forTimetabler, api(s.state)},
		{"GET /api/settings", forTimetabler, api(s.settings)},
		{"POST /api/start", forTimetabler, api(s.start)},
		{"POST /api/pause", forTimetabler, api(command(s.desk.Pause))},
		{"POST /api/resume", forTimetabler, api(command(s.desk.Resume))},
		{"POST /api/stop", forTimetabler, api(command(s.desk.Stop))},
	}
}
