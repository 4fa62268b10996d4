package solver

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/conflict"
	"github.com/orar-solver/orar/solver/internal/diagnose"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/words"
)

// Finding is a reason, in a person's words, why there can be no timetable.
type Finding struct {
	// Kind names the rule that cannot be kept, which may be one that goes without saying, such as [model.Clash].
	Kind model.Kind
	// Source is where to look first.
	Source  model.Source
	Message string
	// Rules are the hard rules that the reason rests on, and Events those that it is about, both in rising order.
	Rules  []int
	Events []int
}

// Diagnose looks, without searching, for the plainest reasons why a problem has no timetable: an event with no start
// or no room, more hours than periods, a cycle of order rules and the like. Each finding is certain; having none
// proves nothing.
func Diagnose(p *model.Problem) []Finding {
	if p.InMinutes() {
		return findingsOf(diagnose.RunInMinutes(patterned.New(p, patterned.Options{})))
	}
	return findingsOf(diagnose.Run(compile.New(p, compile.Options{HardOnly: true}), nil))
}

func findingsOf(found []diagnose.Finding) (findings []Finding) {
	for _, f := range found {
		findings = append(findings, Finding(f))
	}
	return findings
}

// ExplainOptions steer [Explain]. With no Time or Steps it runs until it is sure or the context ends.
type ExplainOptions struct {
	// Time limits the search; 0 means no limit.
	Time time.Duration
	// Steps limits the work in a way that repeats exactly, given the same Seed.
	Steps int64
	Seed  int64
	// From is a timetable to start from. Its pins must be kept like hard rules, and can be part of the answer.
	From model.Timetable
	// Only limits the question to some events, as [Options.Only] does.
	Only []string
	// Relax asks for a relaxation and its timetable even when a conflict is proved.
	Relax bool
}

// Explanation says why a problem has no timetable. Rules and events are given by position, in rising order.
type Explanation struct {
	// Status is Infeasible with a proof, Feasible if there is a timetable after all, and otherwise Incomplete.
	Status Status

	// Conflict are hard rules under which, with the ConflictPins kept, the Events cannot all be placed, whatever
	// becomes of every other rule and event. If both are empty, the events do not fit even with no rule at all.
	Conflict     []int
	ConflictPins []int
	Events       []int
	// Minimal says that, for each rule and pin of the conflict, a timetable of all events was found that keeps the
	// others.
	Minimal bool
	// Findings say why the conflict is one, where a short argument does. There always is one if it is empty.
	Findings []Finding

	// Timetable, unless it is nil, places every event and keeps every hard rule and pin but Relax and RelaxPins:
	// the fewest that were found to be enough. It pays no heed to soft rules.
	Timetable model.Timetable
	Relax     []int
	RelaxPins []int
}

// Explain looks for a minimal set of hard rules that cannot hold together. For as long as it has no proof, it also
// looks for the fewest rules whose relaxing yields a timetable. Running out of time, or being cancelled, is no error.
func Explain(ctx context.Context, p *model.Problem, o ExplainOptions) (*Explanation, error) {
	search := Options{Method: "auto", Time: o.Time, Steps: o.Steps, From: o.From, Only: o.Only}
	if err := search.check(p); err != nil {
		return nil, err
	}
	ctx, cancel := withLimit(ctx, o.Time)
	defer cancel()
	config := conflict.Config{Seed: o.Seed, Steps: o.Steps, From: p.Adopt(p, o.From), Relax: o.Relax}
	for e := range p.Events {
		if search.includes(p, e) {
			config.Events = append(config.Events, e)
		}
	}
	found, err := conflict.Find(ctx, p, config)
	if err != nil {
		return nil, err
	}
	x := &Explanation{
		Status: Incomplete, Events: found.Events, Minimal: found.Minimal, Findings: findingsOf(found.Findings), Timetable: found.Timetable,
	}
	x.Conflict, x.ConflictPins = rulesAndPins(p, found.Conflict)
	x.Relax, x.RelaxPins = rulesAndPins(p, found.Relaxed)
	for e := range x.Timetable {
		x.Timetable[e].Pinned = config.From[e].Pinned && !slices.Contains(x.RelaxPins, e)
	}
	switch {
	case found.Proved:
		x.Status = Infeasible
		if len(x.Findings) == 0 {
			x.Findings = circumstances(p, x.Events, len(found.Conflict) == 0)
		}
	case x.Timetable != nil && len(found.Relaxed) == 0:
		x.Status = Feasible
	}
	return x, nil
}

func rulesAndPins(p *model.Problem, requirements []int) (rules, pins []int) {
	for _, requirement := range requirements {
		if requirement < len(p.Rules) {
			rules = append(rules, requirement)
		} else {
			pins = append(pins, requirement-len(p.Rules))
		}
	}
	return rules, pins
}

// circumstances says what besides rules keeps some events from fitting, where no short argument shows that they do not.
func circumstances(p *model.Problem, events []int, ruleless bool) []Finding {
	var closures Finding
	if p.InMinutes() {
		skip := slices.Repeat([]bool{true}, len(p.Events))
		for _, e := range events {
			skip[e] = false
		}
		closures = Finding(diagnose.Closures(patterned.New(p, patterned.Options{Skip: skip}), events))
	}
	switch {
	case ruleless && closures.Message != "":
		f := crowding(p, events)
		f.Message += "; " + closures.Message
		return []Finding{f}
	case ruleless:
		return []Finding{crowding(p, events)}
	case closures.Message != "":
		return []Finding{closures}
	}
	return nil
}

// crowding words what some events compete for, when no rule and no simple count is to blame.
func crowding(p *model.Problem, events []int) Finding {
	var actors, resources []int
	for _, e := range events {
		for _, actor := range p.Events[e].Actors {
			if !slices.Contains(actors, actor) && slices.ContainsFunc(events, func(other int) bool {
				return other != e && slices.ContainsFunc(p.Events[other].Actors, func(b int) bool { return p.Actors.Overlap(actor, b) })
			}) {
				actors = append(actors, actor)
			}
		}
		for _, need := range p.Events[e].Needs {
			resources = append(resources, p.Candidates(need)...)
		}
	}
	f := Finding{Kind: model.Capacity, Source: p.Events[events[0]].Source, Events: events}
	var shared []string
	if len(actors) > 0 {
		f.Kind, shared = model.Clash, append(shared, "the time of "+words.Actors(p, actors))
	}
	slices.Sort(resources)
	if len(resources) > 0 {
		shared = append(shared, "the use of "+words.Resources(p, slices.Compact(resources)))
	}
	f.Message = fmt.Sprintf("the calendar has no room for %s, given %s", words.Events(p, events), strings.Join(shared, ", and "))
	return f
}
