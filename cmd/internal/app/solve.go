package app

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

// Job is a search for a timetable whose results go to files.
type Job struct {
	In       *Input
	Settings *settings.Settings
	From     Earlier
	// Exports are further formats to write the timetable in.
	Exports []string
	// Watch searches again after each edit of the workspace, until the context ends.
	Watch   bool
	Console Console
	// Tell is given the summary of each search, once its files are written.
	Tell func(*summary.Summary) error

	options solver.Options
	draft   *draft
}

// Options are the solver's options, apart from the strategies and observers, which only [Job.Run] opens.
func (job *Job) Options() solver.Options {
	o := job.Settings.Options()
	o.From, o.Resection = job.From.Timetable, job.From.StudentsLeft
	return o
}

// output is the folder for the results.
func (job *Job) output() string { return job.In.ResultsFolder(job.Settings) }

// Run finds out all that could go wrong before it searches, and writes the best timetable even if the search fails. It
// returns [ErrNoTimetable] unless that is feasible.
func (job *Job) Run(ctx context.Context) (err error) {
	if job.Watch && job.In.Dir == "" {
		return Usagef("--watch follows the files of a workspace; make one with orar import")
	}
	if err := job.In.CheckExports(job.Exports); err != nil {
		return err
	}
	if _, _, err := ReadChanges(job.In.Dir, job.In.Problem); err != nil && slices.Contains(job.Exports, "ics") {
		return err
	}
	if err := atomicfile.Probe(job.output()); err != nil {
		return err
	}
	job.options, job.draft = job.Options(), draftIn(job.output())
	job.Console.Note(job.draft.pinsLeftBehind(job.In.Problem, job.options.From)...)
	closeSearch, err := job.Console.openSearch(ctx, job.Settings, job.In.Problem, &job.options)
	if err != nil {
		return err
	}
	defer func() { err = Overrule(err, closeSearch()) }()
	if ctx.Err() != nil {
		return errInterrupted
	}
	if job.Watch {
		return job.watch(ctx)
	}
	result, err := solver.Solve(ctx, job.In.Problem, job.options)
	if result == nil {
		return err
	}
	return job.finish(ctx, result, err)
}

// finish writes the files of a result and tells of it. Failure is the search's own error, if it had one, which it
// returns; otherwise it returns [ErrNoTimetable] unless the result is feasible.
func (job *Job) finish(ctx context.Context, r *solver.Result, failure error) (err error) {
	if failure != nil && r.Score.Unplaced == len(r.Timetable) {
		return failure // an empty timetable must not replace a good one
	}
	defer func() { err = Overrule(err, failure) }()
	if err := job.saveTimetable(r.Timetable); err != nil {
		return err
	}
	job.draft.history.EndRun()
	s := job.In.summarise(r)
	if job.options.From != nil {
		s.SetMoves(summary.Moves(job.In.Problem, job.options.From, r.Timetable))
	}
	if !s.Feasible() && failure == nil {
		job.explainFailure(ctx, r, s)
	}
	if err := job.In.writeReports(job.output(), r, s); err != nil {
		return err
	}
	others := slices.DeleteFunc(slices.Clone(job.Exports), func(format string) bool { return format == "html" })
	if _, err := job.In.WriteExports(r.Timetable, others, job.output(), false, job.Console); err != nil {
		return err
	}
	job.tellOfKept()
	err = job.Tell(s)
	if err == nil && !s.Feasible() {
		return ErrNoTimetable
	}
	return err
}

// saveTimetable comes before all else that is done with a result, since the rest can be made again from it.
func (job *Job) saveTimetable(t model.Timetable) error {
	return job.draft.replace(schema.MarshalTimetable(job.In.Problem, withPins(t, job.options.From)), history.BySearch)
}

// tellOfKept says where the timetable is that a search from nothing has replaced.
func (job *Job) tellOfKept() {
	if v := job.draft.kept; v.Number > 0 && job.options.From == nil {
		job.Console.Note(fmt.Sprintf("this search started afresh, and the earlier timetable is kept as version %d (see orar history); "+
			"to build on it instead, add --from %s", v.Number, filepath.Dir(job.draft.history.Path(v))))
	}
	job.draft.kept = history.Version{}
}
