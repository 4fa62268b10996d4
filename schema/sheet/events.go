package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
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
	times              int
	enrolment, largest int
	// events are the positions of the events made from the row.
	events []int
}

func (b *builder) readActivities() {
	var ids names
	for _, r := range b.records[eventsLayout] {
		course, kind := r.cell("course").Text, strings.ToLower(r.cell("kind").Text)
		if asID(course) == "" {
			b.failf(r.cell("course"), "it is empty; name the course in every row (a CSV file keeps a merged cell's text only in its first)")
			continue
		}
		if isFootnote(r) {
			b.notef("%v", r.cell("course").Errorf("%q has no teachers or groups and looks like a total or a remark, so it was left out", course))
			continue
		}
		a := &activity{
			record: r, course: text.Key(course), kind: key(kind),
			teachers:  b.actorsIn(r.cell("teachers"), actors.Teacher),
			groups:    b.actorsIn(r.cell("groups"), actors.Group),
			times:     cmp.Or(r.cell("times a week").Int(1, 100, &b.faults), 1),
			enrolment: r.cell("enrolment").Int(1, 100_000, &b.faults),
			largest:   r.cell("largest group").Int(1, 100_000, &b.faults),
			event: model.Event{
				Name: course, Tags: []string{asID(course)}, Source: r.Source(), Length: b.length(r.cell("length")),
				Frequency: b.frequency(r.cell("frequency")), Weeks: b.weeks(r.cell("weeks")), Needs: b.needs(r),
			},
		}
		if asID(kind) != "" && asID(kind) != asID(course) {
			a.event.Name, a.event.Tags = course+" ("+kind+")", append(a.event.Tags, asID(kind))
		}
		a.event.ID = b.eventID(a, &ids)
		b.activities, b.courses[a.course] = append(b.activities, a), append(b.courses[a.course], a)
	}
}

func isTotal(name string) bool {
	return slices.Contains([]string{"total", "subtotal", "grandtotal", "sum"}, key(name))
}

// isFootnote reports whether a row is a total, or holds nothing but text in a table whose events have people.
func isFootnote(r record) bool {
	filled := func(c heading) bool { return c.Name != "course" && r.cell(c.Name).Text != "" }
	if isTotal(r.cell("course").Text) {
		return r.cell("teachers").Text+r.cell("groups").Text == ""
	}
	return (r.header.has("teachers") || r.header.has("groups")) && !slices.ContainsFunc(eventsLayout.columns, filled)
}

// eventID names a row's events after what they are, not where the row stands or who teaches it, so that descriptors,
// timetables and calendar entries still find them after the next import.
func (b *builder) eventID(a *activity, taken *names) string {
	id := asID(a.cell("id").Text)
	if _, found := taken.find(id); found {
		b.failf(a.cell("id"), "an earlier row has the id %q too; give each row its own", id)
	}
	if id == "" {
		var groups []string
		for _, g := range a.groups {
			groups = append(groups, b.actorID(g))
		}
		slices.Sort(groups)
		stem := asID(strings.Join(a.event.Tags, " ") + " " + strings.Join(groups, "+"))
		if b.twins[text.Key(stem)]++; b.twins[text.Key(stem)] > 1 {
			stem = fmt.Sprintf("%s (%d)", stem, b.twins[text.Key(stem)])
		}
		id = stem
	}
	taken.add(id)
	return id
}

// length reads a number of periods or, where all periods are equally long, a time such as 1:30.
func (b *builder) length(c cell) int {
	periods, unit := len(b.Calendar.Periods), b.Calendar.Unit
	if !strings.ContainsAny(c.Text, ":h") {
		return c.Int(1, periods, &b.faults)
	}
	minutes := b.clock(c, unit)
	if unit == 0 || minutes == 0 || minutes%unit != 0 {
		b.failf(c, "%q is not a whole number of periods; write how many periods it takes", c.Text)
		return 1
	}
	return minutes / unit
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
	b.failf(c, "%q is not a frequency; %s", c.Text, text.Hint(c.Text, []string{"weekly", "fortnightly", "odd", "even"}))
	return model.Weekly
}

func (b *builder) weeks(c cell) []int {
	var weeks []int
	term := cmp.Or(b.Calendar.Weeks, model.MaxWeeks)
	for _, item := range text.List(b.ranges(c)) {
		first, last := item, item
		for from, to := range when.Ends(item) {
			first, last = from, to
		}
		from, _ := strconv.Atoi(first)
		to, _ := strconv.Atoi(last)
		if strings.EqualFold(item, "all") {
			return nil
		} else if from < 1 || from > to || to > term {
			b.failf(c, "%q is not a week or a range of weeks from 1 to %d; write it as in 1-7", item, term)
			return nil
		}
		for week := from; week <= to; week++ {
			weeks = append(weeks, week)
		}
	}
	slices.Sort(weeks)
	return slices.Compact(weeks)
}

// addMeetings adds an event as many times as its row meets in a week.
func (b *builder) addMeetings(a *activity, event model.Event) {
	var meetings []int
	for i := range a.times {
		meeting := event
		if a.times > 1 {
			meeting.Family, meeting.ID = event.ID, fmt.Sprintf("%s.%d", event.ID, i+1)
		}
		meetings, b.Events = append(meetings, len(b.Events)), append(b.Events, meeting)
	}
	a.events = append(a.events, meetings...)
	if 1 < a.times && a.times <= len(b.Calendar.Days) {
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
			if event.Actors = slices.Concat(a.teachers, a.groups); a.enrolment > 0 {
				event.Size = &a.enrolment
			}
			b.addMeetings(a, event)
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
		if i < 0 {
			b.failf(c, "no other row of this course and these groups is of the kind %q; add one, or write the kind to follow here", kind)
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
