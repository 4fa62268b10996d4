package conflict

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/diagnose"
	"github.com/orar-solver/orar/solver/internal/words"
)

// load is what one atomic actor attends of a conflict's events.
type load struct {
	actor  int
	events []int
	// periods is what they take in the fullest week, and open how many periods any of them may touch.
	periods, open int
}

// heaviestLoad words the fullest load that the trial of a conflict rests on, if it rests on any. Since no event of a
// conflict can be spared, it does so when several are one actor's, and either fill half of the time that is open to
// them or fall under a rule on that actor's days.
func (t *trial) heaviestLoad() []diagnose.Finding {
	const several = 3
	p := t.Problem
	attended := make([][]int, p.Actors.Len())
	for _, e := range t.Active {
		for _, actor := range p.Events[e].Actors {
			for _, atom := range p.Actors.Atoms(actor) {
				attended[atom] = append(attended[atom], int(e))
			}
		}
	}
	heaviest := load{open: 1}
	for actor, events := range attended {
		events = slices.Compact(events)
		if len(events) < several {
			continue
		}
		l := t.loadOf(actor, events)
		if (2*l.periods >= l.open || t.limits(actor)) && l.periods*heaviest.open > heaviest.periods*l.open {
			heaviest = l
		}
	}
	if heaviest.events == nil {
		return nil
	}
	return []diagnose.Finding{{
		Kind: model.Clash, Source: p.Events[heaviest.events[0]].Source, Events: heaviest.events,
		Message: fmt.Sprintf("this rests on the load of %s: %s (%s) need %s in a week, of the %d that are open to them",
			p.Actors.Actor(heaviest.actor).ID, model.Count(len(heaviest.events), "event"), words.Events(p, heaviest.events),
			model.Count(heaviest.periods, "period"), heaviest.open),
	}}
}

func (t *trial) loadOf(actor int, events []int) load {
	l := load{actor: actor, events: events}
	// An event that may choose its weeks counts in part towards each choice.
	weekly, cover := make([]int, t.Layers), make([]uint64, t.Days)
	for _, e := range events {
		event := &t.Events[e]
		for _, week := range event.Weeks {
			for _, layer := range event.Layers[week] {
				weekly[layer] += 2 * event.Length / len(event.Weeks)
			}
		}
		for day, starts := range event.Open {
			for k := range event.Length {
				cover[day] |= starts << k
			}
		}
	}
	l.periods = (slices.Max(weekly) + 1) / 2
	for _, day := range cover {
		l.open += bits.OnesCount64(day)
	}
	return l
}

// limits reports whether the trial has a rule on the days of an atomic actor.
func (t *trial) limits(atom int) bool {
	p := t.Problem
	return slices.ContainsFunc(p.Rules, func(rule model.Rule) bool {
		owner, named := p.Actors.Find(rule.Actor)
		return named && rule.Kind.Timeline() && p.Actors.Overlap(owner, atom)
	})
}
