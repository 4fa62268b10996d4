package model

// This file has what the rules of the relation family share.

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

// beyond is how far a value lies outside its bounds.
func beyond(value, low, high int) int { return max(0, low-value, value-high) }

// allPairsIf is the number of pairs among a rule's events if it may be broken for most of them, and otherwise 0.
func allPairsIf(r *Rule, breakable bool) int64 {
	if !breakable {
		return 0
	}
	n := int64(len(r.Events))
	return n * (n - 1) / 2
}

// onOneDay ends the sentence of a relation that holds only within each day.
func onOneDay(r *Rule) string {
	if r.Per == PerDay {
		return " when on the same day"
	}
	return ""
}
