package requests

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/solver/section"
)

// table is the rows of a CSV file.
type table [][]string

// add appends a row of texts and whole numbers. A spreadsheet will not take a text for a formula.
func (t *table) add(cells ...any) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		if n, ok := cell.(int); ok {
			row[i] = strconv.Itoa(n)
		} else {
			row[i] = report.CSVText(fmt.Sprint(cell))
		}
	}
	*t = append(*t, row)
}

func (t table) csv() []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(t) // a buffer cannot fail
	return b.Bytes()
}

// ProblemFiles returns the three tables of a school without half-year courses, by file name.
func ProblemFiles(p *section.Problem) map[string][]byte {
	requests := table{{"student", "course"}}
	for _, s := range p.Students {
		for _, c := range s.Courses {
			requests.add(s.ID, p.Courses[c].ID)
		}
	}
	courses := table{{"course", "subject", "sections", "size"}}
	for _, c := range p.Courses {
		courses.add(c.ID, c.Subject, c.Sections, c.Size)
	}
	subjects := table{{"subject", "teachers"}}
	for _, subject := range slices.Sorted(maps.Keys(p.Teachers)) {
		subjects.add(subject, p.Teachers[subject])
	}
	return map[string][]byte{"requests.csv": requests.csv(), "courses.csv": courses.csv(), "subjects.csv": subjects.csv()}
}

var termNames = [...]string{section.WholeYear: "year", section.FirstHalf: "first half", section.SecondHalf: "second half"}

// ResultFiles returns the three tables of a result, by file name.
func ResultFiles(p *section.Problem, r *section.Result) map[string][]byte {
	sections := table{{"course", "section", "period"}}
	for _, class := range r.Sections {
		sections.add(p.Courses[class.Course].ID, class.Number, class.Period+1)
	}
	if slices.ContainsFunc(p.Courses, func(c section.Course) bool { return c.Half != section.WholeYear }) {
		sections[0] = append(sections[0], "term")
		for x, class := range r.Sections {
			sections[x+1] = append(sections[x+1], termNames[p.Courses[class.Course].Half])
		}
	}
	enrolments := table{{"student", "course", "section"}}
	for s, classes := range schedules(p, r) {
		for _, x := range classes {
			enrolments.add(p.Students[s].ID, p.Courses[r.Sections[x].Course].ID, r.Sections[x].Number)
		}
	}
	unmet := table{{"student", "course", "reason", "detail"}}
	for _, u := range r.Unmet {
		unmet.add(p.Students[u.Student].ID, p.Courses[u.Course].ID, u.Reason, u.Detail)
	}
	return map[string][]byte{"sections.csv": sections.csv(), "enrolments.csv": enrolments.csv(), "unmet.csv": unmet.csv()}
}

// schedules returns each student's sections, as positions in the result.
func schedules(p *section.Problem, r *section.Result) [][]int {
	classes := make([][]int, len(p.Students))
	for x, class := range r.Sections {
		for _, s := range class.Students {
			classes[s] = append(classes[s], x)
		}
	}
	return classes
}

// Outcome says in a sentence how many students are satisfied. It never rounds up to 100%.
func Outcome(p *section.Problem, r *section.Result) string {
	return fmt.Sprintf("%d of %d students (%.1f%%) have every course they asked for",
		r.Satisfied, len(p.Students), float64(1000*r.Satisfied/max(1, len(p.Students)))/10)
}
