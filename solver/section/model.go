package section

import (
	"fmt"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// Model restates a result of [Solve] as a problem of package model, with its timetable.
//
// The calendar is one day, "Week". Each section is an event, in the order of [Result.Sections], and a group whose
// members are its students. The rooms, and the teachers of each subject, are one resource with that capacity. An id
// that holds a comma, or would be used twice, is changed, and stays whole in the name. Where there are half-year
// courses, the term has two weeks, which stand for the halves.
func (p *Problem) Model(r *Result) (*model.Problem, model.Timetable, error) {
	d := model.Definition{Name: "Sections", Calendar: model.Calendar{Days: []model.Day{{Name: "Week"}}}}
	for period := range p.Periods {
		d.Calendar.Periods = append(d.Calendar.Periods, model.Period{Name: fmt.Sprint("Period ", period+1)})
	}
	var pools [][]int
	d.Resources, pools = p.pools()

	taken := ids{}
	var list []actors.Actor
	for _, student := range p.Students {
		actor := actors.Actor{ID: taken.claim(student.ID), Size: 1}
		if actor.ID != student.ID {
			actor.Name = student.ID
		}
		list = append(list, actor)
	}
	everyone := taken.claim("students")
	for i := range list {
		list[i].Parent = everyone
	}
	list = append(list, actors.Actor{ID: everyone, Kind: actors.Group})
	for _, section := range r.Sections {
		course := p.Courses[section.Course]
		event := model.Event{
			ID: taken.claim(fmt.Sprintf("%s-%d", course.ID, section.Number)), Tags: []string{ids{}.claim(course.ID)},
			Name: fmt.Sprintf("%s (%d)", course.ID, section.Number),
		}
		if course.Half != WholeYear {
			event.Weeks, d.Calendar.Weeks = []int{course.Half}, len(halves)
		}
		for _, pool := range pools[section.Course] {
			event.Needs = append(event.Needs, model.Need{Resources: []int{pool}})
		}
		if len(section.Students) > 0 {
			class := actors.Actor{ID: event.ID, Kind: actors.Group}
			for _, s := range section.Students {
				class.Members = append(class.Members, list[s].ID)
			}
			event.Actors, list = []int{len(list)}, append(list, class)
		}
		d.Events = append(d.Events, event)
	}
	var err error
	d.Actors, err = actors.New(list)
	if err != nil {
		return nil, nil, err
	}
	problem, err := model.New(d)
	return problem, p.timetable(r.Sections), err
}

func (p *Problem) timetable(sections []Section) model.Timetable {
	_, pools := p.pools()
	t := make(model.Timetable, len(sections))
	for x, section := range sections {
		t[x] = model.Placement{Placed: true, Period: section.Period, Resources: append([]int(nil), pools[section.Course]...)}
	}
	return t
}

// pools returns a resource for each limit on rooms or teachers, and for each course those that its sections use.
func (p *Problem) pools() (resources []model.Resource, byCourse [][]int) {
	taken, bySubject := ids{}, map[string]int{}
	add := func(name string, capacity int) int {
		resources = append(resources, model.Resource{ID: taken.claim(name), Capacity: min(capacity, MaxSections)})
		return len(resources) - 1
	}
	if p.Rooms > 0 {
		add("Rooms", p.Rooms)
	}
	byCourse = make([][]int, len(p.Courses))
	for c, course := range p.Courses {
		if p.Rooms > 0 {
			byCourse[c] = []int{0}
		}
		if teachers := p.Teachers[course.Subject]; teachers > 0 {
			if _, known := bySubject[course.Subject]; !known {
				bySubject[course.Subject] = add(course.Subject+" teachers", teachers)
			}
			byCourse[c] = append(byCourse[c], bySubject[course.Subject])
		}
	}
	return resources, byCourse
}

// ids are those in use.
type ids map[string]bool

// claim returns a new id, as like name as a workspace allows.
func (taken ids) claim(name string) string {
	base := strings.Join(strings.Fields(strings.ReplaceAll(name, ",", ";")), " ")
	id := base
	for n := 2; id == "" || taken[id]; n++ {
		id = fmt.Sprintf("%s~%d", base, n)
	}
	taken[id] = true
	return id
}
