package main

import (
	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

const (
	summaryName = "summary.json"
	pageName    = "index.html"
)

// resultFiles returns all that solve writes, by name.
func resultFiles(in *input, r *solver.Result, s *summary.Summary) (files map[string][]byte, err error) {
	files = map[string][]byte{}
	for _, kind := range []*timetableFile{ownTimetable(in.problem), in.native} {
		if kind == nil {
			continue
		}
		if files[kind.name], err = kind.marshal(r.Timetable); err != nil {
			return nil, err
		}
	}
	if files[pageName], err = report.HTML(in.problem, r.Timetable, report.Info{Status: string(r.Status), Score: &r.Score}); err != nil {
		return nil, err
	}
	files[summaryName], err = s.Marshal()
	return files, err
}
