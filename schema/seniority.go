package schema

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/orar-solver/orar/model"
)

// bySeniority turns scaled excludes into plain ones for each atomic actor. The penalty is multiplied by the actor's
// seniority and divided by the number of periods that it asks to keep free, so that asking for more gains nothing.
func bySeniority(p *model.Problem, scaled []model.Rule) []model.Rule {
	if len(scaled) == 0 {
		return nil
	}
	var rules []model.Rule
	actor, _ := p.Actors.Find(scaled[0].Actor)
	for _, atom := range p.Actors.Atoms(actor) {
		var own []model.Rule
		var asked []model.Window
		for _, rule := range scaled {
			rule.Actor, rule.Events = p.Actors.Actor(atom).ID, scope{}.of(rule.Events).keep(p.EventsOf(atom)).listed
			if len(rule.Events) > 0 {
				own, asked = append(own, rule), append(asked, rule.Times...)
			}
		}
		periods := 0
		for day, mask := range p.Calendar.Masks(asked) {
			periods += bits.OnesCount64(mask &^ p.TimeOff(model.None)[day])
		}
		for _, rule := range own {
			share := math.Round(float64(rule.Penalty) * float64(seniority(p, atom)) / float64(max(1, periods)))
			rule.Penalty = int(min(max(1, share), model.MaxNumber))
			rules = append(rules, rule)
		}
	}
	return rules
}

// seniority is an actor's own, or else that of the nearest actor around it that has one.
func seniority(p *model.Problem, actor int) int {
	a := p.Actors.Actor(actor)
	if parent, ok := p.Actors.Find(a.Parent); ok && a.Seniority == 0 {
		return seniority(p, parent)
	}
	return cmp.Or(a.Seniority, 1)
}
