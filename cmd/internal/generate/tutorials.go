package generate

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// Tutorials makes a department of the size in Zhang and Lau's "Constructing University Timetable using Constraint
// Satisfaction Programming Approach", whose data is not public: 24 subjects, 203 events, 12 rooms and 54 periods.
// Every tutorial must follow its lecture.
func Tutorials(seed int64) (*Planted, error) {
	calendar := hourly(5, 11)
	calendar.Breaks = []model.Window{{Day: 2, From: 5, To: 6}}
	random := newRand(seed)
	return retry(func() *builder {
		t := tutorials{builder: newBuilder(random, fmt.Sprintf("Generated lectures and tutorials, seed %d", seed), calendar)}
		t.halls = t.addRooms("Theatre", 2, model.Resource{Seats: 200})
		t.rooms = [2]int{t.addRooms("Classroom", 6, model.Resource{Seats: 25}), t.addRooms("Lab", 4, model.Resource{Seats: 25})}
		// 24 lectures, 3 of them repeated, and 4 tutorials for each of 44 groups.
		for n, groups := range []int{8, 8, 7, 7, 7, 7} {
			if !t.addCohort(n, groups) {
				return nil
			}
		}
		t.addRule(model.Rule{Kind: model.Gaps, Actor: studentsID, Penalty: 1})
		t.addRule(model.Rule{Kind: model.Days, Actor: teachersID, Max: new(3), Penalty: 5})
		return t.builder
	})
}

type tutorials struct {
	*builder
	halls int
	rooms [2]int // classrooms and laboratories
}

// The periods at which evening lectures start and by which the others end.
const (
	eveningStart = 9
	lecturesEnd  = 10
)

func (t tutorials) addCohort(n, groups int) bool {
	id := fmt.Sprintf("C%d", n+1)
	cohort := audience{actor: t.addActor(actors.Actor{ID: id, Name: fmt.Sprint("Cohort ", n+1), Parent: studentsID})}
	for g := range groups {
		cohort.atoms = append(cohort.atoms, t.addActor(actors.Actor{ID: fmt.Sprintf("%s-%d", id, g+1), Parent: id, Size: 18 + t.IntN(7)}))
	}
	first := len(t.Events)
	for s := range 4 {
		subject := fmt.Sprintf("S%d%02d", n+1, s+1)
		lecturer := t.addTeacher("L-"+subject, teachersID)
		if s == 0 { // part-time
			t.away(lecturer, 3+t.IntN(2))
		}
		lecture := model.Event{
			ID: subject, Name: subject + " lecture", Actors: []int{lecturer, cohort.actor}, Length: 2,
			Tags: []string{"lecture"}, Needs: needs(t.halls),
		}
		// Early in the week, to leave room for the tutorials.
		if !t.plant(lecture, append(slices.Clone(cohort.atoms), lecturer), func(day, period int) bool { return day < 3 && period+2 <= lecturesEnd }) {
			return false
		}
		t.addRule(model.Rule{Kind: model.Include, Actor: id, Events: []int{first + s}, Times: t.daily(0, lecturesEnd)})
	}
	for s := range 4 {
		if !t.addTutorials(first+s, cohort, t.rooms[s%2]) {
			return false
		}
	}
	return n >= 3 || t.addRepeat(first+1)
}

func (t tutorials) addTutorials(lecture int, cohort audience, rooms int) bool {
	subject, at, length := t.Events[lecture].ID, t.planted[lecture], 1+t.IntN(2)
	teachers := []int{t.Events[lecture].Actors[0], t.addTeacher("T-"+subject, teachersID)}
	events := []int{lecture}
	for g, group := range cohort.atoms {
		people := []int{teachers[min(g/2, 1)], group} // the lecturer takes two groups
		tutorial := model.Event{
			ID: fmt.Sprintf("%s-T%d", subject, g+1), Name: subject + " tutorial", Actors: people, Length: length,
			Tags: []string{"tutorial"}, Needs: needs(rooms),
		}
		events = append(events, len(t.Events))
		if !t.plant(tutorial, people, func(day, period int) bool { return day > at.Day || day == at.Day && period > at.Period }) {
			return false
		}
	}
	t.addRule(model.Rule{Kind: model.Order, Actor: t.actors[cohort.actor].ID, Events: events, First: []int{lecture}})
	return true
}

// addRepeat gives a lecture again in the evening, for part-time students.
func (t tutorials) addRepeat(lecture int) bool {
	repeat := t.Events[lecture]
	repeat.ID, repeat.Name = repeat.ID+"-repeat", repeat.Name+", repeated"
	repeat.Actors, repeat.Size = repeat.Actors[:1], new(40)
	t.addRule(model.Rule{
		Kind: model.Include, Actor: t.actors[repeat.Actors[0]].ID, Events: []int{len(t.Events)},
		Times: t.daily(eveningStart, len(t.Calendar.Periods)),
	})
	return t.plant(repeat, repeat.Actors, func(_, period int) bool { return period == eveningStart })
}
