package model

import "slices"

// Per says what a rule counts over, where it is not the kind's default.
type Per string

// The values of [Rule.Per].
const (
	PerDay    Per = "day"
	PerWeek   Per = "week"
	PerPeriod Per = "period"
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

	// Times are for [Include], [Exclude] and [Busy], and narrow the timeline rules that take a day and an hour.
	Times []Window
	// Weeks, from 1, limit an [Include] or [Exclude] to the events that meet in one of them; none means all. Such an
	// exclude is not time off.
	Weeks []int
	// Minutes is the gap that [Apart] asks for, or the bound of a rule with [PerTerm].
	Minutes int
	// PauseMinutes is, with [PerTerm], the longest pause that is no break.
	PauseMinutes int
	// Min and Max are in periods wherever they measure time within a day. A Max of nil is the kind's default.
	Min int
	Max *int
	Per Per
	// Allow is the amount that a timeline may have for free.
	Allow int
	// Once makes a miss count as 1, however large it is: that of each day or part for [Hours] and [Span], of each
	// stretch for [Run], and of the whole rule for [Linked].
	Once bool
	// First and Last are among Events. They are for [Order], [Apart] and [Condition].
	First, Last []int
	// Of lists the tags by which [Variety], [TagChanges] and [Edge] tell Events apart, spelt exactly as those have them.
	Of         []string
	By         By     // for [Together] and [Apart], and see [ByPart]
	Daily      int    // the most events of a [Spread] on one day; 0 is no limit
	Within     int    // the most different days, in a row or not, that a [Spread] may use; 0 is no limit
	Every      int    // makes [Spread] count blocks of so many days, from the first, in place of days; 0 counts as 1
	Pause      int    // only changes with fewer periods than this in between count
	Rate       int    // multiplies an excess before it is averaged: see [PerTerm]; 0 counts as 1
	Travel     bool   // [Apart] also leaves the time to get from one room to the other
	Ordered    bool   // for [Linked]
	SkipBreaks bool   // for [Linked]
	Circular   bool   // for [Rest] and [Recur]
	Whole      bool   // [Streak] counts only the days with an event in every part
	OrNone     bool   // [EventCount] does not ask Min of a week in which it counts nothing
	People     bool   // [EventCount] adds up the sizes of the events, in place of counting them
	Adjacent   bool   // for [SameResource]
	Early      bool   // [SingleGaps] measures the hole before a day's first event, in place of those between events
	Need       Need   // for [Res] and [SameResource]
	Expression string // for [Condition], in the language of docs/conditions.md
}

// Hard reports whether the rule must hold.
func (r *Rule) Hard() bool { return r.Penalty == 0 }

// InOrder reports whether the order in which the rule lists its events matters.
func (r *Rule) InOrder() bool {
	d := declarations[r.Kind]
	return d != nil && d.inOrder != nil && d.inOrder(r)
}

// InMinutes reports whether the rule asks for more than the grid of periods can say: see [Problem.InMinutes].
func (r *Rule) InMinutes() bool {
	d := declarations[r.Kind]
	return r.Per == PerTerm || d != nil && d.inMinutes != nil && d.inMinutes(r)
}

// ReadsResources reports whether the amount of a relation or timeline rule may depend on what its events are given.
func (r *Rule) ReadsResources() bool {
	d := declarations[r.Kind]
	return r.Resource != "" || r.By == ByRoom || r.Travel || d != nil && d.readsResources
}

// unbounded is the limit of a rule without a maximum.
const unbounded = 1 << 30

// Limit is the rule's maximum: Max, or else its kind's default if it has no Min, or else a number beyond any measure.
func (r *Rule) Limit() int {
	if r.Max != nil {
		return *r.Max
	}
	if d := declarations[r.Kind]; d != nil && r.Min == 0 {
		return d.defaultMax
	}
	return unbounded
}

func (r *Rule) covers(day, period int) bool {
	return slices.ContainsFunc(r.Times, func(w Window) bool { return w.Day == day && w.From <= period && period < w.To })
}
