package patterned

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/model"
)

// Equipment is one way to give an event all of its resources.
type Equipment struct {
	// Resources has one, or None, for each unit.
	Resources []int
	Cost      int32
	// place is where the event then is: see Spec.travel.
	place int32
	// sole is the only resource, if there is just one and it has one unit; otherwise None.
	sole int32
}

// mostEquipment is how many combinations of several resources are listed for one event. Beyond it they are sampled.
const mostEquipment = 2000

// listEquipment lists the ways to equip event e that break no hard rule.
func (d *domains) listEquipment(e int) {
	p, from := d.Problem, d.from(e)
	if from.Placed && from.Pinned {
		d.Events[e].Equipment = d.equipPinned(e, from)
		return
	}
	key := appendKey(nil, p.Size(e))
	for _, unit := range p.Units(e) {
		overflow := None
		if unit.OverflowPenalty != nil {
			overflow = *unit.OverflowPenalty
		}
		key = appendKey(key, len(unit.Choices), len(unit.Rules), overflow, boolean(unit.Optional), unit.Split)
		key = appendKey(appendKey(key, unit.Choices...), unit.Rules...)
	}
	for _, price := range p.Events[e].Prices {
		key = appendKey(key, price.Resource, price.Penalty)
	}
	if listed, known := d.equipment[string(key)]; known {
		d.Events[e].Equipment = listed
		return
	}
	given, all := combine(p, e)
	if all {
		d.Events[e].Equipment = d.price(e, given)
		d.equipment[string(key)] = d.Events[e].Equipment
		return
	}
	d.Sampled = true
	d.Events[e].Equipment = d.price(e, sample(p, e, from))
}

// equipPinned lists the resources that a pinned event has or, if it lacks some, the ways to add those.
func (d *domains) equipPinned(e int, from model.Placement) []Equipment {
	if own := d.price(e, [][]int{from.Resources}); len(own) > 0 {
		return own
	}
	list, all := combine(d.Problem, e)
	if !all {
		d.Sampled, list = true, sample(d.Problem, e, from)
	}
	for u, unit := range d.Problem.Units(e) {
		if held := from.Resources[u]; held != None || unit.Optional {
			list = slices.DeleteFunc(list, func(given []int) bool { return given[u] != held })
		}
	}
	return d.price(e, list)
}

// choices lists what unit u of event e may be given after the earlier units, None included.
func choices(p *model.Problem, e, u int, given []int) []int {
	listed := p.Choices(e, u, given)
	if len(listed) == 0 || p.Units(e)[u].Optional {
		return append(slices.Clip(listed), None)
	}
	return listed
}

// combine lists every way to fill the units of event e, unless there are too many.
func combine(p *model.Problem, e int) (list [][]int, all bool) {
	units := p.Units(e)
	given := make([]int, len(units))
	budget := max(mostEquipment, len(p.Resources)+1) * (len(units) + 1)
	all = true
	var fill func(u int)
	fill = func(u int) {
		budget--
		if u == len(units) {
			list, budget = append(list, slices.Clone(given)), budget-len(units)
			return
		}
		for _, r := range choices(p, e, u, given) {
			given[u] = r
			if overdrawn(p, given[:u+1]) {
				continue
			}
			if budget < 0 {
				all = false
				return
			}
			fill(u + 1)
		}
	}
	fill(0)
	return list, all
}

// overdrawn reports whether the last of some resources is asked for more often than it has units.
func overdrawn(p *model.Problem, given []int) bool {
	r := given[len(given)-1]
	return r != None && unitsOf(given, r) > p.Resources[r].Capacity
}

func unitsOf(given []int, r int) (units int) {
	for _, other := range given {
		units += boolean(other == r)
	}
	return units
}

// sample draws ways to fill the units of event e, and adds the one that it has.
func sample(p *model.Problem, e int, from model.Placement) (list [][]int) {
	random := rand.New(rand.NewPCG(uint64(e), 0))
	units := len(p.Units(e))
	if from.Placed {
		list = append(list, from.Resources)
	}
	for range max(8, mostEquipment/units) {
		given := make([]int, units)
		for u := range given {
			listed := choices(p, e, u, given)
			for first, k := random.IntN(len(listed)), 0; k < len(listed); k++ {
				given[u] = listed[(first+k)%len(listed)]
				if !overdrawn(p, given[:u+1]) && p.ScoreResources(e, given[:u+1]).Hard <= units-u-1 {
					break
				}
			}
		}
		list = append(list, given)
	}
	return list
}

// price keeps the ways to equip event e that are allowed, cheapest first.
func (d *domains) price(e int, list [][]int) (equipment []Equipment) {
	p := d.Problem
	for _, given := range list {
		score := p.ScoreResources(e, given)
		for u := range given {
			score.Hard += boolean(overdrawn(p, given[:u+1]))
		}
		if score.Hard > 0 {
			continue
		}
		x := Equipment{Resources: slices.Clip(given), Cost: clamp(score.Cost), place: int32(p.RoomOf(given) + 1), sole: None}
		if len(given) == 1 && given[0] != None && p.Resources[given[0]].Capacity == 1 {
			x.sole = int32(given[0])
		}
		equipment = append(equipment, x)
	}
	slices.SortStableFunc(equipment, func(a, b Equipment) int { return cmp.Compare(a.Cost, b.Cost) })
	return equipment
}
