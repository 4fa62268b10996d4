package requests

import (
	"github.com/orar-solver/orar/schema/sheet"
	"github.com/orar-solver/orar/solver/section"
)

// Limits are what the tables do not say.
type Limits struct{ Periods, Rooms, SectionSize int }

// Read makes a problem of the tables of a folder. The notes say what it passed over or guessed.
func Read(folder string, tables []*sheet.Table, limits Limits) (*section.Problem, []string, error) {
	read, err := sheet.ReadRequests(tables, sheet.RequestOptions{Name: folder, SectionSize: limits.SectionSize})
	if err != nil {
		return nil, read.Notes, err
	}
	p := &section.Problem{Periods: limits.Periods, Rooms: limits.Rooms, Teachers: read.Teachers}
	for _, course := range read.Courses {
		p.Courses = append(p.Courses, section.Course(course))
	}
	for _, student := range read.Students {
		p.Students = append(p.Students, section.Student(student))
	}
	return p, read.Notes, nil
}
