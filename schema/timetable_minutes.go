package schema

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// This file has what timetable.xml says of patterned events and of students.

// patterned reads when a patterned event meets. Its minutes and weeks may be left out where its days and start leave
// no doubt. A time that is not among the event's is for the scorer to report.
func (r *timetableReader) patterned(el element, e int) model.Placement {
	id := r.p.Events[e].ID
	days, err := r.grid.Days(el.text("day"))
	if err != nil {
		r.gone(el, err, "%s no longer exists, so %q is not placed", el.text("day"), id)
		return model.Placement{}
	}
	start, isTime := when.Clock(el.required("start"))
	if !isTime {
		if el.text("start") != "" {
			r.gone(el, fmt.Errorf("%q is not a time of day; write the start of %q as in 09:30", el.text("start"), id),
				"%s is not a time of day, so %q is not placed", el.text("start"), id)
		}
		return model.Placement{}
	}
	time := model.Time{Days: maskOf(days, 0), Start: start, Length: el.number("minutes", 0, minutesInDay), Weeks: maskOf(readWeeks(el), 1)}
	held := r.p.HeldIn(e, enum(el, "week", model.AllWeeks, model.OddWeeks, model.EvenWeeks))
	starting := slices.DeleteFunc(slices.Clone(r.p.TimeOptions(e)), func(o model.TimeOption) bool {
		return o.Days != time.Days || o.Start != time.Start || o.Weeks&^held != 0 || time.Weeks != 0 && o.Weeks&time.Weeks == 0
	})
	alike := slices.DeleteFunc(slices.Clone(starting), func(o model.TimeOption) bool {
		return el.has("minutes") && o.Length != time.Length || time.Weeks != 0 && o.Weeks != time.Weeks
	})
	switch {
	case len(alike) > 1:
		r.gone(el, fmt.Errorf("%q has several times with these days and this start; add minutes and weeks", id),
			"%q has several times with these days and this start, and is put at the first", id)
		time = alike[0].Time
	case len(alike) == 1:
		time = alike[0].Time
	case r.earlier && len(starting) > 0:
		r.gone(el, nil, "%q now has another length or other weeks, and keeps its days and start", id)
		time = starting[max(0, slices.IndexFunc(starting, func(o model.TimeOption) bool { return o.Length == time.Length }))].Time
	}
	if time.Weeks == 0 {
		time.Weeks = held
	}
	if len(alike) == 0 && !el.has("minutes") {
		time.Length = r.p.TimeOptions(e)[0].Length
	}
	at := r.p.PlaceAt(e, time)
	at.Resources, at.Pinned = r.given(el, e), el.flag("pinned")
	return at
}

// students reads who is enrolled in an event.
func (r *timetableReader) students(el element) (students []int) {
	for _, id := range text.List(el.text("students")) {
		if student, known := r.studentIDs.Find(id); known {
			students = append(students, student)
		} else if !r.departed[id] {
			r.departed[id] = true
			fault := fmt.Errorf("there is no student %q; check the spelling, or take them out", id)
			r.gone(el, fault, "student %q no longer exists and is left out", id)
		}
	}
	slices.Sort(students)
	if len(slices.Compact(slices.Clone(students))) < len(students) {
		el.failf("a student is listed twice; remove one")
	}
	return students
}

// writeTime gives an element the time of a patterned event. Weeks go without saying if the event has no choice of them.
func writeTime(el *xmldoc.Element, p *model.Problem, e int, at model.Placement) {
	time := p.TimeOf(e, at)
	var days []string
	for _, meeting := range p.WeeklyMeetings(e, at) {
		days = append(days, p.Calendar.Days[meeting.Day].Name)
	}
	el.SetList("day", days).Set("start", model.Clock(time.Start)).SetInt("minutes", time.Length, -1)
	if slices.ContainsFunc(p.TimeOptions(e), func(o model.TimeOption) bool { return o.Weeks != time.Weeks }) {
		el.SetList("weeks", weekRanges(itemsOf(time.Weeks&(1<<p.Term()-1), 1)))
	}
}

func studentIDs(p *model.Problem, students []int) []string {
	ids := make([]string, len(students))
	for i, student := range students {
		ids[i] = p.Students[student].ID
	}
	return ids
}
