package state

import (
	"math/bits"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// relate adds (sign 1) or takes away (sign -1) the amounts of the pairs that event e forms from a spot.
func (s *State) relate(e int32, event *compile.Event, at Spot, sign int32) {
	for i := range event.Roles {
		role := &event.Roles[i]
		if amount := s.pairs(role, e, at); amount != 0 {
			s.addAmount(role.Relation.Constraint, sign*amount)
		}
	}
}

// pairs is the amount of the pairs that event e forms in one role from a spot.
func (s *State) pairs(role *compile.Role, e int32, at Spot) (amount int32) {
	for _, other := range role.Earlier {
		if there := s.Spots[other]; there.Placed() {
			amount += s.Test(role.Relation, other, e, there, at)
		}
	}
	for _, other := range role.Later {
		if there := s.Spots[other]; there.Placed() {
			amount += s.Test(role.Relation, e, other, at, there)
		}
	}
	return amount
}

// Test is the amount of a relation for events x and y, in its order, at spots a and b. Only a test on resources looks
// at the state.
func (s *State) Test(r *compile.Relation, x, y int32, a, b Spot) int32 {
	sameDay := a.Start.Day() == b.Start.Day()
	var broken bool
	switch r.Test {
	case compile.DaysApart:
		days := s.Spec.DayNumbers[a.Start.Day()] - s.Spec.DayNumbers[b.Start.Day()]
		days = max(days, -days)
		return int32(max(0, r.Min-days, days-r.Max))
	case compile.Before:
		broken = a.End > b.Start
	case compile.BeforeInDay:
		broken = sameDay && a.End > b.Start
	case compile.Follows:
		broken = a.End != b.Start
	case compile.FollowsOverBreaks:
		broken = s.afterBreaks(a.End) != b.Start
	case compile.SameStart:
		broken = a.Start != b.Start
	case compile.SameDay:
		broken = !sameDay
	case compile.SameHour:
		broken = a.Start.Period() != b.Start.Period()
	case compile.Apart:
		broken = sameDay && int(b.Start) < int(a.End)+r.Min && int(a.Start) < int(b.End)+r.Min && s.ShareWeek(x, y, a, b)
	case compile.ApartAfter:
		broken = sameDay && int(b.Start) < int(a.End)+r.Min && a.Start <= b.Start && s.ShareWeek(x, y, a, b)
	case compile.WeeksShared:
		broken = s.alternate(x, y, a, b)
	case compile.WeeksSharedInDay:
		broken = sameDay && s.alternate(x, y, a, b)
	case compile.TableOfTimes, compile.TableOfResources:
		broken = s.failsTogether(r.Table, x, y, a, b)
	case compile.SameResourceIfAdjacent:
		broken = (a.End == b.Start || b.End == a.Start) && s.differ(x, y, r.Named)
	}
	if broken {
		return 1
	}
	return 0
}

// afterBreaks is the first time from t on that is not a break.
func (s *State) afterBreaks(t compile.Start) compile.Start {
	return t + compile.Start(bits.TrailingZeros64(^(s.Spec.Breaks[t.Day()] >> t.Period())))
}

// ShareWeek reports whether events x and y, at spots a and b on one day, meet in a common week.
func (s *State) ShareWeek(x, y int32, a, b Spot) bool {
	return s.Spec.Events[x].Held[a.Week]&s.Spec.Events[y].Held[b.Week]&s.Spec.OpenWeeks[a.Start.Day()] != 0
}

// alternate reports whether one of two events is in odd weeks and the other in even, and either could change that.
func (s *State) alternate(x, y int32, a, b Spot) bool {
	events := s.Spec.Problem.Events
	return a.Week != b.Week && a.Week != model.AllWeeks && b.Week != model.AllWeeks &&
		(events[x].Frequency == model.Fortnightly || events[y].Frequency == model.Fortnightly)
}

// differ reports whether two events both have resources that count, but none in common.
func (s *State) differ(x, y int32, named compile.Bitset) bool {
	differ := false
	for _, mine := range s.candidates(x, named) {
		for _, theirs := range s.candidates(y, named) {
			if counts(mine, named) && counts(theirs, named) {
				if mine == theirs {
					return false
				}
				differ = true
			}
		}
	}
	return differ
}

// candidates returns the demands of an event that a same-resource rule looks at.
func (s *State) candidates(e int32, named compile.Bitset) []int32 {
	given := s.Resources(e)
	if named == nil {
		return given[:min(1, len(given))]
	}
	return given
}

func counts(r int32, named compile.Bitset) bool {
	return r != compile.None && (named == nil || named.Has(r))
}
