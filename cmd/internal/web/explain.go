package web

import (
	"net/http"
	"time"

	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/solver"
)

const explainTime = 20 * time.Second

type explanationView struct {
	Status   solver.Status `json:"status"`
	Minimal  bool          `json:"minimal"`
	Reasons  []remark      `json:"reasons"`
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
			list = append(list, remark{Message: p.EventLabel(e) + ": pinned to " + p.Calendar.Label(at.Day, at.Period)})
		}
		return list
	}
	return explanationView{
		why.Status, why.Minimal, mapped(why.Findings, func(f solver.Finding) remark { return remarkAt(f.Source, f.Message) }),
		describe(why.Conflict, why.ConflictPins), describe(why.Relax, why.RelaxPins),
	}, nil
}

type sourceView struct {
	Text string `json:"text"`
	Link string `json:"link"`
}

// source shows a file of the workspace, with the link to the page that edits it if there is one. The name is only a
// key to what the store has read, and never opens a file.
func (s *Server) source(r *http.Request) (any, error) {
	now, name := s.store.Snapshot(), r.URL.Query().Get("file")
	data, known := now.Files[name]
	if !known {
		return nil, refuse(http.StatusNotFound, "The workspace has no file %q.", name)
	}
	view := sourceView{Text: textOf(data)}
	for actor, file := range now.FileOf {
		if file == name {
			view.Link = s.link(access.Wishes, actor)
		}
	}
	return view, nil
}
