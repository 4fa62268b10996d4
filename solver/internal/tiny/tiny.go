// Package tiny makes seeded random problems that use every rule, and solves the smallest by trying every timetable.
// Only tests import it.
package tiny

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// Size bounds a random problem.
type Size struct{ Days, Periods, Events, Rules int }

var (
	// Enumerable problems are small enough for [Best].
	Enumerable = Size{Days: 2, Periods: 4, Events: 4, Rules: 4}
	// Playable problems have room for every rule to be broken in many ways.
	Playable = Size{Days: 4, Periods: 7, Events: 10, Rules: 10}
)

type maker struct {
	*rand.Rand
	size Size
	d    model.Definition
}

// Problem returns the random problem of a seed. Each rule's source line is its position plus one.
func Problem(seed int, size Size) *model.Problem {
	m := &maker{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), size: size}
	m.calendar()
	m.actors()
	m.resources()
	m.events()
	p := must(model.New(m.d))
	rules := make([]model.Rule, m.between(1, size.Rules))
	for i := range rules {
		kinds := model.Kinds()
		kind := kinds[m.IntN(len(kinds))]
		if i == 0 {
			kind = kinds[seed%len(kinds)]
		}
		rules[i] = m.rule(p, kind)
		rules[i].Source = model.Source{File: "tiny.xml", Line: i + 1}
	}
	return must(p.WithRules(rules))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (m *maker) between(low, high int) int { return low + m.IntN(high-low+1) }
func (m *maker) oneIn(n int) bool          { return m.IntN(n) == 0 }

// some returns from low to high of the items, in random order.
func (m *maker) some(items []int, low, high int) []int {
	items = slices.Clone(items)
	m.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items[:min(len(items), m.between(low, high))]
}

func (m *maker) calendar() {
	c := &m.d.Calendar
	for day := range m.between(max(1, m.size.Days-1), m.size.Days) {
		c.Days = append(c.Days, model.Day{Name: fmt.Sprint("Day", day+1)})
	}
	for period := range m.between(m.size.Periods-1, m.size.Periods) {
		c.Periods = append(c.Periods, model.Period{From: 60 * (8 + period), To: 60 * (9 + period)})
	}
	c.Unit, c.Weeks = 60, 4
	if m.oneIn(3) {
		period := m.IntN(len(c.Periods))
		c.Breaks = []model.Window{{Day: m.IntN(len(c.Days)), From: period, To: period + 1}}
	}
}

func (m *maker) actors() {
	m.d.Actors = must(actors.New([]actors.Actor{
		{ID: "teachers"}, {ID: "A", Parent: "teachers"}, {ID: "B", Parent: "teachers"},
		{ID: "Y"}, {ID: "G1", Parent: "Y"}, {ID: "G1a", Parent: "G1", Size: 5}, {ID: "G1b", Parent: "G1", Size: 6},
		{ID: "G2", Parent: "Y", Size: 9}, {ID: "French", Members: []string{"G1a", "G2"}},
	}))
}

func (m *maker) resources() {
	m.d.Resources = []model.Resource{
		{ID: "R1", Seats: m.between(8, 24), Site: "North"},
		{ID: "R2", Seats: m.between(8, 24), Site: "South", Features: []string{"screen"}},
		{ID: "R3", Site: []string{"", "East"}[m.IntN(2)]},
		{ID: "Projector", Capacity: 2},
		{ID: "Rooms", Members: []int{0, 1}},
		{ID: "Suite", Site: "South", Parts: [][]int{{4}, {2}}},
	}
}

func (m *maker) need() model.Need {
	n := []model.Need{
		{Resources: []int{0}}, {Resources: []int{1}}, {Resources: []int{4}}, {Resources: []int{4}},
		{Resources: []int{1, 2}}, {Features: []string{"screen"}}, {Resources: []int{3}, Quantity: m.between(1, 2)},
		{Resources: []int{0, 5}},
	}[m.IntN(8)]
	if !m.oneIn(4) {
		n.OverflowPenalty = new(m.IntN(3))
	}
	n.Optional = n.Quantity < 2 && m.oneIn(8)
	return n
}

func (m *maker) events() {
	patterned := m.oneIn(3)
	for e := range m.between(2, m.size.Events) {
		event := model.Event{Actors: m.some([]int{1, 2, 3, 4, 5, 6, 7, 8}, 0, 2), Length: 1 + m.IntN(4)/3}
		if patterned {
			event.Frequency = []model.Frequency{model.Weekly, model.Fortnightly, model.Fortnightly, model.OddWeeksOnly}[m.IntN(4)]
			event.Weeks = [][]int{nil, nil, nil, {1, 2}, {3, 4}}[m.IntN(5)]
			event.Repetitions = m.IntN(8) / 7
		}
		for range []int{0, 0, 1, 1, 1, 2}[m.IntN(6)] {
			event.Needs = append(event.Needs, m.need())
		}
		if e > 0 && m.oneIn(4) {
			event = m.d.Events[e-1]
		}
		event.ID = fmt.Sprint("E", e+1)
		m.d.Events = append(m.d.Events, event)
	}
}

func (m *maker) times() []model.Window {
	c := &m.d.Calendar
	windows := make([]model.Window, m.between(1, 3))
	for i := range windows {
		from := m.IntN(len(c.Periods))
		windows[i] = model.Window{Day: m.IntN(len(c.Days)), From: from, To: m.between(from+1, len(c.Periods))}
		if m.oneIn(2) {
			windows[i].To, windows[i].Start = from+1, true
		}
	}
	return windows
}

func (m *maker) rule(p *model.Problem, kind model.Kind) model.Rule {
	r := model.Rule{Kind: kind}
	if !m.oneIn(3) {
		r.Penalty = m.between(1, 9)
	}
	for e := range p.Events {
		r.Events = append(r.Events, e)
	}
	if m.oneIn(2) {
		actor := m.IntN(p.Actors.Len())
		r.Actor, r.Events = p.Actors.Actor(actor).ID, p.EventsOf(actor)
	}
	if m.oneIn(2) {
		r.Events = m.some(r.Events, 2, 4)
	}
	onUse := kind == model.Include || kind == model.Exclude || kind.Timeline() && kind != model.Travel
	if onUse && m.oneIn(4) {
		r.Resource = p.Resources[m.IntN(len(p.Resources))].ID
	}
	if kind.Timeline() {
		m.timeline(&r)
	} else {
		m.relation(&r)
	}
	return r
}

func (m *maker) bounds(r *model.Rule, most int) {
	if m.oneIn(2) {
		r.Min = m.between(1, most)
	}
	if r.Min == 0 || m.oneIn(3) {
		r.Max = new(m.between(r.Min, most))
	}
}

func (m *maker) per(r *model.Rule, per model.Per) {
	if m.oneIn(3) {
		r.Per = per
	}
}

func (m *maker) relation(r *model.Rule) {
	switch r.Kind {
	case model.Include:
		r.Times = append(m.times(), m.times()...)
	case model.Exclude:
		r.Times = m.times()
		m.per(r, model.PerPeriod)
	case model.Res:
		r.Events, r.Need = m.some(r.Events, 1, 2), m.need()
	case model.Linked:
		m.per(r, model.PerDay)
		r.Ordered, r.SkipBreaks = r.Per == "" && m.oneIn(3), m.oneIn(2)
	case model.Order, model.Apart:
		if ends := m.some(r.Events, 2, 3); len(ends) >= 2 && m.oneIn(2) {
			r.First, r.Last = ends[:1], ends[1:]
		}
		if r.Kind == model.Apart {
			r.Min = m.IntN(3)
		} else if m.per(r, model.PerDay); m.oneIn(3) {
			r.First = nil
		}
	case model.Spread:
		m.bounds(r, m.size.Days-1)
		r.Daily = m.IntN(3)
	case model.Together:
		r.Events = m.some(r.Events, 2, 3)
		r.By = []model.By{"", model.ByDay, model.ByHour}[m.IntN(3)]
	case model.Condition:
		m.condition(r)
	case model.SameResource:
		r.Adjacent = m.oneIn(3)
		if m.oneIn(3) {
			r.Need.Resources, r.Max = []int{2, 4}, new(m.between(1, 2))
		}
	}
}

func (m *maker) timeline(r *model.Rule) {
	r.Allow = m.IntN(6) / 5
	switch r.Kind {
	case model.Days, model.Hours, model.Span, model.Run, model.Gaps:
		m.bounds(r, map[model.Kind]int{model.Days: 2, model.Hours: 3, model.Span: 3, model.Run: 2, model.Gaps: 1}[r.Kind])
	case model.Rest, model.Block:
		r.Min, r.Circular = m.between(2, 3), r.Kind == model.Rest && m.oneIn(2)
	case model.Parallel:
		r.Max = new(m.IntN(3))
	case model.Busy:
		r.Times = m.times()[:1]
	case model.Travel:
		r.Pause = m.IntN(3)
		fallthrough
	default:
		if m.oneIn(3) {
			r.Max = new(1)
		}
	}
	if slices.Contains([]model.Kind{model.Days, model.Hours, model.Parallel}, r.Kind) && m.oneIn(3) {
		r.Times = m.times()
	}
	if !slices.Contains([]model.Kind{model.Run, model.Rest, model.Block, model.Parallel, model.Busy}, r.Kind) {
		m.per(r, model.PerWeek)
	}
}
