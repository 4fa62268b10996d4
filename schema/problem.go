package schema

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

const maxActors = 200_000

// problemReader builds a definition from problem.xml.
type problemReader struct {
	model.Definition
	names
	patterns text.Index
	grid     *when.Grid // nil if the calendar could not be read
	spelt    int        // see maxSpelt
}

// names finds what both problem.xml and descriptors refer to.
type names struct {
	actors, resources, features text.Index
}

// readProblem returns the problem without rules, and whether its calendar could be read. If there are faults, it
// still returns something with the ids that the descriptors can be checked against.
func readProblem(root element) (*model.Problem, bool) {
	var r problemReader
	r.Name = root.text("name")
	timed := false
	switch calendars := root.find("calendar"); len(calendars) {
	case 0:
		root.failf(`there is no <calendar>; add one, such as <calendar days="Monday,Tuesday" from="08:00" to="16:00"/>`)
	case 1:
		r.Calendar, timed = readCalendar(calendars[0])
	default:
		calendars[1].failf("this is a second <calendar>; keep one")
	}
	if timed {
		r.grid = when.New(&r.Calendar)
	} else {
		r.Calendar = model.Calendar{Days: make([]model.Day, 1), Periods: make([]model.Period, model.MaxPeriods)}
	}
	r.readActors(upTo(maxActors, nested(root.find("actors/actor"))))
	r.readResources(upTo(model.MaxResources, root.find("resources/resource")))
	r.readDistances(root.find("distances/distance"))
	r.readPatterns(root.find("patterns/pattern"))
	r.readEvents(upTo(model.MaxEvents, root.find("events/event")))
	r.readStudents(root.named("students"), r.readCourses(root.find("courses/course")))
	if len(*root.faults) > 0 { // what was left out of these would only make more errors
		r.dropUniversity()
	}

	p, err := model.New(r.Definition)
	if err != nil {
		addFaults(root.faults, root.file, err)
		p = r.outline()
	}
	return p, timed
}

// nested returns the elements, each followed by all that it holds.
func nested(elements []element) []element {
	var all []element
	for _, el := range elements {
		all = append(append(all, el), nested(el.children())...)
	}
	return all
}

// upTo cuts a list off at its limit, which is a fault.
func upTo(limit int, elements []element) []element {
	if len(elements) > limit {
		elements[limit].failf("there are more than %d %ss; split the problem", limit, elements[limit].Data)
		return elements[:limit]
	}
	return elements
}

// outline is the problem cut down to what cannot be wrong, or nil if even that is too large.
func (r *problemReader) outline() *model.Problem {
	r.dropUniversity()
	for i, resource := range r.Resources {
		r.Resources[i] = model.Resource{ID: resource.ID, Features: resource.Features}
	}
	for i, event := range r.Events {
		r.Events[i] = model.Event{ID: event.ID, Family: event.Family, Actors: event.Actors, Tags: event.Tags}
	}
	p, _ := model.New(r.Definition)
	return p
}

func (r *problemReader) dropUniversity() {
	r.Patterns, r.Distances, r.Courses, r.Students = nil, nil, nil, nil
	for e := range r.Events {
		r.Events[e].Pattern = ""
	}
}

// declare adds an element's id to an index, and reports false if it has none that can be used.
func declare(el element, id string, index *text.Index) bool {
	_, taken := index.Exact(id)
	switch {
	case id == "":
	case strings.Contains(id, ","):
		el.failf("the id %q has a comma, which separates the ids of a list; take it out", id)
	case taken:
		el.failf("the id %q is used twice; give each %s its own id", id, el.Data)
	default:
		return index.Add(id)
	}
	return false
}

func (r *problemReader) readActors(elements []element) {
	elements = slices.DeleteFunc(elements, func(el element) bool { return !declare(el, el.required("id"), &r.actors) })
	list := make([]actors.Actor, len(elements))
	for i, el := range elements {
		list[i] = actors.Actor{
			ID: el.text("id"), Name: el.text("name"), Kind: actors.Kind(el.choice("kind", string(actors.Teacher), string(actors.Group))),
			Size: el.number("size", 0, model.MaxNumber), Seniority: el.number("seniority", 1, model.MaxNumber), Email: el.value("email"),
		}
		parent := element{Node: el.Parent}.text("id")
		if _, declared := r.actors.Exact(parent); declared {
			list[i].Parent = parent
		}
		for _, member := range el.lookUp(el.text("members"), "actor", &r.actors) {
			list[i].Members = append(list[i].Members, r.actors.Name(member))
		}
	}
	var err error
	r.Actors, err = actors.New(list)
	if fault, ok := errors.AsType[*actors.Error](err); ok {
		elements[fault.Actor].check(err)
		for i := range list {
			list[i].Parent, list[i].Members = "", nil
		}
		r.Actors, _ = actors.New(list)
	}
}

func (r *problemReader) readResources(elements []element) {
	elements = slices.DeleteFunc(elements, func(el element) bool { return !declare(el, el.required("id"), &r.resources) })
	for _, el := range elements {
		resource := model.Resource{
			ID: el.text("id"), Name: el.text("name"), Site: el.text("site"), Source: el.source(),
			Capacity: el.number("capacity", 1, model.MaxNumber), Seats: el.number("seats", 0, model.MaxNumber),
			Features: text.Distinct(text.List(el.text("features"))),
			Members:  el.lookUp(el.value("members"), "resource", &r.resources), Closed: r.closures(el),
		}
		for _, part := range el.named("part") {
			if members := part.lookUp(part.required("members"), "resource", &r.resources); len(members) > 0 {
				resource.Parts = append(resource.Parts, members)
			}
		}
		for _, attr := range []string{"capacity", "seats", "site", "features"} {
			if el.has("members") && el.text(attr) != "" {
				el.failf("%q is a choice among its members and has no %s of its own; put that on the members", resource.ID, attr)
			}
		}
		r.Resources = append(r.Resources, resource)
	}
	r.indexFeatures(r.Resources)
}

func (n *names) indexFeatures(resources []model.Resource) {
	for _, resource := range resources {
		for _, feature := range resource.Features {
			if _, seen := n.features.Exact(feature); !seen {
				n.features.Add(feature)
			}
		}
	}
}

// need reads a <res>, in an event or in a descriptor.
func (n *names) need(el element) model.Need {
	need := model.Need{
		Resources: el.lookUp(el.value("id"), "resource", &n.resources), Source: el.source(),
		Quantity:        el.number("quantity", 1, model.MaxQuantity),
		OverflowPenalty: el.optional("overflow-penalty", 0, model.MaxNumber), Optional: el.flag("optional"), Split: el.flag("split"),
	}
	for _, feature := range el.lookUp(el.value("features"), "resource with the feature", &n.features) {
		need.Features = append(need.Features, n.features.Name(feature))
	}
	return need
}

func (r *problemReader) readEvents(elements []element) {
	var ids text.Index // of events and of families
	for _, el := range elements {
		event := r.readEvent(el)
		count := el.number("count", 1, model.MaxEvents)
		switch {
		case !declare(el, event.ID, &ids):
		case len(r.Events)+max(1, count) > model.MaxEvents:
			el.failf("there are more than %d events; lower count, or split the problem", model.MaxEvents)
			return
		case count == 0:
			r.Events = append(r.Events, event)
		default:
			event.Family = event.ID
			for i := range count {
				event.ID = memberID(event.Family, i)
				if declare(el, event.ID, &ids) {
					r.Events = append(r.Events, event)
				}
			}
		}
	}
}

// memberID is the id of an event that was written with a count.
func memberID(family string, i int) string { return family + "." + strconv.Itoa(i+1) }

func (r *problemReader) readEvent(el element) model.Event {
	event := model.Event{
		ID: el.required("id"), Name: el.text("name"), Source: el.source(),
		Actors: el.lookUp(el.text("actors"), "actor", &r.actors), Tags: text.Distinct(text.List(el.text("tags"))),
		Length: el.number("length", 1, model.MaxNumber), Size: el.optional("size", 0, model.MaxNumber),
		Frequency: enum(el, "frequency", model.Weekly, model.Fortnightly, model.OddWeeksOnly, model.EvenWeeksOnly),
		Weeks:     readWeeks(el), Repetitions: el.number("repetitions", 1, model.MaxWeeks),
	}
	for _, res := range el.named("res") {
		event.Needs = append(event.Needs, r.need(res))
	}
	r.readPatterned(el, &event)
	return event
}

func readWeeks(el element) []int {
	weeks, err := when.Weeks(el.value("weeks"), model.MaxWeeks)
	el.check(err)
	return weeks
}
