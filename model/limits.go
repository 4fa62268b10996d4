package model

import "fmt"

// The largest problem that [New] accepts. Each limit is far above real use. A later release may raise one, but never
// lowers it.
const (
	MaxPeriods   = 64 // in a day
	MaxDays      = 400
	MaxWeeks     = 64
	MaxEvents    = 200_000
	MaxResources = 20_000
	MaxQuantity  = 1_000
	MaxNumber    = 1_000_000 // a penalty, a size, seats, a capacity, a min or a max
)

// Memory goes with products: events by the actors that attend them, or actors by the slots of the calendar. A file of
// a few lines can make those enormous although each count is within its own limit. Each is checked before it is built.
const (
	maxAttendances = 50_000_000  // the atomic actors of each event, summed
	maxUnits       = 2_000_000   // the resources that each event needs, summed
	maxChoices     = 200_000_000 // the resources that each of those units may choose from, summed
	maxPairs       = 10_000_000  // of events, in one rule that a timetable could break for most of them
	maxSlots       = 250_000_000 // in the grid that a search keeps of when each actor and resource is busy
)

func refuse(source Source, format string, args ...any) error {
	return Errors{{source, fmt.Sprintf(format, args...)}}
}

func (d *Definition) checkAttendances() error {
	attendances := 0
	for _, event := range d.Events {
		for _, actor := range event.Actors {
			attendances += len(d.Actors.Atoms(actor))
		}
		if attendances > maxAttendances {
			return refuse(event.Source, "the events up to here have more than %d atomic actors between them; "+
				"make one actor of those who always go together, or split the problem", maxAttendances)
		}
	}
	return nil
}

func (p *Problem) checkNeeds() error {
	var units, choices int64
	add := func(need Need, count int, source Source) error {
		units += int64(count)
		choices += int64(count) * int64(p.breadth(need))
		switch {
		case units > maxUnits:
			return refuse(source, "the events need more than %d units of resources in all; lower quantity, or split the problem", maxUnits)
		case choices > maxChoices:
			return refuse(source, "the events have more than %d choices of resource in all; name fewer resources in each res, "+
				"or split the problem", maxChoices)
		}
		return nil
	}
	for _, event := range p.Events {
		for _, need := range event.Needs {
			if err := add(need, max(1, need.Quantity), event.Source); err != nil {
				return err
			}
		}
	}
	for _, rule := range p.Rules {
		// Most res rules only narrow a unit that is counted already.
		if rule.Kind == Res && rule.Need.Quantity > 1 {
			if err := add(rule.Need, len(rule.Events)*(rule.Need.Quantity-1), rule.Source); err != nil {
				return err
			}
		}
	}
	return nil
}

// breadth is the most resources that a need can choose from, whatever their features.
func (p *Problem) breadth(need Need) int {
	if len(need.Resources) == 0 {
		return len(p.Resources)
	}
	total := 0
	for _, r := range need.Resources {
		total += len(p.Specifics(r))
	}
	return min(total, len(p.Resources))
}

// checkPairs bounds the violations of one rule, since a score lists each pair that is wrong.
func (p *Problem) checkPairs() error {
	for _, rule := range p.Rules {
		pairsOf := declarations[rule.Kind].pairs
		if pairsOf == nil {
			continue
		}
		if pairs := pairsOf(&rule); pairs > maxPairs {
			return refuse(rule.Source, "%s relates %d pairs of events, and the limit is %d; apply it to fewer events", rule.Kind, pairs, maxPairs)
		}
	}
	return nil
}

// checkGrid counts a row for each resource and for each atomic actor that could clash, and in a row each slot of
// each kind of week.
func (p *Problem) checkGrid() error {
	rows := len(p.Resources)
	for actor := range p.Actors.Len() {
		if p.Actors.Atomic(actor) && len(p.EventsOf(actor)) > 1 {
			rows++
		}
	}
	slots, weeks := len(p.Calendar.Days)*len(p.Calendar.Periods), p.kindsOfWeek()
	if int64(rows)*int64(slots)*int64(weeks) > maxSlots {
		return refuse(p.Calendar.Source, "actors and resources (%d) times slots (%d) times different weeks (%d) is more than %d, "+
			"too much to keep in memory; use fewer days, periods or patterns of weeks, or split the problem", rows, slots, weeks, maxSlots)
	}
	return nil
}

// kindsOfWeek counts the weeks of the term, taking as one those that hold the same events.
func (p *Problem) kindsOfWeek() int {
	kinds := []uint64{^uint64(0) >> (64 - p.Term())} // each a set of weeks
	for e := range p.Events {
		for _, week := range p.WeekChoices(e) {
			held := p.HeldIn(e, week)
			for i, kind := range kinds {
				if kind&held != 0 && kind&^held != 0 {
					kinds[i] = kind & held
					kinds = append(kinds, kind&^held)
				}
			}
		}
	}
	return len(kinds)
}
