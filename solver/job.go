package solver

import (
	"fmt"
	"slices"
	"sync"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/encode"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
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

// gridEngine searches the first state, for a problem in periods.
type gridEngine struct{ *job }

func (j gridEngine) size() run.Size { return run.SizeOf(j.spec) }

func (j gridEngine) workerBytes() int64 {
	const bytesPerSlot, states = 20, 2 // one for all the rules, and one for the hard ones or for backtracking
	return states * bytesPerSlot * int64(len(j.spec.Timelines)) * int64(j.spec.Layers*j.spec.Days*j.spec.Periods)
}

func (j gridEngine) timetable(*run.Worker) formula.Timetable { return encode.New(j.spec) }

func (j gridEngine) search(w *run.Worker) error { return methods[j.Method].search(j.job, w) }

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

// result audits the outcome of a search with the plain scorer, which has the last word.
func (j *job) result(o run.Outcome) (*Result, error) {
	r := &Result{
		Status: Incomplete, Timetable: o.Timetable, Skipped: j.skipped(j.problem), Method: j.Method, Seed: j.Seed,
		Nodes: o.Nodes, Fails: o.Fails, Moves: o.Moves,
	}
	j.restorePins(r.Timetable)
	r.Score = j.problem.Score(r.Timetable)
	var err error
	if i := slices.IndexFunc(r.Score.Violations, func(v model.Violation) bool { return v.Hard }); i >= 0 {
		if v := r.Score.Violations[i]; o.FirstFeasible > 0 {
			err = fmt.Errorf("the search overlooked a hard rule, which is a bug in Orar: %s: %s", v.Source, v.Message)
		}
		r.Score = consistentPart(j.problem, r.Timetable, r.Score)
		j.refill(r)
	}
	switch {
	case r.Score.Feasible():
		r.Status, r.FirstFeasible = Feasible, o.FirstFeasible
		r.Bound = min(j.provedBound(o.Bound), r.Score.Cost)
		// The bound must meet the plain cost, since a search may count a huge one as less.
		if r.Score.Cost == 0 || !j.tied && o.Bound >= r.Score.Cost {
			r.Status, r.Bound = Optimal, r.Score.Cost
		}
	case j.size().Stranded > 0 && !j.size().Sampled || o.Proved && o.FirstFeasible == 0:
		r.Status = Infeasible
	}
	return r, err
}

func (j gridEngine) refill(r *Result) {
	const most = 1000 // the time is up already, so this must be quick
	if r.Score.Unplaced > most {
		return
	}
	s := state.New(j.spec)
	s.Load(r.Timetable)
	local.Fill(s)
	fuller := s.Timetable()
	j.restorePins(fuller)
	if score := consistentPart(j.problem, fuller, j.problem.Score(fuller)); score.Unplaced < r.Score.Unplaced {
		r.Timetable, r.Score = fuller, score
	}
}

// consistentPart takes events out of a scored timetable until the rest break no hard rule, and returns its score.
// Those that take part in the most violations go first, and pinned ones last.
func consistentPart(p *model.Problem, t model.Timetable, score model.Score) model.Score {
	for ; score.Hard > 0; score = p.Score(t) {
		hard := slices.DeleteFunc(score.Violations, func(v model.Violation) bool { return !v.Hard })
		blame := make([]int, len(t))
		for _, v := range hard {
			for _, e := range v.Events {
				if !t[e].Pinned {
					blame[e]++
				}
			}
		}
		for _, v := range hard {
			if !slices.ContainsFunc(v.Events, func(e int) bool { return !t[e].Placed }) {
				t[slices.MaxFunc(v.Events, func(a, b int) int { return blame[a] - blame[b] })].Unplace()
			}
		}
	}
	return score
}
