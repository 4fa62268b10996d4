package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/conflict"
)

// WishOptions steer [ExplainWish]. With no Time or Steps it runs until it is sure or the context ends.
type WishOptions struct {
	// Actor is the id of who asks, or empty. A wish that is made for many is narrowed to that one's part.
	Actor string
	// Time and Steps limit the work in all, as in [ExplainOptions].
	Time  time.Duration
	Steps int64
	// Seed is that of the random choices.
	Seed int64
}

// WishExplanation says why a timetable does not meet a wish. Rules and events are given by position, in rising order.
type WishExplanation struct {
	// Status is that of the problem in which the wish must be met in full: Infeasible with a proof, Feasible with a
	// Timetable, Optimal if it is also proved that no such timetable costs less, and otherwise Incomplete.
	Status Status
	// Timetable meets the wish and keeps the hard rules and pins, or is nil. It is the cheapest found near the one given.
	Timetable model.Timetable

	// Conflict are rules under which, with the wish met and the ConflictPins kept, the Events cannot all be placed.
	// If the status is Infeasible they are all hard. Otherwise some are wishes that the timetable given meets, and
	// Events is empty unless such a set was found.
	Conflict     []int
	ConflictPins []int
	Events       []int
	// Minimal and Findings are as in [Explanation].
	Minimal  bool
	Findings []Finding
}

// ErrNotFeasible is the error of [ExplainWish] for a timetable that has no cost to compare with.
var ErrNotFeasible = errors.New("the timetable leaves out an event or breaks a hard rule, so its wishes cannot be weighed; solve first")

// ExplainWish says why a feasible timetable does not meet soft rule i: either the hard rules and the timetable's pins
// forbid it, or another timetable meets it, at some cost. Running out of time, or being cancelled, is no error.
func ExplainWish(ctx context.Context, p *model.Problem, t model.Timetable, i int, o WishOptions) (*WishExplanation, error) {
	limits := Options{Method: "auto", Time: o.Time, Steps: o.Steps, From: t}
	if err := limits.check(p); err != nil {
		return nil, err
	}
	if i < 0 || i >= len(p.Rules) || p.Rules[i].Hard() {
		return nil, fmt.Errorf("rule %d is not a wish of this problem", i)
	}
	q := &inquiry{WishOptions: o, problem: p, given: p.Adopt(p, t), position: i}
	q.score = p.Score(q.given)
	if !q.score.Feasible() {
		return nil, ErrNotFeasible
	}
	q.wish = partOf(p, p.Rules[i], o.Actor)
	if !q.breaks(q.score) {
		return nil, fmt.Errorf("%s: the timetable meets this wish", q.wish.Source)
	}
	ctx, cancel := withLimit(ctx, o.Time)
	defer cancel()
	q.answer.Status = Incomplete
	err := q.run(ctx)
	return &q.answer, err
}

// inquiry is one call of ExplainWish.
type inquiry struct {
	WishOptions
	problem *model.Problem
	given   model.Timetable
	score   model.Score
	// wish is the asker's part of the rule at this position.
	wish     model.Rule
	position int

	answer WishExplanation
	// best is the score of the answer's timetable.
	best model.Score
}

const (
	// The search for a cheap timetable nearby gets nearSteps, and nearStepsEach more for each event.
	nearSteps, nearStepsEach = 20_000, 300
	// A problem of up to provableEvents gets provingSteps to prove what the wish must cost.
	provableEvents, provingSteps = 60, 20_000
)

func (q *inquiry) run(ctx context.Context) error {
	strict, err := q.insisting(nil)
	if err != nil {
		return err
	}
	if err := q.refute(ctx, strict, nil, 0.7); err != nil {
		return err
	}
	if q.answer.Events != nil {
		q.answer.Status = Infeasible
	}
	if q.answer.Timetable == nil {
		return nil
	}
	// A small price on each move keeps out changes that have nothing to do with the wish.
	near := Options{From: strict.Adopt(q.problem, q.given), Keep: 1, Steps: nearSteps + nearStepsEach*int64(len(q.given))}
	if _, err := q.search(ctx, strict, near, 0.5); err != nil {
		return err
	}
	if len(q.given) <= provableEvents && q.faithful(strict) {
		whole := Options{Method: "backtrack", From: strict.Adopt(q.problem, q.answer.Timetable), Steps: provingSteps}
		r, err := q.search(ctx, strict, whole, 0.3)
		if err != nil {
			return err
		}
		if r.Status == Optimal && r.Score.Cost == q.best.Cost {
			q.answer.Status = Optimal
		}
	}
	return q.findRivals(ctx)
}

// findRivals looks for wishes that are met now and cannot all stay so, if the best timetable gives up any.
func (q *inquiry) findRivals(ctx context.Context) error {
	met := slices.Repeat([]bool{true}, len(q.problem.Rules))
	for _, v := range q.score.Violations {
		if v.Rule != model.None {
			met[v.Rule] = false
		}
	}
	if !slices.ContainsFunc(q.best.Violations, func(v model.Violation) bool { return v.Rule != model.None && met[v.Rule] }) {
		return nil
	}
	var kept []int
	for i := range q.problem.Rules {
		if met[i] && !q.problem.Rules[i].Hard() {
			kept = append(kept, i)
		}
	}
	strict, err := q.insisting(kept)
	if err == nil && !q.faithful(strict) {
		kept = slices.DeleteFunc(kept, func(i int) bool { return q.problem.Rules[i].Kind == model.Res })
		strict, err = q.insisting(kept)
	}
	if err != nil {
		return err
	}
	return q.refute(ctx, strict, kept, 1)
}

// insisting returns the problem with hard copies of some wishes after its own rules, and then one of the wish in question.
func (q *inquiry) insisting(others []int) (*model.Problem, error) {
	rules := slices.Clone(q.problem.Rules)
	for _, i := range others {
		rules = append(rules, hardened(rules[i]))
	}
	return q.problem.WithRules(append(rules, hardened(q.wish)))
}

func hardened(rule model.Rule) model.Rule {
	rule.Penalty = 0
	if rule.Kind == model.Exclude {
		rule.Actor = "" // an actor's own hard exclude is time off, which would excuse idle periods
	}
	return rule
}

// faithful reports whether events need the same in a stricter problem. A hard res rule can ask for more units than a
// soft one, or for others, and then what is proved there says nothing of the wish.
func (q *inquiry) faithful(strict *model.Problem) bool {
	for e := range strict.Events {
		if !slices.EqualFunc(q.problem.Units(e), strict.Units(e), func(a, b model.Unit) bool {
			return slices.Equal(a.Choices, b.Choices) && (a.OverflowPenalty == nil) == (b.OverflowPenalty == nil)
		}) {
			return false
		}
	}
	return true
}

// partOf narrows a rule that is made for many to what it asks for one of them. A relation stays whole.
func partOf(p *model.Problem, rule model.Rule, id string) model.Rule {
	asker, known := p.Actors.Find(id)
	owner, owned := p.Actors.Find(rule.Actor)
	if !known || !owned || asker == owner || !rule.Kind.Timeline() && !onEachEvent(rule.Kind) ||
		slices.ContainsFunc(p.Actors.Atoms(asker), func(atom int) bool { return !p.Actors.Overlap(atom, owner) }) {
		return rule
	}
	own := p.EventsOf(asker)
	rule.Actor = id
	rule.Events = slices.DeleteFunc(slices.Clone(rule.Events), func(e int) bool { return !slices.Contains(own, e) })
	return rule
}

func onEachEvent(kind model.Kind) bool {
	return kind == model.Include || kind == model.Exclude || kind == model.Res
}

// breaks reports whether a timetable with this score fails the wish.
func (q *inquiry) breaks(score model.Score) bool {
	tree := q.problem.Actors
	asker, _ := tree.Find(q.wish.Actor)
	return slices.ContainsFunc(score.Violations, func(v model.Violation) bool {
		switch {
		case v.Rule != q.position:
			return false
		case q.wish.Actor == q.problem.Rules[q.position].Actor:
			return true
		case onEachEvent(v.Kind):
			return slices.Contains(q.wish.Events, v.Events[0])
		}
		bearer, _ := tree.Find(v.Actor)
		return tree.Overlap(bearer, asker)
	})
}

// share returns a context with a share of the time that is left, and a share of the steps, which is 0 for no limit.
func (q *inquiry) share(ctx context.Context, share float64) (context.Context, context.CancelFunc, int64) {
	steps := min(q.Steps, max(1, int64(share*float64(q.Steps)/2.5))) // the shares of an inquiry add up to 2.5
	if deadline, timed := ctx.Deadline(); timed {
		ctx, cancel := context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		return ctx, cancel, steps
	}
	return ctx, func() {}, steps
}

// refute looks for a conflict in the problem that insists on the wish and some others, or else for any timetable.
func (q *inquiry) refute(ctx context.Context, strict *model.Problem, others []int, share float64) error {
	ctx, cancel, steps := q.share(ctx, share)
	defer cancel()
	config := conflict.Config{Seed: q.Seed, Steps: steps, From: strict.Adopt(q.problem, q.given), Strict: true}
	for e := range strict.Events {
		config.Events = append(config.Events, e)
	}
	found, err := conflict.Find(ctx, strict, config)
	if err != nil {
		return err
	}
	if !found.Proved || !q.faithful(strict) {
		q.consider(strict, found.Timetable)
		return nil
	}
	originals := func(rules []int) (list []int) {
		for _, i := range rules {
			if k := i - len(q.problem.Rules); k < 0 {
				list = append(list, i)
			} else if k < len(others) {
				list = append(list, others[k])
			}
		}
		slices.Sort(list)
		return list
	}
	x := &q.answer
	x.Conflict, x.ConflictPins = rulesAndPins(strict, found.Conflict)
	x.Conflict, x.Events, x.Minimal, x.Findings = originals(x.Conflict), found.Events, found.Minimal, findingsOf(found.Findings)
	for k := range x.Findings {
		x.Findings[k].Rules = originals(x.Findings[k].Rules)
	}
	return nil
}

// search solves a stricter problem. Without a price on moves only a proved result is considered, since any other would
// differ from the timetable given in ways that the wish does not account for.
func (q *inquiry) search(ctx context.Context, strict *model.Problem, o Options, share float64) (*Result, error) {
	ctx, cancel, steps := q.share(ctx, share)
	defer cancel()
	o.Seed, o.Workers = q.Seed, 1
	if steps > 0 {
		o.Steps = min(o.Steps, steps)
	}
	r, err := Solve(ctx, strict, o)
	if err == nil && (o.Keep > 0 || r.Status == Optimal) {
		q.consider(strict, r.Timetable)
	}
	return r, err
}

// consider makes a timetable of a stricter problem the answer, if the plain scorer finds it the best so far.
func (q *inquiry) consider(strict *model.Problem, t model.Timetable) {
	if t == nil {
		return
	}
	t = q.problem.Adopt(strict, t)
	score := q.problem.Score(t)
	if !score.Feasible() || q.breaks(score) {
		return
	}
	if old := q.answer.Timetable; old == nil || score.Cost < q.best.Cost || score.Cost == q.best.Cost && q.moves(t) < q.moves(old) {
		for e := range t {
			t[e].Pinned = q.given[e].Pinned
		}
		q.answer.Timetable, q.best = t, score
		if old == nil {
			q.answer.Status = Feasible
		}
	}
}

func (q *inquiry) moves(t model.Timetable) int { return len(movedBut(q.given, t, model.None)) }
