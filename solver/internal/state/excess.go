package state

// Excess is what a day with these busy periods would add to the total of a limit that had no daily minimum. For days,
// hours, span and run it never falls as periods are added, so propagation can rule out starts by it.
func (s *State) Excess(id int32, day int, busy uint64) int32 {
	upper := limit{Limit: s.Spec.Limits[id]}
	upper.Min = 0
	return upper.value(busy, upper.Counted[day])
}
