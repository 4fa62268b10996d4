package web

import (
	"cmp"
	"errors"
	"net/http"
	"path/filepath"
	"strconv"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

func (s *Server) versionRoutes() []route {
	return []route{
		{"GET /api/versions", forTimetabler, api(s.versions)},
		{"POST /api/versions/name", forTimetabler, api(s.nameVersion)},
		{"POST /api/versions/restore", forTimetabler, api(s.restoreVersion)},
		{"GET /api/versions/compare", forTimetabler, api(s.compareVersions)},
	}
}

func (s *Server) keptVersions() history.History { return history.Of(filepath.Dir(s.config.Timetable)) }

func (s *Server) versions(*http.Request) (any, error) {
	in := &app.Input{Problem: s.desk.Timetable().Problem, Dir: s.config.Dir}
	return in.Versions(filepath.Dir(s.config.Timetable)).List()
}

// versionRequest names a version by its number or name, or as "draft" or "published".
type versionRequest struct {
	Version string `json:"version"`
}

// namingRequest gives a version a name.
type namingRequest struct {
	Version string `json:"version"`
	Name    string `json:"name"`
}

func refusedVersion(err error) error {
	if _, badName := errors.AsType[history.NameError](err); badName {
		return refuse(http.StatusBadRequest, "%v", err)
	}
	if errors.Is(err, history.ErrNoVersion) {
		return refuse(http.StatusNotFound, "%v", err)
	}
	return err
}

// nameVersion keeps the draft under a name, or renames a kept version.
func (s *Server) nameVersion(r *http.Request) (any, error) {
	var request namingRequest
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	if cmp.Or(request.Version, history.Draft) == history.Draft {
		if request.Name == "" {
			return nil, refuse(http.StatusBadRequest, "Give the version a name.")
		}
		now := s.desk.Timetable()
		v, err := s.keptVersions().Save(schema.MarshalTimetable(now.Problem, now.Placements), request.Name)
		return v, refusedVersion(err)
	}
	v, err := s.keptVersions().Find(request.Version)
	if err == nil {
		v, err = s.keptVersions().Rename(v, request.Name)
	}
	return v, refusedVersion(err)
}

// version is a timetable with the problem that it is for, which only for the published one may not be today's.
type version struct {
	title string
	model.Edition
	// notes say what in it the problem no longer has.
	notes []string
}

func (s *Server) readVersion(which string) (version, error) {
	now := s.desk.Timetable()
	switch which {
	case history.Draft:
		return version{title: "the draft", Edition: model.Edition{Problem: now.Problem, Timetable: now.Placements}}, nil
	case history.Published:
		editions, err := history.InForce(s.config.Dir)
		if err != nil || len(editions) == 0 {
			return version{}, cmp.Or(err, error(refuse(http.StatusNotFound, "Nothing is published yet.")))
		}
		return version{title: "the published timetable", Edition: editions[len(editions)-1].Edition}, nil
	}
	v, err := s.keptVersions().Find(which)
	if err != nil {
		return version{}, refusedVersion(err)
	}
	t, notes, err := s.keptVersions().Read(now.Problem, v)
	return version{cmp.Or(v.Name, "version "+strconv.Itoa(v.Number)), model.Edition{Problem: now.Problem, Timetable: t}, notes}, cannot(err)
}

type restoredView struct {
	Notes []string `json:"notes"`
}

func (s *Server) restoreVersion(r *http.Request) (any, error) {
	var request versionRequest
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	s.follow()
	v, err := s.readVersion(request.Version)
	if err != nil {
		return nil, err
	}
	if s.desk.State().Search == solver.Running { // it would at once move away from what is restored
		if err := s.desk.Pause(); err != nil {
			return nil, cannot(err)
		}
	}
	return restoredView{append([]string{}, v.notes...)}, cannot(s.desk.Replace("restoring "+v.title, func(p *model.Problem, _ model.Timetable) (model.Timetable, error) {
		return p.Adopt(v.Problem, v.Timetable), nil
	}))
}

type comparisonView struct {
	*history.Difference
	Before sideView `json:"before"`
	After  sideView `json:"after"`
}

// sideView is one of two timetables that are compared, as far as today's problem has its events and times.
type sideView struct {
	Cost       int                      `json:"cost"`
	Hard       int                      `json:"hard"`
	Unplaced   int                      `json:"unplaced"`
	Placements map[string]placementView `json:"placements"`
}

func viewSide(p *model.Problem, v version) sideView {
	t := p.Adopt(v.Problem, v.Timetable)
	score := p.Score(t)
	side := sideView{score.Cost, score.Hard, score.Unplaced, map[string]placementView{}}
	for e, at := range t {
		if at.Placed {
			side.Placements[p.Events[e].ID] = viewPlacement(p, e, at)
		}
	}
	return side
}

func (s *Server) compareVersions(r *http.Request) (any, error) {
	s.follow()
	before, err := s.readVersion(r.URL.Query().Get("before"))
	if err != nil {
		return nil, err
	}
	after, err := s.readVersion(r.URL.Query().Get("after"))
	if err != nil {
		return nil, err
	}
	p := s.desk.Timetable().Problem
	difference := history.Compare(before.Problem, before.Timetable, after.Problem, after.Timetable)
	return comparisonView{difference, viewSide(p, before), viewSide(p, after)}, nil
}
