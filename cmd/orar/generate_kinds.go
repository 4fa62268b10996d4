package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/generate"
	"github.com/orar-solver/orar/schema"
)

// newGenerator builds a command that writes a workspace with its planted timetable.
func newGenerator(kind, short string, plant func(seed int64) (*generate.Planted, error)) *cobra.Command {
	var dir string
	var force bool
	var seed int64
	cmd := &cobra.Command{
		Use:   kind + " -o DIR",
		Short: short,
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			planted, err := plant(seed)
			if err != nil {
				return app.UsageError{Err: err} // a generator has no input but its flags
			}
			files, err := schema.MarshalWorkspace(planted.Problem)
			if err != nil {
				return err
			}
			maps.Copy(files, planted.Files)
			files["planted.xml"] = schema.MarshalTimetable(planted.Problem, planted.Timetable)
			return writeWorkspace(cmd, dir, files, force)
		},
	}
	addWorkspaceFlags(cmd, &dir, &force)
	cmd.Flags().Int64Var(&seed, "seed", 1, "the same seed gives the same problem")
	return cmd
}

func newFacultyGenerator() *cobra.Command {
	var events int
	cmd := newGenerator("faculty", "A university with lectures, seminars, laboratories and teachers' wishes",
		func(seed int64) (*generate.Planted, error) { return generate.Faculty(events, seed) })
	cmd.Flags().IntVar(&events, "events", 300, "the number of events")
	return cmd
}

func newSchoolGenerator() *cobra.Command {
	var size generate.SchoolSize
	var preset string
	presets := strings.Join(slices.Sorted(maps.Keys(generate.SchoolPresets)), " or ")
	cmd := newGenerator("school", "A school whose classes have no idle period", func(seed int64) (*generate.Planted, error) {
		if chosen, known := generate.SchoolPresets[preset]; known {
			return generate.School(chosen, seed)
		}
		if preset != "" {
			return nil, app.Usagef("there is no preset %q; use %s", preset, presets)
		}
		if size.Teachers == 0 {
			size.Teachers = size.Classes * 7 / 4
		}
		return generate.School(size, seed)
	})
	cmd.Flags().StringVar(&preset, "preset", "", "the size of a school in the literature: "+presets)
	cmd.Flags().IntVar(&size.Classes, "classes", 12, "the number of classes")
	cmd.Flags().IntVar(&size.Teachers, "teachers", 0, "the number of teachers (default: 7 for every 4 classes)")
	cmd.Flags().IntVar(&size.Days, "days", 5, "the days in a week")
	cmd.Flags().IntVar(&size.Periods, "periods", 6, "the periods in a day")
	for _, flag := range []string{"classes", "teachers", "days", "periods"} {
		cmd.MarkFlagsMutuallyExclusive("preset", flag)
	}
	return cmd
}

func newCurriculaGenerator() *cobra.Command {
	var size generate.CurriculaSize
	cmd := newGenerator("curricula", "A large university with overlapping curricula, under the rules of ITC-2007",
		func(seed int64) (*generate.Planted, error) { return generate.Curricula(size, seed) })
	cmd.Flags().IntVar(&size.Lectures, "lectures", 800, "the number of lectures")
	cmd.Flags().IntVar(&size.Rooms, "rooms", 130, "the number of rooms")
	cmd.Flags().IntVar(&size.Curricula, "curricula", 3500, "the number of curricula")
	return cmd
}

func newTutorialsGenerator() *cobra.Command {
	return newGenerator("tutorials", "A department of 203 events whose tutorials follow their lectures", generate.Tutorials)
}

func newUniversityGenerator() *cobra.Command {
	var size generate.UniversitySize
	cmd := newGenerator("university", "A university with meeting patterns, courses in sections and students' requests",
		func(seed int64) (*generate.Planted, error) { return generate.University(size, seed) })
	cmd.Flags().IntVar(&size.Classes, "classes", 450, "the number of classes")
	cmd.Flags().IntVar(&size.Rooms, "rooms", 0, "the number of rooms (default: 4 for every 45 classes)")
	cmd.Flags().IntVar(&size.Students, "students", 0, "the number of students (default: 40 for every 9 classes)")
	cmd.PreRun = func(*cobra.Command, []string) {
		if !cmd.Flags().Changed("rooms") {
			size.Rooms = max(5, (size.Classes*4+44)/45)
		}
		if !cmd.Flags().Changed("students") {
			size.Students = size.Classes * 40 / 9
		}
	}
	return cmd
}
