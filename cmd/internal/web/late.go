package web

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/store"
	"github.com/orar-solver/orar/model"
)

// lateWishes holds the published timetable against the wishes as they are now. It keeps the answer for the latest problem.
type lateWishes struct {
	mu      sync.Mutex
	problem *model.Problem
	verdict verdict
}

// verdict is what a timetable breaks under today's rules.
type verdict struct {
	problem    *model.Problem
	violations []model.Violation
	// late marks the rules that an actor's own page has added or changed since the timetable was published.
	late []bool
}

func (v verdict) isLate(violation model.Violation) bool {
	return violation.Rule != model.None && v.late[violation.Rule]
}

// of returns the violations that an actor bears, or whose rules are its own.
func (v verdict) of(id string) []model.Violation {
	return slices.DeleteFunc(slices.Clone(v.violations), func(violation model.Violation) bool {
		return violation.Actor != id && (violation.Rule == model.None || v.problem.Rules[violation.Rule].Actor != id)
	})
}

// meaning is what a rule says. It is known by that, since lines shift as a file is edited.
func meaning(p *model.Problem, i int) string {
	return fmt.Sprint(p.Rules[i].Actor, p.Rules[i].Penalty, p.Describe(i))
}

func (l *lateWishes) judge(published model.Edition, now *store.Snapshot) verdict {
	l.mu.Lock()
	defer l.mu.Unlock()
	p := now.Problem
	if l.problem == p {
		return l.verdict
	}
	known, late := map[string]bool{}, make([]bool, len(p.Rules))
	for i := range published.Problem.Rules {
		known[meaning(published.Problem, i)] = true
	}
	for i, rule := range p.Rules {
		late[i] = rule.Actor != "" && rule.Source.File == now.FileOf[rule.Actor] && !known[meaning(p, i)]
	}
	l.problem, l.verdict = p, verdict{p, p.Score(p.Adopt(published.Problem, published.Timetable)).Violations, late}
	return l.verdict
}

// ownTimetable gives an actor its events in what is shown, and those of its rules that this breaks.
func (s *Server) ownTimetable(id string) (timetableView, error) {
	v, err := s.shown()
	if err != nil {
		return timetableView{}, err
	}
	now, edition := s.desk.Timetable(), v.last()
	view := timetableView{Revision: max(v.revision, now.ProblemRevision), ProblemRevision: now.ProblemRevision, Placements: map[string]placementView{}}
	if actor, known := edition.Problem.Actors.Find(id); known {
		for _, e := range edition.Problem.EventsOf(actor) {
			view.place(edition.Problem, e, edition.Timetable[e])
		}
	}
	judged := v.late.judge(edition, s.store.Snapshot())
	p, own := judged.problem, judged.of(id)
	if !v.published.IsZero() {
		// What the draft's other rules make of the published timetable is the timetabler's business.
		own = slices.DeleteFunc(own, func(v model.Violation) bool { return v.Hard && !judged.isLate(v) })
	}
	view.list(p, own, func(violation model.Violation) bool { return !v.published.IsZero() && judged.isLate(violation) })
	return view, nil
}

// closedFile is there while wishes are closed.
func (s *Server) closedFile() string {
	return filepath.Join(s.config.Dir, access.Folder, "wishes-closed")
}

func (s *Server) wishesOpen() bool {
	_, err := os.Stat(s.closedFile())
	return err != nil
}

type openRequest struct {
	Open bool `json:"open"`
}

func (s *Server) openWishes(r *http.Request) (any, error) {
	request := openRequest{Open: true}
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	if !request.Open {
		return struct{}{}, atomicfile.Write(s.closedFile(), nil)
	}
	return struct{}{}, os.RemoveAll(s.closedFile())
}
