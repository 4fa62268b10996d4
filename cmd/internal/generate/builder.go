// Package generate makes seeded random problems that are known to have a timetable.
//
// Each generator first plants a timetable, and then writes down only those hard rules that the planted one keeps.
// Wishes are drawn freely, so the planted timetable is feasible but seldom good. The same arguments always give the
// same problem. builder.go holds what the generators share; each of the other files is one kind of problem.
package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// Planted is a problem with a timetable that keeps all of its hard rules.
type Planted struct {
	Problem   *model.Problem
	Timetable model.Timetable
	// Files are the same problem in other formats, by name.
	Files map[string][]byte
}

// The two roots of every generated tree of actors.
const (
	teachersID = "teachers"
	studentsID = "students"
)

// builder grows a problem and its planted timetable together.
type builder struct {
	*rand.Rand
	model.Definition
	actors  []actors.Actor
	planted model.Timetable
	// taken holds the periods in which a person or a room is not free, one bit each.
	taken map[diary]uint64
}

// diary is one day of an actor or a room, in odd or in even weeks.
type diary struct {
	room    bool
	who     int
	day     int
	oddWeek bool
}

func newRand(seed int64) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func newBuilder(random *rand.Rand, name string, calendar model.Calendar) *builder {
	return &builder{
		Rand: random, Definition: model.Definition{Name: name, Calendar: calendar}, taken: map[diary]uint64{},
		actors: []actors.Actor{{ID: teachersID, Kind: actors.Teacher}, {ID: studentsID, Kind: actors.Group}},
	}
}

// hourly is a calendar of one-hour periods from eight in the morning.
func hourly(days, periods int) model.Calendar {
	c := model.Calendar{Unit: 60}
	for _, name := range []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}[:days] {
		c.Days = append(c.Days, model.Day{Name: name})
	}
	for period := range periods {
		c.Periods = append(c.Periods, model.Period{From: (8 + period) * 60, To: (9 + period) * 60})
	}
	return c
}

// retry runs a planting that can paint itself into a corner until it does not.
func retry(plant func() *builder) (*Planted, error) {
	const attempts = 50
	for range attempts {
		if b := plant(); b != nil {
			return b.finish()
		}
	}
	return nil, fmt.Errorf("no timetable could be planted in %d attempts; allow more teachers", attempts)
}

// finish builds the problem. A rule that names an actor and no events covers all of that actor's.
func (b *builder) finish() (*Planted, error) {
	var err error
	b.Actors, err = actors.New(b.actors)
	if err != nil {
		return nil, err
	}
	rules := b.Rules
	b.Rules = nil
	p, err := model.New(b.Definition)
	if err != nil {
		return nil, err
	}
	for i := range rules {
		if actor, named := p.Actors.Find(rules[i].Actor); named && rules[i].Events == nil {
			rules[i].Events = p.EventsOf(actor)
		}
	}
	p, err = p.WithRules(slices.DeleteFunc(rules, func(r model.Rule) bool { return len(r.Events) == 0 }))
	return &Planted{Problem: p, Timetable: b.planted}, err
}

func (b *builder) addActor(a actors.Actor) int {
	b.actors = append(b.actors, a)
	return len(b.actors) - 1
}

var (
	givenNames = []string{"Ada", "Bogdan", "Chiara", "Dmitri", "Elif", "Farid", "Greta", "Hiro", "Ioana", "Jonas", "Kemi",
		"Luis", "Maren", "Nikos", "Oona", "Pavel", "Rania", "Sven", "Tala", "Umar", "Vera", "Wen", "Yara", "Zoltán"}
	familyNames = []string{"Albu", "Berg", "Costa", "Demir", "Eze", "Fontaine", "Grant", "Haddad", "Ito", "Jansen", "Kovács",
		"Lindqvist", "Moreau", "Novak", "Okoye", "Petrov", "Quinn", "Rossi", "Sato", "Toma", "Uribe", "Vasquez", "Weiss"}
)

func (b *builder) addTeacher(id, parent string) int {
	name := pick(b.Rand, givenNames) + " " + pick(b.Rand, familyNames)
	return b.addActor(actors.Actor{ID: id, Name: name, Parent: parent, Seniority: 1 + b.IntN(3)})
}

func (b *builder) addResource(r model.Resource) int {
	b.Resources = append(b.Resources, r)
	return len(b.Resources) - 1
}

// addRooms adds n rooms alike and a generic resource for them all, which it returns.
func (b *builder) addRooms(id string, n int, room model.Resource) int {
	generic := model.Resource{ID: id + "s"}
	for i := range n {
		room.ID = fmt.Sprintf("%s%d", id, i+1)
		generic.Members = append(generic.Members, b.addResource(room))
	}
	return b.addResource(generic)
}

func (b *builder) addRule(r model.Rule) { b.Rules = append(b.Rules, r) }

// diaries visits the days that a placement takes up for some actors or rooms.
func diaries(room bool, who []int, at model.Placement, visit func(diary)) {
	for _, one := range who {
		if at.Week != model.EvenWeeks {
			visit(diary{room, one, at.Day, true})
		}
		if at.Week != model.OddWeeks {
			visit(diary{room, one, at.Day, false})
		}
	}
}

func periodBits(from, length int) uint64 { return (1<<length - 1) << from }

func (b *builder) free(room bool, who []int, at model.Placement, length int) bool {
	var taken uint64
	diaries(room, who, at, func(d diary) { taken |= b.taken[d] })
	return taken&periodBits(at.Period, length) == 0
}

func (b *builder) take(room bool, who []int, at model.Placement, length int) {
	diaries(room, who, at, func(d diary) { b.taken[d] |= periodBits(at.Period, length) })
}

// put adds an event at a given place, and returns its position. People are its atomic actors.
func (b *builder) put(event model.Event, people []int, at model.Placement) int {
	b.take(false, people, at, event.Length)
	b.take(true, at.Resources, at, event.Length)
	b.Events, b.planted = append(b.Events, event), append(b.planted, at)
	return len(b.Events) - 1
}

// plant adds an event that needs one room out of some generic resources, at a random allowed start where its people
// and a room are free. It reports whether there is one.
func (b *builder) plant(event model.Event, people []int, allowed func(day, period int) bool) bool {
	periods, breaks := len(b.Calendar.Periods), b.Calendar.Masks(b.Calendar.Breaks)
	for _, slot := range b.Perm(len(b.Calendar.Days) * periods) {
		at := model.Placement{Placed: true, Day: slot / periods, Period: slot % periods, Week: pick(b.Rand, event.Frequency.Choices())}
		if at.Period+event.Length > periods || breaks[at.Day]&periodBits(at.Period, event.Length) != 0 ||
			!allowed(at.Day, at.Period) || !b.free(false, people, at, event.Length) {
			continue
		}
		for _, generic := range event.Needs[0].Resources {
			for _, room := range b.Resources[generic].Members {
				at.Resources = []int{room}
				if b.free(true, at.Resources, at, event.Length) {
					b.put(event, people, at)
					return true
				}
			}
		}
	}
	return false
}

// away keeps a teacher from teaching on one day. It must come before the teacher's events are planted.
func (b *builder) away(teacher, day int) {
	periods := len(b.Calendar.Periods)
	b.take(false, []int{teacher}, model.Placement{Day: day}, periods)
	b.addRule(model.Rule{Kind: model.Exclude, Actor: b.actors[teacher].ID, Times: []model.Window{{Day: day, To: periods}}})
}

// daily is the same periods on every day.
func (b *builder) daily(from, to int) []model.Window {
	var windows []model.Window
	for day := range b.Calendar.Days {
		windows = append(windows, model.Window{Day: day, From: from, To: to})
	}
	return windows
}

func needs(resources ...int) []model.Need { return []model.Need{{Resources: resources}} }

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// inRange checks one size that the user chose.
func inRange(name string, n, low, high int) error {
	if n < low || n > high {
		return fmt.Errorf("%d is out of range for %s; give from %d to %d", n, name, low, high)
	}
	return nil
}
