package main

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

const (
	summaryName = "summary.json"
	pageName    = "index.html"
)

// resultsFolder is where solve leaves its results.
func (in *input) resultsFolder(s *settings.Settings) string {
	return cmp.Or(s.Output, filepath.Join(in.dir, "out"))
}

func (in *input) summarise(r *solver.Result) *summary.Summary {
	s := summary.OfResult(in.problem, r)
	s.Notes, s.SkippedConstraints = in.notes, in.skipped
	return s
}

// resultFiles returns all that solve writes, by name.
func (in *input) resultFiles(r *solver.Result, s *summary.Summary) (map[string][]byte, error) {
	page, pageErr := report.HTML(in.problem, r.Timetable, report.Info{Status: string(r.Status), Score: &r.Score})
	text, textErr := marshalJSON(s)
	files := in.timetableFiles(r.Timetable)
	files[pageName], files[summaryName] = page, text
	return files, errors.Join(pageErr, textErr)
}
