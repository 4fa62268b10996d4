package model

import (
	"fmt"
	"slices"
)

// Resource is a room or a piece of equipment, given to an event while the timetable is made.
type Resource struct {
	// ID is unique among the resources. Name is for people, and may be empty.
	ID   string
	Name string
	// Capacity is how many units can be in use at once; 0 counts as 1.
	Capacity int
	// Seats is how many people fit in; 0 means that seats do not apply.
	Seats int
	// Site is where it is, for [Travel] rules; it may be empty.
	Site     string
	Features []string
	// Members make this a generic resource: a name for a choice among others, never itself given to an event.
	Members []int
	// Parts make this a bundle: an event that gets it also gets one resource out of each part. The bundle's own
	// seats and site count, not those of its parts.
	Parts [][]int
	// Closed are times at which no event may have it.
	Closed []Time
	Source Source
}

// Need asks for resources on behalf of an event.
type Need struct {
	// Resources are the specific or generic resources to choose from; none means any that has the features.
	Resources []int
	// Features must all be present in the resource chosen.
	Features []string
	// Quantity is the number of units; 0 counts as 1.
	Quantity int
	// OverflowPenalty allows a resource with too few seats, at this price for each missing seat.
	OverflowPenalty *int
	// Optional lets the event go without.
	Optional bool
	Source   Source
	// Split seats the event in the units together, as for an exam in several rooms, and not in each of them. It is
	// for an event's own needs, and makes the problem one that is [Problem.InMinutes].
	Split bool
}

// None is the position of nothing. In [Placement.Resources] it stands for a unit that has no resource.
const None = -1

// Unit is one place in an event's list of resources: one unit of a need, or one part of a bundle.
type Unit struct {
	// Choices are the specific resources that the need names, in rising order, before seats and rules narrow them.
	// For a part of a bundle they depend on the bundle: see [Problem.Choices].
	Choices         []int
	Optional        bool
	OverflowPenalty *int
	// Rules are the res rules that bear on this unit.
	Rules []int
	// Bundle is the earlier unit whose bundle this unit fills part number Part of, or None.
	Bundle, Part int
	Source       Source
	// Split is the same for the units of one [Need.Split], and 0 for any other.
	Split int
}

// Specifics returns the specific resources that resource r stands for, in rising order: r itself unless it is generic.
func (p *Problem) Specifics(r int) []int { return p.specifics[r] }

// Candidates returns the specific resources that a need names and that have its features, in rising order.
func (p *Problem) Candidates(n Need) []int {
	if len(n.Resources) == 1 && len(n.Features) == 0 {
		return p.specifics[n.Resources[0]]
	}
	found := p.union(n.Resources)
	if len(n.Resources) == 0 {
		for r := range p.Resources {
			if len(p.Resources[r].Members) == 0 {
				found = append(found, r)
			}
		}
	}
	return slices.DeleteFunc(found, func(r int) bool {
		return slices.ContainsFunc(n.Features, func(f string) bool { return !slices.Contains(p.Resources[r].Features, f) })
	})
}

func (p *Problem) union(resources []int) []int {
	var found []int
	for _, r := range resources {
		found = append(found, p.specifics[r]...)
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// Units spells out the needs of event e and the res rules on it, in the order of [Placement.Resources].
func (p *Problem) Units(e int) []Unit { return p.units[e] }

// Choices returns the resources that unit u of event e may be given, when its earlier units have the given ones.
// It is empty for a part that the chosen resource does not have.
func (p *Problem) Choices(e, u int, given []int) []int {
	unit := &p.units[e][u]
	if unit.Bundle == None {
		return unit.Choices
	}
	if r := given[unit.Bundle]; r != None && unit.Part < len(p.Resources[r].Parts) {
		return p.union(p.Resources[r].Parts[unit.Part])
	}
	return nil
}

func (p *Problem) barred(unit *Unit, r int) bool {
	return slices.ContainsFunc(unit.Rules, func(i int) bool { return p.Rules[i].Hard() && !has(p.wanted[i], r) })
}

// demand is a need on its way to becoming units.
type demand struct {
	Need
	choices []int
	rules   []int
}

// spellUnits applies the res rules to the events' needs. Hard rules go first, so that a wish narrows a requirement
// whichever was written first.
func (p *Problem) spellUnits() {
	// Needs that ask the same share one list of candidates, which may have thousands.
	lists := map[string][]int{}
	candidates := func(n Need) []int {
		name := fmt.Sprintf("%v %q", n.Resources, n.Features)
		if _, known := lists[name]; !known {
			lists[name] = p.Candidates(n)
		}
		return lists[name]
	}
	demands := make([][]demand, len(p.Events))
	for e := range p.Events {
		for _, n := range p.Events[e].Needs {
			demands[e] = append(demands[e], demand{Need: n, choices: candidates(n)})
		}
	}
	p.wanted = make([][]int, len(p.Rules))
	for _, hard := range []bool{true, false} {
		for i := range p.Rules {
			if rule := &p.Rules[i]; rule.Kind == Res && rule.Hard() == hard {
				p.wanted[i] = candidates(rule.Need)
				for _, e := range rule.Events {
					demands[e] = p.applyRes(demands[e], i)
				}
			}
		}
	}
	p.units = make([][]Unit, len(p.Events))
	for e, list := range demands {
		p.units[e] = p.unitsOf(list)
	}
}

func (p *Problem) applyRes(list []demand, i int) []demand {
	rule := &p.Rules[i]
	at := slices.IndexFunc(list, func(d demand) bool { return overlap(d.choices, p.wanted[i]) })
	if at < 0 {
		at = len(list)
		list = append(list, demand{Need: rule.Need, choices: p.wanted[i]})
		list[at].Optional, list[at].Split, list[at].Source = true, false, rule.Source
	}
	d := &list[at]
	d.rules = append(d.rules, i)
	if rule.Hard() {
		d.Optional = false
		d.Quantity = max(d.Quantity, rule.Need.Quantity)
	}
	if rule.Need.OverflowPenalty != nil {
		d.OverflowPenalty = rule.Need.OverflowPenalty
	}
	return list
}

func (p *Problem) unitsOf(list []demand) []Unit {
	var units []Unit
	for i, d := range list {
		split := 0
		if d.Split {
			split = i + 1
		}
		for range max(1, d.Quantity) {
			units = append(units, Unit{
				Choices: d.choices, Optional: d.Optional, OverflowPenalty: d.OverflowPenalty, Rules: d.rules,
				Bundle: None, Source: d.Source, Split: split,
			})
		}
	}
	for u, unit := range units {
		parts := 0
		for _, r := range unit.Choices {
			parts = max(parts, len(p.Resources[r].Parts))
		}
		for part := range parts {
			units = append(units, Unit{Bundle: u, Part: part, Source: unit.Source})
		}
	}
	return units
}

// has reports whether a sorted list holds x.
func has(sorted []int, x int) bool {
	_, found := slices.BinarySearch(sorted, x)
	return found
}

// overlap reports whether a list shares an item with a sorted one.
func overlap(list, sorted []int) bool {
	return slices.ContainsFunc(list, func(x int) bool { return has(sorted, x) })
}
