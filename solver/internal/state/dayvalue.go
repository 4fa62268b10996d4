package state

import "github.com/orar-solver/orar/solver/internal/compile"

// DayValue is what a day with these busy periods would add to the total of a limit.
func DayValue(l *compile.Limit, day int, busy uint64) int32 {
	return (&limit{Limit: *l}).value(busy, l.Counted[day])
}
