package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// sameDayPenalty is the cost of holding two of a row's weekly meetings on one day.
const sameDayPenalty = 5

// activity is one row of the events table.
type activity struct {
	record
	// event is what the row's events have in common.
	event              model.Event
	course, kind       string // as text.Key
	teachers, groups   []int
	lengths            []int // of each meeting in a week
	enrolment, largest int
	sections           int // 0 unless the row stands for several
	// fixed has the times allowed to each meeting, or one list for all of them.
	fixed [][]model.Window
	// events are the positions of the events made from the row.
	events []int
}

func (b *builder) readActivities() {
	for _, h := range b.headers {
		if h.layout == eventsLayout && h.complete() {
			b.explainHours(h)
		}
	}
	for _, r := range b.records[eventsLayout] {
		course := r.cell("course")
		switch {
		case isFootnote(r):
			b.skipRow(r.whole(), "%q looks like a total or a remark", r.row.start())
		case asID(course.Text) == "":
			b.failf(course, "it is empty; name the course in every row (a CSV file keeps a merged cell's text only in its first)")
		default:
			b.readActivity(r, course.Text)
		}
	}
}

func (b *builder) readActivity(r record, course string) {
	lengths, kind, patterned := []int{0}, strings.ToLower(r.cell("kind").Text), r.cell("pattern").Text != ""
	if !patterned {
		lengths = b.meetingLengths(r)
	}
	if len(lengths) == 0 || isZero(r.cell("number of sections")) {
		b.skipRow(r.whole(), "%q has no meetings in a week", course)
		return
	}
	a := &activity{
		record: r, course: text.Key(course), kind: key(kind), lengths: lengths,
		teachers:  b.actorsIn(r, "teachers", actors.Teacher),
		groups:    b.actorsIn(r, "groups", actors.Group),
		enrolment: b.whole(r.cell("enrolment"), 1, 100_000),
		largest:   b.whole(r.cell("largest group"), 1, 100_000),
		event: model.Event{
			Name: course, Tags: []string{asID(course)}, Source: r.Source(),
			Frequency: b.frequency(r.cell("frequency")), Weeks: b.weeks(r.cell("weeks")), Needs: b.needs(r),
		},
	}
	if asID(kind) != "" && asID(kind) != asID(course) {
		a.event.Name, a.event.Tags = course+" ("+kind+")", append(a.event.Tags, asID(kind))
	}
	for _, tag := range strings.Split(r.cell("tags").Text, "+") {
		a.event.Tags = distinct(append(a.event.Tags, asID(tag)))
	}
	if n := b.whole(r.cell("number of sections"), 1, mostTutorials); n > 1 && a.largest > 0 {
		b.failf(r.cell("largest group"), "the row has a number of sections too; keep one of the two, or make this its limit")
	} else if n > 1 {
		a.sections = n
	}
	if patterned {
		b.readPattern(a)
	} else {
		b.fixTimes(a)
	}
	b.activities, b.courses[a.course] = append(b.activities, a), append(b.courses[a.course], a)
}

// isFootnote reports whether a row is a sum, or holds nothing but text in a table whose events have people.
func isFootnote(r record) bool {
	course, teacher, group := r.cell("course").Text, r.cell("teachers").Text, r.cell("groups").Text
	peopled := r.header.has("teachers") || r.header.has("groups")
	switch {
	case r.fromFET():
		return false
	case course == "":
		return totalWords.within(teacher+" "+group) || r.holdsOnly(amountColumns...)
	case totalWords.has(course):
		return teacher == "" || group == ""
	}
	return peopled && (r.holdsOnly("course") || teacher+group == "" && isTotal(course))
}

func (b *builder) frequency(c cell) model.Frequency {
	switch key(c.Text) {
	case "", "weekly", "everyweek", "all":
		return model.Weekly
	case "fortnightly", "everyotherweek", "everytwoweek", "every2week", "alternateweek", "biweekly":
		return model.Fortnightly
	case "odd", "oddweek":
		return model.OddWeeksOnly
	case "even", "evenweek":
		return model.EvenWeeksOnly
	}
	hint := text.Hint(c.Text, []string{"weekly", "fortnightly", "odd", "even"})
	if strings.HasPrefix(strings.ToLower(c.Text), "week ") { // "week A" is no slip for weekly
		hint = "write odd or even for one week of a fortnight"
	}
	b.failf(c, "%q is not a frequency; %s", c.Text, hint)
	return model.Weekly
}

func (b *builder) weeks(c cell) []int {
	list := b.ranges(c)
	if slices.Contains(text.List(strings.ToLower(list)), "all") {
		return nil
	}
	weeks, err := when.Weeks(list, cmp.Or(b.Calendar.Weeks, model.MaxWeeks))
	if err != nil && parityWords.within(list) {
		b.failf(c, "%v; among the events, odd and even go in a column Frequency", err)
	} else if err != nil {
		b.failf(c, "%v", err)
	}
	return weeks
}

// addMeetings adds an event as many times as its row meets in a week.
func (b *builder) addMeetings(a *activity, event model.Event) {
	var meetings []int
	for i, length := range a.lengths {
		meeting := event
		meeting.Length = length
		if len(a.lengths) > 1 {
			meeting.Family, meeting.ID = event.ID, fmt.Sprintf("%s.%d", event.ID, i+1)
		}
		meetings, b.Events = append(meetings, len(b.Events)), append(b.Events, meeting)
	}
	a.events = append(a.events, meetings...)
	for i, times := range a.fixed {
		covered := meetings
		if len(a.fixed) > 1 {
			covered = meetings[i : i+1]
		}
		b.Rules = append(b.Rules, model.Rule{Kind: model.Include, Source: a.Source(), Events: covered, Times: times})
	}
	switch {
	case a.fromFET():
		b.Rules = append(b.Rules, b.fetSpread(a.record, meetings)...)
	case 1 < len(meetings) && len(meetings) <= len(b.Calendar.Days) && len(a.fixed) < 2:
		b.Rules = append(b.Rules, model.Rule{Kind: model.Spread, Source: a.Source(), Events: meetings, Min: 1, Penalty: sameDayPenalty})
	}
}

// addEvents makes the events of every row.
func (b *builder) addEvents() {
	tutorials := b.divideStudents()
	for _, a := range b.activities {
		if len(b.Events) > model.MaxEvents {
			b.failf(a.cell("course"), "the rows up to here make more than %d events; check their numbers", model.MaxEvents)
			return
		}
		event := a.event
		if tutorials[a] == nil {
			event.Actors = slices.Concat(a.teachers, a.groups)
			if a.enrolment > 0 {
				event.Size = &a.enrolment
			}
			if a.sections == 0 {
				b.addMeetings(a, event)
			}
			b.addSections(a, event)
		}
		for i, group := range tutorials[a] {
			count := len(tutorials[a])
			event.ID, event.Size = b.actorID(group), new((i+1)*a.enrolment/count-i*a.enrolment/count)
			event.Actors = append(dealt(a.teachers, i, count), group)
			b.addMeetings(a, event)
		}
	}
}

// dealt returns the teachers of tutorial group i, when they take the groups in turn.
func dealt(teachers []int, i, groups int) []int {
	var share []int
	for turn := i; len(teachers) > 0 && turn < max(groups, len(teachers)); turn += groups {
		share = append(share, teachers[turn%len(teachers)])
	}
	return share
}

// orderAfterLectures puts the events of each row that asks for it after the first meeting of its students' lecture.
func (b *builder) orderAfterLectures() {
	for _, a := range b.activities {
		c := a.cell("after lecture")
		yes, known := answer(c)
		if c.Text == "" || known && !yes {
			continue
		}
		kind := "lecture"
		if !known {
			kind = c.Text
		}
		i := slices.IndexFunc(b.courses[a.course], func(other *activity) bool {
			return other != a && other.kind == key(kind) && b.shareStudents(a, other)
		})
		if i < 0 && !b.broken[eventsLayout] {
			b.failf(c, "no other row of this course and these groups is of the kind %q; add one, or write the kind to follow here", kind)
		}
		if i < 0 {
			continue
		}
		lecture := b.courses[a.course][i].events[:1]
		b.Rules = append(b.Rules, model.Rule{Kind: model.Order, Source: a.Source(), Events: slices.Concat(lecture, a.events), First: lecture})
	}
}

func (b *builder) shareStudents(a, other *activity) bool {
	return len(a.groups) == 0 || len(other.groups) == 0 || slices.ContainsFunc(a.groups, func(g int) bool {
		return slices.ContainsFunc(other.groups, func(h int) bool { return b.Actors.Overlap(g, h) })
	})
}
