package requests

import (
	"github.com/orar-solver/orar/schema/sheet"
	"github.com/orar-solver/orar/solver/section"
)

// Problem makes a problem of the tables, with what they do not say.
func Problem(read sheet.Requests, periods, rooms int) *section.Problem {
	p := &section.Problem{Periods: periods, Rooms: rooms, Teachers: read.Teachers}
	for _, course := range read.Courses {
		p.Courses = append(p.Courses, section.Course(course))
	}
	for _, student := range read.Students {
		p.Students = append(p.Students, section.Student(student))
	}
	return p
}
