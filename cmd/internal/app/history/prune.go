package history

import (
	"slices"
	"time"
)

// How many unnamed versions stay. Each allowance is its own, so a morning of searches pushes out neither last week's
// timetable nor one that was made by hand.
const (
	keptLatest = 30
	keptByHand = 20
	keptDays   = 30
)

// expendable returns the unnamed versions that are not among the latest, the latest made by hand, or the first of each
// of the latest days on which any was kept. The first of a day is how the day before ended.
func expendable(versions []Version) (spare []Version) {
	latest, byHand, days := 0, 0, 0
	for i, v := range slices.Backward(versions) {
		if v.Name != "" {
			continue
		}
		latest++
		stays := latest <= keptLatest
		if v.ByHand {
			byHand++
			stays = stays || byHand <= keptByHand
		}
		if i == 0 || versions[i-1].Time.Format(time.DateOnly) != v.Time.Format(time.DateOnly) {
			days++
			stays = stays || days <= keptDays
		}
		if !stays {
			spare = append(spare, v)
		}
	}
	return spare
}
