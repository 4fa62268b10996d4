package model

import "slices"

// Kind names a rule. It is also the rule's element in a descriptor.
type Kind string

// Rules about one event. Each comment gives the meaning, then the amount that the penalty is multiplied by.
const (
	// Include: the event starts at, or lies inside, one of Times. 1 per event outside.
	Include Kind = "include"
	// Exclude: the event touches none of Times. 1 per event touching or, with PerPeriod, per period touched.
	Exclude Kind = "exclude"
	// Res: the event gets a resource out of Need. It narrows the event's first need that it overlaps, or else adds
	// one, which is optional if the rule is soft. 1 per unit outside.
	Res Kind = "res"
)

// Rules that relate events.
const (
	// Linked: the events form one block, back to back on one day. Blocks less one. With PerDay, those on each day
	// form a block: blocks less days. With Ordered, each event directly follows the one listed before it: events
	// that do not. With SkipBreaks, a break does not part two events.
	Linked Kind = "linked"
	// Order: each of First ends before every other event starts, and each of Last starts after every other ends;
	// with neither, the events keep their listed order. With PerDay, only within a day. Pairs out of order.
	Order Kind = "order"
	// Spread: any two events are Min to Max days apart, and no day has more than Daily of them. Days over or
	// under, summed over pairs, plus events over Daily.
	Spread Kind = "spread"
	// Together: the events have the same start, day or hour, as By says. Pairs that differ.
	Together Kind = "together"
	// Apart: events that share a week do not overlap, and have Min periods between them on one day. With First
	// and Last, only where one of First starts no later than one of Last. Pairs too close.
	Apart Kind = "apart"
	// SameResource: the events use at most Max (default 1) different resources, counting each event's first, or
	// all that Need names. Resources over. With Adjacent, only events back to back must share one: pairs that
	// have resources but none in common.
	SameResource Kind = "same-resource"
	// Condition: Expression holds for each event or, with First and Last, for each pair of one of First and
	// another of Last. Events or pairs for which it does not.
	Condition Kind = "condition"
)

// Rules about a timeline: the covered events of each atomic actor under Actor, or all of them as one if there is no
// actor. Min and Max bound a measure on each day with an event or, with PerWeek, its sum over the week; the amount
// is how far over or under it is, less Allow, in the worst week. Idle periods are those without a covered event,
// other than breaks and the actor's own hard excludes.
const (
	// Days measures days with an event, within Times if there are any, always per week.
	Days Kind = "days"
	// Hours measures busy periods, within Times if there are any.
	Hours Kind = "hours"
	// Gaps measures idle periods between the first and last event of a day. Max is 0 by default.
	Gaps Kind = "gaps"
	// Span measures the periods from the start of a day's first event to the end of its last.
	Span Kind = "span"
	// Run bounds each stretch of busy periods.
	Run Kind = "run"
	// Rest asks for Min free periods between one day's last event and the next day's first. With Circular, the
	// first day follows the last.
	Rest Kind = "rest"
	// Early measures idle periods before a day's first event. Max is 0 by default.
	Early Kind = "early"
	// Isolated measures busy periods with no busy neighbour. Max is 0 by default.
	Isolated Kind = "isolated"
	// Busy asks that every period of Times, breaks apart, has an event. Periods without.
	Busy Kind = "busy"
	// Splits measures the stretches of idle periods between a day's events. Max is 0 by default.
	Splits Kind = "splits"
	// Block asks for at least one stretch of Min busy periods in the week. 1 if there is none.
	Block Kind = "block"
	// Travel measures changes of site; with Pause, only those with fewer periods than that in between. Max is 0
	// by default.
	Travel Kind = "travel"
	// Parallel asks that at most Max events run at once, within Times if there are any. Events over, summed
	// over periods.
	Parallel Kind = "parallel"
)

// What every timetable must keep without being told. These appear in a [Violation], never in a [Rule].
const (
	// Clash: an atomic actor attends one event at a time.
	Clash Kind = "clash"
	// Capacity: no more units of a resource are in use at once than it has.
	Capacity Kind = "capacity"
	// Seats: a resource seats its event.
	Seats Kind = "seats"
	// Fit: an event lies inside one day, touches no break and is in weeks that its frequency allows.
	Fit Kind = "fit"
)

var (
	relationKinds = []Kind{Linked, Order, Spread, Together, Apart, SameResource, Condition}
	timelineKinds = []Kind{Days, Hours, Gaps, Span, Run, Rest, Early, Isolated, Busy, Splits, Block, Travel, Parallel}
)

// Kinds lists every kind that a [Rule] can have. A later release may add to them.
func Kinds() []Kind {
	return slices.Concat([]Kind{Include, Exclude, Res}, relationKinds, timelineKinds)
}

// Timeline reports whether rules of this kind hold for each atomic actor separately.
func (k Kind) Timeline() bool { return slices.Contains(timelineKinds, k) }

// Per says what a rule counts over, where it is not the kind's default.
type Per string

// The values of [Rule.Per].
const (
	PerDay    Per = "day"
	PerWeek   Per = "week"
	PerPeriod Per = "period"
)

// By says what the events of a together rule have in common.
type By string

// The values of [Rule.By]; empty means ByStart.
const (
	ByStart By = "start"
	ByDay   By = "day"
	ByHour  By = "hour"
)

// Rule is one requirement or wish. Which fields count, and how, is said at each [Kind].
type Rule struct {
	Kind   Kind
	Source Source
	// Penalty is the cost of each unit of the rule's amount; 0 makes the rule hard.
	Penalty int
	// Actor is the id of the actor whose rule this is, or empty.
	Actor string
	// Resource is the id of a resource, or empty. An include, exclude or timeline rule with one covers its events
	// only while they use that resource.
	Resource string
	// Events are all the events that the rule covers. [Problem.EventsOf] gives those of an actor.
	Events []int

	// Times are for [Include], [Exclude] and [Busy], and narrow [Days], [Hours] and [Parallel].
	Times []Window
	// Min and Max are in periods wherever they measure time within a day. A Max of nil is the kind's default.
	Min int
	Max *int
	Per Per
	// Allow is the amount that a timeline may have for free.
	Allow int
	// First and Last are among Events. They are for [Order], [Apart] and [Condition].
	First, Last []int
	By          By     // for [Together]
	Daily       int    // for [Spread]
	Pause       int    // for [Travel]
	Ordered     bool   // for [Linked]
	SkipBreaks  bool   // for [Linked]
	Circular    bool   // for [Rest]
	Adjacent    bool   // for [SameResource]
	Need        Need   // for [Res] and [SameResource]
	Expression  string // for [Condition], in the language of docs/conditions.md
}

// Hard reports whether the rule must hold.
func (r *Rule) Hard() bool { return r.Penalty == 0 }

// unbounded is the limit of a rule without a maximum.
const unbounded = 1 << 30

// Limit is the rule's maximum: Max, or else the default of its kind, or else a number beyond any measure.
func (r *Rule) Limit() int {
	switch {
	case r.Max != nil:
		return *r.Max
	case r.Kind == SameResource:
		return 1
	case r.Min == 0 && slices.Contains([]Kind{Gaps, Early, Isolated, Splits, Travel}, r.Kind):
		return 0
	}
	return unbounded
}

// Outside is the amount of an include or exclude rule for one event with this day, start and length.
func (r *Rule) Outside(day, start, length int) int {
	end := start + length
	if r.Kind == Include {
		for _, w := range r.Times {
			if w.Day == day && (w.Start && start == w.From || !w.Start && w.From <= start && end <= w.To) {
				return 0
			}
		}
		return 1
	}
	touched := 0
	for period := start; period < end; period++ {
		if r.covers(day, period) {
			touched++
		}
	}
	if r.Per == PerPeriod {
		return touched
	}
	return min(touched, 1)
}

func (r *Rule) covers(day, period int) bool {
	return slices.ContainsFunc(r.Times, func(w Window) bool { return w.Day == day && w.From <= period && period < w.To })
}
