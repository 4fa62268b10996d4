package model

import (
	"cmp"
	"slices"
)

// relation scores a rule that relates events to each other.
func (s *scorer) relation(i int) {
	switch s.Rules[i].Kind {
	case Linked:
		s.linked(i)
	case Order:
		s.order(i)
	case Spread:
		s.spread(i)
	case Together:
		s.together(i)
	case Apart:
		s.apart(i)
	case SameResource:
		s.sameResource(i)
	case Condition:
		s.condition(i)
	}
}

// pairs visits each pair of placed events once, in listed order.
func (s *scorer) pairs(events []int, visit func(a, b int)) {
	events = s.placed(events)
	for i, a := range events {
		for _, b := range events[i+1:] {
			visit(a, b)
		}
	}
}

// follows reports whether b starts just when a ends.
func (s *scorer) follows(a, b int, skipBreaks bool) bool {
	next := s.end(a)
	for skipBreaks && s.breaks[s.t[a].Day]>>next&1 == 1 {
		next++
	}
	return s.t[a].Day == s.t[b].Day && s.t[b].Period == next
}

func (s *scorer) linked(i int) {
	rule := &s.Rules[i]
	if rule.Ordered {
		for k := 1; k < len(rule.Events); k++ {
			if a, b := rule.Events[k-1], rule.Events[k]; s.t[a].Placed && s.t[b].Placed && !s.follows(a, b, rule.SkipBreaks) {
				s.broke(i, 1, []int{a, b}, "%s does not directly follow %s", s.at(b), s.at(a))
			}
		}
		return
	}
	events := s.placed(rule.Events)
	if len(events) < len(rule.Events) || len(events) == 0 {
		return
	}
	s.sortByStart(events)
	var tails []int // the last event of each block
	days := map[int]bool{}
	for _, b := range events {
		days[s.t[b].Day] = true
		if k := slices.IndexFunc(tails, func(a int) bool { return s.follows(a, b, rule.SkipBreaks) }); k >= 0 {
			tails[k] = b
		} else {
			tails = append(tails, b)
		}
	}
	wanted := 1
	if rule.Per == PerDay {
		wanted = len(days)
	}
	if len(tails) > wanted {
		s.broke(i, len(tails)-wanted, events, "%s form %d blocks instead of %d", listed(events, s.at), len(tails), wanted)
	}
}

func (s *scorer) order(i int) {
	rule := &s.Rules[i]
	rank := map[int]int{}
	for _, e := range rule.First {
		rank[e] = -1
	}
	for _, e := range rule.Last {
		rank[e] = 1
	}
	s.pairs(rule.Events, func(a, b int) {
		if len(rank) > 0 && rank[a] == rank[b] || rule.Per == PerDay && s.t[a].Day != s.t[b].Day {
			return
		}
		if rank[a] > rank[b] {
			a, b = b, a
		}
		if cmp.Or(s.t[a].Day-s.t[b].Day, s.end(a)-s.t[b].Period) > 0 {
			s.broke(i, 1, []int{a, b}, "%s does not end before %s starts", s.at(a), s.at(b))
		}
	})
}

func (s *scorer) spread(i int) {
	rule := &s.Rules[i]
	s.pairs(rule.Events, func(a, b int) {
		days := s.Calendar.DayNumber(s.t[a].Day) - s.Calendar.DayNumber(s.t[b].Day)
		days = max(days, -days)
		if amount := beyond(days, rule.Min, rule.Limit()); amount > 0 {
			s.broke(i, amount, []int{a, b}, "%s and %s are %s apart instead of %s", s.at(a), s.at(b), count(days, "day"), bounds(rule))
		}
	})
	for day := 0; rule.Daily > 0 && day < len(s.Calendar.Days); day++ {
		events := slices.DeleteFunc(s.placed(rule.Events), func(e int) bool { return s.t[e].Day != day })
		if len(events) > rule.Daily {
			s.broke(i, len(events)-rule.Daily, events, "%s are all on %s; at most %d may share a day",
				s.eventNames(events), s.Calendar.Days[day].Name, rule.Daily)
		}
	}
}

func (s *scorer) together(i int) {
	rule := &s.Rules[i]
	s.pairs(rule.Events, func(a, b int) {
		if rule.By != ByHour && s.t[a].Day != s.t[b].Day || rule.By != ByDay && s.t[a].Period != s.t[b].Period {
			s.broke(i, 1, []int{a, b}, "%s and %s do not have the same %s", s.at(a), s.at(b), cmp.Or(rule.By, ByStart))
		}
	})
}

func (s *scorer) apart(i int) {
	rule := &s.Rules[i]
	leads := func(a, b int) bool {
		return s.t[a].Period <= s.t[b].Period && s.t[b].Period < s.end(a)+rule.Min &&
			(len(rule.First) == 0 || slices.Contains(rule.First, a) && slices.Contains(rule.Last, b))
	}
	s.pairs(rule.Events, func(a, b int) {
		if s.t[a].Day != s.t[b].Day || s.weeks(a)&s.weeks(b) == 0 || !leads(a, b) && !leads(b, a) {
			return
		}
		if rule.Min == 0 {
			s.broke(i, 1, []int{a, b}, "%s and %s overlap", s.at(a), s.at(b))
		} else {
			s.broke(i, 1, []int{a, b}, "%s and %s do not have %s between them", s.at(a), s.at(b), count(rule.Min, "period"))
		}
	})
}

func (s *scorer) sameResource(i int) {
	rule := &s.Rules[i]
	named := s.union(rule.Need.Resources)
	counted := func(e int) []int {
		if len(named) == 0 {
			return Placement{Resources: s.t[e].Resources[:min(1, len(s.t[e].Resources))]}.Used()
		}
		return slices.DeleteFunc(s.t[e].Used(), func(r int) bool { return !has(named, r) })
	}
	if rule.Adjacent {
		s.pairs(rule.Events, func(a, b int) {
			mine, theirs := counted(a), counted(b)
			if (s.follows(a, b, false) || s.follows(b, a, false)) && len(mine) > 0 && len(theirs) > 0 && !overlap(mine, theirs) {
				s.broke(i, 1, []int{a, b}, "%s and %s are back to back, but one has %s and the other %s",
					s.at(a), s.at(b), s.resourceNames(mine), s.resourceNames(theirs))
			}
		})
		return
	}
	events := s.placed(rule.Events)
	var used []int
	for _, e := range events {
		used = append(used, counted(e)...)
	}
	slices.Sort(used)
	if used = slices.Compact(used); len(used) > rule.Limit() {
		s.broke(i, len(used)-rule.Limit(), events, "%s use %s (%s) instead of at most %d",
			s.eventNames(events), count(len(used), "resource"), s.resourceNames(used), rule.Limit())
	}
}

// beyond is how far a value lies outside its bounds.
func beyond(value, low, high int) int { return max(0, low-value, value-high) }
