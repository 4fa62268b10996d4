package state

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
)

// scratch is room for counting. Its counters are all 0 between uses.
type scratch struct {
	byTime     []int32 // by start, and by day
	byResource []int32
	loads      []int32 // a list, never longer than the resources or the periods of a week
}

func newScratch(spec *compile.Spec) scratch {
	return scratch{
		byTime: make([]int32, compile.At(spec.Days, 0)), byResource: make([]int32, len(spec.Resources)),
		loads: make([]int32, max(len(spec.Resources), spec.Days*spec.Periods)),
	}
}

func (s *State) recountSets(sets []int32) {
	for _, id := range sets {
		if s.log.recounted[id] == s.log.stamp {
			continue
		}
		s.log.recounted[id] = s.log.stamp
		set := &s.Spec.Sets[id]
		var amount int32
		switch set.Kind {
		case compile.Linked:
			amount = s.linked(set)
		case compile.Daily:
			amount = s.daily(set)
		case compile.Condition:
			amount = s.failsAlone(set)
		case compile.SameResource:
			amount = s.sameResource(set)
		case compile.Meets:
			amount = s.neverMeets(set.Events[0])
		default:
			for layer := range int32(s.Spec.Layers) {
				amount = max(amount, s.week(set, layer)-set.Allow)
			}
		}
		s.setAmount(set.Constraint, amount)
	}
}

// neverMeets is 1 if event e is placed in a week and on a day in which it has no meeting.
func (s *State) neverMeets(e int32) int32 {
	if at := s.Spots[e]; at.Placed() && !s.Spec.Meets(&s.Spec.Events[e], at.Week, at.Start.Day()) {
		return 1
	}
	return 0
}

// linked counts blocks: each event begins one unless it can follow an event that no other follows.
func (s *State) linked(set *compile.Set) int32 {
	var blocks, days, missing int32
	// Most sets are small and on different days, which needs no more than this pass.
	var used uint64
	shared := s.Spec.Days > 64
	for _, e := range set.Events {
		if at := s.Spots[e]; at.Placed() {
			day := uint64(1) << (at.Start.Day() & 63)
			shared = shared || used&day != 0
			used |= day
			blocks++
		} else {
			missing++
		}
	}
	if days = blocks; shared {
		blocks, days = s.blocks(set)
	}
	if set.PerDay {
		return max(0, blocks-days-missing)
	}
	return max(0, blocks-1-missing, days-1)
}

func (s *State) blocks(set *compile.Set) (blocks, days int32) {
	const dayMark = 127 // no event ends there, so that counter is free
	ends := s.scratch.byTime
	end := func(at Spot) compile.Start {
		if set.SkipBreaks {
			return s.afterBreaks(at.End)
		}
		return at.End
	}
	for _, e := range set.Events {
		if at := s.Spots[e]; at.Placed() {
			ends[end(at)]++
			days += 1 - ends[at.Start|dayMark]
			ends[at.Start|dayMark] = 1
		}
	}
	for _, e := range set.Events {
		if at := s.Spots[e]; at.Placed() && ends[at.Start] > 0 {
			ends[at.Start]--
		} else if at.Placed() {
			blocks++
		}
	}
	for _, e := range set.Events {
		if at := s.Spots[e]; at.Placed() {
			ends[end(at)], ends[at.Start|dayMark] = 0, 0
		}
	}
	return blocks, days
}

func (s *State) daily(set *compile.Set) (amount int32) {
	onDay := s.scratch.byTime
	for _, e := range set.Events {
		if at := s.Spots[e]; at.Placed() {
			if onDay[at.Start.Day()]++; onDay[at.Start.Day()] > set.Max {
				amount++
			}
		}
	}
	for _, e := range set.Events {
		if at := s.Spots[e]; at.Placed() {
			onDay[at.Start.Day()] = 0
		}
	}
	return amount
}

// sameResource counts the resources over the limit or, for a hard rule, the uses of them that must go for it to hold,
// so that each step towards that counts.
func (s *State) sameResource(set *compile.Set) int32 {
	uses, used := s.scratch.byResource, s.scratch.loads[:0]
	for _, e := range set.Events {
		if !s.Spots[e].Placed() {
			continue
		}
		for _, r := range s.candidates(e, set.Named) {
			if counts(r, set.Named) {
				if uses[r]++; uses[r] == 1 {
					used = append(used, r)
				}
			}
		}
	}
	for i, r := range used {
		used[i], uses[r] = uses[r], 0
	}
	over := max(0, int32(len(used))-set.Max)
	if over == 0 || s.tallies[set.Constraint].hard == 0 {
		return over
	}
	return sumOfLeast(used, over)
}

// sumOfLeast adds up the n smallest loads, or all if there are fewer. It sorts them.
func sumOfLeast(loads []int32, n int32) (sum int32) {
	slices.Sort(loads)
	for _, load := range loads[:min(int(n), len(loads))] {
		sum += load
	}
	return sum
}

// week is the amount of a timeline's set in one layer.
func (s *State) week(set *compile.Set, layer int32) (amount int32) {
	first := s.cellOf(set.Timeline, layer, 0)
	days := s.cells[first:][:s.Spec.Days]
	for day := range days {
		switch set.Kind {
		case compile.Rest:
			amount += s.rest(set, days, day)
		case compile.Travel:
			if set.Counted[day] != 0 {
				amount += max(0, s.changes(set, first+day)-set.Max)
			}
		default:
			for busy := days[day].busy & set.Counted[day]; busy != 0; busy &= busy - 1 {
				amount += max(0, s.slots[(first+day)*s.Spec.Periods+bits.TrailingZeros64(busy)].extra+1-set.Max)
			}
		}
	}
	return max(0, amount-set.High)
}

func (s *State) rest(set *compile.Set, days []cell, day int) int32 {
	next := day + 1
	if next == len(days) && set.Circular {
		next = 0
	} else if next == len(days) || s.Spec.DayNumbers[next] > s.Spec.DayNumbers[day]+1 {
		return 0
	}
	if days[day].busy == 0 || days[next].busy == 0 {
		return 0
	}
	free := s.Spec.Periods - bits.Len64(days[day].busy) + bits.TrailingZeros64(days[next].busy)
	return max(0, set.Min-int32(free))
}

// changes counts the changes of site in a day, given that day's cell for the first site.
func (s *State) changes(set *compile.Set, first int) (changes int32) {
	var anywhere uint64
	sites := 0
	for site := range s.Spec.Sites {
		if busy := s.cells[first+site*s.stride].busy; busy != 0 {
			anywhere |= busy
			sites++
		}
	}
	if sites < 2 {
		return 0
	}
	// Adding carries a bit from each period, across those without a site, to the next that has one.
	next := func(periods uint64) uint64 { return (^anywhere + periods<<1) & anywhere }
	var earlier, stays uint64
	for site := range s.Spec.Sites {
		here := s.cells[first+site*s.stride].busy &^ earlier // the first site counts
		earlier, stays = earlier|here, stays|next(here)&here
	}
	for arrivals := next(anywhere) &^ stays; arrivals != 0; arrivals &= arrivals - 1 {
		period := bits.TrailingZeros64(arrivals)
		if set.Pause == 0 || period-bits.Len64(anywhere&(1<<period-1)) < set.Pause {
			changes++
		}
	}
	return changes
}
