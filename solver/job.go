package solver

import (
	"slices"
	"sync"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/run"
)

// job is one call of Solve.
type job struct {
	Options
	problem *model.Problem
	engine
	// tied says that pins or a price of moving tie the search to From, so that its best need not be the problem's.
	tied bool
	// spec is the problem compiled for the first state, and is nil for a problem in minutes.
	spec *compile.Spec
	// hardSpec returns the problem without its soft rules, compiled on first use.
	hardSpec func() *compile.Spec
}

// engine is the state that a job's problem is compiled for, with the searches on it.
type engine interface {
	size() run.Size
	// workerBytes is about how much memory one worker takes.
	workerBytes() int64
	search(*run.Worker) error
	// timetable returns one for backtracking, with no event placed.
	timetable(*run.Worker) formula.Timetable
	// refill puts back those events of a consistent part that fit somewhere else.
	refill(*Result)
}

func newJob(p *model.Problem, o Options) *job {
	if o.From != nil {
		o.Resection = o.Resection || dropsRequests(p, o.From)
		o.From = p.Adopt(p, o.From) // gives each event exactly one resource for each unit
	}
	options := compile.Options{From: o.From, Keep: o.Keep}
	if len(o.Only) > 0 {
		for e := range p.Events {
			options.Skip = append(options.Skip, !o.includes(p, e))
		}
	}
	j := &job{Options: o, problem: p}
	j.tied = slices.ContainsFunc(o.From, func(at model.Placement) bool { return at.Pinned || at.Placed && o.Keep > 0 })
	if p.InMinutes() {
		j.engine = minutesEngine{j, patterned.New(p, patterned.Options{From: o.From, Keep: o.Keep, Skip: options.Skip})}
		return j
	}
	j.engine, j.spec = gridEngine{j}, compile.New(p, options)
	j.hardSpec = sync.OnceValue(func() *compile.Spec {
		if !slices.ContainsFunc(p.Rules, func(r model.Rule) bool { return !r.Hard() }) {
			return j.spec
		}
		options.HardOnly = true
		return compile.New(p, options)
	})
	return j
}

// restorePins marks the events of a timetable that were pinned in the one that the search started from.
func (j *job) restorePins(t model.Timetable) {
	for e, at := range j.From {
		t[e].Pinned = at.Pinned && t[e].Placed
	}
}

// provedBound is what a search's bound proves of the problem itself.
func (j *job) provedBound(bound int) int {
	if j.tied || len(j.Only) > 0 {
		return 0
	}
	return bound
}

// present finishes an event for the observers.
func (j *job) present(event plugins.Event) plugins.Event {
	event.Bound = j.provedBound(event.Bound)
	if event.Timetable != nil {
		j.restorePins(event.Timetable)
		if j.Keep > 0 || len(j.Only) > 0 { // the search's cost is then not the problem's
			event.Cost = j.problem.Score(event.Timetable).Cost
		}
	}
	return event
}
