package diagnose

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/words"
)

// How many shapes of a day are tried for one timeline, and in all, before the check gives way.
const (
	shapesForTimeline = 30_000
	shapesInAll       = 1_000_000
)

// shapes checks a whole timeline against all its daily rules at once. It lists the shapes, or sets of busy periods, that
// each day allows, and sees whether their lengths can add up to the week's. That shows what no one rule's count does:
// with no idle periods and at most two periods in a row, a day has at most two.
func (d *diagnosis) shapes(timeline int32, events []int) {
	var limits []int
	for l := d.Timelines[timeline].From; l < d.Timelines[timeline].To; l++ {
		if d.Constraints[l].Penalty == 0 && !d.severalWeeks(d.Constraints[l].Rule) {
			limits = append(limits, int(l))
		}
	}
	if !slices.ContainsFunc(limits, func(l int) bool { return !d.Limits[l].Measure.Load || d.Limits[l].Min > 0 }) {
		return // counting has said all there is to say
	}
	starts := make([]periods, d.Periods+1) // by length
	total := 0
	for _, e := range events {
		event := &d.Events[e]
		if starts[event.Length] == nil {
			starts[event.Length] = make(periods, d.Days)
		}
		starts[event.Length].add(event.Open)
		total += event.Length
	}
	impossible := func(limits []int) bool {
		sums, known := d.weekSums(starts, limits, total)
		return known && !d.reaches(sums, events)
	}
	if !impossible(limits) {
		return
	}
	var rules []int
	for _, l := range prune(limits, impossible) {
		rules = append(rules, d.Constraints[l].Rule)
	}
	kind := model.Clash
	if len(rules) > 0 {
		kind = d.p.Rules[rules[0]].Kind
	}
	d.report(kind, append(rules, d.narrowing(events)...), events, "%s has %s (%s), and no choice of days that keep the rules adds up to that",
		cmp.Or(d.attendees(events), "the timeline"), model.Count(total, "period"), words.Events(d.p, events))
}

// weekSums says which numbers of busy periods, up to most, a week can have. It reports false if that is too much work.
func (d *diagnosis) weekSums(starts []periods, limits []int, most int) (sums []bool, known bool) {
	fewestDays, mostDays := 0, d.Days
	for _, l := range limits {
		if rule := &d.p.Rules[d.Constraints[l].Rule]; rule.Kind == model.Days && len(rule.Times) == 0 && !rule.InParts() {
			fewestDays, mostDays = max(fewestDays, rule.Min-rule.Allow), min(mostDays, rule.Limit()+rule.Allow)
		}
	}
	d.tried += d.Days * mostDays * most / 8
	if d.tried > shapesInAll {
		return nil, false
	}
	reached := make([][]bool, mostDays+1) // by days used, then by sum
	for used := range reached {
		reached[used] = make([]bool, most+1)
	}
	reached[0][0] = true
	stop := min(d.tried+shapesForTimeline, shapesInAll)
	for day := range d.Days {
		lengths := d.dayLengths(day, starts, limits, stop)
		if d.tried > stop {
			return nil, false
		}
		for used := min(day+1, mostDays); used > 0; used-- {
			for sum, possible := range reached[used-1] {
				for left := lengths; possible && left != 0; left &= left - 1 {
					if next := sum + bits.TrailingZeros64(left) + 1; next <= most {
						reached[used][next] = true
					}
				}
			}
		}
	}
	sums = make([]bool, most+1)
	for _, row := range reached[min(fewestDays, len(reached)):] {
		for sum, possible := range row {
			sums[sum] = sums[sum] || possible
		}
	}
	return sums, true
}

// dayLengths has bit n-1 set if the day allows some shape of n busy periods.
func (d *diagnosis) dayLengths(day int, starts []periods, limits []int, stop int) (lengths uint64) {
	var extend func(busy uint64, from int)
	extend = func(busy uint64, from int) {
		for length, open := range starts {
			if open == nil {
				continue
			}
			for left := open[day] >> from << from; left != 0 && d.tried <= stop; left &= left - 1 {
				d.tried++
				period := bits.TrailingZeros64(left)
				more := busy | (1<<length-1)<<period
				if bit := uint64(1) << (bits.OnesCount64(more) - 1); lengths&bit == 0 && !slices.ContainsFunc(limits, func(l int) bool {
					limit := &d.Limits[l]
					return limit.Value(more, limit.Counted[day]) > limit.High+limit.Allow
				}) {
					lengths |= bit
				}
				extend(more, period+length)
			}
		}
	}
	extend(0, 0)
	return lengths
}

// reaches reports whether the events can come to one of the sums in every week, and in every two weeks running.
func (d *diagnosis) reaches(sums []bool, events []int) bool {
	for first := range int32(d.Layers) {
		second := min(first+1, int32(d.Layers)-1)
		var least, most, leastOfTwo int
		for _, e := range events {
			length := d.Events[e].Length
			least, leastOfTwo = least+length*d.fewest(e, first), leastOfTwo+length*d.fewest(e, first, second)
			if d.mayBeIn(e, first) {
				most += length
			}
		}
		if !slices.Contains(sums[least:most+1], true) || !slices.Contains(sums[(leastOfTwo+1)/2:], true) {
			return false
		}
	}
	return true
}
