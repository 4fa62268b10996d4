package app

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/model"
)

// CheckExports finds out whether the problem's timetables can be written in these formats, before time goes into one.
func (in *Input) CheckExports(wanted []string) error {
	for _, format := range wanted {
		if !slices.Contains(report.Formats, format) {
			return Usagef("there is no format %q; use %s", format, strings.Join(report.Formats, ", "))
		}
	}
	if !slices.Contains(wanted, "ics") {
		return nil
	}
	return in.checkDates()
}

// checkDates says what the problem lacks for dated meetings. Another format has no place for that, so the way on is an import.
func (in *Input) checkDates() error {
	c := &in.Problem.Calendar
	if err := c.CheckDates(); err == nil || in.Dir != "" {
		return err
	}
	lacks, flags := "the term's dates", fmt.Sprintf("--start 2027-09-06 --weeks %d", cmp.Or(c.Weeks, 14))
	if !c.Timed() {
		lacks, flags = "clock times and "+lacks, "--periods 8:00-15:00 "+flags
	}
	return fmt.Errorf("dated meetings need %s, which this file does not hold; make a workspace with them, as in: orar import FILE -o DIR %s", lacks, flags)
}

// WriteExports writes a timetable in some formats, and returns the names of the files. With preferPublished, calendars
// are those of the published timetable, if there is one.
func (in *Input) WriteExports(t model.Timetable, wanted []string, dir string, preferPublished bool, console Console) ([]string, error) {
	files := map[string][]byte{}
	for _, format := range wanted {
		var more map[string][]byte
		var err error
		if format == "ics" {
			more, err = in.calendarFiles(t, preferPublished, console)
		} else {
			more, err = report.Export(format, in.Problem, t)
		}
		if err != nil {
			return nil, err
		}
		maps.Copy(files, more)
	}
	return slices.Sorted(maps.Keys(files)), atomicfile.WriteAll(dir, files)
}

// Unfinished warns of a timetable that leaves events out or breaks hard rules. It returns nothing for any other.
func Unfinished(p *model.Problem, t model.Timetable) []string {
	score := p.Score(t)
	if score.Feasible() {
		return nil
	}
	return []string{unfinished(score.Unplaced, score.Hard, len(score.Unmet))}
}

func unfinished(unplaced, hard, unmet int) string {
	counts := fmt.Sprintf("events not placed: %d; hard rules broken: %d", unplaced, hard)
	if unmet > 0 {
		counts += fmt.Sprintf("; requests not met: %d", unmet)
	}
	return "this timetable is not finished (" + counts + "); orar check says more"
}
