package sheet

import (
	"cmp"
	"errors"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// builder gathers a problem from tables, and every fault in them.
type builder struct {
	model.Definition
	*reader
	// old is the problem that the workspace holds, or nil.
	old *model.Problem
	// renamedGroups and renamedRooms are those of old that the tables know by name.
	renamedGroups, renamedRooms renames

	actors                       []actors.Actor
	actorSources                 []model.Source
	actorIDs, roomIDs, roomKinds names
	// alone has the names that some row of events gives by themselves, and alike finds those that look like others.
	alone names
	alike map[actors.Kind]*lookAlikes

	activities []*activity
	courses    map[string][]*activity
	patterns   names
}

func newBuilder(tables []*Table, m Mapping) *builder {
	b := &builder{
		reader: newReader(tables, importLayouts, m), courses: map[string][]*activity{},
		alike: map[actors.Kind]*lookAlikes{actors.Teacher: {people: true}, actors.Group: {}, "": {}},
	}
	b.sort(b.readable())
	b.records[eventsLayout] = append(b.records[eventsLayout], b.records[fetActivitiesLayout]...)
	if len(b.records[eventsLayout]) == 0 && !b.failed() {
		var source model.Source
		way := "give a table with a course column and a row for each event"
		if len(tables) > 0 {
			source.File, way = tables[0].File, way+", or say which it is, as in "+tableFlag(tables[0], "events")
		}
		b.failIn(source, "there are no events; %s", way)
		b.broken[eventsLayout] = true
	}
	return b
}

// sort reads each table as what it holds.
func (b *builder) sort(tables []*Table) {
	var exports, withEvents []*Table
	kinds, fullest := map[*Table]*layout{}, 0
	for _, t := range tables {
		kinds[t] = b.likeliest(t)
		// Student and Course are also the headers of events with their sizes, so requests go by their name.
		if l := requestsLayout; kinds[t] == l && b.said(t) == nil && !newWordSet(l.names+","+l.hints).within(t.Name) {
			kinds[t] = nil
			if b.findHeader(t, eventsLayout).complete() {
				kinds[t] = eventsLayout
			}
		}
		if b.findHeader(t, fetActivitiesLayout).complete() {
			kinds[t], exports = fetActivitiesLayout, append(exports, t)
		}
		if kinds[t].holdsEvents() {
			fullest = max(fullest, len(b.findHeader(t, kinds[t]).position))
		}
	}
	for _, t := range tables {
		switch l, named := kinds[t], b.said(t) != nil; {
		case !named && isFETExtra(t, exports):
			b.skipTable(t, "it is a part of FET's export that adds nothing to the activities")
		case !named && l == eventsLayout && fullest > 1 && len(b.findHeader(t, l).position) == 1 && len(b.findHeader(t, l).unknown()) == 0:
			b.skipTable(t, "it only lists courses; to make an event of each, give %s", tableFlag(t, "events"))
		case l == requestsLayout && t.inWorkbook && b.tables[label(t.Name)] == "" && !b.findHeader(t, l).complete():
			b.skipTable(t, "students' requests need the columns student and course; to map those, first give %s", tableFlag(t, l.name()))
		case l == nil && t.inWorkbook && (fullest > 0 || len(withEvents) > 0 || filled(b.findHeader(t, eventsLayout).titles) < 2):
			b.skipTable(t, "neither its name nor its header says what it holds; to read it, give %s or another meaning", tableFlag(t, "events"))
		default:
			l = cmp.Or(l, eventsLayout)
			b.read(t, l)
			if l.holdsEvents() && len(b.records[l]) > 0 && len(withEvents) > 0 {
				b.notef("%s holds events, and so does %s; both were read, unless you give %s", t, withEvents[0], tableFlag(t, ignore))
			}
			if l.holdsEvents() {
				withEvents = append(withEvents, t)
			}
		}
	}
	if len(exports) > 0 {
		b.notef("%s is FET's export, which holds no calendar and hardly any constraints; import the .fet file to keep them", exports[0])
		if len(b.records[fetStudentsLayout]) == 0 {
			b.notef("without FET's file of students, no group is known to be part of another; give that file too")
		}
	}
}

func (l *layout) holdsEvents() bool { return l == eventsLayout || l == fetActivitiesLayout }

// build reads everything but the term, which must be in the definition already.
func (b *builder) build() *model.Problem {
	b.gatherNames()
	b.matchRenamed()
	b.readTeachers()
	b.readGroups()
	b.readRooms()
	b.readActivities()
	b.nameEvents()
	b.addEvents()
	if b.Actors == nil || len(b.Events) > model.MaxEvents || !b.buildTree() {
		return nil
	}
	b.orderAfterLectures()
	b.readEnrolments()
	b.keepDistances()
	faulty := b.failed()
	p, err := model.New(b.Definition)
	if err == nil {
		p, err = p.WithRules(slices.Concat(b.Rules, b.availability(p), b.personalLimits(p)))
	}
	if !faulty { // or else the model only objects to what stands in for the faulty cells
		b.addFaults(b.atMakeUps(err))
	}
	if !b.failed() {
		b.noteIdleHolidays(&p.Calendar)
		b.noteLostIdentities(p)
	}
	return p
}

// buildTree makes the inclusion tree of the actors so far, and reports whether they form one.
func (b *builder) buildTree() bool {
	list := slices.Clone(b.actors)
	for i, a := range list {
		if parent, found := b.actorIDs.find(a.Parent); found && b.actors[parent].Kind == a.Kind {
			list[i].Kind = "" // inherited
		}
	}
	var err error
	b.Actors, err = actors.New(list)
	if fault, ok := errors.AsType[*actors.Error](err); ok {
		b.failIn(b.actorSources[fault.Actor], "%s", fault.Message)
	}
	return err == nil
}
