// Package ctt reads the curriculum-based course timetabling format of the Second International Timetabling
// Competition (ITC-2007, track 3; Di Gaspero, McCollum and Schaerf), and reads and writes its solutions.
//
// A problem becomes an ordinary [model.Problem] with the competition's costs. Teachers and curricula are atomic
// actors. A course is a family of one-period events, each needing any room at 1 for each missing seat. Its minimum of
// working days is a days rule at 5, its room stability a same-resource rule at 1 and its unavailable periods are hard
// excludes. Each curriculum has an isolated rule at 2.
package ctt

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// The competition's weights.
const (
	seatPenalty     = 1
	daysPenalty     = 5
	isolatedPenalty = 2
	roomPenalty     = 1
)

// maxRows bounds the lines of a file, and the places of all lectures in all curricula.
const maxRows = 2_000_000

// Read reads a .ctt file. The error is a [model.Errors] with every fault in it.
func Read(name string, data []byte) (*model.Problem, error) {
	var r reader
	f, err := split(name, data, &r.faults)
	if err != nil {
		return nil, err
	}
	r.Name = f.name()
	r.Calendar = calendar(f.number("Days", 1, model.MaxDays), f.number("Periods_per_day", 1, model.MaxPeriods))
	r.Calendar.Source = model.Source{File: name, Line: 1}
	r.readCourses(f.section("COURSES", "Courses"))
	r.readRooms(f.section("ROOMS", "Rooms"))
	r.readCurricula(f.section("CURRICULA", "Curricula"))
	if bans := f.section("UNAVAILABILITY_CONSTRAINTS", "Constraints"); len(r.Calendar.Days) > 0 && len(r.Calendar.Periods) > 0 {
		r.readBans(bans)
	}
	if len(r.faults) > 0 {
		slices.SortStableFunc(r.faults, func(a, b model.Error) int { return a.Source.Line - b.Source.Line })
		return nil, r.faults
	}
	r.Actors, err = actors.New(r.actors)
	if err != nil {
		return nil, text.Fault(name, 0, "%v", err)
	}
	return model.New(r.Definition)
}

type reader struct {
	model.Definition
	faults   model.Errors
	actors   []actors.Actor
	actorIDs text.Index
	courses  text.Index
	lectures [][]int // by course
}

// calendar invents names and times, which the format does not have, so that a grid reads like a week.
func calendar(days, periods int) model.Calendar {
	c := model.Calendar{Unit: 60}
	for day := range days {
		name := time.Weekday((day + 1) % 7).String()
		if days > 7 {
			name = fmt.Sprintf("Day %d", day+1)
		}
		c.Days = append(c.Days, model.Day{Name: name})
	}
	const morning, evening = 8 * 60, 24 * 60
	for c.Unit*periods > evening-morning {
		c.Unit /= 2
	}
	for period := range periods {
		c.Periods = append(c.Periods, model.Period{From: morning + period*c.Unit, To: morning + (period+1)*c.Unit})
	}
	return c
}

// addActor gives an actor an id that no other has: the format lets a teacher and a curriculum share a name.
func (r *reader) addActor(name string, kind actors.Kind) int {
	actor := actors.Actor{ID: name, Kind: kind}
	if !r.actorIDs.Add(name) {
		actor.ID, actor.Name = name+" (curriculum)", name // a name in the file has no spaces
	}
	r.actors = append(r.actors, actor)
	return len(r.actors) - 1
}

func (r *reader) readCourses(rows []row) {
	teachers := map[string]int{}
	for _, row := range rows {
		if !row.declares(&r.courses, "course") {
			continue
		}
		r.lectures = append(r.lectures, nil)
		if !row.holds(5, "course, teacher, lectures, working days and students") {
			continue
		}
		course, teacher := row.words[0], row.id(1)
		if _, seen := teachers[teacher]; !seen {
			teachers[teacher] = r.addActor(teacher, actors.Teacher)
		}
		count := row.number(2, "the number of lectures", 0, model.MaxEvents-len(r.Events))
		days := row.number(3, "the number of working days", 0, model.MaxNumber)
		students := row.number(4, "the number of students", 0, model.MaxNumber)
		var lectures []int
		for i := range count {
			lectures = append(lectures, len(r.Events))
			r.Events = append(r.Events, model.Event{
				ID: course + "." + strconv.Itoa(i+1), Family: course, Actors: []int{teachers[teacher]}, Size: &students,
				Needs: []model.Need{{OverflowPenalty: new(seatPenalty), Source: row.source}}, Source: row.source,
			})
		}
		r.lectures[len(r.lectures)-1] = lectures
		rule := model.Rule{Source: row.source, Actor: teacher, Events: lectures}
		if days > 1 && count > 0 {
			spread := rule
			spread.Kind, spread.Penalty, spread.Min = model.Days, daysPenalty, days
			r.Rules = append(r.Rules, spread)
		}
		if count > 1 {
			rule.Kind, rule.Penalty = model.SameResource, roomPenalty
			r.Rules = append(r.Rules, rule)
		}
	}
}

func (r *reader) readRooms(rows []row) {
	var rooms text.Index
	var seating []int
	var seatless model.Source
	for _, row := range rows {
		if row.holds(2, "room and seats") && row.declares(&rooms, "room") {
			seats := row.number(1, "the number of seats", 0, model.MaxNumber)
			if seats > 0 {
				seating = append(seating, len(r.Resources))
			} else {
				seatless = row.source
			}
			r.Resources = append(r.Resources, model.Resource{ID: row.words[0], Seats: max(1, seats), Source: row.source})
		}
	}
	if len(seating) < len(r.Resources) {
		r.chargeSeatless(seatless, seating)
	}
}

// chargeSeatless prices the rooms that seat nobody. A resource of 0 seats would take any event, so they have one seat,
// and a lecture with students pays for that seat too if it is not in one of the other rooms.
func (r *reader) chargeSeatless(source model.Source, seating []int) {
	rule := model.Rule{Kind: model.Res, Source: source, Penalty: seatPenalty, Need: model.Need{Resources: seating, Source: source}}
	for e, event := range r.Events {
		if *event.Size > 0 {
			rule.Events = append(rule.Events, e)
		}
	}
	if len(seating) == 0 {
		rule.Kind, rule.Need = model.Include, model.Need{} // at no time, so each of them pays
	}
	if len(rule.Events) > 0 {
		r.Rules = append(r.Rules, rule)
	}
}

func (r *reader) readCurricula(rows []row) {
	var curricula text.Index
	places := 0
	for _, row := range rows {
		if len(row.words) < 2 {
			row.holds(2, "curriculum, number of courses and those courses")
			continue
		}
		if n := row.number(1, "the number of courses", 0, maxRows); n != len(row.words)-2 {
			row.failf("the curriculum should have %s courses but lists %d; make the two agree", row.words[1], len(row.words)-2)
		}
		if !row.declares(&curricula, "curriculum") {
			continue
		}
		actor := r.addActor(row.words[0], actors.Group)
		var events []int
		for i := 2; i < len(row.words); i++ {
			if course, ok := row.find(i, &r.courses, "course"); ok {
				places += len(r.lectures[course])
				if places > maxRows {
					row.failf("the curricula hold more than %d lectures in all; split the problem", maxRows)
					return
				}
				events = append(events, r.lectures[course]...)
			}
		}
		slices.Sort(events)
		events = slices.Compact(events)
		for _, e := range events {
			r.Events[e].Actors = append(r.Events[e].Actors, actor)
		}
		if len(events) > 0 {
			r.Rules = append(r.Rules, model.Rule{
				Kind: model.Isolated, Source: row.source, Penalty: isolatedPenalty, Actor: r.actors[actor].ID, Events: events,
			})
		}
	}
}

// readBans makes one rule of the lines that ban neighbouring periods for a course, with the first of them as its source.
func (r *reader) readBans(rows []row) {
	for _, row := range rows {
		if !row.holds(3, "course, day and period") {
			continue
		}
		course, known := row.find(0, &r.courses, "course")
		day := row.number(1, "the day", 0, len(r.Calendar.Days)-1)
		period := row.number(2, "the period", 0, len(r.Calendar.Periods)-1)
		if !known || len(r.lectures[course]) == 0 {
			continue
		}
		events := r.lectures[course]
		if n := len(r.Rules); n > 0 {
			last := &r.Rules[n-1]
			if last.Kind == model.Exclude && last.Events[0] == events[0] && last.Times[0].Day == day && last.Times[0].To == period {
				last.Times[0].To++
				continue
			}
		}
		r.Rules = append(r.Rules, model.Rule{
			Kind: model.Exclude, Source: row.source, Actor: r.actors[r.Events[events[0]].Actors[0]].ID, Events: events,
			Times: []model.Window{{Day: day, From: period, To: period + 1}},
		})
	}
}
