package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/requests"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/schema/sheet"
	"github.com/orar-solver/orar/solver"
	"github.com/orar-solver/orar/solver/section"
)

// Sectioning is a school's course requests, ready to be given a master timetable.
type Sectioning struct {
	// Notes say what was passed over or guessed in reading.
	Notes []string

	settings *settings.Settings
	problem  *section.Problem
	// title names the school, and output is the folder for the results.
	title, output string
}

// LoadSectioning reads the tables of a folder, or of one workbook. Its result has the notes even with an error.
func LoadSectioning(source string, s *settings.Settings, o ReadOptions) (*Sectioning, error) {
	folder := FolderOf(source)
	job := &Sectioning{settings: s, title: source, output: cmp.Or(s.Output, filepath.Join(folder, "out"))}
	if absolute, err := filepath.Abs(folder); err == nil {
		job.title = filepath.Base(absolute)
	}
	files, err := ReadSheetFiles([]string{source})
	tables, tablesErr := readTables(files, o)
	if err := errors.Join(err, tablesErr); err != nil {
		return job, err
	}
	read, err := sheet.ReadRequests(tables, sheet.RequestOptions{Name: source, SectionSize: s.SectionSize, Mapping: o.Mapping, Folder: os.DirFS(folder)})
	job.Notes = read.Notes
	if err != nil {
		return job, err
	}
	job.problem = requests.Problem(read, s.Periods, s.Rooms)
	return job, atomicfile.WriteAll(folder, read.Write)
}

// Run searches and writes the results. Where no master timetable exists it writes no file, and the summary says why.
func (job *Sectioning) Run(ctx context.Context, console Console) (found *SectionSummary, err error) {
	s := job.settings
	if err := atomicfile.Probe(job.output); err != nil {
		return nil, err
	}
	options := s.Options()
	closeSearch, err := console.openSearch(ctx, s, nil, &options)
	if err != nil {
		return nil, err
	}
	defer func() { err = Overrule(err, closeSearch()) }()
	if ctx.Err() != nil {
		return nil, errInterrupted
	}
	result, err := section.Solve(ctx, job.problem, section.Options{
		Method: s.Method, Time: s.Time, Steps: s.Steps, Seed: s.Seed, Workers: s.Workers, Observers: options.Observers,
	})
	if short, proved := errors.AsType[*section.ShortageError](err); proved {
		fmt.Fprintf(console.Err, "There is no master timetable:\n%v\n", short)
		return job.refuse(short), ErrNoTimetable
	}
	if result == nil {
		return nil, err
	}
	found = job.summarise(result)
	found.outcome, found.page = requests.Outcome(job.problem, result), filepath.Join(job.output, PageName)
	files, writeErr := job.files(result, found)
	if writeErr == nil {
		writeErr = job.write(files)
	}
	if writeErr != nil {
		return nil, errors.Join(writeErr, err)
	}
	return found, err
}

func (job *Sectioning) refuse(short *section.ShortageError) *SectionSummary {
	s := job.summarise(&section.Result{Method: job.settings.Method, Seed: job.settings.Seed})
	s.Status, s.Unmet = solver.Infeasible, s.Requests
	for _, message := range short.Messages {
		s.Conflict = append(s.Conflict, summary.Conflict{Rule: "capacity", Message: message})
	}
	return s
}

// sectionWorkspace is the folder, among the results, that restates them for the other commands.
const sectionWorkspace = "workspace"

// sectionDraft is where serve looks for that workspace's timetable, and so where a timetabler may have changed it.
const sectionDraft = sectionWorkspace + "/out/" + TimetableName

// SectionSummary is summary.json. Cost is the number of unsatisfied students, as in the solver's events.
type SectionSummary struct {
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

	// outcome says in words how many students are satisfied, and page is the path of index.html.
	outcome, page string
}

func (job *Sectioning) summarise(r *section.Result) *SectionSummary {
	p := job.problem
	s := &SectionSummary{
		Status: solver.Feasible, Students: len(p.Students), Satisfied: r.Satisfied, Cost: len(p.Students) - r.Satisfied,
		Unmet: len(r.Unmet), Seconds: float64(r.Elapsed.Milliseconds()) / 1000, Seed: r.Seed, Method: r.Method,
		Nodes: r.Nodes, Fails: r.Fails, Moves: r.Moves, Notes: job.Notes,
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

func (job *Sectioning) files(r *section.Result, s *SectionSummary) (map[string][]byte, error) {
	files := requests.ResultFiles(job.problem, r)
	text, err := marshalJSON(s)
	if err != nil {
		return nil, err
	}
	page, err := requests.Page(job.title, job.problem, r)
	if err != nil {
		return nil, err
	}
	files[SummaryName], files[PageName] = text, page
	problem, timetable, err := job.problem.Model(r)
	if err != nil {
		return nil, err
	}
	workspace, err := schema.MarshalWorkspace(problem)
	if err != nil {
		return nil, err
	}
	files[sectionDraft] = schema.MarshalTimetable(problem, timetable)
	for name, data := range workspace {
		files[path.Join(sectionWorkspace, name)] = data
	}
	return files, nil
}

func (job *Sectioning) write(files map[string][]byte) error {
	if err := draftIn(filepath.Join(job.output, path.Dir(sectionDraft))).replace(files[sectionDraft], "orar section"); err != nil {
		return err
	}
	delete(files, sectionDraft)
	return atomicfile.WriteAll(job.output, files)
}

// WriteText tells of a master timetable, if there is one.
func (s *SectionSummary) WriteText(w io.Writer) {
	if s.Status == solver.Infeasible {
		return
	}
	fmt.Fprintf(w, "%s, in %s (%s, %.2f s).\n", s.outcome, model.Count(s.Sections, "section"), s.Status, s.Seconds)
	if s.Unmet > 0 {
		fmt.Fprintf(w, "%s not met; unmet.csv says why.\n", model.Count(s.Unmet, "request"))
	}
	fmt.Fprintf(w, "Open %s\n", s.page)
}
