package term_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/cmd/internal/term"
	"github.com/orar-solver/orar/model"
)

// withRules gives each teacher a hard exclude and a most of three periods a day, and the last room a hard exclude.
func (d dice) withRules(p *model.Problem) *model.Problem {
	times := func() []model.Window { return []model.Window{{Day: d.IntN(3), From: d.IntN(3), To: 3}} }
	rules := []model.Rule{{Kind: model.Exclude, Resource: "R2", Events: []int{0, 1, 2, 3, 4, 5, 6}, Times: times()}}
	for a, id := range teachers {
		rules = append(rules, model.Rule{Kind: model.Exclude, Actor: id, Events: p.EventsOf(a), Times: times()},
			model.Rule{Kind: model.Hours, Actor: id, Events: p.EventsOf(a), Max: new(2 + d.IntN(2))})
	}
	return must[*model.Problem](d.t)(p.WithRules(rules))
}

// sound recounts from nothing whether the one meeting that a schedule has changed is free, seated and within the rules.
func sound(s *model.Schedule, away *model.Change) bool {
	m := s.Changed(model.MeetingFilter{})[0]
	p := m.Problem
	days := s.TeachingDays()
	day := days[slices.IndexFunc(days, func(d model.TeachingDay) bool { return d.Date.Equal(m.Date) })].Day
	touches := func(m model.Meeting, period int) bool {
		return m.Start < p.Calendar.Periods[period].To && p.Calendar.Periods[period].From < m.End
	}
	during := func(w model.Window) bool {
		return w.Day == day && (touches(m, w.From) || touches(m, w.To-1) || touches(m, (w.From+w.To-1)/2))
	}
	room, _ := p.FindResource(m.Resources[0])
	if slices.ContainsFunc(p.Calendar.Breaks, during) || p.Resources[room].Seats < p.Size(m.Event) ||
		(model.MeetingFilter{Since: away.Date, Until: away.To, Actor: away.Actor, Resource: strings.Join(away.Resources, "")}).Matches(&m) {
		return false
	}
	for _, f := range []model.MeetingFilter{{Actor: m.Actors[0]}, {Actor: m.Actors[1]}, {Resource: m.Resources[0]}} {
		f.Since, f.Until = m.Date, m.Date
		busy := 0
		for _, other := range s.Meetings(f) {
			if other.Planned == nil && other.Start < m.End && m.Start < other.End {
				return false
			}
			busy += p.Events[other.Event].Length
		}
		for _, rule := range p.Rules {
			if rule.Actor == f.Actor && rule.Resource == f.Resource && (slices.ContainsFunc(rule.Times, during) || busy > rule.Limit()) {
				return false
			}
		}
	}
	return true
}

// everyChange lists every cover, room and time for a meeting, under the key by which two of them are the same remedy.
func everyChange(s *model.Schedule, m *model.Meeting, away *model.Change) map[string][]model.Change {
	all := map[string][]model.Change{}
	add := func(c model.Change) {
		c.Event, c.Date = m.ID, m.Date
		all[keyOf(c)] = append(all[keyOf(c)], c)
	}
	for i, room := range rooms {
		if away.Kind == model.ChangeClosure {
			add(model.Change{Kind: model.ChangeMove, Resources: []string{room}})
		} else if teachers[i] != away.Actor {
			add(model.Change{Kind: model.ChangeCover, Actor: away.Actor, By: teachers[i]})
		}
		for _, day := range s.TeachingDays() {
			for _, period := range m.Problem.Calendar.Periods[:5-m.Problem.Events[m.Event].Length] {
				if !day.Date.Equal(m.Date) || period.From != m.Start {
					add(model.Change{Kind: model.ChangeMove, To: day.Date, Start: &period.From, Resources: []string{room}})
				}
			}
		}
	}
	return all
}

func keyOf(c model.Change) string {
	if c.Start != nil {
		return c.To.Format("make-up 01-02 ") + model.Clock(*c.Start)
	}
	return cmp.Or(c.By, strings.Join(c.Resources, ""))
}

func TestRemediesPassTheCheckAndEnumerationFindsNoOthers(t *testing.T) {
	kinds := map[string]int{}
	for seed := range *seeds {
		d := newDice(t, seed)
		editions := []model.Edition{d.edition(d.withRules(must[*model.Problem](t)(model.New(d.definition(2)))))}
		from := d.date(2)
		away := pick(d, model.Change{Kind: model.ChangeAbsence, Actor: "T0"}, model.Change{Kind: model.ChangeClosure, Resources: rooms[:1]})
		away.Date, away.To = from, from.AddDate(0, 0, 3)
		pl := term.NewPlanner(schedule(t, editions, away))
		for _, m := range pl.Hit(&away) {
			var got, want []string
			for _, r := range pl.Remedies(&away, &m, time.Time{}, 0) {
				s := schedule(t, editions, away, r.Change)
				if faults := term.NewPlanner(s).Check().Faults; len(faults) > 0 || !sound(s, &away) {
					t.Fatalf("seed %d: %s for %s is not sound: %v", seed, r.What, m.ID, faults)
				}
				got = append(got, keyOf(r.Change))
				kinds[r.Kind]++
			}
			for key, forms := range everyChange(pl.Schedule, &m, &away) {
				if slices.ContainsFunc(forms, func(c model.Change) bool { return sound(schedule(t, editions, c), &away) }) {
					want = append(want, key)
				}
			}
			if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
				t.Fatalf("seed %d, %s on %s: proposed %q, but enumeration finds %q", seed, m.ID, m.Date, got, want)
			}
		}
	}
	if len(kinds) != 3 {
		t.Errorf("the remedies were only %v", kinds)
	}
}

// school has classes that are busy in 25 of their 35 periods, each with a room and five teachers who have hard limits.
func school(t testing.TB, classes int) model.Edition {
	d := model.Definition{Calendar: model.Calendar{Start: monday, Weeks: 14, Unit: 60}}
	for day := range time.Weekday(5) {
		d.Calendar.Days = append(d.Calendar.Days, model.Day{Name: (day + 1).String()})
	}
	for hour := 8; hour < 15; hour++ {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{From: 60 * hour, To: 60*hour + 60})
	}
	var people []actors.Actor
	var placements model.Timetable
	for c := range classes {
		people = append(people, actors.Actor{ID: fmt.Sprint("T", c), Kind: actors.Teacher}, actors.Actor{ID: fmt.Sprint("G", c), Kind: actors.Group, Size: 25})
		d.Resources = append(d.Resources, model.Resource{ID: fmt.Sprint("R", c), Seats: 30})
		for lesson := range 25 {
			subject := lesson % 5
			d.Events = append(d.Events, model.Event{
				ID: fmt.Sprint("E", c, ".", lesson), Name: fmt.Sprint("Course ", (c+subject)%classes%5),
				Actors: []int{2 * ((c + subject) % classes), 2*c + 1}, Needs: []model.Need{{Resources: []int{c}}},
			})
			placements = append(placements, model.Placement{Placed: true, Day: lesson / 5, Period: subject + 2*(c/(classes/2)), Resources: []int{c}})
		}
	}
	d.Actors = must[*actors.Tree](t)(actors.New(people))
	p := must[*model.Problem](t)(model.New(d))
	for a, actor := range people {
		d.Rules = append(d.Rules, model.Rule{Kind: model.Hours, Actor: actor.ID, Events: p.EventsOf(a), Max: new(6)},
			model.Rule{Kind: model.Gaps, Actor: actor.ID, Events: p.EventsOf(a), Max: new(0)})
	}
	return model.Edition{Problem: must[*model.Problem](t)(p.WithRules(d.Rules)), Timetable: placements}
}

func TestCoverGoesFirstToWhoTeachesTheCourseAndHasCoveredLeast(t *testing.T) {
	editions := []model.Edition{school(t, 40)}
	away := model.Change{Kind: model.ChangeAbsence, Actor: "T10", Date: monday, To: monday}
	best := func(changes ...model.Change) (found []string) {
		pl := term.NewPlanner(schedule(t, editions, append(changes, away)...))
		for _, r := range pl.Remedies(&away, &pl.Hit(&away)[1], monday, 2) {
			found = append(found, r.What+": "+r.Why)
		}
		return found
	}
	const why = ": teaches this course, on site that day, no cover yet"
	if got := best(); !slices.Equal(got, []string{"T0" + why, "T25" + why, "Tue 9 Mar 13:00–14:00: R9", "Wed 10 Mar 13:00–14:00: R9"}) {
		t.Errorf("got %q", got)
	}
	if got := best(model.Change{Kind: model.ChangeCover, Event: "E9.6", Date: monday.AddDate(0, 0, 1), Actor: "T10", By: "T25"}); got[1] != "T30"+why {
		t.Errorf("after a cover by T25: got %q", got)
	}
}

func TestCheckNamesWhatAChangeRunsInto(t *testing.T) {
	editions, tuesday := []model.Edition{school(t, 10)}, monday.AddDate(0, 0, 1)
	move := model.Change{Kind: model.ChangeMove, Event: "E0.0", Date: monday, To: tuesday, Start: new(13 * 60)}
	with := func(alter func(*model.Change)) model.Change {
		c := move
		alter(&c)
		return c
	}
	for want, changes := range map[string][]model.Change{
		"clashes with E0.6 at 09:00–10:00: both need G0": {with(func(c *model.Change) { c.Start = new(8*60 + 30) })},
		"both need R9":         {with(func(c *model.Change) { c.Resources = []string{"R9"} })},
		"both need T1":         {{Kind: model.ChangeCover, Event: "E0.0", Date: monday, Actor: "T0", By: "T1"}},
		"there is the closure": {move, {Kind: model.ChangeClosure, Resources: []string{"R0"}, Date: tuesday, To: tuesday, Start: new(13*60 + 30)}},
		"clashes with Viva":    {move, {Kind: model.ChangeExtra, Event: "Viva", Date: tuesday, Start: new(13 * 60), Resources: []string{"R0"}}},
	} {
		if faults := term.NewPlanner(schedule(t, editions, changes...)).Check().Faults; !strings.Contains(faults.Error(), want) {
			t.Errorf("got %v, want %q", faults, want)
		}
	}
	// The cancelled meeting makes room for the moved one.
	pl := term.NewPlanner(schedule(t, editions, model.Change{Kind: model.ChangeCancel, Event: "E0.5", Date: tuesday}, with(func(c *model.Change) { c.Start = nil })))
	if f := pl.Check(); len(f.Faults)+len(f.Warnings) > 0 {
		t.Errorf("got %v", f)
	}
	if free := pl.FreeRooms(monday, 8*60, 9*60, 30); len(free) != 6 || free[0].ID != "R0" || len(pl.FreeRooms(monday, 8*60, 9*60, 31)) > 0 {
		t.Errorf("%d rooms are free; want R0, which its meeting has left, and the five of the late classes", len(free))
	}
}

// BenchmarkAWeeksAbsence proposes for all that a teacher has in a week, among 2,000 events.
func BenchmarkAWeeksAbsence(b *testing.B) {
	editions := []model.Edition{school(b, 80)}
	away := model.Change{Kind: model.ChangeAbsence, Actor: "T10", Date: monday, To: monday.AddDate(0, 0, 4)}
	for b.Loop() {
		pl := term.NewPlanner(schedule(b, editions, away))
		for _, m := range pl.Hit(&away) {
			pl.Remedies(&away, &m, monday, 3)
		}
	}
}

func TestRemediesHeedStudentsTravelAndClosedRooms(t *testing.T) {
	d := model.Definition{
		Calendar: model.Calendar{
			Start: monday, Weeks: 1, Days: []model.Day{{Name: "Mon"}, {Name: "Tue"}},
			Periods: []model.Period{{From: 480, To: 540}, {From: 540, To: 600}, {From: 600, To: 660}, {From: 660, To: 720}, {From: 720, To: 780}},
		},
		Actors:    must[*actors.Tree](t)(actors.New([]actors.Actor{{ID: "T", Kind: actors.Teacher}})),
		Resources: []model.Resource{{ID: "Near", Seats: 9, Closed: []model.Time{{Days: 2, Start: 660, Length: 60}}}, {ID: "Far"}},
		Distances: []model.Distance{{From: "Near", To: "Far", Minutes: 30}},
		Events: []model.Event{
			{ID: "Lost", Actors: []int{0}, Needs: []model.Need{{Resources: []int{0}}}}, {ID: "Away", Actors: []int{0}, Needs: []model.Need{{Resources: []int{1}}}}, {ID: "Elective"},
		},
		Students: []model.Student{{ID: "S", Courses: []int{0, 1}}},
	}
	for _, e := range []int{0, 2} {
		parts := []model.Part{{ID: "P", Sections: []model.Section{{Event: e}}}}
		d.Courses = append(d.Courses, model.Course{ID: fmt.Sprint("C", e), Configurations: []model.Configuration{{ID: "K", Parts: parts}}})
	}
	editions := []model.Edition{{Problem: must[*model.Problem](t)(model.New(d)), Timetable: model.Timetable{
		{Placed: true, Resources: []int{0}, Students: []int{0}}, {Placed: true, Day: 1, Resources: []int{1}}, {Placed: true, Day: 1, Period: 2, Students: []int{0}},
	}}}
	away := model.Change{Kind: model.ChangeAbsence, Actor: "T", Date: monday, To: monday}
	pl := term.NewPlanner(schedule(t, editions, away))
	// On Tuesday the teacher is busy at 8 and on the way at 9, the student is busy at 10, and the room is closed at 11.
	if got := pl.Remedies(&away, &pl.Hit(&away)[0], monday, 0); len(got) != 1 || got[0].What != "Tue 9 Mar 12:00–13:00" {
		t.Errorf("got %v", got)
	}
}

func TestAnotherRoomForAMovedMeetingKeepsItsNewTime(t *testing.T) {
	tuesday := monday.AddDate(0, 0, 1)
	move := model.Change{Kind: model.ChangeMove, Event: "E0.0", Date: monday, To: tuesday, Start: new(14 * 60)}
	closure := model.Change{Kind: model.ChangeClosure, Resources: []string{"R0"}, Date: tuesday, To: tuesday, Start: move.Start}
	pl := term.NewPlanner(schedule(t, []model.Edition{school(t, 10)}, move, closure))
	const want = `<move event="E0.0" date="2027-03-08" to="2027-03-09" start="14:00" resources="R1"/>`
	if got := term.Element(pl.Remedies(&closure, &pl.Hit(&closure)[0], monday, 1)[0].Change); got != want {
		t.Errorf("got %s", got)
	}
}

func TestARemedySaysWhichRelationItBreaks(t *testing.T) {
	edition, tuesday := school(t, 40), monday.AddDate(0, 0, 1)
	related := []int{250, 255} // E10.0 on Monday and E10.5 on Tuesday, both at 8 in R10
	edition.Problem = must[*model.Problem](t)(edition.Problem.WithRules([]model.Rule{
		{Kind: model.Order, Events: related, Source: model.Source{File: "prefs/a.xml", Line: 2}},
		{Kind: model.SameResource, Events: related, Source: model.Source{File: "prefs/a.xml", Line: 3}},
	}))
	const order, sameRoom = "breaks the order rule at prefs/a.xml:2", "breaks the same-resource rule at prefs/a.xml:3"
	remedy := func(changes ...model.Change) term.Remedy {
		pl := term.NewPlanner(schedule(t, []model.Edition{edition}, changes...))
		found := pl.Remedies(&changes[0], &pl.Hit(&changes[0])[0], monday, 1)
		return found[slices.IndexFunc(found, func(r term.Remedy) bool { return r.Kind != "cover" })]
	}
	absence := model.Change{Kind: model.ChangeAbsence, Actor: "T10", Date: monday, To: monday}
	makeUp := remedy(absence)
	if makeUp.Why != "R10, "+order {
		t.Errorf("a make-up after the lesson that must follow: %+v", makeUp)
	}
	if f := term.NewPlanner(schedule(t, []model.Edition{edition}, makeUp.Change)).Check(); len(f.Faults) > 0 || !strings.Contains(f.Warnings.Error(), order) {
		t.Errorf("once it is accepted: %v", f)
	}
	later := model.Change{Kind: model.ChangeMove, Event: "E10.5", Date: tuesday, Start: new(14 * 60)}
	if got := remedy(absence, later); got.Why != "R10" {
		t.Errorf("with that lesson moved to the afternoon: %+v", got)
	}
	if got := remedy(model.Change{Kind: model.ChangeClosure, Resources: []string{"R10"}, Date: monday, To: monday}); !strings.HasSuffix(got.Why, sameRoom) {
		t.Errorf("another room: %+v", got)
	}
}
