package patterned

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/model"
)

// link keeps an event from overlapping another. Most rules of a university are links, so they have a form of their own.
type link struct {
	other int32
	// penalty is 0 if the link is hard.
	penalty int32
	// gap is the minutes that must lie between the two. With travel, so must the time that it takes to get there.
	gap    int32
	travel bool
}

// tie is any other rule on a pair of events.
type tie struct {
	other, penalty int32
	test           test
	minutes        int32
}

// test is what a tie asks of an event and the other.
type test uint8

const (
	sameStart test = iota
	sameHour
	sameTime
	sameDays
	sameWeeks
	overlapping
	differentTime
	differentDays
	differentWeeks
	withinSpan
	// The event comes before the other: by their first weeks, days and hours; by days and hours; or within a day.
	beforeInTerm
	beforeInWeek
	beforeInDay
	// The event comes after the other, likewise.
	afterInTerm
	afterInWeek
	afterInDay
	sameRoom
	differentRoom
)

var (
	togetherTests = map[model.By]test{
		"": sameStart, model.ByStart: sameStart, model.ByHour: sameHour, model.ByTime: sameTime, model.ByDay: sameDays,
		model.ByWeek: sameWeeks, model.ByOverlap: overlapping, model.ByRoom: sameRoom,
	}
	apartTests = map[model.By]test{
		model.ByTime: differentTime, model.ByDay: differentDays, model.ByWeek: differentWeeks, model.ByRoom: differentRoom,
	}
	// reversed has the tests that look different from the other event.
	reversed = map[test]test{beforeInTerm: afterInTerm, beforeInWeek: afterInWeek, beforeInDay: afterInDay}
)

// holds tests a tie on times, with the event at a and the other at b.
func (t *tie) holds(a, b *span) bool {
	switch t.test {
	case sameStart:
		return a.days == b.days && a.start == b.start
	case sameHour:
		return a.start == b.start
	case sameTime:
		return a.start <= b.start && b.end <= a.end || b.start <= a.start && a.end <= b.end
	case sameDays:
		return a.days&^b.days == 0 || b.days&^a.days == 0
	case sameWeeks:
		return a.weeks&^b.weeks == 0 || b.weeks&^a.weeks == 0
	case overlapping:
		return a.overlaps(b)
	case differentTime:
		return a.distance(b) >= 0
	case differentDays:
		return a.days&b.days == 0
	case differentWeeks:
		return a.weeks&b.weeks == 0
	case withinSpan:
		return !a.sharesDate(b) || max(a.end, b.end)-min(a.start, b.start) <= t.minutes
	case beforeInTerm:
		return earlierInTerm(a, b)
	case beforeInWeek:
		return earlierInWeek(a, b)
	case beforeInDay:
		return a.days&b.days == 0 || a.end <= b.start
	case afterInTerm:
		return earlierInTerm(b, a)
	case afterInWeek:
		return earlierInWeek(b, a)
	case afterInDay:
		return a.days&b.days == 0 || b.end <= a.start
	}
	panic("a tie on rooms is tested on times")
}

// holdsIn tests a tie on rooms.
func (t *tie) holdsIn(a, b int32) bool { return (a == b) == (t.test == sameRoom) }

func earlierInTerm(a, b *span) bool {
	x, y := a.weeks&-a.weeks, b.weeks&-b.weeks
	return x < y || x == y && earlierInWeek(a, b)
}

func earlierInWeek(a, b *span) bool {
	x, y := a.days&-a.days, b.days&-b.days
	return x < y || x == y && a.end <= b.start
}

// breaks reports whether a link is broken with its events at these spots.
func (s *Spec) breaks(l *link, a, b *spot) bool {
	return a.nearer(&b.span, max(l.gap, s.mostTravel)) && s.breaksOnDate(l, a, b) && s.held(&a.span, &b.span)
}

func (s *Spec) breaksOnDate(l *link, a, b *spot) bool {
	minutes := a.distance(&b.span)
	return minutes < l.gap || l.travel && s.cannotReach(a.place, b.place, minutes)
}

// compileRules turns the actors and rules into links, ties and groups.
func (s *Spec) compileRules() {
	p := s.Problem
	linked := map[string]bool{}
	for actor := range p.Actors.Len() {
		if !p.Actors.Atomic(actor) {
			continue
		}
		if key := string(appendKey(nil, p.EventsOf(actor)...)); !linked[key] {
			linked[key] = true
			s.linkAll(p.EventsOf(actor), link{travel: true})
		}
	}
	for i := range p.Rules {
		rule := &p.Rules[i]
		penalty := int32(rule.Penalty)
		byPairs := rule.Min == 0 && len(rule.First) == 0
		switch {
		case rule.Kind.Declaration().Family == model.EventFamily: // in the domains
		case rule.InParts():
			s.addGroups(i)
		case rule.Kind == model.Apart && rule.By != "":
			s.tieAll(rule.Events, tie{penalty: penalty, test: apartTests[rule.By]})
		case rule.Kind == model.Apart && byPairs:
			s.linkAll(rule.Events, link{penalty: penalty, gap: int32(min(rule.Minutes, lastMinute)), travel: rule.Travel})
		case rule.Kind == model.Together:
			s.tieAll(rule.Events, tie{penalty: penalty, test: togetherTests[rule.By]})
		case rule.Kind == model.Order:
			s.tieInOrder(rule)
		case rule.Kind == model.Span && rule.Per == model.PerTerm:
			for _, line := range p.Timelines(i) {
				s.tieAll(line.Events, tie{penalty: penalty, test: withinSpan, minutes: int32(rule.Minutes)})
			}
		default:
			s.addGroups(i)
		}
	}
	for e := range s.Events {
		event := &s.Events[e]
		event.hardLinks, event.softLinks = mergeLinks(event.hardLinks), mergeLinks(event.softLinks)
		// A wish that a hard link grants anyway would be counted for an event that is about to be lifted.
		event.softLinks = slices.DeleteFunc(event.softLinks, func(l link) bool { return event.keptFrom(l) })
	}
}

// keptFrom reports whether a hard link of the event asks for all that this one does.
func (e *Event) keptFrom(l link) bool {
	i, found := slices.BinarySearchFunc(e.hardLinks, l.other, func(hard link, other int32) int { return cmp.Compare(hard.other, other) })
	return found && e.hardLinks[i].gap >= l.gap && (e.hardLinks[i].travel || !l.travel)
}

// pairs visits each pair of active events once, in listed order.
func (s *Spec) pairs(events []int, visit func(a, b int32)) {
	for i, a := range events {
		for _, b := range events[i+1:] {
			if s.Events[a].timeList != nil && s.Events[b].timeList != nil {
				visit(int32(a), int32(b))
			}
		}
	}
}

func (s *Spec) linkAll(events []int, l link) {
	l.travel = l.travel && s.travel != nil
	add := func(e, other int32) {
		list := &s.Events[e].softLinks
		if l.penalty == 0 {
			list = &s.Events[e].hardLinks
		}
		l.other = other
		*list = append(*list, l)
	}
	s.pairs(events, func(a, b int32) {
		add(a, b)
		add(b, a)
	})
}

// mergeLinks sorts links by the other event, and makes one of those that are hard or ask for the same.
func mergeLinks(links []link) []link {
	slices.SortFunc(links, func(a, b link) int {
		return cmp.Or(int(a.other-b.other), int(a.gap-b.gap), boolean(a.travel)-boolean(b.travel))
	})
	var merged []link
	for _, l := range links {
		n := len(merged) - 1
		if n < 0 || merged[n].other != l.other || l.penalty > 0 && (merged[n].gap != l.gap || merged[n].travel != l.travel) {
			merged = append(merged, l)
			continue
		}
		merged[n] = link{l.other, clamp(int(merged[n].penalty) + int(l.penalty)), l.gap, merged[n].travel || l.travel}
	}
	return merged
}

func (s *Spec) tieAll(events []int, t tie) {
	s.pairs(events, func(a, b int32) { s.tie(a, b, t) })
}

func (s *Spec) tie(a, b int32, t tie) {
	add := func(e, other int32) {
		list := &s.Events[e].timeTies
		if t.test == sameRoom || t.test == differentRoom {
			list = &s.Events[e].roomTies
		}
		t.other = other
		*list = append(*list, t)
	}
	add(a, b)
	if test, differs := reversed[t.test]; differs {
		t.test = test
	}
	add(b, a)
}

func (s *Spec) tieInOrder(rule *model.Rule) {
	rank := map[int32]int{}
	for _, e := range rule.First {
		rank[int32(e)] = -1
	}
	for _, e := range rule.Last {
		rank[int32(e)] = 1
	}
	s.pairs(rule.Events, func(a, b int32) {
		if len(rank) > 0 && rank[a] == rank[b] {
			return
		}
		if rank[a] > rank[b] {
			a, b = b, a
		}
		t := tie{penalty: int32(rule.Penalty), test: beforeInWeek}
		if rule.Per == model.PerDay {
			t.test = beforeInDay
		} else if s.Problem.Patterned(int(a)) || s.Problem.Patterned(int(b)) {
			t.test = beforeInTerm
		}
		s.tie(a, b, t)
	})
}
