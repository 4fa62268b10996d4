package tiny

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// These two problems are far too large to enumerate, yet a search gets near its best on them in a fraction of a second.
// They are for tests of how low a cost it reaches.

// Curricula returns a problem in the manner of ITC-2007, in which many moves keep the hard rules.
func Curricula(seed int) *model.Problem {
	const courses, lectures, teachers, curricula, rooms = 45, 4, 20, 30, 7
	m := newWeek(seed, teachers, curricula)
	all := make([]int, rooms)
	for r := range rooms {
		all[r] = r
		m.d.Resources = append(m.d.Resources, model.Resource{ID: fmt.Sprint("R", r), Seats: 30 + 20*r})
	}
	attendees := make([][]int, courses)
	for c := range curricula {
		for _, course := range m.Perm(courses)[:4] {
			attendees[course] = append(attendees[course], teachers+c)
		}
	}
	for course := range courses {
		event := model.Event{
			Actors: append(attendees[course], course%teachers), Size: new(m.between(10, 110)),
			Needs: []model.Need{{Resources: all, OverflowPenalty: new(1)}},
		}
		var events []int
		for range lectures {
			events = append(events, m.add(event))
		}
		m.d.Rules = append(m.d.Rules,
			model.Rule{Kind: model.Days, Events: events, Min: lectures, Penalty: 5},
			model.Rule{Kind: model.SameResource, Events: events, Penalty: 1})
	}
	for c := range curricula {
		m.ruleFor(teachers+c, model.Rule{Kind: model.Isolated, Penalty: 2})
	}
	return must(model.New(m.d))
}

// School returns a problem whose classes are taught in every period, and whose teachers can spare little, so that few
// moves keep the hard rules. The rules are drawn around a timetable that keeps them.
func School(seed int) *model.Problem {
	const teachers, classes = 10, 7
	m := newWeek(seed, teachers, classes)
	lessons, daily := make([][]int, teachers*classes), make([]int, teachers*classes) // by teacher and class
	away := make([][]model.Window, teachers)
	for day := range m.d.Calendar.Days {
		today := make([]int, len(daily))
		for period := range m.d.Calendar.Periods {
			for class, teacher := range m.Perm(teachers) {
				if class >= classes {
					if m.oneIn(2) {
						away[teacher] = append(away[teacher], model.Window{Day: day, From: period, To: period + 1})
					}
					continue
				}
				subject := teacher*classes + class
				lessons[subject] = append(lessons[subject], m.add(model.Event{Actors: []int{teacher, teachers + class}}))
				today[subject]++
				daily[subject] = max(daily[subject], today[subject])
			}
		}
	}
	for subject, events := range lessons {
		m.d.Rules = append(m.d.Rules,
			model.Rule{Kind: model.Hours, Events: events, Max: &daily[subject]},
			model.Rule{Kind: model.Isolated, Events: events, Penalty: 1})
	}
	for teacher := range teachers {
		m.ruleFor(teacher, model.Rule{Kind: model.Exclude, Times: away[teacher]})
		m.ruleFor(teacher, model.Rule{Kind: model.Splits, Penalty: 3})
	}
	return must(model.New(m.d))
}

// newWeek begins a problem of five days of six periods. Its actors are the teachers, followed by the groups.
func newWeek(seed, teachers, groups int) *maker {
	m := &maker{Rand: rand.New(rand.NewPCG(uint64(seed), 2))}
	m.d.Calendar = model.Calendar{Days: make([]model.Day, 5), Periods: make([]model.Period, 6)}
	list := make([]actors.Actor, teachers+groups)
	for i := range list {
		list[i].ID = fmt.Sprint("A", i)
	}
	m.d.Actors = must(actors.New(list))
	return m
}

// add names an event, and returns its position.
func (m *maker) add(event model.Event) int {
	event.ID = fmt.Sprint("E", len(m.d.Events))
	m.d.Events = append(m.d.Events, event)
	return len(m.d.Events) - 1
}

// ruleFor adds a rule on all of an atomic actor's events.
func (m *maker) ruleFor(actor int, rule model.Rule) {
	rule.Actor = m.d.Actors.Actor(actor).ID
	for e, event := range m.d.Events {
		if slices.Contains(event.Actors, actor) {
			rule.Events = append(rule.Events, e)
		}
	}
	m.d.Rules = append(m.d.Rules, rule)
}
