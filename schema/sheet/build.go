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
	records map[*layout][]record
	faults  model.Errors
	notes   []string

	actors                       []actors.Actor
	actorSources                 []model.Source
	actorIDs, roomIDs, roomKinds names

	activities []*activity
	courses    map[string][]*activity
	twins      map[string]int // how many rows would have each id
}

func newBuilder(tables []*Table) *builder {
	b := &builder{records: map[*layout][]record{}, courses: map[string][]*activity{}, twins: map[string]int{}}
	b.sort(tables)
	if len(b.records[eventsLayout]) == 0 && len(b.faults) == 0 {
		var source model.Source
		if len(tables) > 0 {
			source.File = tables[0].File
		}
		b.faults.Addf(source, "there are no events; give a table with a course column and a row for each event")
	}
	return b
}

// build reads everything but the term, which must be in the definition already.
func (b *builder) build() (*model.Problem, error) {
	b.readTeachers()
	b.readGroups()
	b.readRooms()
	b.readActivities()
	b.addEvents()
	var p *model.Problem
	if b.Actors != nil && len(b.Events) <= model.MaxEvents && b.buildTree() {
		b.orderAfterLectures()
		var err error
		if p, err = model.New(b.Definition); err == nil {
			p, err = p.WithRules(append(b.Rules, b.availability(p)...))
		}
		b.addFaults(err)
	}
	slices.SortStableFunc(b.faults, func(x, y model.Error) int { return cmp.Compare(x.Source.File, y.Source.File) })
	return p, slices.Compact(b.faults).Err()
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
		b.faults.Addf(b.actorSources[fault.Actor], "%s", fault.Message)
	}
	return err == nil
}

func (b *builder) addFaults(err error) {
	if faults, ok := errors.AsType[model.Errors](err); ok {
		b.faults = append(b.faults, faults...)
	}
}
