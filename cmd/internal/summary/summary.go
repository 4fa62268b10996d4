// Package summary says how good a timetable is, for programs (summary.json and --json) and for people (text.go).
package summary

import (
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// Summary is the content of summary.json. docs/commands.md describes its fields.
type Summary struct {
	Status solver.Status `json:"status"`
	Hard   int           `json:"hard"`
	Cost   int           `json:"cost"`
	// Bound is a cost that no timetable can go below, as far as a search has proved.
	Bound    int     `json:"bound"`
	Events   int     `json:"events"`
	Unplaced int     `json:"unplaced"`
	Seconds  float64 `json:"seconds"`
	// FirstFeasibleSeconds is nil if no search found a feasible timetable.
	FirstFeasibleSeconds *float64    `json:"first_feasible_seconds"`
	Seed                 int64       `json:"seed"`
	Method               string      `json:"method"`
	Nodes                int64       `json:"nodes"`
	Fails                int64       `json:"fails"`
	Moves                int64       `json:"moves"`
	Violations           []Violation `json:"violations"`
	UnplacedEvents       []string    `json:"unplaced_events"`
	// Unmet are the requests for which a student lacks a section.
	Unmet []Request `json:"unmet_requests,omitempty"`
	// CostByActor and CostByRule each sum to Cost.
	CostByActor []ActorCost `json:"cost_by_actor"`
	CostByRule  []RuleCost  `json:"cost_by_rule"`
	// Moved and MovedByActor are nil unless the search started from an earlier timetable.
	Moved        []Move       `json:"moved,omitzero"`
	MovedByActor []ActorMoves `json:"moved_by_actor,omitzero"`
	Conflict     []Conflict   `json:"conflict,omitempty"`
	// Reasons say in a line each why the first few unplaced events have no place.
	Reasons []string `json:"reasons,omitempty"`
	Notes   []string `json:"notes,omitempty"`
	// SkippedConstraints counts, by kind, what --skip-unknown left out.
	SkippedConstraints map[string]int `json:"skipped_constraints,omitempty"`

	problem *model.Problem
}

// Violation is one place where the timetable breaks a rule.
type Violation struct {
	Rule    model.Kind `json:"rule"`
	Source  string     `json:"source"`
	Actor   string     `json:"actor,omitempty"`
	Events  []string   `json:"events"`
	Hard    bool       `json:"hard"`
	Amount  int        `json:"amount"`
	Cost    int        `json:"cost"`
	Message string     `json:"message"`
	// Summed is how many violations this one stands for, if it sums those of a rule that are not listed.
	Summed int `json:"summed,omitempty"`
}

// Request is one student's wish for one course.
type Request struct {
	Student string `json:"student"`
	Course  string `json:"course"`
}

// Conflict is one of the requirements that cannot all be met.
type Conflict struct {
	Rule    string `json:"rule"`
	Source  string `json:"source"`
	Message string `json:"message"`
	// Rules are those that a finding of the diagnosis rests on.
	Rules []Conflict `json:"rules,omitempty"`
}

// OfTimetable scores a timetable from scratch and sums it up.
func OfTimetable(p *model.Problem, t model.Timetable) *Summary {
	s := OfScore(p, p.Score(t))
	s.listUnplaced(p, t)
	return s
}

// OfResult sums up a search.
func OfResult(p *model.Problem, r *solver.Result) *Summary {
	s := OfScore(p, r.Score)
	s.listUnplaced(p, r.Timetable)
	s.Status, s.Seconds, s.Seed, s.Method = r.Status, seconds(r.Elapsed), r.Seed, r.Method
	s.Bound, s.Nodes, s.Fails, s.Moves = r.Bound, r.Nodes, r.Fails, r.Moves
	if r.Score.Feasible() {
		s.FirstFeasibleSeconds = new(seconds(r.FirstFeasible))
	}
	return s
}

// OfScore sums up a score, which counts the unplaced events but does not name them.
func OfScore(p *model.Problem, score model.Score) *Summary {
	s := &Summary{
		Status: solver.Incomplete, Hard: score.Hard, Cost: score.Cost, Events: len(p.Events), Unplaced: score.Unplaced,
		Violations: make([]Violation, 0, len(score.Violations)), UnplacedEvents: []string{}, problem: p,
	}
	if score.Feasible() {
		s.Status = solver.Feasible
	}
	for _, v := range score.Violations {
		events := make([]string, len(v.Events))
		for i, e := range v.Events {
			events[i] = p.Events[e].ID
		}
		s.Violations = append(s.Violations, Violation{
			Rule: v.Kind, Source: v.Source.String(), Actor: bearer(p, v), Events: events, Hard: v.Hard,
			Amount: v.Amount, Cost: v.Cost, Message: v.Message, Summed: v.Summed,
		})
	}
	for _, r := range score.Unmet {
		s.Unmet = append(s.Unmet, Request{p.Students[r.Student].ID, p.Courses[r.Course].ID})
	}
	s.shareCost()
	return s
}

func (s *Summary) listUnplaced(p *model.Problem, t model.Timetable) {
	for e, at := range t {
		if !at.Placed {
			s.UnplacedEvents = append(s.UnplacedEvents, p.Events[e].ID)
		}
	}
}

// Feasible reports whether every event is placed, every request met and every hard rule kept.
func (s *Summary) Feasible() bool { return s.Hard == 0 && s.Unplaced == 0 && len(s.Unmet) == 0 }

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }
