package patterned

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// group is a rule on a set of events, or on one timeline.
type group struct {
	rule   *model.Rule
	index  int
	line   model.Timeline
	events []int32
	// measure is the excess of one date with these meetings, in order of their starts. It is nil for a group that
	// is not counted date by date.
	measure func(rule *model.Rule, meetings []*span) int32
	// counts is where the state keeps the excess of each day, summed over the weeks.
	counts int
	// weekdays says that the group counts the days that are used in any week.
	weekdays bool
	// limit is the form of a rule on the busy periods of each day, or nil.
	limit *compile.Limit
}

var dateMeasures = map[model.Kind]func(*model.Rule, []*span) int32{
	model.Hours: excessLoad, model.Splits: excessBreaks, model.Run: excessBlocks,
}

// addGroups compiles rule i, which is not about pairs.
func (s *Spec) addGroups(i int) {
	p, rule := s.Problem, &s.Problem.Rules[i]
	lines := []model.Timeline{{Atom: model.None, Events: rule.Events}}
	if rule.Kind.Timeline() {
		lines = p.Timelines(i)
	}
	for _, line := range lines {
		g := group{rule: rule, index: i, line: line}
		if rule.Per == model.PerTerm {
			g.measure, g.weekdays = dateMeasures[rule.Kind], rule.Kind == model.Days
		} else if limit, has := compile.LimitOf(p, i, line.Atom); has && rule.Resource == "" && slices.Max(p.RuleWeeks(i)) == 0 {
			g.limit = &limit
		}
		if g.measure != nil {
			g.counts = s.dayCounts
			s.dayCounts += len(p.Calendar.Days)
		}
		s.plain = s.plain || g.measure == nil && !g.weekdays && g.limit == nil
		for _, e := range line.Events {
			g.events = append(g.events, int32(e))
			list := &s.Events[e].timeGroups
			if rule.ReadsResources() {
				list = &s.Events[e].roomGroups
			}
			*list = append(*list, int32(len(s.groups)))
		}
		s.groups = append(s.groups, g)
	}
}

// amount counts group g after a change on these days. With keep, the change is there to stay.
func (s *State) amount(g *group, changed uint64, keep bool) int32 {
	switch {
	case g.weekdays:
		var days uint64
		for _, e := range g.events {
			days |= s.spots[e].days
		}
		return int32(max(0, bits.OnesCount64(days)-g.rule.Limit()))
	case g.limit != nil:
		return s.worstWeek(g)
	case g.measure == nil:
		return s.recount(g)
	}
	var excess int
	counts := s.dayCounts[g.counts:][:len(s.Problem.Calendar.Days)]
	for day, count := range counts {
		if changed>>day&1 == 1 {
			count = s.dayExcess(g, 1<<day)
			if keep {
				s.set(&counts[day], count)
			}
		}
		excess += int(count)
	}
	for i := 0; excess > 0 && g.rule.Kind == model.Splits && i < len(g.events); i++ {
		if s.places[g.events[i]] == Nowhere { // it may yet fill a break
			return 0
		}
	}
	if g.rule.Hard() {
		return clamp(excess)
	}
	return clamp(excess * max(1, g.rule.Rate) / s.Problem.Term())
}

// worstWeek counts a group with a limit. While an event is missing it counts what the plain scorer does: no minimum, and
// nothing that one more event could mend.
func (s *State) worstWeek(g *group) (worst int32) {
	limit := *g.limit
	for _, e := range g.events {
		if s.places[e] != Nowhere {
			continue
		}
		if !limit.Measure.Monotone || g.rule.Kind == model.Busy {
			return 0
		}
		limit.Min, limit.Low = 0, 0
	}
	busy := s.busy
	for weeks := s.taught; weeks != 0; {
		clear(busy)
		week, alike := weeks&-weeks, weeks
		for _, e := range g.events {
			at := &s.spots[e]
			if at.weeks&week == 0 {
				alike &^= at.weeks
				continue
			}
			alike &= at.weeks
			for days := at.days; days != 0; days &= days - 1 {
				busy[bits.TrailingZeros64(days)] |= s.Events[e].rows[s.places[e].Time]
			}
		}
		total := int32(0)
		for day, periods := range busy {
			total += limit.Value(periods, limit.Counted[day])
		}
		worst, weeks = max(worst, compile.Beyond(total, limit.Low, limit.High)-limit.Allow), weeks&^alike
	}
	return worst
}

// recount asks the plain scorer.
func (s *State) recount(g *group) int32 {
	for _, e := range g.events {
		if at := s.places[e]; at != s.mirrored[e] {
			s.mirror[e], s.mirrored[e] = s.Placement(e, at), at
		}
	}
	return clamp(s.Problem.RuleAmount(s.mirror, g.index, g.line))
}

// dayExcess measures a group on one day of each week. Weeks with the same meetings are measured once.
func (s *State) dayExcess(g *group, day uint64) (excess int32) {
	meetings, weeks := s.meetings[:0], uint64(0)
	for _, e := range g.events {
		at := &s.spots[e].span
		if at.days&day == 0 {
			continue
		}
		i := len(meetings)
		meetings, weeks = append(meetings, at), weeks|at.weeks
		for ; i > 0 && (meetings[i-1].start > at.start || meetings[i-1].start == at.start && meetings[i-1].end > at.end); i-- {
			meetings[i] = meetings[i-1]
		}
		meetings[i] = at
	}
	for weeks != 0 {
		week, alike, held := weeks&-weeks, weeks, meetings[len(meetings):]
		for _, at := range meetings {
			if at.weeks&week != 0 {
				alike, held = alike&at.weeks, append(held, at)
			} else {
				alike &^= at.weeks
			}
		}
		excess += int32(bits.OnesCount64(alike)) * g.measure(g.rule, held)
		weeks &^= alike
	}
	return excess
}

func excessLoad(rule *model.Rule, meetings []*span) int32 {
	load := -int32(rule.Minutes)
	for _, at := range meetings {
		load += at.end - at.start
	}
	return (max(0, load) + model.LoadStep - 1) / model.LoadStep
}

func excessBreaks(rule *model.Rule, meetings []*span) int32 {
	breaks, end := 0, meetings[0].end
	for _, at := range meetings[1:] {
		breaks += boolean(at.start > end+int32(rule.PauseMinutes))
		end = max(end, at.end)
	}
	return int32(max(0, breaks-rule.Limit()))
}

func excessBlocks(rule *model.Rule, meetings []*span) (long int32) {
	start, end, counted := meetings[0].start, meetings[0].end, false
	for _, at := range meetings[1:] {
		if at.start > end+int32(rule.PauseMinutes) {
			start, end, counted = at.start, at.end, false
			continue
		}
		end = max(end, at.end)
		if !counted && end-start > int32(rule.Minutes) {
			long, counted = long+1, true
		}
	}
	return long
}

// rise is how much more the amount of group g would be if lifted event e were at a place.
func (s *State) rise(g, e int32, at Place) int32 {
	s.locate(e, at)
	amount := s.amount(&s.groups[g], s.spots[e].days, false)
	s.locate(e, Nowhere)
	return amount - s.amounts[g]
}

// settle brings the groups of event e up to date with a change on these days.
func (s *State) settle(e int32, changed uint64) {
	for _, list := range [...][]int32{s.Events[e].timeGroups, s.Events[e].roomGroups} {
		for _, k := range list {
			s.settleGroup(k, changed)
		}
	}
}

func (s *State) settleGroup(k int32, changed uint64) {
	g := &s.groups[k]
	amount := s.amount(g, changed, true)
	if rise := int(amount - s.amounts[k]); g.rule.Hard() {
		s.Hard += rise
	} else {
		s.Cost += rise * g.rule.Penalty
	}
	s.set(&s.amounts[k], amount)
}

// culprit returns the event of group g that is best lifted to make way for e at these days, or e itself if none may be.
// Those on the same days come first, then those of a low weight, with the rest left to chance.
func (s *State) culprit(g, e int32, days uint64) int32 {
	best, lowest := e, 0.0
	for _, other := range s.groups[g].events {
		if s.places[other] == Nowhere || s.Weights[other] == 0 {
			continue
		}
		rank := float64(s.Weights[other]) * (1 + float64(s.exponential()))
		if (s.spots[other].days&days == 0) != s.groups[g].weekdays {
			rank += never
		}
		if best == e || rank < lowest {
			best, lowest = other, rank
		}
	}
	return best
}

// Culprit returns a placed event of a hard group that is broken, or None. Lifting an event can break one, as where it
// uncovers a change of site.
func (s *State) Culprit() int32 {
	for g, amount := range s.amounts {
		if amount > 0 && s.groups[g].rule.Hard() {
			if e := s.culprit(int32(g), None, 0); e != None {
				return e
			}
		}
	}
	return None
}
