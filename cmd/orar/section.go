package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/requests"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
	"github.com/orar-solver/orar/solver/section"
)

// sectionWorkspace is the folder, among the results, that restates them for the other commands.
const sectionWorkspace = "workspace"

func newSectionCommand() *cobra.Command {
	var run sectionRun
	cmd := &cobra.Command{
		Use:   "section DIR",
		Short: "Make a master timetable and students' schedules from course requests",
		Long: `Give every section of every course a period, and as many students as possible all the courses that they ask for.

DIR holds three tables, as CSV files or sheets of a workbook:
  requests   student, course
  courses    course, subject, and optionally sections and size
  subjects   subject, teachers (this table is optional)

The results are sections.csv, enrolments.csv, unmet.csv, summary.json, index.html and a workspace. Ctrl-C stops the
search and writes the best so far. Settings come from flags, then from variables such as ORAR_ROOMS, then from orar.yaml.`,
		Example: "  orar generate requests -o school\n  orar section school --time 10s",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			run.cmd = cmd
			if err := run.read(args[0]); err != nil {
				return err
			}
			return run.solve()
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	settings.AddSectionFlags(flags)
	addEncodingFlag(cmd, &run.encoding)
	flags.BoolVar(&run.json, "json", false, "print the summary as JSON, and nothing else on stdout")
	flags.BoolVarP(&run.quiet, "quiet", "q", false, "show no progress")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(settings.SectionMethods, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

// sectionRun is one run of section.
type sectionRun struct {
	cmd         *cobra.Command
	encoding    string
	json, quiet bool
	settings    *settings.Settings
	problem     *section.Problem
	notes       []string
	// title names the school, and output is the folder for the results.
	title, output string
}

// sectionSummary is summary.json. Cost is the number of unsatisfied students, as in the solver's events.
type sectionSummary struct {
	Status    solver.Status      `json:"status"`
	Students  int                `json:"students"`
	Satisfied int                `json:"satisfied"`
	Cost      int                `json:"cost"`
	Requests  int                `json:"requests"`
	Unmet     int                `json:"unmet"`
	Sections  int                `json:"sections"`
	Seconds   float64            `json:"seconds"`
	Seed      int64              `json:"seed"`
	Method    string             `json:"method"`
	Nodes     int64              `json:"nodes"`
	Fails     int64              `json:"fails"`
	Moves     int64              `json:"moves"`
	Conflict  []summary.Conflict `json:"conflict,omitempty"`
	Notes     []string           `json:"notes,omitempty"`
}

// read loads the settings and the tables of a folder, or of one workbook.
func (run *sectionRun) read(source string) error {
	folder := folderOf(source)
	s, settingsErr := settings.LoadSection(folder, run.cmd.Flags())
	if misused(run.cmd, settingsErr) {
		return settingsErr
	}
	tables, err := readSheets([]string{source}, run.encoding)
	if err != nil {
		return errors.Join(settingsErr, err)
	}
	if settingsErr != nil {
		s = &settings.Settings{Section: settings.Section{SectionSize: 1}} // enough to find the faults of the tables too
	}
	run.problem, run.notes, err = requests.Read(source, tables, requests.Limits(s.Section))
	printNotes(run.cmd, append(s.Warnings, run.notes...))
	run.settings, run.output, run.title = s, cmp.Or(s.Output, filepath.Join(folder, "out")), source
	if absolute, err := filepath.Abs(folder); err == nil {
		run.title = filepath.Base(absolute)
	}
	return errors.Join(settingsErr, err)
}

func (run *sectionRun) solve() (err error) {
	cmd, s := run.cmd, run.settings
	if err := atomicfile.Probe(run.output); err != nil {
		return err
	}
	options := s.Options()
	closeSearch, err := openSearch(cmd, s, nil, &options, run.quiet)
	if err != nil {
		return err
	}
	defer func() { err = overrule(err, closeSearch()) }()
	if cmd.Context().Err() != nil {
		return errInterrupted
	}
	result, err := section.Solve(cmd.Context(), run.problem, section.Options{
		Method: s.Method, Time: s.Time, Steps: s.Steps, Seed: s.Seed, Workers: s.Workers, Observers: options.Observers,
	})
	if short, proved := errors.AsType[*section.ShortageError](err); proved {
		return run.refuse(short)
	}
	if result == nil {
		return err
	}
	return errors.Join(run.publish(result), err)
}

// refuse says why no master timetable exists. It writes no file.
func (run *sectionRun) refuse(short *section.ShortageError) error {
	s := run.summarise(&section.Result{Method: run.settings.Method, Seed: run.settings.Seed})
	s.Status, s.Unmet = solver.Infeasible, s.Requests
	for _, message := range short.Messages {
		s.Conflict = append(s.Conflict, summary.Conflict{Rule: "capacity", Message: message})
	}
	fmt.Fprintf(run.cmd.ErrOrStderr(), "There is no master timetable:\n%v\n", short)
	return cmp.Or(printOutcome(run.cmd, run.settings, run.json, s, func(io.Writer) {}), errNoTimetable)
}

func (run *sectionRun) summarise(r *section.Result) *sectionSummary {
	p := run.problem
	s := &sectionSummary{
		Status: solver.Feasible, Students: len(p.Students), Satisfied: r.Satisfied, Cost: len(p.Students) - r.Satisfied,
		Unmet: len(r.Unmet), Seconds: float64(r.Elapsed.Milliseconds()) / 1000, Seed: r.Seed, Method: r.Method,
		Nodes: r.Nodes, Fails: r.Fails, Moves: r.Moves, Notes: run.notes,
	}
	if r.Optimal {
		s.Status = solver.Optimal
	}
	for _, student := range p.Students {
		s.Requests += len(student.Courses)
	}
	for _, course := range p.Courses {
		s.Sections += course.Sections
	}
	return s
}

// publish writes the files of a result and tells of it.
func (run *sectionRun) publish(r *section.Result) error {
	s := run.summarise(r)
	files, err := run.files(r, s)
	if err != nil {
		return err
	}
	if err := atomicfile.WriteAll(run.output, files); err != nil {
		return err
	}
	return printOutcome(run.cmd, run.settings, run.json, s, func(w io.Writer) {
		fmt.Fprintf(w, "%s, in %s (%s, %.2f s).\n", requests.Outcome(run.problem, r), model.Count(s.Sections, "section"), s.Status, s.Seconds)
		if s.Unmet > 0 {
			fmt.Fprintf(w, "%s not met; unmet.csv says why.\n", model.Count(s.Unmet, "request"))
		}
		fmt.Fprintf(w, "Open %s\n", filepath.Join(run.output, pageName))
	})
}

func (run *sectionRun) files(r *section.Result, s *sectionSummary) (map[string][]byte, error) {
	files := requests.ResultFiles(run.problem, r)
	text, err := marshalJSON(s)
	if err != nil {
		return nil, err
	}
	page, err := requests.Page(run.title, run.problem, r)
	if err != nil {
		return nil, err
	}
	files[summaryName], files[pageName] = text, page
	problem, timetable, err := run.problem.Model(r)
	if err != nil {
		return nil, err
	}
	workspace, err := schema.MarshalWorkspace(problem)
	if err != nil {
		return nil, err
	}
	workspace["out/timetable.xml"] = schema.MarshalTimetable(problem, timetable) // where serve looks for it
	for name, data := range workspace {
		files[path.Join(sectionWorkspace, name)] = data
	}
	return files, nil
}
