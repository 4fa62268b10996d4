package conflict

import (
	"cmp"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/diagnose"
	"github.com/orar-solver/orar/solver/internal/encode"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// trial is the problem under some of its requirements, with some of its events to place.
type trial struct {
	*compile.Spec
	requirements []int
	// rules gives the position in the whole problem of each rule of this one.
	rules []int
	pins  model.Timetable
}

// draft is a timetable for one version of the problem. Versions differ in the events' units.
type draft struct {
	problem   *model.Problem
	timetable model.Timetable
}

func (d draft) forProblem(p *model.Problem) model.Timetable {
	t := p.Adopt(d.problem, d.timetable)
	for e := range t {
		t[e].Pinned = false
	}
	return t
}

func (x *explainer) compile(requirements, events []int) *trial {
	t, q, skip := x.under(requirements, events)
	t.Spec = compile.New(q, compile.Options{HardOnly: true, From: t.pins, Skip: skip})
	return t
}

// under returns a trial that is not yet compiled, with its problem and the events to skip.
func (x *explainer) under(requirements, events []int) (*trial, *model.Problem, []bool) {
	p := x.problem
	// Soft res rules stay, since they shape what an event can be given.
	t := &trial{requirements: requirements, rules: slices.Clone(x.softNeeds)}
	pins := make(model.Timetable, len(p.Events))
	pinned := false
	for _, requirement := range requirements {
		if e := requirement - len(p.Rules); e >= 0 {
			pins[e], pinned = x.From[e], true
		} else {
			t.rules = append(t.rules, requirement)
		}
	}
	slices.Sort(t.rules)
	rules := make([]model.Rule, len(t.rules))
	for k, i := range t.rules {
		rules[k] = p.Rules[i]
	}
	q, err := p.WithRules(rules)
	if err != nil {
		panic("rules that were valid together are not valid apart: " + err.Error())
	}
	if pinned {
		t.pins = q.Adopt(p, pins)
	}
	skip := slices.Repeat([]bool{true}, len(p.Events))
	for _, e := range events {
		skip[e] = false
	}
	x.spent += int64(len(p.Events))
	return t, q, skip
}

func (t *trial) diagnose() []diagnose.Finding { return t.renumbered(diagnose.Run(t.Spec, t.pins)) }

// renumbered returns the trial's findings with the rules numbered as in the whole problem.
func (t *trial) renumbered(findings []diagnose.Finding) []diagnose.Finding {
	for _, f := range findings {
		for k, i := range f.Rules {
			f.Rules[k] = t.rules[i]
		}
	}
	return findings
}

// search runs a method with one worker, on the problem that a config describes, up to its first timetable.
func (x *explainer) search(c run.Config, method func(*run.Worker) error) run.Outcome {
	x.runs++
	c.Workers, c.Seed, c.Began, c.First = 1, x.Seed+x.runs, time.Now(), true
	o, err := run.Run(x.ctx, c, method)
	x.spent, x.err = x.spent+o.Moves+o.Nodes, cmp.Or(x.err, err)
	return o
}

// effortPerStep is about how much of backtracking's effort takes as long as a move.
const effortPerStep = 100

// restarts is the unit of backtracking's restart schedule.
const restarts = 100

// backtrack reports whether a job proves a trial impossible, and returns a timetable if it comes upon one.
func (x *explainer) backtrack(t *trial, job func(*backtrack.Search)) (impossible bool, found model.Timetable) {
	feasible := false
	o := x.search(run.Config{Spec: t.Spec}, func(w *run.Worker) error {
		config := backtrack.Config{Propagation: formula.Counting, Restarts: restarts}
		search, err := backtrack.New(w, t.Problem, func() formula.Timetable { return encode.New(t.Spec) }, config)
		if err != nil {
			return err
		}
		job(search)
		feasible, impossible = w.Feasible(), search.Refuted()
		x.spent += search.Work() / effortPerStep
		return search.Close()
	})
	if feasible {
		return false, o.Timetable
	}
	return impossible, nil
}

// attempt is how far a local search got with a trial.
type attempt struct {
	*trial
	draft
	feasible bool
	// findings, if there are any, made the search needless.
	findings []diagnose.Finding
	// faults are what was seen broken, each as often as it was seen.
	faults []fault
}

// fault is a broken rule, or a clash if the rule is None.
type fault struct {
	rule   int
	events []int
}

// How often, and how many moves apart, a search that has failed is asked what it cannot mend. One look would show
// only where the fault happens to lie.
const (
	looks     = 6
	lookMoves = 4_000
)

// repair tries to place a trial's events, starting from a draft, and looks so many times at what stays broken.
func (x *explainer) repair(t *trial, warm draft, moves int64, looks int) attempt {
	a := attempt{trial: t, draft: warm}
	a.findings = t.diagnose()
	if len(a.findings) > 0 || len(t.Stranded) > 0 {
		return a
	}
	var start model.Timetable
	if warm.timetable != nil {
		start = warm.forProblem(t.Problem)
	}
	s := state.New(t.Spec)
	s.Load(start)
	x.search(run.Config{Spec: t.Spec}, func(w *run.Worker) error {
		search := local.New(w, s)
		search.Construct(start)
		for look := 1; !search.Repair(moves); look++ {
			a.faults, moves = append(a.faults, t.faults(s)...), lookMoves
			if look >= looks || !w.Running() {
				break
			}
		}
		return nil
	})
	a.draft = draft{t.Problem, s.Timetable()}
	a.feasible = s.Hard == 0 && s.Placed == len(t.Active)
	return a
}

func (t *trial) faults(s *state.State) []fault {
	faults := make([]fault, s.Faults())
	for i := range faults {
		culprits, constraint := s.Culprits(i, nil)
		faults[i].rule = model.None
		if constraint >= 0 && t.Constraints[constraint].Rule != model.None {
			faults[i].rule = t.rules[t.Constraints[constraint].Rule]
		}
		faults[i].events = distinct(widen(culprits))
	}
	return faults
}

func widen(list []int32) []int {
	wide := make([]int, len(list))
	for i, e := range list {
		wide[i] = int(e)
	}
	return wide
}

// repairAll is repair for all the events. It has the plain scorer check what it calls feasible.
func (x *explainer) repairAll(requirements []int, warm draft, level int) attempt {
	n := len(x.Events)
	a := x.repair(x.compile(requirements, x.Events), warm, doubled(int64(min(400*n, 10_000)+100*n), level), min(looks, n/5+1))
	a.feasible = a.feasible && a.problem.Score(a.timetable).Hard == 0
	return a
}

func doubled(effort int64, level int) int64 { return effort << min(level, 24) }

// blame is how much each event took part in the attempt's faults.
func (a *attempt) blame() []float64 {
	blame := make([]float64, len(a.Events))
	for _, f := range a.faults {
		for _, e := range f.events {
			blame[e] += 1 / float64(len(f.events))
		}
	}
	return blame
}
