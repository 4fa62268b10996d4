package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/requests"
	"github.com/orar-solver/orar/cmd/internal/settings"
)

// The largest school to generate. Planting one takes time in proportion to the square of its students.
const (
	maxGeneratedStudents = 20_000
	maxGeneratedCourses  = 2_000
)

func newRequestsGenerator() *cobra.Command {
	var dir string
	var force bool
	var shape requests.Shape
	cmd := &cobra.Command{
		Use:   "requests -o DIR",
		Short: "A high school's course requests, for orar section",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			switch {
			case shape.Students < 1 || shape.Students > maxGeneratedStudents:
				return app.Usagef("--students is %d; give from 1 to %d", shape.Students, maxGeneratedStudents)
			case shape.Courses < 3 || shape.Courses > maxGeneratedCourses:
				return app.Usagef("--courses is %d; give from 3, one for each grade, to %d", shape.Courses, maxGeneratedCourses)
			case !(shape.SpareRooms >= 0 && shape.SpareRooms <= 100):
				return app.Usagef("--spare-rooms is %g; give a percentage from 0 to 100", shape.SpareRooms)
			}
			p, hidden := requests.Generate(shape)
			files := requests.ProblemFiles(p)
			files[settings.FileName] = fmt.Appendf(nil, "periods: %d\nrooms: %d\n", p.Periods, p.Rooms)
			if hidden != nil {
				for name, data := range requests.ResultFiles(p, hidden) {
					files["planted/"+name] = data
				}
			}
			return writeWorkspace(cmd, dir, files, force)
		},
	}
	addWorkspaceFlags(cmd, &dir, &force)
	cmd.Flags().IntVar(&shape.Students, "students", 1000, "the number of students")
	cmd.Flags().IntVar(&shape.Courses, "courses", 150, "the number of courses")
	cmd.Flags().Float64Var(&shape.SpareRooms, "spare-rooms", 2.5, "the rooms beyond the fewest that hold the sections, as a `PERCENTAGE`")
	cmd.Flags().BoolVar(&shape.Planted, "planted", false, "draw the requests from a hidden timetable, so that all can be met")
	cmd.Flags().Int64Var(&shape.Seed, "seed", 1, "the same seed gives the same problem")
	return cmd
}
