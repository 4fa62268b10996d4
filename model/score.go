package model

import (
	"fmt"
	"slices"
	"strings"
)

// Score is what a timetable breaks.
type Score struct {
	// Hard is the total amount of the hard violations. Events that are not placed are counted apart.
	Hard int
	// Cost is the total cost of the soft violations.
	Cost       int
	Unplaced   int
	Violations []Violation
	// Unmet are the requests for which the student lacks a section. Like unplaced events, they are no violations.
	Unmet []Request
}

// Feasible reports whether every event is placed, every request met and every hard rule kept.
func (s Score) Feasible() bool { return s.Hard == 0 && s.Unplaced == 0 && len(s.Unmet) == 0 }

// Violation is one place where a timetable breaks a rule.
type Violation struct {
	Kind Kind
	// Rule is the position of the rule, or None for what every timetable must keep.
	Rule   int
	Source Source
	// Actor is the id of who bears it: the atomic actor of a timeline or clash, or else the rule's actor, if any.
	Actor string
	// Events are those at fault.
	Events []int
	// Students are those who bear an [Enrolment] or a [StudentConflict].
	Students []int
	Hard     bool
	// Amount is by how much the rule is broken, as its [Kind] counts that.
	Amount int
	// Cost is 0 for a hard violation.
	Cost int
	// Message is for people; its words may change.
	Message string
	// Summed is 0, except where this stands for so many violations. A rule over pairs of events lists its first
	// thousand, and sums the rest in one.
	Summed int
}

// Score recounts everything that timetable t breaks. It must have a placement for each event, on the calendar's
// days and with the problem's resources, as one from a reader, the solver or [Problem.Adopt] has; Score may panic
// otherwise.
//
// Events that are not placed break nothing, and a rule that placing them could still mend, such as a gap or a
// minimum, is not judged until they are.
func (p *Problem) Score(t Timetable) Score {
	s := &scorer{Problem: p, t: t}
	if p.inMinutes {
		s.t = p.laidOnGrid(t)
	}
	for e, at := range t {
		if at.Placed {
			s.fit(e)
			s.resources(e, at.Resources)
		} else {
			s.score.Unplaced++
		}
	}
	if p.inMinutes {
		s.clashesInMinutes()
		s.useInMinutes()
		s.enrolments()
	} else {
		s.clashes()
		s.capacities()
	}
	for i := range p.Rules {
		if d := declarations[p.Rules[i].Kind]; d.judge != nil {
			s.timelines(i, p.Timelines(i))
		} else if d.score != nil {
			d.score(s, i)
		}
	}
	return s.score
}

// ScoreResources scores what event e is given, whenever it meets: its needs, seats, prices and res rules.
func (p *Problem) ScoreResources(e int, given []int) Score {
	s := &scorer{Problem: p}
	s.resources(e, given)
	return s.score
}

// RuleAmount is by how much a timetable breaks relation rule i, or one of the [Problem.Timelines] of a timeline rule. It is
// for a search that has no faster way to tell. Patterned events must be as [Problem.PlaceAt] places them.
func (p *Problem) RuleAmount(t Timetable, i int, line Timeline) (amount int) {
	s := &scorer{Problem: p, t: t}
	if d := declarations[p.Rules[i].Kind]; d.judge != nil {
		s.timelines(i, []Timeline{line})
	} else if d.score != nil {
		d.score(s, i)
	}
	for _, v := range s.score.Violations {
		amount += v.Amount
	}
	return amount
}

type scorer struct {
	*Problem
	t     Timetable
	score Score
	steps [][]int // by event: the days, or what a rule counts in their place, on which it meets
	sides []int8  // see sidesOf
}

// add records a violation, unless its amount is 0. A penalty of 0 makes it hard.
func (s *scorer) add(v Violation, penalty int) {
	if v.Amount == 0 {
		return
	}
	v.Hard, v.Cost = penalty == 0, penalty*v.Amount
	if v.Hard {
		s.score.Hard += v.Amount
	}
	s.score.Cost += v.Cost
	s.score.Violations = append(s.score.Violations, v)
}

// broke records a violation of rule i.
func (s *scorer) broke(i, amount int, events []int, format string, args ...any) {
	rule := &s.Rules[i]
	s.add(Violation{
		Kind: rule.Kind, Rule: i, Source: rule.Source, Actor: rule.Actor, Events: events, Amount: amount,
		Message: fmt.Sprintf(format, args...),
	}, rule.Penalty)
}

func (s *scorer) placed(events []int) []int {
	return slices.DeleteFunc(slices.Clone(events), func(e int) bool { return !s.t[e].Placed })
}

// end is the period after the last one of event e.
func (s *scorer) end(e int) int {
	if s.inMinutes && s.Patterned(e) {
		first, count := s.Calendar.rows(s.t[e].Time)
		return first + count
	}
	return min(s.t[e].Period+s.Events[e].Length, len(s.Calendar.Periods))
}

// due has the weeks in which placed event e is timetabled.
func (s *scorer) due(e int) uint64 {
	if s.inMinutes {
		return s.time(e).Weeks
	}
	return s.HeldIn(e, s.t[e].Week)
}

// meets has the weeks in which placed event e really meets.
func (s *scorer) meets(e int) uint64 { return s.MeetsIn(e, s.t[e].Week, s.t[e].Day) }

// covered leaves out the events that are not placed or do not use the rule's resource.
func (s *scorer) covered(rule *Rule, events []int) []int {
	return slices.DeleteFunc(slices.Clone(events), func(e int) bool {
		return !s.t[e].Placed || rule.Resource != "" && !overlap(s.t[e].Resources, s.specificsOf(rule))
	})
}

// byWeek returns the events that are due in each of some weeks, once for each different week.
func (s *scorer) byWeek(events []int, among uint64) [][]int {
	if among != 0 && !slices.ContainsFunc(events, func(e int) bool { return s.due(e) != 1<<s.term-1 }) {
		return [][]int{events}
	}
	var weeks [][]int
	for w := range s.term {
		if among>>w&1 == 0 {
			continue
		}
		held := slices.DeleteFunc(slices.Clone(events), func(e int) bool { return s.due(e)>>w&1 == 0 })
		if !slices.ContainsFunc(weeks, func(other []int) bool { return slices.Equal(other, held) }) {
			weeks = append(weeks, held)
		}
	}
	return weeks
}

// at names an event with its time.
func (s *scorer) at(e int) string {
	if s.Patterned(e) {
		return fmt.Sprintf("%s (%s)", s.EventLabel(e), s.Calendar.TimeLabel(s.t[e].Time))
	}
	return fmt.Sprintf("%s (%s)", s.EventLabel(e), s.Calendar.Label(s.t[e].Day, s.t[e].Period))
}

func (p *Problem) eventNames(events []int) string {
	return listed(events, p.EventLabel)
}

// listed joins the names of the first few items.
func listed[T any](items []T, name func(T) string) string {
	const most = 6
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(items)-most)
	}
	return strings.Join(names, ", ")
}
