package term

import (
	"slices"
	"strconv"

	"github.com/orar-solver/orar/model"
)

// hardRules indexes the hard rules that bear on a single meeting.
type hardRules struct {
	p *model.Problem
	// byAtom has the rules about times or a timeline, and unowned those of them without an actor.
	byAtom  map[int][]int
	unowned []int
	// relations has, by event, the rules that relate it to others.
	relations map[int][]int
	// general says that a rule covers all the events that it could. It then covers a stand-in's or an extra meeting too.
	general map[int]bool
}

func (pl *Planner) hardRules(p *model.Problem) *hardRules {
	if h := pl.rules[p]; h != nil {
		return h
	}
	h := &hardRules{p: p, byAtom: map[int][]int{}, relations: map[int][]int{}, general: map[int]bool{}}
	for i := range p.Rules {
		rule := &p.Rules[i]
		if rule.Hard() && rule.Kind.Declaration().Family == model.RelationFamily {
			for _, e := range rule.Events {
				h.relations[e] = append(h.relations[e], i)
			}
		}
		// Such an include only fixes an event's usual time.
		pin := rule.Kind == model.Include && rule.Actor == "" && rule.Resource == "" && len(rule.Events) == 1 && len(p.Events) > 1
		if !rule.Hard() || pin || !aboutTimes(rule) && !rule.Kind.Timeline() {
			continue
		}
		a, owned := p.Actors.Find(rule.Actor)
		if !owned {
			h.unowned, h.general[i] = append(h.unowned, i), len(rule.Events) == len(p.Events)
			continue
		}
		h.general[i] = len(rule.Events) >= len(p.EventsOf(a))
		for _, atom := range p.Actors.Atoms(a) {
			h.byAtom[atom] = append(h.byAtom[atom], i)
		}
	}
	pl.rules[p] = h
	return h
}

func aboutTimes(rule *model.Rule) bool {
	return rule.Kind == model.Include || rule.Kind == model.Exclude
}

// covers reports whether rule i covers a meeting, if its actor attends.
func (h *hardRules) covers(i int, m *model.Meeting) bool {
	rule := &h.p.Rules[i]
	if rule.Resource != "" && !slices.ContainsFunc(m.Resources, func(id string) bool { return standsFor(h.p, rule.Resource, id) }) {
		return false
	}
	e, known := h.p.FindEvent(m.ID)
	return h.general[i] || known && slices.Contains(rule.Events, e)
}

// periodsOf returns the periods that a meeting touches: the first, and how many.
func periodsOf(c *model.Calendar, m *model.Meeting) (first, n int) {
	for i, period := range c.Periods {
		if period.To <= m.Start {
			first = i + 1
		} else if period.From < m.End {
			n++
		}
	}
	return first, n
}

// brokenRule returns a hard rule that a meeting on the teaching day at a position newly breaks, or nil.
func (pl *Planner) brokenRule(m, was *model.Meeting, need demand, at int) *model.Rule {
	h := pl.hardRules(pl.InForce(m.Date).Problem)
	atoms := need.atoms
	if len(need.resources) > 0 {
		atoms = atomsOf(h.p, m.Actors...) // another room may be too far for any of them
	}
	rules := slices.Clone(h.unowned)
	for _, atom := range atoms {
		rules = append(rules, h.byAtom[atom]...)
	}
	slices.Sort(rules)
	rules = slices.DeleteFunc(slices.Compact(rules), func(i int) bool { return !h.covers(i, m) })
	first, n := periodsOf(&h.p.Calendar, m)
	outside := func(rule *model.Rule) bool {
		day := pl.days[at]
		return aboutTimes(rule) && (len(rule.Weeks) == 0 || slices.Contains(rule.Weeks, day.Week)) && rule.Outside(day.Day, first, n) > 0
	}
	for _, i := range rules {
		rule := &h.p.Rules[i]
		newlyBound := need.retimed || rule.Actor != "" && len(need.atoms) > 0 || !h.covers(i, was)
		if newlyBound && outside(rule) {
			return rule
		}
	}
	if n == 0 || !slices.ContainsFunc(rules, func(i int) bool { return h.p.Rules[i].Kind.Timeline() }) {
		return nil
	}
	return (&round{pl, h, pl.roundAt(at), rules, atoms}).broken(m, was)
}

// roundAt returns the teaching days around one that go through the grid once: its week, or its turn of a cycle.
func (pl *Planner) roundAt(at int) []model.TeachingDay {
	p := pl.InForce(pl.days[at].Date).Problem
	follows := func(i int) bool {
		a, b := pl.days[i-1], pl.days[i]
		return a.Day < b.Day && (a.Week == b.Week || len(p.Calendar.Cycle) > 0) && pl.InForce(a.Date).Problem == pl.InForce(b.Date).Problem
	}
	from, to := at, at+1
	for from > 0 && follows(from) {
		from--
	}
	for to < len(pl.days) && follows(to) {
		to++
	}
	return pl.days[from:to]
}

// round judges timeline rules on real dates. It makes the meetings of one pass through the grid a small problem of
// their own for the plain scorer, so every rule means here just what it means in a timetable.
type round struct {
	pl    *Planner
	h     *hardRules
	days  []model.TeachingDay
	rules []int
	atoms []int // whose timelines count
}

// breach is a rule, with the atomic actor for whom it is broken.
type breach struct {
	rule  int
	actor string
}

// broken blames a meeting only for what is worse with it than both without it and with its earlier form, since the
// hole that an absence leaves may break a rule already.
func (r *round) broken(m, was *model.Meeting) *model.Rule {
	others := r.others(m)
	after := r.amounts(append(others, m))
	if len(after) == 0 {
		return nil
	}
	without, before := r.amounts(others), map[breach]int{}
	if was != nil {
		before = r.amounts(append(others, was))
	}
	worst := len(r.h.p.Rules)
	for b, amount := range after {
		if amount > max(without[b], before[b]) {
			worst = min(worst, b.rule)
		}
	}
	if worst == len(r.h.p.Rules) {
		return nil
	}
	return &r.h.p.Rules[worst]
}

// others returns the round's meetings, other than m, that share a timeline with it.
func (r *round) others(m *model.Meeting) []*model.Meeting {
	var found []*model.Meeting
	seen := map[*model.Meeting]bool{}
	add := func(other *model.Meeting) {
		if !seen[other] && !same(m, other) {
			seen[other], found = true, append(found, other)
		}
	}
	for _, day := range r.days {
		d := r.pl.diary(day.Date)
		for _, atom := range r.atoms {
			for _, other := range d.byAtom[atom] {
				add(other)
			}
		}
		for _, i := range r.rules {
			rule := &r.h.p.Rules[i]
			for k := 0; rule.Actor == "" && rule.Kind.Timeline() && k < len(d.meetings); k++ {
				if r.h.covers(i, &d.meetings[k]) {
					add(&d.meetings[k])
				}
			}
		}
	}
	return slices.Clip(found)
}

// amounts scores those of some meetings that fall in the round.
func (r *round) amounts(meetings []*model.Meeting) map[breach]int {
	p := r.h.p
	grid := model.Calendar{Days: p.Calendar.Days, Periods: p.Calendar.Periods, Unit: p.Calendar.Unit, Breaks: p.Calendar.Breaks, Parts: p.Calendar.Parts}
	d := model.Definition{Calendar: grid, Actors: p.Actors}
	for _, i := range r.rules {
		rule := p.Rules[i]
		rule.Events, rule.Resource = nil, "" // covers has seen to the resource
		d.Rules = append(d.Rules, rule)
	}
	var t model.Timetable
	for _, m := range meetings {
		on := slices.IndexFunc(r.days, func(day model.TeachingDay) bool { return day.Date.Equal(m.Date) })
		first, n := periodsOf(&grid, m)
		if on < 0 || n == 0 {
			continue
		}
		for k, i := range r.rules {
			if r.h.covers(i, m) {
				d.Rules[k].Events = append(d.Rules[k].Events, len(t))
			}
		}
		atoms := slices.DeleteFunc(slices.Clone(atomsOf(p, m.Actors...)), func(atom int) bool { return !slices.Contains(r.atoms, atom) })
		event, at := model.Event{ID: strconv.Itoa(len(t)), Actors: atoms, Length: n}, model.Placement{Placed: true, Day: r.days[on].Day, Period: first}
		if m.Event != model.None {
			event.Tags, event.Size = m.Problem.Events[m.Event].Tags, new(m.Problem.Size(m.Event))
		}
		if site := siteOf(m); site != "" {
			event.Needs, at.Resources = []model.Need{{Resources: []int{len(d.Resources)}}}, []int{len(d.Resources)}
			d.Resources = append(d.Resources, model.Resource{ID: event.ID, Site: site})
		}
		d.Events, t = append(d.Events, event), append(t, at)
	}
	small, err := model.New(d)
	if err != nil {
		// It is made of parts of a problem that was accepted. Should it be refused, the rules are taken to be broken.
		return map[breach]int{{rule: r.rules[0]}: len(meetings)}
	}
	amounts := map[breach]int{}
	for _, v := range small.Score(t).Violations {
		if v.Rule != model.None && v.Kind.Timeline() {
			amounts[breach{r.rules[v.Rule], v.Actor}] += v.Amount
		}
	}
	return amounts
}

// siteOf is the site of the first of a meeting's resources that has one.
func siteOf(m *model.Meeting) string {
	for _, id := range m.Resources {
		if r, known := m.Problem.FindResource(id); known && m.Problem.Resources[r].Site != "" {
			return m.Problem.Resources[r].Site
		}
	}
	return ""
}
