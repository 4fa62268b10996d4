package solver

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/patterned"
)

// minutesFitting is [fitting] for a problem in minutes. The second state only proposes resources. What follows from a
// place is for the plain scorer to say, on the problem without the rules and students that the event has no part in.
type minutesFitting struct {
	*model.Problem
	t model.Timetable
	e int
	// rules and students give the positions in the whole problem.
	rules, students []int
	s               *patterned.State
	// related marks the events that can bear on this one wherever they are.
	related []bool
	// added is what the event adds to the cost in the place that it was given.
	added int
}

func newMinutesFitting(p *model.Problem, t model.Timetable, e int) *minutesFitting {
	f := &minutesFitting{t: t.Clone(), e: e, students: t[e].Students}
	d := p.Definition
	d.Rules, d.Students = nil, nil
	for i, rule := range p.Rules {
		if rule.Kind == model.Res || rule.InMinutes() && len(d.Rules) == 0 || slices.Contains(rule.Events, e) {
			d.Rules, f.rules = append(d.Rules, rule), append(f.rules, i)
		}
	}
	for _, student := range f.students {
		d.Students = append(d.Students, p.Students[student])
	}
	var err error
	f.Problem, err = model.New(d)
	if err != nil {
		panic("a part of a valid problem is not valid: " + err.Error())
	}
	f.t = f.Adopt(p, t)
	f.findRelated()
	f.loadOthers()
	with, without := f.scoresAt(f.t[e])
	f.added = with.Cost - without.Cost
	return f
}

// findRelated marks the events that share a student, an atomic actor or a rule with this one.
func (f *minutesFitting) findRelated() {
	f.related = make([]bool, len(f.t))
	mark := func(events ...int) {
		for _, other := range events {
			f.related[other] = true
		}
	}
	mark(f.e)
	for other, at := range f.t {
		f.related[other] = f.related[other] || len(at.Students) > 0
	}
	for _, atom := range f.Actors.Atoms(f.Events[f.e].Actors...) {
		mark(f.EventsOf(atom)...)
	}
	for _, rule := range f.Rules {
		byActor := rule.Kind.Timeline() && rule.Actor != ""
		if !byActor && rule.Kind.Declaration().Family != model.EventFamily && slices.Contains(rule.Events, f.e) {
			mark(rule.Events...)
		}
	}
}

// around returns the timetable with only the related events and those that have any of some resources. In a large
// problem they are few, and the rest make no difference to what the event breaks or costs.
func (f *minutesFitting) around(wanted func(r int) bool) model.Timetable {
	t := make(model.Timetable, len(f.t))
	for other, at := range f.t {
		if f.related[other] || slices.ContainsFunc(at.Resources, wanted) {
			t[other] = at
		}
	}
	return t
}

// loadOthers makes a state in which every other event has only the place that it is in, whatever that breaks.
func (f *minutesFitting) loadOthers() {
	rivals := f.around(func(r int) bool {
		return slices.ContainsFunc(f.Units(f.e), func(u model.Unit) bool {
			_, may := slices.BinarySearch(u.Choices, r)
			return may || u.Bundle != model.None
		})
	})
	o := patterned.Options{From: rivals, Skip: make([]bool, len(f.t))}
	for other, at := range rivals {
		o.From[other].Pinned, o.Skip[other] = other != f.e, other != f.e && !at.Placed
	}
	o.From[f.e].Placed = false
	f.s = patterned.NewState(patterned.New(f.Problem, o), rand.New(rand.NewPCG(0, 0)))
	f.s.Load()
	for _, other := range f.s.Active {
		if home := f.s.Events[other].Home; home != f.s.At(other) {
			f.s.Put(other, home)
		}
		if f.t[other].Pinned {
			f.s.Weights[other] = pinWeight
		}
	}
	f.s.Commit()
}

// pinWeight is how many other events it is better to have in the way than one that is pinned.
const pinWeight = 1000

// scoresAt scores what lies around a placement, with the event there and with it taken out.
func (f *minutesFitting) scoresAt(at model.Placement) (with, without model.Score) {
	t := f.around(func(r int) bool { return r != model.None && slices.Contains(at.Resources, r) })
	t[f.e].Unplace()
	without = f.Score(t)
	at.Students = t[f.e].Students
	t[f.e] = at
	return f.Score(t), without
}

// slots tries the event at each of its times.
func (f *minutesFitting) slots() (slots []Slot) {
	for _, option := range patterned.Candidates(f.Problem, f.e) {
		slots = append(slots, f.try(f.PlaceAt(f.e, option.Time)))
	}
	return slots
}

// resourceSlots tries the event at its own time with each resource that a unit may have.
func (f *minutesFitting) resourceSlots(u int) (slots []Slot) {
	for _, r := range f.Choices(f.e, u, f.t[f.e].Resources) {
		at := f.PlaceAt(f.e, f.TimeOf(f.e, f.t[f.e]))
		at.Resources = slices.Clone(f.t[f.e].Resources)
		at.Resources[u] = r
		f.complete(at.Resources)
		slots = append(slots, f.judge(at))
	}
	return slots
}

// complete gives the first of its choices to each unit that must have one and has not.
func (f *minutesFitting) complete(given []int) {
	for u, unit := range f.Units(f.e) {
		switch choices := f.Choices(f.e, u, given); {
		case len(choices) == 0:
			given[u] = model.None
		case !slices.Contains(choices, given[u]) && (given[u] != model.None || !unit.Optional):
			given[u] = choices[0]
		}
	}
}

// try chooses the resources for a time, and says what follows. The event keeps its own if no others are better.
func (f *minutesFitting) try(at model.Placement) Slot {
	own := at
	own.Resources = slices.Repeat([]int{model.None}, len(f.Units(f.e)))
	copy(own.Resources, f.t[f.e].Resources)
	f.complete(own.Resources)
	slot := f.judge(own)
	place, found := f.s.BestAt(int32(f.e), f.TimeOf(f.e, at))
	if !found {
		return slot
	}
	at.Resources = slices.Clone(f.s.Placement(int32(f.e), place).Resources)
	if slices.Equal(at.Resources, own.Resources) {
		return slot
	}
	other := f.judge(at)
	if cmp.Or(f.obstacles(other)-f.obstacles(slot), other.Change-slot.Change) < 0 {
		return other
	}
	return slot
}

// obstacles weighs the blocks of a slot. Those count most that no other event could clear by giving way.
func (f *minutesFitting) obstacles(slot Slot) (weight int) {
	for _, v := range slot.Blocks {
		weight++
		if !slices.ContainsFunc(v.Events, func(other int) bool { return !f.t[other].Pinned }) {
			weight += pinWeight
		}
	}
	return weight
}

// judge lists the violations that a placement brings.
func (f *minutesFitting) judge(at model.Placement) Slot {
	score, without := f.scoresAt(at)
	slot := Slot{Placement: at, Change: score.Cost - without.Cost - f.added}
	for _, v := range score.Violations {
		timeline := v.Kind.Timeline()
		if timeline {
			for _, before := range without.Violations {
				if before.Rule == v.Rule && before.Actor == v.Actor {
					v.Amount -= before.Amount
				}
			}
		}
		if v.Amount <= 0 || v.Kind == model.Enrolment || !slices.Contains(v.Events, f.e) && !timeline {
			continue
		}
		v.Events = slices.DeleteFunc(v.Events, func(other int) bool { return other == f.e })
		for i, student := range v.Students {
			v.Students[i] = f.students[student]
		}
		if v.Rule != model.None {
			v.Cost, v.Rule = v.Amount*f.Rules[v.Rule].Penalty, f.rules[v.Rule]
		}
		if v.Hard {
			slot.Blocks = append(slot.Blocks, v)
		} else {
			slot.Wishes = append(slot.Wishes, v)
		}
	}
	return slot
}
