package web

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"net/http"
	"sync"

	"github.com/orar-solver/orar/cmd/internal/app/edit"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/model"
)

func (s *Server) dataRoutes() []route {
	return []route{
		{"GET /api/data", forTimetabler, api(s.data)},
		{"GET /api/data/rules", forTimetabler, api(s.dataRules)},
		{"POST /api/data", forTimetabler, api(s.editData)},
		{"POST /api/data/undo", forTimetabler, api(s.undoData)},
		{"GET /api/data/template", forTimetabler, sheetTemplate},
		{"POST " + access.UploadPath, forTimetabler, api(s.upload)},
	}
}

type dataView struct {
	// Empty says that the folder has no problem.xml yet.
	Empty    bool         `json:"empty"`
	Calendar calendarView `json:"calendar"`
	// Unit is the length of a period in minutes, or 0 where they are listed one by one.
	Unit   int          `json:"unit"`
	Tables []edit.Table `json:"tables"`
	Undo   *edit.Step   `json:"undo"`
	Redo   *edit.Step   `json:"redo"`
}

type rulesView struct {
	Forms []edit.Form `json:"forms"`
	Rules []edit.Rule `json:"rules"`
}

// editOutcome answers an edit. One that has consequences is done only once they are agreed to.
type editOutcome struct {
	Done         bool     `json:"done"`
	Label        string   `json:"label"`
	Consequences []string `json:"consequences"`
}

type undoRequest struct {
	// Step is the id of the undo or the redo in a dataView.
	Step   int64 `json:"step"`
	Agreed bool  `json:"agreed"`
}

func (s *Server) data(*http.Request) (any, error) {
	now := s.store.Snapshot()
	c := &now.Problem.Calendar
	view := dataView{Empty: now.Empty, Calendar: viewCalendar(c), Unit: c.Unit}
	view.Undo, view.Redo = s.editor.Steps()
	var err error
	view.Tables, err = s.tables.of(now.Workspace)
	return view, refusedEdit(err)
}

// tableCache keeps the tables of the latest workspace, which every open page asks for after an edit.
type tableCache struct {
	mu     sync.Mutex
	from   edit.Workspace
	tables []edit.Table
}

func (c *tableCache) of(w edit.Workspace) ([]edit.Table, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if w.Problem != c.from.Problem || !maps.EqualFunc(w.Files, c.from.Files, bytes.Equal) {
		tables, err := edit.Tables(w)
		if err != nil {
			return nil, err
		}
		c.from, c.tables = w, tables
	}
	return c.tables, nil
}

func (s *Server) dataRules(*http.Request) (any, error) {
	rules, err := edit.Rules(s.store.Snapshot().Workspace)
	return rulesView{edit.Forms(), rules}, refusedEdit(err)
}

func (s *Server) editData(r *http.Request) (any, error) {
	var request edit.Request
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	return s.change(func(w edit.Workspace) (*edit.Plan, error) { return s.editor.Edit(w, request) }, agreeing(request.Agreed))
}

func (s *Server) undoData(r *http.Request) (any, error) {
	var request undoRequest
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	return s.change(func(w edit.Workspace) (*edit.Plan, error) { return s.editor.Undo(w, request.Step) }, agreeing(request.Agreed))
}

func agreeing(agreed bool) func(*edit.Plan) bool {
	return func(p *edit.Plan) bool { return agreed || len(p.Consequences) == 0 }
}

// change plans an edit of the workspace's files and, if it is wanted, makes it. Meanwhile nothing else writes them: the
// desk holds the timetable, and the store the descriptors.
func (s *Server) change(plan func(edit.Workspace) (*edit.Plan, error), wanted func(*edit.Plan) bool) (outcome editOutcome, err error) {
	var made *edit.Plan
	deskErr := s.desk.Rewrite(func() (_ *model.Problem, renamed bool) {
		s.store.Edit(func(w edit.Workspace) {
			var p *edit.Plan
			p, err = plan(w)
			if err != nil {
				return
			}
			outcome = (editOutcome{wanted(p), p.Label, append([]string{}, p.Consequences...)})
			if outcome.Done {
				made, err = p, p.Commit()
				renamed = err == nil && p.Renames()
			}
		})
		return s.latest(), renamed
	}, func(left []byte, later ...[]byte) {
		if made != nil {
			made.Mended(left, later)
		}
	})
	return outcome, cmp.Or(refusedEdit(err), deskErr)
}

func refusedEdit(err error) error {
	refused, ok := errors.AsType[*edit.Refusal](err)
	if !ok {
		return err
	}
	status := http.StatusUnprocessableEntity
	if refused.Conflict {
		status = http.StatusConflict
	}
	return &refusal{status: status, Message: refused.Message, Faults: remarks(refused.Faults)}
}
