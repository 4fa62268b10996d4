package app

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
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

// writeReports writes all that solve leaves beside timetable.xml.
func (in *Input) writeReports(dir string, r *solver.Result, s *summary.Summary) error {
	page, pageErr := report.HTML(in.Problem, r.Timetable, report.Info{Status: string(r.Status), Score: &r.Score})
	text, textErr := marshalJSON(s)
	if err := errors.Join(pageErr, textErr); err != nil {
		return err
	}
	files := in.nativeFiles(r.Timetable)
	files[PageName], files[SummaryName] = page, text
	if err := atomicfile.WriteAll(dir, files); err != nil {
		return fmt.Errorf("%w\nThe timetable itself is safe in %s", err, filepath.Join(dir, TimetableName))
	}
	return nil
}
