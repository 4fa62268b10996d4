// Package conflict finds a minimal set of requirements, which are hard rules and pins, that cannot hold together.
//
// Backtracking cannot refute a whole faculty, but it need not: if a few events cannot be placed by themselves, the
// rest will not help. So the work has three steps. Locate (locate.go) takes those few from the diagnosis, or from a
// core that backtracking finds, starting at what a local search keeps breaking. Shrink (shrink.go) deletes events and
// requirements while the proof stands. Confirm (here) finds, for each requirement left, a timetable of all the events
// that keeps the others; where it finds a proof instead, that is a smaller conflict. While there is no proof, relax.go
// looks for the fewest requirements to give up. Where the diagnosis cannot word a conflict, load.go names the load
// that it rests on.
//
// A problem in minutes takes the same steps on the second state (minutes.go).
//
// Nothing assumes that fewer rules are easier to keep, for they are not always: an actor's own exclude excuses its
// idle periods, and a res rule may allow a smaller room. Every set is judged as the problem with just those hard rules.
//
// All effort is counted in steps and doubles from level to level, so only the point at which time runs out differs
// between runs.
package conflict

import (
	"context"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/diagnose"
)

// Config is the terms of a search for a conflict.
type Config struct {
	Seed int64
	// Steps limits the moves and trial placements in all, unless it is 0.
	Steps int64
	// From is a timetable to start from, whose pins are requirements, or nil.
	From model.Timetable
	// Events are those to place.
	Events []int
	// Relax asks for a relaxation even when there is a proof.
	Relax bool
	// Strict says that no relaxation is wanted, even without a proof.
	Strict bool
}

// Outcome is what was found. A requirement is the position of a rule or, for a pin, that of its event plus the number of
// rules.
type Outcome struct {
	// Proved says that the Events cannot be placed under the requirements of the Conflict.
	Proved   bool
	Conflict []int
	Events   []int
	Minimal  bool
	Findings []diagnose.Finding
	// Timetable, unless it is nil, keeps every requirement but those of Relaxed.
	Timetable model.Timetable
	Relaxed   []int
}

type explainer struct {
	Config
	ctx          context.Context
	problem      *model.Problem
	requirements []int
	spent        int64
	// runs numbers the searches, so that each has its own seed.
	runs int64
	// err is that of the first search to stop on a bug.
	err error
	// relaxed is the best relaxation so far: a timetable, and the requirements that it may break.
	relaxed   draft
	givenUp   []int
	softNeeds []int
}

// Find searches until it has a timetable or a minimal conflict, or the context or the steps run out.
func Find(ctx context.Context, p *model.Problem, c Config) (Outcome, error) {
	x := &explainer{Config: c, ctx: ctx, problem: p}
	for i := range p.Rules {
		if p.Rules[i].Hard() {
			x.requirements = append(x.requirements, i)
		} else if p.Rules[i].Kind == model.Res {
			x.softNeeds = append(x.softNeeds, i)
		}
	}
	for e, at := range c.From {
		if at.Placed && at.Pinned {
			x.requirements = append(x.requirements, len(p.Rules)+e)
		}
	}
	find := x.findOnGrid
	if p.InMinutes() {
		find = x.findInMinutes
	}
	o := find()
	return o, x.err
}

// findOnGrid is [Find] for a problem in periods.
func (x *explainer) findOnGrid() (o Outcome) {
	warm := draft{x.problem, x.From}
	for level := 0; ; level++ {
		a, found := x.locate(x.requirements, warm, level)
		warm = a.draft
		if a.feasible {
			x.relaxed, x.givenUp = a.draft, nil
		} else if found != nil {
			o = x.explain(*found, warm)
		} else if level > 0 && !x.Strict {
			x.relax(x.openers(a, level), warm, level-1)
		}
		if o.Proved || x.relaxed.timetable != nil && len(x.givenUp) == 0 || !x.running() {
			break
		}
	}
	if x.relaxed.timetable != nil {
		o.Timetable, o.Relaxed = x.relaxed.forProblem(x.problem), x.givenUp
	}
	return o
}

func (x *explainer) running() bool {
	return x.err == nil && x.ctx.Err() == nil && (x.Steps == 0 || x.spent < x.Steps)
}

// explain makes a proof minimal, and puts it in the problem's terms.
func (x *explainer) explain(found proof, warm draft) Outcome {
	found, minimal := x.confirm(x.shrink(found), warm)
	// Once there is a timetable, a better one is worth a few tries, but not all the time there is.
	for level := 0; x.Relax && len(found.requirements) > 0 && len(x.givenUp) != 1 && x.running(); level++ {
		x.relax(x.narrowest(found.requirements, 1+2*level), warm, level)
		if level >= 2 && x.relaxed.timetable != nil {
			break
		}
	}
	o := Outcome{Proved: true, Conflict: found.requirements, Events: found.events, Minimal: minimal}
	t := x.compile(found.requirements, found.events)
	o.Findings = t.diagnose()
	if len(o.Findings) == 0 && len(found.requirements) > 0 {
		o.Findings = t.heaviestLoad()
	}
	return o
}

// confirm shows that no requirement of a conflict can be spared, or else finds a smaller one and goes on with that.
func (x *explainer) confirm(found proof, warm draft) (_ proof, minimal bool) {
	open := found.requirements
	for level := 0; len(open) > 0 && x.running(); level++ {
		for _, requirement := range open {
			if !x.running() {
				break
			}
			// Shrinking may have kept a requirement only for want of effort, and a few events are the cheapest place to see that.
			rest := proof{without(found.requirements, requirement), found.events, doubled(found.effort, level+1)}
			if x.decide(rest) == impossible {
				return x.confirm(x.shrink(rest), warm)
			}
			a, smaller := x.locate(rest.requirements, warm, level)
			if smaller != nil {
				return x.confirm(x.shrink(*smaller), warm)
			}
			if a.feasible {
				open, warm = without(open, requirement), a.draft
			}
		}
	}
	return found, len(open) == 0
}

// eventsOf returns the events that a requirement covers.
func (x *explainer) eventsOf(requirement int) []int {
	if rules := x.problem.Rules; requirement < len(rules) {
		return rules[requirement].Events
	}
	return []int{requirement - len(x.problem.Rules)}
}

// narrowest returns the few requirements that cover the fewest events, which are likely the least to give up.
func (x *explainer) narrowest(requirements []int, n int) []int {
	byWidth := func(a, b int) int { return len(x.eventsOf(a)) - len(x.eventsOf(b)) }
	return slices.SortedStableFunc(slices.Values(requirements), byWidth)[:min(n, len(requirements))]
}

func without(list []int, items ...int) []int {
	gone := distinct(items)
	return slices.DeleteFunc(slices.Clone(list), func(item int) bool { return has(gone, item) })
}

func distinct(list []int) []int { return slices.Compact(slices.Sorted(slices.Values(list))) }

func has(sorted []int, item int) bool {
	_, found := slices.BinarySearch(sorted, item)
	return found
}
