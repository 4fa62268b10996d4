package compile

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
)

// draft is a timeline in the making: some events, with every timeline rule that holds for exactly those.
type draft struct {
	events    []int
	resource  string // the events are on the timeline only while they use it
	exclusive bool
	single    bool // one actor attends them all
	rules     []*draftRule
	sites     int32 // the first of its timelines by site, or 0
	// known finds a rule that asks the same of another atomic actor.
	known map[string]*draftRule
}

type draftRule struct {
	rule         int
	penalty      int // summed over the atomic actors that share it
	counted, off []uint64
}

// timelines makes one timeline for each different set of events that may not clash or that a timeline rule measures.
func (c *compiler) timelines() {
	p := c.Problem
	var drafts []*draft
	index := map[string]*draft{}
	// Where a day is shut, one timeline cannot both forbid overlaps and measure: only the second sees that day.
	draftOf := func(events []int, resource string, measured bool) *draft {
		name := fmt.Sprint(measured && c.AnyShut(), string(key{}.with(events...)), resource)
		if index[name] == nil {
			index[name] = &draft{events: events, resource: resource, known: map[string]*draftRule{}}
			drafts = append(drafts, index[name])
		}
		return index[name]
	}
	for atom := range p.Actors.Len() {
		if p.Actors.Atomic(atom) && len(p.EventsOf(atom)) > 1 {
			draftOf(p.EventsOf(atom), "", false).exclusive = true
		}
	}
	for _, i := range c.rules {
		switch rule := &p.Rules[i]; {
		case neverAtOnce(rule):
			draftOf(slices.Sorted(slices.Values(rule.Events)), "", false).exclusive = true
		case rule.Kind.Timeline():
			for _, timeline := range p.Timelines(i) {
				d := draftOf(timeline.Events, rule.Resource, true)
				var off []uint64
				if formOf(rule.Kind).timeOff {
					off = p.TimeOff(timeline.Atom)
				}
				for week, counted := range c.byWeek(i, c.counted(rule, timeline.Atom)) {
					d.add(i, week, rule.Penalty, counted, off)
				}
				d.single = d.single || timeline.Atom != None && rule.Resource == "" && !c.AnyShut()
			}
		}
	}
	c.dropImplied(drafts)
	drafts = c.coverByCliques(drafts)
	slices.SortStableFunc(drafts, func(a, b *draft) int { return exclusiveFirst(a) - exclusiveFirst(b) })
	timelines := make([]int32, len(drafts))
	for k, d := range drafts {
		if d.exclusive || d.resource != "" || slices.ContainsFunc(d.rules, func(r *draftRule) bool { return !formOf(p.Rules[r.rule].Kind).noCells }) {
			timelines[k] = c.addTimeline(d)
		}
	}
	for k, d := range drafts {
		for _, r := range d.rules {
			c.addTimelineSet(d, r, timelines[k])
		}
	}
}

func exclusiveFirst(d *draft) int {
	if d.exclusive {
		return 0
	}
	return 1
}

func (d *draft) add(rule, week, penalty int, counted, off []uint64) {
	name := string(key{}.with(rule, week).withMasks(counted).withMasks(off))
	if d.known[name] == nil {
		d.known[name] = &draftRule{rule: rule, counted: counted, off: off}
		d.rules = append(d.rules, d.known[name])
	}
	d.known[name].penalty += penalty
}

// counted returns the periods that a rule's measure counts for an atomic actor.
func (c *compiler) counted(rule *model.Rule, atom int) []uint64 {
	counted := slices.Repeat([]uint64{^uint64(0)}, c.Days)
	aboutTimes := rule.Kind.Declaration().AboutTimes
	if len(rule.Times) > 0 || aboutTimes {
		counted = c.Problem.Calendar.Masks(rule.Times)
	}
	for day := range counted {
		if formOf(rule.Kind).measuresIdle() {
			counted[day] &^= c.Problem.TimeOff(atom)[day]
		} else if aboutTimes { // no rule can ask anything of a break
			counted[day] &^= c.Breaks[day]
		}
	}
	return counted
}

// dropImplied stops counting clashes on a timeline whose events are all on a larger one.
func (c *compiler) dropImplied(drafts []*draft) {
	on := make([][]*draft, len(c.Events))
	for _, d := range drafts {
		for _, e := range d.events {
			if d.exclusive {
				on[e] = append(on[e], d)
			}
		}
	}
	for _, d := range drafts {
		d.exclusive = d.exclusive && len(d.events) > 1
		if !d.exclusive {
			continue
		}
		rarest := slices.MinFunc(d.events, func(a, b int) int { return len(on[a]) - len(on[b]) })
		d.exclusive = !slices.ContainsFunc(on[rarest], func(other *draft) bool {
			return len(other.events) > len(d.events) && !slices.ContainsFunc(d.events, func(e int) bool {
				_, found := slices.BinarySearch(other.events, e)
				return !found
			})
		})
	}
}

func (c *compiler) addTimeline(d *draft) int32 {
	id := int32(len(c.Timelines))
	timeline := Timeline{Capacity: Unlimited, Single: d.single || d.exclusive, Events: Narrow(d.events), From: int32(len(c.Limits))}
	if d.exclusive {
		timeline.Capacity = 1
	}
	for _, r := range d.rules {
		c.addLimit(r, id, timeline.Events)
	}
	timeline.To = int32(len(c.Limits))
	c.Timelines = append(c.Timelines, timeline)
	for _, e := range d.events {
		c.distinguish(e, byTimeline, int(id))
		if d.resource == "" {
			c.Events[e].Timelines = append(c.Events[e].Timelines, id)
		}
		if d.exclusive {
			c.Events[e].Exclusive++
		}
	}
	if d.resource != "" {
		use := c.newUse(d.events, c.specifics(d.resource), id)
		for _, r := range c.specifics(d.resource) {
			c.Resources[r].Uses = append(c.Resources[r].Uses, use)
		}
	}
	return id
}

func (c *compiler) addConstraint(constraint Constraint) int32 {
	c.Constraints = append(c.Constraints, constraint)
	return int32(len(c.Constraints) - 1)
}

// boundsOf puts a rule's bounds on each day or, with PerWeek, on the week.
func boundsOf(rule *model.Rule) Bounds {
	if rule.Per == model.PerWeek {
		return weeklyBounds(rule)
	}
	return Bounds{Min: int32(rule.Min), Max: int32(rule.Limit()), Allow: int32(rule.Allow)}
}

func weeklyBounds(rule *model.Rule) Bounds {
	return Bounds{Low: int32(rule.Min), High: int32(rule.Limit()), Allow: int32(rule.Allow)}
}

// addLimit compiles a timeline rule that looks at one day's mask at a time, if this is one.
func (c *compiler) addLimit(r *draftRule, timeline int32, events []int32) {
	rule := &c.Problem.Rules[r.rule]
	if !formOf(rule.Kind).isLimit() {
		return
	}
	limit := c.newLimit(rule, r.counted)
	limit.Timeline = timeline
	c.Limits = append(c.Limits, limit)
	c.addConstraint(Constraint{
		Rule: r.rule, Penalty: r.penalty, Events: events,
		ReadsResources: rule.Resource != "", Monotone: limit.Measure.Monotone && limit.Min == 0 && limit.Low == 0,
	})
}

// addTimelineSet compiles a timeline rule that needs more than one day's mask, if this is one.
func (c *compiler) addTimelineSet(d *draft, r *draftRule, timeline int32) {
	rule := &c.Problem.Rules[r.rule]
	f := formOf(rule.Kind)
	if f.set == nil {
		return
	}
	set := Set{
		Kind: f.set, Events: Narrow(d.events), Bounds: boundsOf(rule), Timeline: timeline, Counted: r.counted, Off: r.off,
		Named: c.named(rule), Pause: rule.Pause, Circular: rule.Circular, Pieces: c.piecesOf(rule), PerPart: rule.Per == model.PerPart,
	}
	if d.resource != "" {
		set.Used = bitsetOf(len(c.Resources), c.specifics(d.resource))
	}
	if f.prepare == nil || f.prepare(c, d, rule, &set) {
		set.Constraint = c.addConstraint(Constraint{Rule: r.rule, Penalty: r.penalty, Events: set.Events})
		c.addSet(set, true, set.Kind.ReadsResources || d.resource != "")
	}
}
