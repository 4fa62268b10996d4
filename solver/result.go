package solver

import (
	"fmt"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Status says how a search ended.
type Status string

// The statuses.
const (
	// Optimal: the timetable is feasible, and it is proved that none costs less.
	Optimal Status = "optimal"
	// Feasible: every event is placed and every hard rule kept.
	Feasible Status = "feasible"
	// Infeasible: it is proved that there is no feasible timetable.
	Infeasible Status = "infeasible"
	// Incomplete: neither a feasible timetable nor such a proof was found.
	Incomplete Status = "incomplete"
)

// Result is the best timetable that a search found.
type Result struct {
	Status Status
	// Timetable may leave events unplaced, but those that are placed break no hard rule.
	Timetable model.Timetable
	// Score is the plain scorer's count for Timetable.
	Score model.Score
	// Bound is a cost that no timetable can go below, and equals that of Score if the status is Optimal. It is 0 if
	// Timetable is not feasible, or if pins, [Options.Keep] or [Options.Only] have narrowed the search.
	Bound int
	// Skipped are the events that [Options.Only] kept out of the search, in rising order. They count as unplaced.
	Skipped []int
	// Method and Seed are those of the options, with the default filled in.
	Method string
	Seed   int64
	// Elapsed is how long the search took, and FirstFeasible how long until it first had a feasible timetable;
	// that is 0 if it never did.
	Elapsed, FirstFeasible time.Duration
	// Nodes and Fails count the assignments and dead ends of backtracking, and Moves those tried by local search.
	Nodes, Fails, Moves int64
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
