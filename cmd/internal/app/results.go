package app

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/solver"
)

// ResultsFolder is where solve leaves its results.
func (in *Input) ResultsFolder(s *settings.Settings) string {
	return cmp.Or(s.Output, filepath.Join(in.Dir, "out"))
}

func (in *Input) summarise(r *solver.Result) *summary.Summary {
	s := summary.OfResult(in.Problem, r)
	s.Notes, s.SkippedConstraints = in.Notes, in.Skipped
	return s
}

// resultFiles returns all that solve writes, by name.
func (in *Input) resultFiles(r *solver.Result, s *summary.Summary) (map[string][]byte, error) {
	page, pageErr := report.HTML(in.Problem, r.Timetable, report.Info{Status: string(r.Status), Score: &r.Score})
	text, textErr := marshalJSON(s)
	files := in.timetableFiles(r.Timetable)
	files[PageName], files[SummaryName] = page, text
	return files, errors.Join(pageErr, textErr)
}
