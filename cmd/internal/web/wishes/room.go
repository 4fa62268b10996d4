package wishes

import (
	"context"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// proofTime bounds the search for a contradiction, which on one person's events usually ends at once.
const proofTime = time.Second

// Room is how much of the week an actor's rules leave open.
type Room struct {
	// Closed marks, by day and period, what is ruled out by rules that the form does not show.
	Closed [][]bool `json:"closed"`
	// Others describes those rules.
	Others []string `json:"others"`
	// Needed is the periods that the actor's events take in the fullest week, and Free those not ruled out.
	Needed   int      `json:"needed"`
	Free     int      `json:"free"`
	Warnings []string `json:"warnings"`
	// Concern is the warning before its values are filled in, for a page to translate.
	Concern *Concern `json:"concern,omitempty"`
}

// Concern is a text in which each {name} stands for a value.
type Concern struct {
	Text   string            `json:"text"`
	Values map[string]string `json:"values"`
}

func (room *Room) warn(text string, values map[string]string) {
	room.Concern = &Concern{text, values}
	for name, value := range values {
		text = strings.ReplaceAll(text, "{"+name+"}", value)
	}
	room.Warnings = append(room.Warnings, text)
}

// Measure judges a descriptor's rules, of which the hidden ones are those that the form does not show. It looks at the
// actor's events alone, so it is quick, and what it says never depends on a colleague's wishes.
func (s Sheet) Measure(ctx context.Context, form *Form, rules, hidden []model.Rule) (Room, error) {
	inherited := s.inherited()
	alone, err := s.alone(slices.Concat(hidden, inherited))
	if err != nil {
		return Room{}, err
	}
	room := Room{Closed: closed(alone), Others: []string{}, Needed: s.needed(), Warnings: []string{}}
	for i := range alone.Rules {
		room.Others = append(room.Others, describe(alone, i))
	}
	liked := 0
	breaks := alone.TimeOff(model.None)
	for day, levels := range form.Week {
		for period, level := range levels {
			if level != Cannot && !room.Closed[day][period] && breaks[day]>>period&1 == 0 {
				room.Free++
				if level == Can {
					liked++
				}
			}
		}
	}
	values := map[string]string{"needed": strconv.Itoa(room.Needed), "free": strconv.Itoa(room.Free), "liked": strconv.Itoa(liked)}
	if room.Free < room.Needed {
		room.warn("Too little room: your lessons take {needed} periods a week, but only {free} are open. No timetable can keep these wishes.", values)
		return room, nil
	}
	conflict, err := s.contradiction(ctx, slices.Concat(rules, inherited))
	switch {
	case len(conflict) > 0:
		room.warn("Too little room: your lessons cannot all be placed under these rules: {rules}.", map[string]string{"rules": strings.Join(conflict, "; ")})
	case room.Needed*4 > room.Free*3:
		room.warn("Little room is left: your lessons take {needed} of the {free} open periods, and your groups and rooms must be free too.", values)
	case liked < room.Needed:
		room.warn("Some lessons will fall at times that you would rather not have: they take {needed} periods, and you like only {liked}.", values)
	}
	return room, err
}

// inherited returns the rules of other files that bind every part of the actor: its own, its groups' and everybody's.
func (s Sheet) inherited() []model.Rule {
	p := s.Problem
	atoms := p.Actors.Atoms(s.Actor)
	var rules []model.Rule
	for _, rule := range p.Rules {
		if rule.Source.File == s.File || rule.Resource != "" {
			continue
		}
		owner, owned := p.Actors.Find(rule.Actor)
		if owned && within(atoms, p.Actors.Atoms(owner)) || !owned && !rule.Kind.Timeline() {
			rules = append(rules, rule)
		}
	}
	return rules
}

func unary(kind model.Kind) bool {
	return kind == model.Include || kind == model.Exclude || kind == model.Res
}

// within reports whether a sorted list holds all of the items.
func within(items, sorted []int) bool {
	return !slices.ContainsFunc(items, func(item int) bool {
		_, found := slices.BinarySearch(sorted, item)
		return !found
	})
}

// alone returns the problem of placing only the actor's events, under the given rules.
func (s Sheet) alone(rules []model.Rule) (*model.Problem, error) {
	own := s.Problem.EventsOf(s.Actor)
	renumber := func(events []int) []int {
		var kept []int
		for _, e := range events {
			if at, found := slices.BinarySearch(own, e); found {
				kept = append(kept, at)
			}
		}
		return kept
	}
	d := s.Problem.Definition
	d.Events, d.Rules, d.Courses, d.Students = nil, nil, nil, nil // courses refer to events that are left out
	for _, e := range own {
		d.Events = append(d.Events, s.Problem.Events[e])
	}
	for _, rule := range rules {
		if !unary(rule.Kind) && !rule.Kind.Timeline() && !within(rule.Events, own) {
			continue // with some of its events gone, a relation could ask for more than it did
		}
		rule.Actor, rule.Events, rule.First, rule.Last = s.id(), renumber(rule.Events), renumber(rule.First), renumber(rule.Last)
		if len(rule.Events) > 0 {
			d.Rules = append(d.Rules, rule)
		}
	}
	return model.New(d)
}

// closed marks the periods that the hard includes and excludes on all events keep every event out of.
func closed(p *model.Problem) [][]bool {
	longest := 1
	for _, event := range p.Events {
		longest = max(longest, event.Length)
	}
	masks := p.Calendar.Masks(nil)
	for _, rule := range p.Rules {
		if !rule.Hard() || len(rule.Weeks) > 0 || len(rule.Events) < len(p.Events) || rule.Kind != model.Include && rule.Kind != model.Exclude {
			continue
		}
		windows := slices.Clone(rule.Times)
		for i, w := range windows {
			if w.Start && rule.Kind == model.Include {
				windows[i].To = min(w.From+longest, len(p.Calendar.Periods))
			}
		}
		for day, mask := range p.Calendar.Masks(windows) {
			if rule.Kind == model.Include {
				mask = ^mask
			}
			masks[day] |= mask
		}
	}
	return Cells(&p.Calendar, masks)
}

// Cells spells out one mask for each day as a flag for each day and period.
func Cells(calendar *model.Calendar, masks []uint64) [][]bool {
	cells := make([][]bool, len(masks))
	for day, mask := range masks {
		for period := range calendar.Periods {
			cells[day] = append(cells[day], mask>>period&1 == 1)
		}
	}
	return cells
}

// needed is a number of periods that some week of some part of the actor must have. Fortnightly events may share
// periods, so they count for half.
func (s Sheet) needed() int {
	p, most := s.Problem, 0
	for _, atom := range p.Actors.Atoms(s.Actor) {
		var fixed [64]int
		either := 0
		for _, e := range p.EventsOf(atom) {
			event := &p.Events[e]
			if choices := p.WeekChoices(e); len(choices) == 1 {
				for held := p.HeldIn(e, choices[0]); held != 0; held &= held - 1 {
					fixed[bits.TrailingZeros64(held)] += p.WeeklyPeriods(e)
				}
			} else if len(event.Weeks) == 0 {
				either += p.WeeklyPeriods(e)
			}
		}
		most = max(most, slices.Max(fixed[:]), (fixed[0]+fixed[1]+either+1)/2)
	}
	return most
}

// contradiction describes rules that are proved to leave the actor's events no timetable, if it finds any.
func (s Sheet) contradiction(ctx context.Context, rules []model.Rule) ([]string, error) {
	p, err := s.alone(rules)
	if err != nil || !slices.ContainsFunc(p.Rules, func(rule model.Rule) bool { return rule.Hard() }) {
		return nil, err
	}
	why, err := solver.Explain(ctx, p, solver.ExplainOptions{Time: proofTime})
	if err != nil {
		return nil, err
	}
	var conflict []string
	for _, i := range why.Conflict {
		conflict = append(conflict, describe(p, i))
	}
	return conflict, nil
}

// describe leaves out the actor's own name, with which most descriptions open.
func describe(p *model.Problem, i int) string {
	text := strings.TrimPrefix(strings.TrimPrefix(p.Describe(i), p.Rules[i].Actor+": "), p.Rules[i].Actor+", ")
	if !p.Rules[i].Hard() {
		text += " (if possible)"
	}
	return text
}
